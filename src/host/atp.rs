//! First-order provers that read TPTP.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::process;
use crate::reason::Verdict;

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
        ["eprover", "vampire", "spass"][self as usize]
    }

    pub fn how_to_get(self) -> &'static str {
        [
            "install the package `eprover`, or see https://eprover.org",
            "put `vampire` on PATH; see https://vprover.github.io",
            "install the package `spass`, which has `SPASS`",
        ][self as usize]
    }

    pub fn locate(self) -> Option<PathBuf> {
        let programs: &[&str] =
            [&["eprover", "eprover-ho"][..], &["vampire"], &["SPASS", "spass"]][self as usize];
        programs.iter().find_map(|program| which::which(program).ok())
    }

    /// Runs `program`, as found by [`Atp::locate`], on a problem with one conjecture named `conjecture`.
    pub fn solve(self, program: &Path, problem: &Path, limit: Duration, cancel: &AtomicBool) -> Verdict {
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
        match process::run_unless(command.arg(problem), limit, cancel) {
            Ok(finished) if finished.status.is_none() => Verdict::Undecided,
            Ok(finished) => verdict(&finished.output),
            Err(error) => Verdict::Failed(error.to_string()),
        }
    }
}

fn verdict(output: &str) -> Verdict {
    let after = |marker: &str| output.lines().find_map(|line| Some(line.split_once(marker)?.1.trim()));
    let used_conjecture = || {
        after("Formulae used in the proof :")
            .is_some_and(|used| used.split(' ').any(|name| name == "conjecture"))
    };
    match (after("SZS status ").and_then(|rest| rest.split(' ').next()), after("SPASS beiseite:")) {
        (Some("Theorem"), _) => Verdict::Theorem,
        (Some("ContradictoryAxioms" | "Unsatisfiable"), _) => Verdict::ContradictoryAxioms,
        (Some("CounterSatisfiable" | "Satisfiable"), _) | (_, Some("Completion found.")) => {
            Verdict::CounterSatisfiable
        }
        (_, Some("Proof found.")) if used_conjecture() => Verdict::Theorem,
        (_, Some("Proof found.")) => Verdict::ContradictoryAxioms,
        (Some(_), _) | (_, Some(_)) => Verdict::Undecided,
        _ if output.contains("Time limit") => Verdict::Undecided,
        _ => Verdict::Failed(
            output.lines().rfind(|line| !line.trim().is_empty()).unwrap_or("no output").to_owned(),
        ),
    }
}
