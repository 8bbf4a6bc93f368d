//! The finite algebras of a base, one of each isomorphism type.
//!
//! A lattice less its top is a meet-semilattice, and a distributive lattice is the down-sets of a poset.
//! Both kinds of poset grow by one maximal point at a time.

use rustc_hash::FxHashMap;

use super::Algebra;
use super::poset::{Points, Poset};
use crate::logic::{Base, Negation};

/// The size of the largest algebra that can be asked for.
pub const MOST_ELEMENTS: usize = 32;
/// Keeps the lists within memory.
pub const MOST_OF_ONE_SIZE: usize = 300_000;

pub struct Census {
    base: Base,
    /// At `n - 1`, the posets that stand for the lattices of `n` elements.
    levels: Vec<Vec<Poset>>,
}

impl Census {
    pub fn new(base: Base) -> Census {
        Census { base, levels: vec![vec![Poset::default()]] }
    }

    /// The algebras of `size` elements, numbered upwards. `None` if they are too many, or if `stop` says so.
    pub fn of_size(&mut self, size: usize, stop: &dyn Fn() -> bool) -> Option<impl Iterator<Item = Algebra>> {
        let index = size.checked_sub(1).filter(|_| size <= MOST_ELEMENTS)?;
        while self.levels.len() < size {
            self.levels.push(self.next_level(stop)?);
        }
        let base = self.base;
        Some(self.levels[index].iter().flat_map(move |poset| algebras(base, poset)))
    }

    fn next_level(&self, stop: &dyn Fn() -> bool) -> Option<Vec<Poset>> {
        let size = self.levels.len() + 1;
        // A new point adds one element to a semilattice, and any number of down-sets to a poset.
        let first_parents = if self.base.is_distributive() { 0 } else { size - 2 };
        let (mut level, mut alike): (Vec<Poset>, FxHashMap<u64, Vec<usize>>) = Default::default();
        for parent in self.levels[first_parents..].iter().flatten() {
            if stop() || level.len() > MOST_OF_ONE_SIZE {
                return None;
            }
            let down_sets = parent.down_sets();
            for &under in down_sets.iter().filter(|&&under| self.may_grow(parent, &down_sets, under, size)) {
                let child = parent.with_point_over(under);
                let known: &mut Vec<usize> = alike.entry(child.fingerprint()).or_default();
                if !known.iter().any(|&index| child.has_isomorphism(&level[index], &|_| true)) {
                    known.push(level.len());
                    level.push(child);
                }
            }
        }
        Some(level)
    }

    /// Whether a new point over `under` gives a lattice of the base with `size` elements.
    fn may_grow(&self, parent: &Poset, down_sets: &[Points], under: Points, size: usize) -> bool {
        let principal = parent.principal_down_sets();
        let new_down_sets = || down_sets.iter().filter(|&set| under & !set == 0).count();
        match self.base {
            Base::Lattice => principal.iter().all(|below| principal.contains(&(below & under))),
            Base::Boolean => under == 0 && 2 * down_sets.len() == size,
            _ => down_sets.len() + new_down_sets() == size,
        }
    }
}

fn algebras(base: Base, poset: &Poset) -> Vec<Algebra> {
    let mut sets = match base {
        Base::Lattice => [poset.principal_down_sets(), &[Points::MAX]].concat(),
        _ => poset.down_sets(),
    };
    sets.sort_by_key(|&set| (set.count_ones(), set));
    let order = Poset::of_sets(&sets);
    let lattice = Algebra::from_order(order.size(), |a, b| order.le(a, b));
    let mut distinct: Vec<Algebra> = Vec::new();
    for algebra in lattice.iter().flat_map(|lattice| lattice.expansions(base)) {
        // Only an involution makes one lattice several algebras.
        let conjugate = |other: &Algebra| {
            order.has_isomorphism(&order, &|image| {
                let neg = |algebra: &Algebra, a: usize| algebra.neg(Negation::Involutive, a);
                algebra.elements().all(|a| image[neg(&algebra, a)] == neg(other, image[a]))
            })
        };
        if !distinct.iter().any(conjugate) {
            distinct.push(algebra);
        }
    }
    distinct
}

#[cfg(test)]
mod tests {
    use super::*;

    fn counts(base: Base, sizes: usize) -> Vec<usize> {
        let mut census = Census::new(base);
        (1..=sizes).map(|size| census.of_size(size, &|| false).unwrap().count()).collect()
    }

    #[test]
    fn the_numbers_of_lattices_are_the_known_ones() {
        assert_eq!(counts(Base::Lattice, 9), [1, 1, 1, 2, 5, 15, 53, 222, 1078]);
        assert_eq!(counts(Base::Heyting, 12), [1, 1, 1, 2, 3, 5, 8, 15, 26, 47, 82, 151]);
        assert_eq!(counts(Base::Boolean, 16), [1, 1, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 1]);
    }

    #[test]
    fn conjugate_involutions_count_once() {
        // The square has two involutions. The cube has four, of which three are conjugate.
        assert_eq!(counts(Base::Demorgan, 4), [1, 1, 1, 3]);
        let mut census = Census::new(Base::Demorgan);
        let is_cube = |algebra: &Algebra| !algebra.expansions(Base::Boolean).is_empty();
        assert_eq!(census.of_size(8, &|| false).unwrap().filter(is_cube).count(), 2);
    }

    #[test]
    fn a_stopped_census_can_go_on() {
        let mut census = Census::new(Base::Lattice);
        assert!(census.of_size(6, &|| true).is_none());
        assert_eq!(census.of_size(6, &|| false).unwrap().count(), 15);
    }
}
