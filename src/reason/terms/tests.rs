//! The method on the algebra against the search through small algebras, which shares no code with it.

use std::cell::Cell;

use super::TermProver;
use crate::derivation::proof::{check, premise_label};
use crate::model::Census;
use crate::reason::budget::Budget;
use crate::reason::question::Question;
use crate::reason::search::AlgebraSearch;
use crate::testing::random::{BASES, Generator};
use crate::testing::{rounds, theory};

/// Whether the last statement is proved from the others, and whether an algebra of up to `size` elements refutes it.
fn verdicts(text: &str, steps: usize, size: usize) -> [bool; 2] {
    let theory = theory(text);
    let (signature, goal) = (&theory.signature, theory.statements.last().unwrap());
    let (premises, left) =
        (Vec::from_iter(theory.hypotheses().map(|given| given.formula.clone())), Cell::new(steps));
    let outline =
        TermProver::new(signature, &premises, &goal.formula, Budget::unlimited().with_steps(&left)).run();
    let proof = outline.ok().flatten().map(|outline| outline.told(signature, &|_| false).expect(text));
    if let Some(proof) = &proof {
        let labelled = premises.iter().enumerate().map(|(place, premise)| (premise_label(place), premise));
        check(signature, labelled, proof, &goal.formula).expect(text);
    }
    let (question, mut census) = (Question::new(&theory, goal), Census::new(signature.base));
    let model = AlgebraSearch::new(&question, &mut census).run(size, Budget::unlimited());
    [proof.is_some(), matches!(model, Ok(Some(_)))]
}

#[test]
fn proofs_pass_the_checker_and_have_no_small_countermodel() {
    for base in BASES {
        let mut proved = 0;
        for seed in 0..rounds(20) {
            let mut generator = Generator::over(base, &["prec", "P", "C", "D", "f", "h"], &[], seed);
            let header = generator.header().replace("prec P", "prec\nrelation P: 2");
            let text = format!("{header}assume: {}\ngoal: {}", generator.sentence(1), generator.sentence(1));
            let [is_proved, is_refuted] = verdicts(&text, 2_000, 3);
            assert!(!(is_proved && is_refuted), "{text}");
            proved += usize::from(is_proved);
        }
        assert!(proved >= 2, "{base}: {proved}");
    }
}

#[test]
fn on_lattices_a_goal_about_norms_is_proved_unless_it_is_refuted() {
    let mut counts = [0; 2];
    for seed in 0..rounds(40) {
        let mut generator = Generator::new("lattice", false, seed);
        let mut norm = || {
            let [body, head] = [(); 2].map(|()| generator.clopen_term(1, &["a", "b", "c"]));
            format!("{body} {} {head}", generator.pick(&["prec", "prec", "<="]))
        };
        let text = format!("base lattice\ngoal: {} & {} & {} => {}", norm(), norm(), norm(), norm());
        let [is_proved, is_refuted] = verdicts(&text, 20_000, 5);
        assert_ne!(is_proved, is_refuted, "{text}");
        counts[usize::from(is_proved)] += 1;
    }
    assert!(counts.iter().all(|&count| count >= 5), "{counts:?}");
}
