//! `slanted dual`, as a user runs it.

mod common;

use common::binary::{Run, slanted};
use common::{cases, tools};
use serde_json::json;

/// Base, axiom, condition on the space, and property.
const TEXTBOOK: [(&str, &str, &str, Option<&str>); 9] = [
    ("distributive", "a <= dia a", "forall x. R[prec](x, x)", Some("reflexive")),
    (
        "distributive",
        "dia dia a <= dia a",
        "forall x y z. R[prec](x, y) & R[prec](y, z) => R[prec](x, z)",
        Some("transitive"),
    ),
    (
        "distributive",
        "dia a <= dia dia a",
        "forall x y. R[prec](x, y) => exists z. R[prec](x, z) & R[prec](z, y)",
        Some("dense"),
    ),
    ("distributive", "dia a <= a", "forall x y. R[prec](x, y) => y <= x", None),
    (
        "distributive",
        "dia a <= dia (a /\\ dia a)",
        "forall x y. R[prec](x, y) => exists z. R[prec](x, z) & y <= z & R[prec](z, y)",
        None,
    ),
    ("boolean", "dia ~a <= ~box a", "forall x y. R[prec](x, y) => R[prec](y, x)", Some("symmetric")),
    ("distributive", "rtri a <= brtri a", "forall x y. R[C](x, y) => R[C](y, x)", Some("symmetric")),
    ("distributive", "a /\\ rtri a <= bot", "forall x. R[C](x, x)", Some("reflexive")),
    ("distributive", "top <= dia top", "forall x. exists y. R[prec](x, y)", Some("serial")),
];

/// Has a dependency order, a residual outside the language, awkward names, and a refusal in the middle.
const MIXED: &str = "base heyting
subordination prec_1
operator my_box(-, +): box
constants k
axiom first: p /\\ my_box(p, β) <= dia (β /\\ dia p /\\ p)
axiom named: dia v -> box v <= box v /\\ k
axiom closed: top <= dia top
condition last: a prec_1 b => a <= b
";

fn dual(arguments: &[&str], input: &str) -> Run {
    slanted(&[&["dual"], arguments].concat(), input)
}

#[test]
fn the_textbook_cases_read_as_in_a_textbook_in_every_format() {
    let unicode = [("forall ", "∀"), ("exists ", "∃"), ("=>", "⇒"), ("<=", "≤")];
    let latex = [
        ("=>", "\\Rightarrow"),
        ("<=", "\\leq"),
        ("&", "\\mathbin{\\&}"),
        ("R[prec]", "R_{\\prec}"),
        ("R[C]", "R_{C}"),
    ];
    let spelt = |text: &str, symbols: &[(&str, &str)]| {
        symbols.iter().fold(text.to_owned(), |text, (ascii, symbol)| text.replace(ascii, symbol))
    };
    for (base, axiom, space, property) in TEXTBOOK {
        let run = |format| dual(&["-e", axiom, "--base", base, "--format", format], "");
        let body = spelt(space.rsplit(". ").next().unwrap(), &latex);
        for (format, expected) in [
            ("ascii", format!("  space      {space}\n")),
            ("unicode", format!("  space      {}\n", spelt(space, &unicode))),
            ("latex", format!(".\\ {body}$\n")),
        ] {
            let ran = run(format);
            assert_eq!((ran.code, ran.err.as_str()), (0, ""), "{axiom}");
            assert!(ran.out.contains(&expected), "{expected}\n{}", ran.out);
            let named = ran.out.lines().find(|line| line.to_lowercase().contains("property"));
            assert_eq!(named.and_then(|line| line.rsplit(" is ").next()), property);
        }
        let item = &run("json").items()[0];
        assert_eq!(item["space"], json!([space]));
        assert_eq!(item["properties"][0]["property"].as_str(), property);
    }
}

