//! Decides goals: on points first, and then by a search for countermodels and outside provers, side by side.

mod bound;
mod builtin;
pub mod certificate;
mod flaw;
pub mod norms;
mod outside;
mod points;
mod question;
mod refutation;
mod search;
#[cfg(test)]
mod tests;

use std::cell::Cell;
use std::sync::LazyLock;
use std::time::Duration;

use crate::diagnostic::Diagnostic;
use crate::engine::{self, Preference};
use crate::logic::{Atom, Base, Formula, Side, Term};
use crate::model::{Census, MOST_ELEMENTS};
use crate::theory::{Role, Statement, Theory};
use builtin::Builtin;
use certificate::{Certificate, Certified, Obstacle, Source};
use norms::{Deadline, Decider};
use question::Question;
use search::Search;

pub use bound::{Bound, stopped_at};
pub use outside::{Clock, Entailment, Hypothesis, Prover, Provers, Stop, Trouble, Verdict};
pub use question::Countermodel;
pub use refutation::{OnFrame, Refutation};
pub use search::Halt;

/// The built-in method's name as a prover.
pub const BUILTIN: Prover = "builtin";

/// Most countermodels are this small and are found this soon, with no need to start a prover.
const HEAD_START: (usize, Duration) = (4, Duration::from_millis(250));
/// The check of the assumptions gets this part of one goal's time.
const CONSISTENCY_SHARE: u32 = 4;

/// The turns of the built-in method that come before any search on algebras.
const QUICK_TURNS: usize = 2;
/// How often the search for a smaller algebra than a frame's may ask whether to go on.
const SHRINKING_CHECKS: usize = 400;

static COLLAPSE: LazyLock<Formula> =
    LazyLock::new(|| Formula::Atom(Atom::Eq(Term::trivial(Side::Right), Term::trivial(Side::Left))));

#[derive(Default)]
pub enum Finding<'a> {
    Proved(Prover),
    Refuted(Box<Refutation<'a>>),
    #[default]
    Unknown,
}

/// A finding, and what was tried for it.
#[derive(Default)]
pub struct Decision<'a> {
    pub finding: Finding<'a>,
    /// The hypotheses that the built-in proof uses.
    pub needed: Option<Vec<&'a Statement>>,
    /// What the assistants can check, or why there is nothing; `None` if the goal is not decided.
    pub certificate: Option<Certified<'a>>,
    /// If the built-in method ran: no frame with at most this many points is a countermodel.
    pub cleared_points: Option<usize>,
    /// The bounds at which the built-in methods gave up, if they did.
    pub bounds: Vec<Bound>,
    /// Whether the method for norms decided it.
    pub by_norms: bool,
    /// Whether the search on algebras ran, or would have but for `--size 0`.
    pub searched: bool,
    /// No algebra with at most this many elements carries a countermodel.
    pub cleared: usize,
    pub halt: Option<Halt>,
    pub verdicts: Vec<(Prover, Verdict)>,
    /// Whether the goal was kept from the provers, for want of a correspondent.
    pub withheld: bool,
    pub took: Duration,
}

impl<'a> Decision<'a> {
    /// Why a goal that is decided gets no theorem.
    pub fn obstacle(&self) -> Option<&Obstacle> {
        self.certificate.as_ref()?.as_ref().err()
    }

    /// Its certificate, or why it has none, for a goal that is undecided too.
    pub fn certified(mut self) -> Certified<'a> {
        self.bounds.extend(self.halt.and_then(|halt| match halt {
            Halt::Stopped => Some(Bound::Time),
            Halt::TooLarge(bound) => Some(bound),
            Halt::Fault => None,
        }));
        let undecided =
            Obstacle { reason: "the built-in methods do not decide it", detail: stopped_at(&self.bounds) };
        self.certificate.unwrap_or(Err(undecided))
    }
}

/// What is known of the models of the axioms, conditions and assumptions.
#[derive(Clone, Copy)]
pub enum Consistency {
    /// One has at least two elements.
    Proper,
    /// The prover showed that `top = bot`.
    OneElement(Prover),
    /// So it did, and the one-element algebra is no model either.
    Contradictory(Prover),
    /// No proper model has at most this many elements.
    Doubtful(usize),
}

/// What a search may spend, and who helps.
#[derive(Clone, Copy)]
pub struct Means<'m> {
    pub clock: &'m dyn Clock,
    pub provers: Option<&'m dyn Provers>,
    /// The most elements of a countermodel, if the user has bounded them.
    pub size: Option<usize>,
    /// For each goal.
    pub timeout: Duration,
}

