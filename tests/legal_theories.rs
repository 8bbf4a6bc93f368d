//! Any legal theory checks, whatever its names, the order of its statements and the size of its signature.

mod common;

use common::binary::slanted;
use common::tools::{files, installed, run};
use tempfile::{TempDir, tempdir};

fn export(theory: &str, targets: &str) -> TempDir {
    let folder = tempdir().unwrap();
    let run = slanted(&["export", "-", "--to", targets, "--out", folder.path().to_str().unwrap()], theory);
    assert_eq!(run.code, 0, "{}", run.err);
    folder
}

/// `more` is a user's text, in a theory that imports the export.
fn isabelle(theory: &str, more: &str) -> (bool, String) {
    let export = export(theory, "isabelle");
    let folder = export.path().join("isabelle");
    let root = std::fs::read_to_string(folder.join("ROOT")).unwrap();
    let name = root.split_whitespace().last().unwrap();
    std::fs::write(folder.join("Mine.thy"), format!("theory Mine imports {name} begin\n{more}\nend\n"))
        .unwrap();
    std::fs::write(folder.join("ROOT"), format!("{root}    Mine\n")).unwrap();
    let (accepted, output) = run("isabelle", &["build", "-D", "."], &folder);
    // A build reports its progress even when all is well.
    (accepted, if accepted && !output.contains("***") { String::new() } else { output })
}

/// Past both sizes at which the exports change their form, and with the most places.
fn large_signature() -> String {
    let places = ["+, -"; 8].join(", ");
    let relations: String = (0..200).map(|i| format!("subordination R{i}\n")).collect();
    let constants: String = (0..100).map(|i| format!(" k{i}")).collect();
    format!(
        "theory Large\nsubordination prec\n{relations}operator f({places}): diamond\nconstants{constants}\n\
         axiom a: f({}) <= box[R199] k99\nassume n: k0 R7 k1\ngoal g: k0 prec k1",
        ["dia[prec] p, box[R0] q"; 8].join(", ")
    )
}

#[test]
fn isabelle_accepts_a_first_statement_of_each_kind_that_mentions_no_symbol() {
    if !installed("isabelle") {
        return;
    }
    for theory in [
        include_str!("cases/faults/first_without_symbol.spd"),
        "subordination N\nassume a: forall x. x <= top",
        "constants k\ncondition a: x prec y => x prec y\nassume b: k prec k",
    ] {
        assert_eq!(isabelle(theory, ""), (true, String::new()), "{theory}");
    }
    let bare = include_str!("cases/faults/no_symbols.spd");
    let mine = "locale mine = spd_theory + assumes first_goal\n\
        interpretation sets: spd_algebra \"(\\<subseteq>)\" \"\\<lambda>A B. A \\<inter> B \\<noteq> {}\" \
        \"\\<lambda>A B. A \\<union> B \\<noteq> (UNIV :: nat set)\" by unfold_locales auto\n\
        lemma (in spd_theory) fifth_condition using fifth_holds fifth_correspondence by blast";
    assert_eq!(isabelle(bare, mine), (true, String::new()));
    assert!(!isabelle(bare, "lemma (in spd_theory) first_goal by (rule fifth_holds)").0);
}

#[test]
fn isabelle_accepts_each_of_its_keywords_as_a_name() {
    if !installed("isabelle") {
        return;
    }
    let is_legal = |word: &&str| slanted::Theory::parse(&format!("constants {word}")).is_ok();
    let words: Vec<&str> =
        include_str!("../src/export/isabelle/keywords.txt").split_whitespace().filter(is_legal).collect();
    assert!(words.len() > 250);
    let stems: std::collections::BTreeSet<&str> =
        words.iter().filter_map(|word| Some(word.rsplit_once('_')?.0)).filter(is_legal).collect();
    let goals: String = stems.iter().map(|stem| format!("goal {stem}: text prec top\n")).collect();
    let theory = format!("theory lemma\nconstants {}\n{goals}", words.join(" "));
    assert_eq!(isabelle(&theory, "thm spd_algebra.schematic_goal_def"), (true, String::new()));
}

#[test]
fn isabelle_keeps_the_names_of_a_large_signatures_facts() {
    if installed("isabelle") {
        let mine = "lemma (in spd_theory) \"R150 \\<top> \\<top>\" by (rule R150.S1)";
        assert_eq!(isabelle(&large_signature(), mine), (true, String::new()));
    }
}

#[test]
fn the_assistants_confirm_a_theorem_over_a_large_signature() {
    for assistant in ["lean", "isabelle"].into_iter().filter(|assistant| installed(assistant)) {
        let run = slanted(&["check", "-", "--with", assistant], large_signature());
        assert_eq!((run.code, run.err.as_str()), (0, ""));
    }
}

#[test]
fn no_file_is_named_after_a_device() {
    let theory = format!(
        "{}axiom LPT9: p <= dia p\ngoal Nul: a prec a",
        include_str!("cases/faults/device_names.spd")
    );
    let folder = export(&theory, "isabelle,lean,tptp");
    let stems: Vec<String> = files(folder.path())
        .iter()
        .map(|path| path.file_stem().unwrap().to_str().unwrap().to_lowercase())
        .collect();
    for device in ["aux", "com1", "lpt9", "nul"] {
        assert!(
            !stems.iter().any(|stem| stem == device) && stems.contains(&format!("{device}_1")),
            "{stems:?}"
        );
    }
    let read = |path: &str| std::fs::read_to_string(folder.path().join(path)).unwrap();
    assert!(read("lean/Aux_1.lean").contains("namespace Slanted.Aux\n"));
    assert!(read("isabelle/ROOT").starts_with("session Slanted_Aux ="));
}
