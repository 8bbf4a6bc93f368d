//! Derivations by the rules of input/output logic, for people to read.

pub(super) mod explanation;
pub(super) mod search;
pub(super) mod step;
