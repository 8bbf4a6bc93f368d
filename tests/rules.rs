//! Rules, modal sentences, plainer forms and the catalogue's names, as the binary and the library give them.

mod common;

use common::binary::slanted;
use common::cases;
use serde_json::json;
use slanted::{Notation, Theory};

const S8: &str = "condition S8: a != bot => exists b. b != bot & b prec a";
const FOUR: &str = "base boolean\naxiom four: ~dia ~p <= ~dia ~ ~dia ~p";

#[test]
fn json_gives_the_form_of_both_sides_of_each_rule() {
    for case in cases::rules() {
        let text = format!("base {}\ncondition c: {}\naxiom a: {}", case.base, case.condition, case.axiom);
        let run = slanted(&["correspond", "-", "--format", "json"], text);
        let items = run.items();
        assert_eq!((run.code, &items[0]["form"], &items[1]["form"]), (0, &json!("rule"), &json!("rule")));
        assert!(
            items[0]["no_inequality"].is_string() && items[1]["no_inequality"].is_null(),
            "{}",
            case.name
        );
    }
}

#[test]
fn every_format_says_that_the_answer_is_a_rule() {
    for (format, rule) in [
        ("unicode", "■a ≤ ⊥ ⇒ a ≤ ⊥"),
        ("ascii", "box a <= bot => a <= bot"),
        ("latex", "\\Rightarrow a \\leq \\bot"),
    ] {
        let out = slanted(&["correspond", "-", "--format", format], S8).out;
        assert!(out.contains(rule) && out.contains("a rule; the method finds no inequality"), "{out}");
    }
    assert!(!slanted(&["correspond", "-e", "a prec a"], "").out.contains("rule"));
}

#[test]
fn a_plainer_form_stands_beside_the_correspondent() {
    let item = &slanted(&["correspond", "-", "--format", "json"], FOUR).items()[0];
    assert_eq!(item["conditions"], json!(["forall p b. ~p prec b => exists d. ~p prec d & d prec ~~b"]));
    assert_eq!(item["simplified"], json!(["forall p b. p prec b => exists d. p prec d & d prec b"]));
    assert_eq!(item["catalog"], json!(["S7"]));
    let latex = slanted(&["correspond", "-", "--format", "latex"], FOUR).out;
    assert!(latex.contains("\\item[Simplified]") && latex.contains("\\item[Catalogue] S7"), "{latex}");
}

#[test]
fn the_library_gives_rules_and_plainer_forms() {
    let theory = Theory::parse(&format!("{FOUR}\n{S8}")).unwrap();
    let found: Vec<_> = theory.statements().map(|statement| statement.correspond().unwrap()).collect();
    assert_eq!((found[0].is_rule(), found[1].is_rule()), (false, true));
    assert_eq!(
        found[0].simplified(Notation::Ascii).unwrap(),
        ["forall p b. p prec b => exists d. p prec d & d prec b"]
    );
    assert_eq!(
        (found[1].axioms(Notation::Ascii), found[1].simplified(Notation::Ascii)),
        (vec!["box a <= bot => a <= bot".to_owned()], None)
    );
}

#[test]
fn a_deep_rule_is_safe_on_a_small_stack() {
    let work = || {
        let theory = Theory::parse(&format!("axiom a: {}dia p <= p", "not ".repeat(901))).unwrap();
        let found = theory.statements().next().unwrap().correspond().unwrap();
        assert_eq!(found.conditions(Notation::Ascii), ["forall p. p !prec p"]);
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn text_shows_a_round_of_translations_as_one_step_and_json_shows_each() {
    let count = |format: &str| {
        let out = slanted(&["correspond", "-e", "dia p <= dia dia p", "--steps", "--format", format], "").out;
        out.matches("translation").count()
    };
    assert_eq!(["unicode", "latex", "json"].map(count), [1, 1, 3]);
}

#[test]
fn a_refusal_says_in_plain_words_what_is_wrong() {
    for (axiom, words) in [
        (
            "p <= dia ~dia ~p",
            "on the right of `<=` a box (`dia` in a negative place) stands inside a diamond (`dia`)",
        ),
        (
            "(dia p /\\ box q) -> r <= p",
            "on the left of `<=` a diamond (`box` in a negative place) stands inside a box (`->`) that has",
        ),
    ] {
        let run = slanted(&["correspond", "-e", axiom, "--base", "boolean"], "");
        assert!(run.code == 1 && run.out.contains(words), "{}", run.out);
    }
}

#[test]
fn modal_sentences_reach_the_search_and_the_goal_problems() {
    let text = "base boolean\nconstants k\nassume some: exists x. x != bot & dia x <= k\n\
        goal wrong: box k = top | rtri k <= bot\ngoal right: not box k <= bot";
    let run = slanted(&["prove", "-", "--with", "none", "--format", "json"], text);
    let statuses = run.statuses();
    assert!(statuses[0] == "refuted" && statuses[1] != "refuted", "{}", run.out);
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(
        slanted(&["export", "-", "--to", "tptp", "--out", folder.path().to_str().unwrap()], text).code,
        0
    );
    if common::tools::installed("eprover") {
        let status = |goal: &str| {
            common::tools::e_status("eprover", &folder.path().join(format!("tptp/goals/{goal}.p")), 2)
        };
        assert!(status("right") == "Theorem" && status("wrong") != "Theorem");
    }
}

#[test]
fn a_name_of_the_users_comes_before_that_of_a_plainer_form() {
    let problems = |text: String| {
        let folder = tempfile::tempdir().unwrap();
        assert_eq!(
            slanted(&["export", "-", "--to", "tptp", "--out", folder.path().to_str().unwrap()], text).code,
            0
        );
        let steps = common::tools::files(&folder.path().join("tptp/steps"));
        steps.iter().filter(|path| std::fs::read_to_string(path).unwrap().contains("involution")).count()
    };
    assert_eq!([FOUR.to_owned(), format!("{FOUR}\naxiom four_simplified: dia p <= p")].map(problems), [2, 0]);
}
