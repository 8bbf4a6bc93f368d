//! The texts that a theory is read from, and places in them.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

/// One of some [`Sources`]. The default is the first, which is the theory's own file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(u32);

/// A range of bytes in a [`Source`]. The empty default stands for "not written by the user".
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub file: FileId,
    start: u32,
    end: u32,
}

impl FileId {
    pub fn span(self, start: usize, end: usize) -> Span {
        Span { file: self, start: start as u32, end: end as u32 }
    }
}

impl Span {
    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    /// For sorting: by the file, and then by the start.
    pub fn position(self) -> (FileId, usize) {
        (self.file, self.start())
    }

    pub fn is_nowhere(self) -> bool {
        self.end == 0
    }

    /// The least span that covers both, or this one if they are in different files.
    pub fn to(self, other: Span) -> Span {
        match (self.is_nowhere(), other.is_nowhere()) {
            (true, _) => other,
            (_, true) => self,
            _ if self.file != other.file => self,
            _ => Span { start: self.start.min(other.start), end: self.end.max(other.end), ..self },
        }
    }
}

/// A part of the text that was parsed.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Place {
    /// The bytes of the text as it was given, so that `&text[place.bytes]` is that part.
    pub bytes: Range<usize>,
    /// Where it starts, from 1.
    pub line: usize,
    /// Where it starts, in characters from 1, as the command line counts them.
    pub column: usize,
}

/// The source map: the text of each [`FileId`].
#[derive(Clone, Debug)]
pub struct Sources(Vec<Arc<Source>>);

impl Sources {
    /// Starts with the theory's own file.
    pub fn new(name: &str, given: &str) -> Sources {
        let mut sources = Sources(Vec::new());
        sources.add(name, given);
        sources
    }

    pub fn add(&mut self, name: &str, given: &str) -> &Source {
        let (id, text) = (FileId(self.0.len() as u32), normalised(given));
        let line_starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        let given = (text != given).then(|| given.to_owned());
        self.0.push(Arc::new(Source {
            id,
            name: name.to_owned(),
            text,
            line_starts,
            given,
            anchors: OnceLock::new(),
        }));
        self.get(id)
    }

    pub fn get(&self, file: FileId) -> &Source {
        &self.0[file.0 as usize]
    }

    /// For reading one while others are added.
    pub fn shared(&self, file: FileId) -> Arc<Source> {
        self.0[file.0 as usize].clone()
    }

    /// The text of the file that the span is in.
    pub fn text(&self, span: Span) -> &str {
        &self.get(span.file).text
    }

    pub fn last(&self) -> &Source {
        self.get(FileId(self.0.len() as u32 - 1))
    }

    pub fn main(&self) -> &Source {
        self.get(FileId::default())
    }

    /// `None` if the user has not written it.
    pub fn place(&self, span: Span) -> Option<Place> {
        let source = self.get(span.file);
        source.text.get(span.start()..span.end()).filter(|_| !span.is_nowhere())?;
        let line = source.line_of(span.start());
        let before = &source.text[source.line_range(line).start..span.start()];
        let bytes = source.as_given(span.start())..source.as_given(span.end());
        Some(Place { bytes, line: line + 1, column: before.chars().count() + 1 })
    }
}

#[derive(Debug)]
pub struct Source {
    pub id: FileId,
    pub name: String,
    /// [`normalised`]. Spans count its bytes.
    pub text: String,
    line_starts: Vec<usize>,
    /// The text as it was given, if that differs.
    given: Option<String>,
    /// Offsets in the two, from which on they run alike.
    anchors: OnceLock<Vec<(usize, usize)>>,
}

impl Source {
    /// The same offset in the text as it was given.
    pub fn as_given(&self, offset: usize) -> usize {
        let anchors = self.anchors.get_or_init(|| self.given.as_deref().map(anchors).unwrap_or_default());
        let passed = anchors.partition_point(|anchor| anchor.0 <= offset);
        let (here, there) = anchors[..passed].last().copied().unwrap_or_default();
        there + offset - here
    }

    /// The line, from 0, that holds the byte at `offset`.
    pub fn line_of(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    /// The bytes of a line, without its end.
    pub fn line_range(&self, line: usize) -> Range<usize> {
        self.line_starts[line]..self.line_starts.get(line + 1).map_or(self.text.len(), |next| next - 1)
    }
}

/// Reads UTF-8, UTF-16 or UTF-32. Other bytes become U+FFFD, which only a comment may hold.
pub fn decoded(bytes: &[u8]) -> String {
    let text: String = match bytes {
        [1..=0xFF, _, 0, 0, ..] => from_utf32(bytes, u32::from_le_bytes),
        [0, 0, _, 1..=0xFF, ..] => from_utf32(bytes, u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [1..=0xFF, 0, ..] => from_utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0xFF, ..] => from_utf16(bytes, u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes).into_owned(),
    };
    // DOS editors end a file with Ctrl-Z.
    text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').to_owned()
}

/// Unifies line ends, drops invisible characters and composes accents.
pub fn normalised(text: &str) -> String {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    if text.is_ascii() {
        return text;
    }
    text.replace(['\u{85}', '\u{2028}', '\u{2029}'], "\n")
        .chars()
        .filter(|&c| !is_invisible(c))
        .nfc()
        .collect()
}

/// Byte-order marks, variation selectors, soft hyphens, zero-width and direction marks.
pub fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (pairs, rest) = bytes.as_chunks::<2>();
    let stray = rest.iter().map(|_| char::REPLACEMENT_CHARACTER as u16);
    String::from_utf16_lossy(&pairs.iter().map(|&pair| unit(pair)).chain(stray).collect::<Vec<u16>>())
}

fn from_utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let decode = |chunk: &[u8]| char::from_u32(unit(chunk.try_into().ok()?));
    bytes.chunks(4).map(|chunk| decode(chunk).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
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
        let piece = &given[start..end];
        let read = normalised(piece);
        if read != piece {
            anchors.extend(read.char_indices().skip(1).map(|(at, _)| (here + at, end)));
            anchors.push((here + read.len(), end));
        }
        (here, start) = (here + read.len(), end);
    }
    anchors
}