pub struct Reasoner<'a, 'm> {
    theory: &'a Theory,
    means: Means<'m>,
    question: Question<'a>,
    /// If the theory has a `norms` relation. It comes first, and `builtin` is then made only when it is needed.
    norms: Option<Decider<'a, 'm>>,
    builtin: Option<Builtin<'a>>,
    is_builtin_due: bool,
    /// For the provers, once they are needed.
    hypotheses: Option<Vec<Hypothesis<'a>>>,
    census: Census,
    consistency: Option<Consistency>,
    /// The modal statements that were kept from the provers, with the reasons.
    pub withheld: Vec<(&'a Statement, Diagnostic)>,
}

fn size_bound(size: usize) -> Bound {
    Bound::Count(size, "elements for a countermodel")
}

fn default_size(base: Base) -> usize {
    if base == Base::Boolean { 16 } else { 8 }
}

impl<'a, 'm> Reasoner<'a, 'm> {
    pub fn new(theory: &'a Theory, means: Means<'m>) -> Reasoner<'a, 'm> {
        let question = Question::new(theory, &COLLAPSE);
        Reasoner {
            theory,
            means,
            consistency: question.hypotheses.is_empty().then_some(Consistency::Proper),
            question,
            norms: theory
                .signature
                .norms()
                .next()
                .map(|_| Decider::new(theory, Deadline::after(means.clock, means.timeout))),
            builtin: None,
            is_builtin_due: true,
            hypotheses: None,
            census: Census::new(theory.signature.base),
            withheld: Vec::new(),
        }
    }

    fn first_order(&mut self, statement: &'a Statement) -> Option<Formula> {
        if !statement.modal {
            return Some(statement.formula.clone());
        }
        let found = engine::correspond(&self.theory.signature, statement, Preference::Smallest);
        found.map(|found| found.condition()).map_err(|refusal| self.withheld.push((statement, refusal))).ok()
    }

