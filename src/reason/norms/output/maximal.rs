//! The search for maximal families: the largest sets of norms whose output is consistent with a constraint.
//!
//! A SAT solver proposes sets, and the output operation says whether they are consistent. Each clash that it
//! finds, and each family, rules out many more.
//!
//! Where permits take part, a set is consistent if its norms are so alone and with each one of its permits.
//!
//! Preferences are lifted as Brass does: a family is at least as good as another if, for each norm that only the
//! other has, it alone has a norm that is at least as good. The preferred families are those that none beats.

use indexmap::IndexMap;

use super::permission::Permissions;
use crate::reason::budget::{Stopped, Timed};
use crate::reason::norms::pair::{Counter, Pair};
use crate::reason::sat::{Lit, Sat};

/// A search ends when the sets that it has examined have this many norms together. A small set counts as
/// `LEAST_WORK`.
const MOST_WORK: usize = 2_000_000;
const LEAST_WORK: usize = 40;

/// For each norm, whether it is a member.
type Membership = Vec<bool>;

/// What a family is sought for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    /// A pair follows from its norms.
    Giving,
    Lacking,
    /// The pair does not follow even with one of its permits.
    Unpermitting,
}

impl Wanted {
    /// The members that count for it.
    pub fn among<'m>(self, code: &Permissions<'_>, members: &'m [usize]) -> &'m [usize] {
        if self == Wanted::Unpermitting { members } else { code.split(members).0 }
    }
}

pub struct FamilySearch<'s> {
    code: Permissions<'s>,
    /// The pair that follows from a set that is inconsistent.
    violation: Pair,
    /// For each norm, the others that are at least as good. All are empty if there is no preference.
    rivals: Vec<Vec<usize>>,
    best_first: Vec<usize>,
    sets: Sat<'s>,
    members: Vec<Lit>,
    /// Switches on the clauses that keep a proposal from what is dealt with.
    is_new: Lit,
    /// For each norm, the known clashes that it is in.
    clashes: Vec<Vec<Vec<usize>>>,
    /// The maximal families so far, each with whether it is preferred.
    seen: IndexMap<Membership, bool>,
    work: usize,
}

fn listed(set: &[bool]) -> Vec<usize> {
    (0..set.len()).filter(|&norm| set[norm]).collect()
}

