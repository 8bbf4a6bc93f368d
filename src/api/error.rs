//! Errors, refusals and warnings, with their places.

use std::fmt;
use std::sync::Arc;

use serde::Serialize;

use super::editing::{Mend, mends_in};
use super::text::{Place, Text};
use crate::diagnostic::{self, Severity};
use crate::source::Source;

/// Bad input, a statement that the method does not reach, or a failed export. It displays as the
/// command line would print it.
#[derive(Clone)]
pub struct Error {
    diagnostics: Vec<Diagnostic>,
    /// The same, unless it has no text. They are drawn only for display, which the page then need not download.
    faults: Vec<(Arc<Source>, diagnostic::Diagnostic)>,
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.faults.is_empty() {
            return formatter.write_str(&self.diagnostics[0].message);
        }
        self.faults.iter().try_for_each(|(source, fault)| formatter.write_str(&fault.render(source, false)))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Error").field("diagnostics", &self.diagnostics).finish()
    }
}

impl std::error::Error for Error {}

/// An error, a refusal or a warning.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Which of the three it is.
    pub severity: Severity,
    /// A sentence, with `code` between backticks.
    pub message: String,
    /// What to do about it.
    pub help: Option<String>,
    /// The file that it is about, as named to [`Theory::parse_file`](crate::Theory::parse_file).
    pub file: Option<String>,
    /// The main place first. There is none if it is about the theory as a whole.
    pub marks: Vec<Mark>,
    /// Alternatives, for an error of parsing or one of [`Theory::warnings`](crate::Theory::warnings).
    pub mends: Vec<Mend>,
}

/// A place that a [`Diagnostic`] points at.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Mark {
    /// Where it is.
    pub place: Place,
    /// What stands there; it may be empty.
    pub label: String,
}

impl Error {
    /// One for each fault, in the order of the text. There is at least one.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    pub(super) fn at<'a>(text: &Text, faults: impl IntoIterator<Item = &'a diagnostic::Diagnostic>) -> Error {
        let explain = |fault: &diagnostic::Diagnostic| {
            (Diagnostic::at(text, fault), (Arc::clone(&text.source), fault.clone()))
        };
        let (diagnostics, faults) = faults.into_iter().map(explain).unzip();
        Error { diagnostics, faults }
    }

    pub(super) fn with_mends(text: &Text, faults: &[diagnostic::Diagnostic]) -> Error {
        let drawn = faults.iter().map(|fault| (Arc::clone(&text.source), fault.clone()));
        Error { diagnostics: Diagnostic::with_mends(text, faults), faults: drawn.collect() }
    }

    /// Of errors that each have a text.
    pub(super) fn all(errors: impl Iterator<Item = Error>) -> Error {
        let (diagnostics, faults) =
            errors.flat_map(|error| error.diagnostics.into_iter().zip(error.faults)).unzip();
        Error { diagnostics, faults }
    }

    /// `Ok` if there is no fault.
    pub(super) fn check(text: &Text, faults: &[diagnostic::Diagnostic]) -> Result<(), Error> {
        if faults.is_empty() { Ok(()) } else { Err(Error::at(text, faults)) }
    }

    pub(super) fn plain(cause: impl fmt::Display) -> Error {
        Error { diagnostics: vec![Diagnostic::plain(Severity::Error, cause.to_string())], faults: Vec::new() }
    }
}

impl Diagnostic {
    pub(super) fn at(text: &Text, found: &diagnostic::Diagnostic) -> Diagnostic {
        let marks = found.marks.iter();
        Diagnostic {
            severity: found.severity,
            message: found.message.clone(),
            help: found.help.clone(),
            file: Some(text.source.name.clone()),
            marks: marks
                .filter_map(|(span, label)| Some(Mark { place: text.place(*span)?, label: label.clone() }))
                .collect(),
            mends: Vec::new(),
        }
    }

    /// For faults that were found in reading a theory's `text`.
    pub(super) fn with_mends(text: &Text, faults: &[diagnostic::Diagnostic]) -> Vec<Diagnostic> {
        let mends = mends_in(text);
        faults.iter().map(|fault| Diagnostic { mends: mends(fault), ..Diagnostic::at(text, fault) }).collect()
    }

    pub(super) fn plain(severity: Severity, message: String) -> Diagnostic {
        Diagnostic { severity, message, help: None, file: None, marks: Vec::new(), mends: Vec::new() }
    }
}
