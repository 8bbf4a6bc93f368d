//! Connectives, with the order types and families that the algorithms go by.

use super::{Modality, RelationId, Side};

impl Side {
    /// The side on which an argument of `connective` counts when `connective` is on this one.
    pub fn under(self, connective: Connective, place: usize) -> Side {
        if connective.is_monotone(place) { self } else { self.opposite() }
    }

    /// The lattice operation that splits an inequality on this side.
    pub fn splitter(self) -> Connective {
        self.pick(Connective::Join, Connective::Meet)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Negation {
    /// `a -> bot`, a box.
    Heyting,
    /// `top -< a`, a diamond.
    Coheyting,
    /// Both a diamond and a box.
    Involutive,
}

/// A declared normal operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Operator {
    /// Its place among the signature's operators.
    pub index: u16,
    /// Left for a diamond, right for a box.
    pub side: Side,
    pub arity: u8,
    /// One bit for each `-` place.
    pub antitone: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Connective {
    Meet,
    Join,
    Imp,
    Coimp,
    Neg(Negation),
    Modal(Modality, RelationId),
    Declared(Operator),
}

impl Connective {
    pub fn arity(self) -> usize {
        match self {
            Connective::Meet | Connective::Join | Connective::Imp | Connective::Coimp => 2,
            Connective::Neg(_) | Connective::Modal(..) => 1,
            Connective::Declared(operator) => operator.arity.into(),
        }
    }

    pub fn is_monotone(self, place: usize) -> bool {
        match self {
            Connective::Meet | Connective::Join => true,
            Connective::Imp => place == 1,
            Connective::Coimp => place == 0,
            Connective::Neg(_) => false,
            Connective::Modal(modality, _) => modality.is_monotone(),
            Connective::Declared(operator) => operator.antitone >> place & 1 == 0,
        }
    }

    /// Whether it is a diamond (left) or a box (right). Meet counts as a diamond, join as a box.
    pub fn belongs_on(self, side: Side) -> bool {
        match self {
            Connective::Meet | Connective::Coimp | Connective::Neg(Negation::Coheyting) => side == Side::Left,
            Connective::Join | Connective::Imp | Connective::Neg(Negation::Heyting) => side == Side::Right,
            Connective::Neg(Negation::Involutive) => true,
            Connective::Modal(modality, _) => side == modality.side(),
            Connective::Declared(operator) => side == operator.side,
        }
    }

    /// Whether it makes a closed term (left) or an open one (right) of arguments that fit their sides.
    /// The algebra's own connectives do both; only the modal operators are one-sided.
    pub fn keeps_sort(self, side: Side) -> bool {
        !self.is_modal() || self.belongs_on(side)
    }

    /// Whether its family alone shows that it keeps that sort, as in the paper.
    pub fn keeps_sort_by_family(self, side: Side) -> bool {
        self.is_lattice() || self.belongs_on(side)
    }

    /// Whether it preserves the joins or meets of its family, the empty one too. If not, it has no residual.
    pub fn is_normal(self) -> bool {
        !matches!(self, Connective::Modal(Modality::MonotoneDia, _))
    }

    /// Whether it can be a skeleton's last node, although none passes through it: on an open argument, it is the join
    /// of its values below.
    pub fn ends_skeleton(self, side: Side) -> bool {
        !self.is_normal() && self.belongs_on(side)
    }

    pub fn is_lattice(self) -> bool {
        matches!(self, Connective::Meet | Connective::Join)
    }

    pub fn is_modal(self) -> bool {
        matches!(self, Connective::Modal(..))
    }
}
