//! What an export is to hold, and what it did to its folder.

use std::path::PathBuf;

use super::output::case_theorem;
use crate::export::{Export, Extras, GOAL_LIMIT};
use crate::reason::Trouble;
use crate::theory::Theory;

/// Calls `done` after each goal and each case.
pub fn export<'a>(theory: &'a Theory, extras: Extras<'_>, done: &dyn Fn()) -> Result<Export<'a>, Trouble> {
    let mut export = extras.derive(theory, done)?;
    if let Some(clock) = extras.goals {
        for case in theory.cases.iter().take_while(|_| !clock.is_interrupted()) {
            export.add_case(case, case_theorem(theory, case, clock, GOAL_LIMIT));
            done();
        }
    }
    Ok(export)
}

pub struct Exported {
    /// Each target's folder, with the number of its files.
    pub folders: Vec<(PathBuf, usize)>,
    /// Files of an earlier export that stay, because they have been edited.
    pub kept: Vec<PathBuf>,
}
