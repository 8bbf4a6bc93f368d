//! Adds points to a graph until it can be connected, or finds a region that keeps it from that.

use fixedbitset::FixedBitSet;

use super::demands::{Cube, Lexicon};
use super::graph::ContactGraph;
use super::pairs::{PointPair, Profile};
use crate::reason::bound::Bound;
use crate::reason::budget::{Stopped, Timed};
use crate::reason::sat::Lit;

/// The most points that are added in search of a way out of one part of the graph.
const MOST_EXPLORED: usize = 2_000;

pub struct Bridger<'b, 's> {
    pub lexicon: &'b Lexicon,
    pub pair: &'b mut PointPair<'s>,
    pub graph: &'b mut ContactGraph,
}

impl Bridger<'_, '_> {
    /// Joins what a straight way joins, and says whether that is all.
    pub fn join_directly(&mut self) -> Timed<bool> {
        let (own, nowhere) = (self.graph.len(), Profile::with_capacity(self.lexicon.traits.len()));
        let mut reached = self.reach(0);
        for start in 1..own {
            // The point outside all regions is on most ways.
            for (from, to) in [(start, Some(0)), (start, None), (0, None)] {
                if reached[start] {
                    break;
                }
                let target = to.map_or_else(|| nowhere.clone(), |to| self.graph.profile(to).clone());
                let mut here = from;
                while !reached[start]
                    && let Some(next) = self.step(here, &target)?
                {
                    here = self.graph.insert(self.lexicon, next);
                    reached = self.reach(0);
                }
            }
        }
        Ok((0..own).all(|point| reached[point]))
    }

    /// Joins all the first `own` points; or gives the union of cubes that has some of them, and cannot touch the rest.
    pub fn join(&mut self, own: usize) -> Result<Option<Vec<Cube>>, Bound> {
        let late = |Stopped| Bound::Time;
        for id in 0..self.lexicon.traits.len() {
            let sides = [self.pair.literal(0, (id, true)), self.pair.literal(1, (id, false))];
            let parts_them = (1..own).any(|x| self.graph.profile(x)[id] != self.graph.profile(0)[id]);
            if parts_them && !self.pair.sat.solve(&sides).map_err(late)? {
                return Ok(Some(vec![Cube::from_slice(&[(id, true)])]));
            }
        }
        let most = self.graph.len() + MOST_EXPLORED;
        loop {
            let first = self.reach(0);
            let Some(other) = (0..own).find(|&point| !first[point]) else { return Ok(None) };
            if self.graph.len() > most {
                return Err(Bound::Count(MOST_EXPLORED, "points for connecting the regions"));
            }
            let other = self.reach(other);
            let part = if first.count_ones(..) < other.count_ones(..) { first } else { other };
            if !self.grow(&part).map_err(late)? {
                let cube =
                    |point| self.lexicon.names().map(|(id, _)| (id, self.graph.profile(point)[id])).collect();
                return Ok(Some(part.ones().map(cube).collect()));
            }
        }
    }

    /// The points to which edges can lead from this one.
    fn reach(&self, start: usize) -> FixedBitSet {
        let (mut reached, mut pending) = (FixedBitSet::with_capacity(self.graph.len()), vec![start]);
        reached.insert(start);
        while let Some(x) = pending.pop() {
            let known = pending.len();
            pending.extend(reached.zeroes().filter(|&y| self.graph.may_touch(x, y)));
            reached.extend(pending[known..].iter().copied());
        }
        reached
    }

    /// A neighbour that agrees with the target on more names, and on as many as it can.
    fn step(&mut self, from: usize, target: &Profile) -> Timed<Option<Profile>> {
        let here = self.graph.profile(from);
        let (agreed, other): (Vec<usize>, Vec<usize>) =
            self.lexicon.names().map(|(id, _)| id).partition(|&id| here[id] == target[id]);
        let (mut wanted, mut found) = (self.pair.fixing(0, here), None);
        wanted.extend(agreed.into_iter().map(|id| self.pair.literal(1, (id, target[id]))));
        for id in other {
            wanted.push(self.pair.literal(1, (id, target[id])));
            if self.pair.sat.solve(&wanted)? {
                found = Some(self.pair.profile(1));
            } else {
                wanted.pop();
            }
        }
        Ok(found)
    }

    /// Adds a new neighbour of each point of a part that has one, and says whether any has.
    fn grow(&mut self, part: &FixedBitSet) -> Timed<bool> {
        let (guard, count) = (self.pair.sat.fresh(), self.graph.len());
        let exclude = |pair: &mut PointPair<'_>, profile: &Profile| {
            let clause: Vec<Lit> = pair.fixing(1, profile).into_iter().chain([guard]).map(|is| !is).collect();
            pair.sat.add(clause);
        };
        part.ones().for_each(|point| exclude(self.pair, self.graph.profile(point)));
        for point in part.ones() {
            let mut wanted = self.pair.fixing(0, self.graph.profile(point));
            wanted.push(guard);
            if self.pair.sat.solve(&wanted)? {
                let new = self.pair.profile(1);
                exclude(self.pair, &new);
                self.graph.insert(self.lexicon, new);
            }
        }
        self.pair.sat.add([!guard]);
        Ok(self.graph.len() > count)
    }
}
