//! What a proof assistant is given to check a verdict. The exports print these, and never search.

mod demonstration;
mod frame;
mod line;
mod obstacle;
mod refutation;

use super::countermodel::Countermodel;
use crate::derivation::proof::Proof;
use crate::logic::Signature;
use crate::theory::Statement;

pub use super::points::Provenance;
pub use demonstration::{Demonstration, Premise, UnsoundProof};
pub use frame::{OnPoints, PointList, PointOrder};
pub use line::{LineEvidence, LineLaw, LineLemma, LineModel};
pub use obstacle::Obstacle;
pub use refutation::{Effort, MOST_LATTICE_ELEMENTS, Refutation, Structure};

/// A new kind needs an arm in `export/plan/mod.rs`.
pub enum Certificate<'a> {
    /// For `NAME_proved`.
    Proof(Demonstration<'a>),
    /// For `NAME_refuted`.
    Model(Box<Refutation<'a>>),
}

/// A certificate, or why there is none.
pub type Certified<'a> = Result<Certificate<'a>, Obstacle>;

impl<'a> Certificate<'a> {
    pub(super) fn of_model(
        signature: &Signature,
        goal: &Statement,
        found: &Countermodel<'a>,
    ) -> Certified<'a> {
        Ok(Certificate::Model(Box::new(Refutation::of(signature, goal, found)?)))
    }

    pub fn demonstration(&self) -> Option<&Demonstration<'a>> {
        if let Certificate::Proof(proof) = self { Some(proof) } else { None }
    }

    /// Its proofs, which a refutation has if it is on a line.
    pub fn proofs(&self) -> impl Iterator<Item = &Proof> {
        let lemmas = self.refutation().and_then(Refutation::line).into_iter().flat_map(LineModel::lemmas);
        self.demonstration().map(Demonstration::proof).into_iter().chain(lemmas.map(|lemma| &lemma.proof))
    }

    pub fn refutation(&self) -> Option<&Refutation<'a>> {
        if let Certificate::Model(refutation) = self { Some(refutation) } else { None }
    }
}
