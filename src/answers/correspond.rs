//! Each axiom's condition, and each condition's axioms.

use super::Answer;
use crate::derivation::Derivation;
use crate::diagnostic::Diagnostic;
use crate::engine::{self, Correspondence, Preference};
use crate::logic::{Formula, Signature};
use crate::theory::{Statement, Theory, catalog};

pub struct Correspondent<'a> {
    pub statement: &'a Statement,
    pub found: Result<Correspondence, Diagnostic>,
    /// If steps were asked for.
    pub derivation: Option<Derivation>,
    /// A plainer equivalent of the side that was computed.
    pub simplified: Option<Vec<Formula>>,
    /// The catalogue's entries that the computed conditions, or their plainer forms, are.
    pub entries: Vec<String>,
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
        Correspondent { derivation, ..Correspondent::new(statement, found) }
    }

    pub fn new(statement: &'a Statement, found: Result<Correspondence, Diagnostic>) -> Correspondent<'a> {
        Correspondent { statement, found, derivation: None, simplified: None, entries: Vec::new() }
    }

    /// Adds what helps a reader: the plainer form, and the names.
    pub fn explained(mut self, signature: &Signature) -> Correspondent<'a> {
        if let Ok(found) = &self.found {
            self.simplified = engine::simplified(signature, found.answer(self.statement));
            let forms = found.conditions.iter().chain(self.simplified.iter().flatten());
            for name in
                forms.filter(|_| self.statement.modal).filter_map(|form| catalog::recognise(signature, form))
            {
                self.entries.extend((!self.entries.contains(&name)).then_some(name));
            }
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
