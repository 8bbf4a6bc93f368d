//! Correspondents and their derivations.

use std::fmt::Write;

use serde::Serialize;

use super::view::{Format, Reported, Viewed, prose, row};
use crate::answers::Correspondent;
use crate::derivation::{Derivation, Rule, Step};
use crate::diagnostic::Diagnostic;
use crate::logic::{Formula, Inequality, Name, Printer, Term};
use crate::theory::Statement;

/// A statement with its correspondent, or with the reason why it has none.
#[derive(Serialize)]
pub struct Item {
    name: String,
    given: &'static str,
    status: &'static str,
    /// `inequalities` or `rule`, if there are axioms.
    #[serde(skip_serializing_if = "Option::is_none")]
    form: Option<&'static str>,
    /// Why a condition has a rule, and no inequality.
    #[serde(skip_serializing_if = "Option::is_none")]
    no_inequality: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    pub axioms: Vec<String>,
    pub conditions: Vec<String>,
    /// A plainer equivalent of the side that was computed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub simplified: Option<Vec<String>>,
    /// The catalogue's entries that the computed conditions are.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub catalog: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub roles: Option<Vec<VariableRole>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<Vec<Line>>,
}

/// The part that a variable of a condition plays, by the paper's letters.
#[derive(Serialize)]
pub struct VariableRole {
    pub variable: String,
    pub role: char,
    /// The bound that restricts its quantifier.
    pub restriction: Option<String>,
}

#[derive(Serialize)]
pub struct Line {
    pub rule: &'static str,
    pub position: Vec<u8>,
    /// The whole formula after the step.
    pub formula: String,
}

impl Viewed for Correspondent<'_> {
    type View = Item;

    fn view(&self, printer: Printer<'_>, format: Format) -> Item {
        Item::of(printer, format, self, true)
    }
}

impl Item {
    pub fn of(printer: Printer<'_>, format: Format, answer: &Correspondent<'_>, with_steps: bool) -> Item {
        let written = |formula: &Formula| match answer.statement.modal {
            true => printer.formula(formula),
            false => printer.matrix(formula),
        };
        let item: Item = match &answer.found {
            Ok(found) => Item {
                catalog: (!answer.entries.is_empty())
                    .then(|| answer.entries.iter().map(|name| prose(name, printer.notation)).collect()),
                simplified: answer.simplified.as_ref().map(|plainer| plainer.iter().map(written).collect()),
                no_inequality: found.no_inequality.as_ref().map(|reason| prose(reason, printer.notation)),
                ..Item::new(printer, answer.statement, &found.axioms, &found.conditions)
            },
            Err(refusal) => Item::refused(printer, answer.statement, refusal),
        };
        match answer.derivation.as_ref().filter(|_| with_steps) {
            Some(derivation) => item.with_steps(printer, format, answer.statement, derivation),
            None => item,
        }
    }

    fn refused(printer: Printer<'_>, statement: &Statement, refusal: &Diagnostic) -> Item {
        let item: Item = match statement.modal {
            true => Item::new(
                printer,
                statement,
                &statement.formula.conjuncts().into_iter().cloned().collect::<Vec<Formula>>(),
                &[],
            ),
            false => Item::new(printer, statement, &[], std::slice::from_ref(&statement.formula)),
        };
        item.with_refusal(printer, refusal)
    }

    pub fn with_refusal(self, printer: Printer<'_>, refusal: &Diagnostic) -> Item {
        Item { status: "refused", reason: Some(prose(&refusal.message, printer.notation)), ..self }
    }

    fn new(printer: Printer<'_>, statement: &Statement, axioms: &[Formula], conditions: &[Formula]) -> Item {
        let form: &str = if axioms.iter().all(Formula::is_inequalities) { "inequalities" } else { "rule" };
        Item {
            name: printer.name(&statement.name),
            given: statement.role.keyword(),
            status: "ok",
            form: (!axioms.is_empty()).then_some(form),
            no_inequality: None,
            reason: None,
            axioms: axioms.iter().map(|axiom| printer.matrix(axiom)).collect(),
            conditions: conditions.iter().map(|condition| printer.formula(condition)).collect(),
            simplified: None,
            catalog: None,
            roles: None,
            steps: None,
        }
    }

