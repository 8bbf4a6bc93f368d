//! What each kind of countermodel shows of itself.

use crate::report::drawing::Sketch;
use crate::report::row::Row;

pub trait Portrait {
    /// Such as `on a frame of 2 points, in an algebra of 4 elements`.
    fn whereabouts(&self) -> String;

    /// The model in words, and why the goal fails in it.
    fn rows(&self) -> Vec<Row>;

    fn sketch(&self) -> Sketch;

    /// The rows that stand under the sketch.
    fn caption(&self) -> Vec<Row> {
        self.rows()
    }
}
