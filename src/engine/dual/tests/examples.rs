//! Chosen statements: how answers read, why others are refused, and what size does.

use super::{answer, compare};
use crate::engine::dual::{is_inductive, property};
use crate::limits::with_stack;
use crate::logic::{Formula, Notation, Printer};
use crate::testing::space::random_spaces;
use crate::testing::{cases, theory};

/// Checked on finite algebras, and printed without the leading quantifiers.
fn printed(text: &str) -> String {
    let theory = theory(text);
    let found = answer(&theory, false).unwrap_or_else(|refusal| panic!("{text}: {}", refusal.message));
    let spaces = random_spaces(&theory.signature, 40, 1);
    assert!(compare(&spaces, &theory.statements[0].formula, &found.conditions).is_ok(), "{text}");
    let printer = Printer::new(&theory.signature, Notation::Ascii);
    found.conditions.iter().map(|condition| printer.matrix(condition)).collect::<Vec<_>>().join("; ")
}

/// Nested evenly, to stay within the limit on nesting.
fn joined(connective: &str, parts: &[String]) -> String {
    let (first, second) = parts.split_at(parts.len() / 2);
    match first {
        [] => second[0].clone(),
        _ => format!("({} {connective} {})", joined(connective, first), joined(connective, second)),
    }
}

fn each(count: usize, connective: &str, part: impl Fn(usize) -> String) -> String {
    joined(connective, &(0..count).map(part).collect::<Vec<_>>())
}

#[test]
fn answers_read_as_in_a_textbook() {
    for (statement, expected) in [
        ("axiom a: box a <= box box a", "R[prec](x, y) & R[prec](y, z) => R[prec](x, z)"),
        ("axiom a: dia box a <= box dia a", "true"),
        ("axiom a: dia (p /\\ q) <= dia p", "true"),
        ("axiom a: dia dia dia p <= dia dia dia p", "true"),
        ("axiom a: top <= dia top", "exists y. R[prec](x, y)"),
        ("axiom a: top <= bot", "false"),
        ("axiom a: dia a = a", "R[prec](x, y) => y <= x; R[prec](x, x)"),
        ("axiom a: dia a /\\ dia top <= a", "R[prec](x, y) => y <= x"),
        ("axiom a: a <= dia a /\\ ltri bot", "R[prec](x, x); exists y. R[D](x, y)"),
        ("axiom a: top <= a \\/ ltri a", "R[D](x, x)"),
        (
            "axiom a: dia a /\\ dia b <= dia (a /\\ b)",
            "R[prec](x, y) & R[prec](x, z) => exists u. R[prec](x, u) & y <= u & z <= u",
        ),
        ("base boolean axiom a: dia a /\\ dia b <= dia (a /\\ b)", "R[prec](x, y) & R[prec](x, z) => y = z"),
        ("base boolean axiom a: top <= a \\/ ~a", "true"),
        ("base heyting axiom a: top <= a \\/ ~a", "x <= y => y <= x"),
        ("base heyting axiom a: top <= (a -> b) \\/ (b -> a)", "x <= y & x <= z => z <= y | y <= z"),
        ("base heyting axiom a: a /\\ (a -> b) <= b", "true"),
        ("base demorgan axiom a: ~(a /\\ b) <= ~a \\/ ~b", "true"),
        ("base demorgan axiom a: top <= a \\/ ~a", "R[neg](x, x)"),
        ("operator f(+, +): diamond\naxiom a: f(a, b) <= f(b, a)", "R[f](x, y, z) => R[f](x, z, y)"),
        ("base heyting axiom a: ~~p <= p", "exists y. x <= y & forall z. y <= z => z <= x"),
        ("axiom a: a <= bot | rtri a <= bot", "R[C](x, y)"),
        ("axiom a: not top <= rtri top", "exists x y. R[C](x, y)"),
        ("axiom a: not top <= bot", "exists x. true"),
        ("axiom a: top <= bot & not top <= bot", "false; exists x. true"),
        ("axiom a: a <= b | b <= a", "x <= y | y <= x"),
        ("axiom a: dia a <= b <=> a <= box b", "true"),
        ("axiom a: dia a <= b => a <= b", "R[prec](x, x)"),
        ("operator g(+): box\naxiom a: g(a) <= bot => a <= bot", "exists y. forall z. R[g](y, z) => x <= z"),
        ("operator x(+, +): diamond\naxiom a: a <= x(a, a)", "R[x](x1, x1, x1)"),
    ] {
        assert_eq!(printed(statement), expected, "{statement}");
    }
}

