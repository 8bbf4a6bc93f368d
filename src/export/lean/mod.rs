//! The Lean 4 project.

mod algebra_facts;
mod audit;
mod calculation;
mod countermodel;
mod dialect;
mod goals;
mod line;
mod printer;
mod project;
mod proof;
mod regrouping;

pub(super) use dialect::Lean;
pub(super) use project::{SPACE, write};
