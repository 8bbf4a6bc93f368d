//! `slanted export`.

use std::path::PathBuf;

use super::console::{self, Outcome, Status};
use super::input::Input;
use crate::answers::Exported;
use crate::export::{Export, Target};
use crate::host::{folder, process};
use crate::report;
use crate::source::Source;
use crate::templates::Templates;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    input: Input,
    /// The targets
    #[arg(long, value_enum, value_delimiter = ',', default_value = "isabelle,lean,tptp")]
    to: Vec<Target>,
    /// The folder that gets isabelle/, lean/ and tptp/
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Also replace files of an earlier export that have been edited since
    #[arg(long)]
    force: bool,
}

pub fn run(options: &Options, templates: &Templates) -> Outcome {
    let (source, theory) = options.input.load_for_proofs(true)?;
    let export = Export::new(&theory);
    let status: Status = report_refusals(&source, &export);
    process::catch_interrupts();
    let exported: Exported = folder::write(&export, &options.to, templates, &options.out, options.force)?;
    report::export::warnings(&exported).for_each(|warning| console::note(&format!("warning: {warning}")));
    console::print(&report::export::summary(&exported))?;
    Ok(status)
}

pub fn report_refusals(source: &Source, export: &Export<'_>) -> Status {
    export.diagnostics().for_each(|diagnostic| console::report(source, diagnostic));
    Status::of(export.is_complete())
}
