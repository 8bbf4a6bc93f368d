//! The built-in method against the evaluator of finite algebras, which shares no code with it.

use std::collections::BTreeSet;
use std::time::Duration;

use super::points::{Conclusion, PointProver};
use super::question::Question;
use super::search::AlgebraSearch;
use super::*;
use crate::logic::Formula;
use crate::model::{Census, Model};
use crate::testing::models::random_models;
use crate::testing::random::{BASES, Generator};
use crate::testing::{rounds, theory, tools};

/// Verdicts here depend on the steps alone.
fn means() -> Means<'static> {
    Means { clock: Budget::unlimited().clock, provers: None, size: None, timeout: Duration::from_secs(1) }
}

#[test]
fn proofs_have_no_small_countermodel_and_frames_are_countermodels() {
    for (base, rich) in BASES[1..].iter().flat_map(|&base| [(base, false), (base, true)]) {
        let mut counts = [0; 2];
        for seed in 0..rounds(16) {
            let mut generator = Generator::new(base, rich, seed);
            let goal = if seed % 2 == 0 { generator.inequality(3) } else { generator.sentence(1) };
            let (axiom, sentence) = (generator.inequality(2), generator.sentence(1));
            let text =
                format!("{}goal g: {goal}\naxiom a: {axiom}\nassume s: {sentence}", generator.header());
            let theory = theory(&text);
            let question = Question::new(&theory, &theory.statements[0]);
            let mut prover = PointProver::new(&theory, |_| seed % 4 != 3).unwrap();
            let mut progress = prover.start(&question).unwrap();
            let refutes = |model: &Model<'_>, hypotheses: &[&Formula]| {
                hypotheses.iter().all(|given| model.satisfies(given))
                    && !model.satisfies(&question.goal.formula)
            };
            match prover.run(&mut progress, 1, Budget::unlimited()) {
                Conclusion::Proved(closed) => {
                    counts[0] += 1;
                    let proof = prover.demonstrate(question.goal, &closed).expect(&text).expect(&text);
                    let mut needed = question.about(question.goal);
                    needed.hypotheses = proof.hypotheses().iter().map(|given| &given.formula).collect();
                    let found = AlgebraSearch::new(&needed, &mut Census::new(theory.signature.base))
                        .run(4, Budget::unlimited());
                    assert!(!matches!(found, Ok(Some(_))), "{text}");
                    let models = random_models(&theory.signature, 3, seed);
                    assert!(!models.iter().any(|model| refutes(model, &needed.hypotheses)), "{text}");
                }
                Conclusion::Refuted(found) => {
                    counts[1] += 1;
                    let tables = found.tables();
                    let Some(tables) = tables.filter(|tables| tables.model.algebra.size() <= 8) else {
                        continue;
                    };
                    assert_eq!(tables.refutes(&question, &|| false), Some(true), "{text}");
                    assert!(refutes(&tables.model, &question.hypotheses), "{text}");
                    let again = OnFrame::of_algebra(&tables).unwrap();
                    assert_eq!(again.tables().unwrap().refutes(&question, &|| false), Some(true), "{text}");
                }
                Conclusion::ProperlyTrue => {
                    let mut census = Census::new(theory.signature.base);
                    let mut search = AlgebraSearch::new(&question, &mut census);
                    search.cleared = 1;
                    assert!(!matches!(search.run(4, Budget::unlimited()), Ok(Some(_))), "{text}");
                }
                Conclusion::Undecided => {}
            }
        }
        assert!(counts.iter().all(|&count| count > 0), "{base}: {counts:?}");
    }
}

#[test]
fn a_proof_names_only_the_hypotheses_that_it_needs() {
    let theory = theory("base boolean\nuse S6 CT S7 contact\ngoal g: a prec b => a /\\ ~b prec bot");
    let decision = Reasoner::new(&theory, means()).decide(theory.statements.last().unwrap()).unwrap();
    let Finding::Proved { needed, .. } = decision.finding else { panic!() };
    let needed: Vec<&str> = needed.unwrap().iter().map(|given| given.name.as_str()).collect();
    assert_eq!(needed, ["CT"]);
}

fn is_proved(text: &str) -> bool {
    let theory = theory(text);
    let decision = Reasoner::new(&theory, means()).decide(theory.statements.last().unwrap()).unwrap();
    assert!(decision.certificate.is_some_and(|certified| certified.is_ok()), "{text}");
    decision.finding.is_proof()
}

