//! What an editor of theories needs: a file's text, the spellings of the symbols, and mends.

use std::ops::Range;

use serde::Serialize;

use crate::diagnostic::Diagnostic;
use crate::source::{self, Source};
use crate::syntax::{self, Mender, TextEdit};

/// A way to write a symbol.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Spelling {
    /// Such as `dia`, `<>`, `◊` or `\lozenge`.
    pub text: String,
    /// Such as `◇`. There is none for a LaTeX command that is known and is no symbol, such as `\left`.
    pub symbol: Option<char>,
}

/// An edit that may put right what a [`Diagnostic`](crate::Diagnostic) reports.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Mend {
    /// What is said before the label, such as `Choose`. Alternatives share it.
    pub lead: &'static str,
    /// Such as `base boolean`.
    pub label: String,
    /// The bytes to replace, in the text as it was given.
    pub bytes: Range<usize>,
    /// What takes their place.
    pub text: String,
}

/// The text of a file in UTF-8, UTF-16 or UTF-32, as the command line reads it. Other bytes become U+FFFD.
pub fn decode(bytes: &[u8]) -> String {
    source::decoded(bytes)
}

/// The spellings of the symbols, and all the LaTeX commands that the parser knows.
pub fn spellings() -> Vec<Spelling> {
    syntax::spellings().into_iter().map(|(text, symbol)| Spelling { text, symbol }).collect()
}

/// Finds the mends of faults in a theory's `source`.
pub(super) fn mends_in(source: &Source) -> impl Fn(&Diagnostic) -> Vec<Mend> {
    let mender = Mender::new(&source.text);
    let mend = |edit: TextEdit| Mend {
        lead: edit.lead,
        label: edit.label,
        bytes: source.as_given(edit.bytes.start)..source.as_given(edit.bytes.end),
        text: edit.text,
    };
    move |fault| mender.edits(fault).into_iter().map(mend).collect()
}
