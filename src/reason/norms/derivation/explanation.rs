//! Why an atom follows or fails, for people.

use super::step::{DerivedPair, NormsRule};
use crate::logic::{Atom, Name};
use crate::reason::norms::pair::Counter;

#[derive(Clone)]
pub struct Explanation {
    /// A norm, an inequality or an equation.
    pub claim: Atom,
    pub grounds: Grounds,
}

#[derive(Clone)]
pub enum Grounds {
    /// Each step with the names of the norm or the facts that it cites.
    Derived(Vec<(DerivedPair, Vec<Name>)>),
    /// It follows from these norms, and its derivation would pass a bound.
    TooLong(Vec<Name>),
    /// An inequality or an equation follows from these facts.
    Entailed(Vec<Name>),
    /// For an inequality or an equation, the output world alone counts.
    Refuted(Counter),
}

impl Grounds {
    /// Those of its derivation, each with the names that it cites.
    pub fn steps(&self) -> &[(DerivedPair, Vec<Name>)] {
        if let Grounds::Derived(steps) = self { steps } else { &[] }
    }

    pub fn derived(
        steps: &[DerivedPair],
        norm: impl Fn(usize) -> Name,
        fact: impl Fn(usize) -> Name,
    ) -> Grounds {
        let named = |step: &DerivedPair| {
            let mut names: Vec<Name> = match step.rule {
                NormsRule::Norm(number) => vec![norm(number)],
                _ => step.facts.iter().map(|&number| fact(number)).collect(),
            };
            names.dedup();
            (step.clone(), names)
        };
        Grounds::Derived(steps.iter().map(named).collect())
    }
}
