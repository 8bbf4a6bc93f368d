//! The text of a theory file, decoded once, and places in it.

use unicode_normalization::UnicodeNormalization;

/// A range of bytes in a [`Source`]. The empty default stands for "not written by the user".
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    pub fn is_nowhere(self) -> bool {
        self == Span::default()
    }

    /// The least span that covers both.
    pub fn to(self, other: Span) -> Span {
        match (self.is_nowhere(), other.is_nowhere()) {
            (true, _) => other,
            (_, true) => self,
            _ => Span { start: self.start.min(other.start), end: self.end.max(other.end) },
        }
    }
}

#[derive(Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
    line_starts: Vec<usize>,
}

impl Source {
    pub fn new(name: &str, text: &str) -> Source {
        let text: String = normalised(text);
        let breaks = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts: Vec<usize> = std::iter::once(0).chain(breaks).collect();
        Source { name: name.to_owned(), text, line_starts }
    }

    pub fn decode(name: &str, bytes: &[u8]) -> Source {
        Source::new(name, &decoded(bytes))
    }

    /// The line, from 0, that holds the byte at `offset`.
    pub fn line_of(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    /// The bytes of a line, without its end.
    pub fn line_range(&self, line: usize) -> std::ops::Range<usize> {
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
    let text: String = text.replace("\r\n", "\n").replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
    if text.is_ascii() { text } else { text.chars().filter(|&c| !is_invisible(c)).nfc().collect() }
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
