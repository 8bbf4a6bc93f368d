//! First-order provers that read TPTP.

use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::process::{self};
use crate::reason::ProverStatus;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Atp {
    E,
    Vampire,
    Spass,
}

impl Atp {
    pub const ALL: [Atp; 3] = [Atp::E, Atp::Vampire, Atp::Spass];

    /// Its name on our command line.
    pub fn name(self) -> &'static str {
        match self {
            Atp::E => "eprover",
            Atp::Vampire => "vampire",
            Atp::Spass => "spass",
        }
    }

    pub fn how_to_get(self) -> &'static str {
        match self {
            Atp::E => "install the package `eprover`, or see https://eprover.org",
            Atp::Vampire => "put `vampire` on PATH; see https://vprover.github.io",
            Atp::Spass => "install the package `spass`, which has `SPASS`",
        }
    }

    pub fn locate(self) -> Option<PathBuf> {
        let programs: &[&str] = match self {
            Atp::E => &["eprover", "eprover-ho"],
            Atp::Vampire => &["vampire"],
            Atp::Spass => &["SPASS", "spass"],
        };
        programs.iter().find_map(|program| which::which(program).ok())
    }

    /// Runs `program`, as found by [`Atp::locate`], on a problem with one conjecture named `conjecture`.
    pub fn solve(self, program: &Path, problem: &Path, limit: Duration, cancel: &AtomicBool) -> ProverStatus {
        self.attempt(program, problem, limit, cancel).unwrap_or_else(ProverStatus::Failed)
    }

    /// As [`Atp::solve`]. The error says why the prover could not start.
    pub fn attempt(
        self,
        program: &Path,
        problem: &Path,
        limit: Duration,
        cancel: &AtomicBool,
    ) -> Result<ProverStatus, String> {
        let seconds: u64 = (limit.as_secs_f64().ceil() as u64).clamp(1, 1_000_000);
        let mut command = Command::new(program);
        match self {
            // E tells contradictory axioms from a theorem only when it builds the proof.
            Atp::E => {
                command.args(["--auto", "--silent", "--proof-object", &format!("--cpu-limit={seconds}")])
            }
            Atp::Vampire => command.args(["--time_limit", &seconds.to_string()]),
            Atp::Spass => command.args([
                "-TPTP",
                "-PGiven=0",
                "-PProblem=0",
                "-DocProof",
                &format!("-TimeLimit={seconds}"),
            ]),
        };
        let finished =
            process::run_unless(command.arg(problem), limit, cancel).map_err(|error| error.to_string())?;
        match finished.status {
            None => Ok(ProverStatus::Undecided),
            Some(_) if finished.never_started() => Err(last_words(&finished.output).to_owned()),
            Some(status) => Ok(heeding(status, verdict(&finished.output))),
        }
    }
}

/// A prover that has found a proof exits with success. E has other codes for its other verdicts.
fn heeding(status: ExitStatus, verdict: ProverStatus) -> ProverStatus {
    match verdict {
        ProverStatus::Failed(words) if !status.success() => {
            ProverStatus::Failed(format!("{words} ({status})"))
        }
        _ if verdict.is_proof() && !status.success() => {
            ProverStatus::Failed(format!("it reported a proof, and then failed ({status})"))
        }
        _ => verdict,
    }
}

fn last_words(output: &str) -> &str {
    output.lines().rfind(|line| !line.trim().is_empty()).unwrap_or("no output")
}

/// Before 5.1, Vampire prints no SZS status when it stops without an answer, and exits as it does on an error.
fn vampire_gave_up(output: &str) -> Option<&str> {
    const REASONS: [&str; 4] =
        ["Refutation not found", "Memory limit", "Instruction limit", "Activation limit"];
    output
        .lines()
        .map(|line| line.trim_start_matches(['%', ' ']).trim_start_matches("Termination reason: "))
        .find(|line| REASONS.iter().any(|reason| line.starts_with(reason)))
        .map(|line| line.trim_end_matches(['!', ' ']))
}

fn verdict(output: &str) -> ProverStatus {
    let after = |marker: &str| output.lines().find_map(|line| Some(line.split_once(marker)?.1.trim()));
    let used_conjecture = || {
        after("Formulae used in the proof :")
            .is_some_and(|used| used.split(' ').any(|name| name == "conjecture"))
    };
    match (after("SZS status ").and_then(|rest| rest.split(' ').next()), after("SPASS beiseite:")) {
        (Some("Theorem"), _) => ProverStatus::Theorem,
        (Some("ContradictoryAxioms" | "Unsatisfiable"), _) => ProverStatus::ContradictoryAxioms,
        (Some("CounterSatisfiable" | "Satisfiable"), _) | (_, Some("Completion found.")) => {
            ProverStatus::CounterSatisfiable
        }
        (_, Some("Proof found.")) if used_conjecture() => ProverStatus::Theorem,
        (_, Some("Proof found.")) => ProverStatus::ContradictoryAxioms,
        // E has one status for time and memory.
        (Some("ResourceOut"), _) if output.contains("exceeded (memory)") => {
            ProverStatus::GaveUp("SZS status ResourceOut, for memory".into())
        }
        (Some("Timeout" | "ResourceOut"), _)
        | (_, Some("Ran out of time." | "Ran out of time. SPASS was killed.")) => ProverStatus::Undecided,
        (Some(status), _) if status.ends_with("Error") => {
            ProverStatus::Failed(format!("SZS status {status}"))
        }
        (Some(status), _) => ProverStatus::GaveUp(format!("SZS status {status}")),
        (_, Some(words)) => ProverStatus::GaveUp(words.to_owned()),
        _ if output.contains("Time limit") => ProverStatus::Undecided,
        _ if let Some(reason) = vampire_gave_up(output) => ProverStatus::GaveUp(reason.to_owned()),
        _ => ProverStatus::Failed(last_words(output).to_owned()),
    }
}