#[test]
fn a_goal_is_also_denied_as_stated_if_a_hypothesis_gives_witnesses() {
    assert!(is_proved(
        "base boolean\nuse contact\nassume a != bot => exists b. b != bot & b !C ~a\ngoal (forall c. c C a <=> c C b) => a = b"
    ));
}

#[test]
fn a_hypothesis_with_a_constant_is_read_on_the_space() {
    let given = "base boolean\nconstants k\nassume a /\\ k prec b => a /\\ k <= b\n";
    assert!(is_proved(&format!("{given}goal k <= dia k")));
    assert!(!is_proved(&format!("{given}goal p <= dia p")));
}

#[test]
fn a_long_chain_of_norms_is_followed_to_its_end() {
    let constants: String = (0..=150).map(|n| format!(" k{n}")).collect();
    let links: String = (1..150).map(|n| format!("assume k{n} <= k{}\n", n + 1)).collect();
    let given = format!("base boolean\nconstants{constants}\nassume k0 prec k1\n{links}");
    assert!(is_proved(&format!("{given}goal k0 prec k150")));
    assert!(!is_proved(&format!("{given}goal k1 prec k150")));
}

/// An outside prover settles the problem on the space as the built-in method does.
#[test]
fn the_problem_on_the_space_is_the_same_question() {
    if !tools::installed("eprover") {
        return;
    }
    let folder = tempfile::TempDir::new().unwrap();
    // The denial of the goal is among the axioms. On the last problem, E finds witnesses without end.
    for (text, status) in [
        ("base boolean\nuse CT\ngoal g: a prec b => a /\\ ~b prec bot", "ContradictoryAxioms"),
        ("base boolean\nuse T\ngoal g: a prec b => a /\\ ~b prec bot", "CounterSatisfiable"),
        ("base heyting\nuse S7\ngoal g: dia dia (p /\\ (p -> q)) <= dia q", "ContradictoryAxioms"),
        ("base heyting\ngoal g: dia (p -> q) <= dia q", "CounterSatisfiable"),
        ("base heyting\ngoal g: ~~dia p <= dia p", "ResourceOut"),
    ] {
        let theory = theory(text);
        let goal = theory.statements.last().unwrap();
        let (question, mut prover) =
            (Question::new(&theory, goal), PointProver::new(&theory, |_| true).unwrap());
        let progress = prover.start(&question).unwrap();
        let file = folder.path().join("space.p");
        std::fs::write(&file, crate::export::tptp::frame_problem(&prover.on_space(&progress).unwrap()))
            .unwrap();
        assert_eq!(tools::e_status("eprover", &file, 2), status, "{text}");
    }
}

#[test]
fn the_part_that_is_shown_is_false_at_the_values_that_are_shown() {
    let mut with_witnesses = [0; 2];
    for (base, seed) in BASES.into_iter().flat_map(|base| (0..rounds(40)).map(move |seed| (base, seed))) {
        let mut generator = Generator::new(base, false, seed);
        let goal = generator.sentence(3);
        let text = format!("{}goal g: {goal}", generator.header());
        let theory = theory(&text);
        let question = Question::new(&theory, &theory.statements[0]);
        let searched = AlgebraSearch::new(&question, &mut Census::new(theory.signature.base))
            .run(3, Budget::unlimited());
        let on_points = PointProver::new(&theory, |_| true).and_then(|mut prover| {
            let mut progress = prover.start(&question)?;
            let Conclusion::Refuted(found) = prover.run(&mut progress, 1, Budget::unlimited()) else {
                return None;
            };
            found.tables()
        });
        for (found, count) in [searched.unwrap(), on_points].into_iter().zip(&mut with_witnesses) {
            let Some(found) = found else { continue };
            let (formula, values) = (&found.flaw.formula, &found.flaw.values);
            assert_eq!(found.model.decide(formula, values, &|| false), Some(false), "{text}");
            let witnesses: BTreeSet<_> = values[found.values.len()..].iter().map(|pair| &pair.0).collect();
            assert_eq!(found.values.len() + witnesses.len(), values.len(), "{text}");
            assert!(found.values.iter().all(|pair| !witnesses.contains(&pair.0)), "{text}");
            *count += usize::from(!witnesses.is_empty());
        }
    }
    assert!(with_witnesses.iter().all(|&count| count > 10), "{with_witnesses:?}");
}
