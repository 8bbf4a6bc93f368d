//! `slanted check`, with real checkers and with scripts that stand in for misbehaving ones.
#![cfg(unix)]

mod common;

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use common::binary::{Run, command, finish, slanted};
use common::tools::installed;
use tempfile::{TempDir, tempdir};

const TWO: &str = "theory T\nbase lattice\naxiom one: dia p <= dia dia p\naxiom two: dia p <= p";

fn rows(run: &Run) -> Vec<String> {
    run.out.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

/// A folder, to be all of PATH, with one script in it.
fn only(program: &str, script: &str) -> TempDir {
    let folder = tempdir().unwrap();
    let path = folder.path().join(program);
    fs::write(&path, format!("#!/bin/sh\nPATH=/usr/bin:/bin\nhere={}\n{script}\n", folder.path().display()))
        .unwrap();
    fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
    folder
}

fn check_on(path: &Path, options: &[&str]) -> Run {
    finish(command(&[&["check", "-"], options].concat(), TWO).env("PATH", path))
}

#[test]
fn real_checkers_prove_the_awkward_names() {
    if !["lean", "eprover", "SPASS"].into_iter().all(installed) {
        return;
    }
    let run =
        slanted(&["check", "-", "--with", "lean,eprover,spass"], include_str!("cases/awkward_names.spd"));
    assert_eq!((run.code, run.err.as_str()), (0, ""));
    let names = ["lemma", "Lemma", "x", "x_1", "x_axiom", "größe", "trivial"];
    assert_eq!(rows(&run)[0], "statement lean eprover spass");
    assert_eq!(rows(&run)[1..], names.map(|name| format!("{name} proved proved proved")));
}

#[test]
fn real_lean_blames_the_statement_with_the_wrong_condition() {
    if !installed("lean") {
        return;
    }
    let templates = tempdir().unwrap();
    fs::create_dir(templates.path().join("lean")).unwrap();
    let spoiled = include_str!("../templates/lean/definitions.hbs")
        .replace("{{body}}", "{{#if (and (eq ../name \"two\") (eq suffix \"condition\"))}}∀ p : A, prec p ⊥{{else}}{{body}}{{/if}}");
    fs::write(templates.path().join("lean/definitions.hbs"), spoiled).unwrap();
    let run =
        slanted(&["check", "-", "--with", "lean", "--templates", templates.path().to_str().unwrap()], TWO);
    assert_eq!(
        (run.code, &rows(&run)[1..]),
        (1, &["one proved".to_owned(), "two FAILED".to_owned()][..]),
        "{}",
        run.err
    );
}

#[test]
fn a_refused_statement_is_no_pass() {
    if !installed("eprover") {
        return;
    }
    let run =
        slanted(&["check", "-", "--with", "eprover"], format!("{TWO}\naxiom no: box dia p <= dia box p"));
    assert_eq!((run.code, rows(&run)[2..].join(", ")), (1, "two proved, no refused".into()));
}

#[test]
fn a_missing_checker_is_named_and_never_passes() {
    let nothing = check_on(tempdir().unwrap().path(), &[]);
    assert!(
        nothing.code == 2 && nothing.out.is_empty() && nothing.err.contains("install the package `eprover`"),
        "{}",
        nothing.err
    );
    let path = only("vampire", "echo '% SZS status Theorem for problem'");
    let unnamed = check_on(path.path(), &[]);
    assert_eq!(
        (unnamed.code, rows(&unnamed).join(", ")),
        (0, "statement vampire, one proved, two proved".into())
    );
    assert!(unnamed.err.contains("note: isabelle is not installed"));
    let named = check_on(path.path(), &["--with", "vampire,isabelle"]);
    assert!(named.code == 2 && named.err.contains("error: isabelle is not installed"), "{}", named.err);
}

#[test]
fn only_a_proof_counts() {
    for (program, script, word) in [
        ("eprover", "echo '# SZS status ContradictoryAxioms'", "FAILED"),
        ("eprover", "echo '% SZS status CounterSatisfiable'; exit 1", "FAILED"),
        ("eprover", "echo '# SZS status ResourceOut'", "timeout"),
        ("eprover", "exit 0", "FAILED"),
        ("isabelle", "echo '*** Out of memory'; exit 1", "FAILED"),
        ("lake", "echo \"warning: Slanted.lean:1:0: declaration uses 'sorry'\"", "FAILED"),
        ("lake", "test \"$1\" = build && test -f lakefile.toml", "proved"),
        ("isabelle", "test \"$*\" = 'build -D .' && test -f ROOT", "proved"),
    ] {
        let run = check_on(only(program, script).path(), &[]);
        assert_eq!(
            (run.code, &rows(&run)[1]),
            (i32::from(word != "proved"), &format!("one {word}")),
            "{script}"
        );
    }
}

/// Leaves a grandchild that ignores polite requests, and says where it and the export are.
const STUBBORN: &str = "trap '' TERM INT\nsleep 1000 &\npwd > $here/folder\necho $! > $here/starting\nmv $here/starting $here/pid\nwait";

fn wait_until(what: &str, condition: impl Fn() -> bool) {
    assert!(
        (0..3000).any(|_| condition() || (std::thread::sleep(Duration::from_millis(20)), false).1),
        "{what}"
    );
}

fn assert_cleaned_up(path: &Path) {
    let read = |file: &str| fs::read_to_string(path.join(file)).unwrap().trim().to_owned();
    let state = || Command::new("ps").args(["-o", "stat=", "-p", &read("pid")]).output().unwrap().stdout;
    wait_until("the grandchild lives on", || matches!(state().trim_ascii().first(), None | Some(b'Z')));
    assert!(!Path::new(&read("folder")).exists());
}

#[test]
fn a_checker_that_runs_out_of_time_is_ended_with_its_children() {
    let path = only("lake", STUBBORN);
    let run = check_on(path.path(), &["--timeout", "2"]);
    assert_eq!((run.code, rows(&run)[1].as_str()), (1, "one timeout"));
    assert_cleaned_up(path.path());
}

#[test]
fn ctrl_c_ends_the_checkers_and_removes_the_folder() {
    let path = only("lake", STUBBORN);
    let mut child = Command::new(env!("CARGO_BIN_EXE_slanted"))
        .args(["check", "-e", "dia p <= p"])
        .env("PATH", path.path())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    wait_until("the checker never started", || path.path().join("pid").exists());
    rustix::process::kill_process(rustix::process::Pid::from_child(&child), rustix::process::Signal::INT)
        .unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_cleaned_up(path.path());
}
