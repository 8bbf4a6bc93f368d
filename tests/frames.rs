//! From a sentence about the dual space back to its axiom.

mod common;
#[path = "common/random.rs"]
mod random;

use common::binary::slanted;
use random::{BASES, Generator, rounds};
use serde_json::Value;

/// The named properties of docs/dual.md, with `R` for a relation.
const OF_RELATIONS: [(&str, &str); 11] = [
    ("reflexive", "R(x, x)"),
    ("symmetric", "R(x, y) => R(y, x)"),
    ("transitive", "R(x, y) & R(y, z) => R(x, z)"),
    ("dense", "R(x, y) => exists z. R(x, z) & R(z, y)"),
    ("serial", "exists y. R(x, y)"),
    ("Euclidean", "R(x, y) & R(x, z) => R(y, z)"),
    ("functional", "R(x, y) & R(x, z) => y = z"),
    ("universal", "R(x, y)"),
    ("confluent", "R(x, y) & R(x, z) => exists u. R(y, u) & R(z, u)"),
    ("connected", "R(x, y) & R(x, z) => R(y, z) | R(z, y)"),
    ("weakly connected", "R(x, y) & R(x, z) => R(y, z) | y = z | R(z, y)"),
];
const OF_THE_ORDER: [(&str, &str); 3] = [
    ("confluent", "x <= y & x <= z => exists u. y <= u & z <= u"),
    ("connected", "x <= y & x <= z => y <= z | z <= y"),
    ("total", "x <= y | y <= x"),
];
const TWO_STEPS: &str = "forall x y. exists z. R[C](x, z) & R[C](z, y)";

fn items(command: &str, theory: &str) -> Vec<Value> {
    slanted(&[command, "-", "--format", "json"], theory).items()
}

fn texts(list: &Value) -> Vec<&str> {
    list.as_array().into_iter().flatten().filter_map(Value::as_str).collect()
}

fn stated<'s>(header: &str, sentences: impl IntoIterator<Item = &'s str>) -> String {
    sentences.into_iter().fold(header.to_owned(), |theory, sentence| format!("{theory}\nspace: {sentence}"))
}

/// Of the conditions that `dual` prints for the statements: how many there are, and those that get no axiom.
fn round_trip(header: &str, statements: &str) -> (usize, Vec<String>) {
    let there = items("dual", &format!("{header}\n{statements}"));
    let conditions: Vec<&str> = there.iter().flat_map(|item| texts(&item["space"])).collect();
    if conditions.is_empty() {
        return (0, Vec::new());
    }
    let back = items("correspond", &stated(header, conditions.iter().copied()));
    assert_eq!(back.len(), conditions.len());
    let missed = conditions.iter().zip(back).filter(|(_, item)| item["status"] != "ok");
    (conditions.len(), missed.map(|(condition, _)| condition.to_string()).collect())
}

#[test]
fn each_named_property_gets_an_axiom_that_has_it() {
    let of =
        |relation: &str| OF_RELATIONS.map(|(name, it)| (name, it.replace("R(", &format!("R[{relation}]("))));
    let of_the_order = OF_THE_ORDER.map(|(name, it)| (name, it.to_owned()));
    for (base, properties) in [
        ("boolean", &of("prec")[..]),
        ("boolean", &of("C")),
        ("boolean", &of("D")),
        ("heyting", &of_the_order),
    ] {
        let header = format!("base {base}");
        let back = items("correspond", &stated(&header, properties.iter().map(|it| it.1.as_str())));
        let axioms: String =
            back.iter().map(|item| format!("\naxiom: {}", texts(&item["axioms"])[0])).collect();
        assert!(back.iter().all(|item| item["given"] == "space" && !texts(&item["conditions"]).is_empty()));
        let found = items("dual", &(header + &axioms));
        let names = found.iter().map(|item| item["properties"][0]["property"].as_str().unwrap_or("none"));
        assert_eq!(Vec::from_iter(names), Vec::from_iter(properties.iter().map(|it| it.0)), "{axioms}");
    }
}

