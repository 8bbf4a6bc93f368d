//! Proof assistants, run on an exported folder.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use super::process::{self, Finished};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assistant {
    Lean,
    Isabelle,
}

pub enum Outcome {
    Accepted,
    TimedOut,
    Rejected {
        /// The lines of the theory's own file at which there are errors.
        lines: Vec<usize>,
        /// Whether the rest of the file is known to have been checked.
        rest_checked: bool,
        output: String,
    },
}

impl Assistant {
    pub fn name(self) -> &'static str {
        ["lean", "isabelle"][self as usize]
    }

    pub fn how_to_get(self) -> &'static str {
        [
            "put `lake` or `lean` on PATH; see https://lean-lang.org/install",
            "put `isabelle` on PATH; see https://isabelle.in.tum.de",
        ][self as usize]
    }

    pub fn locate(self) -> Option<PathBuf> {
        let programs: &[&str] = [&["lake", "lean"][..], &["isabelle"]][self as usize];
        programs.iter().find_map(|program| which::which(program).ok())
    }

    /// Checks the export in `folder`, whose theory is in `file`, with `program` as found by [`Assistant::locate`].
    pub fn check(self, program: &Path, folder: &Path, file: &str, limit: Duration) -> Outcome {
        let start = Instant::now();
        let run = |args: &[&str]| {
            let mut command = Command::new(program);
            process::run(
                command.args(args).current_dir(folder).env("LEAN_PATH", folder),
                limit.saturating_sub(start.elapsed()),
            )
        };
        let succeeded = |finished: &Finished| finished.status.is_some_and(|status| status.success());
        let finished: std::io::Result<Finished> = match self {
            Assistant::Isabelle => run(&["build", "-D", "."]),
            Assistant::Lean if program.file_stem().is_some_and(|stem| stem == "lake") => run(&["build"]),
            Assistant::Lean => run(&["-o", "Slanted.olean", "Slanted.lean"]).and_then(|embedding| {
                if succeeded(&embedding) && !admits(&embedding.output) { run(&[file]) } else { Ok(embedding) }
            }),
        };
        match finished {
            Err(error) => {
                Outcome::Rejected { lines: Vec::new(), rest_checked: false, output: error.to_string() }
            }
            Ok(finished) if succeeded(&finished) && !admits(&finished.output) => Outcome::Accepted,
            Ok(Finished { status: None, .. }) => Outcome::TimedOut,
            Ok(Finished { status: Some(status), output }) => {
                // Lean reads on after an error, up to a number of them; Isabelle may stop at the first.
                let read_on: bool = self == Assistant::Lean
                    && status.code() == Some(1)
                    && !output.contains("maximum number of errors");
                Outcome::Rejected { lines: error_lines(&output, file), rest_checked: read_on, output }
            }
        }
    }
}

/// To Lean an unfinished proof is only a warning.
fn admits(output: &str) -> bool {
    output.contains("declaration uses")
}

/// Reads Lean's `File.lean:12:4: error` and Isabelle's `(line 12 of "File.thy")`.
fn error_lines(output: &str, file: &str) -> Vec<usize> {
    let number = |text: &str| text.split(|c: char| !c.is_ascii_digit()).next()?.parse::<usize>().ok();
    // `d.lean` is not `Slanted.lean`.
    let is_whole_name = |before: &str| !before.ends_with(char::is_alphanumeric);
    let place = |line: &str| {
        let (before, after) = line.split_once(file).filter(|(before, _)| is_whole_name(before))?;
        match (after.strip_prefix(':'), before.rsplit_once("(line ")) {
            (Some(rest), _) if line.contains("error") || admits(line) => number(rest),
            (_, Some((_, rest))) if line.starts_with("***") => number(rest),
            _ => None,
        }
    };
    output.lines().filter_map(place).collect()
}

#[cfg(test)]
#[test]
fn errors_are_placed_in_the_theorys_own_file_only() {
    let lean = "Slanted.lean:3:0: error: x\nd.lean:7:2: error: y\nerror: ./d.lean:9:1: z\nd.lean:11:0: warning: unused";
    assert_eq!(error_lines(lean, "d.lean"), [7, 9]);
    let isabelle = "*** At command \"by\" (line 4 of \"/x/Slanted.thy\")\n*** At command \"by\" (line 12 of \"/x/d.thy\")";
    assert_eq!(error_lines(isabelle, "d.thy"), [12]);
}
