//! A proof of a goal that the checker has accepted.

use rustc_hash::FxHashSet;

use super::Provenance;
use crate::derivation::proof::{Fact, KernelInference, Label, Proof, ProofError, check, premise_label};
use crate::logic::{Formula, Name, Signature};
use crate::theory::Statement;

#[derive(Debug, thiserror::Error)]
#[error("internal fault, please report it with your file: the proof of `{goal}` is wrong: {error}")]
pub struct UnsoundProof {
    goal: Name,
    error: ProofError,
}

#[derive(Clone)]
pub struct Premise<'a> {
    pub source: Provenance<'a>,
    pub label: Label,
    pub formula: Formula,
}

/// Its fields are private, so that none is made without the checker.
#[derive(Clone)]
pub struct Demonstration<'a> {
    premises: Vec<Premise<'a>>,
    proof: Proof,
    is_of_axiom: bool,
}

impl<'a> Demonstration<'a> {
    /// The proof is of the goal, or of the `axiom` that corresponds to it. It cites each premise by the
    /// [label](premise_label) of its place.
    pub fn checked(
        signature: &Signature,
        goal: &Statement,
        premises: impl Iterator<Item = (Provenance<'a>, Formula)>,
        axiom: Option<Formula>,
        proof: Proof,
    ) -> Result<Demonstration<'a>, UnsoundProof> {
        let cited: FxHashSet<Label> = proof.citations().map(|citation| citation.0).collect();
        let premise = |(place, (source, formula))| Premise { source, label: premise_label(place), formula };
        let mut premises: Vec<Premise<'a>> =
            premises.enumerate().map(premise).filter(|it| cited.contains(&it.label)).collect();
        // The user's come first. They are members of one list, so this is the order of the file.
        premises.sort_by_key(|it| {
            it.source.statement().map_or(usize::MAX, |given| std::ptr::from_ref(given).addr())
        });
        let given = premises.iter().map(|premise| (premise.label, &premise.formula));
        check(signature, given, &proof, axiom.as_ref().unwrap_or(&goal.formula))
            .map_err(|error| UnsoundProof { goal: goal.name.clone(), error })?;
        Ok(Demonstration { premises, proof, is_of_axiom: axiom.is_some() })
    }

    pub fn premises(&self) -> &[Premise<'a>] {
        &self.premises
    }

    pub fn proof(&self) -> &Proof {
        &self.proof
    }

    /// Whether it proves the axiom that corresponds to the goal.
    pub fn is_of_axiom(&self) -> bool {
        self.is_of_axiom
    }

    /// Those of the user's that it needs.
    pub fn hypotheses(&self) -> Vec<&'a Statement> {
        self.premises.iter().filter_map(|premise| premise.source.statement()).collect()
    }

    /// Whether it rests on the rules of input/output logic or of Boolean algebra.
    pub fn is_by_norms(&self) -> bool {
        self.proof.nodes().any(|node| matches!(node.inference(), KernelInference::Fact(Fact::OfNorms(_), _)))
    }

    pub fn is_on_points(&self) -> bool {
        self.premises.iter().any(|premise| premise.formula.binds_points()) || self.proof.is_on_points()
    }
}
