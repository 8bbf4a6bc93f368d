//! `slanted dual`.

use super::console::{self, Outcome, Status};
use super::correspond::{self, Options};
use crate::backend::Templates;
use crate::backend::report::{Format, Item, Report};
use crate::backend::space_report::SpaceItem;
use crate::diagnostic::Diagnostic;
use crate::engine::{Preference, dual};
use crate::logic::Printer;
use crate::source::Source;
use crate::theory::Statement;

pub fn run(options: &Options, templates: &Templates) -> Outcome {
    let (source, theory) = options.input.load_for_proofs(options.steps)?;
    let printer: Printer<'_> = Printer::new(&theory.signature, options.format.notation());
    let mut report: Report<SpaceItem> = Report::new(&theory, options.format);
    let mut status: Status = Status::Done;
    for statement in theory.rules() {
        let (item, outcome) = answer(&source, printer, statement, options);
        report.items.push(item);
        status = status.max(outcome);
    }
    if report.items.is_empty() {
        console::note(&format!("warning: {} has no axiom and no condition", source.name));
    }
    console::print(&report.render(options.format, templates)?)?;
    Ok(status)
}

/// Prints the statement's diagnostics, and gives its item.
fn answer(
    source: &Source,
    printer: Printer<'_>,
    statement: &Statement,
    options: &Options,
) -> (SpaceItem, Status) {
    let refuse = |item: Item, refusal: &Diagnostic| {
        console::report(source, refusal);
        (SpaceItem::refused(item), Status::Partial)
    };
    // The way from an axiom to its condition is no part of the way to the space; only scripts get it too.
    let steps: bool = options.steps && (!statement.modal || options.format == Format::Json);
    let answered = dual::check_language(printer.signature, statement)
        .and_then(|()| correspond::answer(printer, statement, Preference::Inductive, steps));
    let (found, item) = match answered {
        Ok(answered) => answered,
        Err(refusal) => return refuse(Item::refused(printer, statement, &refusal), &refusal),
    };
    found.warning.iter().for_each(|warning| console::report(source, warning));
    match dual::dual(printer.signature, statement, &found.axioms, options.steps) {
        Ok(space) => {
            space.warning.iter().for_each(|warning| console::report(source, warning));
            (SpaceItem::answered(printer, item, &space), Status::Done)
        }
        Err(refusal) => refuse(item.with_refusal(printer, &refusal), &refusal),
    }
}
