//! `slanted output` on the table of cases and on the examples.

use serde_json::{Value, json};

use crate::common::binary::slanted;
use crate::common::console::ROOT;
use crate::common::tools::{installed, run};

pub fn report(theory: &str, args: &[&str]) -> Value {
    let run = slanted(&[&["output", "-", "--format", "json"], args].concat(), theory);
    serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{}", run.err))
}

pub fn example(name: &str) -> String {
    std::fs::read_to_string(format!("{ROOT}/examples/{name}.spd")).unwrap()
}

pub fn column(list: &Value, field: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[field].clone()).collect()
}

#[test]
fn the_table_of_cases_gets_its_answers() {
    let rows: Vec<&str> =
        include_str!("../cases/norms.tsv").lines().filter(|line| !line.starts_with('#')).collect();
    assert_eq!(rows.len(), 13);
    for row in rows {
        let [logic, norms, given, constraint, yes, no, families] = row.split('\t').collect::<Vec<&str>>()[..]
        else {
            panic!("{row}")
        };
        let list = |text: &'static str| text.split("; ").filter(|item| !item.is_empty());
        let assumed: String =
            list(norms).zip(1..).map(|(norm, number)| format!("assume {number}: {norm}\n")).collect();
        let theory = format!("base boolean\nnorms O: {logic}\nconstants a b c x y help tell harm\n{assumed}");
        let mut args = vec!["--given", given];
        args.extend(list(constraint).flat_map(|term| ["--constraint", term]));
        args.extend(list(yes).chain(list(no)).flat_map(|term| ["--ask", term]));
        let (found, expected) =
            (report(&theory, &args), || list(yes).map(|_| true).chain(list(no).map(|_| false)));
        assert_eq!(column(&found["answers"], "obligatory"), expected().collect::<Value>(), "{row}");
        if constraint.is_empty() {
            let goals: String =
                list(yes).chain(list(no)).map(|term| format!("goal: {given} O {term}\n")).collect();
            let statuses =
                slanted(&["prove", "-", "--with", "none", "--format", "json"], theory + &goals).statuses();
            assert_eq!(
                statuses,
                expected().map(|holds| if holds { "proved" } else { "refuted" }).collect::<Vec<_>>()
            );
        } else {
            let families: Value = list(families).map(|family| family.split(' ').collect::<Value>()).collect();
            assert_eq!(column(&found["families"], "norms"), families, "{row}");
        }
    }
}

#[test]
fn chisholms_norms_clash_until_they_are_constrained() {
    let plain = report(&example("chisholm"), &["--given", "~help"]);
    assert_eq!(
        (&plain["output"], &plain["consistent"], &plain["clash"]),
        (&json!("bot"), &json!(false), &json!(["n1", "n2", "n3"]))
    );
    let found =
        report(&example("chisholm"), &["--given", "~help", "--constraint", "~help", "--ask", "~tell"]);
    assert_eq!((&found["version"], &found["output"]), (&json!(1), &json!("~tell")));
    assert_eq!(
        found["families"],
        json!([{"norms": ["n2", "n3"], "output": "~tell", "fired": ["n3"], "by_cases": []}])
    );
    assert_eq!(
        found["answers"],
        json!([{"term": "~tell", "obligatory": true, "credulous": true,
            "negatively_permitted": true, "statically_permitted": true, "dynamically_permitted": true}])
    );
}

#[test]
fn the_examples_goals_get_the_verdicts_in_their_comments() {
    for name in ["chisholm", "gentle_murder", "cottage", "data_protection"] {
        let text = example(name);
        let goals = text.lines().filter(|line| line.starts_with("goal"));
        let expected: Vec<&str> =
            goals.map(|line| line.split_once("# ").unwrap().1.split(':').next().unwrap()).collect();
        assert!(expected.len() > 1);
        assert_eq!(
            slanted(&["prove", "-", "--with", "none", "--format", "json"], &text).statuses(),
            expected,
            "{name}"
        );
    }
}

