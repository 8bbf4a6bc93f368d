//! The automata against what is known of the lines, and against brute force on their cells.

use super::*;
use crate::logic::{Formula, Name, Quantifier};
use crate::testing::random::Generator;
use crate::testing::{rounds, theory};

fn line(cuts: &[Cut], arrows: &[(usize, usize)]) -> NumberLine {
    NumberLine { cuts: cuts.to_vec(), arrows: arrows.to_vec(), is_scattered: false }
}

/// The real one, one with a gap, Cantor's space, one with an arrow, and one with a path of two edges.
fn lines() -> [NumberLine; 5] {
    [
        line(&[], &[]),
        line(&[Cut::Gap], &[]),
        NumberLine { is_scattered: true, ..NumberLine::default() },
        line(&[Cut::Mark; 2], &[(0, 1)]),
        line(&[Cut::Mark; 3], &[(0, 1), (1, 0), (1, 2), (2, 1)]),
    ]
}

fn truth(statement: &str, line: NumberLine) -> Result<bool, Unevaluated> {
    let theory = theory(&format!("base boolean\n{statement}"));
    Scene::empty(&theory.signature, line).truth(&theory.statements[0].formula, &|| false)
}

#[test]
fn each_line_has_the_laws_that_it_should() {
    for (statement, expected) in [
        ("use C_reflexive", "yyyyy"),
        ("use C_symmetric", "yyyny"),
        ("use Con", "ynnyy"),
        ("use Ext", "yyyyy"),
        ("use Nor", "yyyyn"),
        ("use S5", "yyyyy"),
        ("use S6", "yyyny"),
        ("use S7", "yyyyn"),
        ("use S8", "yyyyy"),
        ("use D_transitive", "yyyyn"),
        ("goal: a prec b => exists c. a prec c & c prec c & c prec b", "nnynn"),
        ("goal: exists a. a != bot & forall b. b <= a => b = a | b = bot", "nnnnn"),
        ("goal: exists a b. a C b & a /\\ b = bot", "yynyy"),
    ] {
        let found = lines().map(|line| if truth(statement, line).unwrap() { "y" } else { "n" });
        assert_eq!(found.concat(), expected, "{statement}");
    }
}

#[test]
fn past_its_bounds_it_gives_no_answer() {
    let nested = |count: usize| {
        let names: Vec<String> = (0..count).map(|index| format!("a{index}")).collect();
        format!("goal: exists {}. {} != bot", names.join(" "), names.join(" /\\ "))
    };
    assert_eq!(truth(&nested(MOST_NESTED), NumberLine::default()), Ok(true));
    assert_eq!(truth(&nested(MOST_NESTED + 1), NumberLine::default()), Err(Unevaluated::TooDeep));
    let foreign = "operator f(+): diamond\ngoal: f(a) = a";
    assert_eq!(truth(foreign, NumberLine::default()), Err(Unevaluated::Foreign));
}

#[test]
fn witnesses_are_those_that_brute_force_finds_on_finer_cells() {
    let mut counts = [0; 2];
    for seed in 0..rounds(100) {
        let mut generator = Generator::new("boolean", false, seed);
        let [p, q, r] = [(); 3].map(|()| generator.atom(&["a", "b", "x", "x"], 4));
        let text = format!("base boolean\nconstants a b\ngoal: exists x. x = x & {p} & ({q} <=> {r})");
        let (theory, unknown) = (theory(&text), Name::from("x"));
        let claim: &Formula = &theory.statements[0].formula;
        let body = claim.unbind(Quantifier::Exists).1;
        let mut coarse = lines()[seed as usize % 4].clone();
        coarse.cuts.resize(2, Cut::Plain);
        let cuts = coarse.cuts.iter().flat_map(|&cut| [Cut::Plain, Cut::Plain, cut]).chain([Cut::Plain; 2]);
        let fine = NumberLine { cuts: cuts.collect(), ..coarse.clone() };
        let (mut scene, mut finer) =
            (Scene::empty(&theory.signature, coarse), Scene::empty(&theory.signature, fine));
        for name in ["a", "b"] {
            let bits = generator.rng.usize(..8);
            scene.regions.insert(name.into(), scene.line.select(|cell| bits >> cell & 1 == 1));
            finer.regions.insert(name.into(), finer.line.select(|cell| bits >> (cell / 3) & 1 == 1));
        }
        let holds = scene.truth(claim, &|| false).unwrap();
        let example = scene.example(body, std::slice::from_ref(&unknown), &|| false).unwrap();
        assert_eq!(example.map(|found| found.truth(body, &|| false)), holds.then_some(Ok(true)), "{text}");
        // A witness may need more than three pieces of a cell, so only their absence is compared.
        for bits in (0..512).filter(|_| !holds) {
            finer.regions.insert(unknown.clone(), finer.line.select(|cell| bits >> cell & 1 == 1));
            assert_eq!(finer.truth(body, &|| false), Ok(false), "{text}");
        }
        counts[usize::from(holds)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 15), "{counts:?}");
}
