//! `slanted prove`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::console::{self, Failure, Outcome, Status};
use super::input::Input;
use crate::backend::drawing::{self, Gallery};
use crate::backend::prove_report::{GoalItem, elements};
use crate::backend::report::{Format, Report};
use crate::backend::{Renderer, Templates};
use crate::checkers::atp::Atp;
use crate::checkers::process;
use crate::diagnostic::{Diagnostic, Severity};
use crate::logic::Printer;
use crate::model::MOST_ELEMENTS;
use crate::prove::{self, Answer, Consistency, Decision, Provers, Reasoner};
use crate::source::Source;
use crate::theory::{Role, Statement, Theory};

#[derive(clap::Args)]
#[command(mut_arg("text", |text| text.help("One goal in place of a file, with no assumptions")))]
pub struct Options {
    #[command(flatten)]
    input: Input,
    /// How to print the results
    #[arg(long, value_enum, default_value = "unicode")]
    format: Format,
    /// The limit for each goal, for the search and the provers together
    #[arg(long, value_name = "SECONDS", value_parser = console::seconds, default_value = "10")]
    timeout: Duration,
    /// The most elements of a countermodel; 0 turns the search off [default: 8, and 16 on boolean]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(0..=MOST_ELEMENTS as i64))]
    size: Option<u8>,
    /// The provers: eprover, vampire, spass, or none [default: those installed]
    #[arg(long, value_delimiter = ',', value_name = "PROVERS", value_parser = prover)]
    with: Vec<Choice>,
    /// A folder that gets GOAL.svg, a picture of the countermodel, for each refuted goal
    #[arg(long, value_name = "DIR")]
    draw: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq)]
struct Choice(Option<Atp>);

fn prover(name: &str) -> Result<Choice, String> {
    match name.to_lowercase().as_str() {
        "none" => Ok(Choice(None)),
        "e" => Ok(Choice(Some(Atp::E))),
        name => match Atp::ALL.into_iter().find(|atp| atp.name() == name) {
            Some(atp) => Ok(Choice(Some(atp))),
            None => Err(format!("the provers are {}, or none", Atp::ALL.map(Atp::name).join(", "))),
        },
    }
}

pub fn run(options: &Options, templates: &Templates) -> Outcome {
    let (source, mut theory) = options.input.load()?;
    if options.input.is_one_statement() {
        theory.statements.iter_mut().for_each(|statement| statement.role = Role::Goal);
    }
    let goals: Vec<&Statement> = theory.with_role(Role::Goal).collect();
    if goals.is_empty() {
        let message: String =
            format!("{} has no goal; add one, such as `goal T: dia p <= dia dia p`", source.name);
        return Err(Failure::Message(message));
    }
    let installed: Vec<(Atp, PathBuf)> = locate(&options.with)?;
    let lacks_provers: bool = installed.is_empty() && options.with.is_empty();
    let open = |folder: &Path| Gallery::open(folder, goals.iter().map(|goal| &goal.name));
    let gallery: Option<Gallery> = options.draw.as_deref().map(open).transpose()?;
    let (decisions, consistency) = decide(options, &source, &theory, installed, templates)?;

    let vacuity: Option<&'static str> = warn_of_assumptions(consistency);
    if lacks_provers && decisions.iter().any(|decision| matches!(decision.answer, Answer::Unknown)) {
        console::note(&format!(
            "note: no prover is installed, so nothing can be proved: {}",
            Atp::E.how_to_get()
        ));
    }
    let printer: Printer<'_> = Printer::new(&theory.signature, options.format.notation());
    let mut report: Report<GoalItem> = Report::new(&theory, options.format);
    for (goal, decision) in goals.iter().zip(&decisions) {
        report.items.push(GoalItem::new(printer, options.format, goal, decision, vacuity));
    }
    console::print(&report.render(options.format, templates)?)?;
    if let Some(gallery) = gallery {
        draw(&gallery, &templates.renderer("svg")?, &goals, &decisions)?;
    }
    let all_proved: bool = decisions.iter().all(|decision| matches!(decision.answer, Answer::Proved(_)));
    Ok(if all_proved { Status::Done } else { Status::Partial })
}

