//! Real checkers on real exports. Each test has a twin in which a wrong answer is rejected.

mod assistants;
mod calculations;
mod space;
mod tptp;

use std::path::Path;

use tempfile::TempDir;

use super::{Export, Target};
use crate::engine::{Preference, correspond};
use crate::host::files::write_file;
use crate::templates::Templates;
use crate::testing::random::Generator;
use crate::testing::{cases, rounds, theory};
use crate::theory::Theory;

const TRANSITIVE: &str = "theory T\nbase lattice\naxiom T: dia p <= dia dia p";
const AWKWARD: &str = include_str!("../../../tests/cases/awkward_names.spd");

/// Statements that take the rarer steps and name the rarer shapes, on any base.
const CORNERS: &str = "
axiom equation: dia[prec] p = p & top <= box[P] top
axiom bounds: dia[prec] (p /\\ top) \\/ dia[P] bot <= box[P] (q \\/ q) /\\ p
condition nothing: true
condition both_ways: a prec b <=> (exists c. a = c & c <= b)
condition shadowed: forall x x. x prec x & forall x y. not (x C y & y !C x)
condition late_witness: exists c. a prec b => a prec c & c prec b
condition two_instances: exists x. forall a. b !prec x \\/ k => a /\\ k != b
condition twice: a prec x & a P y => a \\/ j(bot) prec x /\\ y
axiom ruled: (box[P] p = bot <=> p <= p) | not q <= rtri q
axiom wide: j(dia[P] p) <= f(box[P] p, j(dia[P] q))
condition wide_back: exists d. a prec f(d, b) & d P a
condition absurd: false
condition kracht: a \\/ v prec v => a <= v
condition two_demands: exists c. c prec a & not c <= k & not j(c) P k
assume modal_sentence: exists x. x C x & forall y. box[P] y <= x => y = k
goal modal_rule: rtri a <= bot => top <= a
assume some: exists x. not x prec k
goal modal: dia[P] p <= p
goal plain: top <= bot
";

/// Statements whose plainer forms exchange a variable and its negation.
const INVOLUTIVE_CORNERS: &str = "
axiom four: ~dia[P] ~p <= ~dia[P] ~ ~dia[P] ~p
axiom in_a_rule: not box[P] ~p <= dia[P] ~q | ~p <= box[P] dia[P] ~p
condition negated: ~a P ~a
";

fn exported(theory: &Theory, target: Target) -> TempDir {
    let folder = TempDir::new().unwrap();
    let strip = |path: &str| folder.path().join(Path::new(path).strip_prefix(target.name()).unwrap());
    Export::new(theory)
        .write(target, &Templates::default(), &mut |path, text| Ok(write_file(&strip(path), text)?))
        .unwrap();
    folder
}

/// A theory on `base` with declared operators, a constant and two subordinations: the pairs of that
/// base and its rules in both directions, the corners, 20 random axioms, half of them of the wider class,
/// 4 random rules, and 14 random conditions that have axioms.
fn sampler(base: &'static str) -> Theory {
    let mut generator = Generator::new(base, true, 2024);
    let pairs = cases::pair_statements(base).replace("dia ", "dia[prec] ").replace("box ", "box[prec] ");
    let mut text = format!("theory Sampler\n{}{pairs}{CORNERS}", generator.header());
    for number in 0..rounds(20) {
        let size = 3 + number as usize / 2 % 10;
        let axiom = if number % 2 == 0 { generator.axiom(size) } else { generator.wide_axiom(size) };
        text += &format!("axiom random{number}: {axiom}\n");
    }
    for number in 0..rounds(4) {
        text += &format!("axiom ruled{number}: {}\n", generator.modal_rule(2 + number as usize % 2));
    }
    if matches!(base, "demorgan" | "boolean") {
        text += INVOLUTIVE_CORNERS;
    }
    let mut count = 0;
    while count < rounds(14) {
        let sentence = match count % 4 {
            0 => generator.sentence(3),
            1 => generator.disjunctive(),
            _ => generator.rule(),
        };
        let line = format!("condition rule{count}: {sentence}\n");
        let alone = theory(&(generator.header() + &line));
        // Each clause has its own proof, and the checkers' time is short.
        if correspond(&alone.signature, &alone.statements[0], Preference::Smallest)
            .is_ok_and(|found| found.axioms.len() <= 4)
        {
            text += &line;
            count += 1;
        }
    }
    let sampler = theory(&text);
    assert!(Export::new(&sampler).is_complete(), "{:?}", Export::new(&sampler).diagnostics().next());
    sampler
}

/// Rewrites a file by a replacement that must change it.
fn tamper(path: &Path, from: &str, to: &str) {
    let text = std::fs::read_to_string(path).unwrap();
    assert!(text.contains(from), "{text}");
    std::fs::write(path, text.replace(from, to)).unwrap();
}
