//! The proof that a quantifier may range over the negations of the elements instead.

use super::inequality;
use super::kernel::{LogicRule, Proof, ProofError, Proved};
use super::matching::{embedded, instantiate};
use super::prover::ProofBuilder;
use crate::logic::{Connective, Formula, Inequality, Junctor, Negation, Quantifier, Side, Term};

impl ProofBuilder<'_> {
    /// From `given`, `goal`: the same with `x` and `~x` exchanged under its first quantifier.
    pub(super) fn involution(&mut self, given: Proof, goal: &Formula) -> Proved {
        let Formula::Bind(quantifier, variable, body) = goal else {
            return Err(ProofError("a quantifier was expected"));
        };
        let negation = |term: Term| Term::apply(Connective::Neg(Negation::Involutive), [term]);
        let negated = negation(Term::var(variable));
        let mut leaves: Vec<Proof> = Vec::new();
        for side in Side::BOTH {
            let once = self.towards_embedded(side, &negated)?;
            let twice = Inequality::oriented(side, negation(embedded(&negated)), Term::var(variable));
            leaves.push(self.residuation(once.inequality()?, &twice)?.rewrite(once.clone())?);
            leaves.push(once);
        }
        match quantifier {
            Quantifier::Forall => {
                self.fix(variable, |prover| prover.congruent(given.instance(&negated)?, body, &leaves))
            }
            Quantifier::Exists => {
                let known = self.obtain(given, 1)?;
                self.congruent(known, &instantiate(body, variable, &negated), &leaves)?
                    .witnessing(goal, &negated)
            }
        }
    }

    /// From `given`, a `goal` of its shape whose terms differ only where `leaves` show them equal.
    fn congruent(&mut self, given: Proof, goal: &Formula, leaves: &[Proof]) -> Proved {
        let known = given.conclusion().clone();
        match goal {
            _ if known == *goal => Ok(given),
            Formula::Not(_) => self.by_contradiction(goal, |prover, denied| {
                let inner = prover.congruent(denied, known.at(&[0]), leaves)?;
                Ok(Proof::by_logic(LogicRule::Contradiction, [given, inner], Formula::Truth(false)))
            }),
            Formula::Binary(Junctor::And, a, b) => {
                let (first, second) = self.have(given).conjuncts()?;
                Ok(Proof::conjunction(self.congruent(first, a, leaves)?, self.congruent(second, b, leaves)?))
            }
            Formula::Binary(Junctor::Or, ..) => {
                let mut case = |index: u8, rule: LogicRule| {
                    self.assume(known.at(&[index]), |prover, part| {
                        Ok(Proof::by_logic(
                            rule,
                            [prover.congruent(part, goal.at(&[index]), leaves)?],
                            goal.clone(),
                        ))
                    })
                };
                given.cases([case(0, LogicRule::OrFirst)?, case(1, LogicRule::OrSecond)?])
            }
            Formula::Binary(Junctor::Implies, a, b) => self.assume(a, |prover, premise| {
                let premise = prover.congruent(premise, known.at(&[0]), leaves)?;
                prover.congruent(given.modus_ponens(premise)?, b, leaves)
            }),
            Formula::Bind(Quantifier::Forall, variable, body) => self.fix(variable, |prover| {
                prover.congruent(given.instance(&Term::var(variable))?, body, leaves)
            }),
            Formula::Bind(Quantifier::Exists, variable, body) => {
                let known = self.obtain(given, 1)?;
                self.congruent(known, body, leaves)?.witnessing(goal, &Term::var(variable))
            }
            _ => self.weaken(&given, inequality(goal)?, leaves),
        }
    }
}
