//! The encoding against the evaluator, in both directions.

use super::*;
use crate::logic::Formula;
use crate::testing::models::{algebras, random_model};
use crate::testing::random::{BASES, Generator};
use crate::testing::{rounds, theory};

/// Whatever a random model falsifies has a countermodel on its algebra, and every candidate is confirmed.
#[test]
fn the_encoding_finds_what_random_models_show_and_nothing_false() {
    for (base, rich) in BASES.into_iter().flat_map(|base| [(base, false), (base, true)]) {
        let mut counts = [0; 2];
        for seed in 0..rounds(24) {
            let mut generator = Generator::new(base, rich, seed);
            let goal = if seed % 2 == 0 { generator.inequality(4) } else { generator.sentence(2) };
            let (axiom, sentence) = (generator.inequality(3), generator.sentence(3));
            let text =
                format!("{}goal g: {goal}\naxiom a: {axiom}\nassume s: {sentence}", generator.header());
            let theory = theory(&text);
            let algebras = algebras(theory.signature.base, 5);
            let algebra = &algebras[generator.rng.usize(0..algebras.len())];
            let model = random_model(&theory.signature, algebra, &mut generator.rng);
            let as_in_model = |sentence: &Formula| match model.satisfies(sentence) {
                true => sentence.clone(),
                false => sentence.clone().negated(),
            };
            let hypotheses = [1, 2].map(|index| as_in_model(&theory.statements[index].formula));
            let mut question = Question::new(&theory, &theory.statements[0]);
            question.hypotheses = hypotheses.iter().collect();
            let found = ground::candidate(&question, algebra, Budget::unlimited()).unwrap();
            counts[usize::from(found.is_some())] += 1;
            match found {
                Some(found) => {
                    assert_eq!(found.refutes(&question, &|| false), Some(true), "{text}");
                    assert!(!found.model.satisfies(&question.goal.formula), "{text}");
                }
                None => assert!(model.satisfies(&question.goal.formula), "{text}\n{model:?}"),
            }
        }
        assert!(counts.iter().all(|&count| count > 0), "{base}: {counts:?}");
    }
}

fn smallest(text: &str) -> Result<Option<usize>, Halt> {
    let theory = theory(text);
    let question = Question::new(&theory, theory.statements.last().unwrap());
    let found =
        AlgebraSearch::new(&question, &mut Census::new(theory.signature.base)).run(6, Budget::unlimited())?;
    Ok(found.map(|found| found.model.algebra.size()))
}

#[test]
fn countermodels_are_the_smallest() {
    for (text, size) in [
        ("goal g: top != bot", Some(1)),
        ("goal g: a <= b", Some(2)),
        ("base heyting\ngoal g: a \\/ ~a = top", Some(3)),
        ("goal g: a <= b | b <= a", Some(4)),
        ("base demorgan\ngoal g: a /\\ ~a <= b \\/ ~b", Some(4)),
        ("base lattice\ngoal g: a /\\ (b \\/ c) <= a /\\ b \\/ c", Some(5)),
        ("base heyting\ngoal g: ~a \\/ ~~a = top", Some(5)),
        ("goal g: a /\\ (b \\/ c) <= a /\\ b \\/ c", None),
        ("base lattice\ngoal g: dia (a \\/ b) = dia a \\/ dia b & rtri (a \\/ b) = rtri a /\\ rtri b", None),
        ("base lattice\noperator f(+, -): box\ngoal g: f(a, b \\/ c) = f(a, b) /\\ f(a, c)", None),
    ] {
        assert_eq!(smallest(text), Ok(size), "{text}");
    }
}

#[test]
fn a_huge_table_ends_the_search() {
    let (signs, args) = (["+"; 11].join(", "), ["a"; 11].join(", "));
    let text = format!("operator f({signs}): diamond\ngoal g: f({args}) <= top");
    assert_eq!(smallest(&text), Err(Halt::TooLarge(Bound::Count(100_000, "values in an operator's table"))));
}

#[test]
fn the_evaluator_rejects_a_tampered_countermodel() {
    let theory = theory("use S5\ngoal g: a prec a");
    let question = Question::new(&theory, &theory.statements[1]);
    let tamperings: [fn(&mut OnAlgebra<'_>); 3] = [
        |found| found.model.relations[0].fill(false),
        |found| found.model.relations[0].fill(true),
        |found| found.values[0].1 = found.model.algebra.top(),
    ];
    for tamper in tamperings {
        let mut census = Census::new(theory.signature.base);
        let mut found =
            AlgebraSearch::new(&question, &mut census).run(4, Budget::unlimited()).unwrap().unwrap();
        tamper(&mut found);
        assert_eq!(found.refutes(&question, &|| false), Some(false));
    }
}
