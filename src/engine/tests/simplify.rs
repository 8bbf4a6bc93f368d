//! The plainer forms of answers.

use super::{agree, answer, on_every_base};
use crate::engine::simplified;
use crate::logic::{Formula, Notation, Printer};
use crate::model::Model;
use crate::testing::random::Generator;
use crate::testing::theory;
use crate::theory::Theory;

fn plainer(theory: &Theory) -> Option<Vec<Formula>> {
    simplified(&theory.signature, answer(theory).ok()?.answer(&theory.statements[0]))
}

#[test]
fn plainer_forms_are_those_of_the_textbooks() {
    for (base, statement, expected) in [
        ("boolean", "axiom a: ~dia ~p <= ~dia ~ ~dia ~p", "p prec b => exists d. p prec d & d prec b"),
        ("boolean", "axiom a: top <= ~dia ~p -> p", "p prec b => p <= b"),
        ("boolean", "axiom a: top <= p -> ~dia ~dia p", "p prec b => ~b prec ~p"),
        ("boolean", "axiom a: top <= ~dia p \\/ box p", "exists d. p prec d & d prec p"),
        ("heyting", "axiom a: top <= p -> box q", "p prec q"),
        ("heyting", "axiom a: top <= ~dia p", "p prec bot"),
        ("demorgan", "axiom a: box ~a <= bot => top <= a", "(forall a1. a1 prec a => a1 <= bot) => a <= bot"),
        ("boolean", "condition c: ~a prec ~a", "dia a <= a"),
        ("heyting", "condition c: a prec ~top", "dia a <= bot"),
        ("coheyting", "condition c: ~bot prec a", "top <= box a"),
        // These are as plain as they get.
        ("boolean", "axiom a: dia p <= dia dia p", ""),
        ("boolean", "axiom a: dia p /\\ dia ~p <= bot", ""),
        ("boolean", "axiom a: p <= ~dia ~dia p", ""),
    ] {
        let theory = theory(&format!("base {base}\n{statement}"));
        let printer = Printer::new(&theory.signature, Notation::Ascii);
        let found: Vec<String> =
            plainer(&theory).iter().flatten().map(|formula| printer.matrix(formula)).collect();
        assert_eq!(found.join("; "), expected, "{statement}");
    }
}

#[test]
fn random_plainer_forms_agree_with_their_statements() {
    let check = |generator: &mut Generator, models: &[Model<'_>]| {
        let arrow = matches!(generator.base, "heyting" | "biheyting" | "boolean");
        let statement = match generator.rng.usize(0..4) {
            0 => format!("condition c: {}", generator.disjunctive()),
            1 => format!("axiom a: {}", generator.modal_rule(2)),
            _ if arrow => format!("axiom a: top <= ({})", generator.axiom(4).replace(" <= ", ") -> (")),
            _ => format!("axiom a: {}", generator.axiom(5)),
        };
        let involutive = matches!(generator.base, "demorgan" | "boolean");
        let statement =
            if involutive { statement.replace(" p ", " ~p ").replace("(a", "(~a") } else { statement };
        let theory = theory(&(generator.header() + &statement));
        let given = &theory.statements[0].formula;
        agree(&theory, models, given, &plainer(&theory).map_or(given.clone(), Formula::all))
    };
    on_every_base(check, 20);
}
