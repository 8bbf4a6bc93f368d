//! What each command has found, as data. The reports are views of these.

mod check;
mod compare;
mod correspond;
mod dual;
mod export;
pub mod output;
mod prove;

use crate::diagnostic::Diagnostic;
use crate::theory::Theory;

pub use check::{Cell, Checked, Column};
pub use compare::{Comparison, Implied};
pub use correspond::{Correspondent, ShownStep, VariablePart, correspond};
pub use dual::{OnSpace, dual};
pub use export::{Exported, export};
pub use prove::{Caveats, Decided, Proving};

/// An item for each statement that a command is about.
pub struct Answer<'a, T> {
    pub theory: &'a Theory,
    pub items: Vec<T>,
    /// Refusals and warnings.
    pub diagnostics: Vec<Diagnostic>,
    /// Warnings about the theory as a whole.
    pub warnings: Vec<String>,
    /// Whether nothing was refused or left unproved.
    pub complete: bool,
    /// Whether an interrupt has left items out.
    pub interrupted: bool,
}

impl<'a, T> Answer<'a, T> {
    fn new(theory: &'a Theory) -> Answer<'a, T> {
        let (items, diagnostics, warnings) = Default::default();
        Answer { theory, items, diagnostics, warnings, complete: true, interrupted: false }
    }

    /// Notes a result's warning, or its refusal.
    fn note(&mut self, result: Result<&Option<Diagnostic>, &Diagnostic>) {
        self.complete &= result.is_ok();
        self.diagnostics.extend(result.map_or_else(Some, Option::as_ref).cloned());
    }
}
