//! Records steps as the engine takes them. A silent log builds nothing, which keeps the engine linear.

use rustc_hash::FxHashSet;

use super::{Derivation, Regrouping, Rule, Step};
use crate::logic::{Atom, Formula};

/// A log gives up once its steps have this many nodes. No axiom within the limits does; a clause form can.
pub const MOST_RECORDED_NODES: usize = 10_000_000;

pub struct Log {
    recording: Option<(Derivation, Formula)>,
    /// The position at which steps are taken.
    path: Vec<u8>,
    /// The nodes in the steps so far.
    weight: usize,
}

impl Log {
    pub fn silent() -> Log {
        Log { recording: None, path: Vec::new(), weight: 0 }
    }

    pub fn recording(start: &Formula) -> Log {
        Log {
            recording: Some((Derivation { start: start.clone(), steps: Vec::new() }, start.clone())),
            path: Vec::new(),
            weight: 0,
        }
    }

    pub fn is_recording(&self) -> bool {
        self.recording.is_some()
    }

    /// The formula at the position, unless it is silent.
    pub fn here(&self) -> Option<&Formula> {
        self.recording.as_ref().map(|(_, whole)| whole.at(&self.path))
    }

    /// The nodes in the steps so far.
    pub fn weight(&self) -> usize {
        self.weight
    }

    /// `None` if it is silent, or gave up.
    pub fn finish(self) -> Option<Derivation> {
        let (mut derivation, _) = self.recording?;
        derivation
            .steps
            .iter_mut()
            .filter(|step| matches!(step.rule, Rule::Logic(Regrouping::Reordering)))
            .for_each(narrow);
        Some(derivation)
    }

    /// Runs `work` with the position moved down along `path`.
    pub fn within<T>(&mut self, path: impl FnOnce() -> Vec<u8>, work: impl FnOnce(&mut Log) -> T) -> T {
        let depth: usize = self.path.len();
        if self.is_recording() {
            self.path.extend(path());
        }
        let result: T = work(self);
        self.path.truncate(depth);
        result
    }

    /// Runs `work`, and takes its steps back if it fails.
    pub fn attempt<T, E>(&mut self, work: impl FnOnce(&mut Log) -> Result<T, E>) -> Result<T, E> {
        let Some((derivation, whole)) = self.recording.take() else { return work(self) };
        let mut trial = Log { path: self.path.clone(), weight: self.weight, ..Log::recording(&whole) };
        let result: Result<T, E> = work(&mut trial);
        self.recording = Some((derivation, whole));
        match trial.recording {
            _ if result.is_err() => {}
            None => self.recording = None,
            Some((taken, _)) => {
                let here: Vec<u8> = std::mem::take(&mut self.path);
                for Step { rule, path, after, .. } in taken.steps {
                    self.within(|| path, |log| log.step(|| (rule, after)));
                }
                self.path = here;
            }
        }
        result
    }

    /// Replaces the formula at the position. A step that changes nothing is left out.
    pub fn step(&mut self, step: impl FnOnce() -> (Rule, Formula)) {
        let Some((derivation, whole)) = &mut self.recording else { return };
        let (rule, after) = step();
        let mut before: Formula = whole.at(&self.path).clone();
        *whole = whole.replace_at(&self.path, &after);
        let merges = |earlier: &Rule| match (earlier, &rule) {
            (Rule::Logic(earlier), Rule::Logic(kind)) => earlier == kind && *kind != Regrouping::Truth,
            _ => false,
        };
        if let Some(last) = derivation.steps.pop_if(|last| merges(&last.rule) && last.path == self.path) {
            before = last.before;
        }
        if before != after {
            self.weight += before.size() + after.size();
            derivation.steps.push(Step { rule, path: self.path.clone(), before, after });
        }
        if self.weight > MOST_RECORDED_NODES {
            self.recording = None;
        }
    }

    pub fn regroup(&mut self, after: impl FnOnce() -> Formula) {
        self.step(|| (Rule::Logic(Regrouping::Reordering), after()));
    }

    /// As [`Log::regroup`], for a change that may involve negations and disjunctions.
    pub fn by_logic(&mut self, after: impl FnOnce() -> Formula) {
        self.step(|| (Rule::Logic(Regrouping::ClauseForm), after()));
    }
}

/// Moves a regrouping down past the quantifiers and the operands that it leaves alone.
pub(super) fn narrow(step: &mut Step) {
    let atoms = |formula: &Formula| formula.atoms().cloned().collect::<FxHashSet<Atom>>();
    loop {
        let (before, after) = (&step.before, &step.after);
        let index: u8 = match (before, after) {
            (Formula::Bind(old, x, _), Formula::Bind(new, y, _)) if old == new && x == y => 0,
            (Formula::Binary(old, a, b), Formula::Binary(new, c, d)) if old == new && (a == c || b == d) => {
                // An atom may have been dropped because the other operand has it too.
                let index: u8 = u8::from(a == c);
                if atoms(before.at(&[index])) != atoms(after.at(&[index])) {
                    return;
                }
                index
            }
            _ => return,
        };
        step.path.push(index);
        (step.before, step.after) = (before.at(&[index]).clone(), after.at(&[index]).clone());
    }
}

/// The path, under `binders` quantifiers, to one of `count` conjuncts nested to the right.
pub fn conjunct_path(binders: usize, index: usize, count: usize) -> Vec<u8> {
    let mut path: Vec<u8> = vec![0; binders];
    path.extend(std::iter::repeat_n(1, index).chain((index + 1 < count).then_some(0)));
    path
}