    pub fn decide(&mut self, goal: &'a Statement) -> Result<Decision<'a>, Trouble> {
        let start: Duration = self.means.clock.now();
        let given_up: Option<Bound> = match self.by_norms(goal) {
            Ok(decision) => return Ok(Decision { took: self.means.clock.now() - start, ..decision }),
            Err(bound) => bound,
        };
        let left: Duration = self.means.timeout.saturating_sub(self.means.clock.now() - start);
        let mut decision: Decision<'a> = self.attempt(Some(goal), self.means.size, left)?;
        match &decision.finding {
            Finding::Refuted(found) => {
                self.consistency =
                    if found.is_proper() { Some(Consistency::Proper) } else { self.consistency };
                decision.certificate = Some(Certificate::of_model(self.theory, goal, found));
            }
            Finding::Proved(_) if decision.certificate.is_some() => {}
            Finding::Proved(prover) => {
                decision.certificate = Some(Err(Obstacle::new(match *prover {
                    BUILTIN => {
                        "it follows because the assumptions are degenerate, and that argument is not written out"
                    }
                    _ => "it rests on an outside prover",
                })));
            }
            Finding::Unknown => {}
        }
        decision.bounds.splice(..0, given_up.filter(|_| decision.searched));
        Ok(Decision { took: self.means.clock.now() - start, ..decision })
    }

    /// The decision, if the goal and the hypotheses are of the forms that the method for norms takes. The error
    /// is the bound that it met, if they are.
    fn by_norms(&mut self, goal: &'a Statement) -> Result<Decision<'a>, Option<Bound>> {
        let decider: &mut Decider<'a, 'm> = self.norms.as_mut().ok_or(None)?;
        decider.deadline = Deadline::after(self.means.clock, self.means.timeout);
        let (finding, needed, certificate) = match decider.decide(goal)?.ok_or(None)? {
            norms::Verdict::Proved { needed, script, .. } => {
                let certificate = script.map(Certificate::Derivation).map_err(Obstacle::unwritten);
                (Finding::Proved(BUILTIN), Some(needed), certificate)
            }
            norms::Verdict::Refuted(worlds) => {
                let elements: usize = 1_usize.checked_shl(worlds.worlds.len() as u32).unwrap_or(usize::MAX);
                self.consistency = Some(Consistency::Proper);
                if let Some(size) = self.means.size.filter(|&size| elements > size) {
                    return Err(Some(size_bound(size)));
                }
                let found = Refutation::of_worlds(worlds.clone(), &self.question.about(&goal.formula));
                (Finding::Refuted(Box::new(found)), None, Ok(Certificate::Worlds(Box::new(worlds))))
            }
        };
        Ok(Decision {
            finding,
            needed,
            certificate: Some(certificate),
            by_norms: true,
            ..Decision::default()
        })
    }

    /// Checks the assumptions, unless a countermodel has shown that they are consistent.
    pub fn consistency(&mut self) -> Result<Consistency, Trouble> {
        if let Some(known) = self.consistency {
            return Ok(known);
        }
        if let Some(decider) = &mut self.norms {
            decider.deadline = Deadline::after(self.means.clock, self.means.timeout / CONSISTENCY_SHARE);
            if let Ok(Some(models)) = decider.consistency() {
                return Ok(*self.consistency.insert(match models {
                    [true, _] => Consistency::Proper,
                    [_, true] => Consistency::OneElement(BUILTIN),
                    _ => Consistency::Contradictory(BUILTIN),
                }));
            }
        }
        let decision: Decision<'_> = self.attempt(None, None, self.means.timeout / CONSISTENCY_SHARE)?;
        let found: Consistency = match decision.finding {
            Finding::Refuted(_) => Consistency::Proper,
            Finding::Unknown => Consistency::Doubtful(decision.cleared),
            Finding::Proved(prover) if self.trivial_model(&Formula::Truth(false)) => {
                Consistency::OneElement(prover)
            }
            Finding::Proved(prover) => Consistency::Contradictory(prover),
        };
        Ok(*self.consistency.insert(found))
    }

    fn trivial_model(&mut self, goal: &Formula) -> bool {
        let question = Question::new(self.theory, goal);
        matches!(Search::new(&question, &mut self.census).run(1, &|| false), Ok(Some(_)))
    }

    /// With no `goal`, asks whether `top = bot`.
    fn attempt(
        &mut self,
        goal: Option<&'a Statement>,
        size: Option<usize>,
        limit: Duration,
    ) -> Result<Decision<'a>, Trouble> {
        if std::mem::take(&mut self.is_builtin_due) {
            self.builtin = Builtin::new(self.theory, &|_| true);
        }
        let (clock, largest) = (self.means.clock, size.unwrap_or(default_size(self.theory.signature.base)));
        let start: Duration = clock.now();
        let is_over = |limit: Duration| clock.is_interrupted() || clock.now() - start >= limit;
        let question: Question<'a> = self.question.about(goal.map_or(&*COLLAPSE, |goal| &goal.formula));
        let mut decision = Decision::default();
        // The other half is for the search and the provers.
        let share: Duration = limit / 2;
        if self.on_points(&question, goal, size, &|| is_over(share), &mut decision) {
            return Ok(decision);
        }
        let only_trivial: Option<Prover> = match goal.map(|_| self.consistency()).transpose()? {
            Some(Consistency::OneElement(prover) | Consistency::Contradictory(prover)) => Some(prover),
            _ => None,
        };
        let provers: Option<&dyn Provers> = self.means.provers.filter(|_| only_trivial.is_none());
        if provers.is_some() && self.hypotheses.is_none() {
            let given = self.theory.statements.iter().filter(|statement| statement.role != Role::Goal);
            self.hypotheses = Some(given.map(|statement| (statement, self.first_order(statement))).collect());
        }
        let first_order: Option<Formula> =
            provers.and_then(|_| goal.map_or(Some(COLLAPSE.clone()), |goal| self.first_order(goal)));
        let builtin: Option<&mut Builtin<'a>> = self.builtin.as_mut().filter(|_| provers.is_some());
        let on_space: Option<Vec<Formula>> = builtin.and_then(|builtin| {
            builtin.start(&question, goal).and_then(|attempt| builtin.on_space(&attempt))
        });
        let provers: Option<&dyn Provers> = provers.filter(|_| first_order.is_some() || on_space.is_some());
        let mut search = Search::new(&question, &mut self.census);
        // The one-element algebra is the last resort.
        let trivial =
            search.run(if only_trivial.is_some() { 1 } else { largest.min(1) }, &|| clock.is_interrupted());
        let trivial: Option<Countermodel<'a>> = trivial.ok().flatten();
        search.cleared += usize::from(trivial.is_some());
        let found = match provers.filter(|_| trivial.is_none()) {
            None if only_trivial.is_some() => Ok(None),
            None => search.run(largest, &|| is_over(limit)),
            Some(provers) => {
                let head_start: Duration = clock.now() - start + HEAD_START.1.min(limit / 4);
                let mut found = search.run(largest.min(HEAD_START.0), &|| is_over(head_start));
                if !matches!(found, Ok(Some(_))) {
                    let hypotheses: &[Hypothesis<'a>] = self.hypotheses.as_deref().unwrap_or_default();
                    let asked =
                        first_order.as_ref().map(|goal| Entailment { theory: self.theory, hypotheses, goal });
                    decision.verdicts = provers.race(
                        asked.as_ref(),
                        on_space.as_deref(),
                        limit.saturating_sub(clock.now() - start),
                        &mut |proved| {
                            found = search.run(largest, &|| proved() || is_over(limit));
                            matches!(found, Ok(Some(_)))
                        },
                    )?;
                }
                found
            }
        };
        (decision.searched, decision.cleared, decision.halt) =
            (true, search.cleared, found.as_ref().err().copied());
        decision.withheld = self.means.provers.is_some() && provers.is_none() && only_trivial.is_none();
        decision.verdicts.extend(
            only_trivial
                .filter(|_| trivial.is_none() && search.cleared == 1)
                .map(|prover| (prover, Verdict::Theorem)),
        );
        // A model that the evaluator has confirmed outweighs a prover's word.
        decision.finding = match (
            found.ok().flatten().or(trivial),
            decision.verdicts.iter().find(|(_, verdict)| verdict.is_proof()),
        ) {
            (Some(found), _) => {
                Finding::Refuted(Box::new(Refutation::of_algebra(found, only_trivial.is_some())))
            }
            (_, Some(&(prover, _))) => Finding::Proved(prover),
            _ => Finding::Unknown,
        };
        Ok(decision)
    }

    /// Whether the built-in method decides the question.
    fn on_points(
        &mut self,
        question: &Question<'a>,
        goal: Option<&'a Statement>,
        size: Option<usize>,
        stop: Stop<'_>,
        decision: &mut Decision<'a>,
    ) -> bool {
        let Some(builtin) = &mut self.builtin else { return false };
        let Some(mut attempt) = builtin.start(question, goal) else { return false };
        let (base, refute): (Base, bool) = (question.signature.base, size != Some(0));
        let mut smaller = |than: usize, checks: usize| {
            let (mut search, left) = (Search::new(question, &mut self.census), Cell::new(checks));
            search.cleared = 1;
            let largest: usize = (than - 1).min(size.unwrap_or(default_size(base)));
            let found = search.run(largest, &|| stop() || left.replace(left.get().saturating_sub(1)) == 0);
            found.ok().flatten().map(|found| Refutation::of_algebra(found, false))
        };
        let mut verdict: builtin::Verdict<'a> = builtin.run(&mut attempt, QUICK_TURNS, refute, stop);
        let mut found: Option<Refutation<'a>> = None;
        if let builtin::Verdict::Undecided = verdict {
            found = builtin.needs_elements().then(|| smaller(usize::MAX, 20 * SHRINKING_CHECKS)).flatten();
            if found.is_none() {
                verdict = builtin.run(&mut attempt, builtin::TURNS, refute, stop);
            }
        }
        decision.cleared_points = Some(attempt.cleared as usize);
        let found: Option<Refutation<'a>> = match verdict {
            builtin::Verdict::Proved(sources, argument) => {
                decision.needed = Some(sources.iter().filter_map(Source::statement).collect());
                let bound =
                    || if stop() { Bound::Time } else { Bound::Count(points::LONGEST_TABLEAU, "steps") };
                let argument = argument.as_deref().ok_or_else(bound);
                decision.certificate =
                    Some(Certificate::of_argument(&mut builtin.language, &sources, argument));
                decision.finding = Finding::Proved(BUILTIN);
                return true;
            }
            builtin::Verdict::ProperlyTrue => {
                attempt.trivial.map(|trivial| Refutation::of_frame(trivial, true))
            }
            builtin::Verdict::Refuted(on_frame) => {
                // A frame with the fewest points need not have the fewest up-sets.
                let count: usize =
                    on_frame.frame.up_sets(default_size(base)).map_or(usize::MAX, |sets| sets.len());
                let may_shrink: bool =
                    base != Base::Boolean && count > 3 && goal.is_some() && question.hypotheses.len() < 100;
                may_shrink
                    .then(|| smaller(count, SHRINKING_CHECKS))
                    .flatten()
                    .or_else(|| Some(Refutation::of_frame(*on_frame, false)))
            }
            builtin::Verdict::Undecided if found.is_some() => found,
            builtin::Verdict::Undecided => {
                decision.bounds = attempt.bounds(stop());
                None
            }
        };
        let Some(found) = found else { return false };
        let model = found.tables.as_ref().map(|tables| &tables.model);
        if let Some(size) = size.filter(|&size| model.is_none_or(|model| model.algebra.size() > size)) {
            decision.bounds.push(size_bound(size));
            return false;
        }
        // On points, a `norms` relation is taken for any subordination.
        for law in question.laws_of_norms() {
            match model.map(|model| model.decide(&law, &[], stop)) {
                Some(Some(true)) => continue,
                Some(Some(false)) => {}
                Some(None) => decision.bounds.push(Bound::Time),
                None => decision
                    .bounds
                    .push(Bound::Count(MOST_ELEMENTS, "elements for confirming the rules of norms")),
            }
            return false;
        }
        decision.finding = Finding::Refuted(Box::new(found));
        true
    }
}
