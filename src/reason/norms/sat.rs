//! A SAT solver that reads propositions, in one world or two.

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use batsat::{Callbacks, Solver, SolverInterface, SolverOpts, lbool};
use rustc_hash::FxHashMap;

use super::proposition::{World, as_atom, as_truth, gate, split};
use crate::logic::{Name, Term};
use crate::reason::outside::Clock;

pub use batsat::Lit;

/// A core with more members is left as the solver gave it.
const MOST_MINIMISED: usize = 100;

/// The time or the work that was allowed is spent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stopped;

pub type Timed<T> = Result<T, Stopped>;

#[derive(Clone, Copy)]
pub struct Deadline<'s> {
    clock: &'s dyn Clock,
    end: Duration,
}

impl<'s> Deadline<'s> {
    pub fn after(clock: &'s dyn Clock, limit: Duration) -> Deadline<'s> {
        Deadline { clock, end: clock.now().saturating_add(limit) }
    }

    pub(super) fn has_passed(self) -> bool {
        self.clock.is_interrupted() || self.clock.now() >= self.end
    }
}

/// The deadline, and how many more decisions the solver may make.
struct Watch<'s>(Rc<Cell<(Deadline<'s>, usize)>>);

impl Callbacks for Watch<'_> {
    fn stop(&self) -> bool {
        let (deadline, left) = self.0.get();
        let is_over: bool = left == 0 || (left % 256 == 0 && deadline.has_passed());
        // The solver takes one yes for a restart, and ends only if it hears it again.
        self.0.set((deadline, if is_over { 0 } else { left - 1 }));
        is_over
    }
}

#[derive(Default)]
struct Reading {
    atoms: FxHashMap<Name, Lit>,
    gates: FxHashMap<Term, Lit>,
}

pub struct Sat<'s> {
    solver: Solver<Watch<'s>>,
    pub deadline: Deadline<'s>,
    watch: Watch<'s>,
    truth: Lit,
    worlds: [Reading; 2],
    clause: Vec<Lit>,
}

