//! Why something does, or does not, follow from norms.

use serde::Serialize;

use super::formula::{Formula, Row};
use crate::logic::{self, Name, Signature};
use crate::reason::norms::{DerivedPair, Explanation, Grounds};
use crate::report::{reasons, row};

/// A derivation by the rules of input/output logic, or the worlds that refute a claim.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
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
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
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
    /// Its rows come after `heading`.
    pub(super) fn of(signature: &Signature, heading: Option<row::Row>, explanation: &Explanation) -> Reason {
        let Explanation { claim, grounds } = explanation;
        let inference = |(step, cited): &(DerivedPair, Vec<Name>)| Inference {
            pair: Formula::of(signature, &reasons::pair(claim, step)),
            rule: step.rule.name(),
            premises: step.premises.iter().map(|premise| premise + 1).collect(),
            cites: cited.iter().map(Name::to_string).collect(),
        };
        Reason {
            claim: Formula::of(signature, &logic::Formula::Atom(claim.clone())),
            follows: !matches!(grounds, Grounds::Refuted(_)),
            rows: Row::list(signature, heading.into_iter().chain(reasons::rows(signature, explanation))),
            steps: grounds.steps().iter().map(inference).collect(),
        }
    }
}
