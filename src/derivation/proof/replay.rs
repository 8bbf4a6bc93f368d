//! Tells a SAT solver's refutation of very many formulas: each line is a clause that it learnt, and that is needed.

use super::circuit::{ClauseOrigin, Wiring, negation};
use super::kernel::{Label, Line, Proof};
use super::narration::MOST_LINES;
use crate::logic::{Formula, Signature};

/// Lines with labels after `label`, and the contradiction that they give. Each `learnt` formula must follow by
/// propagation from the `given` ones and the earlier ones. `cite` proves the given formula at a place.
pub fn replayed(
    signature: &Signature,
    (given, learnt): (&[Formula], &[Formula]),
    (label, cite): (Label, &mut dyn FnMut(usize) -> Option<Proof>),
) -> Option<(Vec<Line>, Proof)> {
    let mut wiring = Wiring::new(signature);
    let literals = Vec::from_iter(given.iter().chain(learnt).map(|formula| wiring.add(formula)));
    // For each learnt formula, and last for the contradiction: the places of the formulas that it rests on.
    let mut grounds: Vec<Vec<usize>> = Vec::new();
    let places = |sources: Vec<ClauseOrigin>, own: usize| {
        let mut places =
            Vec::from_iter(sources.into_iter().map(|source| source.0).filter(|&place| place != own));
        places.sort_unstable();
        places.dedup();
        places
    };
    let last = literals.iter().enumerate().find_map(|(place, &literal)| {
        if place >= given.len() {
            let values = wiring.trail.len();
            let sources = wiring.assert(negation(literal), (place, 0)).err();
            wiring.retract(values);
            let Some(sources) = sources else { return Some(None) };
            grounds.push(places(sources, place));
        }
        Some(Some(places(wiring.assert(literal, (place, 0)).err()?, usize::MAX)))
    })??;
    let mut is_needed = vec![false; literals.len()];
    last.iter().for_each(|&place| is_needed[place] = true);
    for (number, places) in grounds.iter().enumerate().rev() {
        if is_needed[given.len() + number] {
            places.iter().for_each(|&place| is_needed[place] = true);
        }
    }
    let (mut lines, mut proved) = (Vec::new(), vec![None; literals.len()]);
    let cited = |places: &[usize], proved: &[Option<Proof>]| {
        places.iter().map(|&place| proved[place].clone()).collect::<Option<Vec<Proof>>>()
    };
    for place in (0..literals.len()).filter(|&place| is_needed[place]) {
        let proof = match place.checked_sub(given.len()) {
            None => cite(place)?,
            Some(number) => Proof::propagated(learnt[number].clone(), cited(&grounds[number], &proved)?),
        };
        proved[place] = Some(match proof.inference() {
            super::KernelInference::Hypothesis(_) => proof,
            _ => {
                let (label, claim) = (label + 1 + lines.len() as Label, proof.conclusion().clone());
                lines.push(Line::Have { label, proof, stated: true });
                Proof::hypothesis(label, claim)
            }
        });
    }
    let end = Proof::propagated(Formula::Truth(false), cited(&last, &proved)?);
    (lines.len() <= MOST_LINES).then_some((lines, end))
}
