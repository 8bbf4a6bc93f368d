//! Correspondents and their derivations.

use std::fmt::Write;

use serde::Serialize;

use super::view::{Format, Reported, Viewed, prose, row};
use crate::answers::{Correspondent, ShownStep, VariablePart};
use crate::diagnostic::Diagnostic;
use crate::logic::{Formula, Printer};
use crate::theory::Statement;

/// A statement with its correspondent, or with the reason why it has none.
#[derive(Serialize)]
pub struct StatementItem {
    name: String,
    given: &'static str,
    typed: String,
    status: &'static str,
    /// `inequalities` or `rule`, if there are axioms.
    #[serde(skip_serializing_if = "Option::is_none")]
    form: Option<&'static str>,
    /// Why a condition has a rule, and no inequality.
    #[serde(skip_serializing_if = "Option::is_none")]
    no_inequality: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    axioms: Vec<String>,
    conditions: Vec<String>,
    /// A plainer equivalent of the side that was computed.
    #[serde(skip_serializing_if = "Option::is_none")]
    simplified: Option<Vec<String>>,
    /// The catalogue's entries that the computed conditions are.
    #[serde(skip_serializing_if = "Option::is_none")]
    catalog: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    roles: Option<Vec<VariableRole>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<Vec<PrintedStage>>,
}

/// The part that a variable of a condition plays, by the paper's letters.
#[derive(Serialize)]
struct VariableRole {
    variable: String,
    role: char,
    /// The bound that restricts its quantifier.
    restriction: Option<String>,
}

#[derive(Serialize)]
struct PrintedStage {
    rule: &'static str,
    position: Vec<u8>,
    /// The whole formula after the step.
    formula: String,
}

impl Viewed for Correspondent<'_> {
    type View = StatementItem;

    fn view(&self, printer: Printer<'_>, format: Format) -> StatementItem {
        StatementItem::of(printer, format, self, true)
    }
}

impl StatementItem {
    pub fn of(
        printer: Printer<'_>,
        format: Format,
        answer: &Correspondent<'_>,
        with_steps: bool,
    ) -> StatementItem {
        let written = |formula: &Formula| match answer.statement.modal {
            true => printer.formula(formula),
            false => printer.matrix(formula),
        };
        let mut item = match &answer.found {
            Ok(found) => StatementItem {
                catalog: (!answer.entries.is_empty())
                    .then(|| answer.entries.iter().map(|name| prose(name, printer.notation)).collect()),
                simplified: answer.simplified.as_ref().map(|plainer| plainer.iter().map(written).collect()),
                no_inequality: found.no_inequality.as_ref().map(|reason| prose(reason, printer.notation)),
                ..StatementItem::new(printer, answer.statement, &found.axioms, &found.conditions)
            },
            Err(refusal) => StatementItem::refused(printer, answer.statement, refusal),
        };
        if format != Format::Json && answer.statement.folded.is_some() {
            *(if answer.statement.modal { &mut item.axioms } else { &mut item.conditions }) =
                vec![item.typed.clone()];
        }
        if with_steps { item.with_steps(printer, format, answer) } else { item }
    }

    fn refused(printer: Printer<'_>, statement: &Statement, refusal: &Diagnostic) -> StatementItem {
        let item = match statement.modal {
            _ if statement.refusal().is_some() => StatementItem::new(printer, statement, &[], &[]),
            true => StatementItem::new(
                printer,
                statement,
                &statement.formula.conjuncts().into_iter().cloned().collect::<Vec<Formula>>(),
                &[],
            ),
            false => StatementItem::new(printer, statement, &[], std::slice::from_ref(&statement.formula)),
        };
        item.with_refusal(printer, refusal)
    }

    pub fn with_refusal(self, printer: Printer<'_>, refusal: &Diagnostic) -> StatementItem {
        StatementItem { status: "refused", reason: Some(prose(&refusal.message, printer.notation)), ..self }
    }

    fn new(
        printer: Printer<'_>,
        statement: &Statement,
        axioms: &[Formula],
        conditions: &[Formula],
    ) -> StatementItem {
        let form = if axioms.iter().all(Formula::is_inequalities) { "inequalities" } else { "rule" };
        StatementItem {
            name: printer.name(&statement.name),
            given: statement.keyword(),
            typed: statement.typed(printer),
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

    fn with_steps(self, printer: Printer<'_>, format: Format, answer: &Correspondent<'_>) -> StatementItem {
        let role = |role: VariablePart| VariableRole {
            variable: printer.name(&role.variable),
            role: role.letter,
            restriction: role.restriction.map(|bound| printer.formula(&bound)),
        };
        let step = |stage: ShownStep| PrintedStage {
            rule: stage.rule,
            position: stage.position,
            formula: printer.formula(&stage.formula),
        };
        // A reader wants a round of translations at once; a script gets each with its position.
        let Some((stages, parts)) = answer.stages(printer.signature, format != Format::Json) else {
            return self;
        };
        let roles = (!answer.statement.modal).then(|| parts.into_iter().map(role).collect());
        StatementItem { steps: Some(stages.into_iter().map(step).collect()), roles, ..self }
    }
}

impl Reported for StatementItem {
    const TEMPLATE: &'static str = "correspond";

    fn write_text(&self, out: &mut String) {
        let _ = writeln!(out, "{}", self.name);
        if self.given == "space" {
            row(out, "given", &self.typed);
        }
        let mut sides = [("axiom", &self.axioms), ("condition", &self.conditions)];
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
