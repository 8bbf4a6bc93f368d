//! `slanted check`.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::console::{self, Failure, Outcome, Status};
use super::export::report_refusals;
use super::input::Input;
use crate::backend::Templates;
use crate::backend::export::Export;
use crate::checkers::process;
use crate::checkers::session::{Cell, Checker, Column, Session};
use crate::theory::Statement;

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
    let statements: Vec<&Statement> = theory.rules().collect();
    if statements.is_empty() {
        return Err(Failure::Message(format!("{} has no axiom and no condition to check", source.name)));
    }
    let export: Export<'_> = Export::new(&theory);
    let mut status: Status = report_refusals(&source, &export);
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
    let session: Session = Session::prepare(&export, templates, installed, options.timeout)?;
    let progress: ProgressBar = ProgressBar::new(session.jobs() as u64)
        .with_style(ProgressStyle::with_template("checking {bar:30} {pos}/{len} {elapsed}")?);
    progress.enable_steady_tick(Duration::from_millis(200));
    let columns: Vec<Column> = session.run(&|| progress.inc(1));
    progress.finish_and_clear();
    if process::is_interrupted() {
        return Err(Failure::Interrupted);
    }
    for column in &columns {
        column
            .complaints
            .iter()
            .for_each(|complaint| console::note(&format!("{}: {complaint}", column.checker.name())));
        if column.cells.iter().any(|cell| *cell != Cell::Proved) {
            status = Status::Partial;
        }
    }
    console::print(&table(&statements, &columns))?;
    if lacks_tool { Err(Failure::Reported) } else { Ok(status) }
}

fn table(statements: &[&Statement], columns: &[Column]) -> String {
    let width: usize =
        statements.iter().map(|statement| statement.name.chars().count()).fold("statement".len(), usize::max);
    let line = |first: &str, cells: Vec<&str>| {
        let line: String =
            cells.iter().fold(format!("{first:<width$}"), |line, cell| format!("{line}  {cell:<9}"));
        format!("{}\n", line.trim_end())
    };
    let row = |(index, statement): (usize, &&Statement)| {
        line(&statement.name, columns.iter().map(|column| column.cells[index].word()).collect())
    };
    let head: String = line("statement", columns.iter().map(|column| column.checker.name()).collect());
    std::iter::once(head).chain(statements.iter().enumerate().map(row)).collect()
}
