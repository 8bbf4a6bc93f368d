//! Splits atoms at the joins and meets that their operators distribute over.

use super::MOST_NODES;
use super::refusal::PAST_BOUND;
use crate::derivation::{Log, Rule};
use crate::diagnostic::Diagnostic;
use crate::engine::clause::{Clause, Half};
use crate::logic::{Base, Formula, Inequality, Position, Side, Term};

/// Splitting may multiply an atom; one that would give more parts than this, and than it has nodes, stays whole.
const MOST_PARTS: usize = 64;

pub fn split(base: Base, clause: &mut Clause, half: Half, log: &mut Log) {
    let mut room: usize = MOST_NODES;
    clause.replace_atoms(log, |at, atom, log| {
        if at == half { parts(base, atom, &mut room, log) } else { vec![atom.clone()] }
    });
    clause.clean(base, log);
}

/// The parts of the atom at the log's position, if they have `room`, which counts nodes.
pub fn parts(base: Base, atom: &Inequality, room: &mut usize, log: &mut Log) -> Vec<Inequality> {
    let count: usize = count_all_parts(base, atom);
    if count > MOST_PARTS.max(atom.size()) || count * atom.size() > *room {
        return vec![atom.clone()];
    }
    *room -= count * atom.size();
    let mut parts: Vec<Inequality> = Vec::new();
    split_atom(base, atom.clone(), &mut parts, log);
    parts
}

/// Adds to a refusal that the bound on splitting was reached, if one of `atoms` is left whole by it.
pub fn note_bound(base: Base, atoms: &[Inequality], refusal: Diagnostic) -> Diagnostic {
    if !atoms.iter().any(|atom| count_all_parts(base, atom) > MOST_PARTS.max(atom.size())) {
        return refusal;
    }
    let message =
        format!("{}; an atom was not split, as it {PAST_BOUND} {MOST_PARTS} parts", refusal.message);
    Diagnostic { message, ..refusal }
}

fn count_all_parts(base: Base, atom: &Inequality) -> usize {
    Side::BOTH.map(|side| count_parts(base, atom.side(side), side)).into_iter().fold(1, usize::saturating_mul)
}

fn count_parts(base: Base, term: &Term, side: Side) -> usize {
    let counts =
        term.args().iter().enumerate().map(|(place, arg)| count_parts(base, arg, term.side_of(place, side)));
    match term.connective() {
        Some(connective) if connective == side.splitter() => counts.fold(0, usize::saturating_add),
        Some(connective) if base.is_residuated(connective, side) => counts.fold(1, usize::saturating_mul),
        _ => 1,
    }
}

fn split_atom(base: Base, atom: Inequality, parts: &mut Vec<Inequality>, log: &mut Log) {
    let ends_skeleton = |term: &Term, side: Side| {
        !term.connective().is_some_and(|connective| base.is_residuated(connective, side))
    };
    let splitter =
        |(position, side): &(Position, Side)| atom.at(position).connective() == Some(side.splitter());
    let Some((position, _)) = atom.find(ends_skeleton).into_iter().find(splitter) else {
        return parts.push(atom);
    };
    let halves = [0, 1].map(|place| atom.replace_at(&position, atom.at(&position).args()[place].clone()));
    log.step(|| (Rule::Splitting(position), Formula::all(halves.iter().map(Inequality::formula))));
    for (index, half) in halves.into_iter().enumerate() {
        log.within(|| vec![index as u8], |log| split_atom(base, half, parts, log));
    }
}