#[test]
fn the_three_senses_of_permission_differ() {
    let theory = "base boolean\nnorms O: out1\nconstants work adult tax vote swim
        assume: work O tax\npermit may_vote: adult O vote";
    let senses = |given: &str, term: &str| {
        let answer = &report(theory, &["--given", given, "--ask", term])["answers"][0];
        ["negatively", "statically", "dynamically"].map(|sense| answer[format!("{sense}_permitted")] == true)
    };
    assert_eq!(senses("adult", "vote"), [true, true, true]);
    assert_eq!(senses("work", "vote"), [true, false, true]);
    assert_eq!(senses("~adult", "vote"), [true, false, false]);
    assert_eq!(senses("work", "swim"), [true, false, false]);
    assert_eq!(senses("work", "~tax"), [false, false, false]);
}

#[test]
fn the_output_is_short() {
    for (logic, norms, given, output) in [
        ("out1", "(top, a /\\ b); (top, a \\/ c); (top, b -> c)", "top", "a /\\ b /\\ c"),
        ("out1", "(top, a \\/ b); (top, a \\/ ~b)", "top", "a"),
        ("out2", "(a, x); (a, y); (b, x); (b, c)", "a \\/ b", "x /\\ (y \\/ c)"),
        ("out2", "(a, x); (~a, y); (b, c)", "top", "x \\/ y"),
        ("out4+", "(a, x); (x, y); (b, c)", "a", "a /\\ x /\\ y /\\ (b -> c)"),
        ("out3", "(a, x)", "b", "top"),
    ] {
        let assumed: String = norms.split("; ").map(|norm| format!("assume: {norm}\n")).collect();
        let theory = format!("base boolean\nnorms O: {logic}\nconstants a b c x y\n{assumed}");
        assert_eq!(report(&theory, &["--given", given])["output"], output, "{norms}");
    }
}

#[test]
fn a_subordination_is_causal_out2() {
    let theory = "base boolean\nconstants a b x\nassume n: a prec x & b prec x\npermit: top prec b";
    let found = report(theory, &["--given", "a \\/ b", "--ask", "b"]);
    assert_eq!((&found["logic"], &found["output"]), (&json!("causal out2"), &json!("x")));
    assert_eq!(
        (&found["families"][0]["by_cases"], &found["answers"][0]["permit"]),
        (&json!(["n.1", "n.2"]), &json!("permit1"))
    );
    assert_eq!(report(theory, &["--given", "bot"])["output"], "bot");
    let steps =
        slanted(&["prove", "-", "--with", "none", "--steps"], format!("{theory}\ngoal: a \\/ b prec x")).out;
    assert!(steps.contains("3. a ∨ b ≺ x  OR 1, 2"), "{steps}");
}

#[test]
fn each_relation_has_its_own_norms() {
    let theory = "base boolean\nnorms O: out1\nnorms L: out3\nconstants a b\ndefine both: a /\\ b
        assume: top O a & a O b\nassume: top L a & a L b";
    let answers = ["O", "L"]
        .map(|name| report(theory, &["--of", name, "--ask", "both"])["answers"][0]["obligatory"] == true);
    assert_eq!(answers, [false, true]);
}

#[test]
fn latex_has_proof_trees_and_compiles() {
    let code = example("data_protection");
    let asked = [
        "output",
        "-",
        "--given",
        "breach /\\ sensitive",
        "--ask",
        "notify_subject",
        "--ask",
        "erase",
        "--constraint",
        "breach",
    ];
    let latex = |args: &[&str]| slanted(&[args, &["--steps", "--format", "latex"]].concat(), &code).out;
    for document in [latex(&asked), latex(&["prove", "-", "--with", "none"])] {
        assert!(document.contains("\\dfrac{\\dfrac") && document.contains("\\mathrm{SI}"), "{document}");
        if which::which("pdflatex").is_ok() && installed("pdflatex") {
            let folder = tempfile::tempdir().unwrap();
            std::fs::write(folder.path().join("norms.tex"), document).unwrap();
            let (accepted, log) = run("pdflatex", &["-interaction=nonstopmode", "norms.tex"], folder.path());
            assert!(accepted, "{log}");
        }
    }
}

