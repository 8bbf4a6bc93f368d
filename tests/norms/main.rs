//! Input/output logic: `norms`, `prove` on it, and `slanted output`.

#[path = "../common/mod.rs"]
mod common;

mod bounds;
mod definitions;
mod goals;
mod language;
mod output;
mod proofs;
mod tables;
