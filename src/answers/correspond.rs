//! Each axiom's condition, and each condition's axioms.

use super::Answer;
use crate::derivation::Derivation;
use crate::diagnostic::Diagnostic;
use crate::engine::{self, Correspondence, Preference};
use crate::logic::Signature;
use crate::theory::{Statement, Theory};

pub struct Correspondent<'a> {
    pub statement: &'a Statement,
    pub found: Result<Correspondence, Diagnostic>,
    /// If steps were asked for.
    pub derivation: Option<Derivation>,
}

impl<'a> Correspondent<'a> {
    pub fn of(
        signature: &Signature,
        statement: &'a Statement,
        preference: Preference,
        steps: bool,
    ) -> Correspondent<'a> {
        let (found, derivation) = match steps.then(|| engine::derive(signature, statement, preference)) {
            None => (engine::correspond(signature, statement, preference), None),
            Some(Ok((found, derivation))) => (Ok(found), Some(derivation)),
            Some(Err(refusal)) => (Err(refusal), None),
        };
        Correspondent { statement, found, derivation }
    }
}

pub fn correspond(theory: &Theory, steps: bool) -> Answer<'_, Correspondent<'_>> {
    let mut answer = Answer::new(theory);
    for statement in theory.rules() {
        let item = Correspondent::of(&theory.signature, statement, Preference::Smallest, steps);
        answer.note(item.found.as_ref().map(|found| &found.warning));
        answer.items.push(item);
    }
    answer
}
