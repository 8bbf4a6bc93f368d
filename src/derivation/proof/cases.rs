//! Refutes very many formulas with no quantifier, by cases. Each line says that some cases cannot hold together.
//!
//! Unlike a narration it looks no step ahead, and tells nothing that propagation gives.

use std::collections::BTreeSet;

use super::circuit::{Literal, Source, Wiring, negation};
use super::kernel::{Label, Line, Proof};
use super::narration::{Lead, MOST_LINES};
use crate::logic::{Formula, Signature};

/// Of cases within cases.
const DEEPEST: usize = 400;
/// The second part of a source says what its first is the number of.
const GIVEN: usize = 0;
const SUPPOSED: usize = 1;
const EXCLUDED: usize = 2;

/// These cases lead to a contradiction.
#[derive(Default)]
struct Exclusion {
    /// Each with the depth at which it was supposed.
    cases: Vec<(usize, Literal)>,
    given: BTreeSet<usize>,
    earlier: BTreeSet<usize>,
}

struct Alternatives {
    premises: Vec<Literal>,
    cases: Vec<Literal>,
    /// How often a case of it has been in a contradiction, and one more.
    blame: usize,
}

struct CaseSearch<'c> {
    wiring: Wiring<'c>,
    choices: Vec<Alternatives>,
    /// Each with the place of its choice.
    supposed: Vec<(Literal, usize)>,
    exclusions: Vec<Exclusion>,
    stop: &'c dyn Fn() -> bool,
}

/// Lines with labels after `label`, and the contradiction that they give. `cite` proves the formula at a place.
pub fn refute_by_cases(
    signature: &Signature,
    (given, choices): (&[Formula], &[Lead]),
    (label, cite): (Label, &mut dyn FnMut(usize) -> Option<Proof>),
    stop: &dyn Fn() -> bool,
) -> Option<(Vec<Line>, Proof)> {
    let mut wiring = Wiring::new(signature);
    let mut wired = |all: &[Formula]| Vec::from_iter(all.iter().map(|formula| wiring.add(formula)));
    let stated = wired(given);
    let choices = choices.iter().map(|lead| Alternatives { premises: wired(&lead.premises), cases: wired(&lead.cases), blame: 1 }).collect();
    let mut search = CaseSearch { wiring, choices, supposed: Vec::new(), exclusions: Vec::new(), stop };
    let start = stated.iter().enumerate().try_for_each(|(place, &literal)| search.wiring.assert(literal, (place, GIVEN)));
    let last = search.close(start)?;
    let mut needed = last.earlier.clone();
    for (number, exclusion) in search.exclusions.iter().enumerate().rev() {
        if needed.contains(&number) {
            needed.extend(&exclusion.earlier);
        }
    }
    let (mut lines, mut proved) = (Vec::new(), vec![None; search.exclusions.len()]);
    let mut argued = |claim: Formula, exclusion: &Exclusion, proved: &[Option<Proof>]| {
        let earlier = exclusion.earlier.iter().map(|&number| proved[number].clone());
        Some(Proof::propagated(claim, exclusion.given.iter().map(|&place| cite(place)).chain(earlier).collect::<Option<_>>()?))
    };
    for (number, label) in needed.into_iter().zip(label + 1..) {
        let exclusion = &search.exclusions[number];
        let cases = exclusion.cases.iter().map(|&(_, (sign, wire))| search.wiring.formula(wire).clone().signed(sign));
        let claim = super::opposite(&Formula::all(cases));
        lines.push(Line::Have { label, proof: argued(claim.clone(), exclusion, &proved)?, stated: true });
        proved[number] = Some(Proof::hypothesis(label, claim));
    }
    Some((lines, argued(Formula::Truth(false), &last, &proved)?))
}

impl CaseSearch<'_> {
    fn close(&mut self, mut stated: Result<(), Vec<Source>>) -> Option<Exclusion> {
        let depth = self.supposed.len();
        loop {
            if let Err(sources) = stated {
                return Some(self.exclusion(&sources));
            }
            (depth < DEEPEST && self.exclusions.len() < MOST_LINES && !(self.stop)()).then_some(())?;
            let (case, choice) = self.next_case()?;
            let values = self.wiring.trail.len();
            self.supposed.push((case, choice));
            let supposition = self.wiring.assert(case, (depth, SUPPOSED));
            let inner = self.close(supposition)?;
            self.supposed.pop();
            self.wiring.retract(values);
            if inner.cases.last().is_none_or(|last| last.0 != depth) {
                return Some(inner);
            }
            self.exclusions.push(inner);
            stated = self.wiring.assert(negation(case), (self.exclusions.len() - 1, EXCLUDED));
        }
    }

    fn exclusion(&mut self, sources: &[Source]) -> Exclusion {
        let (mut exclusion, mut depths) = (Exclusion::default(), BTreeSet::new());
        for &(number, kind) in sources {
            match kind {
                GIVEN => _ = exclusion.given.insert(number),
                SUPPOSED => _ = depths.insert(number),
                _ => {
                    exclusion.earlier.insert(number);
                    depths.extend(self.exclusions[number].cases.iter().rev().skip(1).map(|case| case.0));
                }
            }
        }
        for depth in depths {
            let (case, choice) = self.supposed[depth];
            self.choices[choice].blame += 1;
            exclusion.cases.push((depth, case));
        }
        exclusion
    }

    /// Of the choice with the fewest open cases, for the blame that it has.
    fn next_case(&self) -> Option<(Literal, usize)> {
        let holds = |literal: &Literal| self.wiring.holds(*literal);
        let rated = self.choices.iter().enumerate().filter_map(|(place, choice)| {
            let is_due = choice.premises.iter().all(|it| holds(it) == Some(true)) && choice.cases.iter().all(|it| holds(it) != Some(true));
            let mut open = choice.cases.iter().filter(|case| is_due && holds(case).is_none());
            let first = *open.next()?;
            Some((((1 + open.count()) << 16) / choice.blame, place, first))
        });
        rated.min().map(|(_, place, case)| (case, place))
    }
}
