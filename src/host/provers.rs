//! The installed first-order provers, all set on one problem at once.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use tempfile::TempDir;

use super::atp::Atp;
use super::files::{scratch_folder, write_file};
use crate::export::tptp::goal_problem;
use crate::reason::{Entailment, Prover, Provers, Stop, Trouble, Verdict};
use crate::templates::{Renderer, Templates};

const PROBLEM_FILE: &str = "goal.p";

pub struct Installed {
    programs: Vec<(Atp, PathBuf)>,
    renderer: Renderer,
    folder: TempDir,
}

impl Installed {
    pub fn new(programs: Vec<(Atp, PathBuf)>, templates: &Templates) -> Result<Installed, Trouble> {
        Ok(Installed { programs, renderer: templates.renderer("tptp")?, folder: scratch_folder()? })
    }
}

impl Provers for Installed {
    fn race(
        &self,
        question: &Entailment<'_>,
        limit: Duration,
        meanwhile: &mut dyn FnMut(Stop<'_>) -> bool,
    ) -> Result<Vec<(Prover, Verdict)>, Trouble> {
        let problem: &Path = &self.folder.path().join(PROBLEM_FILE);
        write_file(problem, &goal_problem(question, &self.renderer, PROBLEM_FILE)?)?;
        let settled = AtomicBool::new(false);
        let solve = |(atp, program): &(Atp, PathBuf)| {
            let verdict: Verdict = atp.solve(program, problem, limit, &settled);
            settled.fetch_or(verdict.is_proof(), Ordering::SeqCst);
            verdict
        };
        Ok(std::thread::scope(|scope| {
            let start = |prover| std::thread::Builder::new().spawn_scoped(scope, move || solve(prover));
            let runs: Vec<_> = self.programs.iter().map(|prover| (prover.0.name(), start(prover))).collect();
            settled.fetch_or(meanwhile(&|| settled.load(Ordering::SeqCst)), Ordering::SeqCst);
            let verdicts = runs.into_iter().map(|(name, run)| match run {
                Ok(thread) => (name, thread.join().unwrap_or(Verdict::Undecided)),
                Err(error) => (name, Verdict::Failed(error.to_string())),
            });
            verdicts.collect()
        }))
    }
}
