//! The rules as a SAT problem, and a solution as a branch.

use std::cell::Cell;

use batsat::{Callbacks, Lit, Solver, SolverInterface, SolverOpts, lbool};

use super::ground::{FactId, Rule};
use super::truth::spend;
use crate::reason::Stop;

/// What the solver is charged each time that it asks whether to go on, which is once for each decision.
const STEPS_FOR_A_DECISION: usize = 1;

struct Watch<'s>(&'s Cell<usize>, Stop<'s>);

impl Callbacks for Watch<'_> {
    fn stop(&self) -> bool {
        // The solver takes one yes for a restart, and ends only if it hears it again.
        if self.0.get().is_multiple_of(1024) && self.1() {
            self.0.set(0);
        }
        !spend(self.0, STEPS_FOR_A_DECISION)
    }
}

pub struct Sat<'s> {
    solver: Solver<Watch<'s>>,
    /// By the number of the fact.
    literals: Vec<Option<Lit>>,
    clause: Vec<Lit>,
}

impl<'s> Sat<'s> {
    pub fn new(fuel: &'s Cell<usize>, stop: Stop<'s>) -> Sat<'s> {
        Sat {
            solver: Solver::new(SolverOpts::default(), Watch(fuel, stop)),
            literals: Vec::new(),
            clause: Vec::new(),
        }
    }

    fn literal(&mut self, fact: FactId) -> Lit {
        if self.literals.len() <= fact as usize {
            self.literals.resize(fact as usize + 1, None);
        }
        *self.literals[fact as usize].get_or_insert_with(|| Lit::new(self.solver.new_var_default(), true))
    }

    /// The rule counts only while `switch`, if there is one, is assumed.
    pub fn add(&mut self, rule: &Rule, switch: Option<FactId>) {
        let mut clause: Vec<Lit> = std::mem::take(&mut self.clause);
        clause.clear();
        clause.extend(rule.premises.iter().chain(&switch).map(|&fact| !self.literal(fact)));
        clause.extend(rule.conclusions.iter().map(|&fact| self.literal(fact)));
        self.solver.add_clause_reuse(&mut clause);
        self.clause = clause;
    }

    /// `Ok` if the facts can hold together, and otherwise some of them that cannot. `None` if the work was ended.
    pub fn solve(&mut self, assumed: &[FactId]) -> Option<Result<(), Vec<FactId>>> {
        let literals: Vec<Lit> = assumed.iter().map(|&fact| self.literal(fact)).collect();
        let answer: lbool = self.solver.solve_limited(&literals);
        let is_needed = |&(_, literal): &(&FactId, &Lit)| self.solver.unsat_core_contains_var(literal.var());
        (answer != lbool::UNDEF).then(|| match answer == lbool::TRUE {
            true => Ok(()),
            false => Err(assumed.iter().zip(&literals).filter(is_needed).map(|(&fact, _)| fact).collect()),
        })
    }

    pub fn is_true(&self, fact: FactId) -> bool {
        self.literals[fact as usize].is_some_and(|literal| self.solver.value_lit(literal) == lbool::TRUE)
    }
}

/// The facts that the rules give from `roots`, in that order. `pick` says which of a rule's conclusions are taken,
/// given those so far.
pub fn reach(
    rules: &[Rule],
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
            let mut link: u32 = first[fact as usize];
            while link != END {
                let rule: usize = links[link as usize].0 as usize;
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
