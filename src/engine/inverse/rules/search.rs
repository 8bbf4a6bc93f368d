//! Looks for the order of eliminations that leaves a sequent the fewest variables.

use rustc_hash::FxHashSet;

use super::sequent::{RuleSequent, together};
use super::variable::{Removal, places};
use crate::derivation::{Log, conjunct_path};
use crate::engine::clause::Half;
use crate::engine::inverse::finish::looks;
use crate::engine::inverse::{Inverse, MOST_NODES, split};
use crate::logic::{Inequality, Name, Side};

/// The cheapest order is followed to its end. Others are tried until the sequents seen have this many nodes,
/// which the clauses of one formula share.
const MOST_COMPARED_NODES: usize = 4_000;
/// Alternatives are split only if that gives at most this many sequents.
const MOST_PARTS: usize = 64;

#[derive(Clone)]
enum RuleMove {
    Eliminate(Removal),
    SplitPremises,
}

struct RuleSearch<'a> {
    inverse: &'a Inverse<'a>,
    taken: Vec<RuleMove>,
    /// The best so far, and the way to it. `None` is a sequent that plainly holds.
    best: (Option<RuleSequent>, Vec<RuleMove>),
    seen: FxHashSet<RuleSequent>,
    /// The nodes that may still be compared.
    room: usize,
}

impl Inverse<'_> {
    /// Sequents that together say the same, with as few variables as the method can leave.
    /// It is one `among` so many clauses.
    pub(super) fn reduce(&self, sequent: RuleSequent, among: usize, log: &mut Log) -> Vec<RuleSequent> {
        let Some(left) = self.in_best_order(sequent, among, log) else { return Vec::new() };
        let fewer =
            |parts: &Vec<RuleSequent>| parts.iter().all(|part| part.variables.len() < left.variables.len());
        if left.variables.is_empty() {
            return vec![left];
        }
        log.attempt(|log| self.in_parts(&left, among, log).filter(fewer).ok_or(()))
            .unwrap_or_else(|()| vec![left])
    }

    fn in_best_order(&self, sequent: RuleSequent, among: usize, log: &mut Log) -> Option<RuleSequent> {
        let sequent = sequent.cleaned(self.signature.base, log)?;
        let (best, room) = ((Some(sequent.clone()), Vec::new()), MOST_COMPARED_NODES / among);
        let mut search =
            RuleSearch { inverse: self, taken: Vec::new(), best, seen: FxHashSet::default(), room };
        search.visit(&sequent);
        let (best, moves) = search.best;
        if log.is_recording() {
            moves.iter().try_fold(sequent, |sequent, next| self.take(next, sequent, log));
        }
        best
    }

    /// Each move that changes the sequent, the cheapest first, with its result.
    fn moves<'s>(
        &'s self,
        sequent: &'s RuleSequent,
    ) -> impl Iterator<Item = (RuleMove, Option<RuleSequent>)> + 's {
        let places = places(sequent);
        // Later variables first, so that among equals those that the user named first stay.
        let mut choices: Vec<(&Name, Side)> = sequent
            .variables
            .iter()
            .rev()
            .flat_map(|variable| Side::BOTH.map(|side| (variable, side)))
            .collect();
        choices.sort_by_cached_key(|(variable, side)| places[*variable].cost(*side));
        let plan =
            move |(variable, side): (&Name, Side)| places[variable].plan(self.signature.base, variable, side);
        let split = (!sequent.variables.is_empty()).then_some(RuleMove::SplitPremises);
        choices.into_iter().filter_map(plan).map(RuleMove::Eliminate).chain(split).filter_map(move |next| {
            let after = self.take(&next, sequent.clone(), &mut Log::silent());
            after
                .as_ref()
                .is_none_or(|after| after != sequent && after.size() <= MOST_NODES)
                .then_some((next, after))
        })
    }

    fn take(&self, next: &RuleMove, mut sequent: RuleSequent, log: &mut Log) -> Option<RuleSequent> {
        match next {
            RuleMove::Eliminate(plan) => plan.carry_out(self.signature.base, &mut sequent, &self.fresh, log),
            RuleMove::SplitPremises => {
                sequent.premises = self.split_each(&sequent, Half::Premises, log).concat();
                log.by_logic(|| sequent.formula());
            }
        }
        sequent.cleaned(self.signature.base, log)
    }

    fn split_each(&self, sequent: &RuleSequent, half: Half, log: &mut Log) -> Vec<Vec<Inequality>> {
        let mut room = MOST_NODES;
        sequent.at_each(half, log, |atom, log| split::parts(self.signature.base, atom, &mut room, log))
    }

    /// Splitting an alternative lets each part have its own eliminations, and copies the rest.
    fn in_parts(&self, whole: &RuleSequent, among: usize, log: &mut Log) -> Option<Vec<RuleSequent>> {
        let choices = self.split_each(whole, Half::Conclusions, log);
        let parts = one_of_each(whole, &choices, MOST_PARTS.min(MOST_NODES / (among * whole.size())))?;
        let count = Some(parts.len()).filter(|&count| count > 1)?;
        log.by_logic(|| together(&parts, whole.denied));
        let reduced = |(index, part)| {
            log.within(|| conjunct_path(0, index, count), |log| self.in_best_order(part, among * count, log))
        };
        let parts: Vec<RuleSequent> = parts.into_iter().enumerate().filter_map(reduced).collect();
        log.by_logic(|| together(&parts, whole.denied));
        Some(parts)
    }
}

