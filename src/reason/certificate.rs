//! What a proof assistant is given to check a verdict.

use super::points::Argument;
use super::points::language::Language;
use super::refutation::Refutation;
use crate::theory::{Statement, Theory};

/// Where a sentence of a proof on points comes from.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    Stated(&'a Statement),
    /// The statement's conditions on the space.
    Space(&'a Statement),
    /// The laws of De Morgan negation.
    Involution,
    /// That the goal fails.
    Denied,
    /// That the goal's axiom fails.
    DeniedAxiom,
}

impl<'a> Source<'a> {
    pub fn statement(&self) -> Option<&'a Statement> {
        if let Source::Stated(statement) | Source::Space(statement) = *self { Some(statement) } else { None }
    }
}

pub struct Certificate<'a>(std::marker::PhantomData<&'a ()>);

impl<'a> Certificate<'a> {
    pub(super) fn of_argument(
        _: &mut Language<'a>,
        _: &[Source<'a>],
        _: Option<&Argument>,
    ) -> Result<Certificate<'a>, &'static str> {
        Err("no certificate is written for it")
    }

    pub(super) fn of_model(
        _: &'a Theory,
        _: &'a Statement,
        _: &Refutation<'a>,
    ) -> Result<Certificate<'a>, &'static str> {
        Err("no certificate is written for it")
    }
}
