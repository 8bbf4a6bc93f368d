//! The installed first-order provers, all set on one problem at once.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use tempfile::TempDir;

use crate::backend::export::tptp::goal_problem;
use crate::backend::export::{Export, ExportError, write_file};
use crate::backend::{Renderer, Templates};
use crate::checkers::atp::{Atp, Verdict};
use crate::diagnostic::Diagnostic;
use crate::logic::Formula;
use crate::theory::{Statement, Theory};

const PROBLEM_FILE: &str = "goal.p";

pub struct Provers<'a> {
    installed: Vec<(Atp, PathBuf)>,
    export: Export<'a>,
    renderer: Renderer,
    folder: TempDir,
}

/// Contradictory axioms prove any conjecture.
pub fn is_proof(verdict: &Verdict) -> bool {
    matches!(verdict, Verdict::Theorem | Verdict::ContradictoryAxioms)
}

impl<'a> Provers<'a> {
    pub fn new(
        theory: &'a Theory,
        installed: Vec<(Atp, PathBuf)>,
        templates: &Templates,
    ) -> Result<Provers<'a>, ExportError> {
        let export: Export<'a> = Export::for_goals(theory);
        let folder: TempDir = TempDir::with_prefix("slanted-")
            .map_err(ExportError::io("create a folder in", &std::env::temp_dir()))?;
        Ok(Provers { installed, export, renderer: templates.renderer("tptp")?, folder })
    }

    /// The modal statements that have no correspondent, with the reasons.
    pub fn refused(&self) -> impl Iterator<Item = (&Statement, &Diagnostic)> {
        self.export
            .entries
            .iter()
            .filter_map(|entry| Some((entry.statement, entry.answer.as_ref()?.as_ref().err()?)))
    }

    pub fn first_order(&self, goal: &Statement) -> Option<Formula> {
        self.export.entries.iter().find(|entry| entry.statement.name == goal.name)?.first_order()
    }

    /// Runs the provers while this thread does `meanwhile`. A proof sets `settled`, and that ends them all.
    pub fn race<T>(
        &self,
        goal: &Formula,
        deadline: Instant,
        settled: &AtomicBool,
        meanwhile: impl FnOnce() -> T,
    ) -> Result<(T, Vec<(Atp, Verdict)>), ExportError> {
        let problem: &Path = &self.folder.path().join(PROBLEM_FILE);
        write_file(problem, &goal_problem(&self.export, &self.renderer, PROBLEM_FILE, goal)?)?;
        let solve = |(atp, program): &(Atp, PathBuf)| {
            let verdict: Verdict =
                atp.solve(program, problem, deadline.saturating_duration_since(Instant::now()), settled);
            settled.fetch_or(is_proof(&verdict), Ordering::SeqCst);
            verdict
        };
        Ok(std::thread::scope(|scope| {
            let start = |prover| std::thread::Builder::new().spawn_scoped(scope, move || solve(prover));
            let runs: Vec<_> = self.installed.iter().map(|prover| (prover.0, start(prover))).collect();
            let result: T = meanwhile();
            let verdicts = runs.into_iter().map(|(atp, run)| match run {
                Ok(thread) => (atp, thread.join().unwrap_or(Verdict::Undecided)),
                Err(error) => (atp, Verdict::Failed(error.to_string())),
            });
            (result, verdicts.collect())
        }))
    }
}
