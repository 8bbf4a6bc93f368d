//! Eliminates the existential variables, the paper's d, by compactness.
//!
//! If any order works, so does one that takes first a variable whose bounds have no other
//! existential in them. So the choice is greedy, and misses nothing.

use rustc_hash::{FxHashMap, FxHashSet};

use super::occurrence::{Class, drop_one_signed, is_displayable, keeps_sorts, solve_for};
use super::{MOST_NODES, refusal, split};
use crate::derivation::Log;
use crate::diagnostic::Diagnostic;
use crate::engine::clause::{Clause, Half};
use crate::engine::links::remove_links;
use crate::logic::{Base, Name, Occurrence, Side, Signature};

pub fn eliminate(
    signature: &Signature,
    class: Class,
    clause: &mut Clause,
    log: &mut Log,
) -> Result<(), Diagnostic> {
    let base: Base = signature.base;
    while !clause.existentials.is_empty() {
        let before: Clause = clause.clone();
        drop_one_signed(base, clause, Half::Conclusions, log);
        if let Some((variable, side)) = cheapest(base, class, clause) {
            solve_for(base, clause, Half::Conclusions, &variable, side, log);
            clause.drop_repeats(log);
        }
        if *clause == before {
            split::split(base, clause, Half::Conclusions, log);
        }
        if *clause == before {
            remove_links(base, clause, log);
        }
        if *clause == before {
            return Err(split::note_bound(
                base,
                &clause.conclusions,
                refusal::stuck_witness(signature, clause),
            ));
        }
        if clause.size() > MOST_NODES {
            return Err(refusal::too_large());
        }
    }
    clause.clean(base, log);
    Ok(())
}

/// The variable, and its side in its bounds, whose elimination copies least.
fn cheapest(base: Base, class: Class, clause: &Clause) -> Option<(Name, Side)> {
    let existentials: FxHashSet<&Name> = clause.existentials.iter().collect();
    let mut by_variable: FxHashMap<Name, Vec<(usize, Occurrence)>> = FxHashMap::default();
    let mut crowds: Vec<usize> = Vec::new();
    for (index, atom) in clause.conclusions.iter().enumerate() {
        let found =
            atom.find(|term, _| term.as_var().is_some_and(|variable| existentials.contains(variable)));
        crowds.push(found.len());
        for occurrence in found.into_iter().filter_map(|found| atom.occurrence(found)) {
            by_variable.entry(occurrence.variable.clone()).or_default().push((index, occurrence));
        }
    }
    let cost = |variable: &Name, side: Side| {
        let (bounds, uses): (Vec<&(usize, Occurrence)>, Vec<_>) =
            by_variable.get(variable)?.iter().partition(|(_, at)| at.sign == side);
        let atom = |index: &usize| &clause.conclusions[*index];
        let alone =
            |index: &usize| bounds.iter().chain(&uses).filter(|(other, _)| other == index).count() == 1;
        let clopen: bool = bounds.iter().all(|(index, _)| atom(index).is_clopen());
        let possible: bool =
            bounds.iter().all(|(index, at)| alone(index) && is_displayable(base, atom(index), &at.position))
                && (clopen || uses.iter().all(|(index, at)| keeps_sorts(class, atom(index), &at.position)));
        let entangled: bool = bounds.iter().any(|(index, _)| crowds[*index] > 1);
        let copies: usize =
            uses.len().saturating_sub(1) * bounds.iter().map(|(index, _)| atom(index).size()).sum::<usize>();
        let arrows = |(index, at): &&(usize, Occurrence)| {
            atom(index).branch(&at.position).filter(|node| !node.0.is_modal()).count()
        };
        possible.then(|| (entangled, copies, bounds.iter().map(arrows).sum::<usize>()))
    };
    let choices =
        clause.existentials.iter().flat_map(|variable| [(variable, Side::Right), (variable, Side::Left)]);
    let (_, variable, side) = choices
        .filter_map(|(variable, side)| Some((cost(variable, side)?, variable, side)))
        .min_by_key(|choice| choice.0)?;
    Some((variable.clone(), side))
}
