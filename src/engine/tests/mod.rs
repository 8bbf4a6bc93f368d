//! The engine against the finite-model evaluator, and every step against the proof kernel.

mod monotone;
mod rules;
mod simplify;

use super::{Correspondence, Preference, correspond, derive, derive_simplified, simplified};
use crate::derivation::Derivation;
use crate::derivation::proof::prove_step;
use crate::diagnostic::Diagnostic;
use crate::logic::{Formula, Notation, Printer};
use crate::model::Model;
use crate::testing::models::{assert_agree, random_models};
use crate::testing::random::{BASES, Generator};
use crate::testing::{ascii, cases, kracht, rounds, theory};
use crate::theory::Theory;

/// The answer for a theory's first statement, once its derivation has been checked.
fn answer(theory: &Theory) -> Result<Correspondence, Diagnostic> {
    let (signature, statement) = (&theory.signature, &theory.statements[0]);
    let quick = correspond(signature, statement, Preference::Smallest)?;
    let (found, derivation) = derive(signature, statement, Preference::Smallest).unwrap();
    let given = ascii(theory, &statement.formula);
    assert_eq!((&quick.axioms, &quick.conditions), (&found.axioms, &found.conditions), "{given}");
    assert_eq!(derivation.start, statement.formula);
    check_steps(theory, &derivation, &Formula::all(found.answer(statement).iter().cloned()));
    let plainer = derive_simplified(signature, found.answer(statement));
    assert_eq!(
        simplified(signature, found.answer(statement)).map(Formula::all).as_ref(),
        plainer.as_ref().map(|(formula, _)| formula)
    );
    if let Some((formula, derivation)) = plainer {
        assert!(formula.size() <= derivation.start.size(), "{given}");
        assert!(!statement.modal || !formula.atoms().any(|atom| atom.is_in_extension()), "{given}");
        check_steps(theory, &derivation, &formula);
    }
    Ok(found)
}

/// Has the kernel prove each step, and sees that they lead to `end`.
fn check_steps(theory: &Theory, derivation: &Derivation, end: &Formula) {
    let (signature, given) = (&theory.signature, ascii(theory, &derivation.start));
    let mut whole = derivation.start.clone();
    for (step, after) in derivation.lines() {
        assert_eq!(*whole.at(&step.path), step.before, "{given}");
        if let Err(error) = prove_step(signature, &whole, step) {
            let [before, after] = [&step.before, &step.after].map(|formula| ascii(theory, formula));
            panic!("{:?}: {given}\n{}: {error}\n{before}\n{after}", signature.base, step.rule.name().text());
        }
        whole = after;
    }
    assert_eq!(ascii(theory, &whole), ascii(theory, end), "{given}");
    assert_eq!(whole, *end, "{given}");
    let links = crate::derivation::calculation::links(signature, derivation, |_| true).unwrap();
    assert!(links.last().map_or(&derivation.start, |link| &link.after).is_variant_of(&whole), "{given}");
}

