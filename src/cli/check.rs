//! `slanted check`.

use std::time::{Duration, Instant};

use super::console::{self, Failure, Outcome, Status};
use super::input::Inputs;
use super::project::{self, Contents};
use crate::answers::{Checked, Column};
use crate::host::session::{Checker, Session};
use crate::host::{lean_cache, process};
use crate::report;
use crate::templates::Templates;
use crate::theory::{Role, Theory};

#[derive(clap::Args)]
pub struct CheckOptions {
    #[command(flatten)]
    inputs: Inputs,
    /// The checkers: lean, isabelle, eprover, vampire, spass [default: those installed]
    #[arg(long, value_delimiter = ',', value_name = "CHECKERS", value_parser = checker)]
    with: Vec<Checker>,
    /// The limit for each run of a checker [default: 900 for a proof assistant, 10 for a TPTP problem]
    #[arg(long, value_name = "SECONDS", value_parser = console::seconds)]
    timeout: Option<Duration>,
    #[command(flatten)]
    contents: Contents,
    /// Compile Lean's embedding anew, and do not keep it
    #[arg(long)]
    no_cache: bool,
}

fn checker(name: &str) -> Result<Checker, String> {
    let name = name.to_lowercase();
    let name: &str = [("e", "eprover"), ("lake", "lean")]
        .into_iter()
        .find(|alias| alias.0 == name)
        .map_or(&name, |alias| alias.1);
    let found = Checker::ALL.into_iter().find(|checker| checker.name() == name);
    found.ok_or_else(|| format!("the checkers are {}", Checker::ALL.map(Checker::name).join(", ")))
}

pub fn run(options: &CheckOptions, templates: &Templates) -> Outcome {
    let start = Instant::now();
    let extras = options.contents.extras(&start);
    let theories = options.inputs.load(extras)?;
    let has_goal = |theory: &Theory| {
        options.contents.goals && theory.with_role(Role::Goal).count() + theory.cases.len() > 0
    };
    if theories.iter().all(|theory| theory.rules().next().is_none() && !has_goal(theory)) {
        let names: Vec<&str> = theories.iter().map(|theory| theory.sources.main().name.as_str()).collect();
        let verb = if names.len() == 1 { "has" } else { "have" };
        return Err(Failure::Message(format!(
            "{} {verb} no axiom and no condition to check",
            names.join(" and ")
        )));
    }
    let exports = project::derive(&theories, extras)?;
    let (project, status) = project::assemble(&exports)?;
    let (mut installed, mut missing) = (Vec::new(), Vec::new());
    for checker in
        Checker::ALL.into_iter().filter(|checker| options.with.is_empty() || options.with.contains(checker))
    {
        match checker.locate() {
            Some(program) => installed.push((checker, program)),
            None => missing.push(checker),
        }
    }
    let lacks_tool = installed.is_empty() || !(options.with.is_empty() || missing.is_empty());
    for checker in missing {
        let level = if lacks_tool { "error" } else { "note" };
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
    let cache = lean_cache::folder().filter(|_| !options.no_cache);
    let session = Session::prepare(&project, templates, installed, options.timeout, cache)?;
    let progress = console::progress("checking", session.jobs());
    let (columns, unstarted): (Vec<Column>, Vec<Column>) =
        session.run(&|| progress.inc(1)).into_iter().partition(|column| column.unstarted.is_none());
    let checked = Checked { statements: project.statements(), columns };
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
    for Column { checker, unstarted, .. } in &unstarted {
        console::note(&format!(
            "error: {checker} could not start, so it checked nothing: {}",
            unstarted.as_deref().unwrap_or_default()
        ));
    }
    if !checked.columns.is_empty() {
        console::print(&report::check::table(&checked))?;
    }
    if lacks_tool || !unstarted.is_empty() {
        return Err(Failure::Reported);
    }
    Ok(status.max(Status::of(checked.is_complete())))
}
