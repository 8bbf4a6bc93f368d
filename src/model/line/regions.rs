//! A line that is cut at 1, 2, 3, ..., and the regions that are made of its cells.

use fixedbitset::FixedBitSet;

/// A region, with a bit for each cell. Cell `i` lies between `i` and `i + 1`; the first and the last have no end.
pub type Cells = FixedBitSet;

/// `None` is an end of the line.
pub type Interval = [Option<usize>; 2];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    Plain,
    /// Its two sides do not touch.
    Gap,
    /// An arrow starts or ends there.
    Mark,
}

/// Regions touch if they have a point in common, their ends included, or if an arrow leads from the one to the other.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct NumberLine {
    /// The first is at 1.
    pub cuts: Vec<Cut>,
    /// Between marks, which are counted from the left.
    pub arrows: Vec<(usize, usize)>,
    /// Whether there is a gap at every point, as in Cantor's space. Such a line has no marks.
    pub is_scattered: bool,
}

/// Whether the region has the far left of the line, and the places where that changes.
pub fn ends(region: &Cells) -> (bool, Vec<usize>) {
    (region[0], (1..region.len()).filter(|&place| region[place - 1] != region[place]).collect())
}

impl NumberLine {
    pub fn cells(&self) -> usize {
        self.cuts.len() + 1
    }

    /// Where the cuts of this kind are.
    pub fn places(&self, kind: Cut) -> impl Iterator<Item = usize> {
        (1..self.cells()).filter(move |place| self.cuts[place - 1] == kind)
    }

    /// The arrows, by the places of their ends.
    pub fn placed_arrows(&self) -> Vec<(usize, usize)> {
        let marks: Vec<usize> = self.places(Cut::Mark).collect();
        self.arrows.iter().map(|&(from, to)| (marks[from], marks[to])).collect()
    }

    pub fn select(&self, has: impl Fn(usize) -> bool) -> Cells {
        let mut region = Cells::with_capacity(self.cells());
        region.extend((0..self.cells()).filter(|&cell| has(cell)));
        region
    }

    pub fn complement(&self, region: &Cells) -> Cells {
        let mut rest = region.clone();
        rest.toggle_range(..);
        rest
    }

    /// Whether the region has the point at this cut.
    pub fn reaches(&self, region: &Cells, place: usize) -> bool {
        region[place - 1] || region[place]
    }

    pub fn touch(&self, a: &Cells, b: &Cells) -> bool {
        let is_joint =
            |cell: usize| !self.is_scattered && self.cuts.get(cell).is_some_and(|&cut| cut != Cut::Gap);
        let ends_at = |left: &Cells, right: &Cells| left.ones().any(|cell| is_joint(cell) && right[cell + 1]);
        let by_arrow = |&(from, to): &(usize, usize)| self.reaches(a, from) && self.reaches(b, to);
        !a.is_disjoint(b)
            || ends_at(a, b)
            || ends_at(b, a)
            || (!self.arrows.is_empty() && self.placed_arrows().iter().any(by_arrow))
    }

    /// The longest intervals of the region, from left to right.
    pub fn intervals(&self, region: &Cells) -> Vec<Interval> {
        let mut found: Vec<Interval> = Vec::new();
        for cell in region.ones() {
            let end = Some(cell + 1).filter(|&end| end < self.cells());
            match found.last_mut() {
                Some([_, last]) if *last == Some(cell) => *last = end,
                _ => found.push([Some(cell).filter(|&start| start > 0), end]),
            }
        }
        found
    }
}
