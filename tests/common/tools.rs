//! Other people's programs. The library's own tests include this file too.
#![allow(dead_code)]

use std::io::Write;
use std::path::Path;
use std::process::Command;

/// Whether `program` is on PATH. If not, the caller skips; `scripts/test.sh` installs all but Isabelle, and forbids that.
pub fn installed(program: &str) -> bool {
    let found = which::which(program).is_ok();
    if !found {
        assert!(
            program == "isabelle" || std::env::var_os("SLANTED_NO_SKIPS").is_none(),
            "{program} is not on PATH"
        );
        // Written past the test runner's capture, so that a skip shows.
        let test = std::thread::current().name().unwrap_or_default().to_owned();
        std::io::stderr()
            .write_all(format!("SKIPPED {test}: {program} is not on PATH\n").as_bytes())
            .unwrap();
    }
    found
}

/// Whether the program succeeded in `folder`, and all that it printed.
pub fn run(program: &str, args: &[&str], folder: &Path) -> (bool, String) {
    let output =
        Command::new(program).args(args).current_dir(folder).env("LEAN_PATH", folder).output().unwrap();
    (output.status.success(), String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned())
}

/// The SZS status that E, or higher-order E, gives a problem within `seconds` of processor time.
pub fn e_status(program: &str, problem: &Path, seconds: u32) -> String {
    let limit = format!("--cpu-limit={seconds}");
    let (_, output) = run(
        program,
        &["--auto", "--silent", "--proof-object", &limit, problem.to_str().unwrap()],
        Path::new("."),
    );
    let status = output.split_once("SZS status ").and_then(|(_, rest)| rest.split_whitespace().next());
    // Or a test that expects no proof would pass on a problem that E cannot read.
    status.filter(|status| !status.ends_with("Error")).unwrap_or_else(|| panic!("{output}")).to_owned()
}

/// The files in a folder, sorted.
pub fn files(folder: &Path) -> Vec<std::path::PathBuf> {
    let mut found = Vec::new();
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() { found.extend(files(&path)) } else { found.push(path) }
    }
    found.sort();
    found
}
