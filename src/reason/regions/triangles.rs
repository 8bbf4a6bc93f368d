//! The composition table of RCC8, as clauses about what two regions demand. They only prune the solver's choice.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::demands::{Demand, Having, Lexicon, Trait};
use crate::reason::sat::{Lit, Triples};

/// With more, the table is left out.
const MOST_TRAITS: usize = 600;

/// What a region demands of another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tie {
    /// It has a point outside the other.
    Exceeds,
    Overlaps,
    Touches,
    /// It touches the other's complement.
    Borders,
}
use Tie::*;

const TIES: [Tie; 4] = [Exceeds, Overlaps, Touches, Borders];

/// The first of `a` and `c` gives the second of `a` and `b`, or the third of `b` and `c`: some point lies in `b` or not.
pub const COMPOSITIONS: [[Tie; 3]; 6] = [
    [Exceeds, Exceeds, Exceeds],
    [Overlaps, Exceeds, Overlaps],
    [Touches, Exceeds, Touches],
    [Touches, Borders, Overlaps],
    [Borders, Exceeds, Borders],
    [Borders, Borders, Exceeds],
];

/// The first region demands it of the second.
type Tied = (Tie, usize, usize);

/// Regions go by the numbers of their traits.
pub struct Triangles {
    neighbours: Vec<FixedBitSet>,
    /// For each two neighbours, as the digits of the index.
    ties: Vec<[Lit; 4]>,
    /// What each literal says. A symmetric tie has both orders.
    meanings: FxHashMap<Lit, SmallVec<[Tied; 2]>>,
}

impl Triangles {
    /// `number` names the demands. With it come the clauses about two regions: a demand, and two of which it gives one.
    pub fn new(
        lexicon: &mut Lexicon,
        demands: &[Demand],
        mut number: impl FnMut(Option<Demand>) -> Lit,
    ) -> Option<(Triangles, Vec<[Lit; 3]>)> {
        let count = Some(lexicon.traits.len()).filter(|&count| count <= MOST_TRAITS)?;
        let mut neighbours = vec![FixedBitSet::with_capacity(count); count];
        for (a, b) in demands.iter().filter_map(|&demand| regions(lexicon, demand)) {
            neighbours[a].insert(b);
            neighbours[b].insert(a);
        }
        make_chordal(&mut neighbours);
        let (mut ties, mut clauses) = (vec![[number(None); 4]; count * count], Vec::new());
        let mut meanings = FxHashMap::<Lit, SmallVec<_>>::default();
        for (a, b) in (0..count).flat_map(|a| neighbours[a].ones().map(move |b| (a, b))) {
            let own @ [excess, overlap, contact, border] = TIES.map(|tie| number(demand(lexicon, tie, a, b)));
            let point = number(lexicon.point(smallvec![(a, true)]));
            ties[a * count + b] = own;
            TIES.iter()
                .zip(own)
                .for_each(|(&tie, literal)| meanings.entry(literal).or_default().push((tie, a, b)));
            clauses.extend([[point, excess, overlap], [excess, border, border], [overlap, contact, contact]]);
            clauses.extend([[contact, point, point], [border, point, point]]);
        }
        Some((Triangles { neighbours, ties, meanings }, clauses))
    }
}

impl Triples for Triangles {
    fn beside(&self, literal: Lit, others: &mut Vec<[Lit; 2]>) {
        let of = |tie: Tie, a: usize, b: usize| self.ties[a * self.neighbours.len() + b][tie as usize];
        let Some(meanings) = self.meanings.get(&literal).or_else(|| self.meanings.get(&!literal)) else {
            return;
        };
        for &(tie, x, y) in meanings {
            let (is_given, thirds) =
                (of(tie, x, y) != literal, || self.neighbours[x].intersection(&self.neighbours[y]));
            for [whole, first, second] in COMPOSITIONS {
                if is_given && tie == whole {
                    others.extend(thirds().map(|b| [of(first, x, b), of(second, b, y)]));
                }
                if !is_given && tie == first {
                    others.extend(thirds().map(|c| [!of(whole, x, c), of(second, y, c)]));
                }
                if !is_given && tie == second {
                    others.extend(thirds().map(|a| [!of(whole, a, y), of(first, a, x)]));
                }
            }
        }
    }
}

fn demand(lexicon: &mut Lexicon, tie: Tie, a: usize, b: usize) -> Option<Demand> {
    let (first, second) = ((a, true), (b, matches!(tie, Overlaps | Touches)));
    match tie {
        Exceeds | Overlaps => lexicon.point(smallvec![first, second]),
        Touches | Borders => lexicon.contact(smallvec![first], smallvec![second]),
    }
}

/// The two that a demand is about, if they are named.
fn regions(lexicon: &Lexicon, demand: Demand) -> Option<(usize, usize)> {
    let traits: Vec<Having> = match demand {
        Demand::Point(cube) => lexicon.cubes[cube].to_vec(),
        Demand::Contact(a, b) => [&lexicon.cubes[a][..], &lexicon.cubes[b][..]].concat(),
    };
    let [(a, _), (b, _)] = traits[..] else { return None };
    (a != b && [a, b].iter().all(|&id| matches!(lexicon.traits[id], Trait::Named(_)))).then_some((a, b))
}

/// The triangles of a chordal graph are all that a network needs.
pub fn make_chordal(neighbours: &mut [FixedBitSet]) {
    let mut left = FixedBitSet::with_capacity(neighbours.len());
    left.insert_range(..);
    while let Some(next) = left.ones().min_by_key(|&region| neighbours[region].intersection_count(&left)) {
        left.remove(next);
        let clique = &neighbours[next] & &left;
        for region in clique.ones() {
            neighbours[region].union_with(&clique);
            neighbours[region].remove(region);
        }
    }
}
