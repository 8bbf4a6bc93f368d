//! The proofs of goals, as a reader and an assistant get them.

mod common;

use std::fs;
use std::path::Path;

use common::binary::{Run, slanted};
use common::tools::{files, installed, run};
use serde_json::json;
use slanted::{Clock, Search, Theory};
use tempfile::{TempDir, tempdir};

const PARTHOOD: &str = include_str!("../examples/parthood.spd");
const NORMS: &str =
    "base boolean\nconstants a b c\nnorms O: out1\nassume n1: a O b\nassume n2: a O c\ngoal g: a O b /\\ c";

fn prove(theory: &str, flags: &[&str]) -> Run {
    slanted(&[&["prove", "-", "--with", "none"], flags].concat(), theory)
}

fn export(theory: &str, assistant: &str, flags: &[&str]) -> (TempDir, Run) {
    let out = tempdir().unwrap();
    let args = ["export", "-", "--goals", "--to", assistant, "--out", out.path().to_str().unwrap()];
    let run = slanted(&[&args, flags].concat(), theory);
    assert_eq!(run.code, 0, "{}", run.err);
    (out, run)
}

/// The cells of the goal `g`, of which the audit has passed.
fn verdict(theory: &str, assistant: &str, flags: &[&str]) -> String {
    let run = slanted(&[&["check", "-", "--goals", "--with", assistant], flags].concat(), theory);
    assert_eq!(run.code, 0, "{}{}", run.out, run.err);
    run.out.lines().find_map(|row| row.strip_prefix("g ")).unwrap().trim().to_owned()
}

fn build(assistant: &str, out: &TempDir) -> (bool, String) {
    match assistant {
        "lean" => run("lake", &["build"], &out.path().join("lean")),
        _ => run("isabelle", &["build", "-D", "."], &out.path().join("isabelle")),
    }
}

fn change(path: &Path, right: &str, wrong: &str) {
    let text = fs::read_to_string(path).unwrap();
    assert!(text.contains(right), "{right}\n{text}");
    fs::write(path, text.replacen(right, wrong, 1)).unwrap();
}

#[test]
fn a_proof_has_numbered_lines_in_the_words_of_the_theory() {
    let text = prove(PARTHOOD, &["--steps"]).out;
    assert!(text.contains("2. take a, b, c with a NTPP b & b EC c & a C c"), "{text}");
    assert!(text.contains("a NTPP b at x, y; by 2, 3, 4"), "{text}");
    assert!(!prove(PARTHOOD, &[]).out.contains("take a"));
    let latex = prove(PARTHOOD, &["--steps", "--format", "latex"]).out;
    assert!(latex.contains(r"\item[3.]") && latex.contains("take $x$, $y$ with $R"), "{latex}");
    let items = prove(PARTHOOD, &["--steps", "--format", "json"]).items();
    let lines = items[0]["proof"].as_array().unwrap();
    let kinds: Vec<&str> = lines.iter().map(|line| line["kind"].as_str().unwrap()).collect();
    assert_eq!(kinds, ["suppose", "witness", "witness", "instance", "instance"]);
    assert!(lines[4]["formula"] == "false" && lines[4]["from"] == json!([2, 3, 4]));
    assert!(items[1].get("proof").is_none());
}

#[test]
fn the_library_has_the_lines_that_the_command_prints() {
    let theory = Theory::parse(PARTHOOD).unwrap();
    let verdict = theory.prove(&Search::new(Clock::system()).steps()).next().unwrap().unwrap();
    let text = prove(PARTHOOD, &["--steps"]).out;
    assert_eq!(verdict.proof.len(), 5);
    assert!(verdict.proof.iter().all(|line| text.contains(&line.text) && text.contains(&line.reason)));
}

#[test]
fn every_line_of_every_proof_rests_on_earlier_ones() {
    for theory in [include_str!("cases/goals/regions.spd"), include_str!("cases/goals/modal.spd"), NORMS] {
        for item in prove(theory, &["--steps", "--format", "json"]).items() {
            let lines = item["proof"].as_array().map_or(&[][..], Vec::as_slice);
            assert_eq!(!lines.is_empty(), item["status"] == "proved", "{item}");
            for line in lines {
                let mut from = line["from"].as_array().unwrap().iter();
                assert!(from.all(|earlier| earlier.as_u64() < line["number"].as_u64()), "{line}");
            }
        }
    }
}

