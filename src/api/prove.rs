//! What `slanted prove` says.

use std::time::Duration;

use serde::Serialize;

use super::countermodel::Countermodel;
use super::error::{Diagnostic, Error};
use super::formula::{Formula, Views};
use super::reason::Reason;
use super::text::Place;
use super::theory::Theory;
use crate::answers::{Caveats, Explainer};
use crate::diagnostic::Severity;
use crate::export::Forecast;
use crate::limits::with_stack;
use crate::model::MOST_ELEMENTS;
use crate::reason::norms::Explanation;
use crate::reason::{self, Bound, Decision, Halt, Means, Provers, Reasoner};
use crate::report;
use crate::templates::{Renderer, Templates};
use crate::theory::{Role, Statement};

/// Tells a search how long it has run. Without the feature `host` the library has no clock of its own.
#[derive(Clone, Copy, Debug)]
pub struct Clock(fn() -> Duration);

impl Clock {
    /// `now` gives the time since any fixed moment, and never less than before.
    pub fn new(now: fn() -> Duration) -> Clock {
        Clock(now)
    }

    /// The operating system's.
    #[cfg(feature = "host")]
    pub fn system() -> Clock {
        Clock(crate::host::clock::now)
    }
}

impl reason::Clock for Clock {
    fn now(&self) -> Duration {
        self.0()
    }

    fn is_interrupted(&self) -> bool {
        false
    }
}

/// What [`Theory::prove`] and [`Theory::output`] may spend, and whether they give their steps.
pub struct Search {
    pub(super) clock: Clock,
    pub(super) timeout: Duration,
    pub(super) steps: bool,
    size: Option<usize>,
    provers: Option<Box<dyn Provers + Send + Sync>>,
}

impl Search {
    /// As `slanted prove --with none`: the built-in methods, and 10 seconds for each goal.
    pub fn new(clock: Clock) -> Search {
        Search { clock, timeout: Duration::from_secs(10), steps: false, size: None, provers: None }
    }

    /// As `--timeout`.
    pub fn timeout(self, timeout: Duration) -> Search {
        const YEAR: Duration = Duration::from_secs(365 * 24 * 3600);
        Search { timeout: timeout.min(YEAR), ..self }
    }

    /// As `--steps`: answers about norms come with their reasons.
    pub fn steps(self) -> Search {
        Search { steps: true, ..self }
    }

    /// As `--size`: the most elements of a countermodel. More than 32 counts as 32.
    pub fn size(self, size: usize) -> Search {
        Search { size: Some(size.min(MOST_ELEMENTS)), ..self }
    }

    /// Also asks those of E, Vampire and SPASS that are on PATH.
    #[cfg(feature = "host")]
    pub fn with_installed_provers(self) -> Result<Search, Error> {
        use crate::host::{atp::Atp, provers::Installed};
        let programs: Vec<_> = Atp::ALL.into_iter().filter_map(|atp| Some((atp, atp.locate()?))).collect();
        if programs.is_empty() {
            return Ok(self);
        }
        let provers = Installed::new(programs, &Templates::default()).map_err(Error::plain)?;
        Ok(Search { provers: Some(Box::new(provers)), ..self })
    }
}

/// Whether a goal follows from the axioms, conditions and assumptions, in every algebra of the base.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Verdict {
    /// The goal's name.
    pub name: String,
    /// Where it is named.
    pub place: Option<Place>,
    /// The goal.
    pub goal: Formula,
    /// The answer.
    pub finding: Finding,
    /// Whether [`Exporter::goals`](crate::Exporter::goals) gives it a theorem.
    pub certified: bool,
    /// Why not, if it is proved or refuted.
    pub uncertified: Option<&'static str>,
    /// The bound or the statement that is in the way, if one is.
    pub uncertified_detail: Option<String>,
    /// What each method made of it.
    pub tried: Vec<Attempt>,
    /// Whether the timeout ended a built-in method, so that a longer one may decide an unknown goal.
    pub is_out_of_time: bool,
    /// With [`Search::steps`], its derivation or its worlds, if the goal is about norms and the countermodel's rows
    /// do not have them.
    pub reasons: Vec<Reason>,
}

/// The answer about a goal.
#[derive(Clone, Debug, Serialize)]
#[serde(tag = "status", rename_all = "lowercase")]
pub enum Finding {
    /// It follows.
    #[non_exhaustive]
    Proved {
        /// `builtin`, `eprover`, `vampire` or `spass`.
        prover: &'static str,
        /// The names of the hypotheses that were used, if the prover says.
        needs: Option<Vec<String>>,
    },
    /// It does not follow.
    Refuted(Box<Countermodel>),
    /// Neither a proof nor a countermodel was found.
    Unknown,
}

/// What a method made of a goal.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Attempt {
    /// `builtin`, `search` or a prover.
    pub method: &'static str,
    /// In words.
    pub result: String,
}

