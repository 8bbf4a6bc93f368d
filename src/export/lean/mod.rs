//! The Lean 4 project.

mod audit;
mod calculation;
mod countermodel;
mod dialect;
mod goals;
mod printer;
mod project;
mod proof;
mod regrouping;

pub(super) use dialect::Lean;
pub(super) use project::{SPACE, write};
