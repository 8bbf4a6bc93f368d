//! Where a premise of a proof comes from.

use crate::theory::{NormsLaw, Statement};

#[derive(Clone, Copy)]
pub enum Provenance<'a> {
    Stated(&'a Statement),
    /// The statement's conditions on the space.
    Space(&'a Statement),
    /// The modal statement's first-order correspondent.
    Condition(&'a Statement),
    /// The law's conditions on the space.
    Law(&'a NormsLaw),
    /// The laws of De Morgan negation.
    Involution,
}

impl<'a> Provenance<'a> {
    /// The statement as a sentence about the algebra alone.
    pub fn of_condition(statement: &'a Statement) -> Provenance<'a> {
        if statement.modal { Provenance::Condition(statement) } else { Provenance::Stated(statement) }
    }

    /// The user's hypothesis, if it is one.
    pub fn statement(&self) -> Option<&'a Statement> {
        if let Provenance::Stated(statement)
        | Provenance::Space(statement)
        | Provenance::Condition(statement) = *self
        {
            Some(statement)
        } else {
            None
        }
    }
}
