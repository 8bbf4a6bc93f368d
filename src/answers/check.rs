//! What each checker made of each statement.

use crate::export::Subject;

pub struct Checked {
    pub statements: Vec<Subject>,
    pub columns: Vec<Column>,
}

impl Checked {
    pub fn is_complete(&self) -> bool {
        let is_clean = |column: &Column| {
            column.complaints.is_empty() && column.cells.iter().all(|cell| *cell <= Cell::Confirmed)
        };
        self.columns.iter().all(is_clean)
    }
}

/// What a checker made of a statement. The worse of two is the greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cell {
    /// A goal's theorem is for the assistants alone.
    Absent,
    Confirmed,
    /// The checker stopped at another fault, gave up, or showed no evidence.
    Unchecked,
    TimedOut,
    Failed,
    /// There was no proof to check.
    Refused,
}

impl Cell {
    pub fn word(self, subject: &Subject) -> &'static str {
        let verdict = if subject.is_refuted { "refuted" } else { "proved" };
        match self {
            Cell::Absent => "-",
            Cell::Confirmed => verdict,
            Cell::Unchecked => "unchecked",
            Cell::TimedOut => "timeout",
            Cell::Failed => "FAILED",
            Cell::Refused => "refused",
        }
    }
}

pub struct Column {
    pub checker: &'static str,
    /// One for each statement.
    pub cells: Vec<Cell>,
    pub complaints: Vec<String>,
    /// Why the checker could not start. The cells then mean nothing.
    pub unstarted: Option<String>,
}