#[test]
fn a_property_is_named_however_its_axiom_is_written() {
    for (statement, expected) in [
        ("axiom a: box a <= a", Some("reflexive")),
        ("axiom a: box a <= box box a", Some("transitive")),
        ("axiom a: dia dia box a <= a", Some("transitive")),
        ("axiom a: box box a <= box a", Some("dense")),
        ("axiom a: bltri a <= ltri a", Some("symmetric")),
        ("axiom a: rtri top <= bot", Some("serial")),
        ("operator g(+): box\naxiom a: g(a) <= g(g(a))", Some("transitive")),
        ("condition c: a prec b => exists c. a prec c & c prec b", Some("transitive")),
        ("base boolean axiom a: dia a <= ~dia ~dia a", Some("Euclidean")),
        ("base boolean axiom a: dia ~dia ~a <= ~dia ~a", Some("Euclidean")),
        (
            "base boolean axiom a: dia a /\\ dia b <= dia (a /\\ dia b) /\\ dia (b /\\ dia a)",
            Some("Euclidean"),
        ),
        ("base boolean axiom a: dia ~dia ~a <= ~dia ~dia a", Some("confluent")),
        ("base boolean axiom a: dia a <= ~dia ~a", Some("functional")),
        ("base boolean axiom a: dia box a <= a & dia a /\\ dia ~a <= bot", Some("functional")),
        ("axiom a: a <= bot | top <= dia a", Some("universal")),
        ("base heyting axiom a: top <= (a -> b) \\/ (b -> a)", Some("connected")),
        ("base heyting axiom a: top <= ~a \\/ ~~a", Some("confluent")),
        ("axiom a: a <= b | b <= a", Some("total")),
        ("base boolean axiom a: box a /\\ box ~a <= box bot", None),
        ("base boolean axiom a: ~box ~a <= box a", None),
        ("base boolean axiom a: dia a <= dia dia dia a", None),
        ("axiom a: not top <= rtri top", None),
        ("axiom a: box bot <= bot", None),
        ("axiom a: dia a <= a", None),
        ("subordination P Q axiom a: dia[P] dia[Q] a <= dia[P] a", None),
    ] {
        let found = answer(&theory(statement), false).unwrap();
        assert_eq!(property(&found.conditions[0]).map(|(_, name)| name), expected, "{statement}");
    }
}

#[test]
fn a_geach_axiom_says_that_two_paths_from_a_point_can_be_joined() {
    for code in 0..81 {
        let [k, l, m, n] = [1, 3, 9, 27].map(|weight| code / weight % 3);
        let axiom = format!("{}{}p -> {}{}p", "<>".repeat(k), "□".repeat(l), "□".repeat(m), "<>".repeat(n));
        let condition = printed(&format!("base boolean axiom a: {axiom}"));
        let valid = (k, l) == (n, m) && (k == 0 || l == 0);
        assert_eq!(condition == "true", valid, "{axiom}: {condition}");
        assert!(condition.matches("R[").count() <= k + l + m + n, "{axiom}: {condition}");
    }
}

#[test]
fn both_halves_of_each_pair_agree_with_their_spaces() {
    let mut answered = 0;
    for pair in cases::pairs() {
        let base = if pair.base == "lattice" { "distributive" } else { pair.base };
        let halves = [("axiom", pair.axiom), ("condition", pair.condition)].map(|(role, statement)| {
            let text = format!("base {base} {role} s: {statement}");
            answer(&theory(&text), false).is_ok().then(|| printed(&text))
        });
        assert!(halves[0].is_none() || halves[1].is_some(), "{}", pair.name);
        answered += halves.iter().flatten().count();
    }
    assert!(answered >= 36, "{answered}");
}

