//! Several theories in one project.

mod common;

use std::fs;
use std::path::{Path, PathBuf};

use common::binary::{Run, slanted};
use common::tools::{files, installed, run};
use tempfile::{TempDir, tempdir};

/// A theory on each base, with all its connectives. They share their statements' names, and are named like parts of the embedding.
fn on_each_base() -> Vec<String> {
    let negation = "axiom n: ~(box p) /\\ ~q <= ~~dia q\ncondition c: a prec b => ~b prec ~a\n";
    let implication = "axiom i: box (p -> q) <= box p -> box q\n";
    let coimplication = "axiom k: dia p -< dia q <= dia (p -< q)\n";
    [
        ("Normal", "lattice", vec!["operator f(+): box\naxiom o: dia p <= f(p)\n"]),
        ("Base", "distributive", vec!["operator f(+, -): diamond\naxiom o: f(dia p, q) /\\ q <= box p\n"]),
        ("Extends", "heyting", vec![negation, implication]),
        ("Heyting", "coheyting", vec![negation, coimplication]),
        ("Rules", "biheyting", vec![negation, implication, coimplication]),
        ("Boolean", "demorgan", vec![negation]),
        ("Place", "boolean", vec![negation, implication, coimplication]),
    ]
    .map(|(name, base, parts)| {
        format!("theory {name}\nbase {base}\naxiom t: dia p <= dia dia p\n{}", parts.concat())
    })
    .into()
}

/// Runs a command on the theories, each in a file `N.spd` of `folder`.
fn on_files(command: &[&str], theories: &[impl AsRef<str>], folder: &Path) -> Run {
    let paths: Vec<PathBuf> =
        (0..theories.len()).map(|number| folder.join(format!("{number}.spd"))).collect();
    paths.iter().zip(theories).for_each(|(path, theory)| fs::write(path, theory.as_ref()).unwrap());
    slanted(
        &command.iter().copied().chain(paths.iter().map(|path| path.to_str().unwrap())).collect::<Vec<_>>(),
        "",
    )
}

fn export(theories: &[impl AsRef<str>], out: &Path) -> Run {
    on_files(&["export", "--out", out.to_str().unwrap()], theories, tempdir().unwrap().path())
}

fn exported(theories: &[impl AsRef<str>]) -> TempDir {
    let out = tempdir().unwrap();
    let run = export(theories, out.path());
    assert_eq!(run.code, 0, "{}", run.err);
    out
}

