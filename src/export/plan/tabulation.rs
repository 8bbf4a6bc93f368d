//! An operation or a relation of a finite algebra, by all its values.

use crate::logic::Connective;
use crate::model::{Element, Model, tuples};

#[derive(Clone, Copy, PartialEq)]
pub enum Tabulated {
    Element(Element),
    Truth(bool),
}

#[derive(Clone, PartialEq)]
pub struct Tabulation {
    pub arity: usize,
    /// Of the algebra.
    size: usize,
    /// In the lexicographic order of the arguments.
    cells: Vec<Tabulated>,
}

impl Tabulation {
    fn of(model: &Model<'_>, arity: usize, cell: impl Fn(&[Element]) -> Tabulated) -> Tabulation {
        let arguments = tuples(&vec![model.algebra.elements().collect(); arity]);
        Tabulation {
            arity,
            size: model.algebra.size(),
            cells: arguments.iter().map(|args| cell(args)).collect(),
        }
    }

    pub fn operation(model: &Model<'_>, connective: Connective) -> Tabulation {
        Tabulation::of(model, connective.arity(), |args| Tabulated::Element(model.apply(connective, args)))
    }

    pub fn relation(model: &Model<'_>, arity: usize, holds: impl Fn(&[Element]) -> bool) -> Tabulation {
        Tabulation::of(model, arity, |args| Tabulated::Truth(holds(args)))
    }

    pub fn is_relation(&self) -> bool {
        matches!(self.cells[0], Tabulated::Truth(_))
    }

    /// As nested cases. `cases` is given the number of an argument, from 1, and a text for each of its values.
    pub fn nested(
        &self,
        cell: impl Fn(Tabulated) -> String,
        cases: impl Fn(usize, &[String]) -> String,
    ) -> String {
        let cells: Vec<String> = self.cells.iter().copied().map(cell).collect();
        let level = |inner: Vec<String>, place: usize| {
            inner.chunks(self.size).map(|texts| cases(place, texts)).collect()
        };
        (1..=self.arity).rev().fold(cells, level).concat()
    }
}