impl<'s> FamilySearch<'s> {
    /// The empty set must be consistent.
    pub fn new(code: Permissions<'s>, violation: Pair, rivals: Vec<Vec<usize>>) -> FamilySearch<'s> {
        let operation = &code.operation;
        let (mut sets, count) = (Sat::new(operation.search.budget), operation.norms.len());
        let mut best_first = operation.everything();
        best_first.sort_by_key(|&norm| rivals[norm].len());
        FamilySearch {
            members: (0..count).map(|_| sets.eager()).collect(),
            is_new: sets.fresh(),
            clashes: vec![Vec::new(); count],
            seen: IndexMap::new(),
            work: MOST_WORK,
            code,
            violation,
            rivals,
            best_first,
            sets,
        }
    }

    /// The preferred families that have been found.
    pub fn found(&self) -> impl Iterator<Item = Vec<usize>> {
        self.seen.iter().filter(|(_, is_preferred)| **is_preferred).map(|(family, _)| listed(family))
    }

    /// The clashes that have been met. Once all is listed, a set that has none of them is part of a family.
    pub fn clashes(&self) -> Vec<Vec<usize>> {
        let own = |(norm, clashes): (usize, &Vec<Vec<usize>>)| {
            clashes.iter().filter(|clash| clash[0] == norm).cloned().collect::<Vec<_>>()
        };
        self.clashes.iter().enumerate().flat_map(own).collect()
    }

    /// Finds them all, unless there are more than `most`.
    pub fn list(&mut self, most: usize) -> Timed<()> {
        let mut next = Some(vec![false; self.members.len()]);
        while let Some(set) = next {
            self.improve(set)?;
            if self.seen.values().filter(|&&is_preferred| is_preferred).count() > most {
                return Err(Stopped);
            }
            next = self.propose(self.is_new)?;
        }
        Ok(())
    }

    /// A preferred family that is as `wanted` for the pair.
    pub fn find(mut self, asked: &Pair, wanted: Wanted) -> Timed<Option<Vec<usize>>> {
        let mut next = Some(vec![false; self.members.len()]);
        let mut is_first = true;
        while let Some(set) = next {
            if (self.serves(&set, asked, wanted)? || std::mem::take(&mut is_first))
                && let Some(family) = self.improve(set)?
                && self.serves(&family, asked, wanted)?
            {
                return Ok(Some(listed(&family)));
            }
            next = self.propose(self.is_new)?;
        }
        Ok(None)
    }

    fn charge(&mut self, norms: usize) -> Timed<()> {
        self.work = self.work.checked_sub(norms.max(LEAST_WORK)).ok_or(Stopped)?;
        Ok(())
    }

    /// Whether the set is as `wanted`. If not, no set is proposed again that would fail for the same reason.
    fn serves(&mut self, set: &[bool], asked: &Pair, wanted: Wanted) -> Timed<bool> {
        self.charge(set.len())?;
        let changes: Vec<Lit> = match self.code.ask(wanted.among(&self.code, &listed(set)), asked)? {
            outcome if outcome.is_ok() == (wanted == Wanted::Giving) => return Ok(true),
            Ok(sufficient) => sufficient.into_iter().map(|norm| !self.members[norm]).collect(),
            Err(counters) => (0..self.code.count)
                .filter(|&norm| !self.admits(&counters, norm))
                .map(|norm| self.members[norm])
                .collect(),
        };
        self.sets.add(changes.into_iter().chain([!self.is_new]));
        Ok(false)
    }

    /// Whether the worlds still serve with this norm or permit added.
    fn admits(&self, counters: &[Counter], member: usize) -> bool {
        let operation = &self.code.operation;
        let holds = |counter: &Counter| counter.holds(operation.logic, &operation.norms[member]);
        if member < self.code.count { counters.iter().all(holds) } else { counters.iter().any(holds) }
    }

    /// The worlds that show the set to be consistent. If it is not, a clash is learnt.
    fn examine(&mut self, set: &[bool]) -> Timed<Option<Vec<Counter>>> {
        self.charge(set.len())?;
        let sufficient = match self.code.ask(&listed(set), &self.violation)? {
            Ok(sufficient) => sufficient,
            Err(counters) => return Ok(Some(counters)),
        };
        self.charge(sufficient.len() * sufficient.len().max(LEAST_WORK))?;
        let clash = self.code.operation.minimal(&sufficient, &[], &self.violation)?;
        self.sets.add(clash.iter().map(|&norm| !self.members[norm]));
        clash.iter().for_each(|&norm| self.clashes[norm].push(clash.clone()));
        Ok(None)
    }

    /// A consistent set that meets the condition.
    fn propose(&mut self, condition: Lit) -> Timed<Option<Membership>> {
        while self.sets.solve(&[condition])? {
            let set: Membership = self.members.iter().map(|&member| self.sets.is_true(member)).collect();
            if self.examine(&set)?.is_some() {
                return Ok(Some(set));
            }
        }
        Ok(None)
    }

    /// Adds to a consistent set whatever norms it can take, the best first.
    fn grow(&mut self, mut set: Membership) -> Timed<Membership> {
        let mut witness: Option<Vec<Counter>> = None;
        for norm in self.best_first.clone() {
            if std::mem::replace(&mut set[norm], true)
                || witness.as_ref().is_some_and(|known| self.admits(known, norm))
            {
                continue;
            }
            let is_known = self.clashes[norm].iter().any(|clash| clash.iter().all(|&other| set[other]));
            match if is_known { None } else { self.examine(&set)? } {
                Some(counters) => witness = Some(counters),
                None => set[norm] = false,
            }
        }
        Ok(set)
    }

    /// Goes from a consistent set to ever better families. Gives the last if it is preferred and new.
    fn improve(&mut self, mut set: Membership) -> Timed<Option<Membership>> {
        loop {
            let family = self.grow(set)?;
            if self.seen.contains_key(&family) {
                return Ok(None);
            }
            let outside = (0..family.len()).filter(|&norm| !family[norm]);
            self.sets.add(outside.map(|norm| self.members[norm]).chain([!self.is_new]));
            let better: Option<Membership> = match self.rivals.iter().all(Vec::is_empty) {
                true => None,
                false => self.beat(&family)?,
            };
            self.seen.insert(family.clone(), better.is_none());
            let Some(better) = better else { return Ok(Some(family)) };
            // What is plainly worse than a gain may as well be chosen again, the best first.
            let is_gain = |&norm: &usize| better[norm] && !family[norm];
            let is_outdone = |norm: usize| {
                self.rivals[norm]
                    .iter()
                    .any(|rival| is_gain(rival) && self.rivals[*rival].len() < self.rivals[norm].len())
            };
            set = (0..family.len()).map(|norm| better[norm] && !is_outdone(norm)).collect();
        }
    }

    /// A consistent set that beats the family. Those that it beats are not proposed again.
    fn beat(&mut self, family: &[bool]) -> Timed<Option<Membership>> {
        self.charge(self.rivals.iter().map(Vec::len).sum::<usize>() / 4)?;
        let differs = |norm: usize| if family[norm] { !self.members[norm] } else { self.members[norm] };
        // For the norms outside the family and inside it: a difference there that none on the other side makes up for.
        let mut unmatched: [Vec<Lit>; 2] = Default::default();
        for norm in 0..family.len() {
            let others = self.rivals[norm].iter().filter(|&&rival| family[rival] != family[norm]);
            let conditions: Vec<Lit> = others.map(|&rival| !differs(rival)).chain([differs(norm)]).collect();
            unmatched[usize::from(family[norm])].push(self.sets.and(&conditions));
        }
        let [gains, loses] = unmatched.map(|literals| self.sets.or(&literals));
        self.sets.add([gains, !loses, !self.is_new]);
        let beats = self.sets.and(&[gains, !loses]);
        self.propose(beats)
    }
}
