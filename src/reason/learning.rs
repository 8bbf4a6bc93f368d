//! The clauses that a SAT solver learns as it refutes some formulas, as formulas.

use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::sat::{Lit, Sat};
use crate::derivation::proof::{both_ways, said};
use crate::logic::{Formula, Junctor, Signature};

struct Learner<'l> {
    signature: &'l Signature,
    sat: Sat<'l>,
    literals: FxHashMap<Formula, Lit>,
    /// A formula that each literal stands for.
    meanings: FxHashMap<Lit, Formula>,
}

/// Each follows by propagation from the `given` formulas and the earlier ones, and so does a contradiction from all.
pub fn learnt(signature: &Signature, given: &[Formula], budget: Budget<'_>) -> Option<Vec<Formula>> {
    let (literals, meanings) = Default::default();
    let mut learner = Learner { signature, sat: Sat::new(budget), literals, meanings };
    for formula in given {
        let mut clause = Vec::new();
        learner.alternatives(formula, &mut clause);
        learner.sat.add(clause);
    }
    let clauses = learner.sat.refute()?;
    let meaning = |literal: &Lit| match learner.meanings.get(literal) {
        Some(formula) => formula.clone(),
        None => learner.meanings[&!*literal].clone().negated(),
    };
    Some(clauses.iter().map(|clause| Formula::any(clause.iter().map(meaning))).collect())
}

impl Learner<'_> {
    fn alternatives(&mut self, formula: &Formula, clause: &mut Vec<Lit>) {
        match formula {
            Formula::Binary(Junctor::Or, a, b) => {
                [a, b].into_iter().for_each(|part| self.alternatives(part, clause))
            }
            Formula::Binary(Junctor::Implies, a, b) => {
                clause.push(!self.literal(a));
                self.alternatives(b, clause);
            }
            _ => clause.push(self.literal(formula)),
        }
    }

    fn literal(&mut self, formula: &Formula) -> Lit {
        if let Formula::Not(inner) = formula {
            return !self.literal(inner);
        }
        if let Some(&known) = self.literals.get(formula) {
            return known;
        }
        let literal = match formula {
            Formula::Truth(true) => self.sat.truth(),
            Formula::Truth(false) => !self.sat.truth(),
            Formula::Atom(atom) if let Some(said) = said(self.signature, atom) => self.literal(&said),
            Formula::Binary(Junctor::Iff, a, b) => self.literal(&both_ways(a, b)),
            Formula::Binary(junctor, a, b) => match (junctor, [a, b].map(|part| self.literal(part))) {
                (Junctor::And, [first, _]) if self.is_plain(b) => first,
                (Junctor::And, parts) => self.sat.and(&parts),
                (Junctor::Or, parts) => self.sat.or(&parts),
                (_, [a, b]) => self.sat.or(&[!a, b]),
            },
            _ => self.sat.fresh(),
        };
        self.literals.insert(formula.clone(), literal);
        // An equation is plainer than its halves.
        if matches!(formula, Formula::Atom(_)) || !self.meanings.contains_key(&literal) {
            self.meanings.insert(literal, formula.clone());
        }
        literal
    }

    /// Whether it is an inequality that a bound makes true.
    fn is_plain(&self, formula: &Formula) -> bool {
        matches!(formula, Formula::Atom(atom) if said(self.signature, atom) == Some(Formula::Truth(true)))
    }
}
