//! `slanted output`.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::console::{self, Failure, Outcome, Status};
use super::input::Input;
use super::leave_to_exit;
use crate::answers::output::{Rejection, Request, output};
use crate::host::process;
use crate::report::{self, Format};
use crate::templates::Templates;

#[derive(clap::Args)]
pub struct OutputOptions {
    /// A theory file (*.spd), a problem for rio (*.p), or - for standard input
    file: PathBuf,
    /// The input: what is the case, as a term or a list `a, b` [default: top]
    #[arg(long, value_name = "TERM", allow_hyphen_values = true)]
    given: Option<String>,
    /// What was done: say of each norm that fires whether it is fulfilled, violated, open or overridden
    #[arg(long, value_name = "TERM", allow_hyphen_values = true)]
    did: Option<String>,
    /// Say whether this is obligatory, and in which senses it is permitted; may be repeated
    #[arg(long, value_name = "TERM", allow_hyphen_values = true)]
    ask: Vec<String>,
    /// Keep only the maximal sets of norms whose output is consistent with this
    #[arg(long, value_name = "TERM", allow_hyphen_values = true)]
    constraint: Option<String>,
    /// Answer this case of the file; another option replaces its piece [default: each, if nothing is asked]
    #[arg(long, value_name = "NAME")]
    case: Option<String>,
    /// List the minimal sets of norms that contradict each other, each with an input under which they do
    #[arg(long)]
    conflicts: bool,
    /// The norms relation or subordination [default: the only one]
    #[arg(long, value_name = "RELATION")]
    of: Option<String>,
    /// Also print derivations, and the worlds that refute
    #[arg(long)]
    steps: bool,
    /// How to print the results
    #[arg(long, value_enum, default_value = "unicode")]
    pub format: Format,
    /// The limit for the families, for their outputs, for each question about a term, for compliance and for conflicts
    #[arg(long, value_name = "SECONDS", value_parser = console::seconds, default_value = "10")]
    timeout: Duration,
}

pub fn run(options: &OutputOptions, templates: &Templates) -> Outcome {
    let OutputOptions { file, given, did, ask, constraint, case, conflicts, of, steps, format, timeout } =
        options;
    let theory = Input::of_file(file.clone()).load()?;
    let request = Request {
        of: of.clone(),
        case: case.clone(),
        given: given.clone(),
        did: did.clone(),
        conflicts: *conflicts,
        constraint: constraint.clone(),
        asks: ask.clone(),
        steps: *steps,
        numbers_asks: false,
    };
    let cases = request.for_cases(&theory);
    let requests = if cases.is_empty() { &[request][..] } else { &cases };
    process::catch_interrupts();
    let progress = console::progress("reasoning", requests.len() * Request::STAGES);
    let answer = |request| output(&theory, request, &Instant::now(), *timeout, &|| progress.inc(1));
    let answers =
        requests.iter().take_while(|_| !process::is_interrupted()).map(answer).collect::<Result<Vec<_>, _>>();
    drop(progress);
    if process::is_interrupted() {
        return Err(Failure::Interrupted);
    }
    let answers = answers.map_err(|Rejection { sources, errors }| Failure::Invalid(sources, errors))?;
    for answer in &answers {
        let case = answer.case.as_ref().map(|case| format!("in the case `{case}`, ")).unwrap_or_default();
        answer.warnings.iter().for_each(|warning| console::note(&format!("warning: {case}{warning}")));
    }
    console::print(&report::output::render(&answers, !cases.is_empty(), *format, templates)?)?;
    let status = Status::of(answers.iter().all(|answer| answer.warnings.is_empty()));
    leave_to_exit(answers);
    leave_to_exit(theory);
    Ok(status)
}
