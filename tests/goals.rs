//! The built-in method of `slanted prove`, with no outside prover.

mod common;

use common::binary::{Run, slanted};
use serde_json::{Value, json};

fn prove(theory: &str, options: &[&str]) -> Run {
    slanted(&[&["prove", "-", "--with", "none", "--format", "json"], options].concat(), theory)
}

/// Verdicts come from counted steps; this only keeps a slow machine from cutting them short.
const PATIENT: [&str; 2] = ["--timeout", "600"];

#[test]
fn goals_that_are_hard_on_the_algebra_are_proved_and_their_twins_refuted() {
    for (hypotheses, goal) in [
        ("use contact", "a != bot & b != bot & c != bot & a !C ~b & a != b & b !C c => a !C c"),
        ("use CT", "a prec b => a /\\ ~b prec bot"),
        ("axiom T: p <= dia p\naxiom E: dia p <= ~dia ~dia p", "dia dia p <= dia p"),
        ("use ID", "dia p <= dia dia p"),
        ("use Nor", "a !C b => exists c d. a !C c & d !C b & top <= c \\/ d"),
        ("use contact Con", "a != bot & b != bot & a \\/ b = top => a C b"),
        ("use contact Ext", "(forall c. a C c => b C c) => a <= b"),
        ("use S5 S6 S8", "box a <= bot => a <= bot"),
        ("use S6\nassume link: a C b <=> a !prec ~b", "a C b => b C a"),
    ] {
        let run = prove(&format!("base boolean\n{hypotheses}\ngoal g: {goal}"), &PATIENT);
        assert_eq!(run.items()[0]["prover"], "builtin", "{goal}");
        assert_eq!(
            prove(&format!("base boolean\ngoal g: {goal}"), &PATIENT).statuses(),
            ["refuted"],
            "{goal}"
        );
    }
}

#[test]
fn a_frame_is_given_in_full() {
    let run = prove("base boolean\nconstants rain wet\nassume n: rain prec wet\ngoal g: rain <= wet", &[]);
    let expected = json!({
        "points": ["w1"], "covers": [], "relations": [{"name": "prec", "tuples": []}],
        "constants": {"rain": ["w1"], "wet": []}, "values": {},
    });
    assert_eq!(run.items()[0]["frame"], expected);
    let text = slanted(&["prove", "-e", "a prec a", "--base", "boolean", "--with", "none"], "").out;
    assert!(text.contains("under prec, the input world w2 has the output world w1"), "{text}");
}

#[test]
fn past_32_elements_the_tables_are_empty() {
    let pairs = (1..=6).flat_map(|i| (1..i).map(move |j| format!("a{i} /\\ a{j} = bot")));
    let apart: Vec<String> = (1..=6).map(|i| format!("a{i} != bot")).chain(pairs).collect();
    let theory = format!("base boolean\ngoal g: not ({})", apart.join(" & "));
    let item = &prove(&theory, &PATIENT).items()[0];
    assert_eq!((&item["model"]["size"], &item["model"]["elements"]), (&json!(64), &json!([])));
    assert_eq!(item["frame"]["points"].as_array().unwrap().len(), 6);
}

#[test]
fn the_one_element_algebra_is_the_last_resort() {
    let run = prove("goal only: top != bot\ngoal other: exists a. a !prec a", &[]);
    let items = run.items();
    assert_eq!((&items[0]["model"]["size"], &items[1]["model"]["size"]), (&json!(1), &json!(2)));
    assert_eq!(items[0]["warning"], "only the one-element algebra refutes the goal");
    assert!(items[1].get("warning").is_none());
}

#[test]
fn a_goal_with_no_countermodel_of_a_known_kind_is_unknown() {
    let run = prove(
        "base distributive\nassume atomless: a != bot => exists b. b != bot & b <= a & b != a\ngoal g: top = bot",
        &["--timeout", "1"],
    );
    assert_eq!(run.statuses(), ["unknown"]);
}

#[test]
fn goals_from_the_literature_are_decided_and_certified() {
    for row in include_str!("cases/goals.tsv").lines().filter(|row| !row.starts_with('#')) {
        let [id, theory, status] = row.split('\t').collect::<Vec<&str>>()[..] else { panic!("{row}") };
        // Unoptimised, it takes seconds. The benchmark has it.
        if id != "g21" {
            let item = prove(&theory.replace("; ", "\n"), &PATIENT).items().remove(0);
            assert!(item["status"] == status && item["certified"] == true, "{id}: {item}");
        }
    }
}

