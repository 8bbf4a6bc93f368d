//! `slanted correspond` and `slanted dual`, which differ only in what they ask of each statement.

use super::console::{self, Outcome};
use super::input::Input;
use crate::answers::{self, Answer};
use crate::report::{Format, Viewed};
use crate::templates::Templates;

#[derive(clap::Args)]
pub struct CorrespondOptions {
    #[command(flatten)]
    input: Input,
    /// Show the derivation, with each rule's name
    #[arg(long)]
    steps: bool,
    /// How to print the results
    #[arg(long, value_enum, default_value = "unicode")]
    pub format: Format,
}

pub fn run(options: &CorrespondOptions, templates: &Templates) -> Outcome {
    let theory = options.input.load_for_proofs(options.steps)?;
    present(&answers::correspond(&theory, options.steps), options.format, templates)
}

pub fn run_dual(options: &CorrespondOptions, templates: &Templates) -> Outcome {
    let theory = options.input.load_for_proofs(options.steps)?;
    present(&answers::dual(&theory, options.steps), options.format, templates)
}

fn present<T: Viewed>(answer: &Answer<'_, T>, format: Format, templates: &Templates) -> Outcome {
    if answer.items.is_empty() {
        console::note(&format!(
            "warning: {} has no axiom and no condition",
            answer.theory.sources.main().name
        ));
    }
    console::present(answer, format, templates)
}
