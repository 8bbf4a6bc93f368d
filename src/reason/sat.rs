//! The SAT solver, within a budget. Every method's encoding is built on this.

use std::cell::Cell;

use batsat::{Callbacks, ClauseKind, Solver, SolverInterface, SolverOpts, Theory, TheoryArg, lbool};

use super::budget::{Budget, Stopped, Timed};

pub use batsat::Lit;

/// A core with more members is left as the solver gave it.
const MOST_MINIMISED: usize = 100;
/// The solver's time for a clause grows with the square of its length, so a wider gate is a tree of gates.
const WIDEST_GATE: usize = 256;
const DECISIONS_BETWEEN_LOOKS_AT_THE_CLOCK: usize = 256;

/// The solver asks it before each decision, which costs a step.
struct Watch<'s> {
    budget: Budget<'s>,
    decisions_left: Cell<usize>,
    /// The clauses that it learns, if they are wanted.
    learnt: Option<Vec<Vec<Lit>>>,
}

impl Callbacks for Watch<'_> {
    fn on_new_clause(&mut self, clause: &[Lit], kind: ClauseKind) {
        if let (Some(learnt), ClauseKind::Learnt) = (&mut self.learnt, kind) {
            learnt.push(clause.to_vec());
        }
    }

    fn stop(&self) -> bool {
        let left = self.decisions_left.get();
        let is_over = left == 0
            || !self.budget.charge(1)
            || (left.is_multiple_of(DECISIONS_BETWEEN_LOOKS_AT_THE_CLOCK) && self.budget.is_spent());
        // The solver takes one yes for a restart, and ends only if it hears it again.
        self.decisions_left.set(if is_over { 0 } else { left - 1 });
        is_over
    }
}

/// Clauses of three literals that are too many to list.
pub trait Triples {
    /// Adds the other two of each that has this literal.
    fn beside(&self, literal: Lit, others: &mut Vec<[Lit; 2]>);
}

/// Propagates them during one search.
struct Unlisted<'u> {
    triples: &'u dyn Triples,
    /// How many of the true literals have been looked at; and that number at the start of each level.
    done: usize,
    levels: Vec<usize>,
    /// For each variable that it has set, the two literals that gave its value.
    reasons: Vec<[Lit; 2]>,
    others: Vec<[Lit; 2]>,
}

impl Theory for Unlisted<'_> {
    fn partial_check(&mut self, solver: &mut TheoryArg<'_>) {
        // The solver's own clauses are cheaper, so they have the next turn.
        let count = solver.model().len();
        while self.done < count {
            let given = solver.model()[self.done];
            self.done += 1;
            self.others.clear();
            self.triples.beside(!given, &mut self.others);
            for &[a, b] in &self.others {
                let value = |literal: Lit| known(solver.value(literal.var()) ^ !literal.sign());
                let (forced, other) = match (value(a), value(b)) {
                    (Some(false), Some(false)) => return solver.raise_conflict(&[!given, a, b], false),
                    (None, Some(false)) => (a, b),
                    (Some(false), None) => (b, a),
                    _ => continue,
                };
                self.reasons[forced.var().idx() as usize] = [given, !other];
                solver.propagate(forced);
            }
        }
    }

    fn final_check(&mut self, solver: &mut TheoryArg<'_>) {
        self.partial_check(solver);
    }

    fn create_level(&mut self) {
        self.levels.push(self.done);
    }

    fn pop_levels(&mut self, count: usize) {
        self.done = self.levels.drain(self.levels.len() - count..).next().unwrap_or(self.done);
    }

    fn n_levels(&self) -> usize {
        self.levels.len()
    }

    fn explain_propagation(&mut self, literal: Lit) -> &[Lit] {
        &self.reasons[literal.var().idx() as usize]
    }
}

pub struct Sat<'s> {
    solver: Solver<Watch<'s>>,
    pub budget: Budget<'s>,
    /// If not, it leaves each gate to follow from its inputs.
    pub guesses_gates: bool,
    pub triples: Option<Box<dyn Triples>>,
    clause: Vec<Lit>,
}