#[test]
fn a_proof_may_end_with_a_witness_that_cannot_be() {
    let item =
        prove("base boolean\naxiom: not q <= q /\\ q\ngoal: a != b \\/ x => b != a", &[]).items().remove(0);
    assert!(item["status"] == "proved" && item["certified"] == true, "{item}");
}

#[test]
fn a_relation_with_no_laws_that_nothing_mentions_changes_no_countermodel() {
    for theory in [
        "base distributive\nsubordination prec\ngoal: a prec a",
        "base lattice\nsubordination prec\ngoal: a prec a",
        "base boolean\nnorms O: out1\ngoal: a O a",
        "base heyting\nnorms O: out2\ngoal: a O a",
        "base boolean\nprecontact C\nuse RCC\ngoal: a C b & b C c => a C c",
        "base boolean\nprecontact C\nassume: not R[C](x, x)\ngoal: R[C](x, y) => R[C](y, x)",
    ] {
        let [alone, beside] =
            ["", "\nrelation Idle: 8"].map(|idle| prove(&format!("{theory}{idle}"), &PATIENT).items());
        assert!(alone[0]["status"] == "refuted" && alone == beside, "{theory}: {beside:?}");
    }
}

#[test]
fn a_relation_with_no_laws_is_given_by_its_tuples() {
    let theory = "base lattice\nrelation B: 1\nrelation E: 3\nassume: B(bot) & E(top, bot, top)\ngoal: B(a)";
    let relations = &prove(theory, &[]).items()[0]["model"]["relations"];
    assert_eq!((&relations[0]["kind"], &relations[0]["pairs"]), (&json!("relation"), &json!([["bot"]])));
    assert!(relations[1]["pairs"].as_array().unwrap().contains(&json!(["top", "bot", "top"])), "{relations}");
    let text = slanted(&["prove", "-", "--with", "none", "--format", "ascii"], theory).out;
    assert!(text.contains("B holds just in B(bot)"), "{text}");
}

#[test]
fn what_needs_laws_is_an_error_for_a_relation_with_none() {
    for (statements, message) in [
        ("relation N: 9", "a relation has 1 to 8 places"),
        ("relation N: two", "a relation has 1 to 8 places"),
        ("relation N: 2\naxiom: dia p <= p", "`N` has no modal operators"),
        ("relation N: 2\ncondition: a N a", "state it with `assume`"),
        ("relation N: 2\nuse SI", "as in `use SI[N]`"),
        ("base boolean\nrelation N: 2\nuse modal_T[N]", "`modal_T` is modal"),
        ("relation N: 3\nuse SI[N]", "speaks of relations of two places"),
        ("relation N: 3\ngoal: a N b", "takes 3 argument"),
    ] {
        let run = prove(&format!("{statements}\ngoal g: true"), &[]);
        assert!(run.code == 2 && run.err.contains(message), "{statements}: {}", run.err);
    }
    assert_eq!(prove("constants relation\ngoal: relation <= relation", &[]).statuses(), ["proved"]);
}

#[test]
fn many_constants_are_for_prove_and_not_for_export() {
    let constants: String = (0..=1500).map(|i| format!(" k{i}")).collect();
    let norms: String = (0..1500).map(|i| format!("assume n{i}: k{i} prec k{}\n", i + 1)).collect();
    let theory = format!(
        "base boolean\nconstants{constants}\n{norms}goal g: k3 \\/ k9 prec k4 \\/ k10\ngoal h: k3 prec k5"
    );
    let run = prove(&theory, &PATIENT);
    assert_eq!(run.statuses(), ["proved", "refuted"]);
    assert_eq!(run.items()[0]["needs"], json!(["n3", "n9"]));
    let text = slanted(&[&["prove", "-", "--with", "none"], &PATIENT[..]].concat(), &theory).out;
    assert!(text.contains(" other constants\n") && text.len() < 1_000, "{text}");
    let refused = slanted(&["check", "-"], &theory);
    assert!(
        refused.code == 2 && refused.err.contains("past the limit of 1000 for an export"),
        "{}",
        refused.err
    );
}

