//! `slanted prove`.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::builder::Resettable;

use super::console::{self, Failure, Outcome, Status};
use super::input::Input;
use super::leave_to_exit;
use crate::answers::{Answer, Caveats, Decided, Proving};
use crate::host::atp::Atp;
use crate::host::gallery::Gallery;
use crate::host::process;
use crate::host::provers::Installed;
use crate::model::MOST_ELEMENTS;
use crate::reason::{Finding, Means, Provers};
use crate::report::{self, Format};
use crate::templates::{Renderer, Templates};
use crate::theory::{Role, Statement, Theory};

#[derive(clap::Args)]
#[command(mut_arg("text", |text| text.help("The only goal, under the file's hypotheses if there is a file")))]
#[command(mut_arg("file", |file| file.conflicts_with(Resettable::Reset).conflicts_with("base")))]
pub struct ProveOptions {
    #[command(flatten)]
    input: Input,
    /// Only this goal, or each of its instances; may be repeated
    #[arg(long, value_name = "NAME", conflicts_with = "text")]
    goal: Vec<String>,
    /// How to print the results
    #[arg(long, value_enum, default_value = "unicode")]
    pub format: Format,
    /// Also print the proof of each goal, as numbered lines
    #[arg(long)]
    steps: bool,
    /// The limit for each goal, for all methods together
    #[arg(long, value_name = "SECONDS", value_parser = console::seconds, default_value = "10")]
    timeout: Duration,
    /// The most elements of a countermodel; 0 turns the search off [default: any on a frame; in the search on algebras 8, and 16 on boolean]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(0..=MOST_ELEMENTS as i64))]
    size: Option<u8>,
    /// The outside provers: eprover, vampire, spass, or none [default: those installed]
    #[arg(long, value_delimiter = ',', value_name = "PROVERS", value_parser = prover)]
    pub with: Vec<NamedProver>,
    /// A folder that gets GOAL.svg, a picture of the countermodel, for each refuted goal
    #[arg(long, value_name = "DIR")]
    pub draw: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct NamedProver(Option<Atp>);

fn prover(name: &str) -> Result<NamedProver, String> {
    match name.to_lowercase().as_str() {
        "none" => Ok(NamedProver(None)),
        "e" => Ok(NamedProver(Some(Atp::E))),
        name => match Atp::ALL.into_iter().find(|atp| atp.name() == name) {
            Some(atp) => Ok(NamedProver(Some(atp))),
            None => Err(format!("the provers are {}, or none", Atp::ALL.map(Atp::name).join(", "))),
        },
    }
}

impl ProveOptions {
    /// With just the goals that are asked for.
    pub fn theory(&self) -> Result<Theory, Failure> {
        let mut theory = self.input.load_with(Theory::of_goal)?;
        theory
            .keep_goals(&self.goal)
            .map_err(|error| Failure::Invalid(theory.sources.clone(), vec![error]))?;
        Ok(theory)
    }