#[test]
fn the_axioms_of_modal_logic_give_their_textbook_conditions() {
    for (axiom, space, property) in [
        ("□p -> p", "forall x. R(x, x)", Some("reflexive")),
        ("□p -> <>p", "forall x. exists y. R(x, y)", Some("serial")),
        ("p -> □<>p", "forall x y. R(x, y) => R(y, x)", Some("symmetric")),
        ("□p -> □□p", "forall x y z. R(x, y) & R(y, z) => R(x, z)", Some("transitive")),
        ("<>p -> □<>p", "forall x y z. R(x, y) & R(x, z) => R(y, z)", Some("Euclidean")),
        ("<>□p -> □<>p", "forall x y z. R(x, y) & R(x, z) => exists u. R(y, u) & R(z, u)", Some("confluent")),
        (
            "□(□p -> q) \\/ □(□q -> p)",
            "forall x y z. R(x, y) & R(x, z) => R(y, z) | R(z, y)",
            Some("connected"),
        ),
        (
            "□(p /\\ □p -> q) \\/ □(q /\\ □q -> p)",
            "forall x y z. R(x, y) & R(x, z) => y = z | R(y, z) | R(z, y)",
            Some("weakly connected"),
        ),
        ("<>p -> □p", "forall x y z. R(x, y) & R(x, z) => y = z", Some("functional")),
        (
            "<>□□p -> □<><>p",
            "forall x y z. R(x, y) & R(x, z) => exists u v w. R(y, u) & R(u, v) & R(z, w) & R(w, v)",
            None,
        ),
        ("□(p -> q) -> (□p -> □q)", "true", None),
    ] {
        let item = &dual(&["-e", axiom, "--base", "boolean", "--format", "json"], "").items()[0];
        assert_eq!(item["space"], json!([space.replace('R', "R[prec]")]), "{axiom}");
        assert_eq!(item["properties"][0]["property"].as_str(), property, "{axiom}");
    }
}

#[test]
fn a_refusal_speaks_of_a_box_as_it_was_typed() {
    let refused = |axiom| dual(&["-e", axiom, "--base", "boolean"], "").err;
    assert!(refused("p -> <>□p").contains("this gives an open element, where a closed one is needed"));
    assert!(refused("□<>p -> <>□p").contains("so this is not open"));
}

#[test]
fn a_rule_and_its_condition_are_answered_if_canonical_and_inductive_and_else_told_which_fails() {
    for pair in cases::rules() {
        let expected = match pair.name {
            "largest" => Ok("forall x y. R[C](x, y)"),
            "excluded_middle" => Ok("forall x y z u. R[prec](x, y) & R[prec](z, u) => x = z"),
            "inhabited" => Ok("exists x y. R[C](x, y)"),
            "Con" => Err("the rule is not inductive"),
            _ => Err("the rule need not be canonical"),
        };
        for (role, statement) in [("axiom", pair.axiom), ("condition", pair.condition)] {
            let ran = dual(&["-", "--format", "json"], &format!("base {}\n{role} A: {statement}", pair.base));
            let item = &ran.items()[0];
            match expected {
                Ok(space) => assert_eq!((ran.code, &item["space"]), (0, &json!([space]))),
                Err(reason) => {
                    assert!(ran.code == 1 && item["reason"].as_str().unwrap().starts_with(reason), "{item}")
                }
            }
        }
    }
}

#[test]
fn the_help_for_a_slanted_axiom_gives_lines_that_get_an_answer() {
    for axiom in [
        "p -> <>[]p",
        "p /\\ □(<>p -> □q) -> <>□□q",
        "f <= dia box f & g <= dia g",
        "box a <= bot => a <= bot",
        "rtri rtri p <= p \\/ ltri p",
        "p <= dia[P] box[Q] p",
    ] {
        let header = if axiom.contains("[P]") { "base boolean\nsubordination P Q" } else { "base boolean" };
        let refused = dual(&["-"], &format!("{header}\naxiom A: {axiom}"));
        assert!(refused.code == 1 && refused.err.contains("slanted"), "{}", refused.err);
        let quoted: Vec<&str> =
            refused.err.split_once("declare ").unwrap().1.split('`').skip(1).step_by(2).collect();
        let lines: Vec<&str> = quoted.iter().copied().filter(|text| text.starts_with("operator ")).collect();
        let answered =
            dual(&["-"], &format!("{header}\n{}\naxiom A: {}", lines.join("\n"), quoted.last().unwrap()));
        assert!(answered.code == 0 && answered.out.contains("  space "), "{}{}", refused.err, answered.err);
    }
    // McKinsey's axiom has no first-order condition for ordinary operators either.
    assert!(!dual(&["-e", "box dia p <= dia box p"], "").err.contains("`operator "));
}

#[test]
fn a_property_of_the_order_is_named_in_every_format() {
    let run =
        |format| dual(&["-e", "top <= (a -> b) \\/ (b -> a)", "--base", "heyting", "--format", format], "");
    for format in ["ascii", "unicode", "latex"] {
        assert!(run(format).out.contains(" the order is connected\n"));
    }
    let named = json!([{"relation": "<=", "property": "connected", "of_order": true}]);
    assert_eq!(run("json").items()[0]["properties"], named);
}

#[test]
fn a_rule_with_too_many_clauses_is_refused() {
    let parts: Vec<String> = (0..40).map(|i| format!("p{i} <= dia p{i} & dia q{i} <= q{i}")).collect();
    let ran = dual(&["-e", &parts.join(" | ")], "");
    assert!(ran.code == 1 && ran.err.contains("clauses"), "{}", ran.err);
}

