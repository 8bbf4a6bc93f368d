//! Results as text, LaTeX or JSON.

use std::fmt::Write;

use serde::Serialize;

use super::{TemplateError, Templates};
use crate::derivation::{Derivation, Rule, Step};
use crate::diagnostic::Diagnostic;
use crate::engine::Correspondence;
use crate::logic::{Formula, Inequality, Name, Notation, Printer, Term};
use crate::theory::{Statement, Theory};

/// The version of the JSON that all commands print.
const JSON_VERSION: u32 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Unicode,
    Ascii,
    /// A whole document
    Latex,
    /// One object, with formulas in ASCII
    Json,
}

impl Format {
    pub fn notation(self) -> Notation {
        match self {
            Format::Unicode => Notation::Unicode,
            Format::Ascii | Format::Json => Notation::Ascii,
            Format::Latex => Notation::Latex,
        }
    }
}

/// What a command has to say about each statement of a theory. Its text is in one notation.
#[derive(Serialize)]
pub struct Report<T> {
    version: u32,
    theory: String,
    base: &'static str,
    pub items: Vec<T>,
}

/// An item of a report.
pub trait Reported: Serialize {
    /// The template under `templates/latex` that shows such items.
    const TEMPLATE: &'static str;

    fn write_text(&self, out: &mut String);
}

impl<T: Reported> Report<T> {
    pub fn new(theory: &Theory, format: Format) -> Report<T> {
        let name: String = Printer::new(&theory.signature, format.notation()).name(&theory.name);
        Report { version: JSON_VERSION, theory: name, base: theory.signature.base.name(), items: Vec::new() }
    }

    pub fn render(&self, format: Format, templates: &Templates) -> Result<String, TemplateError> {
        let mut out: String = String::new();
        match format {
            Format::Latex => return templates.renderer("latex")?.render(T::TEMPLATE, self),
            Format::Json => out = serde_json::to_string_pretty(self).unwrap_or_default() + "\n",
            Format::Unicode | Format::Ascii => {
                for (index, item) in self.items.iter().enumerate() {
                    out.push_str(if index == 0 { "" } else { "\n" });
                    item.write_text(&mut out);
                }
            }
        }
        Ok(out)
    }
}

/// Prose with `code` in it, for the notation.
pub fn prose(text: &str, notation: Notation) -> String {
    if notation != Notation::Latex {
        return text.to_owned();
    }
    let mut out: String = String::new();
    for (index, piece) in text.split('`').enumerate() {
        let code: bool = index % 2 == 1;
        out.push_str(if code { "\\texttt{" } else { "" });
        for c in piece.chars() {
            let _ = match c {
                '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '<' | '>' | '|' => {
                    write!(out, "\\texttt{{\\symbol{{{}}}}}", c as u8)
                }
                _ if c.is_ascii() => out.write_char(c),
                _ => write!(out, "\\uchar{{{:04X}}}", u32::from(c)),
            };
        }
        out.push_str(if code { "}" } else { "" });
    }
    out
}

/// Writes `label` and `text` as a row of an item.
pub fn row(out: &mut String, label: &str, text: &str) {
    let _ = writeln!(out, "  {label:<10} {text}");
}

/// A statement with its correspondent, or with the reason why it has none.
#[derive(Serialize)]
pub struct Item {
    name: String,
    given: &'static str,
    status: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    axioms: Vec<String>,
    conditions: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    roles: Option<Vec<VariableRole>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<Vec<Line>>,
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
struct Line {
    rule: &'static str,
    position: Vec<u8>,
    /// The whole formula after the step.
    formula: String,
}

impl Item {
    pub fn answered(printer: Printer<'_>, statement: &Statement, found: &Correspondence) -> Item {
        Item::new(printer, statement, &found.axioms, &found.conditions)
    }

    pub fn refused(printer: Printer<'_>, statement: &Statement, refusal: &Diagnostic) -> Item {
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
        Item {
            name: printer.name(&statement.name),
            given: statement.role.keyword(),
            status: "ok",
            reason: None,
            axioms: axioms.iter().map(|axiom| printer.matrix(axiom)).collect(),
            conditions: conditions.iter().map(|condition| printer.formula(condition)).collect(),
            roles: None,
            steps: None,
        }
    }

    pub fn with_steps(self, printer: Printer<'_>, statement: &Statement, derivation: &Derivation) -> Item {
        let mut steps: Vec<Line> = Vec::new();
        let mut last: (Formula, String) = (derivation.start.clone(), printer.formula(&derivation.start));
        steps.push(Line { rule: "given", position: Vec::new(), formula: last.1.clone() });
        for (step, whole) in derivation.lines() {
            let formula: String = printer.formula(&whole);
            // `a <= b` reads the same in the algebra and in its extension.
            if formula != last.1 {
                steps.push(Line {
                    rule: step.rule.name(),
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
            let bound: Inequality =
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
