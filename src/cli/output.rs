//! `slanted output`.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::console::{self, Failure, Outcome, Status};
use super::input::Input;
use crate::answers::output::{Rejection, Request, output};
use crate::host::process;
use crate::report::{self, Format};
use crate::templates::Templates;

#[derive(clap::Args)]
pub struct OutputOptions {
    /// A theory file (*.spd), or - for standard input
    file: PathBuf,
    /// The input: what is the case, as a term or a list `a, b` [default: top]
    #[arg(long, value_name = "TERM", allow_hyphen_values = true)]
    given: Option<String>,
    /// Say whether this is obligatory, and in which senses it is permitted; may be repeated
    #[arg(long, value_name = "TERM", allow_hyphen_values = true)]
    ask: Vec<String>,
    /// Keep only the maximal sets of norms whose output is consistent with this
    #[arg(long, value_name = "TERM", allow_hyphen_values = true)]
    constraint: Option<String>,
    /// The norms relation or subordination [default: the only one]
    #[arg(long, value_name = "RELATION")]
    of: Option<String>,
    /// Also print derivations, and the worlds that refute
    #[arg(long)]
    steps: bool,
    /// How to print the results
    #[arg(long, value_enum, default_value = "unicode")]
    format: Format,
    /// The limit for the families, for their outputs, and for each question about a term
    #[arg(long, value_name = "SECONDS", value_parser = console::seconds, default_value = "10")]
    timeout: Duration,
}

pub fn run(options: &OutputOptions, templates: &Templates) -> Outcome {
    let OutputOptions { file, given, ask, constraint, of, steps, format, timeout } = options;
    let theory = Input::of_file(file.clone()).load()?;
    let request = Request {
        of: of.clone(),
        given: given.clone(),
        constraint: constraint.clone(),
        asks: ask.clone(),
        steps: *steps,
        numbers_asks: false,
    };
    process::catch_interrupts();
    let progress = console::progress("reasoning", request.stages());
    let answer = output(&theory, &request, &Instant::now(), *timeout, &|| progress.inc(1));
    drop(progress);
    if process::is_interrupted() {
        return Err(Failure::Interrupted);
    }
    let answer = answer.map_err(|Rejection { sources, errors }| {
        errors.iter().for_each(|error| console::report(&sources, error));
        Failure::Reported
    })?;
    answer.warnings.iter().for_each(|warning| console::note(&format!("warning: {warning}")));
    console::print(&report::output::render(&answer, *format, templates)?)?;
    Ok(Status::of(answer.warnings.is_empty()))
}
