//! What each axiom and condition says of the dual space.

use super::Answer;
use super::correspond::Correspondent;
use crate::diagnostic::Diagnostic;
use crate::engine::Preference;
use crate::engine::dual::{self as alba, Dual};
use crate::theory::Theory;

pub struct OnSpace<'a> {
    pub algebra: Correspondent<'a>,
    pub space: Result<Dual, Diagnostic>,
}

pub fn dual(theory: &Theory, steps: bool) -> Answer<'_, OnSpace<'_>> {
    let (mut answer, signature) = (Answer::new(theory), &theory.signature);
    for statement in theory.rules() {
        let algebra: Correspondent<'_> = match alba::check_language(signature, statement) {
            Ok(()) => {
                Correspondent::of(signature, statement, Preference::Inductive, steps).explained(signature)
            }
            Err(refusal) => Correspondent::refused(statement, refusal),
        };
        let space: Result<Dual, Diagnostic> = match &algebra.found {
            Ok(found) => {
                answer.note(Ok(&found.warning));
                alba::dual(signature, statement, &found.axioms, steps)
            }
            // ALBA's own reason, if it has one, says more about the space.
            Err(refusal) if statement.modal => {
                alba::dual(signature, statement, std::slice::from_ref(&statement.formula), false)
                    .and(Err(refusal.clone()))
            }
            Err(refusal) => Err(refusal.clone()),
        };
        answer.note(space.as_ref().map(|space| &space.warning));
        answer.items.push(OnSpace { algebra, space });
    }
    answer
}
