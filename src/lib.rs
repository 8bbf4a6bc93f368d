//! Correspondence for spd-algebras: lattices with subordination, precontact and dual precontact
//! relations. A modal axiom gives a first-order condition and a condition gives axioms; the exported
//! Isabelle/HOL, Lean 4 and TPTP theories prove the two equivalent.
//!
//! ```
//! use slanted::{Notation, Target, Theory};
//!
//! let theory = Theory::parse("axiom transitive: dia p <= dia dia p")?;
//! for statement in theory.statements() {
//!     let found = statement.correspond()?;
//!     assert_eq!(found.conditions(Notation::Ascii), ["forall p b c. p prec c & c prec b => p prec b"]);
//! }
//!
//! let folder = tempfile::tempdir()?;
//! let refusals = theory.export(&[Target::Lean], folder.path())?;
//! assert!(refusals.is_empty() && folder.path().join("lean/lakefile.toml").exists());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]

mod api;
mod backend;
mod checkers;
mod cli;
mod derivation;
mod diagnostic;
mod engine;
mod limits;
mod logic;
mod model;
mod prove;
mod source;
mod syntax;
#[cfg(test)]
mod testing;
mod theory;

pub use api::{Correspondence, Error, Statement, Theory};
pub use backend::export::Target;
pub use cli::run as run_command_line;
pub use logic::Notation;
