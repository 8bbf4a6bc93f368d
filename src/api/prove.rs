//! What `slanted prove` says.

use std::time::Duration;

use serde::Serialize;

use super::clock::{Cancel, Clock, Stopwatch};
use super::countermodel::{Countermodel, Drawings};
use super::error::{Diagnostic, Error};
use super::formula::Formula;
use super::proof::ProofLine;
use super::reason::Reason;
use super::theory::Theory;
use crate::answers::{Decided, Proving};
use crate::diagnostic::Severity;
use crate::limits::with_stack;
use crate::model::MOST_ELEMENTS;
use crate::reason::{self, Bound, Means, Provers, Quoted};
use crate::report::prove::{Attempt, attempts};
use crate::source::Place;
use crate::templates::{Renderer, Templates};
use crate::theory::{Role, Statement};

/// What [`Theory::prove`] and [`Theory::output`] may spend, and whether they give their steps.
pub struct Search {
    pub(super) watch: Stopwatch,
    pub(super) timeout: Duration,
    pub(super) steps: bool,
    size: Option<usize>,
    pub(super) drawings: Drawings,
    provers: Option<Box<dyn Provers + Send + Sync>>,
}

impl Search {
    /// As `slanted prove --with none`: the built-in methods, and 10 seconds for each goal.
    pub fn new(clock: Clock) -> Search {
        Search {
            watch: Stopwatch::new(clock, Cancel::default()),
            timeout: Duration::from_secs(10),
            steps: false,
            size: None,
            drawings: Drawings::default(),
            provers: None,
        }
    }

    /// As `--timeout`.
    pub fn timeout(self, timeout: Duration) -> Search {
        const YEAR: Duration = Duration::from_secs(365 * 24 * 3600);
        Search { timeout: timeout.min(YEAR), ..self }
    }

    /// As `--steps`: a proved goal comes with its proof, and answers about norms with their reasons.
    pub fn steps(self) -> Search {
        Search { steps: true, ..self }
    }

    /// As `--size`: the most elements of a countermodel. More than 32 counts as 32.
    pub fn size(self, size: usize) -> Search {
        Search { size: Some(size.min(MOST_ELEMENTS)), ..self }
    }

    /// Spares the work of drawing countermodels.
    pub fn drawings(self, drawings: Drawings) -> Search {
        Search { drawings, ..self }
    }

    /// The work asks `is_cancelled` many times a second. From its first yes on, each use of this search ends in an
    /// error that [is cancelled](Error::is_cancelled).
    pub fn cancel_when(mut self, is_cancelled: impl Fn() -> bool + Send + Sync + 'static) -> Search {
        self.watch.cancel = Cancel::when(is_cancelled);
        self
    }

    pub(super) fn means(&self) -> Means<'_> {
        let provers = self.provers.as_deref().map(|provers| provers as &dyn Provers);
        Means { clock: &self.watch, provers, size: self.size, timeout: self.timeout }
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
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Verdict {
    /// The goal's name.
    pub name: String,
    /// Where it is named.
    pub place: Option<Place>,
    /// The goal, with its definitions written out.
    pub goal: Formula,
    /// The same with its definitions, `<->` and □ kept.
    pub typed: Formula,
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
    /// With [`Search::steps`], the proof that a built-in method has written out.
    pub proof: Vec<ProofLine>,
}

/// The answer about a goal.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[serde(tag = "status", rename_all = "lowercase")]
pub enum Finding {
    /// It follows.
    #[non_exhaustive]
    Proved {
        /// `builtin`, `eprover`, `vampire` or `spass`.
        prover: &'static str,
        /// The names of the hypotheses that were used, if the prover says.
        needs: Option<Vec<String>>,
        /// If it was proved as a network of regions: some relations that cannot hold together.
        clash: Vec<Formula>,
    },
    /// It does not follow.
    Refuted(Box<Countermodel>),
    /// Neither a proof nor a countermodel was found.
    Unknown,
}

/// Decides a goal at each call of `next`, in the file's order. An error means that the provers could not be asked, or
/// that the search is cancelled; then it is the last item.
pub struct Verdicts<'a> {
    theory: &'a Theory,
    goals: std::vec::IntoIter<&'a Statement>,
    search: &'a Search,
    /// Each is made when it is first needed.
    proving: Option<Proving<'a, 'a>>,
    svg: Option<Renderer>,
}

