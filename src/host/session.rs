//! Checks one export with several checkers at once, and says for each statement what each made of it.

use std::path::PathBuf;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::Duration;

use tempfile::TempDir;

use super::assistant::{Assistant, Outcome};
use super::atp::Atp;
use super::error::HostError;
use super::files::{scratch_folder, write_file};
use super::process;
use crate::answers::{Cell, Column};
use crate::export::{Export, Index, Target};
use crate::reason::Verdict;
use crate::templates::Templates;

const ASSISTANT_LIMIT: Duration = Duration::from_secs(900);
const ATP_LIMIT: Duration = Duration::from_secs(10);
/// How much of a checker's output a complaint repeats.
const COMPLAINT_LINES: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Checker {
    Assistant(Assistant),
    Atp(Atp),
}

impl Checker {
    pub const ALL: [Checker; 5] = [
        Checker::Assistant(Assistant::Lean),
        Checker::Assistant(Assistant::Isabelle),
        Checker::Atp(Atp::E),
        Checker::Atp(Atp::Vampire),
        Checker::Atp(Atp::Spass),
    ];

    pub fn name(self) -> &'static str {
        match self {
            Checker::Assistant(assistant) => assistant.name(),
            Checker::Atp(atp) => atp.name(),
        }
    }

    pub fn how_to_get(self) -> &'static str {
        match self {
            Checker::Assistant(assistant) => assistant.how_to_get(),
            Checker::Atp(atp) => atp.how_to_get(),
        }
    }

    pub fn locate(self) -> Option<PathBuf> {
        match self {
            Checker::Assistant(assistant) => assistant.locate(),
            Checker::Atp(atp) => atp.locate(),
        }
    }

    fn target(self) -> Target {
        match self {
            Checker::Assistant(Assistant::Lean) => Target::Lean,
            Checker::Assistant(Assistant::Isabelle) => Target::Isabelle,
            Checker::Atp(_) => Target::Tptp,
        }
    }
}

/// One run of a checker: on a whole theory, or on one statement's problem.
struct Job {
    column: usize,
    file: String,
    statement: Option<usize>,
}

pub struct Session {
    folder: TempDir,
    checkers: Vec<(Checker, PathBuf, Index)>,
    jobs: Vec<Job>,
    limit: Option<Duration>,
}

impl Session {
    pub fn prepare(
        export: &Export<'_>,
        templates: &Templates,
        installed: Vec<(Checker, PathBuf)>,
        limit: Option<Duration>,
    ) -> Result<Session, HostError> {
        let mut session =
            Session { folder: scratch_folder()?, checkers: Vec::new(), jobs: Vec::new(), limit };
        for (column, (checker, program)) in installed.into_iter().enumerate() {
            let index: Index =
                match session.checkers.iter().find(|(other, ..)| other.target() == checker.target()) {
                    Some((.., index)) => index.clone(),
                    None => export.write(checker.target(), templates, &mut |path, text| {
                        Ok(write_file(&session.folder.path().join(path), text)?)
                    })?,
                };
            session.jobs.extend(index.theory_file.iter().map(|file| Job {
                column,
                file: file.clone(),
                statement: None,
            }));
            for (statement, proof) in index.proofs.iter().enumerate() {
                let problems = proof.iter().flat_map(|proof| &proof.problems);
                session.jobs.extend(problems.map(|file| Job {
                    column,
                    file: file.clone(),
                    statement: Some(statement),
                }));
            }
            session.checkers.push((checker, program, index));
        }
        Ok(session)
    }

    pub fn jobs(&self) -> usize {
        self.jobs.len()
    }

