//! Transcripts: `$ command` lines, each followed by all that it prints.
#![allow(dead_code)]

use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Each command with the text under it.
pub fn examples(transcript: &str) -> impl Iterator<Item = (&str, &str)> {
    let commands = transcript.strip_prefix("$ ").unwrap().split("\n$ ");
    commands.map(|example| example.split_once('\n').unwrap_or((example, "")))
}

/// A scratch folder that sees `examples/` and `tests/`, with the binary on PATH.
pub struct Shell(TempDir);

impl Shell {
    #[cfg(unix)]
    pub fn open() -> Shell {
        let scratch = tempfile::tempdir().unwrap();
        for folder in ["examples", "tests"] {
            std::os::unix::fs::symlink(Path::new(ROOT).join(folder), scratch.path().join(folder)).unwrap();
        }
        Shell(scratch)
    }

    /// Standard error and then standard output, and the exit status.
    pub fn run(&self, line: &str) -> (String, i32) {
        let binaries = Path::new(env!("CARGO_BIN_EXE_slanted")).parent().unwrap();
        let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
        let output = Command::new("sh")
            .args(["-c", line])
            .current_dir(self.0.path())
            .env("PATH", path)
            .output()
            .unwrap();
        (String::from_utf8([output.stderr, output.stdout].concat()).unwrap(), output.status.code().unwrap())
    }
}