impl<'s> Sat<'s> {
    pub fn new(deadline: Deadline<'s>) -> Sat<'s> {
        Sat::with(SolverOpts::default(), deadline)
    }

    /// One whose models differ from each other as much as chance has it.
    pub fn scattering(deadline: Deadline<'s>) -> Sat<'s> {
        Sat::with(SolverOpts { rnd_pol: true, ..SolverOpts::default() }, deadline)
    }

    fn with(options: SolverOpts, deadline: Deadline<'s>) -> Sat<'s> {
        let watch = Watch(Rc::new(Cell::new((deadline, usize::MAX))));
        let mut solver: Solver<Watch<'s>> = Solver::new(options, Watch(watch.0.clone()));
        let truth = Lit::new(solver.new_var_default(), true);
        solver.add_clause_reuse(&mut vec![truth]);
        Sat { solver, deadline, watch, truth, worlds: Default::default(), clause: Vec::new() }
    }

    pub fn fresh(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    /// One that is true wherever the solver has the choice.
    pub fn eager(&mut self) -> Lit {
        Lit::new(self.solver.new_var(lbool::TRUE, true), true)
    }

    /// The solver goes through all its variables whenever it has propagated as many literals as its clauses have.
    /// With few clauses that is after each link of a chain. This adds a long clause that no search looks at.
    pub fn ballast(&mut self, literals: usize) {
        let idle = (0..literals.max(2)).map(|_| Lit::new(self.solver.new_var(lbool::UNDEF, false), true));
        let idle: Vec<Lit> = idle.collect();
        self.add(idle);
    }

    pub fn add(&mut self, alternatives: impl IntoIterator<Item = Lit>) {
        self.clause.clear();
        self.clause.extend(alternatives);
        self.solver.add_clause_reuse(&mut self.clause);
    }

    pub fn and(&mut self, inputs: &[Lit]) -> Lit {
        if let [only] = inputs {
            return *only;
        }
        let whole: Lit = self.fresh();
        inputs.iter().for_each(|&input| self.add([!whole, input]));
        self.add(inputs.iter().map(|&input| !input).chain([whole]));
        whole
    }

    pub fn or(&mut self, inputs: &[Lit]) -> Lit {
        !self.and(&inputs.iter().map(|&input| !input).collect::<Vec<Lit>>())
    }

    pub fn literal(&mut self, term: &Term) -> Lit {
        self.literal_in(0, term)
    }

    pub fn literal_in(&mut self, world: usize, term: &Term) -> Lit {
        let signed = |value: bool, literal: Lit| if value { literal } else { !literal };
        if let Some(atom) = as_atom(term) {
            let solver: &mut Solver<Watch<'s>> = &mut self.solver;
            let known = self.worlds[world].atoms.entry(atom.clone());
            return *known.or_insert_with(|| Lit::new(solver.new_var_default(), true));
        }
        let Some((value, _)) = gate(term) else { return signed(as_truth(term) == Some(true), self.truth) };
        if let [only] = term.args() {
            return !self.literal_in(world, only);
        }
        if let Some(&known) = self.worlds[world].gates.get(term) {
            return known;
        }
        let mut inputs: Vec<Lit> = Vec::new();
        split((value, term), &mut |(wanted, part)| inputs.push(signed(wanted, self.literal_in(world, part))));
        let literal: Lit = signed(value, self.and(&inputs));
        self.worlds[world].gates.insert(term.clone(), literal);
        literal
    }

    /// Literals of which one is true exactly if the term has this value. They spare a clause a gate.
    pub fn ways(&mut self, world: usize, value: bool, term: &Term, ways: &mut Vec<Lit>) {
        split((!value, term), &mut |(otherwise, part)| {
            let literal: Lit = self.literal_in(world, part);
            ways.push(if otherwise { !literal } else { literal });
        });
    }

    pub fn require(&mut self, term: &Term) {
        self.require_in(0, term);
    }

    pub fn require_in(&mut self, world: usize, term: &Term) {
        split((true, term), &mut |(value, part)| {
            let mut ways: Vec<Lit> = Vec::new();
            self.ways(world, value, part, &mut ways);
            self.add(ways);
        });
    }

    /// Whether the requirements are known to contradict each other.
    pub fn is_contradictory(&self) -> bool {
        !self.solver.is_ok()
    }

    pub fn solve(&mut self, assumptions: &[Lit]) -> Timed<bool> {
        if self.deadline.has_passed() {
            return Err(Stopped);
        }
        self.watch.0.set((self.deadline, usize::MAX));
        let answer: lbool = self.solver.solve_limited(assumptions);
        if answer == lbool::UNDEF { Err(Stopped) } else { Ok(answer == lbool::TRUE) }
    }

    /// Whether propagation alone shows that the literal is true. It takes no time in proportion to the whole.
    pub fn is_evident(&mut self, literal: Lit) -> bool {
        if self.solver.value_lvl_0(literal) == lbool::UNDEF {
            self.watch.0.set((self.deadline, 1));
            self.solver.solve_limited(&[!literal]);
        }
        self.solver.value_lvl_0(literal) == lbool::TRUE
    }

    /// The literals that propagation shows to be true. The list only grows.
    pub fn settle(&mut self) -> &[Lit] {
        self.solver.simplify();
        self.solver.proved_at_lvl_0()
    }

    /// The atom's value, if [`Sat::settle`] has found it.
    pub fn settled(&self, atom: &Name) -> Option<bool> {
        let value: lbool = self.solver.value_lvl_0(*self.worlds[0].atoms.get(atom)?);
        (value != lbool::UNDEF).then_some(value == lbool::TRUE)
    }

    /// In the last solution.
    pub fn is_true(&self, literal: Lit) -> bool {
        self.solver.value_lit(literal) == lbool::TRUE
    }

    pub fn value(&self, atom: &Name) -> bool {
        self.worlds[0].atoms.get(atom).is_some_and(|&literal| self.is_true(literal))
    }

    pub fn world(&self, world: usize) -> World {
        let atoms = self.worlds[world].atoms.iter().filter(|&(_, &literal)| self.is_true(literal));
        World(atoms.map(|(atom, _)| atom.clone()).collect())
    }

    /// Whether the last search failed on this assumption, among others.
    pub fn is_blamed(&self, assumption: Lit) -> bool {
        self.solver.unsat_core_contains_lit(!assumption)
    }

    /// The places of a few `candidates` that cannot hold together with the `fixed` literals, earlier ones first.
    /// `None` if they all can, and then the solution stands.
    pub fn core(&mut self, fixed: &[Lit], candidates: &[Lit]) -> Timed<Option<Vec<usize>>> {
        let mut blamed = |places: Vec<usize>| -> Timed<Option<Vec<usize>>> {
            let chosen = places.iter().map(|&place| candidates[place]);
            if self.solve(&fixed.iter().copied().chain(chosen).collect::<Vec<Lit>>())? {
                return Ok(None);
            }
            Ok(Some(places.into_iter().filter(|&place| self.is_blamed(candidates[place])).collect()))
        };
        let Some(mut core) = blamed((0..candidates.len()).collect())? else { return Ok(None) };
        for tried in if core.len() <= MOST_MINIMISED { core.clone() } else { Vec::new() }.into_iter().rev() {
            if core.contains(&tried) {
                core =
                    blamed(core.iter().copied().filter(|&place| place != tried).collect())?.unwrap_or(core);
            }
        }
        Ok(Some(core))
    }
}
