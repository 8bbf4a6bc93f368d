//! What `--space` and `--goals` add to an export, and `--slim` takes away.

use std::time::Duration;

use super::Export;
use crate::diagnostic::Diagnostic;
use crate::reason::{Clock, Means, Reasoner, Trouble};
use crate::theory::{Role, Theory};

/// For each goal. The built-in method counts its steps, so this matters only on a very slow machine, and to the search.
pub const GOAL_LIMIT: Duration = Duration::from_secs(20);

/// What an export decides its goals with.
pub(super) fn export_means(clock: &dyn Clock) -> Means<'_> {
    Means { clock, provers: None, size: None, timeout: GOAL_LIMIT }
}

#[derive(Clone, Copy)]
pub struct Extras<'c> {
    pub space: bool,
    pub slim: bool,
    /// Deciding goals takes a clock.
    pub goals: Option<&'c dyn Clock>,
}

impl Extras<'_> {
    /// Calls `done` after each goal.
    pub fn derive<'a>(self, theory: &'a Theory, done: &dyn Fn()) -> Result<Export<'a>, Trouble> {
        let export = Export { is_slim: self.slim, ..Export::new(theory) };
        let mut export = if self.space { export.with_space() } else { export };
        let (Some(clock), Some(first)) = (self.goals, theory.with_role(Role::Goal).next()) else {
            return Ok(export);
        };
        let mut reasoner = Reasoner::new(theory, export_means(clock));
        for goal in theory.with_role(Role::Goal).take_while(|_| !clock.is_interrupted()) {
            export.add_goal(goal, reasoner.decide(goal)?.certified());
            done();
        }
        // It has a place so that it names its file, which may be one of several.
        let doubt = reasoner.doubt()?.map(|doubt| Diagnostic::warning(first.span, doubt));
        export.goal_warnings.extend(doubt);
        Ok(export)
    }
}
