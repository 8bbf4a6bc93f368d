//! The system's clock, for reasoning against a time limit.

use std::time::{Duration, Instant};

use super::process;
use crate::reason::Clock;

impl Clock for Instant {
    fn now(&self) -> Duration {
        self.elapsed()
    }

    fn is_interrupted(&self) -> bool {
        process::is_interrupted()
    }
}
