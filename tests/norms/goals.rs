//! Goals and hypotheses of other forms than `s O t`.

use crate::common::binary::slanted;
use crate::common::tools::installed;
use crate::tables::logics;

fn verdicts(theory: &str, with: &str) -> Vec<bool> {
    let run = slanted(&["prove", "-", "--with", with, "--format", "json"], theory);
    let statuses = run.statuses();
    assert!(statuses.iter().all(|status| status != "unknown"), "{theory}{}", run.out);
    statuses.iter().map(|status| status == "proved").collect()
}

#[test]
fn each_logic_has_its_rules_and_no_others() {
    let goals = "goal: a O x & b O x => a \\/ b O x\ngoal: a O x & a /\\ x O y => a O y\ngoal: a O a\ngoal: bot O bot
        goal: a <= b & b O x & x <= y => a O y\ngoal: a O x => a O y => a O x /\\ y & a O top\ngoal: not top O bot";
    for logic in logics() {
        let (ct, bot) = (logic.ct || (logic.or && logic.id), logic.causal || logic.id);
        let theory = format!("base boolean\nnorms O: {}\n{goals}", logic.name());
        assert_eq!(
            verdicts(&theory, "none"),
            [logic.or, ct, logic.id, bot, true, true, false],
            "{}",
            logic.name()
        );
    }
}

#[test]
fn denied_hypotheses_count() {
    let theory =
        "base boolean\nnorms O: out3\nconstants a x\nassume: a O x\nassume: not top O x\nassume: x != bot
        goal: not top O a\ngoal: not top O ~a\ngoal: a != top\ngoal: a O bot";
    assert_eq!(verdicts(theory, "none"), [true, false, true, false]);
    let run = slanted(&["prove", "-", "--with", "none"], format!("{theory}\nassume: top O a"));
    assert!(run.code == 0 && run.err.contains("the assumptions are contradictory"), "{run:?}");
}

#[test]
fn other_sentences_are_refuted_in_a_model_of_the_logic() {
    let refutes = |logic: &str, statements: &str| {
        let theory = format!("base boolean\nnorms O: {logic}\nconstants p q\n{statements}");
        let items =
            slanted(&["prove", "-", "--with", "none", "--size", "4", "--format", "json"], theory).items();
        items[0]["status"] == "refuted" && items[0]["certified"] == true
    };
    let dense = "goal: a O x => exists y. a O y & y O x";
    assert!(refutes("out1", dense) && refutes("out3", dense) && !refutes("out1+", dense));
    let either = "goal: a O x & b O x => exists c. c = a \\/ b & c O x";
    assert!(refutes("out3", either) && !refutes("out2", either));
    // A schema is no norm, and is not ignored.
    assert!(refutes("out1", "goal: p O p") && !refutes("out1", "assume: forall a. a O a\ngoal: p O p"));
    assert!(
        refutes("causal out2", "goal: dia a <= dia(a /\\ dia a)")
            && !refutes("causal out4", "goal: dia a <= dia(a /\\ dia a)")
    );
}

#[test]
fn a_prover_is_told_the_laws_of_the_logic() {
    if !installed("eprover") {
        return;
    }
    let goals = "goal: a O x => exists y. a O y & y O x\ngoal: exists a. a O bot";
    assert_eq!(verdicts(&format!("base boolean\nnorms O: out1+\n{goals}"), "eprover"), [true, true]);
    assert_eq!(verdicts(&format!("base boolean\nnorms O: out2\n{goals}"), "eprover"), [false, false]);
}

#[test]
fn a_norm_does_not_keep_the_points_from_a_goal_about_something_else() {
    let theory = "base boolean\nnorms O: out1\nsubordination prec\nconstants a x\nassume: a O x & x O a
        assume: a prec x\ngoal: dia[prec] a <= x\ngoal: dia[prec] x <= a";
    assert_eq!(verdicts(theory, "none"), [true, false]);
}

