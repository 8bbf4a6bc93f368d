//! Rules, in both directions, and modal operators in other sentences.

use super::{agree, answer, on_every_base, printed};
use crate::derivation::proof::prove_step;
use crate::engine::{Preference, derive};
use crate::logic::{Formula, Quantifier};
use crate::model::Model;
use crate::testing::models::random_models;
use crate::testing::random::Generator;
use crate::testing::{ascii, cases, theory};

#[test]
fn each_condition_of_the_table_gives_a_rule_with_as_few_variables_as_the_one_there() {
    for case in cases::rules() {
        let theory =
            theory(&format!("base {}\ncondition c: {}\naxiom a: {}", case.base, case.condition, case.axiom));
        let (found, theirs) = (answer(&theory).unwrap(), &theory.statements[1].formula);
        assert!(found.is_rule() && found.no_inequality.is_some(), "{}", case.name);
        let met = agree(&theory, &random_models(&theory.signature, 200, 6), &found.axiom(), theirs);
        assert!(met.iter().all(|&count| count > 0), "{}: {met:?}", case.name);
        let variables = |rule: &Formula| rule.bound_variables().count();
        assert!(found.axioms.iter().all(|rule| variables(rule) <= variables(theirs)), "{}", case.name);
    }
}

#[test]
fn each_rule_of_the_table_gives_its_condition() {
    for case in cases::rules() {
        let theory =
            theory(&format!("base {}\naxiom a: {}\ncondition c: {}", case.base, case.axiom, case.condition));
        let (ours, theirs) = (answer(&theory).unwrap().condition(), &theory.statements[1].formula);
        assert!(!ours.atoms().any(|atom| atom.is_in_extension()), "{}", case.name);
        agree(&theory, &random_models(&theory.signature, 100, 7), &ours, theirs);
    }
}

#[test]
fn rules_read_as_a_logician_writes_them() {
    for (statement, expected) in [
        ("condition c: a != bot => exists b. b != bot & b prec a", "box a <= bot => a <= bot"),
        ("condition c: (forall c. a C c => b C c) => a <= b", "rtri b <= rtri a => a <= b"),
        ("condition c: a != bot & b != bot => a C b", "a <= bot | rtri a <= bot"),
        ("condition c: a prec b | b prec a", "dia a <= b | dia b <= a"),
        ("condition c: top C top", "not top <= rtri top"),
        ("condition c: false", "not bot <= top"),
        ("condition c: a \\/ v prec v => a <= v", "dia v <= v => box v <= v"),
        // Two demands on one witness are met one at a time.
        (
            "constants x y condition c: exists c. c prec x & not c <= x & not c <= y",
            "not box x <= x; not box x <= y",
        ),
        ("condition c: exists c. c = a & not c prec c", "not dia a <= a"),
        // Inequalities are preferred, for each clause that has one.
        ("condition c: (a prec b => a <= b) & top C top", "a <= dia a; not top <= rtri top"),
        ("condition c: (forall c. c <= a => c <= b) => a prec b", "dia a <= a"),
        ("axiom a: box a <= bot => a = bot", "(forall a1. a1 prec a => a1 <= bot) => a <= bot"),
        ("axiom a: dia (p /\\ q) <= dia p => not p <= rtri p", "p C p"),
    ] {
        assert_eq!(printed(statement), expected, "{statement}");
    }
}

#[test]
fn a_witness_without_a_best_value_is_refused() {
    for (condition, reason) in [
        ("a prec b => exists c. a <= c & c prec c & c <= b", "both signs"),
        ("(forall c. c prec c) => a <= b", "both signs"),
        ("exists c. not c <= a & not b <= c", "cannot be eliminated"),
        ("exists c. c /\\ a prec b & not c <= b", "`->`"),
    ] {
        let refusal = answer(&theory(&format!("condition c: {condition}"))).unwrap_err();
        assert!(refusal.message.contains(reason), "{condition}: {}", refusal.message);
    }
}

/// A finite algebra would bless these: only the sorts of the terms stand in the way.
#[test]
fn a_bound_of_the_wrong_sort_is_not_substituted() {
    // The inner quantifier leaves `c <= dia a`, whose bound is closed, and `rtri c <= bot`.
    for condition in [
        "exists c. (forall x. a prec x => c <= x) & not c <= b & b prec c",
        "exists c. c prec a & forall x. x !C c => x <= bot",
    ] {
        assert!(answer(&theory(&format!("condition c: {condition}"))).is_err(), "{condition}");
    }
}

#[test]
fn random_rules_agree_with_their_conditions() {
    let check = |generator: &mut Generator, models: &[Model<'_>]| {
        let count = generator.rng.usize(1..4);
        let theory = theory(&format!("{}axiom a: {}", generator.header(), generator.modal_rule(count)));
        agree(&theory, models, &theory.statements[0].formula, &answer(&theory).unwrap().condition())
    };
    on_every_base(check, 25);
}

#[test]
fn random_modal_sentences_agree_with_their_first_order_forms() {
    let check = |generator: &mut Generator, models: &[Model<'_>]| {
        let [a, b] = [1, 2].map(|count| generator.modal_rule(count));
        let text = format!("assume a: exists p. (rtri p <= q | p C q) & (({a}) | forall q p. {b})");
        let theory = theory(&(generator.header() + &text));
        agree(&theory, models, &theory.statements[0].formula, &answer(&theory).unwrap().condition())
    };
    on_every_base(check, 15);
}

#[test]
fn random_conditions_with_denials_are_refused_or_get_the_right_rule() {
    let check = |generator: &mut Generator, models: &[Model<'_>]| {
        let sentence = generator.disjunctive();
        let given = theory(&format!("{}condition c: {sentence}", generator.header()));
        let Ok(found) = answer(&given) else { return [0, 0] };
        for rule in &found.axioms {
            assert_eq!(rule.unbind(Quantifier::Forall).1.bound_variables().next(), None, "{sentence}");
            let again = theory(&format!("{}axiom a: {}", generator.header(), ascii(&given, rule)));
            assert_eq!(again.statements[0].formula, *rule, "{sentence}");
            assert!(answer(&again).is_ok(), "{sentence}");
        }
        agree(&given, models, &given.statements[0].formula, &found.axiom())
    };
    on_every_base(check, 30);
}

#[test]
fn the_proof_of_a_clause_form_grows_with_its_clauses_and_no_faster() {
    let nodes = |count: usize| {
        let pairs: Vec<String> = (0..count).map(|i| format!("(a prec x{i} & x{i} !C a)")).collect();
        let constants: Vec<String> = (0..count).map(|i| format!("x{i}")).collect();
        let theory =
            theory(&format!("constants {}\ncondition c: {}", constants.join(" "), pairs.join(" | ")));
        let (signature, statement) = (&theory.signature, &theory.statements[0]);
        let (found, derivation) = derive(signature, statement, Preference::Smallest).unwrap();
        assert_eq!(found.axioms.len(), 1 << count);
        let size = |(step, whole)| prove_step(signature, &whole, step).unwrap().nodes().count();
        derivation.lines().map(size).max().unwrap()
    };
    // Four times the clauses, each a little longer.
    assert!(nodes(5) < 10 * nodes(3), "{} after {}", nodes(5), nodes(3));
}
