//! Where a sentence of a proof on points comes from.

use crate::theory::Statement;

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
