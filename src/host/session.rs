//! Checks one project with several checkers at once, and says for each statement what each made of it.

use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::Duration;

use tempfile::TempDir;

use super::assistant::{self, Assistant};
use super::atp::Atp;
use super::error::HostError;
use super::files::{scratch_folder, write_file};
use super::process;
use super::verdicts::{self, Verdicts};
use crate::answers::{Cell, Column};
use crate::export::{Audit, Index, Project, Target};
use crate::templates::Templates;

const ASSISTANT_LIMIT: Duration = Duration::from_secs(900);
const ATP_LIMIT: Duration = Duration::from_secs(10);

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

/// One run of a checker: on the whole project, or on one problem of a statement.
struct Job {
    column: usize,
    problem: Option<(usize, String)>,
}

pub struct Session {
    folder: TempDir,
    audit: Audit,
    checkers: Vec<(Checker, PathBuf, Vec<Index>)>,
    jobs: Vec<Job>,
    limit: Option<Duration>,
    /// For Lean's compiled embedding.
    cache: Option<PathBuf>,
}

impl Session {
    pub fn prepare(
        project: &Project<'_>,
        templates: &Templates,
        installed: Vec<(Checker, PathBuf)>,
        limit: Option<Duration>,
        cache: Option<PathBuf>,
    ) -> Result<Session, HostError> {
        let audit = Audit { nonce: RandomState::new().hash_one(0) | 1 << 63 };
        let mut session = Session {
            folder: scratch_folder()?,
            audit,
            checkers: Vec::new(),
            jobs: Vec::new(),
            limit,
            cache,
        };
        for (column, (checker, program)) in installed.into_iter().enumerate() {
            let indices: Vec<Index> =
                match session.checkers.iter().find(|(other, ..)| other.target() == checker.target()) {
                    Some((.., indices)) => indices.clone(),
                    None => project.write(checker.target(), templates, Some(audit), &mut |path, text| {
                        Ok(write_file(&session.folder.path().join(path), text)?)
                    })?,
                };
            if let Checker::Assistant(_) = checker {
                session.jobs.push(Job { column, problem: None });
            }
            for (statement, proof) in indices.iter().flat_map(|index| &index.proofs).enumerate() {
                let problems = proof.iter().flat_map(|proof| &proof.problems);
                session
                    .jobs
                    .extend(problems.map(|file| Job { column, problem: Some((statement, file.clone())) }));
            }
            session.checkers.push((checker, program, indices));
        }
        Ok(session)
    }

    pub fn jobs(&self) -> usize {
        self.jobs.len()
    }

    /// Calls `done` after each job.
    pub fn run(&self, done: &(dyn Fn() + Sync)) -> Vec<Column> {
        let column = |(checker, _, indices): &(Checker, PathBuf, Vec<Index>)| Column {
            checker: checker.name(),
            cells: indices
                .iter()
                .flat_map(|index| &index.proofs)
                .map(|proof| {
                    proof.as_ref().map_or(Cell::Refused, |proof| {
                        if proof.is_absent { Cell::Absent } else { Cell::Confirmed }
                    })
                })
                .collect(),
            complaints: Vec::new(),
            unstarted: None,
        };
        let columns: Mutex<Vec<Column>> = Mutex::new(self.checkers.iter().map(column).collect());
        let next = AtomicUsize::new(0);
        let work = || {
            while let Some(job) =
                self.jobs.get(next.fetch_add(1, Ordering::SeqCst)).filter(|_| !process::is_interrupted())
            {
                let result = self.perform(job);
                let column = &mut columns.lock().unwrap_or_else(|poisoned| poisoned.into_inner())[job.column];
                match result {
                    Ok(Verdicts { cells, complaints }) => {
                        for (statement, cell) in cells {
                            column.cells[statement] = column.cells[statement].max(cell);
                        }
                        column.complaints.extend(complaints);
                    }
                    Err(cause) => column.unstarted = Some(cause),
                }
                done();
            }
        };
        let threads: usize = std::thread::available_parallelism().map_or(2, usize::from).max(2);
        std::thread::scope(|scope| (0..threads).for_each(|_| drop(scope.spawn(work))));
        columns.into_inner().unwrap_or_else(|poisoned| poisoned.into_inner())
    }

    /// The error says why the checker could not start.
    fn perform(&self, job: &Job) -> Result<Verdicts, String> {
        let (checker, program, indices) = &self.checkers[job.column];
        let folder = self.folder.path().join(checker.target().name());
        match (checker, &job.problem) {
            (Checker::Assistant(assistant), _) => self.ask(*assistant, program, &folder, indices),
            (Checker::Atp(atp), Some((statement, file))) => {
                let limit = self.limit.unwrap_or(ATP_LIMIT);
                let verdict = atp.attempt(program, &folder.join(file), limit, &AtomicBool::new(false))?;
                Ok(verdicts::of_prover(verdict, *statement, file))
            }
            (Checker::Atp(_), None) => Ok(Verdicts::default()),
        }
    }

    fn ask(
        &self,
        assistant: Assistant,
        program: &Path,
        folder: &Path,
        indices: &[Index],
    ) -> Result<Verdicts, String> {
        let limit = self.limit.unwrap_or(ASSISTANT_LIMIT);
        let files: Vec<&str> = indices.iter().map(|index| index.theory_file.as_str()).collect();
        let outcome = assistant.check(program, folder, &files, limit, self.cache.as_deref());
        if assistant == Assistant::Isabelle {
            assistant::forget_session(&self.audit.session());
        }
        let findings = |index: &Index| {
            let report = std::fs::read_to_string(folder.join(Audit::report_file(&index.theory_file)));
            self.audit.findings(&report.unwrap_or_default(), index)
        };
        verdicts::of_assistant(outcome, indices, indices.iter().flat_map(findings).collect(), limit)
    }
}