/// The provers that were asked for, or else all that are installed.
fn locate(wanted: &[Choice]) -> Result<Vec<(Atp, PathBuf)>, Failure> {
    let mut installed: Vec<(Atp, PathBuf)> = Vec::new();
    for atp in Atp::ALL.into_iter().filter(|&atp| wanted.is_empty() || wanted.contains(&Choice(Some(atp)))) {
        match atp.locate() {
            Some(program) => installed.push((atp, program)),
            None if wanted.is_empty() => {}
            None => {
                return Err(Failure::Message(format!(
                    "{} is not installed: {}",
                    atp.name(),
                    atp.how_to_get()
                )));
            }
        }
    }
    Ok(installed)
}

fn decide<'a>(
    options: &Options,
    source: &Source,
    theory: &'a Theory,
    installed: Vec<(Atp, PathBuf)>,
    templates: &Templates,
) -> Result<(Vec<Decision<'a>>, Consistency), Failure> {
    process::catch_interrupts();
    let provers: Option<Provers<'a>> =
        (!installed.is_empty()).then(|| Provers::new(theory, installed, templates)).transpose()?;
    for (statement, refusal) in provers.iter().flat_map(Provers::refused) {
        let help: &str = match statement.role {
            Role::Goal => "no prover can be asked about this goal, but a countermodel can refute it",
            _ => "the provers do without this axiom; a countermodel must still satisfy it",
        };
        console::report(source, &Diagnostic { severity: Severity::Warning, ..refusal.clone() }.help(help));
    }
    let progress: ProgressBar = ProgressBar::new(theory.with_role(Role::Goal).count() as u64)
        .with_style(ProgressStyle::with_template("proving {bar:30} {pos}/{len} {elapsed}")?)
        .with_finish(ProgressFinish::AndClear);
    progress.enable_steady_tick(Duration::from_millis(200));
    let largest: usize = options.size.map_or(prove::default_size(theory.signature.base), usize::from);
    let mut reasoner: Reasoner<'a> = Reasoner::new(theory, provers, largest, options.timeout)?;
    let mut decisions: Vec<Decision<'a>> = Vec::new();
    for goal in theory.with_role(Role::Goal).take_while(|_| !process::is_interrupted()) {
        decisions.push(reasoner.decide(goal)?);
        progress.inc(1);
    }
    if process::is_interrupted() { Err(Failure::Interrupted) } else { Ok((decisions, reasoner.consistency)) }
}

/// Gives the reason why a proof from these assumptions says nothing, if one is known.
fn warn_of_assumptions(consistency: Consistency) -> Option<&'static str> {
    const DOUBT: &str = "they may be contradictory, or hold only in the one-element algebra";
    let (warning, vacuity): (String, Option<&str>) = match consistency {
        Consistency::Proper => return None,
        Consistency::Contradictory(atp) => {
            let vacuity: &str = "the assumptions are contradictory: they hold in no algebra";
            (format!("{vacuity}, so every goal follows (shown by {})", atp.name()), Some(vacuity))
        }
        Consistency::OneElement(atp) => {
            let vacuity: &str = "the assumptions hold only in the one-element algebra";
            (format!("{vacuity}, so every inequality follows (shown by {})", atp.name()), Some(vacuity))
        }
        Consistency::Doubtful(0 | 1) => {
            (format!("the search for a model of the assumptions was cut short; {DOUBT}"), None)
        }
        Consistency::Doubtful(size) => {
            (format!("the assumptions have no model with 2 to {}; {DOUBT}", elements(size)), None)
        }
    };
    console::note(&format!("warning: {warning}"));
    vacuity
}

/// A drawing that cannot be written does not keep the others from it.
fn draw(
    gallery: &Gallery,
    renderer: &Renderer,
    goals: &[&Statement],
    decisions: &[Decision<'_>],
) -> Result<(), Failure> {
    let mut result: Result<(), Failure> = Ok(());
    for (goal, decision) in goals.iter().zip(decisions) {
        let done = match &decision.answer {
            Answer::Refuted(found) => gallery
                .hang(&goal.name, &drawing::svg(renderer, goal, found)?)
                .map(|path| console::note(&format!("note: drew {}", path.display()))),
            Answer::Proved(_) => gallery.take_down(&goal.name),
            Answer::Unknown => Ok(()),
        };
        if let Err(error) = done {
            console::note(&format!("error: {error}"));
            result = Err(Failure::Reported);
        }
    }
    result
}
