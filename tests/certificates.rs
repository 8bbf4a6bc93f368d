//! `export --goals` and `check --goals`.

mod common;

use std::fs;

use common::binary::{Run, command, finish, slanted};
use common::console::ROOT;
use common::tools::installed;
use tempfile::TempDir;

const CASES: [&str; 18] = [
    "regions",
    "modal",
    "ordered",
    "positive",
    "involutive",
    "general",
    "line",
    "de_vries",
    "one_way",
    "network",
    "lawless",
    "on_lattices",
    "intuitionistic",
    "paraconsistent",
    "norms_on_lattices",
    "monotone",
    "of_points",
    "of_ordered_points",
];

fn path(case: &str) -> String {
    format!("{ROOT}/tests/cases/goals/{case}.spd")
}

fn export(theory: &str, folder: &TempDir) -> Run {
    slanted(
        &["export", "-", "--goals", "--to", "lean,isabelle", "--out", folder.path().to_str().unwrap()],
        theory,
    )
}

#[test]
fn each_certified_goal_gets_the_theorem_of_its_verdict() {
    for case in CASES {
        let (text, folder) = (fs::read_to_string(path(case)).unwrap(), TempDir::new().unwrap());
        let run = export(&text, &folder);
        assert!(run.code == 0 && !run.err.contains("gets no theorem"), "{}", run.err);
        let read = |file: &str| fs::read_to_string(folder.path().join(file)).unwrap();
        let files = [read("lean/Theory.lean"), read("isabelle/Theory.thy")];
        for item in
            slanted(&["prove", "-", "--with", "none", "--format", "json", "--timeout", "40"], &text).items()
        {
            let name = item["name"].as_str().unwrap();
            let verdict = if name.ends_with("_yes") { "proved" } else { "refuted" };
            assert!(item["status"] == verdict && item["certified"] == true, "{item}");
            assert!(files.iter().all(|file| file.contains(&format!("theorem {name}_{verdict}"))), "{name}");
        }
    }
}

#[test]
fn a_goal_without_a_certificate_gets_a_warning() {
    let theory = &format!(
        "base lattice\ngoal open: {}\ngoal odd: box dia p <= dia box p",
        common::cases::no_long_chain()
    );
    let run = export(theory, &TempDir::new().unwrap());
    assert!(run.err.contains("`open` gets no theorem: the built-in methods do not decide it"), "{}", run.err);
    assert!(run.err.contains("warning: `odd` has its theorem, but no TPTP problem"), "{}", run.err);
}

#[test]
fn prove_and_export_give_the_same_true_reason_for_a_missing_theorem() {
    let wide =
        "assume wide: exists a b c d e f g h i. a <= a \\/ b \\/ c \\/ d \\/ e \\/ f \\/ g \\/ h \\/ i";
    for (theory, reason) in [
        (include_str!("cases/faults/certified_without_theorem.spd"), "would clash with the name `T_space`"),
        (include_str!("cases/faults/false_reason.spd"), "the assumptions are degenerate"),
        (&format!("base lattice\n{wide}\ngoal g: a <= b | b <= a"), "past the bound of 70000 instances"),
    ] {
        let (folder, args) = (TempDir::new().unwrap(), ["prove", "-", "--with", "none"]);
        let (proved, exported) = (slanted(&args, theory), export(theory, &folder));
        let after = |text: &str, mark: &str| Some(text.split_once(mark)?.1.lines().next()?.to_owned());
        let given = after(&proved.out, "not certified: ");
        assert!(given.as_ref().is_some_and(|given| given.contains(reason)), "{}", proved.out);
        assert_eq!(after(&exported.err, "`g` gets no theorem: "), given);
        let item = &slanted(&[&args[..], &["--format", "json"]].concat(), theory).items()[0];
        assert!(
            item["certified"] == false && given.unwrap().starts_with(item["uncertified"].as_str().unwrap())
        );
        assert!(!fs::read_to_string(folder.path().join("lean/Theory.lean")).unwrap().contains("theorem g_"));
    }
}

#[test]
fn a_verdict_that_no_export_reaches_is_not_certified() {
    let item = |theory: &str, size: &str| {
        let args = ["prove", "-", "--with", "none", "--format", "json", "--timeout", "600", "--size", size];
        slanted(&args, theory).items().remove(0)
    };
    let chain: Vec<String> = (1..9).map(|i| format!("a{i} <= a{0} & a{i} != a{0}", i + 1)).collect();
    let long = item(&format!("base lattice\ngoal g: not ({})", chain.join(" & ")), "9");
    assert!(long["status"] == "refuted" && long["uncertified"] == "an export does not decide it", "{long}");
    assert_eq!(item("base lattice\ngoal g: a <= b", "9")["certified"], true);
    let constants: String = (0..=1000).map(|i| format!(" k{i}")).collect();
    let many = item(&format!("constants{constants}\ngoal g: k1 <= k2"), "9");
    assert!(many["status"] == "refuted" && many["certified"] == false, "{many}");
    assert!(many["uncertified_detail"].as_str().unwrap().contains("past the limit of 1000"), "{many}");
}

