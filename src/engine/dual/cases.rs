//! ALBA's preprocessing: the skeleton is distributed over its joins, and the inequality split at them.
//!
//! Only a join above a critical occurrence is split. Some splitting must stay exponential unless P = NP:
//! without relations the question is coNP-hard, while a sentence is quickly checked on a space of one point.

use super::bounds::{Budget, MOST_CASES, Overflow};
use super::critical::Critical;
use super::sequent::Sequent;
use crate::logic::{Base, Inequality, Side, Term};

/// Sequents whose conjunction is `sequent`. Its premises stay whole.
pub fn cases(
    base: Base,
    sequent: &Sequent,
    critical: &mut Critical,
    budget: Budget,
) -> Result<Vec<Sequent>, Overflow> {
    let mut splitter = Splitter { base, critical };
    let sides = sequent
        .conclusions
        .iter()
        .flat_map(|conclusion| Side::BOTH.map(|side| (conclusion.side(side), side)));
    match sides.fold(1, |count: usize, (term, side)| count.saturating_mul(splitter.count(term, side))) {
        count if count > MOST_CASES => return Err(Overflow::Cases),
        count if count * (sequent.premises.len() + sequent.conclusions.len()) > budget.0 => {
            return Err(Overflow::Nodes);
        }
        _ => {}
    }
    let mut cases: Vec<Sequent> = vec![sequent.clone()];
    for (index, conclusion) in sequent.conclusions.iter().enumerate() {
        let [lefts, rights] = Side::BOTH.map(|side| splitter.parts(conclusion.side(side), side));
        if lefts.len() * rights.len() == 1 {
            continue;
        }
        for case in std::mem::take(&mut cases) {
            for (left, right) in lefts.iter().flat_map(|left| rights.iter().map(move |right| (left, right))) {
                let mut case: Sequent = case.clone();
                case.conclusions[index] = Inequality { left: left.clone(), right: right.clone() };
                cases.push(case);
            }
        }
    }
    Ok(cases)
}

struct Splitter<'a> {
    base: Base,
    critical: &'a mut Critical,
}

impl Splitter<'_> {
    fn stays_whole(&mut self, term: &Term, sign: Side) -> bool {
        !term.connective().is_some_and(|connective| self.base.is_skeleton(connective, sign))
            || !self.critical.occurs_in(term, sign)
    }

    fn count(&mut self, term: &Term, sign: Side) -> usize {
        if self.stays_whole(term, sign) {
            return 1;
        }
        let counts = term.args().iter().enumerate().map(|(i, arg)| self.count(arg, term.side_of(i, sign)));
        match term.connective() == Some(sign.splitter()) {
            true => counts.fold(0, usize::saturating_add),
            false => counts.fold(1, usize::saturating_mul),
        }
    }

    /// Terms whose join (left) or meet (right) is `term`.
    fn parts(&mut self, term: &Term, sign: Side) -> Vec<Term> {
        if self.stays_whole(term, sign) {
            return vec![term.clone()];
        }
        if term.connective() == Some(sign.splitter()) {
            return term.args().iter().flat_map(|arg| self.parts(arg, sign)).collect();
        }
        let mut parts: Vec<Term> = vec![term.clone()];
        for (place, arg) in term.args().iter().enumerate() {
            let choices: Vec<Term> = self.parts(arg, term.side_of(place, sign));
            if choices.len() > 1 {
                let with_each = |part: Term| choices.iter().map(move |new| part.with_arg(place, new.clone()));
                parts = parts.into_iter().flat_map(with_each).collect();
            }
        }
        parts
    }
}
