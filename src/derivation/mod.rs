//! A derivation: a chain of equivalent formulas, each step naming its rule and position.
//! `--steps` and the three exports are all renderings of it.

pub mod calculation;
mod log;
pub mod meaning;
pub mod order;
pub mod points;
pub mod proof;
pub mod residuation;
mod rule;
pub mod translation;

use crate::logic::Formula;

pub use log::{Log, MOST_RECORDED_NODES, conjunct_path};
pub use rule::{Binding, Elimination, Identity, PointRule, Regrouping, Rule, RuleName};

#[derive(Clone, Debug)]
pub struct Step {
    pub rule: Rule,
    /// The children's indices that lead from the whole formula to `before`.
    pub path: Vec<u8>,
    pub before: Formula,
    pub after: Formula,
}

#[derive(Clone, Debug)]
pub struct Derivation {
    pub start: Formula,
    pub steps: Vec<Step>,
}

impl Derivation {
    /// Each step with the whole formula after it.
    pub fn lines(&self) -> impl Iterator<Item = (&Step, Formula)> {
        self.steps.iter().scan(self.start.clone(), |whole, step| {
            *whole = whole.replace_at(&step.path, &step.after);
            Some((step, whole.clone()))
        })
    }
}
