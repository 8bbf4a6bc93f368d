//! A small graph that meets some demands, and no denied one.

use fixedbitset::FixedBitSet;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::demands::{CubeId, Demand, Lexicon};
use super::pairs::{PointPair, Profile};
use crate::logic::Name;
use crate::reason::budget::Timed;
use crate::reason::sat::Lit;

/// A new point takes on further demands, until so many have not fitted.
const MOST_MISFITS: usize = 24;

/// A point's place among the cubes.
struct CubeStanding {
    inside: FixedBitSet,
    /// Those that it may not touch.
    shunned: FixedBitSet,
}

/// Each point touches itself, and its neighbours.
pub struct ContactGraph {
    points: IndexMap<Profile, CubeStanding, FxBuildHasher>,
    /// The lesser number first.
    pub edges: IndexSet<(usize, usize), FxBuildHasher>,
    /// The number of each name's trait.
    pub names: IndexMap<Name, usize, FxBuildHasher>,
    /// For each cube, its points, and the cubes that it may not touch.
    members: Vec<Vec<usize>>,
    apart: Vec<Vec<CubeId>>,
}

impl ContactGraph {
    /// `pair` has the denials, and can meet each demand.
    pub(super) fn meeting(
        lexicon: &Lexicon,
        pair: &mut PointPair<'_>,
        demanded: &[Demand],
        denied: &[Demand],
    ) -> Timed<ContactGraph> {
        let mut graph = ContactGraph {
            points: IndexMap::default(),
            edges: IndexSet::default(),
            names: lexicon.names().map(|(id, name)| (name.clone(), id)).collect(),
            members: vec![Vec::new(); lexicon.cubes.len()],
            apart: vec![Vec::new(); lexicon.cubes.len()],
        };
        let (mut cubes, mut contacts) = (Vec::new(), Vec::new());
        for &demand in denied {
            if let Demand::Contact(a, b) = demand {
                graph.apart[a].push(b);
                graph.apart[b].push(a);
            }
        }
        for &demand in demanded {
            match demand {
                Demand::Point(cube) => cubes.push(cube),
                Demand::Contact(a, b) => contacts.push((a, b)),
            }
        }
        cubes.sort_by_key(|&cube| std::cmp::Reverse(lexicon.cubes[cube].len()));
        for (index, &cube) in cubes.iter().enumerate() {
            if graph.members[cube].is_empty() {
                graph.add_point(lexicon, pair, cube, &cubes[index + 1..])?;
            }
        }
        for (a, b) in contacts {
            if !graph.connect(a, b) {
                graph.add_contact(lexicon, pair, a, b)?;
            }
        }
        Ok(graph)
    }

    pub fn len(&self) -> usize {
        self.points.len()
    }

    pub(super) fn profile(&self, point: usize) -> &Profile {
        self.points.get_index(point).map(|(profile, _)| profile).expect("a point of this graph")
    }

    pub fn lies_in(&self, point: usize, name: &Name) -> bool {
        self.names.get(name).is_some_and(|&id| self.profile(point)[id])
    }

    /// Whether an edge between them would break no denial.
    pub(super) fn may_touch(&self, x: usize, y: usize) -> bool {
        self.points[x].shunned.is_disjoint(&self.points[y].inside)
    }

    pub(super) fn link(&mut self, x: usize, y: usize) {
        self.edges.extend((x != y).then_some((x.min(y), x.max(y))));
    }

    /// Its number, whether it is new or not.
    pub(super) fn insert(&mut self, lexicon: &Lexicon, profile: Profile) -> usize {
        if let Some(known) = self.points.get_index_of(&profile) {
            return known;
        }
        let none = FixedBitSet::with_capacity(self.members.len());
        let mut standing = CubeStanding { inside: none.clone(), shunned: none };
        for (id, cube) in lexicon.cubes.iter().enumerate() {
            if cube.iter().all(|&(id, has)| profile[id] == has) {
                standing.inside.insert(id);
                standing.shunned.extend(self.apart[id].iter().copied());
                self.members[id].push(self.points.len());
            }
        }
        self.points.insert_full(profile, standing).0
    }

    fn add_point(
        &mut self,
        lexicon: &Lexicon,
        pair: &mut PointPair<'_>,
        cube: CubeId,
        others: &[CubeId],
    ) -> Timed<()> {
        let mut wanted: Vec<Lit> = pair.inside(lexicon, 0, cube).collect();
        pair.sat.solve(&wanted)?;
        let (mut profile, mut misfits) = (pair.profile(0), 0);
        for &other in others.iter().filter(|&&other| self.members[other].is_empty()) {
            let kept = wanted.len();
            let new: Vec<Lit> =
                pair.inside(lexicon, 0, other).filter(|literal| !wanted.contains(literal)).collect();
            if new.is_empty() || new.iter().any(|&literal| wanted.contains(&!literal)) {
                continue;
            }
            wanted.extend(new);
            if lexicon.cubes[other].iter().all(|&(id, has)| profile[id] == has) {
                continue;
            } else if pair.sat.solve(&wanted)? {
                profile = pair.profile(0);
            } else {
                wanted.truncate(kept);
                misfits += 1;
                if misfits == MOST_MISFITS {
                    break;
                }
            }
        }
        self.insert(lexicon, profile);
        Ok(())
    }

    /// Makes two cubes touch with the points that there are, if it can.
    fn connect(&mut self, a: CubeId, b: CubeId) -> bool {
        let pairs = || self.members[a].iter().flat_map(|&x| self.members[b].iter().map(move |&y| (x, y)));
        let touches = |(x, y): (usize, usize)| x == y || self.edges.contains(&(x.min(y), x.max(y)));
        if self.members[a].iter().any(|&x| self.points[x].inside[b]) || pairs().any(touches) {
            return true;
        }
        pairs().find(|&(x, y)| self.may_touch(x, y)).map(|(x, y)| self.link(x, y)).is_some()
    }

    /// With one new point if that will do, and else with two.
    fn add_contact(
        &mut self,
        lexicon: &Lexicon,
        pair: &mut PointPair<'_>,
        a: CubeId,
        b: CubeId,
    ) -> Timed<()> {
        let beside = |own: CubeId, other: CubeId| {
            self.members[own].iter().take(MOST_MISFITS).map(move |&x| (x, other))
        };
        let mut is_met = false;
        for (x, other) in beside(a, b).chain(beside(b, a)) {
            let mut wanted = pair.fixing(0, self.profile(x));
            wanted.extend(pair.inside(lexicon, 1, other));
            is_met = pair.sat.solve(&wanted)?;
            if is_met {
                break;
            }
        }
        if !is_met {
            pair.sat.solve(&pair.meeting(lexicon, Demand::Contact(a, b)))?;
        }
        let [x, y] = [0, 1].map(|point| self.insert(lexicon, pair.profile(point)));
        self.link(x, y);
        Ok(())
    }

    pub(super) fn neighbours(&self) -> Vec<Vec<usize>> {
        let mut all = vec![Vec::new(); self.len()];
        for &(x, y) in &self.edges {
            all[x].push(y);
            all[y].push(x);
        }
        all
    }
}
