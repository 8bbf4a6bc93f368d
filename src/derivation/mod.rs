//! A derivation: a chain of equivalent formulas, each step naming its rule and position.
//! `--steps` and the three exports are all renderings of it.

mod log;
pub mod order;
pub mod proof;
pub mod residuation;
mod rule;
pub mod translation;

use crate::logic::Formula;

pub use log::{Log, MOST_RECORDED_NODES, conjunct_path};
pub use rule::{Binding, Elimination, Law, Regrouping, Rule};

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

/// Steps at disjoint positions, taken at once.
pub struct Round<'a> {
    pub steps: Vec<&'a Step>,
    pub before: Formula,
    pub after: Formula,
}

impl Derivation {
    /// Each step with the whole formula after it.
    pub fn lines(&self) -> impl Iterator<Item = (&Step, Formula)> {
        self.steps.iter().scan(self.start.clone(), |whole, step| {
            *whole = whole.replace_at(&step.path, &step.after);
            Some((step, whole.clone()))
        })
    }

    /// The steps, each as early as the steps that it overlaps allow. Proofs then restate the
    /// whole formula once a round, and not once a step. A round that only renames bound variables
    /// is left out: to a proof assistant it changes nothing, and Isabelle's `also` rejects it.
    pub fn rounds(&self) -> Vec<Round<'_>> {
        let mut schedule: Vec<Vec<&Step>> = Vec::new();
        for step in &self.steps {
            let overlaps =
                |other: &&Step| other.path.starts_with(&step.path) || step.path.starts_with(&other.path);
            let earliest: usize =
                schedule.iter().rposition(|round| round.iter().any(overlaps)).map_or(0, |last| last + 1);
            match schedule.get_mut(earliest) {
                Some(round) => round.push(step),
                None => schedule.push(vec![step]),
            }
        }
        let mut whole: Formula = self.start.clone();
        let mut rounds: Vec<Round<'_>> = Vec::new();
        for steps in schedule {
            let before: Formula = whole.clone();
            whole = steps.iter().fold(whole, |whole, step| whole.replace_at(&step.path, &step.after));
            let logical: bool = steps.iter().all(|step| matches!(step.rule, Rule::Renaming | Rule::Logic(_)));
            if !(logical && before.is_variant_of(&whole)) {
                rounds.push(Round { steps, before, after: whole.clone() });
            }
        }
        rounds
    }
}