/// A theory with so many regions, none empty, of which no two overlap.
fn apart(count: usize) -> String {
    let constants: String = (0..=count).map(|i| format!(" k{i} rest{i}")).collect();
    let region = |i: usize| {
        format!("assume: k{i} != bot & k{i} /\\ rest{i} = bot & k{0} \\/ rest{0} <= rest{i}\n", i + 1)
    };
    format!("constants{constants}\n{}", (0..count).map(region).collect::<String>())
}

#[test]
fn a_goal_that_is_given_up_names_the_bound() {
    let crowded = apart(130) + "goal g: top = bot";
    for (theory, bound) in [
        (crowded.as_str(), "the bound of 128 points"),
        ("goal g: a <= b | b <= a", "the bound of 0 elements for a countermodel"),
    ] {
        let item = &prove(&format!("base boolean\n{theory}"), &["--size", "0", "--timeout", "20"]).items()[0];
        assert!(item["status"] == "unknown" && item["tried"].to_string().contains(bound), "{item}");
    }
    let hurried = &prove("goal g: a prec top", &["--timeout", "0.000000001"]).items()[0];
    assert!(hurried["tried"].to_string().contains("stopped at the time limit"), "{hurried}");
}

/// The rows `false` and `at` of the only goal, with the variables alone of the second.
fn flaw(theory: &str) -> (String, Vec<String>) {
    let text =
        slanted(&["prove", "-", "--with", "none", "--format", "ascii", "--timeout", "600"], theory).out;
    let row = |label: &str| text.lines().find_map(|line| line.strip_prefix(label)).unwrap_or_default().trim();
    let words: Vec<&str> = row("  at  ").split(' ').collect();
    let variables = words.windows(2).filter(|pair| pair[1] == "=").map(|pair| pair[0].to_owned());
    (row("  false  ").to_owned(), variables.collect())
}

#[test]
fn a_countermodel_shows_the_part_that_fails_and_its_witnesses() {
    let theory = include_str!("cases/faults/no_witness.spd");
    let items = prove(theory, &[]).items();
    assert_eq!(
        [&items[0]["failing"]["formula"], &items[1]["failing"]["formula"]],
        ["x C y", "a /\\ b != bot"]
    );
    assert_eq!(items[0]["model"]["values"].as_object().unwrap().len(), 1);
    let (points, arrows) = (&items[0]["failing"]["points"], &items[0]["frame"]["relations"][0]["tuples"]);
    let touch = |a: &str, b: &str| {
        let has = |name: &str, point: &Value| points[name].as_array().unwrap().contains(point);
        arrows.as_array().unwrap().iter().any(|arrow| has(a, &arrow[0]) && has(b, &arrow[1]))
    };
    assert!(touch("x", "a") && touch("a", "y") && !touch("x", "y"), "{}", items[0]);
    for base in ["lattice", "boolean"] {
        for (goal, part, variables) in [
            ("a != bot => forall x. x <= a | x = top => x = a", "x = a", "a x"),
            ("a <= a & (top <= a \\/ top & a = bot) & a = a", "a = bot", "a"),
            ("(exists x. x != a) => a = top", "a = top", "a x"),
            ("(forall x. x = top) | (forall x. x = bot)", "x = top | x1 = bot", "x x1"),
            ("not exists x. x = bot & x != top", "not (x = bot & x != top)", "x"),
            ("(forall x. a <= x) <=> a = a", "a <= x", "a x"),
            ("a != bot => false", "a = bot", "a"),
            ("a = bot => exists x. x != a & x <= a", "exists x. x != a & x <= a", "a"),
        ] {
            let (shown, at) = flaw(&format!("base {base}\nassume: top != bot\ngoal g: {goal}"));
            assert_eq!((shown.as_str(), at.join(" ").as_str()), (part, variables), "{goal} on {base}");
        }
    }
}

#[test]
fn witnesses_are_shown_where_the_elements_are_too_many_to_list() {
    let theory = format!("base boolean\n{}goal g: k0 != bot => forall x. x <= k0", apart(13));
    assert_eq!(flaw(&theory), ("x <= k0".into(), vec!["x".into()]));
}