impl<'s> Sat<'s> {
    pub fn new(budget: Budget<'s>) -> Sat<'s> {
        Sat::with(SolverOpts::default(), budget)
    }

    /// One whose solutions differ from each other as much as chance has it.
    pub fn scattering(budget: Budget<'s>) -> Sat<'s> {
        Sat::with(SolverOpts { rnd_pol: true, ..SolverOpts::default() }, budget)
    }

    fn with(options: SolverOpts, budget: Budget<'s>) -> Sat<'s> {
        let watch = Watch { budget, decisions_left: Cell::new(0), learnt: None };
        Sat {
            solver: Solver::new(options, watch),
            budget,
            guesses_gates: true,
            triples: None,
            clause: Vec::new(),
        }
    }

    pub fn fresh(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    /// A new literal that is required to be true.
    pub fn truth(&mut self) -> Lit {
        let truth = self.fresh();
        self.add([truth]);
        truth
    }

    /// A new literal that is true wherever the solver has the choice.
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
        if inputs.len() > WIDEST_GATE {
            let parts: Vec<Lit> = inputs.chunks(WIDEST_GATE).map(|part| self.and(part)).collect();
            return self.and(&parts);
        }
        let whole = Lit::new(self.solver.new_var(lbool::UNDEF, self.guesses_gates), true);
        inputs.iter().for_each(|&input| self.add([!whole, input]));
        self.add(inputs.iter().map(|&input| !input).chain([whole]));
        whole
    }

    pub fn or(&mut self, inputs: &[Lit]) -> Lit {
        !self.and(&inputs.iter().map(|&input| !input).collect::<Vec<Lit>>())
    }

    /// Whether the clauses are known to contradict each other.
    pub fn is_contradictory(&self) -> bool {
        !self.solver.is_ok()
    }

    pub fn solve(&mut self, assumptions: &[Lit]) -> Timed<bool> {
        if self.budget.is_spent() {
            return Err(Stopped);
        }
        self.search(assumptions, usize::MAX).ok_or(Stopped)
    }

    /// The clauses that it learns on the way to a contradiction, if it finds one.
    pub fn refute(&mut self) -> Option<Vec<Vec<Lit>>> {
        self.solver.cb_mut().learnt = Some(Vec::new());
        let is_solvable = self.solve(&[]);
        self.solver.cb_mut().learnt.take().filter(|_| matches!(is_solvable, Ok(false)))
    }

    fn search(&mut self, assumptions: &[Lit], decisions: usize) -> Option<bool> {
        let watch = self.solver.cb_mut();
        (watch.budget, watch.decisions_left) = (self.budget, Cell::new(decisions));
        let Some(triples) = self.triples.as_deref() else {
            return known(self.solver.solve_limited(assumptions));
        };
        let reasons = vec![[Lit::UNDEF; 2]; self.solver.num_vars() as usize];
        let mut unlisted = Unlisted { triples, done: 0, levels: Vec::new(), reasons, others: Vec::new() };
        known(self.solver.solve_limited_th(&mut unlisted, assumptions))
    }

    /// Whether propagation alone shows that the literal is true. It takes no time in proportion to the whole.
    pub fn is_evident(&mut self, literal: Lit) -> bool {
        if self.settled(literal).is_none() {
            self.search(&[!literal], 1);
        }
        self.settled(literal) == Some(true)
    }

    /// The literals that propagation shows to be true. The list only grows.
    pub fn settle(&mut self) -> &[Lit] {
        self.solver.simplify();
        self.solver.proved_at_lvl_0()
    }

    /// Its value, if [`Sat::settle`] has found it.
    pub fn settled(&self, literal: Lit) -> Option<bool> {
        known(self.solver.value_lvl_0(literal))
    }

    /// In the last solution.
    pub fn is_true(&self, literal: Lit) -> bool {
        self.solver.value_lit(literal) == lbool::TRUE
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

fn known(value: lbool) -> Option<bool> {
    (value != lbool::UNDEF).then_some(value == lbool::TRUE)
}
