//! The steps of a run of ALBA, kept for display.

use super::bounds::Budget;
use super::sequent::Sequent;
use crate::logic::{Atom, Formula, Name, Side, Term};

/// How one inequality or rule was solved.
#[derive(Clone, Debug)]
pub struct Run {
    pub sequent: Sequent,
    /// Each variable with the sign that is solved for, in the order of elimination. Left is the paper's 1.
    pub order_type: Vec<(Name, Side)>,
    /// The dependency order is their transitive closure.
    pub dependencies: Vec<(Name, Name)>,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub rule: &'static str,
    /// The whole case after the step, in the extended language or the space's.
    pub formula: Formula,
}

pub struct Trace {
    pub steps: Vec<Step>,
    /// The nodes that may still be shown.
    pub room: Budget,
}

impl Trace {
    pub fn silent() -> Trace {
        Trace { steps: Vec::new(), room: Budget(0) }
    }

    pub fn step(&mut self, rule: &'static str, after: impl FnOnce() -> Formula) {
        if self.room.is_spent() {
            return;
        }
        let formula: Formula = after();
        let repeats: bool = self.steps.last().is_some_and(|last| last.formula == formula);
        if !repeats && self.room.spend(formula.atoms().flat_map(Atom::terms).map(Term::size).sum()) {
            self.steps.push(Step { rule, formula });
        }
    }
}
