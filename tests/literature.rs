//! Statements in the literature's notation, through Lean. The library's tests give the same file to Isabelle.

mod common;

use std::fs;

use common::binary::slanted;
use common::tools::installed;

#[test]
fn lean_proves_them_all_but_the_one_whose_answer_is_spoilt() {
    if !installed("lean") {
        return;
    }
    let templates = tempfile::tempdir().unwrap();
    fs::create_dir(templates.path().join("lean")).unwrap();
    let spoilt = include_str!("../templates/lean/statements/definitions.hbs").replace(
        "{{body}}",
        r#"{{#if (and (eq ../name "condition3") (eq suffix "axiom"))}}False ∧ ({{body}}){{else}}{{body}}{{/if}}"#,
    );
    fs::write(templates.path().join("lean/definitions.hbs"), spoilt).unwrap();
    let run = slanted(
        &["check", "-", "--with", "lean", "--templates", templates.path().to_str().unwrap()],
        include_str!("cases/literature.spd"),
    );
    let verdicts: Vec<&str> =
        run.out.lines().skip(1).filter_map(|row| row.split_whitespace().nth(1)).collect();
    assert_eq!((run.code, verdicts), (1, [vec!["proved"; 10], vec!["FAILED"]].concat()), "{}", run.err);
}
