//! Makes a frame smaller while it stays a countermodel. Instantiation gives each witness points of its own, and
//! most of those can be shared.

use super::language::NodeId;
use crate::logic::Name;
use crate::model::frame::{Frame, Set, has};

/// Each try evaluates the whole theory.
const MOST_TRIES: usize = 100;

/// A frame, with the sets of the witnesses that each binder gave.
#[derive(Clone)]
pub struct Witnessed<'a> {
    pub frame: Frame<'a>,
    pub witnesses: Vec<(NodeId, Name, Set)>,
}

impl<'a> Witnessed<'a> {
    /// Whether only arrows tell them apart. One can then take over the other's, and they stay compatible with the order.
    fn are_twins(&self, x: usize, y: usize) -> bool {
        let frame = &self.frame;
        let mut sets = frame.constants.iter().chain(self.witnesses.iter().map(|witness| &witness.2));
        let is_alike = |z: usize| frame.le(x, z) == frame.le(y, z) && frame.le(z, x) == frame.le(z, y);
        sets.all(|&set| has(set, x) == has(set, y))
            && frame.points().filter(|&z| z != x && z != y).all(is_alike)
    }

    /// Without the points that go. Where one has an heir, that gets its arrows.
    fn without(&self, gone: &[(usize, Option<usize>)]) -> Witnessed<'a> {
        let Witnessed { mut frame, mut witnesses } = self.clone();
        let fate = |x: usize| gone.iter().find(|pair| pair.0 == x);
        for arrows in frame.arrows.values_mut() {
            let heir = |&x: &usize| fate(x).and_then(|pair| pair.1).unwrap_or(x);
            *arrows = arrows.iter().map(|arrow| arrow.iter().map(heir).collect()).collect();
        }
        let kept: Vec<usize> = frame.points().filter(|&x| fate(x).is_none()).collect();
        Witnessed {
            frame: frame.restricted(&kept, witnesses.iter_mut().map(|witness| &mut witness.2)),
            witnesses,
        }
    }

    /// What `confirm` makes of the smallest frame that it accepts, if that is smaller than this one. None has fewer
    /// than `least` points.
    pub fn shrunk<T>(
        mut self,
        least: usize,
        mut confirm: impl FnMut(&Witnessed<'a>) -> Option<T>,
    ) -> Option<T> {
        let (mut best, mut tries) = (None, 0..MOST_TRIES);
        let mut attempt = |found: &mut Witnessed<'a>, gone: &[(usize, Option<usize>)]| {
            (!gone.is_empty() && found.frame.above.len() >= least + gone.len()).then_some(())?;
            tries.next()?;
            let smaller = found.without(gone);
            (best, *found) = (Some(confirm(&smaller)?), smaller);
            Some(())
        };
        let twins = |found: &Witnessed<'a>, y: usize| {
            (0..y).filter(|&x| found.are_twins(x, y)).collect::<Vec<usize>>()
        };
        let all_twins: Vec<_> =
            self.frame.points().filter_map(|y| Some((y, Some(*twins(&self, y).first()?)))).collect();
        attempt(&mut self, &all_twins);
        for y in self.frame.points().rev() {
            let mut heirs = std::iter::once(None).chain(twins(&self, y).into_iter().map(Some));
            heirs.find_map(|heir| attempt(&mut self, &[(y, heir)]));
        }
        best
    }
}