#[test]
fn a_slim_export_leaves_out_the_extension_unless_it_is_used() {
    let bytes = |theory: &str, assistant: &str, flags: &[&str]| -> u64 {
        let (out, _) = export(theory, assistant, flags);
        files(out.path()).iter().map(|file| file.metadata().unwrap().len()).sum()
    };
    for assistant in ["lean", "isabelle"] {
        assert!(2 * bytes(NORMS, assistant, &["--slim"]) < bytes(NORMS, assistant, &[]), "{assistant}");
        assert!(2 * bytes(PARTHOOD, assistant, &["--slim"]) > bytes(PARTHOOD, assistant, &[]), "{assistant}");
    }
}

#[test]
fn a_proof_that_cites_the_space_imports_it_even_if_it_has_no_point() {
    for (assistant, file, import) in [
        ("lean", "lean/no_point_at_all.lean", "import SlantedSpace"),
        ("isabelle", "isabelle/no_point_at_all.thy", "imports Slanted_Space"),
    ] {
        let (out, _) = export(include_str!("cases/faults/no_point_at_all.spd"), assistant, &[]);
        let text = fs::read_to_string(out.path().join(file)).unwrap();
        assert!(text.contains("impossible_space_correspondence") && text.contains(import), "{text}");
    }
}

fn large_code() -> String {
    let constants: String = (0..5000).map(|i| format!(" k{i}")).collect();
    let norms: String = (0..2500).map(|i| format!("assume n{i}: k{} O k{}\n", 2 * i, 2 * i + 1)).collect();
    format!("base boolean\nconstants{constants}\nnorms O: out1\n{norms}goal g: k4000 O k4001")
}

#[test]
fn a_goal_of_a_large_code_is_exported_with_the_constants_that_it_needs() {
    let (out, run) = export(&large_code(), "lean", &[]);
    assert!(run.err.contains("has 5000 constants, so only an excerpt is exported: the 2 "), "{}", run.err);
    let text = fs::read_to_string(out.path().join("lean/Theory.lean")).unwrap();
    assert!(text.contains("theorem g_proved") && text.contains("k4001") && !text.contains("k4002"));
    assert_eq!(prove(&large_code(), &["--format", "json"]).items()[0]["certified"], true);
}

fn accepts_a_slim_excerpt(assistant: &str) {
    assert_eq!(verdict(&large_code(), assistant, &["--slim"]), "proved");
}

fn accepts_a_frame_of_six_points(assistant: &str) {
    assert_eq!(verdict(include_str!("cases/faults/six_countries.spd"), assistant, &[]), "refuted");
}

/// One instance is taken at another point, and a loop of the frame is taken away.
fn rejects_a_wrong_line_and_a_wrong_frame(assistant: &str) {
    let (out, _) = export(PARTHOOD, assistant, &[]);
    let (file, line, reasons) = match assistant {
        "lean" => (
            "lean/Parthood.lean",
            ["¬ x ∈ ⟦b ⊓ c⟧", "¬ x ∈ ⟦a ⊔ c⟧"],
            ["does not follow", "is false in the model"],
        ),
        _ => (
            "isabelle/Parthood.thy",
            ["(instance_at x)", "(instance_at y)"],
            ["1. \\<not> x \\<Turnstile>", "Failed to"],
        ),
    };
    let path = out.path().join(file);
    let right = fs::read(&path).unwrap();
    for ([old, new], reason) in [line, ["(1, [1]), ", ""]].into_iter().zip(reasons) {
        fs::write(&path, &right).unwrap();
        change(&path, old, new);
        let (is_accepted, output) = build(assistant, &out);
        assert!(!is_accepted && output.contains(reason), "{output}");
    }
}

/// The goals of RCC8 about `a NTPP b`, which are many enough to be laid out as a table, and one more statement.
fn table(more: &str) -> String {
    let lines = include_str!("../examples/rcc8.spd").lines();
    let kept = lines.filter(|line| !line.starts_with("goal") || line.starts_with("goal NTPP_"));
    kept.chain([more]).collect::<Vec<&str>>().join("\n")
}

