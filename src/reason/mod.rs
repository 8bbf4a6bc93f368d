//! Decides goals: a search for countermodels and outside provers, side by side against one clock.

mod outside;
mod question;
mod search;

use std::time::Duration;

use crate::diagnostic::Diagnostic;
use crate::engine::{self, Preference};
use crate::logic::{Atom, Base, Formula, Side, Term};
use crate::model::Census;
use crate::theory::{Role, Statement, Theory};
use question::Question;
use search::Search;

pub use outside::{Clock, Entailment, Hypothesis, Prover, Provers, Stop, Trouble, Verdict};
pub use question::Countermodel;
pub use search::Halt;

/// Most countermodels are this small and are found this soon, with no need to start a prover.
const HEAD_START: (usize, Duration) = (4, Duration::from_millis(250));
/// The check of the assumptions gets this part of one goal's time.
const CONSISTENCY_SHARE: u32 = 4;

pub enum Finding<'a> {
    Proved(Prover),
    Refuted(Box<Countermodel<'a>>),
    Unknown,
}

/// A finding, and what was tried for it.
pub struct Decision<'a> {
    pub finding: Finding<'a>,
    /// No algebra with at most this many elements carries a countermodel.
    pub cleared: usize,
    pub halt: Option<Halt>,
    pub verdicts: Vec<(Prover, Verdict)>,
    /// Whether the goal was kept from the provers, for want of a correspondent.
    pub withheld: bool,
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
    /// The size of the largest algebra to search.
    pub largest: usize,
    /// For each goal.
    pub timeout: Duration,
}

pub struct Reasoner<'a, 'm> {
    theory: &'a Theory,
    means: Means<'m>,
    /// For the provers; empty if there are none.
    hypotheses: Vec<Hypothesis<'a>>,
    census: Census,
    pub consistency: Consistency,
    /// The modal statements that were kept from the provers, with the reasons.
    pub withheld: Vec<(&'a Statement, Diagnostic)>,
}

pub fn default_size(base: Base) -> usize {
    if base == Base::Boolean { 16 } else { 8 }
}

impl<'a, 'm> Reasoner<'a, 'm> {
    /// Checks the assumptions, since all goals depend on them.
    pub fn new(theory: &'a Theory, means: Means<'m>) -> Result<Reasoner<'a, 'm>, Trouble> {
        let mut reasoner = Reasoner {
            theory,
            means,
            hypotheses: Vec::new(),
            census: Census::new(theory.signature.base),
            consistency: Consistency::Proper,
            withheld: Vec::new(),
        };
        let given = theory.statements.iter().filter(|statement| statement.role != Role::Goal);
        for statement in given.filter(|_| means.provers.is_some()) {
            let first_order: Option<Formula> = reasoner.first_order(statement);
            reasoner.hypotheses.push((statement, first_order));
        }
        reasoner.consistency = reasoner.check_assumptions()?;
        Ok(reasoner)
    }

    fn first_order(&mut self, statement: &'a Statement) -> Option<Formula> {
        if !statement.modal {
            return Some(statement.formula.clone());
        }
        let found = engine::correspond(&self.theory.signature, statement, Preference::Smallest);
        found.map(|found| found.condition()).map_err(|refusal| self.withheld.push((statement, refusal))).ok()
    }

    pub fn decide(&mut self, goal: &'a Statement) -> Result<Decision<'a>, Trouble> {
        if let Consistency::OneElement(prover) | Consistency::Contradictory(prover) = self.consistency {
            // One algebra is left to look at, and the goal needs no correspondent for that.
            let mut decision: Decision<'a> = self.attempt(&goal.formula, None, 1, self.means.timeout)?;
            if decision.cleared == 1 {
                (decision.finding, decision.verdicts) =
                    (Finding::Proved(prover), vec![(prover, Verdict::Theorem)]);
            }
            return Ok(decision);
        }
        let first_order: Option<Formula> = self.means.provers.and_then(|_| self.first_order(goal));
        let decision: Decision<'a> =
            self.attempt(&goal.formula, first_order.as_ref(), self.means.largest, self.means.timeout)?;
        if matches!(&decision.finding, Finding::Refuted(found) if found.model.algebra.size() > 1) {
            self.consistency = Consistency::Proper;
        }
        Ok(Decision { withheld: self.means.provers.is_some() && first_order.is_none(), ..decision })
    }

    fn check_assumptions(&mut self) -> Result<Consistency, Trouble> {
        if self.theory.statements.iter().all(|statement| statement.role == Role::Goal) {
            return Ok(Consistency::Proper);
        }
        let collapse = Formula::Atom(Atom::Eq(Term::trivial(Side::Right), Term::trivial(Side::Left)));
        let largest: usize = self.means.largest.max(default_size(self.theory.signature.base));
        let limit: Duration = self.means.timeout / CONSISTENCY_SHARE;
        let decision: Decision<'_> = self.attempt(&collapse, Some(&collapse), largest, limit)?;
        Ok(match decision.finding {
            Finding::Refuted(_) => Consistency::Proper,
            Finding::Unknown => Consistency::Doubtful(decision.cleared),
            Finding::Proved(prover) => match self.attempt(&Formula::Truth(false), None, 1, limit)?.cleared {
                0 => Consistency::OneElement(prover),
                _ => Consistency::Contradictory(prover),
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
    ) -> Result<Decision<'g>, Trouble>
    where
        'a: 'g,
    {
        let clock: &dyn Clock = self.means.clock;
        let start: Duration = clock.now();
        let is_over = |limit: Duration| clock.is_interrupted() || clock.now() - start >= limit;
        let question = Question::new(self.theory, goal);
        let mut search = Search::new(&question, &mut self.census);
        let (found, verdicts) = match self.means.provers.zip(first_order) {
            None => (search.run(largest, &|| is_over(limit)), Vec::new()),
            Some((provers, first_order)) => {
                match search.run(largest.min(HEAD_START.0), &|| is_over(HEAD_START.1.min(limit / 4))) {
                    Ok(Some(found)) => (Ok(Some(found)), Vec::new()),
                    mut found => {
                        let asked = Entailment {
                            theory: self.theory,
                            hypotheses: &self.hypotheses,
                            goal: first_order,
                        };
                        let left: Duration = limit.saturating_sub(clock.now() - start);
                        let verdicts = provers.race(&asked, left, &mut |proved| {
                            found = search.run(largest, &|| proved() || is_over(limit));
                            matches!(found, Ok(Some(_)))
                        })?;
                        (found, verdicts)
                    }
                }
            }
        };
        let halt: Option<Halt> = found.as_ref().err().copied();
        // A model that the evaluator has confirmed outweighs a prover's word.
        let finding: Finding<'g> = match (found, verdicts.iter().find(|(_, verdict)| verdict.is_proof())) {
            (Ok(Some(found)), _) => Finding::Refuted(Box::new(found)),
            (_, Some(&(prover, _))) => Finding::Proved(prover),
            _ => Finding::Unknown,
        };
        Ok(Decision { finding, cleared: search.cleared, halt, verdicts, withheld: false })
    }
}
