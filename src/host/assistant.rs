//! Proof assistants, run on an exported folder.

use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::time::{Duration, Instant};

use super::lean_cache::{CachedModule, modules};
use super::process::{self, Finished};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assistant {
    Lean,
    Isabelle,
}

/// How long a toolchain may take to say its version.
const PROBE_LIMIT: Duration = Duration::from_secs(60);

pub enum BuildOutcome {
    Accepted,
    TimedOut,
    /// With all that it printed.
    Rejected(String),
    /// It ended abnormally; what it printed until then holds.
    Crashed(String),
    /// The toolchain could not start, for this cause.
    Unstarted(String),
}

impl Assistant {
    pub fn name(self) -> &'static str {
        match self {
            Assistant::Lean => "lean",
            Assistant::Isabelle => "isabelle",
        }
    }

    pub fn how_to_get(self) -> &'static str {
        match self {
            Assistant::Lean => "put `lake` or `lean` on PATH; see https://lean-lang.org/install",
            Assistant::Isabelle => "put `isabelle` on PATH; see https://isabelle.in.tum.de",
        }
    }

    pub fn locate(self) -> Option<PathBuf> {
        let programs: &[&str] = match self {
            Assistant::Lean => &["lake", "lean"],
            Assistant::Isabelle => &["isabelle"],
        };
        programs.iter().find_map(|program| which::which(program).ok())
    }

    /// Checks the export in `folder`, whose theories are in `files`, with `program` as found by [`Assistant::locate`].
    /// Lean's compiled embedding is kept in the `cache`.
    pub fn check(
        self,
        program: &Path,
        folder: &Path,
        files: &[&str],
        limit: Duration,
        cache: Option<&Path>,
    ) -> BuildOutcome {
        let start = Instant::now();
        let run_within = |args: &[&str], limit: Duration| {
            process::run(Command::new(program).args(args).current_dir(folder).env("LEAN_PATH", "."), limit)
        };
        let run = |args: &[&str]| run_within(args, limit.saturating_sub(start.elapsed()));
        let cached = cache.filter(|_| self == Assistant::Lean).and_then(|cache| {
            let version = run(&["--version"]).ok().filter(Finished::succeeded)?;
            Some(CachedModule::all(cache, folder, &version.output, files))
        });
        cached.iter().flatten().for_each(CachedModule::restore);
        let finished = match self {
            Assistant::Isabelle => run(&["build", "-D", "."]),
            Assistant::Lean if program.file_stem().is_some_and(|stem| stem == "lake") => run(&["build"]),
            Assistant::Lean => file_by_file(folder, files, run),
        };
        let finished = match finished {
            Ok(finished) => finished,
            Err(error) => return BuildOutcome::Unstarted(error.to_string()),
        };
        let Some(status) = finished.status else { return BuildOutcome::TimedOut };
        // Plain Lean would not warn of an unfinished proof in the embedding a second time.
        if status.code().is_some_and(|code| code <= 1) && !admits(&finished.output) {
            cached.iter().flatten().for_each(|module| _ = module.store());
        }
        let complains = match self {
            Assistant::Lean => {
                admits(&finished.output) || finished.output.contains(".lean:") && !status.success()
            }
            Assistant::Isabelle => finished.output.lines().any(|line| line.starts_with("***")),
        };
        if status.success() {
            return if complains { BuildOutcome::Rejected(finished.output) } else { BuildOutcome::Accepted };
        }
        // Lake exits with 1 however Lean ended, and so does elan when it cannot get the toolchain.
        let crashed = status.code().is_none_or(|code| code >= 128 || self == Assistant::Lean && code != 1)
            || finished
                .output
                .split("Lean exited with code ")
                .skip(1)
                .any(|rest| rest.split_whitespace().next() != Some("1"));
        let starts = || match self {
            Assistant::Lean => run_within(&["--version"], PROBE_LIMIT).is_ok_and(|probe| probe.succeeded()),
            Assistant::Isabelle => false,
        };
        if !complains && (finished.never_started() || !crashed && !starts()) {
            BuildOutcome::Unstarted(format!("{}({status})", finished.output))
        } else if crashed {
            BuildOutcome::Crashed(format!("it crashed ({status})\n{}", finished.output))
        } else {
            BuildOutcome::Rejected(finished.output)
        }
    }
}

/// What Lake would do. The status is the worst of the runs'.
fn file_by_file(
    folder: &Path,
    files: &[&str],
    run: impl Fn(&[&str]) -> std::io::Result<Finished>,
) -> std::io::Result<Finished> {
    let mut all = Finished { status: Some(ExitStatus::default()), output: String::new() };
    for module in modules() {
        let (compiled, file) = (format!("{module}.olean"), format!("{module}.lean"));
        // A theory may have that name, in a project without that part of the embedding.
        if folder.join(&file).exists() && !files.contains(&file.as_str()) && !folder.join(&compiled).exists()
        {
            all = run(&["-o", &compiled, &file])?;
        }
        if !all.succeeded() || admits(&all.output) {
            return Ok(all);
        }
    }
    for file in files {
        let next = run(&[file])?;
        if all.succeeded() || next.status.is_none_or(|status| !matches!(status.code(), Some(0 | 1))) {
            all.status = next.status;
        }
        all.output += &next.output;
        if all.status.is_none() {
            break;
        }
    }
    Ok(all)
}

/// Removes a session's logs from the usual places of the user's store: `.isabelle/[RELEASE/]heaps/PLATFORM/log`.
pub fn forget_session(session: &str) {
    let Some(home) = std::env::var_os("USER_HOME").map(PathBuf::from).or_else(std::env::home_dir) else {
        return;
    };
    let inside =
        |folder: PathBuf| std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let releases = inside(home.join(".isabelle")).chain([home.join(".isabelle")]);
    for platform in releases.flat_map(|release| inside(release.join("heaps"))) {
        for extension in ["", ".gz", ".db"] {
            // A log that stays does no harm.
            let _ = std::fs::remove_file(platform.join("log").join(format!("{session}{extension}")));
        }
    }
}

/// To Lean an unfinished proof is only a warning.
fn admits(output: &str) -> bool {
    output.contains("declaration uses")
}

/// Reads Lean's `File.lean:12:4: error` and Isabelle's `(line 12 of "File.thy")`.
pub fn error_lines(output: &str, file: &str) -> Vec<usize> {
    let number = |text: &str| text.split(|c: char| !c.is_ascii_digit()).next()?.parse::<usize>().ok();
    // `d.lean` is not `Slanted.lean`.
    let is_whole_name = |before: &str| !before.ends_with(|c: char| c.is_alphanumeric() || c == '_');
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
    let lean = "Slanted.lean:3:0: error: x\nd.lean:7:2: error: y\nerror: ./d.lean:9:1: z\nd.lean:11:0: warning: unused\na_d.lean:12:0: error: w";
    assert_eq!(error_lines(lean, "d.lean"), [7, 9]);
    let isabelle = "*** At command \"by\" (line 4 of \"/x/Slanted.thy\")\n*** At command \"by\" (line 12 of \"/x/d.thy\")";
    assert_eq!(error_lines(isabelle, "d.thy"), [12]);
}
