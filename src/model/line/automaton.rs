//! Deterministic finite automata, each as small as it can be, within a bound on the work.

use std::cell::Cell;
use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// For one formula, in all its automata together.
pub const MOST_TRANSITIONS: usize = 4_000_000;

pub type State = u32;

/// It starts in state 0.
#[derive(Clone)]
pub struct Automaton {
    letters: usize,
    next: Vec<State>,
    accepts: Vec<bool>,
}

/// The transitions that may still be built, and when to give up sooner.
pub struct Fuel<'f> {
    pub left: Cell<usize>,
    pub stop: &'f dyn Fn() -> bool,
}

impl Fuel<'_> {
    pub fn burn(&self, transitions: usize) -> Option<()> {
        let left = self.left.get().checked_sub(transitions);
        self.left.set(left.unwrap_or(0));
        (left.is_some() && !(self.stop)()).then_some(())
    }
}

impl Automaton {
    /// The one whose states are what `step` makes of `start`. `None` if the fuel runs out.
    pub fn explore<S: Hash + Eq + Clone>(
        letters: usize,
        start: S,
        mut step: impl FnMut(&S, usize) -> S,
        accepts: impl Fn(&S) -> bool,
        fuel: &Fuel<'_>,
    ) -> Option<Automaton> {
        let (mut states, mut next) = (IndexSet::<S, FxBuildHasher>::from_iter([start]), Vec::new());
        while let Some(state) = states.get_index(next.len() / letters).cloned() {
            fuel.burn(letters)?;
            next.extend((0..letters).map(|letter| states.insert_full(step(&state, letter)).0 as State));
        }
        Automaton { letters, next, accepts: states.iter().map(accepts).collect() }.minimal(fuel)
    }

    pub fn step(&self, state: State, letter: usize) -> State {
        self.next[state as usize * self.letters + letter]
    }

    pub fn accepts(&self, state: State) -> bool {
        self.accepts[state as usize]
    }

    pub fn negated(mut self) -> Automaton {
        self.accepts.iter_mut().for_each(|accepts| *accepts = !*accepts);
        self
    }

    pub fn product(
        &self,
        other: &Automaton,
        join: fn(bool, bool) -> bool,
        fuel: &Fuel<'_>,
    ) -> Option<Automaton> {
        let step = |&(a, b): &(State, State), letter| (self.step(a, letter), other.step(b, letter));
        Automaton::explore(
            self.letters,
            (0, 0),
            step,
            |&(a, b)| join(self.accepts(a), other.accepts(b)),
            fuel,
        )
    }

    /// Moore's algorithm: classes of states are split until each letter respects them.
    fn minimal(self, fuel: &Fuel<'_>) -> Option<Automaton> {
        let mut class: Vec<State> = self.accepts.iter().map(|&accepts| accepts.into()).collect();
        let mut count = 0;
        loop {
            fuel.burn(self.next.len() / 8)?;
            let mut rows = IndexSet::<Vec<State>, FxBuildHasher>::default();
            let refined = self.next.chunks(self.letters).zip(&class).map(|(row, &own)| {
                rows.insert_full(row.iter().map(|&to| class[to as usize]).chain([own]).collect()).0 as State
            });
            class = refined.collect();
            if std::mem::replace(&mut count, rows.len()) == rows.len() {
                break;
            }
        }
        let mut least = Automaton { letters: self.letters, next: Vec::new(), accepts: Vec::new() };
        for (state, row) in self.next.chunks(self.letters).enumerate() {
            if class[state] as usize == least.accepts.len() {
                least.next.extend(row.iter().map(|&to| class[to as usize]));
                least.accepts.push(self.accepts[state]);
            }
        }
        Some(least)
    }
}
