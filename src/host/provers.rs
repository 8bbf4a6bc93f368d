//! The installed first-order provers, all set on one question at once.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::ScopedJoinHandle;
use std::time::Duration;

use tempfile::TempDir;

use super::atp::Atp;
use super::files::{scratch_folder, write_file};
use crate::export::tptp::{frame_problem, goal_problem};
use crate::logic::Formula;
use crate::reason::{Entailment, Prover, ProverStatus, Provers, Stop, Trouble};
use crate::templates::{Renderer, Templates};

const PROBLEM_FILE: &str = "goal.p";
const SPACE_FILE: &str = "space.p";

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
        question: Option<&Entailment<'_>>,
        on_space: Option<&[Formula]>,
        limit: Duration,
        meanwhile: &mut dyn FnMut(Stop<'_>) -> bool,
    ) -> Result<Vec<(Prover, ProverStatus)>, Trouble> {
        let on_algebra =
            question.map(|question| goal_problem(question, &self.renderer, PROBLEM_FILE)).transpose()?;
        let mut problems: Vec<PathBuf> = Vec::new();
        for (file, text) in [(PROBLEM_FILE, on_algebra), (SPACE_FILE, on_space.map(frame_problem))] {
            let (path, Some(text)) = (self.folder.path().join(file), text) else { continue };
            write_file(&path, &text)?;
            problems.push(path);
        }
        let settled = AtomicBool::new(false);
        let solve = |(atp, program): &(Atp, PathBuf), problem: &PathBuf| {
            let verdict = match atp.solve(program, problem, limit, &settled) {
                // The denial of the goal is among that problem's axioms.
                ProverStatus::ContradictoryAxioms if problem.ends_with(SPACE_FILE) => ProverStatus::Theorem,
                verdict => verdict,
            };
            settled.fetch_or(verdict.is_proof(), Ordering::SeqCst);
            verdict
        };
        Ok(std::thread::scope(|scope| {
            let start = |prover, problem| {
                std::thread::Builder::new().spawn_scoped(scope, move || solve(prover, problem))
            };
            let all = |prover| problems.iter().map(|problem| start(prover, problem)).collect::<Vec<_>>();
            let runs: Vec<_> = self.programs.iter().map(|prover| (prover.0.name(), all(prover))).collect();
            settled.fetch_or(meanwhile(&|| settled.load(Ordering::SeqCst)), Ordering::SeqCst);
            let verdict =
                |(name, runs): (Prover, Vec<std::io::Result<ScopedJoinHandle<'_, ProverStatus>>>)| {
                    let ended = runs.into_iter().map(|run| match run {
                        Ok(thread) => thread.join().unwrap_or(ProverStatus::Undecided),
                        Err(error) => ProverStatus::Failed(error.to_string()),
                    });
                    (
                        name,
                        ended
                            .reduce(|first, other| if other.is_proof() { other } else { first })
                            .unwrap_or(ProverStatus::Undecided),
                    )
                };
            runs.into_iter().map(verdict).collect()
        }))
    }
}
