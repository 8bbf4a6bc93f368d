//! `slanted export`.

use std::path::PathBuf;
use std::time::Instant;

use super::console::{self, Outcome};
use super::input::Inputs;
use super::project::{self, Contents};
use crate::export::Target;
use crate::host::{folder, process};
use crate::report;
use crate::templates::Templates;

#[derive(clap::Args)]
pub struct ExportOptions {
    #[command(flatten)]
    inputs: Inputs,
    /// The targets
    #[arg(long, value_enum, value_delimiter = ',', default_value = "isabelle,lean,tptp")]
    to: Vec<Target>,
    /// The folder that gets isabelle/, lean/ and tptp/
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Also replace files of an earlier export that have been edited since
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    contents: Contents,
}

pub fn run(options: &ExportOptions, templates: &Templates) -> Outcome {
    let start = Instant::now();
    let extras = options.contents.extras(&start);
    let theories = options.inputs.load(extras)?;
    let exports = project::derive(&theories, extras)?;
    let (project, status) = project::assemble(&exports)?;
    process::catch_interrupts();
    let exported = folder::write(&project, &options.to, templates, &options.out, options.force)?;
    report::export::warnings(&exported).for_each(|warning| console::note(&format!("warning: {warning}")));
    console::print(&report::export::summary(&exported))?;
    Ok(status)
}
