//! Seeded property tests.

use super::brute_force::{dependency_order, dependency_orders, ends_in_the_right_sorts, is_analytic};
use super::{answer, compare};
use crate::engine::dual::sequent::Sequent;
use crate::engine::dual::{Dual, ExtendedPrinter, is_inductive, is_within_reach};
use crate::logic::{Atom, Base, Connective, Formula, Inequality, Notation, Printer, Signature};
use crate::syntax::parse_formula;
use crate::testing::inductive::{Analytic, random_inequality, random_rule};
use crate::testing::random::Generator;
use crate::testing::space::{Space, random_spaces};
use crate::testing::{ascii, rounds, theory};
use crate::theory::Theory;

fn inequality(theory: &Theory) -> &Inequality {
    theory.statements[0].formula.subformulas().find_map(Formula::as_inequality).unwrap()
}

/// Calls `check` on each distributive base, with declared operators and without.
fn on_every_base(check: impl Fn(&mut Generator, &Signature, &[Space<'_>])) {
    for (index, base) in Base::ALL.into_iter().filter(|base| base.is_distributive()).enumerate() {
        for rich in [false, true] {
            let mut generator = Generator::new(base.name(), rich, index as u64);
            let declared = theory(&generator.header());
            check(&mut generator, &declared.signature, &random_spaces(&declared.signature, 20, 1));
        }
    }
}

fn assert_agree(theory: &Theory, spaces: &[Space<'_>], conditions: &[Formula]) -> [usize; 2] {
    let statement = &theory.statements[0].formula;
    compare(spaces, statement, conditions).unwrap_or_else(|space| {
        let condition = Formula::all(conditions.iter().cloned());
        panic!("{}\n{}\nin {:?}", ascii(theory, statement), ascii(theory, &condition), space.model)
    })
}

fn is_accepted(base: Base, inequality: &Inequality) -> bool {
    let accepted = |form| ends_in_the_right_sorts(base, form) && !dependency_orders(base, form).is_empty();
    let without_arrows = Sequent::of(inequality).without_arrows();
    accepted(inequality) || (base == Base::Boolean && accepted(&without_arrows.conclusions[0]))
}

/// Checks the answer or refusal for an axiom; gives whether it was true in some spaces and false in others.
fn check_axiom(header: &str, text: &str, spaces: &[Space<'_>]) -> Option<bool> {
    let theory = theory(&format!("{header}axiom a: {text}"));
    let base = theory.signature.base;
    let found = answer(&theory, true).ok();
    assert_eq!(found.is_some(), is_accepted(base, inequality(&theory)), "{base:?}: {text}");
    let Dual { conditions, runs, .. } = found?;
    let order = dependency_order(base, &runs[0].sequent.conclusions[0], &runs[0].order_type);
    assert_eq!(order, Some(runs[0].dependencies.iter().cloned().collect()), "{text}");
    let translations = runs[0].steps.iter().filter(|step| step.rule == "translation");
    let unsimplified: Vec<Formula> = translations.map(|step| step.formula.clone()).collect();
    assert_agree(&theory, &spaces[..4], &unsimplified);
    Some(!assert_agree(&theory, spaces, &conditions).contains(&0))
}

#[test]
fn exactly_the_canonical_inductive_inequalities_are_answered_and_rightly() {
    on_every_base(|generator, signature, spaces| {
        let header = generator.header();
        let check = |_| check_axiom(&header, &random_inequality(generator, signature), spaces);
        let outcomes: Vec<Option<bool>> = (0..rounds(80)).map(check).collect();
        let count = |wanted| outcomes.iter().filter(|&&outcome| outcome == wanted).count();
        assert!(count(Some(true)) > 10 && count(None) > 5, "{header}{outcomes:?}");
    });
}

#[test]
fn inductive_inequalities_that_are_not_sahlqvist_are_answered_rightly() {
    on_every_base(|generator, signature, spaces| {
        let header = generator.header();
        let mut analytic =
            Analytic { signature, rng: &mut generator.rng, variables: &["p", "q"], wide: false };
        let needs_dependencies = |inequality: &Inequality| {
            let orders = dependency_orders(signature.base, inequality);
            !orders.is_empty() && orders.iter().all(|order| !order.is_empty())
        };
        let drawn = std::iter::repeat_with(|| analytic.inequality(7)).filter(needs_dependencies);
        let texts = drawn.map(|drawn| Printer::new(signature, Notation::Ascii).formula(&drawn.formula()));
        let outcomes =
            texts.take(rounds(15) as usize).map(|text| check_axiom(&header, &text, spaces).unwrap());
        assert!(outcomes.filter(|&contingent| contingent).count() > 1, "{header}");
    });
}

#[test]
fn inductive_inequalities_that_are_not_analytic_are_answered_rightly() {
    on_every_base(|generator, signature, spaces| {
        let (header, base) = (generator.header(), signature.base);
        // Without a connective of one family only, the wide class is the analytic one.
        if signature.operators.is_empty() && matches!(base, Base::Distributive | Base::Demorgan) {
            return;
        }
        let mut wide = Analytic { signature, rng: &mut generator.rng, variables: &["p"], wide: true };
        let drawn = std::iter::repeat_with(|| wide.inequality(5))
            .filter(|drawn| !is_analytic(base, drawn) && !dependency_orders(base, drawn).is_empty());
        let texts = drawn.map(|drawn| Printer::new(signature, Notation::Ascii).formula(&drawn.formula()));
        let outcomes =
            texts.take(rounds(25) as usize).map(|text| check_axiom(&header, &text, spaces).unwrap());
        assert!(outcomes.filter(|&contingent| contingent).count() > 1, "{header}");
    });
}

#[test]
fn every_inductive_axiom_that_the_papers_sorts_accept_is_answered() {
    on_every_base(|generator, signature, _| {
        for size in (0..rounds(40)).map(|round| 2 + round as usize % 8) {
            let text = generator.axiom(size);
            let theory = theory(&format!("{}axiom a: {text}", generator.header()));
            let inductive = !dependency_orders(signature.base, inequality(&theory)).is_empty();
            assert!(!inductive || answer(&theory, false).is_ok(), "{text}");
        }
    });
}

#[test]
fn random_rules_are_refused_or_answered_rightly() {
    on_every_base(|generator, signature, spaces| {
        let (mut contingent, mut refused) = (0, 0);
        for _ in 0..rounds(60) {
            let text = random_rule(generator, signature);
            let theory = theory(&format!("{}axiom a: {text}", generator.header()));
            match answer(&theory, true) {
                Ok(found) => {
                    let steps = found.runs.iter().flat_map(|run| &run.steps);
                    let translations = steps.filter(|step| step.rule == "translation");
                    let unsimplified =
                        translations.map(|step| step.formula.clone()).chain([Formula::Truth(true)]);
                    assert_agree(&theory, &spaces[..4], &unsimplified.collect::<Vec<_>>());
                    contingent += usize::from(!assert_agree(&theory, spaces, &found.conditions).contains(&0));
                }
                Err(refusal) => {
                    assert!(!refusal.span().is_nowhere(), "{text}");
                    refused += 1;
                }
            }
        }
        assert!(contingent > 5 && refused > 2, "{contingent}, {refused}");
    });
}

#[test]
fn a_condition_with_one_atom_changed_is_caught() {
    let changed = |atom: &Atom| match atom {
        Atom::Le(a, b) => Atom::Le(b.clone(), a.clone()),
        Atom::Access(connective, points) => Atom::Access(*connective, points.iter().rev().cloned().collect()),
        _ => atom.clone(),
    };
    on_every_base(|generator, signature, spaces| {
        let caught = (0..40).filter(|_| {
            let text = random_inequality(generator, signature);
            let theory = theory(&format!("{}axiom a: {text}", generator.header()));
            let Ok(mut found) = answer(&theory, false) else { return false };
            let mut first = true;
            found.conditions[0] = found.conditions[0]
                .map_atoms(&mut |atom| if std::mem::take(&mut first) { changed(atom) } else { atom.clone() });
            compare(spaces, &theory.statements[0].formula, &found.conditions).is_err()
        });
        assert!(caught.count() > 1, "{:?}", signature.base);
    });
}

#[test]
fn random_conditions_are_refused_or_answered_rightly() {
    on_every_base(|generator, _, spaces| {
        let mut contingent = 0;
        for round in 0..rounds(60) {
            let text = match round % 6 {
                0 | 1 => generator.disjunctive(),
                2 => generator.sentence(2),
                _ => generator.rule(),
            };
            let theory = theory(&format!("{}condition c: {text}", generator.header()));
            match answer(&theory, false) {
                Ok(found) => {
                    contingent += usize::from(!assert_agree(&theory, spaces, &found.conditions).contains(&0))
                }
                Err(refusal) => assert!(!refusal.span().is_nowhere(), "{text}"),
            }
        }
        assert!(contingent > 2, "{contingent}");
    });
}

#[test]
fn the_greedy_search_agrees_with_brute_force_on_every_base() {
    for base in Base::ALL {
        let mut generator = Generator::new(base.name(), true, 7);
        let signature = theory(&generator.header()).signature;
        let mut counts = [0; 2];
        for wide in (0..rounds(500)).map(|round| round % 2 == 0) {
            let variables = &["p", "q", "r", "s"][..generator.rng.usize(2..=4)];
            let inequality =
                Analytic { signature: &signature, rng: &mut generator.rng, variables, wide }.inequality(12);
            let orders = dependency_orders(base, &inequality);
            let expected = is_analytic(base, &inequality) && !orders.is_empty();
            assert_eq!(is_inductive(base, &inequality), expected, "{base:?} {inequality:?}");
            assert!(
                !base.is_distributive()
                    || is_within_reach(base, &inequality) == is_accepted(base, &inequality)
            );
            counts[usize::from(orders.is_empty())] += 1;
        }
        assert!(counts.iter().all(|&count| count > 20), "{base:?}: {counts:?}");
    }
}

#[test]
fn answers_and_steps_parse_and_a_boolean_answer_has_no_order() {
    on_every_base(|generator, signature, _| {
        for _ in 0..rounds(10) {
            let text = random_inequality(generator, signature);
            let theory = theory(&format!("{}axiom a: {text}", generator.header()));
            let Ok(found) = answer(&theory, true) else { continue };
            assert_eq!(found.conditions, answer(&theory, false).unwrap().conditions, "{text}");
            let mut printer = ExtendedPrinter::new(Notation::Ascii);
            for formula in found.runs[0].steps.iter().map(|step| &step.formula).chain(&found.conditions) {
                let printed = printer.formula(signature, formula);
                assert!(parse_formula(&printed).is_ok(), "{printed}");
            }
            let ordered = |atom: &Atom| matches!(atom, Atom::Le(..) | Atom::Access(Connective::Neg(_), _));
            let has_order = found.conditions.iter().flat_map(Formula::atoms).any(ordered);
            assert!(signature.base != Base::Boolean || !has_order, "{text}");
        }
    });
}
