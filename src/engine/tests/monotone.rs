//! The diamond of a logic that is no subordination, in models where it is monotone and no more.

use super::{agree, answer, printed};
use crate::engine::dual::check_language;
use crate::testing::models::random_models;
use crate::testing::random::{BASES, Generator};
use crate::testing::{rounds, theory};

const OUT1: &str = "base boolean\nnorms O: out1\n";

#[test]
fn the_rules_of_input_output_logic_have_their_axioms_in_out1() {
    for (axiom, condition) in [
        ("dia a <= dia dia a", "a O c & c O b => a O b"),
        ("dia a <= dia (a /\\ dia a)", "a O c & a /\\ c O b => a O b"),
        ("dia a <= a", "a O a"),
        ("dia (a \\/ b) <= dia a \\/ dia b", "a O b1 & b O b1 => a \\/ b O b1"),
        ("dia dia a <= dia a", "a O b => exists d. a O d & d O b"),
        ("dia bot <= bot", "bot O bot"),
        ("dia ~dia a <= ~a", "a O b => ~b O ~a"),
    ] {
        assert_eq!(printed(&format!("{OUT1}condition c: {condition}")), axiom);
        let theory = theory(&format!("{OUT1}axiom a: {axiom}\ncondition c: {condition}"));
        let (ours, theirs) = (answer(&theory).unwrap().condition(), &theory.statements[1].formula);
        let counts = agree(&theory, &random_models(&theory.signature, 100, 5), &ours, theirs);
        assert!(counts.iter().all(|&count| count > 0), "{axiom}: {counts:?}");
    }
    assert_eq!(printed(&format!("{OUT1}use ACT")), "dia a <= dia (a /\\ dia a)");
}

#[test]
fn what_needs_an_adjoint_or_joins_is_refused_for_that() {
    let reason = |statement: &str| match answer(&theory(&format!("{OUT1}{statement}"))) {
        Ok(found) => found.no_inequality.unwrap(),
        Err(refusal) => refusal.message,
    };
    assert!(reason("axiom a: dia (dia a \\/ ~dia b) <= a").contains("need not preserve joins"));
    assert!(
        reason("operator f(+): diamond\ncondition c: exists d. p O f(d) & d O p")
            .contains("an adjoint `box`")
    );
    let theory = theory(&format!("{OUT1}condition c: a O a"));
    let refusal = check_language(&theory.signature, &theory.statements[0]).unwrap_err();
    assert!(refusal.message.contains("only monotone"), "{}", refusal.message);
}

#[test]
fn random_statements_agree_with_their_correspondents() {
    for base in BASES {
        let header = format!("base {base}\nnorms prec: out1\nsubordination P\nconstants k\n");
        let (declared, mut answered) = (theory(&header), [0; 2]);
        let models = random_models(&declared.signature, 22, 6);
        for seed in 0..rounds(40) {
            let mut generator = Generator::over(base, &["prec", "P"], &["prec", "P"], seed);
            let size = generator.rng.usize(1..7);
            let axiom = format!("axiom a: {}", generator.wide_axiom(size).replace("box[prec]", "box[P]"));
            for (count, statement) in
                answered.iter_mut().zip([axiom, format!("condition c: {}", generator.rule())])
            {
                let theory = theory(&format!("{header}{statement}"));
                if let Ok(found) = answer(&theory) {
                    agree(&theory, &models, &found.axiom(), &found.condition());
                    *count += 1;
                }
            }
        }
        assert!(answered.iter().all(|&count| count as u64 > rounds(20)), "{base}: {answered:?}");
    }
}
