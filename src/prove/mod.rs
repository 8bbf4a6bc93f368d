//! Decides goals: a search for countermodels and the installed provers, side by side against one clock.

mod provers;
mod question;
mod search;

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::backend::export::ExportError;
use crate::checkers::atp::{Atp, Verdict};
use crate::checkers::process;
use crate::logic::{Atom, Base, Formula, Side, Term};
use crate::model::Census;
use crate::theory::{Role, Statement, Theory};
use question::Question;
use search::Search;

pub use provers::Provers;
pub use question::Countermodel;
pub use search::Halt;

/// Most countermodels are this small and are found this soon, with no need to start a prover.
const HEAD_START: (usize, Duration) = (4, Duration::from_millis(250));
/// The check of the assumptions gets this part of one goal's time.
const CONSISTENCY_SHARE: u32 = 4;

pub enum Answer<'a> {
    Proved(Atp),
    Refuted(Box<Countermodel<'a>>),
    Unknown,
}

/// An answer, and what was tried for it.
pub struct Decision<'a> {
    pub answer: Answer<'a>,
    /// No algebra with at most this many elements carries a countermodel.
    pub cleared: usize,
    pub halt: Option<Halt>,
    pub verdicts: Vec<(Atp, Verdict)>,
    /// Whether the goal was kept from the provers, for want of a correspondent.
    pub withheld: bool,
}

/// What is known of the models of the axioms, conditions and assumptions.
#[derive(Clone, Copy)]
pub enum Consistency {
    /// One has at least two elements.
    Proper,
    /// The prover showed that `top = bot`.
    OneElement(Atp),
    /// So it did, and the one-element algebra is no model either.
    Contradictory(Atp),
    /// No proper model has at most this many elements.
    Doubtful(usize),
}

pub struct Reasoner<'a> {
    theory: &'a Theory,
    provers: Option<Provers<'a>>,
    census: Census,
    /// The size of the largest algebra to search.
    largest: usize,
    timeout: Duration,
    pub consistency: Consistency,
}

pub fn default_size(base: Base) -> usize {
    if base == Base::Boolean { 16 } else { 8 }
}

impl<'a> Reasoner<'a> {
    /// Checks the assumptions, since all goals depend on them.
    pub fn new(
        theory: &'a Theory,
        provers: Option<Provers<'a>>,
        largest: usize,
        timeout: Duration,
    ) -> Result<Reasoner<'a>, ExportError> {
        let census: Census = Census::new(theory.signature.base);
        let mut reasoner =
            Reasoner { theory, provers, census, largest, timeout, consistency: Consistency::Proper };
        reasoner.consistency = reasoner.check_assumptions()?;
        Ok(reasoner)
    }

    pub fn decide(&mut self, goal: &'a Statement) -> Result<Decision<'a>, ExportError> {
        if let Consistency::OneElement(atp) | Consistency::Contradictory(atp) = self.consistency {
            // One algebra is left to look at, and the goal needs no correspondent for that.
            let mut decision: Decision<'a> = self.attempt(&goal.formula, None, 1, self.timeout)?;
            if decision.cleared == 1 {
                (decision.answer, decision.verdicts) = (Answer::Proved(atp), vec![(atp, Verdict::Theorem)]);
            }
            return Ok(decision);
        }
        let first_order: Option<Formula> =
            self.provers.as_ref().and_then(|provers| provers.first_order(goal));
        let decision: Decision<'a> =
            self.attempt(&goal.formula, first_order.as_ref(), self.largest, self.timeout)?;
        if matches!(&decision.answer, Answer::Refuted(found) if found.model.algebra.size() > 1) {
            self.consistency = Consistency::Proper;
        }
        Ok(Decision { withheld: self.provers.is_some() && first_order.is_none(), ..decision })
    }

    fn check_assumptions(&mut self) -> Result<Consistency, ExportError> {
        if self.theory.statements.iter().all(|statement| statement.role == Role::Goal) {
            return Ok(Consistency::Proper);
        }
        let collapse: Formula =
            Formula::Atom(Atom::Eq(Term::trivial(Side::Right), Term::trivial(Side::Left)));
        let largest: usize = self.largest.max(default_size(self.theory.signature.base));
        let limit: Duration = self.timeout / CONSISTENCY_SHARE;
        let decision: Decision<'_> = self.attempt(&collapse, Some(&collapse), largest, limit)?;
        Ok(match decision.answer {
            Answer::Refuted(_) => Consistency::Proper,
            Answer::Unknown => Consistency::Doubtful(decision.cleared),
            Answer::Proved(atp) => match self.attempt(&Formula::Truth(false), None, 1, limit)?.cleared {
                0 => Consistency::OneElement(atp),
                _ => Consistency::Contradictory(atp),
            },
        })
    }

    /// The search gets `goal`, and the provers get `first_order`, which is equivalent.
    fn attempt<'g>(
        &mut self,
        goal: &'g Formula,
        first_order: Option<&Formula>,
        largest: usize,
        limit: Duration,
    ) -> Result<Decision<'g>, ExportError>
    where
        'a: 'g,
    {
        let (start, settled): (Instant, AtomicBool) = (Instant::now(), AtomicBool::new(false));
        let is_over = |limit: Duration| {
            settled.load(Ordering::SeqCst) || process::is_interrupted() || start.elapsed() >= limit
        };
        let question: Question<'g> = Question::new(self.theory, goal);
        let mut search: Search<'_, 'g> = Search::new(&question, &mut self.census);
        let (found, verdicts) = match self.provers.as_ref().zip(first_order) {
            None => (search.run(largest, &|| is_over(limit)), Vec::new()),
            Some((provers, first_order)) => {
                match search.run(largest.min(HEAD_START.0), &|| is_over(HEAD_START.1.min(limit / 4))) {
                    Ok(Some(found)) => (Ok(Some(found)), Vec::new()),
                    _ => provers.race(first_order, start + limit, &settled, || {
                        let found = search.run(largest, &|| is_over(limit));
                        settled.fetch_or(matches!(found, Ok(Some(_))), Ordering::SeqCst);
                        found
                    })?,
                }
            }
        };
        let halt: Option<Halt> = found.as_ref().err().copied();
        // A model that the evaluator has confirmed outweighs a prover's word.
        let answer: Answer<'g> =
            match (found, verdicts.iter().find(|(_, verdict)| provers::is_proof(verdict))) {
                (Ok(Some(found)), _) => Answer::Refuted(Box::new(found)),
                (_, Some(&(atp, _))) => Answer::Proved(atp),
                _ => Answer::Unknown,
            };
        Ok(Decision { answer, cleared: search.cleared, halt, verdicts, withheld: false })
    }
}
