//! The limits at which a method gives up, as a report names them.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    Time,
    /// At most so many of these.
    Count(usize, &'static str),
}

impl fmt::Display for Bound {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Bound::Time => out.write_str("the time limit"),
            Bound::Count(most, things) => write!(out, "the bound of {most} {things}"),
        }
    }
}

/// `stopped at the bound of 128 points and at the time limit`, with each bound once.
pub fn stopped_at(bounds: &[Bound]) -> Option<String> {
    let distinct = bounds.iter().enumerate().filter(|&(index, bound)| !bounds[..index].contains(bound));
    let words: Vec<String> = distinct.map(|(_, bound)| format!("at {bound}")).collect();
    (!words.is_empty()).then(|| format!("stopped {}", words.join(" and ")))
}
