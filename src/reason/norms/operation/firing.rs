//! Which bodies follow from an input, and a few worlds of the input in which the others fail.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::hash::BuildHasher;
use std::ops::Range;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::logic::{Name, Term};
use crate::reason::budget::Timed;
use crate::reason::norms::encoding::{Encoding, WorldSearch};
use crate::reason::norms::pair::Pair;
use crate::reason::norms::pool::FewPlaces;
use crate::reason::norms::proposition::{World, atoms, lanes, visit_atoms};
use crate::reason::sat::Lit;

/// The world that rules out most bodies is chosen by this many of them.
const SAMPLE: usize = 128;

#[derive(Default)]
pub struct Fired {
    /// The norms that fire. If heads are reused, each needs only those before it.
    pub order: Vec<usize>,
    /// How many had fired when the input, with their heads if those are reused, proved inconsistent.
    pub absurd_from: Option<usize>,
    /// Worlds of the input. Each body that does not follow fails in one.
    pub worlds: Vec<World>,
}

struct Firing<'f, 's> {
    pairs: &'f [Pair],
    reusable: bool,
    sat: Encoding<'s>,
    found: Fired,
    has_fired: Vec<bool>,
    /// The atoms of what is taken as true. A world may give the others any values.
    bound: FxHashSet<&'f Name>,
    /// The norms whose body has each atom that is not bound yet.
    waiting: FxHashMap<&'f Name, FewPlaces>,
    /// Norms that have just had an atom bound.
    touched: VecDeque<usize>,
    /// The norms whose body is each literal, and how many settled literals have been looked up there.
    watched: FxHashMap<Lit, FewPlaces>,
    looked_up: usize,
}

/// If `reusable`, the head of a norm that fires joins the `premises`.
pub fn fire(pairs: &[Pair], premises: &[Term], reusable: bool, search: &WorldSearch<'_>) -> Timed<Fired> {
    let mut firing = Firing {
        pairs,
        reusable,
        sat: Encoding::scattering(search),
        found: Fired::default(),
        has_fired: vec![false; pairs.len()],
        bound: Default::default(),
        waiting: Default::default(),
        touched: Default::default(),
        watched: Default::default(),
        looked_up: 0,
    };
    for (norm, pair) in pairs.iter().enumerate().filter(|_| reusable) {
        visit_atoms(&pair.body, &mut |atom| firing.waiting.entry(atom).or_default().push(norm));
    }
    if reusable {
        firing.sat.ballast(pairs.len().isqrt());
    }
    premises.iter().for_each(|premise| firing.assume(premise));
    firing.propagate();
    while !firing.sweep()? {}
    Ok(firing.found)
}

impl<'f> Firing<'f, '_> {
    fn assume(&mut self, term: &'f Term) {
        self.sat.require(term);
        visit_atoms(term, &mut |atom| {
            if self.bound.insert(atom) {
                self.touched.extend(self.waiting.remove(atom).into_iter().flatten());
            }
        });
    }

    fn detach(&mut self, norm: usize) {
        if std::mem::replace(&mut self.has_fired[norm], true) {
            return;
        }
        if self.sat.is_contradictory() {
            self.found.absurd_from.get_or_insert(self.found.order.len());
        } else if self.reusable {
            self.assume(&self.pairs[norm].head);
        }
        self.found.order.push(norm);
    }

    /// Fires what needs no search, so that a chain of norms takes one sweep and not one for each link.
    fn propagate(&mut self) {
        while self.reusable && !self.sat.is_contradictory() {
            if let Some(&literal) = self.sat.settle().get(self.looked_up) {
                self.looked_up += 1;
                self.watched.remove(&literal).into_iter().flatten().for_each(|norm| self.detach(norm));
                continue;
            }
            let Some(norm) = self.touched.pop_front() else { return };
            if !self.has_fired[norm] {
                let body = self.sat.literal(&self.pairs[norm].body);
                match self.sat.is_evident(body) {
                    true => self.detach(norm),
                    false => self.watched.entry(body).or_default().push(norm),
                }
            }
        }
    }

    /// Fires each norm or finds a world for it. False if a head was added that the worlds may not satisfy.
    fn sweep(&mut self) -> Timed<bool> {
        let mut pending: Vec<usize> =
            (0..self.pairs.len()).rev().filter(|&norm| !self.has_fired[norm]).collect();
        let mut worlds_stand = true;
        self.found.worlds.clear();
        while let Some(&norm) = pending.last() {
            let body = self.sat.literal(&self.pairs[norm].body);
            if !self.has_fired[norm] && self.sat.solve(&[!body])? {
                pending = self.rule_out(norm, pending);
                continue;
            }
            pending.pop();
            worlds_stand &= self.has_fired[norm] || !self.reusable || self.found.worlds.is_empty();
            self.detach(norm);
            self.propagate();
        }
        Ok(worlds_stand)
    }

    /// The solver has a world in which the body of `norm` fails. Tries 64 variants of it on the free atoms,
    /// keeps the useful ones, and gives the norms whose bodies hold in all.
    fn rule_out(&mut self, norm: usize, pending: Vec<usize>) -> Vec<usize> {
        let own: FxHashSet<&Name> = atoms(&self.pairs[norm].body).into_iter().collect();
        let seed = self.found.worlds.len();
        let of_atom = |atom: &Name| match self.bound.contains(atom) || own.contains(atom) {
            true => u64::from(self.sat.value(atom)).wrapping_neg(),
            // The first variant has every free atom false, and the second has them true.
            false => scatter(FxBuildHasher.hash_one((seed, atom))) & !1 | 2,
        };
        // The atoms of each failing body stand side by side with their values: to walk a term again is slow.
        let met: RefCell<Vec<(Name, u64)>> = RefCell::default();
        let noted = |atom: &Name| {
            let values = of_atom(atom);
            met.borrow_mut().push((atom.clone(), values));
            values
        };
        let (mut standing, mut failing): (Vec<usize>, Vec<(Range<usize>, u64)>) = Default::default();
        for norm in pending {
            let start = met.borrow().len();
            match !lanes(&self.pairs[norm].body, &noted) {
                0 => standing.push(norm),
                lanes => failing.push((start..met.borrow().len(), lanes)),
            }
        }
        let met = met.into_inner();
        let common: FxHashSet<Name> =
            self.bound.iter().filter(|atom| self.sat.value(atom)).map(|&atom| atom.clone()).collect();
        while !failing.is_empty() {
            let count =
                |lane: &u32| failing.iter().take(SAMPLE).filter(|(_, lanes)| lanes >> lane & 1 == 1).count();
            let best: u32 = (0..u64::BITS).rev().max_by_key(count).unwrap_or(0);
            let mut world = World(common.clone());
            for (atoms, _) in failing.extract_if(.., |(_, lanes)| *lanes >> best & 1 == 1) {
                for (atom, _) in met[atoms].iter().filter(|(_, values)| values >> best & 1 == 1) {
                    world.0.insert(atom.clone());
                }
            }
            self.found.worlds.push(world);
        }
        standing
    }
}

/// Makes each bit of a quick hash depend on all: the last steps of SplitMix64.
fn scatter(hash: u64) -> u64 {
    let hash = (hash ^ hash >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let hash = (hash ^ hash >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    hash ^ hash >> 31
}
