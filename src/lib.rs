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
//!
#![doc = include_str!("../docs/library.md")]
#![warn(missing_docs)]
// The public types do not reach all of the core; the command line does.
#![cfg_attr(not(feature = "host"), allow(dead_code, unused_imports))]

mod answers;
mod api;
#[cfg(feature = "host")]
mod cli;
mod derivation;
mod diagnostic;
mod engine;
mod export;
#[cfg(feature = "host")]
mod host;
mod limits;
mod logic;
mod model;
mod reason;
mod report;
mod source;
mod syntax;
mod templates;
#[cfg(test)]
mod testing;
mod theory;

pub use api::*;
#[cfg(feature = "host")]
pub use cli::run as run_command_line;
pub use diagnostic::Severity;
pub use export::{Lack, Target};
pub use logic::Notation;