#[test]
fn a_refusal_gives_the_reason_and_marks_the_place() {
    for (text, reason, place) in [
        ("base lattice axiom name: a <= dia a", "not distributive", "name"),
        ("base heyting axiom s: dia v -> box v <= box v", "not inductive", "v"),
        ("axiom s: box (p \\/ q) <= dia (p /\\ q)", "each of `p`, `q`", "p"),
        ("axiom s: box dia p <= dia box p", "not analytic", "dia p"),
        ("operator f(+, +): diamond\naxiom s: dia p <= f(box p, q)", "not analytic", "box p"),
        ("operator f(+, +): diamond\naxiom s: dia p <= f(box bot, p)", "not analytic", "box bot"),
        (
            "operator f(+): diamond\noperator g(+): box\naxiom s: g(f(p)) <= f(g(p))",
            "`p` cannot be solved",
            "p",
        ),
        ("axiom s: box a <= bot => a <= bot", "need not be canonical", "box a"),
        ("axiom s: a <= dia b => a <= b", "need not be canonical", "dia b"),
        ("axiom s: a <= bot | box dia a <= dia a", "need not be canonical", "dia a"),
        ("axiom s: dia a <= a => a <= bot | top <= a", "rule is not inductive", "a"),
        (
            "base heyting condition name: a <= c -> d & v prec c & d prec v => a prec v",
            "not inductive",
            "name",
        ),
        ("base demorgan operator neg(+): box\naxiom name: top <= a \\/ ~a", "`R[neg]`", "name"),
    ] {
        let refusal = answer(&theory(text), false).unwrap_err();
        assert!(refusal.message.contains(reason), "{text}: {}", refusal.message);
        assert_eq!(&text[refusal.span().start()..refusal.span().end()], place, "{text}");
    }
}

#[test]
fn a_long_chain_of_dependencies_is_found_and_a_long_cycle_refused() {
    // Each variable is stuck at the negative sign, and at the positive one waits for the one before it.
    let axiom = |count: usize, start: &str| {
        let links = each(count, "/\\", |i| format!("(p{} -> p{})", count - 1 - i, count - i));
        theory(&format!("base heyting axiom a: {links} /\\ {start} <= dia (p0 /\\ p{count} /\\ p0)"))
    };
    let found = answer(&axiom(30, "p0"), true).unwrap();
    let chain: Vec<_> = (0..30).map(|i| (format!("p{i}").into(), format!("p{}", i + 1).into())).collect();
    assert_eq!(found.runs[0].dependencies, chain);
    for (start, inductive) in [("p0", true), ("(p1200 -> p0)", false)] {
        let theory = axiom(1200, start);
        let inequality = theory.statements[0].formula.subformulas().find_map(Formula::as_inequality);
        assert_eq!(is_inductive(theory.signature.base, inequality.unwrap()), inductive);
    }
}

#[test]
fn joins_are_not_split_where_another_order_type_avoids_it() {
    let left = each(30, "/\\", |i| format!("(p{i} \\/ q{i})"));
    let right = each(30, "\\/", |i| format!("dia p{i} \\/ dia q{i}"));
    assert_eq!(printed(&format!("axiom a: {left} <= {right}")), "R[prec](x, x)");
}

#[test]
fn growth_past_a_bound_is_refused() {
    let choices = each(30, "/\\", |i| format!("(p{i} \\/ q{i})"));
    let doubling = each(40, "/\\", |i| format!("(dia p{i} /\\ dia dia p{i} -> p{})", i + 1));
    for (axiom, reason) in [
        (format!("{choices} <= dia {choices}"), "cases"),
        (format!("p0 /\\ {doubling} <= dia (p40 /\\ p0 /\\ p0)"), "nodes"),
    ] {
        let refusal = answer(&theory(&format!("base heyting axiom a: {axiom}")), true).unwrap_err();
        assert!(refusal.message.contains(reason), "{}", refusal.message);
    }
}

#[test]
fn the_deepest_axiom_is_answered_and_its_steps_cut_short() {
    with_stack(|| {
        let found = answer(&theory(&format!("axiom a: {}p <= dia p", "dia ".repeat(990))), true).unwrap();
        assert_eq!(found.conditions[0].atoms().count(), 991);
        let both = format!("axiom a: {}p <= {}p", "dia ".repeat(900), "dia ".repeat(990));
        assert!(answer(&theory(&both), true).unwrap().warning.is_some());
    });
}