    fn with_steps(
        self,
        printer: Printer<'_>,
        format: Format,
        statement: &Statement,
        derivation: &Derivation,
    ) -> Item {
        let mut steps: Vec<Line> = Vec::new();
        let mut last: (Formula, String) = (derivation.start.clone(), printer.formula(&derivation.start));
        steps.push(Line { rule: "given", position: Vec::new(), formula: last.1.clone() });
        for (step, whole) in derivation.lines() {
            let formula: String = printer.formula(&whole);
            // `a <= b` reads the same in the algebra and in its extension.
            if formula != last.1 {
                // A reader wants a round of translations at once; a script gets each with its position.
                let in_round: bool = format != Format::Json && matches!(step.rule, Rule::Translation);
                steps.pop_if(|line| in_round && line.rule == step.rule.name().text());
                steps.push(Line {
                    rule: step.rule.name().text(),
                    position: step.path.clone(),
                    formula: formula.clone(),
                });
            }
            last = (whole, formula);
        }
        let roles: Option<Vec<VariableRole>> =
            (!statement.modal).then(|| roles(printer, &derivation.steps, &last.0));
        Item { steps: Some(steps), roles, ..self }
    }
}

/// A statement as its item shows it.
pub fn given(printer: Printer<'_>, statement: &Statement) -> Vec<String> {
    match statement.modal {
        true => statement.formula.conjuncts().into_iter().map(|axiom| printer.matrix(axiom)).collect(),
        false => vec![printer.formula(&statement.formula)],
    }
}

fn roles(printer: Printer<'_>, steps: &[Step], axioms: &Formula) -> Vec<VariableRole> {
    let mut kept: Vec<&Name> = Vec::new();
    for variable in axioms.bound_variables() {
        kept.extend((!kept.contains(&variable)).then_some(variable));
    }
    let mut roles: Vec<VariableRole> = kept
        .into_iter()
        .map(|variable| VariableRole { variable: printer.name(variable), role: 'v', restriction: None })
        .collect();
    for step in steps {
        let Rule::Elimination(elimination) = &step.rule else { continue };
        for binding in elimination.bindings.iter().filter(|_| !elimination.introduces) {
            let bound =
                Inequality::oriented(binding.side, Term::var(&binding.variable), binding.value.clone());
            let restriction: Option<String> = (binding.bounds > 0).then(|| printer.formula(&bound.formula()));
            roles.push(VariableRole {
                variable: printer.name(&binding.variable),
                role: binding.role,
                restriction,
            });
        }
    }
    roles
}

impl Reported for Item {
    const TEMPLATE: &'static str = "correspond";

    fn write_text(&self, out: &mut String) {
        let _ = writeln!(out, "{}", self.name);
        let mut sides: [(&str, &Vec<String>); 2] = [("axiom", &self.axioms), ("condition", &self.conditions)];
        sides.sort_by_key(|(label, _)| *label != self.given);
        for (label, formulas) in sides {
            formulas.iter().for_each(|formula| row(out, label, formula));
        }
        self.simplified.iter().flatten().for_each(|formula| row(out, "simplified", formula));
        self.catalog.iter().for_each(|names| row(out, "catalogue", &names.join(", ")));
        if let Some(reason) = &self.no_inequality {
            row(out, "form", &format!("a rule; the method finds no inequality, as {reason}"));
        }
        for role in self.roles.iter().flatten() {
            let fate: String = match (role.role, &role.restriction) {
                ('v', _) => "stays in the axiom".into(),
                (_, Some(bound)) => format!("restricted by {bound}"),
                (_, None) => "unrestricted".into(),
            };
            row(out, &format!("role {}", role.role), &format!("{}, {fate}", role.variable));
        }
        for (number, line) in self.steps.iter().flatten().enumerate() {
            let _ = writeln!(out, "  {number:>4}. {:<14} {}", line.rule, line.formula);
        }
        self.reason.iter().for_each(|reason| row(out, "refused", reason));
    }
}
