//! `slanted correspond`, and what all commands share.

mod common;

use common::binary::{command, finish, slanted};
use common::{cases, tools};
use serde_json::json;

const DEONTIC: &str = include_str!("../examples/deontic.spd");

#[test]
fn json_is_one_object_with_both_sides() {
    let run = slanted(&["correspond", "-", "--format", "json"], DEONTIC);
    let expected = json!({"version": 1, "theory": "Deontic", "base": "heyting", "items": [
        {"name": "transitive", "given": "axiom", "typed": "dia p <= dia dia p", "status": "ok", "form": "inequalities",
         "axioms": ["dia p <= dia dia p"], "conditions": ["forall p b c. p prec c & c prec b => p prec b"],
         "catalog": ["T"]},
        {"name": "CT", "given": "condition", "status": "ok", "form": "inequalities",
         "typed": "forall a x y. a prec x & a /\\ x prec y => a prec y",
         "axioms": ["dia a <= dia (a /\\ dia a)"], "conditions": ["forall a x y. a prec x & a /\\ x prec y => a prec y"]},
    ]});
    assert_eq!((run.code, run.err.as_str()), (0, ""));
    assert_eq!(serde_json::from_str::<serde_json::Value>(&run.out).unwrap(), expected);
}

#[test]
fn one_statement_is_an_axiom_if_it_is_made_of_inequalities() {
    for (text, given) in [
        ("dia a <= a", "axiom"),
        ("a = a & a >= b", "axiom"),
        ("a prec a", "condition"),
        ("a <= b => a prec b", "condition"),
    ] {
        assert_eq!(slanted(&["correspond", "-e", text, "--format", "json"], "").items()[0]["given"], given);
    }
    assert_eq!(slanted(&["correspond", "-e", "~a <= dia a"], "").code, 2);
    assert_eq!(slanted(&["correspond", "-e", "~a <= dia a", "--base", "De Morgan"], "").code, 0);
}

#[test]
fn a_theory_is_named_after_its_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("my *) norms.v2.spd");
    std::fs::write(&path, "axiom a: dia p <= p").unwrap();
    assert!(
        slanted(&["correspond", path.to_str().unwrap(), "--format", "json"], "")
            .out
            .contains("\"theory\": \"my_norms_v2\"")
    );
}

#[test]
fn a_refusal_marks_its_place_and_leaves_the_others_handled() {
    for case in cases::refused() {
        let theory =
            format!("base {}\n{} bad: {}\naxiom good: dia p <= p", case.base, case.kind, case.statement);
        let run = slanted(&["correspond", "-", "--format", "json"], theory);
        assert_eq!((run.code, run.statuses()), (1, vec!["refused".into(), "ok".into()]), "{}", case.name);
        assert!(run.err.contains("<stdin>:2:") && run.err.contains('^'), "{}", run.err);
        let reason = if case.kind == "axiom" { "not analytic" } else { "the method does not reach" };
        assert!(run.items()[0]["reason"].as_str().unwrap().contains(reason));
    }
}

#[test]
fn steps_name_their_rules_and_the_roles() {
    let run = slanted(
        &["correspond", "-e", "a prec x & a /\\ x prec y => a prec y", "--steps", "--format", "json"],
        "",
    );
    let item = &run.items()[0];
    let rules: Vec<&str> =
        item["steps"].as_array().unwrap().iter().map(|step| step["rule"].as_str().unwrap()).collect();
    assert_eq!(
        rules,
        ["given", "translation", "translation", "translation", "regrouping", "compactness", "approximation"]
    );
    let roles = json!([
        {"variable": "a", "role": "v", "restriction": null},
        {"variable": "x", "role": "c", "restriction": "dia a <= x"},
        {"variable": "y", "role": "b", "restriction": "dia (a /\\ dia a) <= y"},
    ]);
    assert_eq!(item["roles"], roles);
}

#[test]
fn latex_compiles() {
    if !tools::installed("pdflatex") {
        return;
    }
    let hard = "base biheyting\naxiom 变_x: dia (p -< φ_1') <= ~_ /\\ größe1\naxiom no: box dia p <= dia box p\n\
        condition c_1: a != bot & a C b <=> not true\ncondition 4: a prec b => exists c. a prec c & c !D b";
    let compiles = |text: &str| {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("out.tex"), text).unwrap();
        tools::run("pdflatex", &["-interaction=nonstopmode", "-halt-on-error", "out.tex"], folder.path())
    };
    for theory in
        [hard, include_str!("cases/awkward_names.spd"), include_str!("../examples/axioms.spd"), "constants k"]
    {
        let latex = slanted(&["correspond", "-", "--steps", "--format", "latex"], theory).out;
        let (compiled, log) = compiles(&latex);
        assert!(compiled, "{log}");
        assert!(!compiles(&latex.replace("\\section*", "\\sectoin")).0);
    }
}

#[test]
fn bad_usage_exits_2() {
    let usages: [&[&str]; 6] = [
        &[],
        &["correspond"],
        &["correspond", "missing.spd"],
        &["correspond", "-", "--base", "boolean"],
        &["correspond", "-", "-e", "a <= a"],
        &["correspond", "-e", "a <= a", "--base", "modular"],
    ];
    for args in usages {
        let run = slanted(args, "axiom a: a <= a");
        assert_eq!((run.code, run.out.as_str()), (2, ""), "{args:?}");
    }
}

#[test]
fn each_command_has_an_example_and_completions() {
    let completions = slanted(&["completions", "bash"], "").out;
    for name in ["correspond", "dual", "export", "check", "prove", "catalog", "completions"] {
        let help = slanted(&[name, "--help"], "");
        assert!(help.code == 0 && help.out.contains(&format!("\n  slanted {name} ")), "{}", help.out);
        assert!(completions.contains(name));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn colour_is_for_terminals_only() {
    let args = ["correspond", "-e", "a <="];
    assert!(!finish(&mut command(&args, "")).err.contains('\x1b'));
    if !tools::installed("script") {
        return;
    }
    let on_terminal = |no_color: &str| {
        let line = format!("NO_COLOR={no_color} {} correspond -e 'a <='", env!("CARGO_BIN_EXE_slanted"));
        tools::run("script", &["-qc", &line, "/dev/null"], ".".as_ref()).1
    };
    assert!(on_terminal("").contains('\x1b'));
    assert!(on_terminal("1").contains("ends too early") && !on_terminal("1").contains('\x1b'));
}
