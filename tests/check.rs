//! `slanted check`, with real checkers and with scripts that stand in for misbehaving ones.
#![cfg(unix)]

mod common;

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use common::binary::{Run, command, finish, slanted};
use common::tools::{files, installed};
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

/// Checks a transitive axiom under each of these names. A house style replaces the rule of each that has a text.
fn check_with_rules(assistant: &str, built_in: &str, rules: &[(&str, &str, &str, &str)]) {
    let templates = tempdir().unwrap();
    fs::create_dir(templates.path().join(assistant)).unwrap();
    let replaced = rules.iter().filter(|rule| !rule.1.is_empty());
    let template = replaced.fold(built_in.to_owned(), |rest, (name, text, ..)| {
        format!("{{{{#if (eq name \"{name}\")}}}}\n{text}\n{{{{else}}}}\n{rest}\n{{{{/if}}}}\n")
    });
    fs::write(templates.path().join(assistant).join("rule.hbs"), template).unwrap();
    let axioms: String = rules.iter().map(|rule| format!("axiom {}: dia p <= dia dia p\n", rule.0)).collect();
    let options = ["check", "-", "--with", assistant, "--templates", templates.path().to_str().unwrap()];
    let run = slanted(&options, format!("base lattice\n{axioms}"));
    let expected: Vec<String> = rules.iter().map(|(name, _, cell, _)| format!("{name} {cell}")).collect();
    assert_eq!((run.code, &rows(&run)[1..]), (1, &expected[..]), "{}", run.err);
    rules.iter().for_each(|(.., why)| assert!(run.err.contains(why), "{why}: {}", run.err));
}

#[test]
fn real_lean_confirms_only_the_theorems_that_are_earned() {
    if !installed("lean") {
        return;
    }
    let stated = |how: &str, proof: &str| {
        format!(
            "{{{{> lean/definitions}}}}\n{how} {{{{name}}}}_correspondence (prec : Subordination A) :\n  \
             {{{{name}}}}_axiom prec ↔ {{{{name}}}}_condition prec {proof}"
        )
    };
    let hollow = "def hollow_axiom (_ : Subordination A) := True\ndef hollow_condition (_ : Subordination A) := True\n\
        theorem hollow_correspondence (R : Subordination A) : hollow_axiom R ↔ hollow_condition R := Iff.rfl";
    let indirect = format!("axiom _root_.Nat.helpful : False\n{}", stated("theorem", ":= Nat.helpful.elim"));
    let hushed = format!("set_option warn.sorry false\n{}", stated("theorem", ":= sorry"));
    check_with_rules(
        "lean",
        include_str!("../templates/lean/rule.hbs"),
        &[
            ("before", "", "proved", ""),
            ("wrong", &stated("theorem", ":= Iff.rfl"), "FAILED", "mismatch"),
            ("assumed", &stated("axiom", ""), "FAILED", "the axiom Slanted.Theory.assumed_correspondence"),
            ("indirect", &indirect, "FAILED", "indirect_correspondence rests on the axiom Nat.helpful"),
            ("hushed", &hushed, "FAILED", "hushed_correspondence rests on sorry"),
            ("hollow", hollow, "FAILED", "hollow_correspondence does not state"),
            ("absent", "{{> lean/definitions}}", "FAILED", "no theorem Slanted.Theory.absent_correspondence"),
            ("after", "", "proved", ""),
        ],
    );
}

#[test]
fn real_isabelle_confirms_only_the_theorems_that_are_earned() {
    if !installed("isabelle") {
        return;
    }
    let built_in = include_str!("../templates/isabelle/rule.hbs");
    let stated = |proof: &str| {
        format!(
            "{{{{> isabelle/definitions}}}}\ntheorem {{{{name}}}}_correspondence: \"{{{{name}}}}_axiom = {{{{name}}}}_condition\" {proof}"
        )
    };
    let hollow = "definition \"hollow_axiom = (prec = prec)\" definition \"hollow_condition = (prec = prec)\"\n\
        theorem hollow_correspondence: \"hollow_axiom = hollow_condition\" by (simp add: hollow_axiom_def hollow_condition_def)";
    let skipped =
        format!("declare [[quick_and_dirty]]\n{}\ndeclare [[quick_and_dirty = false]]", stated("sorry"));
    check_with_rules(
        "isabelle",
        built_in,
        &[
            ("before", "", "proved", ""),
            ("skipped", &skipped, "FAILED", "skipped_correspondence rests on sorry"),
            ("hollow", hollow, "FAILED", "hollow_correspondence does not state"),
            ("absent", "{{> isabelle/definitions}}", "FAILED", "absent_correspondence is not there"),
        ],
    );
    let assumed = format!(
        "end\naxiomatization where helpful: False\ncontext spd_algebra begin\n{}",
        stated("using helpful ..")
    );
    check_with_rules("isabelle", built_in, &[("assumed", &assumed, "FAILED", "the axiom Theory.helpful")]);
    check_with_rules(
        "isabelle",
        built_in,
        &[("wrong", &stated("by (rule refl)"), "FAILED", "Failed to apply")],
    );
}

