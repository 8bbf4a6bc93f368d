//! Features break where they meet, so whole theories that mix them go through both assistants.
//!
//! `SLANTED_FUZZ=N` takes N times as many. A theory that fails is printed, and its name has its seed.

#[path = "../common/mod.rs"]
mod common;
#[path = "../common/random.rs"]
mod random;
mod sampler;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use common::binary::{Run, slanted};
use common::console::ROOT;
use common::tools::{files, installed, run};
use random::rounds;
use sampler::{GOALS, HYPOTHESES, OTHERS, sample};
use tempfile::tempdir;

/// The theories of one project.
const PROJECT: u64 = 16;

/// Theories in which features meet, in `tests/cases/faults`.
const MEETINGS: [&str; 8] = [
    "laws_of_norms",
    "lean_modal_norms",
    "lean_modal_goal",
    "isabelle_shared_model",
    "isabelle_false",
    "no_line_to_argue",
    "no_point_at_all",
    "norms_without_points",
];

/// To Lean, a warning is an error.
fn check(assistant: &str, flags: &[&str], theories: &[String]) -> Run {
    let folder = tempdir().unwrap();
    let templates = folder.path().join("templates");
    fs::create_dir_all(templates.join("lean")).unwrap();
    let (before, after) =
        include_str!("../../templates/lean/lakefile.hbs").split_once("[leanOptions]").unwrap();
    fs::write(
        templates.join("lean/lakefile.hbs"),
        format!("{before}[leanOptions]\nwarningAsError = true{after}"),
    )
    .unwrap();
    let paths: Vec<String> =
        (0..theories.len()).map(|number| format!("{}/t{number}.spd", folder.path().display())).collect();
    paths.iter().zip(theories).for_each(|(path, theory)| fs::write(path, theory).unwrap());
    let mut args =
        vec!["check", "--with", assistant, "--timeout", "3600", "--templates", templates.to_str().unwrap()];
    args.extend(flags.iter().copied().chain(paths.iter().map(String::as_str)));
    slanted(&args, "")
}

/// The rows of the table, each as its statement and its cell.
fn rows(run: &Run) -> Vec<(&str, &str)> {
    run.out
        .lines()
        .skip(1)
        .filter_map(|row| row.split_once(' '))
        .map(|(name, cell)| (name, cell.trim()))
        .collect()
}

/// The cells that occur, all of which say that the assistant accepted what it was given.
fn accepted(assistant: &str, flags: &[&str], theories: &[String]) -> BTreeSet<String> {
    let run = check(assistant, flags, theories);
    let complains = run.err.lines().any(|line| line.starts_with(&format!("{assistant}: ")));
    let is_good = |row: &(&str, &str)| ["proved", "refuted", "refused"].contains(&row.1);
    assert!(
        run.code < 2 && !complains && rows(&run).iter().all(is_good),
        "{flags:?}\n{}\n{}{}",
        theories.join("\n"),
        run.out,
        run.err
    );
    rows(&run).into_iter().map(|row| row.1.to_owned()).collect()
}

/// Without `--space`, a goal's proof brings the theorems on the space that it needs.
fn flags(round: u64) -> &'static [&'static str] {
    if round.is_multiple_of(2) { &["--goals", "--space"] } else { &["--goals", "--slim"] }
}

fn accepts_projects(assistant: &str) {
    for round in (0..rounds(1)).filter(|_| installed(assistant)) {
        let theories: Vec<String> =
            (round * PROJECT..(round + 1) * PROJECT).map(|seed| sample(seed).0).collect();
        let cells = accepted(assistant, flags(round), &theories);
        assert!(cells.contains("proved") && cells.contains("refuted"), "{cells:?}");
    }
}

/// Alone, a theory gets only those parts of the embedding that it asks for.
fn accepts_theories_alone(assistant: &str) {
    for round in (0..rounds(2)).filter(|_| installed(assistant)) {
        accepted(assistant, flags(round / 2 + round), &[sample(1000 + round).0]);
    }
}

fn fault(name: &str) -> String {
    format!("{ROOT}/tests/cases/faults/{name}.spd")
}

fn accepts_the_known_meetings(assistant: &str) {
    if installed(assistant) {
        let texts = MEETINGS.map(|name| fs::read_to_string(fault(name)).unwrap());
        assert_eq!(accepted(assistant, flags(0), &texts), ["proved", "refuted"].map(String::from).into());
    }
}

