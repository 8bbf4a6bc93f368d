//! Errors, refusals and warnings, with their places.

use serde::Serialize;

use super::text::{Place, Text};
use crate::diagnostic::{self, Severity};

/// Bad input, a statement that the method does not reach, or a failed export. It displays as the
/// command line would print it.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{shown}")]
pub struct Error {
    shown: String,
    diagnostics: Vec<Diagnostic>,
}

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
        let explain =
            |fault: &diagnostic::Diagnostic| (fault.render(&text.source, false), Diagnostic::at(text, fault));
        let (shown, diagnostics): (String, Vec<Diagnostic>) = faults.into_iter().map(explain).unzip();
        Error { shown, diagnostics }
    }

    pub(super) fn all(errors: impl Iterator<Item = Error>) -> Error {
        let (shown, diagnostics): (String, Vec<Vec<Diagnostic>>) =
            errors.map(|error| (error.shown, error.diagnostics)).unzip();
        Error { shown, diagnostics: diagnostics.concat() }
    }

    /// `Ok` if there is no fault.
    pub(super) fn check(text: &Text, faults: &[diagnostic::Diagnostic]) -> Result<(), Error> {
        if faults.is_empty() { Ok(()) } else { Err(Error::at(text, faults)) }
    }

    pub(super) fn plain(cause: impl std::fmt::Display) -> Error {
        let shown: String = cause.to_string();
        Error { diagnostics: vec![Diagnostic::plain(Severity::Error, shown.clone())], shown }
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
        }
    }

    pub(super) fn plain(severity: Severity, message: String) -> Diagnostic {
        Diagnostic { severity, message, help: None, file: None, marks: Vec::new() }
    }
}
