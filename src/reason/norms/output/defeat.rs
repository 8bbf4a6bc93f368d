//! Norms that plainly lose: each clashes with some that are all strictly better.
//!
//! If those are in every maximal family of the other norms, then the preferred families are just those of the other
//! norms: a family with a loser is beaten by one that has its betters instead. So a thousand exceptions are a
//! thousand small questions, although the ranking links them all.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::permission::Permissions;
use super::surroundings::Surroundings;
use crate::logic::Name;
use crate::reason::budget::Timed;
use crate::reason::norms::pair::Pair;
use crate::reason::norms::proposition::{Classes, atoms};
use crate::theory::Priority;

/// Past this many comparisons, the rest is left to the search for families.
const MOST_COMPARED: usize = 4_000_000;

/// For each loser, a minimal set of its betters that it clashes with.
pub type Defeats = BTreeMap<usize, Vec<usize>>;

/// `names` has the name of each norm and permit.
pub fn defeats(
    code: &Permissions<'_>,
    surroundings: &mut Surroundings,
    priority: &Priority,
    names: &[&Name],
) -> Timed<Defeats> {
    let (pairs, mut defeats) = (&code.operation.norms, Defeats::new());
    // Members that the ranking cannot tell apart are of one rank, for which the first stands.
    let mut ranks: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for (member, &name) in names.iter().enumerate() {
        priority.rank(name).into_iter().for_each(|rank| ranks.entry(rank).or_default().push(member));
    }
    let ranks: Vec<Vec<usize>> = ranks.into_values().collect();
    let firsts: Vec<&Name> = ranks.iter().map(|rank| names[rank[0]]).collect();
    let Some(rivals) = priority.among(&firsts, MOST_COMPARED).filter(|_| !ranks.is_empty()) else {
        return Ok(defeats);
    };
    let is_above =
        |a: usize, b: usize| rivals[b].binary_search(&a).is_ok() && rivals[a].binary_search(&b).is_err();
    // Atoms that the facts link count as one.
    let mut linked = Classes::default();
    code.operation.facts.iter().for_each(|fact| _ = linked.add([fact]));
    let mut subject = |atom: &Name| linked.class_of(atom).ok_or_else(|| atom.clone());
    let mut by_head: FxHashMap<Result<usize, Name>, BTreeMap<usize, Vec<usize>>> = FxHashMap::default();
    let (mut best_first, mut compared): (Vec<usize>, usize) = ((0..ranks.len()).collect(), 0);
    best_first.sort_by_key(|&rank| rivals[rank].len());
    for (rank, member) in
        best_first.into_iter().flat_map(|rank| ranks[rank].iter().map(move |&member| (rank, member)))
    {
        let (mut near, mut subjects, mut next) = (IndexSet::from([member]), IndexSet::new(), 0);
        while let Some(Pair { body, head }) = near.get_index(next).map(|&found| &pairs[found]) {
            let own = [body, head].into_iter().flat_map(atoms).map(&mut subject);
            for (&other, members) in
                own.filter(|it| subjects.insert(it.clone())).filter_map(|it| by_head.get(&it)).flatten()
            {
                let betters = if is_above(other, rank) { &members[..] } else { &[] };
                compared += 1 + betters.len();
                near.extend(betters);
            }
            next += 1;
        }
        if compared > MOST_COMPARED {
            break;
        }
        let mut near: Vec<usize> = near.into_iter().collect();
        near.sort_unstable();
        if near.len() > 1 {
            let (mut part, violation) = surroundings.of(code, &near);
            if let Some(by) = opponents(&mut part, near.partition_point(|&other| other < member), &violation)?
            {
                defeats.insert(member, by.into_iter().map(|place| near[place]).collect());
                continue;
            }
        }
        for atom in atoms(&pairs[member].head) {
            by_head.entry(subject(atom)).or_default().entry(rank).or_default().push(member);
        }
    }
    Ok(defeats)
}

/// A minimal set of the code's other members with which this one gives the violation, if the code gives it through
/// this one.
pub fn opponents(code: &mut Permissions<'_>, member: usize, violation: &Pair) -> Timed<Option<Vec<usize>>> {
    let Some(mut others) = code.statically(violation)?.filter(|clash| clash.contains(&member)) else {
        return Ok(None);
    };
    others.retain(|&other| other != member);
    code.operation.minimal(&others, &[member], violation).map(Some)
}