/// Copies of `sequent`, one for each way to take an alternative from each of `choices`; `None` past `most`.
pub fn one_of_each(
    sequent: &RuleSequent,
    choices: &[Vec<Inequality>],
    most: usize,
) -> Option<Vec<RuleSequent>> {
    if choices.iter().map(Vec::len).fold(1, usize::saturating_mul) > most {
        return None;
    }
    let mut copies: Vec<RuleSequent> = vec![RuleSequent { alternatives: Vec::new(), ..sequent.clone() }];
    for atoms in choices {
        let with = |copy: &RuleSequent, atom: &Inequality| RuleSequent {
            alternatives: copy.alternatives.iter().chain([atom]).cloned().collect(),
            ..copy.clone()
        };
        copies = copies.iter().flat_map(|copy| atoms.iter().map(move |atom| with(copy, atom))).collect();
    }
    Some(copies)
}

/// Lower is better: the variables, the size, and the black operators.
fn rank(sequent: &Option<RuleSequent>) -> [usize; 3] {
    sequent.as_ref().map_or([0; 3], |sequent| {
        [sequent.variables.len(), sequent.size(), sequent.atoms().map(|atom| looks(atom)[2]).sum()]
    })
}

impl RuleSearch<'_> {
    fn visit(&mut self, sequent: &RuleSequent) {
        self.room = self.room.saturating_sub(sequent.size());
        if self.room == 0 {
            return self.follow_cheapest(sequent.clone());
        }
        for (next, after) in self.inverse.moves(sequent) {
            self.push(next, &after);
            if let Some(after) = after.filter(|after| self.seen.insert(after.clone())) {
                self.visit(&after);
            }
            if self.room == 0 {
                return;
            }
            self.taken.pop();
        }
    }

    fn follow_cheapest(&mut self, mut sequent: RuleSequent) {
        loop {
            let Some((next, after)) = self.inverse.moves(&sequent).next() else { return };
            self.push(next, &after);
            let Some(after) = after else { return };
            sequent = after;
        }
    }

    fn push(&mut self, next: RuleMove, after: &Option<RuleSequent>) {
        self.taken.push(next);
        if rank(after) < rank(&self.best.0) {
            self.best = (after.clone(), self.taken.clone());
        }
    }
}