    /// Calls `done` after each job.
    pub fn run(&self, done: &(dyn Fn() + Sync)) -> Vec<Column> {
        let column = |(checker, _, index): &(Checker, PathBuf, Index)| Column {
            checker: checker.name(),
            cells: index
                .proofs
                .iter()
                .map(|proof| if proof.is_some() { Cell::Proved } else { Cell::Refused })
                .collect(),
            complaints: Vec::new(),
        };
        let columns: Mutex<Vec<Column>> = Mutex::new(self.checkers.iter().map(column).collect());
        let next = AtomicUsize::new(0);
        let work = || {
            while let Some(job) =
                self.jobs.get(next.fetch_add(1, Ordering::SeqCst)).filter(|_| !process::is_interrupted())
            {
                let (cells, complaint) = self.perform(job);
                let column: &mut Column =
                    &mut columns.lock().unwrap_or_else(|poisoned| poisoned.into_inner())[job.column];
                cells.into_iter().for_each(|(statement, cell)| {
                    column.cells[statement] = column.cells[statement].max(cell)
                });
                column.complaints.extend(complaint);
                done();
            }
        };
        let threads: usize = std::thread::available_parallelism().map_or(2, usize::from).max(2);
        std::thread::scope(|scope| (0..threads).for_each(|_| drop(scope.spawn(work))));
        columns.into_inner().unwrap_or_else(|poisoned| poisoned.into_inner())
    }

    /// The statements that the job did not confirm, and why.
    fn perform(&self, job: &Job) -> (Vec<(usize, Cell)>, Option<String>) {
        let (checker, program, index) = &self.checkers[job.column];
        let folder: PathBuf = self.folder.path().join(checker.target().name());
        match checker {
            Checker::Atp(atp) => {
                let limit: Duration = self.limit.unwrap_or(ATP_LIMIT);
                let (cell, why): (Cell, String) =
                    match atp.solve(program, &folder.join(&job.file), limit, &AtomicBool::new(false)) {
                        Verdict::Theorem => return (Vec::new(), None),
                        Verdict::Undecided => (Cell::TimedOut, "no proof within the limit".into()),
                        Verdict::ContradictoryAxioms => (Cell::Failed, "the axioms are contradictory".into()),
                        Verdict::CounterSatisfiable => (Cell::Failed, "the step does not follow".into()),
                        Verdict::Failed(words) => (Cell::Failed, words),
                    };
                (
                    job.statement.map(|statement| (statement, cell)).into_iter().collect(),
                    Some(format!("{}: {why}", job.file)),
                )
            }
            Checker::Assistant(assistant) => {
                let limit: Duration = self.limit.unwrap_or(ASSISTANT_LIMIT);
                let outcome: Outcome = assistant.check(program, &folder, &job.file, limit);
                let cells =
                    (0..index.proofs.len()).map(|statement| (statement, cell(&outcome, index, statement)));
                let complaint: Option<String> = match &outcome {
                    Outcome::Accepted => None,
                    Outcome::TimedOut => {
                        Some(format!("stopped after {} s; raise --timeout", limit.as_secs_f64()))
                    }
                    Outcome::Rejected { output, .. } => {
                        Some(output.lines().take(COMPLAINT_LINES).collect::<Vec<&str>>().join("\n"))
                    }
                };
                (cells.collect(), complaint)
            }
        }
    }
}

fn cell(outcome: &Outcome, index: &Index, statement: usize) -> Cell {
    let holds = |statement: usize, line: &usize| {
        index.proofs[statement].as_ref().is_some_and(|proof| proof.lines.contains(line))
    };
    let placed = |line: &usize| (0..index.proofs.len()).any(|statement| holds(statement, line));
    // A replaced template may have left the theorem out.
    let absent: bool = index.proofs[statement].as_ref().is_none_or(|proof| proof.lines.is_empty());
    match outcome {
        Outcome::TimedOut => Cell::TimedOut,
        _ if absent => Cell::Unchecked,
        Outcome::Accepted => Cell::Proved,
        Outcome::Rejected { lines, .. }
            if lines.is_empty() || lines.iter().any(|line| holds(statement, line)) =>
        {
            Cell::Failed
        }
        Outcome::Rejected { lines, rest_checked: true, .. } if lines.iter().all(placed) => Cell::Proved,
        Outcome::Rejected { .. } => Cell::Unchecked,
    }
}
