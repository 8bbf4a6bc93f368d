//! Finite spd-algebras and the truth of formulas in them. Nothing here depends on the engine.
//!
//! A finite lattice is its own canonical extension, so the modal operators are the meets and joins
//! that define them, and closed cannot be told from open.

mod algebra;
mod census;
mod evaluate;
pub mod frame;
mod generators;
pub mod line;
mod poset;

use crate::logic::{Connective, Modality, RelationId, Side, Signature};

pub use algebra::{Algebra, Element};
pub use census::{Census, MOST_ELEMENTS, MOST_OF_ONE_SIZE};
pub use generators::tuples;

/// An algebra with an interpretation of a signature.
#[derive(Clone, Debug)]
pub struct Model<'a> {
    pub signature: &'a Signature,
    pub algebra: Algebra,
    /// For each relation, whether it holds, with the arguments as the digits of the index, first place first.
    /// The table of one that nothing mentions may be empty.
    pub relations: Vec<Vec<bool>>,
    /// For each operator, its values, likewise.
    pub operators: Vec<Vec<Element>>,
    pub constants: Vec<Element>,
}

impl Model<'_> {
    pub fn related(&self, relation: RelationId, args: &[Element]) -> bool {
        self.relations[usize::from(relation.0)][self.cell(args)]
    }

    fn cell(&self, args: &[Element]) -> usize {
        args.iter().fold(0, |index, arg| index * self.algebra.size() + arg)
    }

    pub fn apply(&self, connective: Connective, args: &[Element]) -> Element {
        let algebra = &self.algebra;
        match connective {
            Connective::Meet => algebra.meet(args[0], args[1]),
            Connective::Join => algebra.join(args[0], args[1]),
            Connective::Imp => algebra.imp(args[0], args[1]),
            Connective::Coimp => algebra.coimp(args[0], args[1]),
            Connective::Neg(negation) => algebra.neg(negation, args[0]),
            Connective::Modal(modality, relation) => self.modal(modality, relation, args[0]),
            Connective::Declared(operator) => self.operators[usize::from(operator.index)][self.cell(args)],
        }
    }

    fn modal(&self, modality: Modality, relation: RelationId, a: Element) -> Element {
        let related = |x: Element, y: Element| self.related(relation, &[x, y]);
        let members = self.algebra.elements().filter(|&b| match modality {
            Modality::Dia | Modality::MonotoneDia => related(a, b),
            Modality::Box => related(b, a),
            Modality::Rtri | Modality::Bltri => !related(a, b),
            Modality::Brtri | Modality::Ltri => !related(b, a),
        });
        if modality.side() == Side::Left {
            self.algebra.meet_all(members)
        } else {
            self.algebra.join_all(members)
        }
    }
}

/// `3 elements`.
pub fn elements(count: usize) -> String {
    format!("{count} element{}", if count == 1 { "" } else { "s" })
}
