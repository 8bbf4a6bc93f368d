//! Boolean gates over a SAT solver. Constants are folded, equal gates are shared, and the size is bounded.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::Halt;
use crate::reason::bound::Bound;
use crate::reason::budget::{Budget, Stopped};
use crate::reason::sat::{Lit, Sat};

/// Literals and table cells, together. At this bound a circuit takes some 100 MB.
const MOST_CELLS: usize = 3_000_000;

type GateInputs = SmallVec<[Lit; 4]>;

pub struct Circuit<'a> {
    sat: Sat<'a>,
    truth: Lit,
    gates: FxHashMap<GateInputs, Lit>,
    /// Each as the conjunction that it forbids.
    clauses: FxHashSet<GateInputs>,
    cells: usize,
    checks: u32,
}

impl<'a> Circuit<'a> {
    pub fn new(budget: Budget<'a>) -> Circuit<'a> {
        let (mut sat, gates, clauses) = (Sat::new(budget), Default::default(), Default::default());
        Circuit { truth: sat.truth(), sat, gates, clauses, cells: 0, checks: 0 }
    }

    /// Accounts for `cells` more memory, and fails once that or the time is spent. Every loop calls it.
    pub fn charge(&mut self, cells: usize) -> Result<(), Halt> {
        (self.cells, self.checks) = (self.cells.saturating_add(cells), self.checks.wrapping_add(1));
        if self.cells > MOST_CELLS {
            Err(Halt::TooLarge(Bound::Count(MOST_CELLS, "literals")))
        } else if self.checks % 64 == 1 && self.sat.budget.poll() {
            Err(Halt::Stopped)
        } else {
            Ok(())
        }
    }

    pub fn constant(&self, value: bool) -> Lit {
        if value { self.truth } else { !self.truth }
    }

    pub fn unknown(&mut self) -> Lit {
        self.cells += 1;
        self.sat.fresh()
    }

    pub fn and(&mut self, inputs: impl IntoIterator<Item = Lit>) -> Lit {
        let Some(inputs) = self.conjunction(inputs) else { return !self.truth };
        match (&inputs[..], self.gates.get(&inputs)) {
            ([], _) => self.truth,
            ([only], _) | (_, Some(only)) => *only,
            _ => {
                let gate = self.sat.and(&inputs);
                self.cells += 3 * inputs.len() + 2;
                self.gates.insert(inputs, gate);
                gate
            }
        }
    }

    pub fn or(&mut self, inputs: impl IntoIterator<Item = Lit>) -> Lit {
        !self.and(inputs.into_iter().map(|input| !input))
    }

    pub fn implies(&mut self, a: Lit, b: Lit) -> Lit {
        self.or([!a, b])
    }

    pub fn iff(&mut self, a: Lit, b: Lit) -> Lit {
        let both_ways = [self.implies(a, b), self.implies(b, a)];
        self.and(both_ways)
    }

    pub fn require_any(&mut self, alternatives: impl IntoIterator<Item = Lit>) {
        if let Some(forbidden) = self.conjunction(alternatives.into_iter().map(|literal| !literal))
            && self.clauses.insert(forbidden.clone())
        {
            self.cells += forbidden.len();
            self.sat.add(forbidden.into_iter().map(|literal| !literal));
        }
    }

    /// Whether the requirements so far are known to contradict each other.
    pub fn is_contradictory(&self) -> bool {
        self.sat.is_contradictory()
    }

    pub fn solve(&mut self) -> Result<bool, Halt> {
        self.sat.solve(&[]).map_err(|Stopped| Halt::Stopped)
    }

    /// In the solution that [`Circuit::solve`] found.
    pub fn is_true(&self, literal: Lit) -> bool {
        self.sat.is_true(literal)
    }

    /// Sorted, with no constant and no repetition; `None` if it is false.
    fn conjunction(&self, inputs: impl IntoIterator<Item = Lit>) -> Option<GateInputs> {
        let mut inputs: GateInputs = inputs.into_iter().filter(|&input| input != self.truth).collect();
        inputs.sort_unstable();
        inputs.dedup();
        let clashes = inputs.windows(2).any(|pair| pair[0] == !pair[1]);
        (!clashes && !inputs.contains(&!self.truth)).then_some(inputs)
    }
}
