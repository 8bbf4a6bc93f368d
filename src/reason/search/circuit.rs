//! Boolean gates over a SAT solver. Constants are folded, equal gates are shared, and the size is bounded.

use batsat::{Callbacks, Lit, Solver, SolverInterface, SolverOpts, lbool};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::Halt;
use crate::reason::bound::Bound;

/// Literals and table cells, together. At this bound a circuit takes some 100 MB.
const MOST_CELLS: usize = 3_000_000;

type Inputs = SmallVec<[Lit; 4]>;

struct Watch<'a>(&'a dyn Fn() -> bool);

impl Callbacks for Watch<'_> {
    fn stop(&self) -> bool {
        self.0()
    }
}

pub struct Circuit<'a> {
    solver: Solver<Watch<'a>>,
    stop: &'a dyn Fn() -> bool,
    truth: Lit,
    gates: FxHashMap<Inputs, Lit>,
    /// Each as the conjunction that it forbids.
    clauses: FxHashSet<Inputs>,
    cells: usize,
    checks: u32,
}

impl<'a> Circuit<'a> {
    pub fn new(stop: &'a dyn Fn() -> bool) -> Circuit<'a> {
        let mut solver: Solver<Watch<'a>> = Solver::new(SolverOpts::default(), Watch(stop));
        let truth = Lit::new(solver.new_var_default(), true);
        solver.add_clause_reuse(&mut vec![truth]);
        Circuit {
            solver,
            stop,
            truth,
            gates: Default::default(),
            clauses: Default::default(),
            cells: 0,
            checks: 0,
        }
    }

    /// Accounts for `cells` more memory, and fails once that or the time is spent. Every loop calls it.
    pub fn charge(&mut self, cells: usize) -> Result<(), Halt> {
        (self.cells, self.checks) = (self.cells.saturating_add(cells), self.checks.wrapping_add(1));
        if self.cells > MOST_CELLS {
            Err(Halt::TooLarge(Bound::Count(MOST_CELLS, "literals")))
        } else if self.checks % 64 == 1 && (self.stop)() {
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
        Lit::new(self.solver.new_var_default(), true)
    }

    pub fn and(&mut self, inputs: impl IntoIterator<Item = Lit>) -> Lit {
        let Some(inputs) = self.conjunction(inputs) else { return !self.truth };
        match (&inputs[..], self.gates.get(&inputs)) {
            ([], _) => self.truth,
            ([only], _) | (_, Some(only)) => *only,
            _ => {
                let gate: Lit = self.unknown();
                inputs.iter().for_each(|&input| self.add(vec![!gate, input]));
                self.add(inputs.iter().map(|&input| !input).chain([gate]).collect());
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
        let both_ways: [Lit; 2] = [self.implies(a, b), self.implies(b, a)];
        self.and(both_ways)
    }

    pub fn require_any(&mut self, alternatives: impl IntoIterator<Item = Lit>) {
        if let Some(forbidden) = self.conjunction(alternatives.into_iter().map(|literal| !literal))
            && self.clauses.insert(forbidden.clone())
        {
            self.add(forbidden.into_iter().map(|literal| !literal).collect());
        }
    }

    /// Whether the requirements so far are known to contradict each other.
    pub fn is_contradictory(&self) -> bool {
        !self.solver.is_ok()
    }

    pub fn solve(&mut self) -> Result<bool, Halt> {
        let answer: lbool = self.solver.solve_limited(&[]);
        if answer == lbool::UNDEF { Err(Halt::Stopped) } else { Ok(answer == lbool::TRUE) }
    }

    /// In the solution that [`Circuit::solve`] found.
    pub fn is_true(&self, literal: Lit) -> bool {
        self.solver.value_lit(literal) == lbool::TRUE
    }

    /// Sorted, with no constant and no repetition; `None` if it is false.
    fn conjunction(&self, inputs: impl IntoIterator<Item = Lit>) -> Option<Inputs> {
        let mut inputs: Inputs = inputs.into_iter().filter(|&input| input != self.truth).collect();
        inputs.sort_unstable();
        inputs.dedup();
        let clashes: bool = inputs.windows(2).any(|pair| pair[0] == !pair[1]);
        (!clashes && !inputs.contains(&!self.truth)).then_some(inputs)
    }

    fn add(&mut self, mut clause: Vec<Lit>) {
        self.cells += clause.len();
        self.solver.add_clause_reuse(&mut clause);
    }
}
