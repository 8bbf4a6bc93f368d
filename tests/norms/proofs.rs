//! The assistants and the provers on exports with norms.

use std::fs;
use std::path::Path;

use fastrand::Rng;
use tempfile::TempDir;

use crate::common::binary::slanted;
use crate::common::tools::{e_status, files, installed, run};
use crate::tables::logics;

/// One relation of each logic. Its goals take each of its rules, and fail where it lacks one.
fn sixteen() -> String {
    let mut theory =
        "theory Sixteen\nbase boolean\nconstants p q r s\nassume linked: r /\\ s = bot\n".to_owned();
    for (logic, number) in logics().zip(1..) {
        let has = [
            (logic.or, "u \\/ v O w", "u O w & v O w"),
            (logic.ct, "u O w", "u O v & v O w"),
            (logic.id, "u O u", "true"),
            (logic.causal, "bot O u", "true"),
        ];
        let all = |part: fn(&(bool, &'static str, &'static str)) -> &'static str| {
            has.iter()
                .filter(|rule| rule.0)
                .map(part)
                .fold("u O top".to_owned(), |all, part| format!("{all} & {part}"))
        };
        let lacking =
            has.iter().find(|rule| !rule.0 && !(logic.id && (logic.or || rule.1.starts_with("bot"))));
        let (_, conclusion, premise) = lacking.unwrap_or(&(false, "u O w", "v O w"));
        let lines = format!(
            "norms O: {}\ngoal yes{number}: {} => {}\ngoal no{number}: {premise} => {conclusion}\n",
            logic.name(),
            all(|rule| rule.2),
            all(|rule| rule.1)
        );
        theory += &lines.replace(" O", &format!(" O{number}"));
    }
    theory + include_str!("../cases/norms.spd")
}

fn export(theory: &str, target: &str) -> TempDir {
    let folder = TempDir::new().unwrap();
    let run = slanted(
        &["export", "-", "--goals", "--to", target, "--out", folder.path().to_str().unwrap()],
        theory,
    );
    assert_eq!((run.code, run.err.as_str()), (0, ""));
    folder
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(path).unwrap()
}

#[test]
fn each_goal_gets_the_theorem_of_its_verdict() {
    let (theory, folder) = (sixteen(), export(&sixteen(), "lean,isabelle"));
    let texts = ["lean/Sixteen.lean", "isabelle/Sixteen.thy"].map(|file| read(folder.path().join(file)));
    for line in theory.lines().filter_map(|line| line.strip_prefix("goal ")) {
        let name = line.split_once(':').unwrap().0;
        let theorem =
            format!("theorem {name}_{}", if name.starts_with("yes") { "proved" } else { "refuted" });
        assert!(texts.iter().all(|text| text.contains(&theorem)), "{theorem}");
    }
    for text in files(folder.path()).into_iter().map(read) {
        assert!(["sorry", "oops", "axiomatization", "native_decide"].iter().all(|word| !text.contains(word)));
    }
}

#[test]
fn an_export_without_norms_has_no_text_for_them() {
    let folder = export("base boolean\nconstants a\nassume: a prec a\ngoal: a prec top", "lean,isabelle");
    assert!(files(folder.path()).into_iter().all(|path| !read(path).contains("Norms")));
}

/// Two theories that go wrong in one place if their logics are swapped: a derivation by OR where the logic lacks it,
/// and a countermodel with two input worlds where the logic has OR.
const TWINS: [(&str, [&str; 2]); 2] = [("WrongProof", ["2", "1"]), ("WrongModel", ["1", "2"])];

