//! What `--space` and `--goals` add to an export.

use std::time::Duration;

use super::Export;
use crate::answers::{self, Decided};
use crate::reason::{Clock, Means, Trouble};
use crate::theory::Theory;

/// For each goal. The built-in method counts its steps, so this matters only on a very slow machine, and to the search.
const GOAL_LIMIT: Duration = Duration::from_secs(20);

#[derive(Clone, Copy)]
pub struct Extras<'c> {
    pub space: bool,
    /// Deciding goals takes a clock.
    pub goals: Option<&'c dyn Clock>,
}

impl Extras<'_> {
    /// Calls `done` after each goal.
    pub fn derive<'a>(self, theory: &'a Theory, done: &dyn Fn()) -> Result<Export<'a>, Trouble> {
        let export = Export::new(theory);
        let export: Export<'a> = if self.space { export.with_space() } else { export };
        let Some(clock) = self.goals else { return Ok(export) };
        let means = Means { clock, provers: None, size: None, timeout: GOAL_LIMIT };
        let certified = |item: Decided<'a>| {
            (item.goal, item.decision.certificate.unwrap_or(Err("the built-in methods do not decide it")))
        };
        Ok(export.with_goals(answers::prove(theory, means, done)?.items.into_iter().map(certified).collect()))
    }
}
