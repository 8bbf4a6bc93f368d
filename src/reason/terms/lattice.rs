//! The order of any lattice: its rules, applied to the terms in sight until they give nothing new. That is complete
//! (Cosmadakis, "The Word and Generator Problems for Lattices", 1988).

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use super::order::{Advance, Ordered, PlacePair, Sets, Sight};
use crate::derivation::proof::{AlgebraFact, le};
use crate::logic::Side;
use crate::reason::budget::{Budget, Stopped, Timed};

type LatticeRule = (AlgebraFact, SmallVec<[PlacePair; 2]>);

struct LatticeClosure {
    /// For each term, those below it (left) and those above.
    cones: [Vec<FixedBitSet>; 2],
    /// `None` for what is given, or plain.
    reasons: FxHashMap<PlacePair, Option<LatticeRule>>,
    pending: std::collections::VecDeque<PlacePair>,
}

impl LatticeClosure {
    fn add(&mut self, (low, high): PlacePair, reason: impl FnOnce() -> Option<LatticeRule>) {
        if !self.cones[0][high].put(low) {
            self.cones[1][low].insert(high);
            self.reasons.insert((low, high), reason());
            self.pending.push_back((low, high));
        }
    }
}

pub fn ordered(sight: &Sight, [denied, given]: &[Vec<PlacePair>; 2], budget: Budget<'_>) -> Timed<Ordered> {
    let (count, term) = (sight.len(), |place: usize| sight.keys()[place].clone());
    let none = vec![FixedBitSet::with_capacity(count); count];
    let mut closure = LatticeClosure {
        cones: [none.clone(), none],
        reasons: FxHashMap::default(),
        pending: Default::default(),
    };
    // For each term: the joins (left) and meets that have it as a part, with both their parts.
    let mut wholes = vec![Vec::new(); count];
    let oriented = |side: Side, a: usize, b: usize| side.pick((a, b), (b, a));
    for (place, own) in sight.keys().enumerate() {
        for side in Side::BOTH.into_iter().filter(|&side| own.is_trivial(side)) {
            (0..count).for_each(|other| closure.add(oriented(side, place, other), || None));
        }
    }
    for (place, own) in sight.keys().enumerate() {
        closure.add((place, place), || Some((AlgebraFact::Reflexivity, smallvec![])));
        let Some(side) = Side::BOTH.into_iter().find(|side| own.connective() == Some(side.splitter())) else {
            continue;
        };
        let parts = [0, 1].map(|arg| sight.get_index_of(&own.args()[arg]).unwrap_or(place));
        for (arg, part) in (0..).zip(parts) {
            closure.add(oriented(side, part, place), || Some((AlgebraFact::Part(side, arg), smallvec![])));
            wholes[part].push((side, place, parts));
        }
    }
    given.iter().for_each(|&pair| closure.add(pair, || None));
    while let Some(pair @ (low, high)) = closure.pending.pop_front() {
        (!budget.poll()).then_some(()).ok_or(Stopped)?;
        for (side, part, other) in [(Side::Left, low, high), (Side::Right, high, low)] {
            let cone = side.pick(1, 0);
            for &(_, whole, parts) in wholes[part].iter().filter(|whole| whole.0 == side) {
                if parts.iter().all(|&part| closure.cones[cone][part][other]) {
                    let premises = || parts.iter().map(|&part| oriented(side, part, other)).collect();
                    closure.add(oriented(side, whole, other), || Some((AlgebraFact::Both(side), premises())));
                }
            }
            for next in Vec::from_iter(closure.cones[cone][other].difference(&closure.cones[cone][part])) {
                let premises = side.pick(smallvec![pair, (high, next)], smallvec![(next, low), pair]);
                closure.add(oriented(side, part, next), || Some((AlgebraFact::Transitivity, premises)));
            }
        }
    }
    let mut pending: Vec<PlacePair> =
        denied.iter().copied().filter(|pair| closure.reasons.contains_key(pair)).collect();
    let (mut advances, mut seen) = (Vec::new(), FxHashSet::default());
    while let Some(pair) = pending.pop() {
        if let Some((fact, premises)) = closure.reasons[&pair].as_ref().filter(|_| seen.insert(pair)) {
            let said = |&(low, high): &PlacePair| le(&term(low), &term(high));
            advances.push(Advance::of_algebra(*fact, premises.iter().map(said).collect(), said(&pair)));
            pending.extend(premises);
        }
    }
    if !advances.is_empty() {
        return Ok(Err(advances));
    }
    let [values, _] = closure.cones;
    let joins = wholes.iter().flatten().filter(|whole| whole.0 == Side::Left);
    Ok(Ok(Sets {
        closures: joins.map(|&(_, whole, [a, b])| (a, b, values[whole].clone())).collect(),
        values,
    }))
}