#[test]
fn each_space_condition_of_the_catalogue_is_answered() {
    let listed = slanted(&["catalog", "--format", "json"], "").items();
    for base in BASES.into_iter().filter(|base| *base != "lattice") {
        let header = format!("base {base}");
        let uses = listed.iter().map(|entry| format!("use {}", entry["name"].as_str().unwrap()));
        let legal = uses.filter(|line| slanted::Theory::parse(&format!("{header}\n{line}")).is_ok());
        let (counts, missed): (Vec<usize>, Vec<Vec<String>>) =
            legal.map(|line| round_trip(&header, &line)).unzip();
        assert!(
            counts.iter().sum::<usize>() >= 10 && missed.concat().is_empty(),
            "{base}: {:#?}",
            missed.concat()
        );
    }
}

/// A wide run takes each base, and with `--nocapture` prints the shares that docs/dual.md gives.
#[test]
fn most_conditions_of_random_axioms_come_back() {
    let is_wide = std::env::var_os("SLANTED_FUZZ").is_some();
    for base in BASES.into_iter().filter(|base| *base == "boolean" || (*base != "lattice" && is_wide)) {
        let mut generator = Generator::new(base, false, 28);
        let axioms: String =
            (0..rounds(60)).map(|n| format!("axiom: {}\n", generator.axiom(1 + n as usize % 6))).collect();
        let (count, missed) = round_trip(&generator.header(), &axioms);
        println!("{base}: {} of {count}", count - missed.len());
        assert!(count > 40 && missed.len() * 10 <= count, "{base}: {missed:#?}");
    }
}

#[test]
fn a_sentence_is_assumed_and_asked_as_its_axiom() {
    let rule = "a != bot & b != bot => a C c | ~c C b";
    for (theory, statuses) in [
        (format!("space: {TWO_STEPS}\ngoal: {rule}\ngoal: R[C](x, y)"), ["proved", "refuted"]),
        (format!("condition: {rule}\ngoal: {TWO_STEPS}\ngoal: R[C](x, x)"), ["proved", "refuted"]),
        (
            "assume: R[prec](x, x)\ngoal: exists y. R[prec](x, y)\ngoal: dia p <= p".into(),
            ["proved", "refuted"],
        ),
    ] {
        let ran =
            slanted(&["prove", "-", "--with", "none", "--format", "json"], format!("base boolean\n{theory}"));
        assert_eq!(ran.statuses(), statuses, "{theory}");
    }
}

#[test]
fn what_no_axiom_defines_is_refused_at_its_place_and_never_passed_over() {
    for sentence in [
        "not R[prec](x, x)",
        "R[prec](x, y) => not R[prec](y, x)",
        "R[prec](x, y) & R[prec](y, x) => x = y",
        "R[prec](x, y) & R[prec](y, z) => not R[prec](x, z)",
        "exists y. R[prec](x, y) & R[prec](y, y)",
        "exists x y. x != y",
    ] {
        let theory = format!("base boolean\nspace s: {sentence}");
        let ran = slanted(&["correspond", "-"], &theory);
        assert!(ran.code == 1 && ran.err.contains(":2:") && !ran.out.contains("  axiom"), "{ran:?}");
        if sentence.contains("R[") {
            let items = slanted(
                &["prove", "-", "--with", "none", "--format", "json"],
                format!("{theory}\ngoal: {sentence}\ngoal: top = bot"),
            )
            .items();
            let verdicts =
                Vec::from_iter(items.iter().map(|item| (item["status"].as_str(), item["certified"] == true)));
            assert_eq!(verdicts, [(Some("proved"), true), (Some("refuted"), true)], "{sentence}");
        }
        assert!(
            slanted::Theory::parse(&theory)
                .unwrap()
                .statements()
                .all(|it| it.is_about_space() == it.formulas().is_empty())
        );
    }
}

#[test]
fn a_goal_about_the_space_fails_at_points() {
    let theory = "base boolean\nassume: not R[prec](x, x)\ngoal: R[prec](x, y) => not R[prec](y, x)";
    let text = slanted(&["prove", "-", "--with", "none", "--format", "ascii"], theory).out;
    assert!(
        text.contains("false      R[prec](x, y) => not R[prec](y, x)\n  at         x = w1, y = w2\n"),
        "{text}"
    );
    let values =
        &slanted(&["prove", "-", "--with", "none", "--format", "json"], theory).items()[0]["frame"]["values"];
    assert_eq!(*values, serde_json::json!({"x": ["w1"], "y": ["w2"]}));
    let absurd =
        slanted(&["prove", "-", "--with", "none"], format!("{theory}\nassume: exists x. R[prec](x, x)"));
    assert!(absurd.err.contains("they hold in no algebra"), "{}", absurd.err);
}
