//! The kinds of model that refute a goal.

mod algebra;
mod flaw;
mod frame;
mod line;

use super::norms::Worlds;

pub use algebra::OnAlgebra;
pub use flaw::{Flaw, renamed};
pub use frame::OnFrame;
pub use line::OnLine;

/// Each kind has its view in `report/model/`, and its certificate in `certificate/`. The second field is the same
/// model by its tables, if they are small.
pub enum Countermodel<'a> {
    /// On `lattice`, or with norms that are no subordination.
    Algebra(OnAlgebra<'a>),
    Frame(OnFrame<'a>, Option<OnAlgebra<'a>>),
    /// An infinite one.
    Line(OnLine<'a>),
    /// From the method for norms.
    Worlds(Worlds, Option<OnAlgebra<'a>>),
}

impl<'a> Countermodel<'a> {
    /// As a frame, if it has one.
    pub fn of_algebra(found: OnAlgebra<'a>) -> Countermodel<'a> {
        match OnFrame::of_algebra(&found) {
            Some(frame) => Countermodel::Frame(frame, Some(found)),
            None => Countermodel::Algebra(found),
        }
    }

    pub fn of_frame(found: OnFrame<'a>) -> Countermodel<'a> {
        let tables = found.tables();
        Countermodel::Frame(found, tables)
    }

    pub fn tables(&self) -> Option<&OnAlgebra<'a>> {
        match self {
            Countermodel::Algebra(tables) => Some(tables),
            Countermodel::Line(_) => None,
            Countermodel::Frame(_, tables) | Countermodel::Worlds(_, tables) => tables.as_ref(),
        }
    }

    pub fn frame(&self) -> Option<&OnFrame<'a>> {
        if let Countermodel::Frame(frame, _) = self { Some(frame) } else { None }
    }

    /// The number of its elements, if it has tables.
    pub fn size(&self) -> Option<usize> {
        Some(self.tables()?.model.algebra.size())
    }

    /// Whether it has two elements or more.
    pub fn is_proper(&self) -> bool {
        self.size() != Some(1)
    }
}
