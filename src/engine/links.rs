//! Removes links: atoms `x <= t`, with `t` clopen, where monotonicity lets `t` stand for `x`.

use enum_map::EnumMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::clause::{Clause, Half, Solved};
use crate::derivation::Log;
use crate::logic::{Base, Inequality, Name, Side, Term};

/// A term of more nodes than this is never copied.
pub const COPYABLE: usize = 8;

/// How often each variable occurs with each sign.
pub type SignCounts<'a> = FxHashMap<&'a Name, EnumMap<Side, usize>>;

pub fn census(atoms: &[Inequality]) -> SignCounts<'_> {
    let mut counts = SignCounts::default();
    for atom in atoms {
        atom.visit(|term, sign| {
            if let Some(variable) = term.as_var() {
                counts.entry(variable).or_default()[sign] += 1;
            }
        });
    }
    counts
}

pub fn remove_links(base: Base, clause: &mut Clause, log: &mut Log) {
    for half in [Half::Conclusions, Half::Premises] {
        loop {
            let links = independent_links(clause, half);
            if links.is_empty() {
                break;
            }
            substitute_all(clause, half, &links, log);
            clause.clean(base, log);
        }
    }
}

/// Links of which none has another's variable in its value, so that one pass removes them all.
fn independent_links(clause: &Clause, half: Half) -> Vec<Solved> {
    let atoms = clause.atoms(half);
    let mut bounds: FxHashMap<(&Name, Side), Vec<usize>> = FxHashMap::default();
    for (index, atom) in atoms.iter().enumerate().filter(|(_, atom)| atom.is_clopen()) {
        for side in Side::BOTH {
            if let Some(variable) =
                atom.side(side).as_var().filter(|&variable| !atom.side(side.opposite()).mentions(variable))
            {
                bounds.entry((variable, side)).or_default().push(index);
            }
        }
    }
    if bounds.is_empty() {
        return Vec::new();
    }
    let own = census(atoms);
    let goal: SignCounts<'_> =
        if half == Half::Premises { census(&clause.conclusions) } else { SignCounts::default() };
    let link = |variable: &Name, side: Side| {
        let indices = bounds.get(&(variable, side))?;
        let limit = |index: usize| atoms[index].side(side.opposite()).clone();
        let converses: &[usize] = bounds.get(&(variable, side.opposite())).map_or(&[], Vec::as_slice);
        let equation = indices
            .iter()
            .find_map(|&i| Some((i, *converses.iter().find(|&&j| *atoms[j].side(side) == limit(i))?)));
        let solved = |value: Term, bounds: Vec<usize>| Solved {
            half,
            variable: variable.clone(),
            side,
            value,
            bounds,
        };
        let (own, goal) = (own.get(variable)?, goal.get(variable).copied().unwrap_or_default());
        let (solved, uses): (Solved, usize) = match equation {
            Some((i, j)) => {
                (solved(limit(i), vec![i, j]), own.values().chain(goal.values()).sum::<usize>() - 2)
            }
            None if own[side] == indices.len() && goal[side.opposite()] == 0 => {
                let value = Term::combine(side.opposite(), indices.iter().map(|&index| limit(index)));
                (solved(value, indices.clone()), own[side.opposite()] + goal[side])
            }
            None => return None,
        };
        let affordable = if equation.is_some() { COPYABLE * COPYABLE } else { COPYABLE };
        (uses <= 1 || solved.value.size() <= affordable).then_some(solved)
    };
    let (mut links, mut solved, mut needed): (Vec<Solved>, FxHashSet<&Name>, FxHashSet<Name>) =
        Default::default();
    // Later variables first: the engine's own go, and the user's stay.
    for variable in clause.variables(half).iter().rev() {
        let Some(found) = Side::BOTH.into_iter().find_map(|side| link(variable, side)) else { continue };
        let mut mentioned: Vec<Name> = Vec::new();
        found.value.visit(Side::Left, &mut |term, _| mentioned.extend(term.as_var().cloned()));
        if !needed.contains(variable) && !mentioned.iter().any(|other| solved.contains(other)) {
            solved.insert(variable);
            needed.extend(mentioned);
            links.push(found);
        }
    }
    links
}

fn substitute_all(clause: &mut Clause, half: Half, links: &[Solved], log: &mut Log) {
    if log.is_recording() {
        let mut logged = clause.clone();
        for link in links {
            let moved = |&index: &usize| {
                logged.atoms(half).iter().position(|atom| *atom == clause.atoms(half)[index])
            };
            let bounds: Vec<usize> = link.bounds.iter().filter_map(moved).collect();
            logged.eliminate(
                &Solved { bounds, variable: link.variable.clone(), value: link.value.clone(), ..*link },
                log,
            );
        }
    }
    let values: FxHashMap<&Name, &Term> = links.iter().map(|link| (&link.variable, &link.value)).collect();
    let spent: FxHashSet<usize> = links.iter().flat_map(|link| link.bounds.iter().copied()).collect();
    let mut index: usize = 0;
    clause.atoms_mut(half).retain(|_| {
        index += 1;
        !spent.contains(&(index - 1))
    });
    for atom in clause.premises.iter_mut().chain(&mut clause.conclusions) {
        *atom = atom.rewrite(|term, _| values.get(term.as_var()?).map(|&value| value.clone()));
    }
    clause.universals.retain(|variable| !values.contains_key(variable));
    clause.existentials.retain(|variable| !values.contains_key(variable));
    log.regroup(|| clause.formula());
}
