//! `slanted correspond`.

use super::console::{self, Outcome, Status};
use super::input::Input;
use crate::backend::Templates;
use crate::backend::report::{Format, Item, Report};
use crate::diagnostic::Diagnostic;
use crate::engine::{self, Correspondence, Preference};
use crate::logic::Printer;
use crate::theory::Statement;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    pub input: Input,
    /// Show the derivation, with each rule's name
    #[arg(long)]
    pub steps: bool,
    /// How to print the results
    #[arg(long, value_enum, default_value = "unicode")]
    pub format: Format,
}

pub fn run(options: &Options, templates: &Templates) -> Outcome {
    let (source, theory) = options.input.load_for_proofs(options.steps)?;
    let printer: Printer<'_> = Printer::new(&theory.signature, options.format.notation());
    let (mut report, mut status): (Report<Item>, Status) =
        (Report::new(&theory, options.format), Status::Done);
    for statement in theory.rules() {
        report.items.push(match answer(printer, statement, Preference::Smallest, options.steps) {
            Ok((found, item)) => {
                found.warning.iter().for_each(|warning| console::report(&source, warning));
                item
            }
            Err(refusal) => {
                console::report(&source, &refusal);
                status = Status::Partial;
                Item::refused(printer, statement, &refusal)
            }
        });
    }
    if report.items.is_empty() {
        console::note(&format!("warning: {} has no axiom and no condition", source.name));
    }
    console::print(&report.render(options.format, templates)?)?;
    Ok(status)
}

pub fn answer(
    printer: Printer<'_>,
    statement: &Statement,
    preference: Preference,
    steps: bool,
) -> Result<(Correspondence, Item), Diagnostic> {
    let (found, derivation) = match steps {
        true => engine::derive(printer.signature, statement, preference)
            .map(|(found, derivation)| (found, Some(derivation)))?,
        false => (engine::correspond(printer.signature, statement, preference)?, None),
    };
    let item: Item = Item::answered(printer, statement, &found);
    let item: Item = match derivation {
        Some(derivation) => item.with_steps(printer, statement, &derivation),
        None => item,
    };
    Ok((found, item))
}
