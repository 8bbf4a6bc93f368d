//! Random statements, most of which `dual` answers.

use fastrand::Rng;

use super::random::Generator;
use crate::logic::{Formula, Inequality, Notation, Printer, Side, Signature, Term};

/// Draws analytic inequalities, or `wide` ones, with any of the algebra's connectives below the skeleton.
pub struct Analytic<'a> {
    pub signature: &'a Signature,
    pub rng: &'a mut Rng,
    pub variables: &'a [&'a str],
    pub wide: bool,
}

impl Analytic<'_> {
    pub fn inequality(&mut self, connectives: usize) -> Inequality {
        let left = self.rng.usize(0..=connectives);
        Inequality {
            left: self.term(left, Side::Left, true),
            right: self.term(connectives - left, Side::Right, true),
        }
    }

    /// Skeleton nodes above, and PIA nodes below.
    pub fn term(&mut self, size: usize, sign: Side, skeleton: bool) -> Term {
        if size == 0 {
            return match self.rng.usize(0..25) {
                0 => Term::trivial(Side::BOTH[self.rng.usize(0..2)]),
                _ => Term::var(&(*self.rng.choice(self.variables).unwrap()).into()),
            };
        }
        let (base, skeleton) = (self.signature.base, skeleton && self.rng.usize(0..3) > 0);
        let mut connectives = [self.signature.connectives(), base.connectives()].concat();
        connectives.retain(|&c| {
            base.is_skeleton(c, if skeleton { sign } else { sign.opposite() })
                || (self.wide && !skeleton && !c.is_modal())
        });
        let connective = self.rng.choice(connectives).unwrap();
        let mut sizes = vec![0; connective.arity()];
        (1..size).for_each(|_| sizes[self.rng.usize(0..connective.arity())] += 1);
        let argument = |(place, size)| self.term(size, sign.under(connective, place), skeleton);
        Term::apply(connective, sizes.into_iter().enumerate().map(argument))
    }
}

/// Mostly analytic, and then with each variable at both signs: any other is just a bound.
pub fn random_inequality(generator: &mut Generator, signature: &Signature) -> String {
    let size = generator.rng.usize(1..11);
    if generator.rng.usize(0..5) == 0 {
        return generator.inequality(size);
    }
    let variables = &["p", "q", "r"][..generator.rng.usize(1..=1 + size / 4)];
    let mut analytic = Analytic { signature, rng: &mut generator.rng, variables, wide: false };
    let mixed = |inequality: &Inequality| {
        let all = inequality.occurrences();
        all.iter().all(|one| all.iter().any(|other| other.variable == one.variable && other.sign != one.sign))
    };
    let inequality = std::iter::repeat_with(|| analytic.inequality(size)).find(mixed).unwrap();
    Printer::new(signature, Notation::Ascii).formula(&inequality.formula())
}

/// Up to two premises that are closed below open, and up to two conclusions; or any Boolean combination.
pub fn random_rule(generator: &mut Generator, signature: &Signature) -> String {
    if generator.rng.usize(0..4) == 0 {
        let inequalities = generator.rng.usize(1..4);
        return generator.modal_rule(inequalities);
    }
    let (premises, conclusions) =
        *generator.rng.choice(&[(1, 0), (2, 0), (0, 2), (1, 1), (2, 1), (1, 2)]).unwrap();
    let mut wide = Analytic { signature, rng: &mut generator.rng, variables: &["p", "q"], wide: true };
    let mut draw = |premise: bool| {
        let sizes = [(); 2].map(|()| wide.rng.usize(0..3));
        let [left, right] = Side::BOTH.map(|side| {
            wide.term(side.pick(sizes[0], sizes[1]), if premise { side.opposite() } else { side }, !premise)
        });
        Inequality { left, right }
    };
    let premises = (0..premises).map(|_| draw(true).formula()).collect();
    let conclusions: Vec<Formula> = (0..conclusions).map(|_| draw(false).formula()).collect();
    Printer::new(signature, Notation::Ascii).formula(&Formula::rule(premises, Formula::any(conclusions)))
}

/// An axiom, a rule or a condition, by turns, as a line of a theory.
pub fn random_statement(generator: &mut Generator, signature: &Signature, round: u64) -> String {
    match round % 8 {
        0 | 4 => format!("axiom s{round}: {}\n", random_rule(generator, signature)),
        1 => format!("condition s{round}: {}\n", generator.disjunctive()),
        5 => format!("condition s{round}: {}\n", generator.rule()),
        _ => format!("axiom s{round}: {}\n", random_inequality(generator, signature)),
    }
}
