//! The time that a search may take, and its cancellation.

use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::error::Error;
use crate::reason;

/// Tells a search how long it has run. Without the feature `host` the library has no clock of its own.
#[derive(Clone, Copy, Debug)]
pub struct Clock(fn() -> Duration);

impl Clock {
    /// `now` gives the time since any fixed moment, and never less than before.
    pub fn new(now: fn() -> Duration) -> Clock {
        Clock(now)
    }

    /// The operating system's.
    #[cfg(feature = "host")]
    pub fn system() -> Clock {
        Clock(crate::host::clock::now)
    }
}

/// The caller's word on whether the work should end.
#[derive(Clone, Default)]
pub struct Cancel(Option<Arc<dyn Fn() -> bool + Send + Sync>>);

// It is only ever read, and a released `Exporter` was safe to unwind through.
impl UnwindSafe for Cancel {}
impl RefUnwindSafe for Cancel {}

impl Cancel {
    pub fn when(is_cancelled: impl Fn() -> bool + Send + Sync + 'static) -> Cancel {
        Cancel(Some(Arc::new(is_cancelled)))
    }
}

impl fmt::Debug for Cancel {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Cancel")
    }
}

/// The clock of some work. Once that is cancelled, it stays so.
pub struct Stopwatch {
    clock: Clock,
    pub cancel: Cancel,
    is_cancelled: AtomicBool,
}

impl Stopwatch {
    pub fn new(clock: Clock, cancel: Cancel) -> Stopwatch {
        Stopwatch { clock, cancel, is_cancelled: AtomicBool::new(false) }
    }

    /// An error if the work is cancelled, since its answer may then lack something.
    pub fn check(&self) -> Result<(), Error> {
        if reason::Clock::is_interrupted(self) { Err(Error::cancelled()) } else { Ok(()) }
    }
}

impl reason::Clock for Stopwatch {
    fn now(&self) -> Duration {
        self.clock.0()
    }

    fn is_interrupted(&self) -> bool {
        if self.cancel.0.as_ref().is_some_and(|is_cancelled| is_cancelled()) {
            self.is_cancelled.store(true, Ordering::Relaxed);
        }
        self.is_cancelled.load(Ordering::Relaxed)
    }
}
