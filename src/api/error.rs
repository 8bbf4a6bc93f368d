//! Errors, refusals and warnings, with their places.

use std::fmt;

use serde::Serialize;

use super::editing::{Mend, mends_in};
use crate::diagnostic::{self, Severity};
use crate::source::{Place, Sources};

const CANCELLED: &str = "the work was cancelled";

/// Bad input, a statement that the method does not reach, or a failed export. It displays as the
/// command line would print it.
#[derive(Clone)]
pub struct Error {
    diagnostics: Vec<Diagnostic>,
    /// The same, unless it has no text. They are drawn only for display, which the page then need not download.
    faults: Option<(Sources, Vec<diagnostic::Diagnostic>)>,
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((sources, faults)) = &self.faults else {
            return formatter.write_str(&self.diagnostics[0].message);
        };
        faults.iter().try_for_each(|fault| formatter.write_str(&fault.render(sources, false)))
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
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Diagnostic {
    /// Which of the three it is.
    pub severity: Severity,
    /// A sentence, with `code` between backticks.
    pub message: String,
    /// What to do about it.
    pub help: Option<String>,
    /// The file that it is about, as named to [`Theory::parse_file`](crate::Theory::parse_file), or an included one.
    pub file: Option<String>,
    /// The main place first. There is none if it is about the theory as a whole.
    pub marks: Vec<Mark>,
    /// Alternatives, for an error of parsing or one of [`Theory::warnings`](crate::Theory::warnings).
    pub mends: Vec<Mend>,
}

/// A place that a [`Diagnostic`] points at.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Mark {
    /// Where it is.
    pub place: Place,
    /// The file that it is in, if that is not the diagnostic's.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "page-types", ts(optional))]
    pub file: Option<String>,
    /// What stands there; it may be empty.
    pub label: String,
}

impl Error {
    /// One for each fault, in the order of the text. There is at least one.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether the caller has cancelled the work: see [`Search::cancel_when`](crate::Search::cancel_when).
    pub fn is_cancelled(&self) -> bool {
        self.faults.is_none() && self.diagnostics[0].message == CANCELLED
    }

    pub(super) fn cancelled() -> Error {
        Error::plain(CANCELLED)
    }

    pub(super) fn at(sources: &Sources, faults: &[diagnostic::Diagnostic]) -> Error {
        let diagnostics = faults.iter().map(|fault| Diagnostic::at(sources, fault)).collect();
        Error { diagnostics, faults: Some((sources.clone(), faults.to_vec())) }
    }

    pub(super) fn with_mends(sources: &Sources, faults: &[diagnostic::Diagnostic]) -> Error {
        Error {
            diagnostics: Diagnostic::with_mends(sources, faults),
            faults: Some((sources.clone(), faults.to_vec())),
        }
    }

    /// `Ok` if there is no fault.
    pub(super) fn check(sources: &Sources, faults: &[diagnostic::Diagnostic]) -> Result<(), Error> {
        if faults.is_empty() { Ok(()) } else { Err(Error::at(sources, faults)) }
    }

    pub(super) fn plain(cause: impl fmt::Display) -> Error {
        Error { diagnostics: vec![Diagnostic::plain(Severity::Error, cause.to_string())], faults: None }
    }
}

impl Diagnostic {
    pub(super) fn at(sources: &Sources, found: &diagnostic::Diagnostic) -> Diagnostic {
        let marks = found.marks.iter();
        Diagnostic {
            severity: found.severity,
            message: found.message.clone(),
            help: found.help.clone(),
            file: Some(sources.get(found.span().file).name.clone()),
            marks: marks
                .filter_map(|(span, label)| {
                    let file = (span.file != found.span().file).then(|| sources.get(span.file).name.clone());
                    Some(Mark { place: sources.place(*span)?, file, label: label.clone() })
                })
                .collect(),
            mends: Vec::new(),
        }
    }

    /// For faults that were found in reading a theory.
    pub(super) fn with_mends(sources: &Sources, faults: &[diagnostic::Diagnostic]) -> Vec<Diagnostic> {
        let mends = mends_in(sources.main());
        // A mend edits the theory's own text.
        let own = |fault: &diagnostic::Diagnostic| {
            if fault.span().file == sources.main().id { mends(fault) } else { Vec::new() }
        };
        faults
            .iter()
            .map(|fault| Diagnostic { mends: own(fault), ..Diagnostic::at(sources, fault) })
            .collect()
    }

    pub(super) fn plain(severity: Severity, message: String) -> Diagnostic {
        Diagnostic { severity, message, help: None, file: None, marks: Vec::new(), mends: Vec::new() }
    }
}
