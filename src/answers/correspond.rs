//! Each axiom's condition, and each condition's axioms.

use indexmap::IndexSet;

use super::Answer;
use crate::derivation::{Derivation, Rule, Step};
use crate::diagnostic::Diagnostic;
use crate::engine::{self, Correspondence, Preference};
use crate::logic::{Formula, Inequality, Name, Notation, Printer, Signature, Term};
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

/// A line of a derivation.
pub struct ShownStep {
    pub rule: &'static str,
    pub position: Vec<u8>,
    /// The whole formula after the step.
    pub formula: Formula,
}

/// The part that a variable of a condition plays, by the paper's letters.
pub struct VariablePart {
    pub variable: Name,
    pub letter: char,
    /// The bound that restricts its quantifier.
    pub restriction: Option<Formula>,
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

    /// Its derivation as it is shown, if it has one, and for a condition the part of each variable. With `in_rounds`,
    /// a run of translations is one stage.
    pub fn stages(
        &self,
        signature: &Signature,
        in_rounds: bool,
    ) -> Option<(Vec<ShownStep>, Vec<VariablePart>)> {
        let (derivation, printer) = (self.derivation.as_ref()?, Printer::new(signature, Notation::Ascii));
        let mut stages =
            vec![ShownStep { rule: "given", position: Vec::new(), formula: derivation.start.clone() }];
        let mut text = printer.formula(&derivation.start);
        for (step, formula) in derivation.lines() {
            // `a <= b` reads the same in the algebra and in its extension.
            if std::mem::replace(&mut text, printer.formula(&formula)) != text {
                let is_in_round = in_rounds && matches!(step.rule, Rule::Translation);
                stages.pop_if(|stage| is_in_round && stage.rule == step.rule.name().text());
                stages.push(ShownStep {
                    rule: step.rule.name().text(),
                    position: step.path.clone(),
                    formula,
                });
            }
        }
        let axioms = &stages.last()?.formula;
        let parts = if self.statement.modal { Vec::new() } else { parts(&derivation.steps, axioms) };
        Some((stages, parts))
    }
}

fn parts(steps: &[Step], axioms: &Formula) -> Vec<VariablePart> {
    let kept = |variable: &Name| VariablePart { variable: variable.clone(), letter: 'v', restriction: None };
    let mut parts: Vec<VariablePart> =
        axioms.bound_variables().collect::<IndexSet<&Name>>().into_iter().map(kept).collect();
    for step in steps {
        let Rule::Elimination(elimination) = &step.rule else { continue };
        for binding in elimination.bindings.iter().filter(|_| !elimination.introduces) {
            let bound =
                Inequality::oriented(binding.side, Term::var(&binding.variable), binding.value.clone());
            let restriction = (binding.bounds > 0).then(|| bound.formula());
            parts.push(VariablePart {
                variable: binding.variable.clone(),
                letter: binding.role,
                restriction,
            });
        }
    }
    parts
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
