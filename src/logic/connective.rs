//! Connectives, with the order types and families that the algorithms go by.

/// A side of `<=`. Closed terms and diamonds belong on the left, open terms and boxes on the right;
/// in the paper's signed generation trees, the left is `+`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Side {
    Left,
    Right,
}

impl Side {
    pub const BOTH: [Side; 2] = [Side::Left, Side::Right];

    pub fn opposite(self) -> Side {
        self.pick(Side::Right, Side::Left)
    }

    pub fn pick<T>(self, left: T, right: T) -> T {
        if self == Side::Left { left } else { right }
    }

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
pub enum RelationKind {
    Subordination,
    Precontact,
    DualPrecontact,
    /// Of an input/output logic that lacks a law of subordination.
    Norms,
}

impl RelationKind {
    /// The kinds that have modal operators.
    pub const ALL: [RelationKind; 3] =
        [RelationKind::Subordination, RelationKind::Precontact, RelationKind::DualPrecontact];

    pub fn keyword(self) -> &'static str {
        ["subordination", "precontact", "dual_precontact", "norms"][self as usize]
    }

    /// The relation's name in a theory that declares none.
    pub fn default_name(self) -> &'static str {
        ["prec", "C", "D", "O"][self as usize]
    }

    /// The adjoint pair that a relation of this kind defines. No formula has those of norms, but a finite
    /// model is still given by the least output for each input, its `dia`.
    pub fn modalities(self) -> [Modality; 2] {
        use Modality::*;
        [[Dia, Box], [Rtri, Brtri], [Ltri, Bltri], [Dia, Box]][self as usize]
    }
}

/// An index into the signature's relations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RelationId(pub u16);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Modality {
    Dia,
    Box,
    Rtri,
    Brtri,
    Ltri,
    Bltri,
}

impl Modality {
    pub const WORDS: [&'static str; 6] = ["dia", "box", "rtri", "brtri", "ltri", "bltri"];

    pub fn word(self) -> &'static str {
        Modality::WORDS[self as usize]
    }

    pub fn symbol(self) -> &'static str {
        ["◇", "■", "▷", "▶", "◁", "◀"][self as usize]
    }

    pub fn kind(self) -> RelationKind {
        RelationKind::ALL[self as usize / 2]
    }

    pub fn adjoint(self) -> Modality {
        self.kind().modalities()[1 - self as usize % 2]
    }

    pub fn side(self) -> Side {
        if matches!(self, Modality::Dia | Modality::Ltri | Modality::Bltri) {
            Side::Left
        } else {
            Side::Right
        }
    }

    /// Whether, in a flat inequality, the operator's argument is the relation's first.
    pub fn takes_first(self) -> bool {
        matches!(self, Modality::Dia | Modality::Rtri | Modality::Bltri)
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
            Connective::Modal(modality, _) => modality.kind() == RelationKind::Subordination,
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

    pub fn is_lattice(self) -> bool {
        matches!(self, Connective::Meet | Connective::Join)
    }

    pub fn is_modal(self) -> bool {
        matches!(self, Connective::Modal(..))
    }
}
