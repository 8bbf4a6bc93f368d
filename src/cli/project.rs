//! What `export` and `check` do first.

use std::time::Instant;

use super::console::{self, Failure, Status};
use crate::answers;
use crate::export::{Export, Extras, Project};
use crate::reason::Clock;
use crate::theory::{Role, Theory};

#[derive(Clone, Copy, clap::Args)]
pub struct Contents {
    /// Also prove the conditions on the dual space that `dual` prints
    #[arg(long)]
    space: bool,
    /// Also prove or refute each goal that `prove` decides with no outside prover, and prove the answer of each case
    #[arg(long)]
    pub goals: bool,
    /// Leave out the parts of the embedding that the theories do not use
    #[arg(long)]
    slim: bool,
}

impl Contents {
    pub fn extras(self, start: &Instant) -> Extras<'_> {
        Extras { space: self.space, slim: self.slim, goals: self.goals.then_some(start as &dyn Clock) }
    }
}

pub fn derive<'a>(theories: &'a [Theory], extras: Extras<'_>) -> Result<Vec<Export<'a>>, Failure> {
    let count: usize =
        theories.iter().map(|theory| theory.with_role(Role::Goal).count() + theory.cases.len()).sum();
    let progress = extras.goals.map(|_| console::progress("proving", count));
    let done = || progress.iter().for_each(|progress| progress.inc(1));
    theories.iter().map(|theory| Ok(answers::export(theory, extras, &done)?)).collect()
}

/// Puts the theories' exports together, and prints their refusals.
pub fn assemble<'a>(exports: &'a [Export<'a>]) -> Result<(Project<'a>, Status), Failure> {
    let project = Project::new(exports).map_err(|clash| Failure::Message(clash.explain(exports)))?;
    for export in exports {
        export.diagnostics().for_each(|diagnostic| console::report(&export.theory.sources, diagnostic));
    }
    Ok((project, Status::of(exports.iter().all(Export::is_complete))))
}