/// Decides a goal at each call of `next`, in the file's order. An error means that the provers could not be asked.
pub struct Verdicts<'a> {
    theory: &'a Theory,
    goals: std::vec::IntoIter<&'a Statement>,
    means: Means<'a>,
    reasoner: Option<Reasoner<'a, 'a>>,
    forecast: Option<Forecast<'a, 'a>>,
    explainer: Option<Explainer<'a, 'a>>,
    svg: Option<Renderer>,
}

impl Theory {
    /// Decides the goals, one at a time. A proof may rest on contradictory assumptions: see [`Verdicts::warnings`].
    pub fn prove<'a>(&'a self, search: &'a Search) -> Verdicts<'a> {
        let provers: Option<&dyn Provers> = search.provers.as_deref().map(|provers| provers as &dyn Provers);
        Verdicts {
            theory: self,
            goals: self.inner.with_role(Role::Goal).collect::<Vec<&Statement>>().into_iter(),
            means: Means { clock: &search.clock, provers, size: search.size, timeout: search.timeout },
            reasoner: None,
            forecast: None,
            explainer: search
                .steps
                .then(|| with_stack(|| Explainer::new(&self.inner, &search.clock, search.timeout))),
            svg: None,
        }
    }
}

impl<'a> Verdicts<'a> {
    /// Checks that the hypotheses have a model with two elements or more, which takes up to a quarter of the timeout
    /// unless a countermodel has shown it. Warns if none is found, and of what the provers were not told.
    pub fn warnings(&mut self) -> Result<Vec<Diagnostic>, Error> {
        let caveats: Caveats = with_stack(|| Caveats::of(self.reasoner())).map_err(Error::plain)?;
        let doubt = caveats.doubt.map(|doubt| Diagnostic::plain(Severity::Warning, doubt));
        let withheld = caveats.withheld.iter().map(|warning| Diagnostic::at(&self.theory.text, warning));
        Ok(withheld.chain(doubt).collect())
    }

    fn reasoner(&mut self) -> &mut Reasoner<'a, 'a> {
        self.reasoner.get_or_insert_with(|| Reasoner::new(&self.theory.inner, self.means))
    }

    fn decide(&mut self, goal: &'a Statement) -> Result<Verdict, Error> {
        let (mut decision, signature): (Decision<'a>, _) =
            (self.reasoner().decide(goal).map_err(Error::plain)?, &self.theory.inner.signature);
        let forecast = self.forecast.get_or_insert_with(|| Forecast::new(&self.theory.inner, self.means));
        forecast.settle(goal, &mut decision).map_err(Error::plain)?;
        let names = |needed: &Vec<&Statement>| needed.iter().map(|given| given.name.to_string()).collect();
        let finding: Finding = match &decision.finding {
            reason::Finding::Proved(prover) => {
                Finding::Proved { prover, needs: decision.needed.as_ref().map(names) }
            }
            reason::Finding::Refuted(found) => {
                let svg: &Renderer = match &mut self.svg {
                    Some(svg) => svg,
                    none => none.insert(Templates::default().renderer("svg").map_err(Error::plain)?),
                };
                Finding::Refuted(Box::new(Countermodel::of(signature, goal, found, svg)?))
            }
            reason::Finding::Unknown => Finding::Unknown,
        };
        let explanations: Vec<Explanation> = match (&decision.finding, &mut self.explainer) {
            (reason::Finding::Refuted(found), _) if found.worlds.is_some() => Vec::new(),
            (finding, Some(explainer)) => explainer.steps(goal, finding),
            (_, None) => Vec::new(),
        };
        let reasons = Views::new(signature, |printer, format| {
            explanations.iter().map(|it| report::reasons::Reason::new(printer, format, it)).collect()
        });
        let tried = report::prove::attempts(&decision).into_iter();
        Ok(Verdict {
            name: goal.name.to_string(),
            place: self.theory.text.place(goal.span),
            goal: Views::new(signature, |printer, _| report::prove::goal_text(printer, goal))
                .formula(|text| text),
            finding,
            certified: matches!(decision.certificate, Some(Ok(_))),
            uncertified: decision.obstacle().map(|obstacle| obstacle.reason),
            uncertified_detail: decision.obstacle().and_then(|obstacle| obstacle.detail.clone()),
            tried: tried.map(|attempt| Attempt { method: attempt.method, result: attempt.result }).collect(),
            is_out_of_time: decision.bounds.contains(&Bound::Time)
                || matches!(decision.halt, Some(Halt::Stopped)),
            reasons: Reason::list(&reasons),
        })
    }
}

impl Iterator for Verdicts<'_> {
    type Item = Result<Verdict, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let goal: &Statement = self.goals.next()?;
        Some(with_stack(|| self.decide(goal)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.goals.size_hint()
    }
}

impl Drop for Verdicts<'_> {
    fn drop(&mut self) {
        with_stack(|| (self.reasoner, self.forecast, self.explainer) = (None, None, None));
    }
}