fn names(folder: &Path) -> Vec<String> {
    let mut names: Vec<String> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

const A: &str = "theory A\nbase lattice\naxiom one: dia p <= p";
const B: &str = "theory B\nbase heyting\noperator f(+): box\naxiom one: dia p <= f(dia dia p)";

#[test]
fn theories_share_an_embedding_and_keep_their_own_files() {
    let (both, a, b) = (exported(&[A, B]), exported(&[A]), exported(&[B]));
    let read = |out: &TempDir, path: &str| fs::read_to_string(out.path().join(path)).unwrap();
    assert_eq!(names(&both.path().join("isabelle")), ["A.thy", "B.thy", "ROOT", "Slanted.thy"]);
    assert_eq!(names(&both.path().join("tptp")), ["A", "B"]);
    for path in ["lean/B.lean", "isabelle/B.thy", "lean/Slanted.lean", "isabelle/Slanted.thy"] {
        assert_eq!(read(&both, path), read(&b, path), "{path}");
    }
    assert_eq!(read(&both, "lean/A.lean"), read(&a, "lean/A.lean"));
    assert_eq!(read(&both, "tptp/A/thf/one.p"), read(&a, "tptp/thf/one.p"));
    assert_eq!(read(&both, "tptp/B/thf/one.p"), read(&b, "tptp/thf/one.p"));
    assert!(
        read(&both, "lean/lakefile.toml").starts_with("name = \"SlantedA\"\ndefaultTargets = [\"A\", \"B\"]")
    );
    assert!(read(&both, "isabelle/ROOT").ends_with("    Slanted\n    A\n    B\n"));
}

#[test]
fn a_theory_that_leaves_the_project_leaves_no_file_or_folder() {
    let (out, alone) = (exported(&on_each_base()), exported(&[A]));
    assert_eq!(export(&[A], out.path()).code, 0);
    for folder in ["isabelle", "lean", "tptp"] {
        assert_eq!(names(&out.path().join(folder)), names(&alone.path().join(folder)));
    }
    assert_eq!(
        fs::read(out.path().join(".slanted-files")).unwrap(),
        fs::read(alone.path().join(".slanted-files")).unwrap()
    );
}

#[test]
fn clashing_names_are_an_error_and_write_nothing() {
    let named = |name: &str, base: &str| format!("theory {name}\nbase {base}\naxiom one: dia p <= p");
    for (first, second, why) in [
        ("A", "A", "1.spd clashes with the theory `A` of "),
        ("A", "a", "a.lean"),
        ("größe", "grosse", "grosse.lean"),
        ("Main", "Main_1", "Main_1.thy"),
        ("A", "Slanted_Boolean", "clashes with the embedding"),
    ] {
        let out = tempdir().unwrap();
        let run = export(&[named(first, "heyting"), named(second, "boolean")], out.path());
        assert!(run.code == 2 && run.err.contains(why) && files(out.path()).is_empty(), "{run:?}");
    }
}

#[test]
fn every_files_errors_are_reported_and_a_refusal_stops_no_other_theory() {
    let out = tempdir().unwrap();
    let bad = export(&["axiom a: p <=", A, "axiom b: <= p"], out.path());
    assert!(bad.code == 2 && bad.err.contains("0.spd:1") && bad.err.contains("2.spd:1"), "{}", bad.err);
    assert!(slanted(&["check", "-", "-"], A).err.contains("only once"));
    let refused = export(&[A, "theory No\naxiom no: box dia p <= dia box p"], out.path());
    assert!(refused.code == 1 && refused.err.contains("1.spd:2") && out.path().join("lean/A.lean").exists());
}

#[test]
fn check_has_a_row_for_each_statement_of_each_theory() {
    let theories = [A, &format!("{B}\naxiom no: box dia p <= dia box p")];
    for checker in ["eprover", "lean", "isabelle"].into_iter().filter(|checker| installed(checker)) {
        let run = on_files(&["check", "--with", checker], &theories, tempdir().unwrap().path());
        let words: Vec<&str> = run.out.split_whitespace().skip(2).collect();
        assert_eq!(
            (run.code, words.join(" ").as_str()),
            (1, "A.one proved B.one proved B.no refused"),
            "{}",
            run.err
        );
    }
}

#[test]
fn lean_takes_all_bases_together_and_mathlibs_algebras_for_each() {
    if !installed("lean") {
        return;
    }
    let mut theories = on_each_base();
    theories.push(include_str!("../examples/deontic.spd").into());
    let out = exported(&theories);
    let folder = out.path().join("lean");
    let read = |name: &str| fs::read_to_string(folder.join(format!("{name}.lean"))).unwrap();
    let lean = |name: &str, text: &str| {
        let (file, compiled) = (format!("{name}.lean"), format!("{name}.olean"));
        fs::write(folder.join(&file), text).unwrap();
        run("lean", &["-DwarningAsError=true", "-o", &compiled, &file], &folder)
    };
    let names = ["Normal", "Base", "Extends", "Heyting", "Rules", "Boolean", "Place", "Deontic"];
    let all = read("Slanted")
        + &names.map(|name| read(name).replacen("import Slanted\n", "", 1)).concat()
        + include_str!("cases/all_bases.lean");
    assert_eq!(lean("Slanted", &all), (true, String::new()));

    fs::create_dir_all(folder.join("Mathlib/Order/BooleanAlgebra")).unwrap();
    assert_eq!(
        lean("Mathlib/Order/BooleanAlgebra/Basic", include_str!("cases/mathlib.lean")),
        (true, String::new())
    );
    let manual = include_str!("../docs/lean.md").split_once("import Slanted.Mathlib\n").unwrap().1;
    let mine = read("Slanted/Mathlib")
        + manual.split_once("```").unwrap().0
        + include_str!("cases/with_mathlib.lean");
    let (accepted, output) = lean("Mine", &mine);
    let last = format!("Mine.lean:{}:", mine.lines().count());
    let mut messages = output.lines().filter(|line| line.starts_with("Mine.lean:"));
    assert!(
        !accepted && output.starts_with(&last) && messages.all(|line| line.starts_with(&last)),
        "{output}"
    );
}

#[test]
fn isabelle_takes_all_bases_together() {
    if !installed("isabelle") {
        return;
    }
    let theories = on_each_base();
    let checked = on_files(&["check", "--with", "isabelle"], &theories, tempdir().unwrap().path());
    assert_eq!((checked.code, checked.err.as_str()), (0, ""));
    let out = exported(&theories);
    let folder = out.path().join("isabelle");
    let root = fs::read_to_string(folder.join("ROOT")).unwrap();
    fs::write(folder.join("ROOT"), format!("{root}    Mine\n")).unwrap();
    let mine = r#"theory Mine imports Normal Base Extends Heyting Rules Boolean Place begin
sublocale Extends.spd_algebra \<subseteq> plain: Base.spd_algebra prec C D "\<lambda>_ _. \<bottom>" by unfold_locales simp_all
lemma (in Extends.spd_theory) plain.t_condition
  using t_holds unfolding t_correspondence t_condition_def plain.t_condition_def .
lemma "Slanted_Heyting.neg a = Slanted.himp a \<bottom>" by (rule Slanted_Heyting.neg_eq_himp)
lemma "Slanted_Coheyting.neg a = Slanted.coimp \<top> a" by (rule Slanted_Coheyting.neg_eq_coimp)
lemma "Slanted_Heyting.neg_ext (Slanted_Heyting.neg_ext u) = u" by (rule Slanted_Boolean.neg_neg)
end"#;
    fs::write(folder.join("Mine.thy"), mine).unwrap();
    let (accepted, output) = run("isabelle", &["build", "-D", "."], &folder);
    let mut places = output.lines().filter(|line| line.contains("At command"));
    assert!(
        !accepted && output.contains("(line 7 of") && places.all(|line| line.contains("(line 7 of")),
        "{output}"
    );
}
