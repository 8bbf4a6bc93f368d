//! The theorems that an export lacks.

use super::{Export, ExportEntry};
use crate::diagnostic::Diagnostic;
use crate::theory::{Role, Statement};

/// Which theorem of a statement an export lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Lack {
    /// An axiom's or a condition's correspondence, and so every other.
    Correspondence,
    /// That with the condition on the dual space.
    Space,
    /// A goal's verdict.
    Verdict,
}

impl Export<'_> {
    /// Each with its cause, which is `None` if the theorem was not asked for.
    pub fn omissions(&self) -> impl Iterator<Item = (&Statement, Lack, Option<&Diagnostic>)> {
        // One for each such goal comes first, in the goals' order.
        let mut uncertified = self.goal_warnings.iter();
        self.entries.iter().filter_map(move |entry| {
            let ExportEntry { statement, answer, space, certificate, .. } = entry;
            let (lack, cause): (Lack, Option<&Diagnostic>) = match (statement.role, answer, space) {
                (Role::Goal, ..) if certificate.is_none() => (Lack::Verdict, uncertified.next()),
                (Role::Goal | Role::Assume, ..) | (.., Some(Ok(_))) => return None,
                (_, Some(Err(refusal)), _) => (Lack::Correspondence, Some(refusal)),
                _ => (Lack::Space, space.as_ref().and_then(|space| space.as_ref().err())),
            };
            Some((*statement, lack, cause))
        })
    }
}
