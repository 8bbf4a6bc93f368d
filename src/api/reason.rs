//! Why something does, or does not, follow from norms.

use serde::Serialize;

use super::formula::{Formula, Row, Views};
use crate::report::reasons;

/// A derivation by the rules of input/output logic, or the worlds that refute a claim.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Reason {
    /// What is derived or refuted.
    pub claim: Formula,
    /// Whether it is derived.
    pub follows: bool,
    /// All but the steps, in words, as `--steps` prints it.
    pub rows: Vec<Row>,
    /// The derivation, unless it is too long or needs no rule.
    pub steps: Vec<Inference>,
}

/// A line of a [`Reason`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Inference {
    /// What it concludes.
    pub pair: Formula,
    /// Such as `SI` or `CT`.
    pub rule: &'static str,
    /// Earlier lines, from 1.
    pub premises: Vec<usize>,
    /// The names of the norm or the facts that it uses.
    pub cites: Vec<String>,
}

impl Reason {
    pub(super) fn list(views: &Views<Vec<reasons::Reason>>) -> Vec<Reason> {
        views.each(|reasons| reasons).map(|reason| Reason::of(&reason)).collect()
    }

    fn of(reason: &Views<&reasons::Reason>) -> Reason {
        let steps = reason.each(|reason| &reason.steps).map(|line| Inference {
            pair: line.formula(|line| &line.pair),
            rule: line.unicode().rule,
            premises: line.unicode().premises.clone(),
            cites: line.unicode().cites.clone(),
        });
        Reason {
            claim: reason.formula(|reason| &reason.claim),
            follows: reason.unicode().follows,
            rows: reason.each(|reason| &reason.rows).map(|row| Row::of(&row)).collect(),
            steps: steps.collect(),
        }
    }
}