#[test]
fn a_condition_goes_through_its_axiom() {
    let item = &dual(&["-e", "a C b => b C a", "--format", "json"], "").items()[0];
    assert_eq!(item["given"], "condition");
    assert_eq!(item["axioms"].as_array().unwrap().len(), 1);
    assert_eq!(item["properties"], json!([{"relation": "C", "property": "symmetric"}]));
}

#[test]
fn an_item_keeps_the_fields_of_correspond() {
    let arguments = ["-e", "dia a <= dia dia a", "--format", "json", "--steps"];
    let theirs = &slanted(&[&["correspond"], &arguments[..]].concat(), "").items()[0];
    let ours = &dual(&arguments, "").items()[0];
    for (field, value) in theirs.as_object().unwrap() {
        assert_eq!(ours[field], *value, "{field}");
    }
}

#[test]
fn steps_show_the_order_type_the_dependency_order_and_the_rules() {
    let text = dual(&["-", "--steps"], MIXED).out;
    for expected in ["order type p: 1, β: 1\n", "dependency p < β\n", "my_box_res2(j, j) ≤ β"] {
        assert!(text.contains(expected), "{expected}\n{text}");
    }
    let run = &dual(&["-", "--steps", "--format", "json"], MIXED).items()[0]["alba"][0];
    assert_eq!(run["dependency_order"], json!([{"before": "p", "after": "β"}]));
    let rules: Vec<&str> =
        run["steps"].as_array().unwrap().iter().map(|step| step["rule"].as_str().unwrap()).collect();
    assert_eq!(
        rules[..7],
        ["given", "first approximation", "splitting", "Ackermann", "residuation", "Ackermann", "translation"]
    );
    assert!(!dual(&["-"], MIXED).out.contains("order type"));
}

#[test]
fn a_refusal_exits_with_one_and_gives_its_reason() {
    for (base, statement, reason) in [
        ("lattice", "a <= dia a", "not distributive"),
        ("lattice", "a prec a", "not distributive"),
        ("heyting", "dia v -> box v <= box v", "not inductive"),
        ("distributive", "box dia p <= dia box p", "not analytic"),
        ("boolean", "box a <= bot => a <= bot", "need not be canonical"),
        ("boolean", "~a <= rtri a => a <= bot | top <= a", "not inductive"),
    ] {
        let ran = dual(&["-e", statement, "--base", base], "");
        assert_eq!(ran.code, 1, "{statement}");
        assert!(ran.err.contains(reason) && ran.err.contains('^'), "{}", ran.err);
        assert!(ran.out.contains("  refused ") && !ran.out.contains("  space "), "{}", ran.out);
    }
}

#[test]
fn the_other_statements_are_handled_after_a_refusal() {
    let ran = dual(&["-", "--format", "json"], MIXED);
    let items = ran.items();
    assert_eq!(ran.code, 1);
    assert_eq!(items.iter().map(|item| &item["status"]).collect::<Vec<_>>(), ["ok", "refused", "ok", "ok"]);
    assert!(items[1]["reason"].as_str().unwrap().contains("not inductive"));
    assert_eq!(items[1]["space"], json!([]));
    assert_eq!(items[3]["space"], json!(["forall x. R[prec_1](x, x)"]));
}

#[test]
fn a_constant_is_a_predicate_on_points() {
    let theory =
        "base distributive\nconstants k park ticket\naxiom a: k <= dia k\ncondition b: park prec ticket";
    let items = dual(&["-", "--format", "json"], theory).items();
    assert_eq!(items[0]["space"], json!(["forall x. k(x) => exists y. R[prec](x, y) & k(y)"]));
    assert_eq!(items[1]["space"], json!(["forall x y. R[prec](x, y) & park(y) => ticket(x)"]));
}

#[test]
fn bad_input_exits_with_two() {
    let ran = dual(&["-e", "dia <= a"], "");
    assert_eq!((ran.code, ran.out.as_str()), (2, ""));
}

#[test]
fn the_latex_is_a_document_that_compiles() {
    let document = dual(&["-", "--steps", "--format", "latex"], MIXED).out;
    for expected in ["\\varepsilon(\\beta) = 1", "p <_\\Omega \\beta", "\\kappa(j)", "\\item[Refused]"] {
        assert!(document.contains(expected), "{expected}\n{document}");
    }
    if !tools::installed("pdflatex") {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("dual.tex"), document).unwrap();
    let arguments = ["-interaction=nonstopmode", "-halt-on-error", "dual.tex"];
    let (compiled, log) = tools::run("pdflatex", &arguments, folder.path());
    assert!(compiled, "{log}");
}
