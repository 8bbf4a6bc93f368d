//! What a piece of work may spend: time, and where every run must give the same answer, steps.

use std::cell::Cell;
use std::time::Duration;

pub trait Clock {
    /// The time since any fixed moment.
    fn now(&self) -> Duration;
    /// Whether the user has asked for the work to end.
    fn is_interrupted(&self) -> bool;
}

/// Tells some work when to give up.
pub type Stop<'a> = &'a dyn Fn() -> bool;

/// A clock that is also interrupted once the [`Stop`] says so.
pub struct Until<'c>(pub &'c dyn Clock, pub Stop<'c>);

impl Clock for Until<'_> {
    fn now(&self) -> Duration {
        self.0.now()
    }

    fn is_interrupted(&self) -> bool {
        self.0.is_interrupted() || self.1()
    }
}

/// The budget is spent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stopped;

pub type Timed<T> = Result<T, Stopped>;

#[derive(Clone, Copy)]
pub struct Budget<'b> {
    pub clock: &'b dyn Clock,
    end: Duration,
    /// Shared with its copies.
    steps: Option<&'b Cell<usize>>,
}

/// Whether any are left afterwards.
pub fn spend(left: &Cell<usize>, steps: usize) -> bool {
    left.set(left.get().saturating_sub(steps));
    left.get() > 0
}

impl<'b> Budget<'b> {
    /// This much time, from now.
    pub fn new(clock: &'b dyn Clock, time: Duration) -> Budget<'b> {
        Budget { clock, end: clock.now().saturating_add(time), steps: None }
    }

    pub fn with_steps(self, steps: &'b Cell<usize>) -> Budget<'b> {
        Budget { steps: Some(steps), ..self }
    }

    pub fn time_left(self) -> Duration {
        self.end.saturating_sub(self.clock.now())
    }

    pub fn at_most(self, time: Duration) -> Budget<'b> {
        Budget { end: self.end.min(self.clock.now().saturating_add(time)), ..self }
    }

    /// Whether any steps are left afterwards. It does not look at the clock, which takes longer than a step.
    pub fn charge(self, steps: usize) -> bool {
        self.steps.is_none_or(|left| spend(left, steps))
    }

    /// Of time or of steps, or interrupted.
    pub fn is_spent(self) -> bool {
        !self.charge(0) || self.clock.is_interrupted() || self.clock.now() >= self.end
    }

    /// Charges a step, and says whether to give up: the [`Stop`] for work that knows no budget.
    pub fn poll(self) -> bool {
        !self.charge(1) || self.is_spent()
    }
}

#[cfg(test)]
impl Budget<'static> {
    pub fn unlimited() -> Budget<'static> {
        struct Still;
        impl Clock for Still {
            fn now(&self) -> Duration {
                Duration::ZERO
            }

            fn is_interrupted(&self) -> bool {
                false
            }
        }
        Budget::new(&Still, Duration::MAX)
    }
}
