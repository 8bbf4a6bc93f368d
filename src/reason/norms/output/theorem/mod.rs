//! A proof of all that `output` has said of a case. What follows gets its derivation, and what does not gets worlds.

mod justifier;
mod line;
mod worlds;

pub use justifier::{CaseTheorem, Claims, justify};
pub use line::{CaseLine, CasePremise, Datum};
