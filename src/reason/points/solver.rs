//! The rules as a SAT problem, and a solution as a branch.

use super::ground::{FactId, GroundRule};
use crate::reason::budget::Budget;
use crate::reason::sat::{Lit, Sat};

pub struct RuleSolver<'s> {
    sat: Sat<'s>,
    /// By the number of the fact.
    literals: Vec<Option<Lit>>,
    clause: Vec<Lit>,
}

impl<'s> RuleSolver<'s> {
    pub fn new(budget: Budget<'s>) -> RuleSolver<'s> {
        RuleSolver { sat: Sat::new(budget), literals: Vec::new(), clause: Vec::new() }
    }

    fn literal(&mut self, fact: FactId) -> Lit {
        if self.literals.len() <= fact as usize {
            self.literals.resize(fact as usize + 1, None);
        }
        *self.literals[fact as usize].get_or_insert_with(|| self.sat.fresh())
    }

    /// The rule counts only while `switch`, if there is one, is assumed.
    pub fn add(&mut self, rule: &GroundRule, switch: Option<FactId>) {
        let mut clause = std::mem::take(&mut self.clause);
        clause.extend(rule.premises.iter().chain(&switch).map(|&fact| !self.literal(fact)));
        clause.extend(rule.conclusions.iter().map(|&fact| self.literal(fact)));
        self.sat.add(clause.drain(..));
        self.clause = clause;
    }

    /// `Ok` if the facts can hold together, and otherwise some of them that cannot. `None` if the budget is spent.
    pub fn solve(&mut self, assumed: &[FactId]) -> Option<Result<(), Vec<FactId>>> {
        let literals: Vec<Lit> = assumed.iter().map(|&fact| self.literal(fact)).collect();
        if self.sat.solve(&literals).ok()? {
            return Some(Ok(()));
        }
        let blamed = assumed.iter().zip(literals).filter(|&(_, literal)| self.sat.is_blamed(literal));
        Some(Err(blamed.map(|(&fact, _)| fact).collect()))
    }

    pub fn is_true(&self, fact: FactId) -> bool {
        self.literals[fact as usize].is_some_and(|literal| self.sat.is_true(literal))
    }
}

/// The facts that the rules give from `roots`, in that order. `pick` says which of a rule's conclusions are taken,
/// given those so far.
pub fn reach(
    rules: &[GroundRule],
    facts: usize,
    roots: &[FactId],
    mut pick: impl FnMut(usize, &[bool], &mut Vec<FactId>),
) -> Vec<FactId> {
    const END: u32 = u32::MAX;
    // Linked lists of the rules that have each fact as a premise.
    let (mut first, mut links): (Vec<u32>, Vec<(u32, u32)>) = (vec![END; facts], Vec::new());
    for (index, rule) in rules.iter().enumerate().rev() {
        for &premise in &rule.premises {
            links.push((index as u32, std::mem::replace(&mut first[premise as usize], links.len() as u32)));
        }
    }
    let mut missing: Vec<u32> = rules.iter().map(|rule| rule.premises.len() as u32).collect();
    let (mut holds, mut order, mut new): (Vec<bool>, Vec<FactId>, Vec<FactId>) =
        (vec![false; facts], Vec::new(), roots.to_vec());
    // Choices wait for all that is forced, so that they add little.
    let (mut next, mut choices): (usize, std::collections::VecDeque<usize>) = Default::default();
    loop {
        order.extend(new.drain(..).filter(|&fact| !std::mem::replace(&mut holds[fact as usize], true)));
        if let Some(&fact) = order.get(next) {
            let mut link = first[fact as usize];
            while link != END {
                let rule = links[link as usize].0 as usize;
                missing[rule] -= 1;
                match (missing[rule], rules[rule].conclusions.len()) {
                    (0, 0 | 1) => pick(rule, &holds, &mut new),
                    (0, _) => choices.push_back(rule),
                    _ => {}
                }
                link = links[link as usize].1;
            }
            next += 1;
        } else if let Some(rule) = choices.pop_front() {
            pick(rule, &holds, &mut new);
        } else {
            return order;
        }
    }
}