#[test]
fn export_and_check_warn_of_contradictory_assumptions() {
    const WARNING: &str =
        "warning: the assumptions are contradictory: they hold in no algebra, so every goal follows";
    let (theory, empty) = (include_str!("cases/faults/vacuous_export.spd"), TempDir::new().unwrap());
    let run = export(theory, &TempDir::new().unwrap());
    assert!(run.code == 0 && run.err.contains(WARNING) && run.err.contains("<stdin>:5:"), "{}", run.err);
    let checked = finish(command(&["check", "-", "--goals"], theory).env("PATH", empty.path()));
    assert!(checked.err.contains(WARNING), "{}", checked.err);
    assert_eq!(export(&theory.replace("not a prec a", "a <= a"), &TempDir::new().unwrap()).err, "");
}

fn accepts_every_verdict(assistant: &str) {
    if !installed(assistant) {
        return;
    }
    let paths = CASES.map(path);
    let files: Vec<&str> = paths.iter().map(String::as_str).collect();
    let run = slanted(&[&["check", "--goals", "--with", assistant], &files[..]].concat(), "");
    let goals = |path: &String| fs::read_to_string(path).unwrap().matches("\ngoal ").count();
    let shows = |row: &str, suffix: &str, cell: &str| row.contains(suffix) && row.ends_with(cell);
    let rows = run.out.lines().filter(|row| shows(row, "_yes ", "proved") || shows(row, "_no ", "refuted"));
    assert_eq!(rows.count(), paths.iter().map(goals).sum::<usize>(), "{}{}", run.out, run.err);
}

/// The templates are changed to state true theorems that are not the verdicts.
fn rejects_wrong_verdicts(assistant: &str, changes: [(&str, &str, &str); 2]) {
    if !installed(assistant) {
        return;
    }
    let folder = TempDir::new().unwrap();
    fs::create_dir(folder.path().join(assistant)).unwrap();
    for (template, old, new) in changes {
        let file = format!("{assistant}/{template}.hbs");
        let text =
            fs::read_to_string(format!("{ROOT}/templates/{assistant}/verdicts/{template}.hbs")).unwrap();
        assert!(text.contains(old));
        fs::write(folder.path().join(file), text.replace(old, new)).unwrap();
    }
    let theory = "use S5\ngoal yes: a prec b => a <= b \\/ c\ngoal no: a prec a";
    let run = slanted(
        &["check", "-", "--goals", "--with", assistant, "--templates", folder.path().to_str().unwrap()],
        theory,
    );
    let failed: Vec<&str> = run
        .out
        .lines()
        .filter(|row| row.ends_with("FAILED"))
        .filter_map(|row| row.split(' ').next())
        .collect();
    assert_eq!(failed, ["yes", "no"], "{}{}", run.out, run.err);
}

#[test]
fn lean_accepts_every_verdict() {
    accepts_every_verdict("lean");
}

#[test]
fn a_goal_that_is_false_is_shown_as_refuted() {
    if !installed("lean") {
        return;
    }
    let theory = include_str!("cases/faults/refuted_shown_proved.spd").to_owned() + "goal same: a <= a";
    let run = slanted(&["check", "-", "--goals", "--with", "lean"], theory);
    let words: Vec<&str> = run.out.split_whitespace().skip(2).collect();
    assert_eq!(words, ["absurd", "refuted", "transitive", "refuted", "same", "proved"], "{}", run.err);
    assert_eq!(run.code, 0);
}

#[test]
fn isabelle_accepts_every_verdict() {
    accepts_every_verdict("isabelle");
}

#[test]
fn lean_rejects_theorems_that_say_less() {
    let weaker = ("proved", "{{binders}} :", "{{binders}} (_ : False) :");
    rejects_wrong_verdicts(
        "lean",
        [weaker, ("refuted", "{{claim}} :=\n  ⟨", "True ∨ {{claim}} := Or.inr\n  ⟨")],
    );
}

#[test]
fn isabelle_rejects_theorems_that_say_less() {
    let idle = "theorem {{theorem}}: True ..\nlemma {{theorem}}_other:";
    rejects_wrong_verdicts(
        "isabelle",
        [("proved", "theorem {{theorem}}:", idle), ("refuted", "theorem {{theorem}}:", idle)],
    );
}
