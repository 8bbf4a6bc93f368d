//! Reasoning on the dual space, for the distributive bases.
//!
//! The work is measured in steps and not in time, so that every run gives the same answer.

mod branch;
mod confirmation;
mod elements;
mod ground;
mod hypotheses;
mod instantiation;
mod language;
mod leads;
mod meaning;
mod provenance;
mod prover;
mod shrinking;
mod solver;
mod standard;
mod truth;

pub use confirmation::described;
pub use provenance::Provenance;
pub use prover::{Conclusion, PointProver, Progress, TURNS};
