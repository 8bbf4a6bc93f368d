//! `slanted check`.

use std::time::Duration;

use super::console::{self, Failure, Outcome, Status};
use super::export::report_refusals;
use super::input::Input;
use crate::answers::Checked;
use crate::export::Export;
use crate::host::process;
use crate::host::session::{Checker, Session};
use crate::logic::Name;
use crate::report;
use crate::templates::Templates;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    input: Input,
    /// The checkers: lean, isabelle, eprover, vampire, spass [default: those installed]
    #[arg(long, value_delimiter = ',', value_name = "CHECKERS", value_parser = checker)]
    with: Vec<Checker>,
    /// The limit for each run of a checker [default: 900 for a proof assistant, 10 for a TPTP problem]
    #[arg(long, value_name = "SECONDS", value_parser = console::seconds)]
    timeout: Option<Duration>,
}

fn checker(name: &str) -> Result<Checker, String> {
    let name: String = name.to_lowercase();
    let name: &str = [("e", "eprover"), ("lake", "lean")]
        .into_iter()
        .find(|alias| alias.0 == name)
        .map_or(&name, |alias| alias.1);
    let found: Option<Checker> = Checker::ALL.into_iter().find(|checker| checker.name() == name);
    found.ok_or_else(|| format!("the checkers are {}", Checker::ALL.map(Checker::name).join(", ")))
}

pub fn run(options: &Options, templates: &Templates) -> Outcome {
    let (source, theory) = options.input.load_for_proofs(true)?;
    let statements: Vec<Name> = theory.rules().map(|statement| statement.name.clone()).collect();
    if statements.is_empty() {
        return Err(Failure::Message(format!("{} has no axiom and no condition to check", source.name)));
    }
    let export = Export::new(&theory);
    let status: Status = report_refusals(&source, &export);
    let (mut installed, mut missing) = (Vec::new(), Vec::new());
    for checker in
        Checker::ALL.into_iter().filter(|checker| options.with.is_empty() || options.with.contains(checker))
    {
        match checker.locate() {
            Some(program) => installed.push((checker, program)),
            None => missing.push(checker),
        }
    }
    let lacks_tool: bool = installed.is_empty() || !(options.with.is_empty() || missing.is_empty());
    for checker in missing {
        let level: &str = if lacks_tool { "error" } else { "note" };
        console::note(&format!(
            "{level}: {} is not installed, so it checked nothing: {}",
            checker.name(),
            checker.how_to_get()
        ));
    }
    if installed.is_empty() {
        return Err(Failure::Reported);
    }
    process::catch_interrupts();
    let session = Session::prepare(&export, templates, installed, options.timeout)?;
    let progress = console::progress("checking", session.jobs());
    let checked = Checked { statements, columns: session.run(&|| progress.inc(1)) };
    progress.finish_and_clear();
    if process::is_interrupted() {
        return Err(Failure::Interrupted);
    }
    for column in &checked.columns {
        column
            .complaints
            .iter()
            .for_each(|complaint| console::note(&format!("{}: {complaint}", column.checker)));
    }
    console::print(&report::check::table(&checked))?;
    if lacks_tool { Err(Failure::Reported) } else { Ok(status.max(Status::of(checked.is_complete()))) }
}
