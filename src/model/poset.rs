//! Small partial orders as bit sets, and their isomorphisms.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

/// A set of points.
pub type Points = u64;

/// No point is below one with a smaller number.
#[derive(Clone, Default)]
pub struct Poset {
    /// For each point, those below it, itself included.
    below: Vec<Points>,
}

impl Poset {
    /// Distinct sets under inclusion. They come in order of size.
    pub fn of_sets(sets: &[Points]) -> Poset {
        let subsets = |set: &Points| (0..sets.len()).filter(|&i| sets[i] & !set == 0).map(|i| 1 << i).sum();
        Poset { below: sets.iter().map(subsets).collect() }
    }

    pub fn size(&self) -> usize {
        self.below.len()
    }

    pub fn le(&self, a: usize, b: usize) -> bool {
        self.below[b] >> a & 1 == 1
    }

    pub fn principal_down_sets(&self) -> &[Points] {
        &self.below
    }

    pub fn down_sets(&self) -> Vec<Points> {
        let mut sets: Vec<Points> = vec![0];
        for (point, below) in self.below.iter().enumerate() {
            let grown = sets.iter().map(|set| set | 1 << point).filter(|set| below & !set == 0);
            sets.extend(grown.collect::<Vec<Points>>());
        }
        sets
    }

    /// With a new maximal point above just `down_set`.
    pub fn with_point_over(&self, down_set: Points) -> Poset {
        Poset { below: [&self.below[..], &[down_set | 1 << self.size()]].concat() }
    }

    /// A number for each point that every isomorphism preserves.
    fn colours(&self) -> Vec<u64> {
        let refine = |colours: Vec<u64>| {
            let colour = |a: usize| {
                let comparable = (0..self.size()).filter(|&b| self.le(a, b) || self.le(b, a));
                let hashes =
                    comparable.map(|b| FxBuildHasher.hash_one((colours[b], self.le(a, b), self.le(b, a))));
                hashes.fold(0, |sum: u64, hash| sum.wrapping_add(hash ^ hash >> 29))
            };
            (0..self.size()).map(colour).collect()
        };
        refine(refine(vec![1; self.size()]))
    }

    /// Equal for isomorphic posets, and seldom for others.
    pub fn fingerprint(&self) -> u64 {
        let mut colours: Vec<u64> = self.colours();
        colours.sort_unstable();
        FxBuildHasher.hash_one(colours)
    }

    /// Whether some isomorphism onto `other`, as the list of its values, is `wanted`.
    pub fn has_isomorphism(&self, other: &Poset, wanted: &dyn Fn(&[usize]) -> bool) -> bool {
        let (ours, theirs): (Vec<u64>, Vec<u64>) = (self.colours(), other.colours());
        let fits = |images: &[usize], image: usize| {
            let a: usize = images.len();
            let agrees = |(b, &known): (usize, &usize)| {
                self.le(b, a) == other.le(known, image) && self.le(a, b) == other.le(image, known)
            };
            ours[a] == theirs[image] && images.iter().enumerate().all(agrees)
        };
        let mut partial: Vec<Vec<usize>> =
            if self.size() == other.size() { vec![Vec::new()] } else { Vec::new() };
        while let Some(images) = partial.pop() {
            if images.len() < self.size() {
                let candidates = (0..other.size()).filter(|&image| fits(&images, image));
                partial.extend(candidates.map(|image| [&images[..], &[image]].concat()));
            } else if wanted(&images) {
                return true;
            }
        }
        false
    }
}