#[test]
fn a_countermodel_says_what_is_denied_and_what_is_true() {
    let rows = |statements: &str| {
        let theory = format!("base boolean\nnorms O: out2\nconstants a x\n{statements}");
        let out = slanted(&["prove", "-", "--with", "none", "--format", "ascii"], theory).out;
        out.lines()
            .skip(3)
            .map(|row| row.split_whitespace().collect::<Vec<_>>().join(" "))
            .collect::<Vec<_>>()
    };
    assert_eq!(rows("goal: not a O x"), ["in a world where every atom is false", "true a O x"]);
    assert!(rows("assume: not top O x\ngoal: a O x").contains(&"denied top O x".to_owned()));
}

#[test]
fn a_drawing_shows_the_input_and_output_worlds() {
    let folder = tempfile::tempdir().unwrap();
    let theory = "base boolean\nnorms O: out1\nconstants a b x\nassume: a O x & b O x\ngoal g: a \\/ b O x";
    slanted(&["prove", "-", "--with", "none", "--draw", folder.path().to_str().unwrap()], theory);
    let drawing = std::fs::read_to_string(folder.path().join("g.svg")).unwrap();
    assert_eq!([">in<", ">out<"].map(|name| drawing.matches(name).count()), [2, 1], "{drawing}");
}

#[test]
fn the_rules_of_a_logic_are_hypotheses_on_points() {
    let goals =
        "goal: dia p <= p\ngoal: dia p <= dia (p /\\ dia p)\ngoal: dia p <= dia dia p\ngoal: p <= dia p";
    for (logic, expected) in [
        ("causal out2", [false; 4]),
        ("causal out4", [false, true, true, false]),
        ("out2+", [true, true, true, false]),
        ("causal out4+", [true, true, true, false]),
    ] {
        let run = slanted(
            &["prove", "-", "--with", "none", "--format", "json"],
            format!("base boolean\nnorms O: {logic}\n{goals}"),
        );
        assert_eq!(
            run.statuses(),
            expected.map(|follows| if follows { "proved" } else { "refuted" }),
            "{logic}"
        );
        assert!(run.items().iter().all(|item| item["certified"] == true), "{}", run.out);
    }
}

#[test]
fn a_proof_takes_a_stated_hypothesis_before_a_rule_of_the_logic() {
    let theory = "base boolean\nnorms O: causal out4\nuse T\ngoal: dia p <= dia dia p";
    let run = slanted(&["prove", "-", "--with", "none", "--format", "json"], theory);
    assert_eq!(run.items()[0]["needs"], serde_json::json!(["T"]));
}

#[test]
fn a_norm_about_something_else_leaves_a_goal_its_frame() {
    let theory = include_str!("../cases/faults/unrelated_hypothesis.spd");
    let run = slanted(&["prove", "-", "--with", "none", "--format", "json"], theory);
    assert_eq!(run.items()[0]["frame"]["points"].as_array().unwrap().len(), 5);
}

/// These norms contradict OR, so as a subordination's they would prove anything.
#[test]
fn norms_that_are_no_subordination_lend_a_proof_no_rule_of_one() {
    let given = "base boolean\nprecontact C\nnorms O: out1\nconstants k l\n";
    let norms = "assume: k O bot & l O bot & not k \\/ l O bot\n";
    assert_eq!(
        verdicts(&format!("{given}{norms}goal: k !C l\ngoal: k C l => k != bot"), "none"),
        [false, true]
    );
}

#[test]
fn a_large_code_on_a_plain_subordination_still_gets_frames() {
    let constants: String = (0..=120).map(|n| format!(" k{n}")).collect();
    let norms: String = (0..120).map(|n| format!("assume n{n}: k{n} prec k{}\n", n + 1)).collect();
    let theory = format!(
        "base boolean\nconstants{constants}\n{norms}goal: k1 /\\ k2 prec k2 /\\ k3\ngoal: k1 prec k3"
    );
    let items = slanted(&["prove", "-", "--with", "none", "--format", "json"], theory).items();
    assert_eq!(items[0]["needs"], serde_json::json!(["n1", "n2"]));
    let frame = &items[1]["frame"];
    assert_eq!(frame["relations"][0]["tuples"], serde_json::json!([["w2", "w1"]]));
    let holds = |constant: &str, point: &str| {
        frame["constants"][constant].as_array().unwrap().contains(&point.into())
    };
    assert!(holds("k1", "w1") && holds("k2", "w2") && !holds("k3", "w2"));
}
