//! The system's clock, for reasoning against a time limit.

use std::sync::LazyLock;
use std::time::{Duration, Instant};

use super::process;
use crate::reason::Clock;

/// The time since the first call.
pub fn now() -> Duration {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed()
}

impl Clock for Instant {
    fn now(&self) -> Duration {
        self.elapsed()
    }

    fn is_interrupted(&self) -> bool {
        process::is_interrupted()
    }
}
