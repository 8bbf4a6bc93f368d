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

/// Two theories that are each wrong in one place: a derivation by OR where the logic lacks it, and a
/// countermodel with two input worlds where the logic has OR.
fn twins(target: &str, extension: &str, [out1, out2]: [&str; 2]) -> [String; 2] {
    [("WrongProof", "out2", out2, out1), ("WrongModel", "out1", out1, out2)].map(|(name, logic, old, new)| {
        let theory = format!("theory {name}\nbase boolean\nnorms R: {logic}\nconstants a x\nassume n: a R x & ~a R x\ngoal g: top R x");
        read(export(&theory, target).path().join(format!("{target}/{name}.{extension}"))).replace(old, new)
    })
}

/// Lean is slow to start, so one file has the embeddings, the theory and its twins.
#[test]
fn lean_accepts_all_sixteen_logics_and_rejects_the_twins() {
    if !installed("lean") {
        return;
    }
    let folder = export(&sixteen(), "lean");
    let body = |text: String| {
        text.lines()
            .filter(|line| !line.starts_with("import "))
            .map(|line| format!("{line}\n"))
            .collect::<String>()
    };
    let mut parts = vec![
        ["Slanted", "SlantedNorms", "Sixteen"]
            .map(|module| body(read(folder.path().join(format!("lean/{module}.lean")))))
            .concat(),
    ];
    parts.extend(twins("lean", "lean", ["Out1", "Out2"]).map(body));
    fs::write(folder.path().join("All.lean"), parts.concat()).unwrap();
    let (_, output) = run("lean", &["-DwarningAsError=true", "All.lean"], folder.path());
    let part_of =
        |line: usize| (1..=3).find(|&count| line <= parts[..count].concat().lines().count()).unwrap();
    let faults = output
        .split("All.lean:")
        .skip(1)
        .map(|rest| part_of(rest.split(':').next().unwrap().parse().unwrap()));
    let mut faulty: Vec<usize> = faults.collect();
    faulty.dedup();
    assert_eq!(faulty, [2, 3], "{output}");
}

#[test]
fn isabelle_accepts_all_sixteen_logics_and_rejects_the_twins() {
    if !installed("isabelle") {
        return;
    }
    let checked = slanted(&["check", "-", "--goals", "--with", "isabelle"], sixteen());
    let confirmed = checked
        .out
        .lines()
        .filter(|row| row.ends_with("proved") && (row.starts_with("yes") || row.starts_with("no")));
    assert_eq!(
        (checked.code, confirmed.count()),
        (0, sixteen().matches("\ngoal ").count()),
        "{}{}",
        checked.out,
        checked.err
    );
    for (name, twin) in
        ["WrongProof", "WrongModel"].into_iter().zip(twins("isabelle", "thy", ["out1", "out2"]))
    {
        let folder =
            export(&format!("theory {name}\nbase boolean\nnorms R: out1\nnorms S: out2"), "isabelle");
        fs::write(folder.path().join(format!("isabelle/{name}.thy")), twin).unwrap();
        let (accepted, output) = run("isabelle", &["build", "-D", "."], &folder.path().join("isabelle"));
        assert!(
            !accepted && (output.contains("R.OR") || output.contains("Failed to finish proof")),
            "{output}"
        );
    }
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

#[test]
fn two_hundred_norms_are_certified_in_every_logic() {
    let mut rng = Rng::with_seed(3);
    let mut literal = || format!("{}k{}", if rng.bool() { "~" } else { "" }, rng.usize(..100));
    let constants: String = (0..100).map(|k| format!(" k{k}")).collect();
    let norms: String =
        (0..200).map(|_| format!("assume: {} O {} \\/ {}\n", literal(), literal(), literal())).collect();
    let goals: String =
        (0..10).map(|_| format!("goal: {} /\\ {} O {}\n", literal(), literal(), literal())).collect();
    for logic in logics() {
        let theory = format!(
            "base boolean\nnorms O: {}\nconstants{constants}\n{norms}{goals}goal: bot O k0",
            logic.name()
        );
        let items = slanted(&["prove", "-", "--with", "none", "--format", "json"], theory).items();
        assert!(items.len() == 11 && items.iter().all(|item| item["certified"] == true), "{}", logic.name());
    }
}