impl Theory {
    /// Decides the goals, one at a time. A proof may rest on contradictory assumptions: see [`Verdicts::warnings`].
    pub fn prove<'a>(&'a self, search: &'a Search) -> Verdicts<'a> {
        let goals = self.inner.with_role(Role::Goal).collect::<Vec<&Statement>>().into_iter();
        Verdicts { theory: self, goals, search, proving: None, svg: None }
    }
}

impl<'a> Verdicts<'a> {
    /// Leaves out all but the goal of this name.
    pub fn only(mut self, goal: &str) -> Verdicts<'a> {
        self.goals = Vec::from_iter(self.goals.find(|other| other.name == goal)).into_iter();
        self
    }

    /// Checks that the hypotheses have a model with two elements or more, which takes up to a quarter of the timeout
    /// unless a countermodel has shown it. Warns if none is found, and of what the provers were not told.
    pub fn warnings(&mut self) -> Result<Vec<Diagnostic>, Error> {
        let caveats = with_stack(|| self.proving().caveats()).map_err(Error::plain)?;
        self.search.watch.check()?;
        let doubt = caveats.doubt.map(|doubt| Diagnostic::plain(Severity::Warning, doubt));
        let withheld =
            caveats.withheld.iter().map(|warning| Diagnostic::at(&self.theory.inner.sources, warning));
        Ok(withheld.chain(doubt).collect())
    }

    fn proving(&mut self) -> &mut Proving<'a, 'a> {
        self.proving
            .get_or_insert_with(|| Proving::new(&self.theory.inner, self.search.means(), self.search.steps))
    }

    fn decide(&mut self, goal: &'a Statement) -> Result<Verdict, Error> {
        let decided = self.proving().decide(goal).map_err(Error::plain)?;
        let (proof, Decided { decision, is_certified, steps, .. }) = (ProofLine::list(&decided), decided);
        self.search.watch.check()?;
        let signature = &self.theory.inner.signature;
        let names = |needed: &Vec<&Statement>| needed.iter().map(|given| given.name.to_string()).collect();
        let finding = match &decision.finding {
            reason::Finding::Proved { prover, needed } => {
                let written =
                    |relation: &Quoted| Formula::written(signature, |printer| relation.printed(printer));
                let clash = decision.clash.iter().map(written).collect();
                Finding::Proved { prover, needs: needed.as_ref().map(names), clash }
            }
            reason::Finding::Refuted { model, is_the_only } => {
                let mut shown = Countermodel::of(signature, model, *is_the_only);
                if self.search.drawings != Drawings::None {
                    let svg = match &mut self.svg {
                        Some(svg) => svg,
                        none => none.insert(Templates::default().renderer("svg").map_err(Error::plain)?),
                    };
                    shown.draw((self.search.drawings, svg), signature, goal, model).map_err(Error::plain)?;
                }
                Finding::Refuted(Box::new(shown))
            }
            reason::Finding::Unknown => Finding::Unknown,
        };
        Ok(Verdict {
            name: goal.name.to_string(),
            place: self.theory.inner.sources.place(goal.span),
            goal: Formula::of(signature, &goal.as_written()),
            typed: Formula::written(signature, |printer| goal.typed(printer)),
            finding,
            certified: is_certified,
            uncertified: decision.obstacle().map(|obstacle| obstacle.reason),
            uncertified_detail: decision.obstacle().and_then(|obstacle| obstacle.detail.clone()),
            tried: attempts(signature, &decision),
            is_out_of_time: decision.bounds().contains(&Bound::Time),
            reasons: steps
                .iter()
                .flatten()
                .map(|explanation| Reason::of(signature, None, explanation))
                .collect(),
            proof,
        })
    }
}

impl Iterator for Verdicts<'_> {
    type Item = Result<Verdict, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let goal = self.goals.next()?;
        let verdict = with_stack(|| self.decide(goal));
        if verdict.as_ref().is_err_and(Error::is_cancelled) {
            self.goals = Vec::new().into_iter();
        }
        Some(verdict)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.goals.size_hint()
    }
}

impl Drop for Verdicts<'_> {
    fn drop(&mut self) {
        with_stack(|| self.proving = None);
    }
}
