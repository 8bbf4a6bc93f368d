//! ALBA's preprocessing: the skeleton is distributed over its joins, and the inequality split at them.
//!
//! Only a join above a critical occurrence is split. Some splitting must stay exponential unless P = NP:
//! without relations the question is coNP-hard, while a sentence is quickly checked on a space of one point.

use super::bounds::{MOST_CASES, Overflow, Quota};
use super::critical::Critical;
use super::sequent::Sequent;
use crate::derivation::{Log, Rule};
use crate::logic::{Base, Formula, Inequality, Position, Side, Term};

/// Sequents whose conjunction is `sequent`. Its premises stay whole.
pub fn cases(
    base: Base,
    sequent: &Sequent,
    critical: &mut Critical,
    budget: Quota,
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
    let mut cases = vec![sequent.clone()];
    for (index, conclusion) in sequent.conclusions.iter().enumerate() {
        let [lefts, rights] = Side::BOTH.map(|side| splitter.parts(conclusion.side(side), side));
        if lefts.len() * rights.len() == 1 {
            continue;
        }
        for case in std::mem::take(&mut cases) {
            for (left, right) in lefts.iter().flat_map(|left| rights.iter().map(move |right| (left, right))) {
                let mut case = case.clone();
                case.conclusions[index] = Inequality { left: left.clone(), right: right.clone() };
                cases.push(case);
            }
        }
    }
    Ok(cases)
}

/// Takes `conclusion` to the conjunction of its cases, one join at a time, until `log` has `room` nodes.
pub fn split(base: Base, conclusion: &Inequality, critical: &mut Critical, log: &mut Log, room: usize) {
    let mut splitter = Splitter { base, critical };
    let first =
        |side: Side| splitter.first_join(conclusion.side(side), side).map(|path| Position { side, path });
    let Some(mut position) = Side::BOTH.into_iter().find_map(first).filter(|_| log.weight() <= room) else {
        return;
    };
    position.path.reverse();
    let halves =
        [0, 1].map(|place| conclusion.replace_at(&position, conclusion.at(&position).args()[place].clone()));
    log.step(|| (Rule::Splitting(position), Formula::all(halves.iter().map(Inequality::formula))));
    for (index, half) in (0..).zip(&halves) {
        log.within(|| vec![index], |log| split(base, half, critical, log, room));
    }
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

    /// The path, reversed, to the outermost and leftmost join that is split.
    fn first_join(&mut self, term: &Term, sign: Side) -> Option<Vec<u8>> {
        if self.stays_whole(term, sign) {
            return None;
        }
        if term.connective() == Some(sign.splitter()) {
            return Some(Vec::new());
        }
        term.args().iter().enumerate().find_map(|(place, arg)| {
            let mut path = self.first_join(arg, term.side_of(place, sign))?;
            path.push(place as u8);
            Some(path)
        })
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
        let mut parts = vec![term.clone()];
        for (place, arg) in term.args().iter().enumerate() {
            let choices = self.parts(arg, term.side_of(place, sign));
            if choices.len() > 1 {
                let with_each = |part: Term| choices.iter().map(move |new| part.with_arg(place, new.clone()));
                parts = parts.into_iter().flat_map(with_each).collect();
            }
        }
        parts
    }
}
