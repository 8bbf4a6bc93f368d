//! Propositions as a SAT problem, in one world or two.

use std::ops::{Deref, DerefMut};

use rustc_hash::FxHashMap;

use super::proposition::{World, as_atom, as_truth, gate, split};
use crate::logic::{Name, Term};
use crate::reason::budget::Budget;
use crate::reason::sat::{Lit, Sat};

#[derive(Default)]
struct Literals {
    atoms: FxHashMap<Name, Lit>,
    gates: FxHashMap<Term, Lit>,
}

/// It is used as its solver, for all that is not about terms.
pub struct Encoding<'s> {
    sat: Sat<'s>,
    truth: Lit,
    worlds: [Literals; 2],
}

impl<'s> Deref for Encoding<'s> {
    type Target = Sat<'s>;

    fn deref(&self) -> &Sat<'s> {
        &self.sat
    }
}

impl<'s> DerefMut for Encoding<'s> {
    fn deref_mut(&mut self) -> &mut Sat<'s> {
        &mut self.sat
    }
}

impl<'s> Encoding<'s> {
    pub fn new(budget: Budget<'s>) -> Encoding<'s> {
        Encoding::on(Sat::new(budget))
    }

    pub fn on(mut sat: Sat<'s>) -> Encoding<'s> {
        Encoding { truth: sat.truth(), sat, worlds: Default::default() }
    }

    pub fn literal(&mut self, term: &Term) -> Lit {
        self.literal_in(0, term)
    }

    pub fn literal_in(&mut self, world: usize, term: &Term) -> Lit {
        let signed = |value: bool, literal: Lit| if value { literal } else { !literal };
        if let Some(atom) = as_atom(term) {
            return *self.worlds[world].atoms.entry(atom.clone()).or_insert_with(|| self.sat.fresh());
        }
        let Some((value, _)) = gate(term) else { return signed(as_truth(term) == Some(true), self.truth) };
        if let [only] = term.args() {
            return !self.literal_in(world, only);
        }
        if let Some(&known) = self.worlds[world].gates.get(term) {
            return known;
        }
        let mut inputs: Vec<Lit> = Vec::new();
        split((value, term), &mut |(wanted, part)| inputs.push(signed(wanted, self.literal_in(world, part))));
        let literal = signed(value, self.and(&inputs));
        self.worlds[world].gates.insert(term.clone(), literal);
        literal
    }

    /// Literals of which one is true exactly if the term has this value. They spare a clause a gate.
    pub fn ways(&mut self, world: usize, value: bool, term: &Term, ways: &mut Vec<Lit>) {
        split((!value, term), &mut |(otherwise, part)| {
            let literal = self.literal_in(world, part);
            ways.push(if otherwise { !literal } else { literal });
        });
    }

    pub fn require(&mut self, term: &Term) {
        self.require_in(0, term);
    }

    pub fn require_in(&mut self, world: usize, term: &Term) {
        split((true, term), &mut |(value, part)| {
            let mut ways: Vec<Lit> = Vec::new();
            self.ways(world, value, part, &mut ways);
            self.add(ways);
        });
    }

    /// The atom's value, if [`Sat::settle`] has found it.
    pub fn settled_value(&self, atom: &Name) -> Option<bool> {
        self.settled(*self.worlds[0].atoms.get(atom)?)
    }

    /// In the last solution.
    pub fn value(&self, atom: &Name) -> bool {
        self.worlds[0].atoms.get(atom).is_some_and(|&literal| self.is_true(literal))
    }

    pub fn world(&self, world: usize) -> World {
        let atoms = self.worlds[world].atoms.iter().filter(|&(_, &literal)| self.is_true(literal));
        World(atoms.map(|(atom, _)| atom.clone()).collect())
    }
}
