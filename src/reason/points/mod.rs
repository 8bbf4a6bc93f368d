//! Reasoning on the dual space, for the distributive bases.
//!
//! The work is measured in steps and not in time, so that every run gives the same answer.

mod branch;
mod confirmation;
mod elements;
pub mod ground;
mod hypotheses;
mod instantiation;
pub mod language;
mod meaning;
mod provenance;
mod prover;
mod shrinking;
mod solver;
mod standard;
pub mod tableau;
mod truth;

pub use confirmation::described;
pub use instantiation::{ClosedTableau, LONGEST_TABLEAU};
pub use provenance::Provenance;
pub use prover::{Conclusion, PointProver, TURNS};
