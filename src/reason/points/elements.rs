//! Instances of the sentences that speak of all elements and have no condition on the space.
//!
//! Each is instantiated at the cheapest terms at which the branch's frame falsifies it.

use std::cell::Cell;

use rustc_hash::FxHashSet;

use super::branch::{Branch, Made};
use super::ground::{FactId, Ground, GroundFact, View};
use super::language::{Language, Symbol, Value, Values};
use super::truth::{Assignment, Evaluator};
use crate::logic::Connective;
use crate::model::frame::Set;
use crate::reason::budget::spend;

/// A witness costs this much for each generation, where a connective costs 1: new witnesses must not crowd
/// out the combinations of old ones.
const GENERATION_COST: usize = 3;
const MOST_TERMS: usize = 400;
const MOST_COST: usize = 40;
const INSTANCES_IN_A_ROUND: usize = 4;

/// Terms in order of cost, of which no two compound ones have the same value.
#[derive(Default)]
struct Candidates {
    terms: Vec<Value>,
    sets: Vec<Set>,
    /// Where the terms of each cost start, and where the last end.
    starts: Vec<usize>,
    seen: FxHashSet<Set>,
}

impl Candidates {
    fn new(
        language: &mut Language<'_>,
        ground: &Ground,
        branch: &Branch<'_>,
        constants: &[u32],
        fuel: &Cell<usize>,
    ) -> Candidates {
        let mut leaves: Vec<(usize, Symbol, Set)> =
            vec![(1, Symbol::Bot, 0), (1, Symbol::Top, branch.frame.everything())];
        leaves
            .extend(constants.iter().map(|&k| (1, Symbol::Constant(k), branch.frame.constants[k as usize])));
        for &id in &branch.facts {
            if let GroundFact::Element(term) = ground.facts[id as usize]
                && let symbol @ Symbol::Witness(index) = language.tree(term).symbol
            {
                let generation = ground.witnesses[index as usize].generation;
                leaves.push((
                    1 + GENERATION_COST * (generation - 1),
                    symbol,
                    branch.witnesses[index as usize],
                ));
            }
        }
        let mut connectives = language.signature.base.connectives();
        connectives.extend(
            branch.frame.arrows.keys().filter(|f| matches!(f, Connective::Declared(_)) && f.arity() <= 2),
        );
        let mut pool = Candidates { starts: vec![0, 0], ..Candidates::default() };
        for cost in 1..=MOST_COST {
            for &(_, symbol, set) in leaves.iter().filter(|leaf| leaf.0 == cost) {
                pool.seen.insert(set);
                pool.terms.push(language.term(symbol, &[], false));
                pool.sets.push(set);
            }
            for &connective in &connectives {
                let level = |cost: usize| pool.starts[cost]..pool.starts[cost + 1];
                let arguments: Vec<[usize; 2]> = match connective.arity() {
                    _ if pool.terms.len() > MOST_TERMS => break,
                    1 => level(cost - 1).map(|a| [a, a]).collect(),
                    _ => (1..cost.saturating_sub(1))
                        .flat_map(|left| {
                            level(left).flat_map(move |a| level(cost - 1 - left).map(move |b| [a, b]))
                        })
                        .take(MOST_TERMS * MOST_TERMS)
                        .collect(),
                };
                spend(fuel, arguments.len() / 4);
                for pair in arguments {
                    let set =
                        branch.frame.apply(connective, &pair.map(|a| pool.sets[a])[..connective.arity()]);
                    if pool.terms.len() <= MOST_TERMS && pool.seen.insert(set) {
                        let args = pair.map(|a| pool.terms[a]);
                        pool.terms.push(language.term(
                            Symbol::Apply(connective),
                            &args[..connective.arity()],
                            false,
                        ));
                        pool.sets.push(set);
                    }
                }
            }
            pool.starts.push(pool.terms.len());
        }
        pool
    }
}

/// `constants` are those that the question mentions.
pub fn instantiate<'a>(
    language: &mut Language<'a>,
    ground: &mut Ground,
    branch: &Branch<'a>,
    (facts, constants): (&[(FactId, View)], &[u32]),
    made: &mut Made,
    fuel: &Cell<usize>,
) {
    let pool = Candidates::new(language, ground, branch, constants, fuel);
    let mut ends: Vec<usize> = pool.starts.iter().copied().filter(|&end| end > 0).collect();
    ends.dedup();
    let mut found: Vec<(usize, Values)> = Vec::new();
    // Inner quantifiers see the same terms. A dearer witness is often one by an accident of this frame.
    for end in ends {
        let evaluator = Evaluator {
            language,
            frame: &branch.frame,
            witnesses: &branch.witnesses,
            elements: &pool.sets[..end],
            fuel,
        };
        for (index, (id, view)) in facts.iter().enumerate() {
            let mut assignment: Assignment =
                view.environment.iter().map(|&term| evaluator.value(term, &[])).collect();
            let most = found.len() + INSTANCES_IN_A_ROUND;
            evaluator.examples((!view.signed.0, view.signed.1), &mut assignment, &mut |tuple| {
                let values: Values = tuple.iter().map(|&a| pool.terms[a]).collect();
                if made.insert((*id, values.clone())) {
                    found.push((index, values));
                }
                found.len() < most
            });
        }
        if !found.is_empty() {
            break;
        }
    }
    for (index, values) in found {
        let (mut existence, mut stack): (Vec<FactId>, Vec<Value>) = (Vec::new(), values.to_vec());
        while let Some(term) = stack.pop() {
            existence.extend(ground.find(&GroundFact::Element(term)));
            stack.extend(&language.tree(term).args);
        }
        ground.instantiate(language, facts[index].0, &facts[index].1, values, &existence);
    }
}