#[test]
fn real_isabelle_does_not_confirm_a_theorem_of_a_narrower_locale() {
    if !installed("isabelle") {
        return;
    }
    let built_in = include_str!("../templates/isabelle/theory.hbs");
    let (head, rest) = built_in.split_once("text \\<open>The two-element").unwrap();
    let rest = &rest[rest.find("section").unwrap()..];
    for (theory, why) in [
        (format!("{head} + assumes \"prec = (\\<le>)\"\n{rest}"), "assumes more than the laws"),
        (built_in.replace("{{@root.sort}}", "boolean_algebra"), "could not be restated"),
    ] {
        let run = isabelle_with("theory.hbs", &theory, TWO);
        assert!(run.code == 1 && rows(&run)[1] == "one FAILED" && run.err.contains(why), "{run:?}");
    }
}

/// Checks a theory in Isabelle with one template replaced.
fn isabelle_with(name: &str, template: &str, theory: &str) -> Run {
    let templates = tempdir().unwrap();
    fs::create_dir(templates.path().join("isabelle")).unwrap();
    fs::write(templates.path().join("isabelle").join(name), template).unwrap();
    slanted(&["check", "-", "--with", "isabelle", "--templates", templates.path().to_str().unwrap()], theory)
}

#[test]
fn real_isabelle_confirms_a_notation_only_with_its_own_meaning() {
    if !installed("isabelle") {
        return;
    }
    let built_in = include_str!("../templates/isabelle/notation.hbs");
    let theory = "subordination u\nconstants u_1\naxiom one: dia p <= dia dia p /\\ u_1";
    let run = isabelle_with("notation.hbs", built_in, theory);
    assert!(run.code == 0 && rows(&run)[1] == "one proved", "{run:?}");
    let run = isabelle_with("notation.hbs", &built_in.replace("{{operator}}", "dia"), theory);
    assert!(run.code == 1 && run.err.contains("a notation with another meaning"), "{run:?}");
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

/// Does what the audit would do for the first `count` statements of the theory in `file`.
fn marks(file: &str, count: usize) -> String {
    format!(
        "nonce=$(grep -oE '[0-9]{{19,}}' {file} | head -n 1)\necho $nonce > $here/nonce\n\
         until test -f $here/marks; do sleep 0.05; done\nhead -n {count} $here/marks > {file}.audit"
    )
}

/// As [`check_on`], for a script that uses [`marks`]: a shell cannot square the nonce.
fn check_with_marks(program: &str, script: &str, environment: &[(&str, &Path)]) -> Run {
    let path = only(program, script);
    std::thread::scope(|scope| {
        scope.spawn(|| {
            let nonce = || fs::read_to_string(path.path().join("nonce")).ok()?.trim().parse::<u128>().ok();
            wait_until("the checker never started", || nonce().is_some());
            let square = nonce().unwrap().pow(2);
            fs::write(path.path().join("new"), format!("{square} ok\n{} ok\n", square + 1)).unwrap();
            fs::rename(path.path().join("new"), path.path().join("marks")).unwrap();
        });
        finish(command(&["check", "-"], TWO).env("PATH", path.path()).envs(environment.iter().copied()))
    })
}

#[test]
fn only_a_proof_counts() {
    const CRASH: &str = "echo 'error: Lean exited with code 139'; exit 1";
    for (program, script, word, why) in [
        ("eprover", "echo '# SZS status ContradictoryAxioms'", "FAILED", "contradictory"),
        ("eprover", "echo '% SZS status CounterSatisfiable'; exit 1", "FAILED", "does not follow"),
        ("eprover", "echo '# SZS status ResourceOut'; exit 8", "timeout", "within the limit"),
        (
            "eprover",
            "echo '# Resource limit exceeded (memory)'; echo '# SZS status ResourceOut'",
            "unchecked",
            "memory",
        ),
        ("eprover", "echo '# SZS status GaveUp'", "unchecked", "GaveUp"),
        ("vampire", "echo '% SZS status MemoryOut for x'", "unchecked", "MemoryOut"),
        (
            "vampire",
            "echo '% Refutation not found, incomplete strategy'; echo '% Time elapsed: 0.1 s'; exit 1",
            "unchecked",
            "gave up: Refutation not found, incomplete strategy",
        ),
        (
            "vampire",
            "echo '% Termination reason: Refutation not found, non-redundant clauses discarded'; exit 1",
            "unchecked",
            "gave up: Refutation not found, non-redundant",
        ),
        ("vampire", "echo 'Memory limit exceeded!'; exit 1", "unchecked", "gave up: Memory limit exceeded"),
        ("vampire", "echo '% Time limit reached!'; exit 1", "timeout", "within the limit"),
        ("vampire", "echo 'User error: Cannot open problem file'; exit 4", "FAILED", "Cannot open"),
        ("eprover", "echo '# SZS status InputError'; exit 3", "FAILED", "InputError"),
        ("eprover", "echo '# SZS status Theorem'; exit 3", "FAILED", "exit status: 3"),
        ("SPASS", "echo 'SPASS beiseite: Ran out of time.'", "timeout", "within the limit"),
        ("eprover", "exit 0", "FAILED", "no output"),
        ("isabelle", "echo '*** Out of memory'; exit 1", "FAILED", "Out of memory"),
        ("isabelle", "echo '*** Failed'", "FAILED", "Failed"),
        ("isabelle", "exit 0", "unchecked", "audit"),
        ("isabelle", "cat *.thy | tee T.thy.audit", "unchecked", "audit"),
        ("lake", "echo \"warning: Slanted.lean:1:0: declaration uses 'sorry'\"", "FAILED", "sorry"),
        ("lake", "exit 0", "unchecked", "audit"),
        ("lake", "cat T.lean | tee T.lean.audit", "unchecked", "audit"),
        (
            "lake",
            "test $1 = --version && exit; echo 'error: ill-formed lakefile'; exit 1",
            "FAILED",
            "lakefile",
        ),
        ("lake", CRASH, "unchecked", "crashed"),
        ("lean", "kill -SEGV $$", "unchecked", "crashed"),
    ] {
        let run = check_on(only(program, script).path(), &[]);
        assert_eq!((run.code, &rows(&run)[1]), (1, &format!("one {word}")), "{script}");
        assert!(run.err.contains(why), "{script}: {}", run.err);
    }
}

#[test]
fn a_verdict_needs_the_audits_mark_and_no_error() {
    let error = "echo \"error: T.lean:$(grep -n 'theorem one' T.lean | cut -d: -f1):0: no\"";
    for (script, code, expected) in [
        (
            format!("test \"$*\" = build && test -f lakefile.toml || exit\n{}", marks("T.lean", 2)),
            0,
            "one proved, two proved",
        ),
        (marks("T.lean", 1), 1, "one proved, two unchecked"),
        (format!("{}\n{error}; exit 1", marks("T.lean", 2)), 1, "one FAILED, two proved"),
        (
            format!("{}\necho 'error: T.lean:1:0: no'; exit 1", marks("T.lean", 2)),
            1,
            "one proved, two proved",
        ),
        (
            format!("{}\n{error}; echo 'error: Lean exited with code 134'; exit 1", marks("T.lean", 0)),
            1,
            "one FAILED, two unchecked",
        ),
    ] {
        let run = check_with_marks("lake", &script, &[]);
        assert_eq!((run.code, rows(&run)[1..].join(", ").as_str()), (code, expected), "{script}");
    }
}

#[test]
fn a_toolchain_that_cannot_start_is_an_error_and_no_verdict() {
    for (program, script) in [
        ("lake", "echo 'error: error during download' >&2; exit 1"),
        ("lean", "echo 'error: error during download' >&2; exit 1"),
        ("isabelle", "echo 'error during download of Java'; exit 2"),
        ("eprover", "echo 'error during download of a library'; exit 127"),
    ] {
        let run = check_on(only(program, script).path(), &[]);
        assert_eq!((run.code, run.out.as_str()), (2, ""), "{program}");
        assert!(
            run.err.contains("could not start") && run.err.contains("error during download"),
            "{}",
            run.err
        );
    }
}

#[test]
fn prove_names_the_status_of_a_prover_that_gave_up() {
    for (status, words) in
        [("GaveUp", "gave up: SZS status GaveUp"), ("InputError", "failed: SZS status InputError")]
    {
        let path = only("eprover", &format!("echo '# SZS status {status}'"));
        let theory = format!("base lattice\ngoal g: {}", common::cases::no_long_chain());
        let run = finish(command(&["prove", "-", "--size", "2"], &theory).env("PATH", path.path()));
        assert!(run.code == 1 && run.out.contains(words), "{run:?}");
    }
}

#[test]
fn isabelle_gets_a_session_of_its_own_and_a_path_that_it_can_read() {
    let home = tempdir().unwrap();
    let (logs, temporary) =
        (home.path().join(".isabelle/Isabelle2025/heaps/polyml/log"), home.path().join("a:b"));
    [&logs, &temporary].into_iter().for_each(|folder| fs::create_dir_all(folder).unwrap());
    fs::write(logs.join("Slanted_T.db"), "the user's").unwrap();
    let script = format!(
        "case \"$PWD$LEAN_PATH\" in *:*) exit 1;; esac\ntest \"$*\" = 'build -D .' || exit\n\
         echo ours > {}/$(head -n 1 ROOT | cut -d' ' -f2).db\n{}",
        logs.display(),
        marks("T.thy", 2)
    );
    let run = check_with_marks("isabelle", &script, &[("USER_HOME", home.path()), ("TMPDIR", &temporary)]);
    assert_eq!(run.code, 0, "{run:?}");
    assert_eq!(files(&logs), [logs.join("Slanted_T.db")]);
    assert_eq!(fs::read_to_string(logs.join("Slanted_T.db")).unwrap(), "the user's");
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

/// Counts how often a stand-in for plain Lean compiles the embedding, in a check with this cache.
fn compilations(lean: &TempDir, cache: &Path, options: &[&str]) -> usize {
    let log = lean.path().join("compiled");
    fs::write(&log, "").unwrap();
    let mut check = command(&[&["check", "-", "--with", "lean"], options].concat(), TWO);
    let run = finish(check.env("PATH", lean.path()).env("SLANTED_CACHE", cache));
    // The stand-in runs no audit, and no cache makes up for that.
    assert_eq!(rows(&run)[1..], ["one unchecked", "two unchecked"], "{}", run.err);
    fs::read_to_string(log).unwrap().lines().count()
}

#[test]
fn the_compiled_embedding_is_kept_by_its_text_and_its_toolchain() {
    let lean = only(
        "lean",
        "case $1 in --version) cat $here/version;; -o) echo $3 >>$here/compiled; echo made >$2;; *) grep -q made Slanted.olean;; esac",
    );
    let (cache, version) = (tempdir().unwrap(), lean.path().join("version"));
    fs::write(&version, "4.33").unwrap();
    let compiled = |options: &[&str]| compilations(&lean, cache.path(), options);
    assert_eq!((compiled(&["--no-cache"]), files(cache.path()).len()), (1, 0));
    assert_eq!([compiled(&[]), compiled(&[]), compiled(&["--no-cache"])], [1, 0, 1]);

    let kept = files(cache.path()).into_iter().find(|path| path.ends_with("Slanted.olean")).unwrap();
    fs::write(kept, "damaged").unwrap();
    assert_eq!([compiled(&[]), compiled(&[])], [1, 0]);

    let templates = tempdir().unwrap();
    fs::create_dir(templates.path().join("lean")).unwrap();
    fs::write(templates.path().join("lean/logic.hbs"), "-- another text").unwrap();
    assert_eq!([compiled(&["--templates", templates.path().to_str().unwrap()]), compiled(&[])], [1, 0]);
    fs::write(&version, "4.34").unwrap();
    assert_eq!([compiled(&[]), compiled(&[])], [1, 0]);

    // No folder can be made under a file.
    assert_eq!([(); 2].map(|()| compilations(&lean, &version, &[])), [1, 1]);
}

#[test]
fn lake_takes_the_kept_embedding_for_another_theory_and_still_rejects_a_wrong_proof() {
    if !installed("lake") {
        return;
    }
    let (cache, templates) = (tempdir().unwrap(), tempdir().unwrap());
    let check = |theory: &str| {
        let options = ["check", "-", "--with", "lean", "--templates", templates.path().to_str().unwrap()];
        rows(&finish(command(&options, theory).env("SLANTED_CACHE", cache.path())))
    };
    // A trace names the folder in which its module was compiled.
    let trace = || {
        files(cache.path())
            .into_iter()
            .find(|path| path.ends_with("Slanted.trace"))
            .map(fs::read)
            .unwrap()
            .unwrap()
    };
    fs::create_dir(templates.path().join("lean")).unwrap();
    fs::write(templates.path().join("lean/lakefile.hbs"), include_str!("../templates/lean/lakefile.hbs"))
        .unwrap();
    assert_eq!(check(TWO)[1..], ["one proved", "two proved"]);
    let first = trace();
    fs::write(templates.path().join("lean/rule.hbs"), "theorem {{name}}_correspondence : True := trivial\n")
        .unwrap();
    assert_eq!(check("theory Other\nbase lattice\naxiom one: p <= dia p")[1..], ["one FAILED"]);
    assert_eq!(trace(), first);
}