/// In the same theories, a condition is turned round, two true goals are made false, and two false ones are made true.
fn rejects_wrong_answers_where_features_meet(assistant: &str) {
    if !installed(assistant) {
        return;
    }
    let (extension, program, args, changes): (_, _, &[&str], _) = match assistant {
        "lean" => (
            "lean",
            "lake",
            &["build"],
            [
                ("lean_modal_norms", "O p d ∧ O d b", "O d p ∧ O d b", "mismatch"),
                ("laws_of_norms", "◇[O] ⟦p⟧ ≤ ⟦p⟧", "⟦p⟧ ≤ ◇[O] ⟦p⟧", "mismatch"),
                ("lean_modal_goal", "∃ d : A, ◇[O] ⟦d⟧ = ⊥", "∀ d : A, ◇[O] ⟦d⟧ = ⊥", "mismatch"),
                ("isabelle_shared_model", "∀ a : A, O a a", "∀ a : A, O a ⊤", "this is false in the model"),
                ("Consistency", ":=\n  False", ":=\n  True", "this is false in the model"),
            ],
        ),
        _ => (
            "thy",
            "isabelle",
            &["build", "-D", "."],
            [
                ("lean_modal_norms", "O_1 p d \\<and>", "O_1 d p \\<and>", "Failed to"),
                ("laws_of_norms", "O_1: out2_plus O_1", "O_1: causal_out4 O_1", "Undefined fact"),
                ("lean_modal_goal", "(\\<exists>d.", "(\\<forall>d.", "Failed to"),
                ("isabelle_shared_model", "\\<forall>a. O_1 a a", "\\<forall>a. O_1 a \\<top>", "Failed to"),
                ("Consistency", "\\<longleftrightarrow> False", "\\<longleftrightarrow> True", "Failed to"),
            ],
        ),
    };
    let (out, sources) = (tempdir().unwrap(), MEETINGS.map(fault));
    let mut export =
        vec!["export", "--space", "--goals", "--to", assistant, "--out", out.path().to_str().unwrap()];
    export.extend(sources.iter().map(String::as_str));
    assert_eq!(slanted(&export, "").code, 0);
    let folder = out.path().join(assistant);
    for (theory, right, wrong, _) in changes {
        let path = folder.join(format!("{theory}.{extension}"));
        let text = fs::read_to_string(&path).unwrap();
        assert!(text.contains(right), "{right}\n{text}");
        fs::write(path, text.replacen(right, wrong, 1)).unwrap();
    }
    let (is_accepted, output) = run(program, args, &folder);
    assert!(!is_accepted);
    for (theory, _, _, reason) in changes {
        assert!(
            output.contains(&format!("{theory}.{extension}")) && output.contains(reason),
            "{theory}\n{output}"
        );
    }
}

fn accepts_the_examples(assistant: &str) {
    if installed(assistant) {
        let texts = examples().into_iter().map(|path| fs::read_to_string(path).unwrap());
        // Lean takes minutes for the composition table, so only a wide run has it.
        let texts: Vec<String> =
            texts.filter(|text| rounds(1) > 1 || text.matches("\ngoal").count() < 50).collect();
        assert!(!accepted(assistant, flags(0), &texts).contains("refused"));
    }
}

fn examples() -> Vec<PathBuf> {
    files(&Path::new(ROOT).join("examples"))
}

#[test]
fn the_sampler_has_every_kind_of_statement_and_declaration() {
    let (texts, kinds): (Vec<String>, Vec<Vec<&str>>) = (0..150).map(sample).unzip();
    let all: BTreeSet<&str> = HYPOTHESES.iter().chain(&GOALS).chain(&OTHERS).map(|kind| kind.0).collect();
    assert_eq!(kinds.concat().into_iter().collect::<BTreeSet<&str>>(), all);
    let lines = texts.iter().flat_map(|text| text.lines());
    let keywords: BTreeSet<&str> = lines.filter_map(|line| line.split([' ', ':']).next()).collect();
    let manual = include_str!("../../docs/language.md").split("| statement |").nth(1).unwrap();
    let documented = manual.split("\n\n").next().unwrap().lines().filter_map(|row| row.split('|').nth(1));
    let documented = documented
        .flat_map(|cell| cell.split('`').skip(1).step_by(2))
        .filter_map(|code| code.split(' ').next());
    // A sample is one text, and an included one is only pasted in.
    assert_eq!(keywords, documented.filter(|word| ![":", "include"].contains(word)).collect());
}

/// Without the assistants, many more theories can be tried.
#[test]
fn no_sample_ends_in_a_fault() {
    for seed in (16..).take(rounds(6) as usize) {
        let theory = sample(seed).0;
        let run = slanted(&["prove", "-", "--steps", "--with", "none", "--timeout", "1"], &theory);
        assert!(run.code < 2, "{theory}\n{}", run.err);
    }
}

macro_rules! for_each_assistant {
    ($($test:ident)*) => {
        mod lean {
            $(#[test] fn $test() { super::$test("lean") })*
        }
        mod isabelle {
            $(#[test] fn $test() { super::$test("isabelle") })*
        }
    };
}

for_each_assistant!(accepts_projects accepts_theories_alone accepts_the_known_meetings rejects_wrong_answers_where_features_meet accepts_the_examples);
