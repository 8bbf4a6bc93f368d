//! The caller's text, and the way back to it from the normalised text that the parser reads.

use std::ops::Range;
use std::sync::Arc;

use serde::Serialize;
use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{IsNormalized, is_nfc_quick};

use crate::source::{Source, Span, is_invisible, normalised};

/// A part of the text that was parsed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Place {
    /// The bytes of the text as it was given, so that `&text[place.bytes]` is that part.
    pub bytes: Range<usize>,
    /// Where it starts, from 1.
    pub line: usize,
    /// Where it starts, in characters from 1, as the command line counts them.
    pub column: usize,
}

#[derive(Debug)]
pub struct Text {
    pub source: Arc<Source>,
    /// Offsets in the source and in the given text, from which on the two run alike.
    anchors: Vec<(usize, usize)>,
}

impl Text {
    pub fn new(name: &str, given: &str) -> Text {
        let source = Source::new(name, given);
        let anchors: Vec<(usize, usize)> = if source.text == given { Vec::new() } else { anchors(given) };
        Text { source: Arc::new(source), anchors }
    }

    pub fn place(&self, span: Span) -> Option<Place> {
        self.source.text.get(span.start()..span.end()).filter(|_| !span.is_nowhere())?;
        let line: usize = self.source.line_of(span.start());
        let before: &str = &self.source.text[self.source.line_range(line).start..span.start()];
        let bytes: Range<usize> = self.given(span.start())..self.given(span.end());
        Some(Place { bytes, line: line + 1, column: before.chars().count() + 1 })
    }

    pub fn given(&self, offset: usize) -> usize {
        let passed: usize = self.anchors.partition_point(|anchor| anchor.0 <= offset);
        let (here, there): (usize, usize) = self.anchors[..passed].last().copied().unwrap_or_default();
        there + offset - here
    }
}

/// Normalises the text in the shortest pieces that do not affect each other, and notes those that change.
fn anchors(given: &str) -> Vec<(usize, usize)> {
    let starts_piece = |&(at, c): &(usize, char)| match c {
        '\n' => !given[..at].ends_with('\r'),
        _ => {
            !is_invisible(c)
                && canonical_combining_class(c) == 0
                && is_nfc_quick([c].into_iter()) != IsNormalized::Maybe
        }
    };
    let ends = given.char_indices().filter(starts_piece).map(|(at, _)| at).chain([given.len()]);
    let (mut anchors, mut here, mut start): (Vec<(usize, usize)>, usize, usize) = (Vec::new(), 0, 0);
    for end in ends {
        let piece: &str = &given[start..end];
        let read: String = normalised(piece);
        if read != piece {
            anchors.extend(read.char_indices().skip(1).map(|(at, _)| (here + at, end)));
            anchors.push((here + read.len(), end));
        }
        (here, start) = (here + read.len(), end);
    }
    anchors
}