#[test]
fn a_table_of_goals_precedes_isabelles_notation_unless_it_needs_that() {
    let goals_lead = |more: &str| {
        let (out, _) = export(&table(more), "isabelle", &[]);
        let text = fs::read_to_string(out.path().join("isabelle/RCC8_table.thy")).unwrap();
        text.find("definition NTPP_DC_DC_goal").unwrap() < text.find("notation embed").unwrap()
    };
    assert!(goals_lead("condition below: a prec b => a <= b"));
    for more in [
        "goal g: a prec b => a prec top",
        "goal g: rtri top <= rtri bot",
        "define a in b: a prec b\ngoal g: a in top",
    ] {
        assert!(!goals_lead(more), "{more}");
    }
}

/// The audit restates each goal with its definitions written out. The condition needs the notation.
fn accepts_a_table_of_goals_as_it_was_stated(assistant: &str) {
    let theory = table("condition below: a prec b => a <= b\ngoal g: a NTPP b & b EC c & a != c => a DC c");
    assert_eq!(verdict(&theory, assistant, &[]), "proved");
    if assistant == "lean" {
        let text =
            fs::read_to_string(export(&theory, "lean", &[]).0.path().join("lean/RCC8_table.lean")).unwrap();
        assert!(
            text.contains("flat% ∀ a b c : A, NTPP C a b ∧ EC C b c ∧ ") && text.contains("Elab.async false")
        );
    }
}

#[test]
fn a_users_proof_sees_through_definitions_and_has_the_boolean_laws() {
    if !installed("lean") {
        return;
    }
    let (out, _) = export(PARTHOOD, "lean", &[]);
    let folder = out.path().join("lean");
    assert!(build("lean", &out).0);
    let accepts = |example: &str| {
        let head = "import Parthood\nopen Slanted Slanted.Parthood\nvariable {A : Type} [BooleanAlgebra A] (a b c : A)";
        fs::write(folder.join("Mine.lean"), format!("{head}\n{example}")).unwrap();
        run("lake", &["env", "lean", "Mine.lean"], &folder)
    };
    let (is_accepted, output) = accepts(
        "example (C : Precontact A) (h : inside_goal C) (p : a ≤ b ∧ ¬ a = b ∧ ¬ C a (bᶜ)) (q : C b c ∧ b ⊓ c = ⊥) :
           ¬ C a c := by unfold inside_goal at h; exact h a b c p q
         example : (aᶜ ⊔ b)ᶜ = a ⊓ bᶜ := by simp
         example : a ⊓ (aᶜ ⊔ b) = a ⊓ b := by simp [inf_sup_left]",
    );
    assert!(is_accepted, "{output}");
    let (is_accepted, output) = accepts("example : (aᶜ ⊔ b)ᶜ = a ⊔ bᶜ := by simp");
    assert!(!is_accepted && output.contains("unsolved goals"), "{output}");
}

macro_rules! for_each_assistant {
    ($($test:ident)*) => {
        mod lean {
            $(#[test] fn $test() { if super::installed("lean") { super::$test("lean") } })*
        }
        mod isabelle {
            $(#[test] fn $test() { if super::installed("isabelle") { super::$test("isabelle") } })*
        }
    };
}

for_each_assistant!(
    accepts_a_slim_excerpt accepts_a_frame_of_six_points rejects_a_wrong_line_and_a_wrong_frame
    accepts_a_table_of_goals_as_it_was_stated
);

#[test]
fn lean_accepts_a_proof_that_passes_through_symbols_which_its_theorem_lacks() {
    let theory = "base lattice\nconstants k m\nassume idle: top \\/ k != m
        goal g: (exists x. top D x /\\ x /\\ x) => x \\/ b \\/ b <= x /\\ (a /\\ x)";
    let text = fs::read_to_string(export(theory, "lean", &[]).0.path().join("lean/Theory.lean")).unwrap();
    assert!(text.contains("have k : A := ⊤"), "{text}");
    if installed("lean") {
        assert_eq!(verdict(theory, "lean", &["--slim"]), "proved");
    }
}
