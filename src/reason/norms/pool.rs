//! Finds the few premises, among many, that a conclusion follows from. It looks among the nearest first, so
//! that a long chain of small arguments takes linear time.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::encoding::{Encoding, WorldSearch};
use super::proposition::{World, atoms, conjuncts, not, visit_atoms};
use crate::logic::{Name, Term};
use crate::reason::budget::Timed;
use crate::reason::sat::Lit;

/// How many premises the first attempt takes, and by what each further one multiplies that.
const WIDENING: usize = 8;

/// Places in a list of premises or norms. In a large code most atoms have only one or two.
pub type FewPlaces = SmallVec<[usize; 2]>;

pub struct Pool<'s> {
    premises: Vec<Term>,
    /// The premises that have each atom, in order.
    by_atom: FxHashMap<Name, FewPlaces>,
    /// The premises that have each conjunct.
    by_conjunct: FxHashMap<Term, FewPlaces>,
    search: WorldSearch<'s>,
}

/// The premises that suffice, in order, or a world of them all in which the conclusion fails.
pub type Support = Result<Vec<usize>, World>;

fn within<'l>(list: Option<&'l FewPlaces>, range: &Range<usize>) -> &'l [usize] {
    let list: &[usize] = list.map_or(&[], FewPlaces::as_slice);
    &list
        [list.partition_point(|&place| place < range.start)..list.partition_point(|&place| place < range.end)]
}

impl<'s> Pool<'s> {
    pub fn new(premises: Vec<Term>, search: &WorldSearch<'s>) -> Pool<'s> {
        let mut pool = Pool {
            premises,
            by_atom: Default::default(),
            by_conjunct: Default::default(),
            search: search.clone(),
        };
        for (place, premise) in pool.premises.iter().enumerate() {
            visit_atoms(premise, &mut |atom| pool.by_atom.entry(atom.clone()).or_default().push(place));
            conjuncts(premise)
                .into_iter()
                .for_each(|part| pool.by_conjunct.entry(part).or_default().push(place));
        }
        pool
    }

    pub fn support(&self, conclusion: &Term) -> Timed<Support> {
        self.support_among(0..self.premises.len(), conclusion)
    }

    pub fn support_among(&self, range: Range<usize>, conclusion: &Term) -> Timed<Support> {
        let stated = |part: &Term| within(self.by_conjunct.get(part), &range).first().copied();
        if let Some(mut places) = conjuncts(conclusion).iter().map(stated).collect::<Option<Vec<usize>>>() {
            places.sort_unstable();
            places.dedup();
            return Ok(Ok(places));
        }
        let mut most = WIDENING;
        while most < range.len() {
            let near = self.nearest(&range, conclusion, most);
            match self.attempt(&near, conclusion)? {
                Ok(places) => return Ok(Ok(places)),
                Err(_) if near.len() < most => break,
                Err(_) => most *= WIDENING,
            }
        }
        self.attempt(&range.collect::<Vec<usize>>(), conclusion)
    }

    /// Breadth first along shared atoms, and the latest premises first.
    fn nearest(&self, range: &Range<usize>, conclusion: &Term, most: usize) -> Vec<usize> {
        let (mut open, mut next): (Vec<&Name>, usize) = (atoms(conclusion), 0);
        let (mut seen, mut found): (FxHashSet<&Name>, FxHashSet<usize>) = Default::default();
        while let Some(&atom) = open.get(next).filter(|_| found.len() < most) {
            next += 1;
            let having = within(self.by_atom.get(atom).filter(|_| seen.insert(atom)), range);
            // An atom that many share must not crowd out the others.
            for &place in having.iter().rev().take(most / 2) {
                if found.insert(place) {
                    open.extend(atoms(&self.premises[place]));
                }
            }
        }
        let mut found: Vec<usize> = found.into_iter().collect();
        found.sort_unstable();
        found
    }

    fn attempt(&self, places: &[usize], conclusion: &Term) -> Timed<Support> {
        let mut sat = Encoding::new(&self.search);
        sat.require(&not(conclusion));
        let literals: Vec<Lit> = places.iter().map(|&place| sat.literal(&self.premises[place])).collect();
        let core = sat.core(&[], &literals)?;
        Ok(core.map(|core| core.into_iter().map(|at| places[at]).collect()).ok_or_else(|| sat.world(0)))
    }
}
