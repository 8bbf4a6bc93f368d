//! The Boolean structure of formulas in a SAT solver, and the leaves on which a solution rests.

use std::hash::Hash;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::budget::Budget;
use super::sat::{Lit, Sat};
use crate::logic::{Formula, Junctor};

/// What a literal of the solver stands for.
enum Stance {
    /// By its place among the leaves.
    Leaf(usize),
    All(Vec<Lit>),
}

pub struct Skeleton<'s, L> {
    pub sat: Sat<'s>,
    pub truth: Lit,
    pub leaves: IndexMap<L, Lit, FxBuildHasher>,
    stances: FxHashMap<Lit, Stance>,
}

impl<'s, L: Hash + Eq + Clone> Skeleton<'s, L> {
    pub fn new(budget: Budget<'s>) -> Self {
        let mut sat = Sat::new(budget);
        Skeleton { truth: sat.truth(), sat, leaves: IndexMap::default(), stances: FxHashMap::default() }
    }

    pub fn leaf(&mut self, leaf: L) -> Lit {
        let place = self.leaves.len();
        *self.leaves.entry(leaf).or_insert_with(|| {
            let literal = self.sat.fresh();
            self.stances.insert(literal, Stance::Leaf(place));
            literal
        })
    }

    fn all(&mut self, parts: Vec<Lit>) -> Lit {
        let whole = self.sat.and(&parts);
        if parts.len() != 1 {
            self.stances.insert(whole, Stance::All(parts));
        }
        whole
    }

    pub fn any(&mut self, parts: impl IntoIterator<Item = Lit>) -> Lit {
        !self.all(parts.into_iter().map(|part| !part).collect())
    }

    /// `read` takes the atoms, and what begins with a quantifier.
    pub fn formula(
        &mut self,
        formula: &Formula,
        read: &mut impl FnMut(&mut Self, &Formula) -> Option<Lit>,
    ) -> Option<Lit> {
        Some(match formula {
            Formula::Truth(true) => self.truth,
            Formula::Truth(false) => !self.truth,
            Formula::Atom(_) | Formula::Bind(..) => read(self, formula)?,
            Formula::Not(inner) => !self.formula(inner, read)?,
            Formula::Binary(junctor, a, b) => {
                let (a, b) = (self.formula(a, read)?, self.formula(b, read)?);
                match junctor {
                    Junctor::And => self.all(vec![a, b]),
                    Junctor::Or => self.any([a, b]),
                    Junctor::Implies => self.any([!a, b]),
                    Junctor::Iff => {
                        let cases = [self.all(vec![a, b]), self.all(vec![!a, !b])];
                        self.any(cases)
                    }
                }
            }
        })
    }

    /// The part of the last solution that makes these literals true.
    pub fn needed_for(&self, mut pending: Vec<Lit>) -> Vec<(bool, L)> {
        let (mut needed, mut seen) = (Vec::new(), FxHashSet::default());
        pending.reverse();
        while let Some(literal) = pending.pop() {
            match (self.stances.get(&literal), self.stances.get(&!literal)) {
                _ if !seen.insert(literal) => {}
                (Some(&Stance::Leaf(place)), _) => needed.push((true, self.leaves.keys()[place].clone())),
                (_, Some(&Stance::Leaf(place))) => needed.push((false, self.leaves.keys()[place].clone())),
                (Some(Stance::All(parts)), _) => pending.extend(parts.iter().rev()),
                (_, Some(Stance::All(parts))) => {
                    let reasons = parts.iter().map(|&part| !part).filter(|&reason| self.sat.is_true(reason));
                    pending.extend(reasons.min_by_key(|reason| !seen.contains(reason)));
                }
                (None, None) => {}
            }
        }
        needed
    }
}