/// One project, so that the embedding is checked once. It has the twins, and the theories that are right.
fn project(target: &str, extension: &str) -> TempDir {
    let small = |name: &str, logic: &str, statements: &str| {
        format!("theory {name}\nbase boolean\nnorms R: {logic}\nconstants a x\n{statements}")
    };
    let mut theories: Vec<String> = vec![
        sixteen(),
        format!("theory Large\n{}", two_hundred_norms("out3", 2)),
        small("Modal", "causal out4", "assume n: a R ~a\ngoal g: a <= dia a"),
        small("Tabulated", "out1", "goal g: exists u. u R ~u & ~u R u"),
    ];
    let cases = "assume n: a R x & ~a R x\ngoal g: top R x";
    theories.extend(TWINS.map(|(name, [logic, _])| small(name, &format!("out{logic}"), cases)));
    let folder = TempDir::new().unwrap();
    let path = |name: String| folder.path().join(name).to_str().unwrap().to_owned();
    let files: Vec<String> = (0..theories.len()).map(|number| path(format!("{number}.spd"))).collect();
    files.iter().zip(theories).for_each(|(file, theory)| fs::write(file, theory).unwrap());
    let out = path("out".into());
    let mut args = vec!["export", "--goals", "--to", target, "--out", &out];
    args.extend(files.iter().map(String::as_str));
    let run = slanted(&args, "");
    assert_eq!((run.code, run.err.as_str()), (0, ""));
    for (name, [old, new]) in TWINS {
        let file = path(format!("out/{target}/{name}.{extension}"));
        let stem = if target == "lean" { "Out" } else { "out" };
        fs::write(&file, read(&file).replace(&format!("{stem}{old}"), &format!("{stem}{new}"))).unwrap();
    }
    folder
}

#[test]
fn lean_accepts_all_sixteen_logics_and_rejects_the_twins() {
    if !installed("lake") {
        return;
    }
    let folder = project("lean", "lean");
    let build =
        |modules: &[&str]| run("lake", &[&["build"], modules].concat(), &folder.path().join("out/lean"));
    let (accepted, output) = build(&["Sixteen", "Large", "Modal", "Tabulated"]);
    assert!(accepted && !output.contains("warning"), "{output}");
    for (name, _) in TWINS {
        let (accepted, output) = build(&[name]);
        assert!(!accepted && output.contains(&format!("{name}.lean:")), "{output}");
    }
}

#[test]
fn isabelle_accepts_all_sixteen_logics_and_rejects_the_twins() {
    if !installed("isabelle") {
        return;
    }
    let folder = project("isabelle", "thy");
    let session = folder.path().join("out/isabelle");
    let root = read(session.join("ROOT"));
    let build = |is_kept: &dyn Fn(&str) -> bool| {
        let lines = root.lines().filter(|line| is_kept(line.trim())).map(|line| format!("{line}\n"));
        fs::write(session.join("ROOT"), lines.collect::<String>()).unwrap();
        run("isabelle", &["build", "-D", "."], &session)
    };
    let (accepted, output) = build(&|theory| !theory.starts_with("Wrong"));
    assert!(accepted, "{output}");
    let (accepted, output) = build(&|theory| !["Sixteen", "Large", "Modal", "Tabulated"].contains(&theory));
    assert!(!accepted && TWINS.iter().all(|(name, _)| output.contains(&format!("{name}.thy"))), "{output}");
}

#[test]
fn e_proves_a_goal_by_the_laws_of_its_logic_and_not_without_them() {
    if !installed("eprover") {
        return;
    }
    let status = |logic: &str| {
        let theory = format!(
            "base boolean\nnorms O: {logic}\nconstants a b x\nassume: a O x & b O x\ngoal g: a \\/ b O x"
        );
        e_status("eprover", &export(&theory, "tptp").path().join("tptp/goals/g.p"), 1)
    };
    assert!(status("out2") == "Theorem" && status("out1") != "Theorem");
}

/// With one goal that follows from two norms, and some that are random.
fn two_hundred_norms(logic: &str, goals: usize) -> String {
    let mut rng = Rng::with_seed(3);
    let mut literal = || format!("{}k{}", if rng.bool() { "~" } else { "" }, rng.usize(..100));
    let constants: String = (0..100).map(|k| format!(" k{k}")).collect();
    let norms: String =
        (2..200).map(|_| format!("assume: {} O {} \\/ {}\n", literal(), literal(), literal())).collect();
    let goals: String =
        (1..goals).map(|_| format!("goal: {} /\\ {} O {}\n", literal(), literal(), literal())).collect();
    format!(
        "base boolean\nnorms O: {logic}\nconstants{constants}\n{norms}assume: k0 O k1\nassume: k2 O k3
        {goals}goal: k0 /\\ k2 O k1 /\\ k3\n"
    )
}

#[test]
fn two_hundred_norms_are_certified_in_every_logic() {
    for logic in logics() {
        let theory = two_hundred_norms(&logic.name(), 10) + "goal: bot O k0";
        let items = slanted(&["prove", "-", "--with", "none", "--format", "json"], theory).items();
        assert!(items.len() == 11 && items.iter().all(|item| item["certified"] == true), "{}", logic.name());
    }
}