#[test]
fn an_input_may_be_a_set() {
    let theory = "base boolean\nnorms O: out1\nconstants a b x\nassume: (a /\\ b, x)";
    for (given, read, output) in [
        ("a, b", "a /\\ b", "x"),
        (" {a, (b)}", "a /\\ b", "x"),
        ("{}", "top", "top"),
        ("{a} \\/ {b}", "a \\/ b", "top"),
    ] {
        let found = report(theory, &["--given", given]);
        assert_eq!((&found["given"], &found["output"]), (&json!(read), &json!(output)), "{given}");
    }
    assert_eq!(report(theory, &["--given", "a, b", "--constraint", "a, ~x"])["clash"], json!(["assume1"]));
}

#[test]
fn a_note_names_the_clash_that_permits_everything() {
    assert_eq!(
        report(&example("cottage").replace("prefer: seaside", "#"), &["--given", "sea", "--ask", "bot"])["notes"],
        json!([
            "the output of the permit `seaside` with the norm `no_fence` is inconsistent, so everything is \
            statically and dynamically permitted"
        ])
    );
    let code = "base boolean\nnorms O: out1\nconstants a x y\nassume n: top O ~x\nassume other: top O ~y\n";
    let notes = |permit: &str| report(&format!("{code}{permit}"), &["--ask", "y"])["notes"].clone();
    assert_eq!(
        notes("permit p: a O x"),
        json!([
            "given `a`, the output of the permit `p` with the norm `n` is inconsistent, so everything is \
            dynamically permitted"
        ])
    );
    assert_eq!(notes("permit p: a O a"), json!([]));
}

#[test]
fn a_norm_that_only_rules_out_a_case_is_named() {
    let theory = include_str!("../cases/faults/fired_omits.spd").to_owned() + "assume idle: p O top";
    let family = &report(&theory, &[])["families"][0];
    assert_eq!(
        (&family["output"], &family["fired"], &family["by_cases"]),
        (&json!("q"), &json!(["n1"]), &json!(["n0"]))
    );
}

#[test]
fn the_parts_of_a_statement_can_be_ranked() {
    let theory = include_str!("../cases/faults/prefer_part.spd");
    let families = |theory: &str| column(&report(theory, &["--constraint", "top"])["families"], "norms");
    assert_eq!(report(theory, &["--constraint", "top"])["output"], "~smoking /\\ ~music");
    assert_eq!(families(theory), json!([["house.1", "law"]]));
    let code = theory.split("prefer: ").next().unwrap();
    for (ranking, expected) in [
        ("law > house > guest", json!([["house.1", "law"]])),
        ("house > guest, law", json!([["house.1", "house.2"]])),
        ("guest > house\nprefer: house.2 > law", json!([["house.2", "guest"]])),
        ("house > law\nprefer: house.1 = guest", json!([["house.1", "house.2"], ["house.2", "guest"]])),
    ] {
        assert_eq!(families(&format!("{code}prefer: {ranking}")), expected, "{ranking}");
    }
}

#[test]
fn no_input_world_is_shown_twice() {
    let theory = r"base boolean norms O: out1 constants a b c d
        assume: a \/ ~c O ~b  assume: ~a /\ c O c  assume: b \/ b O d  assume: ~b \/ a O c /\ ~c  goal: b O ~a";
    let items = slanted(&["prove", "-", "--with", "none", "--format", "json"], theory).items();
    assert_eq!(items[0]["reasons"][0]["input_worlds"], json!([["b"]]));
}
