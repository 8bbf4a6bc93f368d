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
mod prover;
mod solver;
mod source;
mod standard;
pub mod tableau;
mod truth;

pub use confirmation::described;
pub use instantiation::{ClosedTableau, LONGEST_TABLEAU};
pub use prover::{Conclusion, PointProver, TURNS};
pub use source::Source;