    pub fn with_means<T>(
        &self,
        programs: Vec<(Atp, PathBuf)>,
        templates: &Templates,
        work: impl FnOnce(Means<'_>) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        process::catch_interrupts();
        let provers = (!programs.is_empty()).then(|| Installed::new(programs, templates)).transpose()?;
        work(Means {
            clock: &Instant::now(),
            provers: provers.as_ref().map(|provers| provers as &dyn Provers),
            size: self.size.map(usize::from),
            timeout: self.timeout,
        })
    }
}

pub fn run(options: &ProveOptions, templates: &Templates) -> Outcome {
    let theory = options.theory()?;
    let goals: Vec<&Statement> = theory.with_role(Role::Goal).collect();
    if goals.is_empty() {
        let message = format!(
            "{} has no goal; add one, such as `goal T: dia p <= dia dia p`",
            theory.sources.main().name
        );
        return Err(Failure::Message(message));
    }
    let installed = locate(&options.with)?;
    let lacks_provers = installed.is_empty() && options.with.is_empty();
    let open = |folder: &Path| Gallery::open(folder, goals.iter().map(|goal| &goal.name));
    let gallery = options.draw.as_deref().map(open).transpose()?;
    let answer = decide(options, &theory, installed, templates)?;
    if lacks_provers && answer.items.iter().any(|item| matches!(item.decision.finding, Finding::Unknown)) {
        console::note(&format!(
            "note: no prover is installed, and one might prove more: {}",
            Atp::E.how_to_get()
        ));
    }
    console::warn(&answer);
    if !options.format.is_text() && !answer.items.is_empty() {
        console::print(&report::render(&answer, options.format, templates)?)?;
    }
    if let Some(gallery) = gallery {
        draw(&gallery, &templates.renderer("svg")?, &answer)?;
    }
    if answer.interrupted {
        console::note(&format!("note: interrupted after {} of {} goals", answer.items.len(), goals.len()));
        return Err(Failure::Interrupted);
    }
    let status = Status::of(answer.complete);
    leave_to_exit(answer);
    leave_to_exit(theory);
    Ok(status)
}

/// The provers that were asked for, or else all that are installed.
pub fn locate(wanted: &[NamedProver]) -> Result<Vec<(Atp, PathBuf)>, Failure> {
    let mut installed: Vec<(Atp, PathBuf)> = Vec::new();
    for atp in
        Atp::ALL.into_iter().filter(|&atp| wanted.is_empty() || wanted.contains(&NamedProver(Some(atp))))
    {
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

/// In a text format it prints each verdict as it comes. An interrupt keeps those that have come.
fn decide<'a>(
    options: &ProveOptions,
    theory: &'a Theory,
    programs: Vec<(Atp, PathBuf)>,
    templates: &Templates,
) -> Result<Answer<'a, Decided<'a>>, Failure> {
    let mut items: Vec<Decided<'a>> = Vec::new();
    let caveats =
        options.with_means(programs, templates, |means| decide_each(options, theory, means, &mut items));
    let caveats: Option<Caveats> = if process::is_interrupted() { None } else { Some(caveats?) };
    Ok(Answer::of_goals(theory, items, caveats))
}

fn decide_each<'a>(
    options: &ProveOptions,
    theory: &'a Theory,
    means: Means<'_>,
    items: &mut Vec<Decided<'a>>,
) -> Result<Caveats, Failure> {
    let progress = console::progress("proving", theory.with_role(Role::Goal).count());
    let show = |text: &dyn Fn() -> String| match options.format.is_text() {
        true => progress.suspend(|| console::print(&text())),
        false => Ok(()),
    };
    let mut proving = Proving::new(theory, means, options.steps);
    for (place, goal) in theory.with_role(Role::Goal).enumerate() {
        let decided = proving.decide(goal)?;
        if process::is_interrupted() {
            return Err(Failure::Interrupted);
        }
        items.push(decided);
        show(&|| report::item_text(&theory.signature, &items[place], place, options.format))?;
        if items[place].decision.finding.is_proof()
            && let Some(vacuity) = proving.vacuity()?
        {
            items[place].vacuity = Some(vacuity);
            show(&|| report::prove::vacuity_text(vacuity))?;
        }
        progress.inc(1);
    }
    Ok(proving.caveats()?)
}

/// A drawing that cannot be written does not keep the others from it.
fn draw(
    gallery: &Gallery,
    renderer: &Renderer,
    Answer { theory, items, .. }: &Answer<'_, Decided<'_>>,
) -> Result<(), Failure> {
    let mut result = Ok(());
    for Decided { goal, decision, .. } in items {
        let done = match &decision.finding {
            Finding::Refuted { model, .. } => gallery
                .hang(&goal.name, &report::model::svg(renderer, &theory.signature, goal, model)?)
                .map(|path| {
                    match report::model::portrait(&theory.signature, model).sketch().panels.is_empty() {
                        true => format!(
                            "note: the countermodel has no picture; {} describes it in words",
                            path.display()
                        ),
                        false => format!("note: drew {}", path.display()),
                    }
                })
                .map(|note| console::note(&note)),
            Finding::Proved { .. } => gallery.take_down(&goal.name),
            Finding::Unknown => Ok(()),
        };
        if let Err(error) = done {
            console::note(&format!("error: {error}"));
            result = Err(Failure::Reported);
        }
    }
    result
}
