//! Eliminates one variable of a sequent.
//!
//! The elements under an open bound form an ideal. So if each alternative gets harder as the variable
//! grows, each can have a variable of its own, and be approximated by itself.

use rustc_hash::FxHashMap;

use super::sequent::{RuleSequent, formulas};
use crate::derivation::{Binding, Elimination, Log, Rule};
use crate::engine::clause::{Clause, Half, Solved};
use crate::engine::inverse::MOST_NODES;
use crate::engine::inverse::occurrence::{display, is_displayable, skeleton_depth, solve_for};
use crate::logic::{Base, Formula, Fresh, Inequality, Name, Occurrence, Position, Quantifier, Side, Term};

/// An atom, and an occurrence in it.
type Location<'a> = (&'a Inequality, Occurrence);

/// Where a variable occurs: in the premises, and in the alternatives. Those of one atom are adjacent.
#[derive(Default)]
pub struct Places<'a> {
    premises: Vec<Location<'a>>,
    alternatives: Vec<Location<'a>>,
}

/// How a variable can go.
#[derive(Clone)]
pub struct Removal {
    variable: Name,
    /// Its side in its bounds.
    side: Side,
    value: Term,
    /// Whether the premises say that it equals the value, which is then clopen.
    equation: bool,
}

pub fn places(sequent: &RuleSequent) -> FxHashMap<Name, Places<'_>> {
    let mut places: FxHashMap<Name, Places<'_>> = FxHashMap::default();
    for (index, atom) in sequent.atoms().enumerate() {
        for at in atom.occurrences() {
            let own: &mut Places<'_> = places.entry(at.variable.clone()).or_default();
            if index < sequent.premises.len() { &mut own.premises } else { &mut own.alternatives }
                .push((atom, at));
        }
    }
    places
}

impl Places<'_> {
    /// About how many nodes are copied if the variable has its bounds on `side`.
    pub fn cost(&self, side: Side) -> usize {
        let (mut size, mut copies): (usize, usize) = (0, self.alternatives.len());
        for (atom, at) in &self.premises {
            if at.sign == side { size += atom.size() } else { copies += 1 }
        }
        size.saturating_mul(copies.saturating_sub(1))
    }

    pub fn plan(&self, base: Base, variable: &Name, side: Side) -> Option<Removal> {
        let plan =
            |value: Term, equation: bool| Removal { variable: variable.clone(), side, value, equation };
        let plan: Removal = match self.bounded(base, variable, side) {
            Some(value) => plan(value, false),
            None => plan(self.equal(variable).filter(|_| side == Side::Left)?, true),
        };
        (plan.value.size().saturating_mul(self.premises.len() + self.alternatives.len()) <= MOST_NODES)
            .then_some(plan)
    }

    /// The meet (or join) of the bounds, if it can stand for the variable everywhere else.
    fn bounded(&self, base: Base, variable: &Name, side: Side) -> Option<Term> {
        let (bounds, uses): (Vec<&Location<'_>>, Vec<&Location<'_>>) =
            self.premises.iter().partition(|(_, at)| at.sign == side);
        let shared = |pair: &[Location<'_>]| {
            std::ptr::eq(pair[0].0, pair[1].0) && pair.iter().any(|(_, at)| at.sign == side)
        };
        if self.premises.windows(2).any(shared)
            || self.alternatives.iter().any(|(_, at)| at.sign != side)
            || bounds.iter().any(|(atom, at)| !is_displayable(base, atom, &at.position))
        {
            return None;
        }
        let limit = |(atom, at): &&Location<'_>| {
            display(base, atom, &at.position, &mut Log::silent()).side(side.opposite()).clone()
        };
        let value = Term::combine(side.opposite(), bounds.iter().map(limit));
        let compact = |(atom, _): &&Location<'_>| atom.substitute(variable, &value).is_closed_below_open();
        let dense = |(atom, at): &Location<'_>| {
            let (position, sign) = end_of_skeleton(base, atom, at);
            atom.at(&position).substitute(variable, &value).fits(sign.opposite())
        };
        (value.is_clopen() || (uses.iter().all(compact) && self.alternatives.iter().all(dense)))
            .then_some(value)
    }

    fn equal(&self, variable: &Name) -> Option<Term> {
        let limits = |side: Side| {
            let alone = move |(_, at): &&Location<'_>| at.position.path.is_empty() && at.sign == side;
            self.premises.iter().filter(alone).map(move |(atom, _)| atom.side(side.opposite()))
        };
        limits(Side::Left)
            .filter(|limit| limit.is_clopen() && !limit.mentions(variable))
            .find(|&limit| limits(Side::Right).any(|other| other == limit))
            .cloned()
    }
}

/// The subterm at which the branch of an occurrence leaves the skeleton, and the side on which it counts.
fn end_of_skeleton(base: Base, atom: &Inequality, at: &Occurrence) -> (Position, Side) {
    let depth = skeleton_depth(base, atom, &at.position);
    let sign = atom.branch(&at.position).nth(depth).map_or(at.sign, |(_, sign, _)| sign);
    (Position { side: at.position.side, path: at.position.path[..depth].to_vec() }, sign)
}

