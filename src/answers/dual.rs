//! What each axiom and condition says of the dual space.

use super::Answer;
use super::correspond::Correspondent;
use crate::diagnostic::Diagnostic;
use crate::engine::Preference;
use crate::engine::dual::{self as alba, Dual};
use crate::logic::Signature;
use crate::theory::{Statement, Theory};

pub struct OnSpace<'a> {
    pub algebra: Correspondent<'a>,
    pub space: Result<Dual, Diagnostic>,
}

impl<'a> OnSpace<'a> {
    pub fn of(signature: &Signature, statement: &'a Statement, steps: bool) -> OnSpace<'a> {
        let algebra: Correspondent<'_> = match alba::check_language(signature, statement) {
            Ok(()) => {
                Correspondent::of(signature, statement, Preference::Inductive, steps).explained(signature)
            }
            Err(refusal) => Correspondent::new(statement, Err(refusal)),
        };
        let space: Result<Dual, Diagnostic> = match &algebra.found {
            Ok(found) => alba::dual(signature, statement, &found.axioms, steps),
            // ALBA's own reason, if it has one, says more about the space.
            Err(refusal) if statement.modal => {
                alba::dual(signature, statement, std::slice::from_ref(&statement.formula), false)
                    .and(Err(refusal.clone()))
            }
            Err(refusal) => Err(refusal.clone()),
        };
        OnSpace { algebra, space }
    }
}

pub fn dual(theory: &Theory, steps: bool) -> Answer<'_, OnSpace<'_>> {
    let mut answer = Answer::new(theory);
    for statement in theory.rules() {
        let item = OnSpace::of(&theory.signature, statement, steps);
        item.algebra.found.iter().for_each(|found| answer.note(Ok(&found.warning)));
        answer.note(item.space.as_ref().map(|space| &space.warning));
        answer.items.push(item);
    }
    answer
}
