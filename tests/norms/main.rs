//! Input/output logic: `norms`, `prove` on it, and `slanted output`.

#[path = "../common/mod.rs"]
mod common;
#[path = "../common/random.rs"]
mod random;

mod bases;
mod bounds;
mod definitions;
mod exceptions;
mod goals;
mod language;
mod output;
mod proofs;
mod regulation;
mod rio;
mod tables;
mod theorems;
