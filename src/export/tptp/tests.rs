//! What the higher-order problems mean: their text, evaluated in finite algebras.

use super::syntax::{Tptp, TptpLanguage};
use super::thf;
use crate::export::{Export, Target};
use crate::logic::Signature;
use crate::model::Model;
use crate::templates::Templates;
use crate::testing::models::{algebras, random_model};
use crate::testing::random::{BASES, Generator};
use crate::testing::thf::{Expression, Thf};
use crate::testing::{cases, rounds, theory};
use crate::theory::Theory;

fn small_models(signature: &Signature, most_elements: usize, seed: u64) -> Vec<Model<'_>> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let algebras = algebras(signature.base, most_elements);
    algebras.iter().map(|algebra| random_model(signature, algebra, &mut rng)).collect()
}

fn problem(theory: &Theory, file: &str) -> String {
    let mut found = String::new();
    let mut keep = |path: &str, text: &str| {
        found.extend(path.ends_with(file).then_some(text));
        Ok(())
    };
    Export::new(theory).write(Target::Tptp, &Templates::default(), &mut keep).unwrap();
    found
}

/// Asserts that each side of the first statement's equivalence says what the statement does.
fn assert_faithful(text: &str, most_elements: usize, seed: u64, counts: &mut [usize; 2]) {
    let theory = theory(text);
    let written = problem(&theory, "thf/A.p");
    assert!(!written.contains("filter_def"), "it quantifies over sets: {text}");
    let thf = Thf::read(&written);
    let Some(Expression::Binary(junctor, axiom, condition)) = &thf.conjecture else { panic!("{text}") };
    assert_eq!(junctor, "<=>");
    for model in small_models(&theory.signature, most_elements, seed) {
        let truth = model.satisfies(&theory.statements[0].formula);
        assert_eq!([axiom, condition].map(|side| thf.holds(side, &model)), [truth; 2], "{text}\n{model:?}");
        counts[usize::from(truth)] += 1;
    }
}

#[test]
fn each_side_of_a_problem_says_what_the_statement_does() {
    let mut counts = [0; 2];
    for (seed, pair) in
        (0..).zip(cases::pairs().iter().chain(&cases::rules()).filter(|pair| pair.name != "section4"))
    {
        assert_faithful(
            &format!("base {}\ncondition A: {}", pair.base, pair.condition),
            4,
            seed,
            &mut counts,
        );
    }
    for base in BASES {
        let mut generator = Generator::new(base, true, 11);
        for seed in 0..rounds(6) {
            let size = 2 + seed as usize % 4;
            let axiom = match seed % 3 {
                0 => generator.axiom(size),
                1 => generator.wide_axiom(size),
                _ => generator.modal_rule(2),
            };
            let text = format!("{}axiom A: {axiom}", generator.header());
            assert_faithful(&text, 4, seed, &mut counts);
        }
    }
    assert!(counts.iter().all(|&count| count > 50), "{counts:?}");
}

#[test]
fn the_embedding_has_true_laws_and_gives_any_inequality_its_truth_value() {
    let renderer = Templates::default().renderer("tptp").unwrap();
    let (mut counts, mut turned) = ([0; 2], 0);
    for base in BASES {
        let mut generator = Generator::new(base, true, 12);
        let statement = |number: u64| {
            let size = 2 + number as usize % 4;
            let text = if number.is_multiple_of(2) {
                generator.inequality(size)
            } else {
                generator.wide_axiom(size)
            };
            format!(
                "axiom a{number}: {}\n",
                if number.is_multiple_of(7) { text.replace("<=", "=") } else { text }
            )
        };
        let statements: String = (0..rounds(30)).map(statement).collect();
        let theory = theory(&(generator.header() + &statements));
        let tptp = Tptp::new(&theory, TptpLanguage::Thf);
        let embedding = renderer.render("embedding", &thf::embedding(&tptp, "")).unwrap();
        let models = small_models(&theory.signature, if base == "lattice" { 5 } else { 4 }, 12);
        let laws = Thf::read(&embedding);
        assert!(laws.axioms.len() > 20 && laws.axioms.iter().all(|law| laws.holds(law, &models[1])));
        let stated = |statement: &crate::theory::Statement| {
            format!("thf(given, axiom, {}).\n", tptp.sentence(&statement.formula))
        };
        let sentences: String = theory.statements.iter().map(stated).collect();
        turned += sentences.matches("_of_").count();
        let thf = Thf::read(&(embedding + &sentences));
        for (statement, sentence) in theory.statements.iter().zip(&thf.axioms[laws.axioms.len()..]) {
            for model in &models {
                let truth = model.satisfies(&statement.formula);
                assert_eq!(thf.holds(sentence, model), truth, "{}\n{model:?}", stated(statement));
                counts[usize::from(truth)] += 1;
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 100) && turned > 10, "{counts:?}, {turned}");
}

#[test]
fn an_open_term_taken_for_a_closed_one_is_noticed() {
    let theory = theory("axiom A: box p <= p");
    let text = problem(&theory, "thf/A.p");
    let wrong = Thf::read(&text.replace("(left_open @", "(left_closed @"));
    let models = (0..5).flat_map(|seed| small_models(&theory.signature, 4, seed));
    assert!(!models.into_iter().all(|model| wrong.holds(wrong.conjecture.as_ref().unwrap(), &model)));
}

#[test]
fn names_of_ours_and_of_the_user_stay_apart() {
    let theory = theory(
        "constants members left_open\naxiom A: dia members <= left_open\naxiom A_axiom_implies_condition: p <= dia p",
    );
    assert!(problem(&theory, "thf/A.p").contains("members_1: element"));
    assert!(problem(&theory, "whole/A_axiom_implies_condition.p").contains("prec(members, left_open)"));
    assert!(problem(&theory, "thf/A_axiom_implies_condition.p").contains("holds iff"));
    assert!(problem(&theory, "thf/A_axiom_implies_condition_1.p").contains("The axiom of A implies"));
}
