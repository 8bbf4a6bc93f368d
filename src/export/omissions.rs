//! The theorems that an export lacks.

use super::{Export, ExportEntry};
use crate::diagnostic::Diagnostic;
use crate::logic::Name;
use crate::theory::Role;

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
    /// A goal's verdict, or a case's answer.
    Verdict,
}

impl Export<'_> {
    /// Each with its cause, which is `None` if the theorem was not asked for.
    pub fn omissions(&self) -> impl Iterator<Item = (&Name, Lack, Option<&Diagnostic>)> {
        // One for each such goal comes first, in the goals' order.
        let mut uncertified = self.goal_warnings.iter();
        let of_statements = self.entries.iter().filter_map(move |entry| {
            let ExportEntry { statement, answer, space, certificate, .. } = entry;
            let space = space.as_deref();
            let (lack, cause): (Lack, Option<&Diagnostic>) = match (statement.role, answer, space) {
                (Role::Goal, ..) if certificate.is_none() => (Lack::Verdict, uncertified.next()),
                (Role::Goal | Role::Assume, ..) | (.., Some(Ok(_))) => return None,
                (_, Some(Err(refusal)), _) => (Lack::Correspondence, Some(refusal)),
                _ => (Lack::Space, space.and_then(|space| space.as_ref().err())),
            };
            Some((&statement.name, lack, cause))
        });
        let of_cases = self.theory.cases.iter().enumerate().filter_map(|(number, case)| {
            let cause =
                self.cases.get(number).map_or(Some(None), |found| found.1.as_ref().err().map(Some))?;
            Some((&case.name, Lack::Verdict, cause))
        });
        of_statements.chain(of_cases)
    }
}
