//! Conditions on the dual space as text, LaTeX or JSON.

use std::fmt::Write;

use serde::Serialize;

use super::correspond::StatementItem;
use super::view::{Format, Reported, Viewed, row};
use crate::answers::OnSpace;
use crate::engine::dual::{Dual, ExtendedPrinter, PropertyBearer, Run};
use crate::logic::{Connective, Name, Notation, Printer, Side};

/// An item of `correspond`, with what the statement says of the space.
#[derive(Serialize)]
pub struct SpaceItem {
    #[serde(flatten)]
    item: StatementItem,
    space: Vec<String>,
    properties: Vec<PropertyItem>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    alba: Vec<PrintedRun>,
}

#[derive(Serialize)]
struct PropertyItem {
    /// What stands in the brackets of `R[...]`, or `<=`.
    relation: String,
    /// Only in LaTeX: as in a formula.
    #[serde(skip_serializing_if = "String::is_empty")]
    access: String,
    property: &'static str,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    of_order: bool,
}

#[derive(Serialize)]
struct PrintedRun {
    inequality: String,
    /// In the order of elimination.
    order_type: Vec<VariableType>,
    dependency_order: Vec<Dependency>,
    steps: Vec<PrintedRunStep>,
}

#[derive(Serialize)]
struct VariableType {
    variable: String,
    sign: &'static str,
}

#[derive(Serialize)]
struct Dependency {
    before: String,
    after: String,
}

#[derive(Serialize)]
struct PrintedRunStep {
    rule: &'static str,
    formula: String,
}

impl Viewed for OnSpace<'_> {
    type View = SpaceItem;

    fn view(&self, printer: Printer<'_>, format: Format) -> SpaceItem {
        // The way from an axiom to its condition is no part of the way to the space; only scripts get it too.
        let item = StatementItem::of(
            printer,
            format,
            &self.algebra,
            !self.algebra.statement.modal || format == Format::Json,
        );
        match &self.space {
            Ok(dual) => SpaceItem::answered(printer, item, dual),
            Err(refusal) => SpaceItem {
                item: item.with_refusal(printer, refusal),
                space: Vec::new(),
                properties: Vec::new(),
                alba: Vec::new(),
            },
        }
    }
}

impl SpaceItem {
    fn answered(printer: Printer<'_>, item: StatementItem, dual: &Dual) -> SpaceItem {
        let named = |(subject, property): (PropertyBearer, &'static str)| PropertyItem {
            relation: relation_name(printer, subject).unwrap_or("<=".into()),
            access: relation_name(printer, subject)
                .filter(|_| printer.notation == Notation::Latex)
                .map(|name| printer.access(&name))
                .unwrap_or_default(),
            property,
            of_order: subject == PropertyBearer::Order,
        };
        let mut extended = ExtendedPrinter::new(printer.notation);
        SpaceItem {
            item,
            space: dual.conditions.iter().map(|condition| printer.formula(condition)).collect(),
            properties: dual.properties().into_iter().map(named).collect(),
            alba: dual.runs.iter().map(|run| PrintedRun::new(printer, &mut extended, run)).collect(),
        }
    }
}

/// What stands in the brackets of `R[...]`; `None` for the order.
pub fn relation_name(printer: Printer<'_>, subject: PropertyBearer) -> Option<String> {
    match subject {
        PropertyBearer::Relation(Connective::Modal(_, id)) => {
            Some(printer.name(&printer.signature.relation(id).name))
        }
        PropertyBearer::Relation(Connective::Neg(_)) => Some(printer.name("neg")),
        PropertyBearer::Relation(connective) => Some(printer.connective(connective)),
        PropertyBearer::Order => None,
    }
}

/// `1` if a variable's positive occurrences are solved for, and `∂` if its negative ones are.
pub fn order_type(notation: Notation, sign: Side) -> &'static str {
    let partial = match notation {
        Notation::Ascii => "d",
        Notation::Unicode => "∂",
        Notation::Latex => "\\partial",
    };
    sign.pick("1", partial)
}

impl PrintedRun {
    fn new(printer: Printer<'_>, extended: &mut ExtendedPrinter, run: &Run) -> PrintedRun {
        let typed = |(variable, sign): &(Name, Side)| VariableType {
            variable: printer.name(variable),
            sign: order_type(printer.notation, *sign),
        };
        let ordered = |(before, after): &(Name, Name)| Dependency {
            before: printer.name(before),
            after: printer.name(after),
        };
        let steps = run.steps.iter().map(|step| PrintedRunStep {
            rule: step.rule,
            formula: extended.formula(printer.signature, &step.formula),
        });
        PrintedRun {
            inequality: printer.formula(&run.sequent.formula()),
            order_type: run.order_type.iter().map(typed).collect(),
            dependency_order: run.dependencies.iter().map(ordered).collect(),
            steps: steps.collect(),
        }
    }

    fn write_text(&self, out: &mut String) {
        let list = |members: Vec<String>| if members.is_empty() { "none".into() } else { members.join(", ") };
        let types = self.order_type.iter().map(|typed| format!("{}: {}", typed.variable, typed.sign));
        let pairs = self.dependency_order.iter().map(|pair| format!("{} < {}", pair.before, pair.after));
        row(out, "ALBA on", &self.inequality);
        row(out, "order type", &list(types.collect()));
        row(out, "dependency", &list(pairs.collect()));
        for (number, line) in self.steps.iter().enumerate() {
            let _ = writeln!(out, "  {number:>4}. {:<19} {}", line.rule, line.formula);
        }
    }
}

impl Reported for SpaceItem {
    const TEMPLATE: &'static str = "dual";

    fn write_text(&self, out: &mut String) {
        self.item.write_text(out);
        self.alba.iter().for_each(|run| run.write_text(out));
        self.space.iter().for_each(|condition| row(out, "space", condition));
        for named in &self.properties {
            let subject: String =
                if named.of_order { "the order".into() } else { format!("R[{}]", named.relation) };
            row(out, "property", &format!("{subject} is {}", named.property));
        }
    }
}
