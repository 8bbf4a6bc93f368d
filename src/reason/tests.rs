//! The built-in method against the evaluator of finite algebras, which shares no code with it.

use super::*;
use crate::model::Model;
use crate::testing::models::random_models;
use crate::testing::random::{BASES, Generator};
use crate::testing::{rounds, theory, tools};

/// Verdicts here depend on the steps alone.
struct Still;

impl Clock for Still {
    fn now(&self) -> Duration {
        Duration::ZERO
    }

    fn is_interrupted(&self) -> bool {
        false
    }
}

fn means() -> Means<'static> {
    Means { clock: &Still, provers: None, size: None, timeout: Duration::from_secs(1) }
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
            let question = Question::new(&theory, &theory.statements[0].formula);
            let mut builtin = Builtin::new(&theory, &|_| seed % 4 != 3).unwrap();
            let mut attempt = builtin.start(&question, Some(&theory.statements[0])).unwrap();
            let refutes = |model: &Model<'_>, hypotheses: &[&Formula]| {
                hypotheses.iter().all(|given| model.satisfies(given)) && !model.satisfies(question.goal)
            };
            match builtin.run(&mut attempt, 1, true, &|| false) {
                builtin::Verdict::Proved(sources, argument) => {
                    counts[0] += 1;
                    let mut needed = question.about(question.goal);
                    needed.hypotheses =
                        sources.iter().filter_map(Source::statement).map(|given| &given.formula).collect();
                    let found =
                        Search::new(&needed, &mut Census::new(theory.signature.base)).run(4, &|| false);
                    assert!(!matches!(found, Ok(Some(_))) && argument.is_some(), "{text}");
                    let models = random_models(&theory.signature, 3, seed);
                    assert!(!models.iter().any(|model| refutes(model, &needed.hypotheses)), "{text}");
                }
                builtin::Verdict::Refuted(found) => {
                    counts[1] += 1;
                    let tables = Refutation::of_frame(*found, false).tables;
                    let Some(tables) = tables.filter(|tables| tables.model.algebra.size() <= 8) else {
                        continue;
                    };
                    assert_eq!(question.is_refuted_by(&tables, &|| false), Some(true), "{text}");
                    assert!(refutes(&tables.model, &question.hypotheses), "{text}");
                    let again =
                        Refutation::of_frame(Refutation::of_algebra(tables, false).on_frame.unwrap(), false);
                    assert_eq!(
                        question.is_refuted_by(&again.tables.unwrap(), &|| false),
                        Some(true),
                        "{text}"
                    );
                }
                builtin::Verdict::ProperlyTrue => {
                    let mut census = Census::new(theory.signature.base);
                    let mut search = Search::new(&question, &mut census);
                    search.cleared = 1;
                    assert!(!matches!(search.run(4, &|| false), Ok(Some(_))), "{text}");
                }
                builtin::Verdict::Undecided => {}
            }
        }
        assert!(counts.iter().all(|&count| count > 0), "{base}: {counts:?}");
    }
}

#[test]
fn a_proof_names_only_the_hypotheses_that_it_needs() {
    let theory = theory("base boolean\nuse S6 CT S7 contact\ngoal g: a prec b => a /\\ ~b prec bot");
    let decision = Reasoner::new(&theory, means()).decide(theory.statements.last().unwrap()).unwrap();
    let needed: Vec<&str> = decision.needed.unwrap().iter().map(|given| given.name.as_str()).collect();
    assert_eq!(needed, ["CT"]);
}

fn is_proved(text: &str) -> bool {
    let theory = theory(text);
    let decision = Reasoner::new(&theory, means()).decide(theory.statements.last().unwrap()).unwrap();
    assert!(decision.certificate.is_some_and(|certified| certified.is_ok()), "{text}");
    matches!(decision.finding, Finding::Proved(_))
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
        let (question, mut builtin) =
            (Question::new(&theory, &goal.formula), Builtin::new(&theory, &|_| true).unwrap());
        let attempt = builtin.start(&question, Some(goal)).unwrap();
        let file = folder.path().join("space.p");
        std::fs::write(&file, crate::export::tptp::frame_problem(&builtin.on_space(&attempt).unwrap()))
            .unwrap();
        assert_eq!(tools::e_status("eprover", &file, 2), status, "{text}");
    }
}
