//! Conditions on the dual space as text, LaTeX or JSON.

use std::fmt::Write;

use serde::Serialize;

use super::correspond::Item;
use super::view::{Format, Reported, Viewed, row};
use crate::answers::OnSpace;
use crate::engine::dual::{Dual, Run, Spelling, Subject, property};
use crate::logic::{Connective, Formula, Name, Notation, Printer, Side};

/// An item of `correspond`, with what the statement says of the space.
#[derive(Serialize)]
pub struct SpaceItem {
    #[serde(flatten)]
    pub item: Item,
    pub space: Vec<String>,
    pub properties: Vec<Property>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub alba: Vec<ShownRun>,
}

#[derive(Serialize)]
pub struct Property {
    /// What stands in the brackets of `R[...]`, or `<=`.
    pub relation: String,
    pub property: &'static str,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub of_order: bool,
}

#[derive(Serialize)]
pub struct ShownRun {
    pub inequality: String,
    /// In the order of elimination.
    pub order_type: Vec<VariableType>,
    pub dependency_order: Vec<Dependency>,
    pub steps: Vec<Line>,
}

#[derive(Serialize)]
pub struct VariableType {
    pub variable: String,
    /// `1` if its positive occurrences are solved for, and `∂` if its negative ones are.
    pub sign: &'static str,
}

#[derive(Serialize)]
pub struct Dependency {
    pub before: String,
    pub after: String,
}

#[derive(Serialize)]
pub struct Line {
    pub rule: &'static str,
    pub formula: String,
}

impl Viewed for OnSpace<'_> {
    type View = SpaceItem;

    fn view(&self, printer: Printer<'_>, format: Format) -> SpaceItem {
        // The way from an axiom to its condition is no part of the way to the space; only scripts get it too.
        let item =
            Item::of(printer, format, &self.algebra, !self.algebra.statement.modal || format == Format::Json);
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
    fn answered(printer: Printer<'_>, item: Item, dual: &Dual) -> SpaceItem {
        let mut named: Vec<(Subject, &'static str)> = Vec::new();
        for found in dual.conditions.iter().filter_map(property) {
            named.extend((!named.contains(&found)).then_some(found));
        }
        let kappa: &'static str = if printer.notation == Notation::Ascii { "kappa" } else { "κ" };
        let mut spelling: Option<Spelling> = None;
        let shown = |run: &Run| {
            ShownRun::new(
                printer,
                spelling.get_or_insert_with(|| Spelling::new(printer.signature, kappa)),
                run,
            )
        };
        SpaceItem {
            item,
            space: dual.conditions.iter().map(|condition| printer.formula(condition)).collect(),
            properties: named
                .into_iter()
                .map(|(subject, name)| Property::new(printer, subject, name))
                .collect(),
            alba: dual.runs.iter().map(shown).collect(),
        }
    }
}

impl Property {
    fn new(printer: Printer<'_>, subject: Subject, property: &'static str) -> Property {
        let relation: String = match subject {
            Subject::Relation(Connective::Modal(_, relation)) => {
                printer.name(&printer.signature.relation(relation).name)
            }
            Subject::Relation(Connective::Neg(_)) => printer.name("neg"),
            Subject::Relation(connective) => printer.connective(connective),
            Subject::Order => "<=".into(),
        };
        Property { relation, property, of_order: subject == Subject::Order }
    }
}

impl ShownRun {
    fn new(printer: Printer<'_>, spelling: &mut Spelling, run: &Run) -> ShownRun {
        let partial: &'static str = match printer.notation {
            Notation::Ascii => "d",
            Notation::Unicode => "∂",
            Notation::Latex => "\\partial",
        };
        let typed = |(variable, sign): &(Name, Side)| VariableType {
            variable: printer.name(variable),
            sign: sign.pick("1", partial),
        };
        let ordered = |(before, after): &(Name, Name)| Dependency {
            before: printer.name(before),
            after: printer.name(after),
        };
        let mut steps: Vec<Line> = Vec::new();
        for step in &run.steps {
            let formula: Formula = spelling.formula(&step.formula);
            let extended = Printer::new(&spelling.signature, printer.notation);
            steps.push(Line { rule: step.rule, formula: extended.formula(&formula) });
        }
        ShownRun {
            inequality: printer.formula(&run.sequent.formula()),
            order_type: run.order_type.iter().map(typed).collect(),
            dependency_order: run.dependencies.iter().map(ordered).collect(),
            steps,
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
