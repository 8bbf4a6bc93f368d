//! The Isabelle/HOL session.

mod algebra_facts;
mod audit;
mod calculation;
mod countermodel;
mod dialect;
mod goals;
mod line;
mod parameter;
mod printer;
mod project;
mod proof;
mod regrouping;
mod space;

pub(super) use dialect::Isabelle;
pub(super) use project::{base_theories, space_theories, write};