impl Removal {
    pub fn carry_out(&self, base: Base, sequent: &mut RuleSequent, fresh: &Fresh<'_>, log: &mut Log) {
        let parts: Vec<Vec<(Position, Side)>> =
            sequent.alternatives.iter().map(|goal| self.parts(base, goal)).collect();
        let is_bare = |(goal, parts): (&Inequality, &Vec<(Position, Side)>)| {
            parts.iter().all(|(position, _)| goal.at(position).as_var().is_some())
        };
        let direct = parts.iter().filter(|parts| !parts.is_empty()).count() <= 1
            && sequent.alternatives.iter().zip(&parts).all(is_bare);
        let names: Vec<(Name, Side)> =
            if direct { Vec::new() } else { name_parts(sequent, &parts, fresh.clone(), log) };
        eliminate(sequent, &self.variable, log, |clause, half, log| self.solve(base, clause, half, log));
        for (name, side) in &names {
            eliminate(sequent, name, log, |clause, half, log| {
                solve_for(base, clause, half, name, *side, log)
            });
        }
    }

    /// The subterms of an alternative that hold the variable and can be named, with their signs.
    fn parts(&self, base: Base, goal: &Inequality) -> Vec<(Position, Side)> {
        let part = |at: Occurrence| match self.value.is_clopen() {
            true => (at.position, at.sign),
            false => end_of_skeleton(base, goal, &at),
        };
        let own = goal.occurrences().into_iter().filter(|at| at.variable == self.variable);
        let mut parts: Vec<(Position, Side)> = own.map(part).collect();
        parts.dedup();
        parts
    }

    fn solve(&self, base: Base, clause: &mut Clause, half: Half, log: &mut Log) {
        let Removal { variable, side, value, equation } = self.clone();
        if !equation {
            return solve_for(base, clause, half, &variable, side, log);
        }
        let halves = Side::BOTH.map(|side| Inequality::oriented(side, Term::var(&variable), value.clone()));
        let index = |bound: &Inequality| clause.atoms(half).iter().position(|atom| atom == bound);
        let bounds: Vec<usize> = halves.iter().filter_map(index).collect();
        clause.eliminate(&Solved { half, variable, side, value, bounds }, log);
    }
}

/// Puts new variables for the `parts` of each alternative, with their bounds among the premises.
fn name_parts(
    sequent: &mut RuleSequent,
    parts: &[Vec<(Position, Side)>],
    mut fresh: Fresh<'_>,
    log: &mut Log,
) -> Vec<(Name, Side)> {
    let (mut names, mut bounds): (Vec<(Name, Side)>, Vec<Inequality>) = Default::default();
    for (index, parts) in parts.iter().enumerate() {
        let goal = sequent.alternatives[index].clone();
        let (mut waiting, mut level): (Vec<&(Position, Side)>, usize) = (parts.iter().collect(), 0);
        while let Some(&&(ref first, side)) = waiting.first() {
            let (value, role) = (goal.at(first).clone(), side.pick('a', 'b'));
            let variable = fresh.variable(role);
            for (position, _) in waiting.extract_if(.., |(at, sign)| *sign == side && *goal.at(at) == value) {
                sequent.alternatives[index] =
                    sequent.alternatives[index].replace_at(position, Term::var(&variable));
            }
            let bound = Inequality::oriented(side, Term::var(&variable), value.clone());
            let step = || {
                let after = Formula::rule(vec![bound.formula()], sequent.alternatives[index].formula())
                    .bind(Quantifier::Forall, std::slice::from_ref(&variable));
                let bindings = vec![Binding { variable: variable.clone(), side, value, bounds: 1, role }];
                (Rule::Elimination(Elimination { bindings, introduces: true }), after)
            };
            log.within(
                || [sequent.path(Half::Conclusions, index), [0, 1].repeat(level)].concat(),
                |log| log.step(step),
            );
            level += 1;
            bounds.push(bound);
            names.push((variable, side));
        }
    }
    sequent.premises.extend(bounds);
    sequent.variables.extend(names.iter().map(|(name, _)| name.clone()));
    log.by_logic(|| sequent.formula());
    names
}

/// Gathers the atoms with `variable`, of which at most one is an alternative, into a clause for `solve`.
fn eliminate(
    sequent: &mut RuleSequent,
    variable: &Name,
    log: &mut Log,
    solve: impl FnOnce(&mut Clause, Half, &mut Log),
) {
    sequent.variables.retain(|other| other != variable);
    let own: Vec<Inequality> = sequent.premises.extract_if(.., |atom| atom.mentions(variable)).collect();
    let (binder, count) = (vec![variable.clone()], sequent.premises.len());
    match sequent.alternatives.iter().position(|goal| goal.mentions(variable)) {
        None => {
            let mut clause = Clause { existentials: binder, conclusions: own, ..Clause::default() };
            log.by_logic(|| {
                let premises = [formulas(&sequent.premises), vec![clause.formula()]].concat();
                sequent.formula_with(premises, formulas(&sequent.alternatives))
            });
            let path = || sequent.path_among(Half::Premises, count, [count + 1, sequent.alternatives.len()]);
            log.within(path, |log| solve(&mut clause, Half::Conclusions, log));
            sequent.premises.extend(clause.conclusions);
        }
        Some(index) => {
            let conclusions = vec![sequent.alternatives[index].clone()];
            let mut clause = Clause { universals: binder, premises: own, conclusions, ..Clause::default() };
            log.by_logic(|| {
                let mut alternatives = formulas(&sequent.alternatives);
                alternatives[index] = clause.formula();
                sequent.formula_with(formulas(&sequent.premises), alternatives)
            });
            log.within(
                || sequent.path(Half::Conclusions, index),
                |log| solve(&mut clause, Half::Premises, log),
            );
            sequent.premises.extend(clause.premises);
            sequent.alternatives[index] = clause.conclusions.remove(0);
        }
    }
    log.by_logic(|| sequent.formula());
}
