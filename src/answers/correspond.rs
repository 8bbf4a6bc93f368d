//! Each axiom's condition, and each condition's axioms.

use super::Answer;
use crate::derivation::Derivation;
use crate::diagnostic::Diagnostic;
use crate::engine::{self, Correspondence, Preference};
use crate::logic::{Formula, Signature};
use crate::theory::{Statement, Theory};

pub struct Correspondent<'a> {
    pub statement: &'a Statement,
    pub found: Result<Correspondence, Diagnostic>,
    /// If steps were asked for.
    pub derivation: Option<Derivation>,
    /// A plainer equivalent of the side that was computed.
    pub simplified: Option<Vec<Formula>>,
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
        Correspondent { statement, found, derivation, simplified: None }
    }

    /// Adds what helps a reader: the plainer form.
    pub fn explained(mut self, signature: &Signature) -> Correspondent<'a> {
        if let Ok(found) = &self.found {
            self.simplified = engine::simplified(signature, found.answer(self.statement));
        }
        self
    }
}

pub fn correspond(theory: &Theory, steps: bool) -> Answer<'_, Correspondent<'_>> {
    let mut answer = Answer::new(theory);
    for statement in theory.rules() {
        let item = Correspondent::of(&theory.signature, statement, Preference::Smallest, steps)
            .explained(&theory.signature);
        answer.note(item.found.as_ref().map(|found| &found.warning));
        answer.items.push(item);
    }
    answer
}
