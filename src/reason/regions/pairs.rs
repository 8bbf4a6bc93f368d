//! Two points that touch, as a SAT problem. Only denials constrain them, so each demand is a problem of its own.

use fixedbitset::FixedBitSet;

use super::demands::{CubeId, Demand, Having, Lexicon, Trait};
use crate::reason::budget::Budget;
use crate::reason::sat::{Lit, Sat};

/// The traits that a point has.
pub type Profile = FixedBitSet;

pub struct PointPair<'s> {
    pub sat: Sat<'s>,
    /// For each trait, whether each of the two has it.
    traits: Vec<[Lit; 2]>,
}

impl<'s> PointPair<'s> {
    pub fn new(lexicon: &Lexicon, denied: &[Demand], budget: Budget<'s>) -> PointPair<'s> {
        let mut pair = PointPair { sat: Sat::new(budget), traits: Vec::new() };
        pair.learn_traits(lexicon);
        denied.iter().for_each(|&demand| pair.deny(lexicon, demand, None));
        pair
    }

    pub fn learn_traits(&mut self, lexicon: &Lexicon) {
        for new in lexicon.traits.iter().skip(self.traits.len()) {
            let both = [0, 1].map(|point| match new {
                // A point lies in no region that it need not.
                Trait::Named(_) => !self.sat.eager(),
                Trait::All(cube) => {
                    let parts: Vec<Lit> = cube.iter().map(|&having| self.literal(point, having)).collect();
                    self.sat.and(&parts)
                }
            });
            self.traits.push(both);
        }
    }

    pub fn literal(&self, point: usize, (id, has): Having) -> Lit {
        if has { self.traits[id][point] } else { !self.traits[id][point] }
    }

    pub fn inside(&self, lexicon: &Lexicon, point: usize, cube: CubeId) -> impl Iterator<Item = Lit> {
        lexicon.cubes[cube].iter().map(move |&having| self.literal(point, having))
    }

    /// The assumptions under which the two meet a demand.
    pub fn meeting(&self, lexicon: &Lexicon, demand: Demand) -> Vec<Lit> {
        match demand {
            Demand::Point(cube) => self.inside(lexicon, 0, cube).collect(),
            Demand::Contact(a, b) => self.inside(lexicon, 0, a).chain(self.inside(lexicon, 1, b)).collect(),
        }
    }

    /// With a `guard`, only where that is assumed.
    pub fn deny(&mut self, lexicon: &Lexicon, demand: Demand, guard: Option<Lit>) {
        let (a, b, places): (_, _, &[[usize; 2]]) = match demand {
            Demand::Point(cube) => (cube, cube, &[[0, 0], [1, 1]]),
            Demand::Contact(a, b) => (a, b, &[[0, 0], [1, 1], [0, 1], [1, 0]]),
        };
        for &[x, y] in places {
            let all = self.inside(lexicon, x, a).chain(self.inside(lexicon, y, b)).chain(guard);
            let clause: smallvec::SmallVec<[Lit; 6]> = all.map(|literal| !literal).collect();
            self.sat.add(clause);
        }
    }

    /// The assumptions that make a point this one.
    pub fn fixing(&self, point: usize, profile: &Profile) -> Vec<Lit> {
        (0..self.traits.len()).map(|id| self.literal(point, (id, profile[id]))).collect()
    }

    /// In the last solution.
    pub fn profile(&self, point: usize) -> Profile {
        let mut profile = Profile::with_capacity(self.traits.len());
        profile.extend((0..self.traits.len()).filter(|&id| self.sat.is_true(self.traits[id][point])));
        profile
    }
}
