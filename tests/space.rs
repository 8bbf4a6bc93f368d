//! `export --space` and `check --space`.

mod common;

use std::fs;

use common::binary::{Run, slanted};
use common::tools::{files, installed};
use tempfile::{TempDir, tempdir};

const FRAME: &str = include_str!("../examples/frame.spd");

fn export(theory: &str, options: &[&str]) -> (Run, TempDir) {
    let folder = tempdir().unwrap();
    (slanted(&[&["export", "-", "--out", folder.path().to_str().unwrap()], options].concat(), theory), folder)
}

fn read(folder: &TempDir, path: &str) -> String {
    fs::read_to_string(folder.path().join(path)).unwrap()
}

#[test]
fn an_export_without_the_flag_has_nothing_of_the_space() {
    let ((_, plain), (_, spatial)) = (export(FRAME, &[]), export(FRAME, &["--space"]));
    let has_space = |folder: &TempDir| {
        let named = |path: &std::path::PathBuf| path.file_name().unwrap().to_string_lossy().to_lowercase();
        files(folder.path()).iter().filter(|path| named(path).contains("space")).count()
    };
    assert!(has_space(&plain) == 0 && has_space(&spatial) > 2);
    for embedding in ["lean/Slanted.lean", "isabelle/Slanted.thy"] {
        assert_eq!(read(&plain, embedding), read(&spatial, embedding));
    }
    assert!(!read(&plain, "lean/Frame.lean").contains("transitive_space"));
}

#[test]
fn the_proof_of_transitivity_fits_on_a_screen() {
    let (_, folder) = export(FRAME, &["--space"]);
    for (file, end) in [("lean/Frame.lean", "\n\n"), ("isabelle/Frame.thy", "\nqed")] {
        let text = read(&folder, file);
        let proof = text.split_once("theorem transitive_space_correspondence").unwrap().1.split(end).next();
        assert!(proof.unwrap().lines().count() <= 42, "{text}");
    }
}

#[test]
fn a_statement_that_dual_refuses_is_exported_with_a_warning() {
    for (base, reason) in [("boolean", "need not be canonical"), ("lattice", "not distributive")] {
        let theory = format!("theory T\nbase {base}\naxiom S8: box a <= bot => a <= bot");
        let (ran, folder) = export(&theory, &["--space", "--to", "lean"]);
        assert!(ran.code == 0 && ran.err.contains("`S8` gets no space theorem"), "{}", ran.err);
        assert!(ran.err.contains(reason), "{}", ran.err);
        let text = read(&folder, "lean/T.lean");
        assert!(text.contains("S8_correspondence") && !text.contains("S8_space"));
    }
}

#[test]
fn a_proof_past_the_bound_or_a_name_that_is_taken_is_refused() {
    let joined = |count, each: fn(usize) -> String, by| (0..count).map(each).collect::<Vec<_>>().join(by);
    let left = joined(7, |i| format!("(dia p{i} \\/ q{i})"), " /\\ ");
    let right = joined(7, |i| format!("dia (p{i} /\\ q{i})"), " \\/ ");
    // Here it is the simplification that runs out of steps.
    let each = joined(32, |i| format!("dia p{i}"), " /\\ ");
    let pairs = joined(32, |i| format!("dia (p{i} /\\ p{})", (i + 1) % 32), " \\/ ");
    let (too_large, clash) = ("would pass the bound of 50000 nodes", "would clash with the name `A_space`");
    for (base, statements, reason) in [
        ("distributive", format!("axiom A: {left} <= {right}"), too_large),
        ("boolean", format!("axiom A: {each} <= {pairs}"), too_large),
        ("distributive", "axiom A: p <= dia p\naxiom A_space: dia p <= p".into(), clash),
    ] {
        let theory = format!("theory T\nbase {base}\n{statements}\naxiom B: p <= box p");
        let (ran, folder) = export(&theory, &["--space", "--to", "lean"]);
        assert!(ran.code == 1 && ran.err.contains(reason), "{}", ran.err);
        let text = read(&folder, "lean/T.lean");
        assert!(text.contains("theorem B_space_correspondence") && !text.contains("def A_space "));
    }
}

/// The second theory has a base of its own, whose lemmas the first must pass over.
#[test]
fn check_audits_the_space_theorem_and_catches_another_statement() {
    if !installed("isabelle") {
        return;
    }
    let folder = tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    fs::write(path("a.spd"), FRAME).unwrap();
    fs::write(path("b.spd"), "theory B\nbase demorgan\ncondition S6: a prec b => ~b prec ~a").unwrap();
    let check = ["check", &path("a.spd"), &path("b.spd"), "--space", "--with", "isabelle"];
    let ran = slanted(&check, "");
    assert!(ran.code == 0 && ran.out.matches("proved").count() == 2, "{}{}", ran.out, ran.err);
    fs::create_dir_all(path("style/isabelle")).unwrap();
    let vacuous = "\ntheorem {{name}}_space_correspondence: \"{{given}} \\<longleftrightarrow> {{given}}\" by (rule refl)\n";
    fs::write(path("style/isabelle/space_theorem.hbs"), vacuous).unwrap();
    let ran = slanted(&[&check[..], &["--templates", &path("style")]].concat(), "");
    assert!(ran.code == 1 && ran.err.contains("does not state the correspondence"), "{}", ran.err);
}