fn agree(theory: &Theory, models: &[Model<'_>], a: &Formula, b: &Formula) -> [usize; 2] {
    assert_agree(models, a, b, &|| format!("{}\n{}", ascii(theory, a), ascii(theory, b)))
}

fn printed(text: &str) -> String {
    let theory = theory(text);
    let found = answer(&theory).unwrap_or_else(|refusal| panic!("{text}: {}", refusal.message));
    let printer = Printer::new(&theory.signature, Notation::Ascii);
    let answers = if theory.statements[0].modal { found.conditions } else { found.axioms };
    answers.iter().map(|formula| printer.matrix(formula)).collect::<Vec<_>>().join("; ")
}

#[test]
fn each_axiom_of_the_pairs_gives_a_condition_as_short_as_the_one_there() {
    for pair in cases::pairs() {
        let theory =
            theory(&format!("base {}\naxiom a: {}\ncondition c: {}", pair.base, pair.axiom, pair.condition));
        let (ours, theirs) = (answer(&theory).unwrap().condition(), &theory.statements[1].formula);
        agree(&theory, &random_models(&theory.signature, 100, 1), &ours, theirs);
        assert!(
            pair.axiom.contains('&') || ours.atoms().count() <= theirs.atoms().count(),
            "{}",
            ascii(&theory, &ours)
        );
    }
}

#[test]
fn each_condition_of_the_pairs_gives_axioms_as_small_as_those_there() {
    for pair in cases::pairs() {
        let theory =
            theory(&format!("base {}\ncondition c: {}\naxiom a: {}", pair.base, pair.condition, pair.axiom));
        let (ours, theirs) = (answer(&theory).unwrap().axiom(), &theory.statements[1].formula);
        agree(&theory, &random_models(&theory.signature, 100, 2), &ours, theirs);
        assert!(ours.size() <= theirs.size(), "{}: {}", pair.name, ascii(&theory, &ours));
    }
}

#[test]
fn the_evaluator_tells_a_wrong_answer_from_the_right_one() {
    let theory =
        theory("base lattice\naxiom T: dia p <= dia dia p\ncondition wrong: a prec x & y prec x => a prec y");
    let [axiom, wrong] = [0, 1].map(|index| &theory.statements[index].formula);
    assert!(
        random_models(&theory.signature, 100, 3)
            .iter()
            .any(|model| model.satisfies(axiom) != model.satisfies(wrong))
    );
}

#[test]
fn answers_read_as_a_logician_writes_them() {
    for (statement, expected) in [
        ("axiom a: dia p <= dia dia p", "p prec c & c prec b => p prec b"),
        ("axiom a: dia a <= a", "a prec a"),
        ("axiom a: dia a = a", "a prec a; a prec b => a <= b"),
        ("axiom a: dia dia a <= dia a", "a prec b => exists d. a prec d & d prec b"),
        ("axiom a: dia b <= dia (c /\\ dia b)", "b prec c1 & c /\\ c1 prec b1 => b prec b1"),
        ("base lattice axiom a: p /\\ rtri p <= bot", "a !C a => a <= bot"),
        ("base boolean axiom a: dia ~p <= ~box p", "a prec p => ~p prec ~a"),
        ("base heyting axiom a: p <= q -> box r", "p /\\ q prec r"),
        ("axiom a: dia (p /\\ q) <= dia p", "true"),
        ("operator f(+, +): diamond axiom a: dia p <= f(box p, q)", "exists d. p prec f(d, q) & d prec p"),
        ("operator f(+): diamond condition c: exists d. p prec f(d) & d prec p", "dia p <= f(box p)"),
        ("condition c: a prec x & x prec y => a prec y", "dia a <= dia dia a"),
        ("condition c: a prec x => x prec y => a prec y", "dia a <= dia dia a"),
        ("condition c: a !prec x | not x prec y | a prec y", "dia a <= dia dia a"),
        ("condition c: (exists x. a prec x & x prec y) => a prec y", "dia a <= dia dia a"),
        ("condition c: a prec b => exists c. a prec c & c prec b", "dia dia a <= dia a"),
        ("condition c: forall a b. exists c. a prec b => a prec c & c prec b", "dia dia a <= dia a"),
        ("condition c: a prec b <=> a <= b", "a <= dia a; dia a <= a"),
        (
            "base lattice condition c: a prec x & a /\\ x prec y => a prec x /\\ y",
            "dia a <= dia (a /\\ dia a)",
        ),
        ("condition c: exists x. forall a. b !C x & b prec x | a != b", "dia b <= rtri b"),
        ("condition c: a = b => a prec b", "dia a <= a"),
        ("base lattice condition c: a != bot => a C a", "a /\\ rtri a <= bot"),
        ("base lattice condition c: a != top => a D a", "top <= a \\/ ltri a"),
        ("condition c: a prec x & b C x => a \\/ b C x", "bot <= top"),
    ] {
        assert_eq!(printed(statement), expected, "{statement}");
    }
}

#[test]
fn statements_outside_the_method_are_refused() {
    for case in cases::refused() {
        let refusal =
            answer(&theory(&format!("base {}\n{} s: {}", case.base, case.kind, case.statement))).unwrap_err();
        assert!(!refusal.span().is_nowhere(), "{}", case.name);
    }
}

#[test]
fn a_missing_residual_is_named_with_a_base_that_has_it() {
    let rule = "condition c: x /\\ y prec top /\\ k => x !C y";
    let reason = answer(&theory(&format!("constants k\n{rule}"))).unwrap().no_inequality.unwrap();
    assert!(reason.contains("`->`") && reason.contains("`heyting`"), "{reason}");
    assert!(!answer(&theory(&format!("base heyting\nconstants k\n{rule}"))).unwrap().is_rule());
}

#[test]
fn a_condition_is_linear_in_its_axiom() {
    let conjuncts: Vec<String> = (0..40).map(|i| format!("(dia box p{i} \\/ rtri q{i})")).collect();
    let theory = theory(&format!("axiom wide: {} <= dia r", conjuncts.join(" /\\ ")));
    assert!(answer(&theory).unwrap().condition().size() < 2 * theory.statements[0].formula.size());
}

#[test]
fn long_chains_get_an_inequality_and_long_cycles_a_rule() {
    let chain: Vec<String> = (0..50).map(|i| format!("x{i} prec x{}", i + 1)).collect();
    let found = printed(&format!("condition c: {} => x0 prec x50", chain.join(" & ")));
    assert_eq!(found.matches("dia").count() + found.matches("box").count(), 51, "{found}");
    let cycle =
        answer(&theory(&format!("condition c: {} & x50 prec x0 => x0 !C x7", chain.join(" & ")))).unwrap();
    assert!(cycle.is_rule() && cycle.axiom().bound_variables().count() <= 2);
}

/// Runs `check` for seeded generators on every base, and asserts that `check` met true and false cases.
fn on_every_base(check: impl Fn(&mut Generator, &[Model<'_>]) -> [usize; 2], cases: u64) {
    for (base, rich) in BASES.into_iter().flat_map(|base| [(base, false), (base, true)]) {
        let declared = theory(&Generator::new(base, rich, 0).header());
        let models = random_models(&declared.signature, 22, 4);
        let counts: Vec<[usize; 2]> =
            (0..rounds(cases)).map(|seed| check(&mut Generator::new(base, rich, seed), &models)).collect();
        assert!(
            [0, 1].iter().all(|&truth| counts.iter().filter(|count| count[truth] > 0).count() > 3),
            "{base}"
        );
    }
}

#[test]
fn random_axioms_agree_with_their_conditions_and_come_back() {
    let check = |generator: &mut Generator, models: &[Model<'_>]| {
        let size = generator.rng.usize(1..10);
        let axiom = if generator.rng.bool() { generator.axiom(size) } else { generator.wide_axiom(size) };
        let forward = theory(&format!("{}axiom a: {axiom}", generator.header()));
        let (axiom, condition) = (&forward.statements[0].formula, answer(&forward).unwrap().condition());
        let back = theory(&format!("{}condition c: {}", generator.header(), ascii(&forward, &condition)));
        assert_eq!(back.statements[0].formula, condition);
        let returned = answer(&back).unwrap_or_else(|refusal| {
            panic!(
                "{}\n{}\n{}\n{}",
                generator.header(),
                ascii(&forward, axiom),
                ascii(&forward, &condition),
                refusal.message
            )
        });
        assert!(!returned.is_rule(), "{}", ascii(&forward, axiom));
        agree(&forward, models, axiom, &returned.axiom());
        agree(&forward, models, axiom, &condition)
    };
    on_every_base(check, 60);
}

#[test]
fn random_sentences_are_refused_or_answered_rightly() {
    let check = |generator: &mut Generator, models: &[Model<'_>]| {
        let depth = generator.rng.usize(0..8);
        let sentence = if depth < 4 { generator.sentence(depth + 1) } else { generator.rule() };
        let theory = theory(&format!("{}condition c: {sentence}", generator.header()));
        let Ok(found) = answer(&theory) else { return [0, 0] };
        for inequality in
            found.axioms.iter().flat_map(Formula::subformulas).filter_map(Formula::as_inequality)
        {
            assert!(super::forward::check_analytic(&theory.signature, inequality).is_ok(), "{sentence}");
        }
        agree(&theory, models, &theory.statements[0].formula, &found.axiom())
    };
    on_every_base(check, 80);
}

#[test]
fn random_inequalities_are_refused_or_answered_rightly() {
    let check = |generator: &mut Generator, models: &[Model<'_>]| {
        let size = generator.rng.usize(1..7);
        let theory = theory(&format!("{}axiom a: {}", generator.header(), generator.inequality(size)));
        answer(&theory)
            .map_or([0, 0], |found| agree(&theory, models, &theory.statements[0].formula, &found.condition()))
    };
    on_every_base(check, 40);
}

#[test]
fn every_kracht_formula_is_accepted() {
    let header = "base biheyting\n";
    let declared = theory(header);
    let models = random_models(&declared.signature, 3, 5);
    let mut counts = [0; 2];
    for seed in 0..rounds(300) {
        let sentence = kracht::random(seed);
        let theory = theory(&format!("{header}condition c: {sentence}"));
        let found = answer(&theory).unwrap_or_else(|refusal| panic!("{sentence}\n{}", refusal.message));
        assert!(!found.is_rule(), "{sentence}");
        let met = agree(&theory, &models, &theory.statements[0].formula, &found.axiom());
        counts = [counts[0] + met[0], counts[1] + met[1]];
    }
    assert!(counts.iter().all(|&count| count > 30), "{counts:?}");
}
