//! `slanted export`.

use std::path::PathBuf;

use super::console::{self, Failure, Outcome, Status};
use super::input::Input;
use crate::backend::Templates;
use crate::backend::export::{Export, ExportError, Folder, Target};
use crate::checkers::process;
use crate::source::Source;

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
    let export: Export<'_> = Export::new(&theory);
    let status: Status = report_refusals(&source, &export);
    let targets: Vec<Target> = Target::ALL.into_iter().filter(|target| options.to.contains(target)).collect();
    process::catch_interrupts();
    let mut folder: Folder = Folder::open(&options.out)?;
    let mut summary: String = String::new();
    for &target in &targets {
        let mut count: usize = 0;
        let written = export.write(target, templates, &mut |path, text| {
            count += 1;
            if process::is_interrupted() { Err(ExportError::Interrupted) } else { folder.stage(path, text) }
        });
        written
            .map_err(|error| if process::is_interrupted() { Failure::Interrupted } else { error.into() })?;
        summary += &format!("{}: {count} files\n", options.out.join(target.name()).display());
    }
    for kept in folder.commit(&targets, options.force)? {
        console::note(&format!(
            "warning: {} is no longer part of the export; it has been edited, so it stays",
            kept.display()
        ));
    }
    console::print(&summary)?;
    Ok(status)
}

pub fn report_refusals(source: &Source, export: &Export<'_>) -> Status {
    export.diagnostics().for_each(|diagnostic| console::report(source, diagnostic));
    if export.is_complete() { Status::Done } else { Status::Partial }
}
