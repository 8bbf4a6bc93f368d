//! The kinds of relation, as data, and the modal operators that they define.

use enum_map::Enum;

use super::{Logic, Name, Side};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Enum)]
pub enum RelationKind {
    Subordination,
    Precontact,
    DualPrecontact,
    /// Of an input/output logic that lacks a law of subordination.
    Norms,
    /// With this many places, from 1 to [`MOST_PLACES`].
    Lawless(u8),
}

pub const MOST_PLACES: usize = 8;

/// The laws of a kind. `theory/laws.rs` writes them out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Laws {
    Subordination,
    /// In each place it distributes over joins (left), or over meets.
    Contact(Side),
    /// The rules of the relation's logic.
    OfLogic,
    None,
}

/// All that sets one kind of relation apart from another.
pub struct Traits {
    /// Declares it, and names its locale in Isabelle.
    pub keyword: &'static str,
    /// Names its structure in Lean.
    pub title: &'static str,
    /// Its name in a theory that declares no relation.
    pub default_name: &'static str,
    /// With a number, it names each law.
    pub letter: char,
    pub places: usize,
    pub laws: Laws,
    /// Whether an atom says an inequality of its first operator, as `a prec b` says `dia a <= b`, or denies one.
    pub is_positive: bool,
    /// An adjoint pair, or twice the one that has no adjoint. A finite model gives a relation that has laws by the table of the first.
    pub operators: [Modality; 2],
    /// Whether those are normal. Only then does the space have a relation for them.
    pub is_modal: bool,
    /// For each place, the bound that makes that inequality true, if one does.
    pub idle_bounds: &'static [Option<Side>],
}

const SUBORDINATION: Traits = Traits {
    keyword: "subordination",
    title: "Subordination",
    default_name: "prec",
    letter: 'S',
    places: 2,
    laws: Laws::Subordination,
    is_positive: true,
    operators: [Modality::Dia, Modality::Box],
    is_modal: true,
    idle_bounds: &[Some(Side::Left), Some(Side::Right)],
};

const PRECONTACT: Traits = Traits {
    keyword: "precontact",
    title: "Precontact",
    default_name: "C",
    letter: 'C',
    places: 2,
    laws: Laws::Contact(Side::Left),
    is_positive: false,
    operators: [Modality::Rtri, Modality::Brtri],
    is_modal: true,
    idle_bounds: &[Some(Side::Left), Some(Side::Left)],
};

const DUAL_PRECONTACT: Traits = Traits {
    keyword: "dual_precontact",
    title: "DualPrecontact",
    default_name: "D",
    letter: 'D',
    places: 2,
    laws: Laws::Contact(Side::Right),
    is_positive: false,
    operators: [Modality::Ltri, Modality::Bltri],
    is_modal: true,
    idle_bounds: &[Some(Side::Right), Some(Side::Right)],
};

const NORMS: Traits = Traits {
    keyword: "norms",
    title: "Norms",
    default_name: "O",
    letter: 'N',
    laws: Laws::OfLogic,
    operators: [Modality::MonotoneDia; 2],
    is_modal: false,
    idle_bounds: &[None, Some(Side::Right)],
    ..SUBORDINATION
};

static LAWLESS: [Traits; MOST_PLACES] = {
    const fn with(places: usize) -> Traits {
        Traits { keyword: "relation", default_name: "N", places, laws: Laws::None, idle_bounds: &[], ..NORMS }
    }
    [with(1), with(2), with(3), with(4), with(5), with(6), with(7), with(8)]
};

impl RelationKind {
    /// The kinds that have modal operators. A theory that declares no relation has one of each, in this order.
    pub const ALL: [RelationKind; 3] =
        [RelationKind::Subordination, RelationKind::Precontact, RelationKind::DualPrecontact];

    pub fn traits(self) -> &'static Traits {
        match self {
            RelationKind::Subordination => &SUBORDINATION,
            RelationKind::Precontact => &PRECONTACT,
            RelationKind::DualPrecontact => &DUAL_PRECONTACT,
            RelationKind::Norms => &NORMS,
            RelationKind::Lawless(places) => &LAWLESS[usize::from(places) - 1],
        }
    }

    pub fn keyword(self) -> &'static str {
        self.traits().keyword
    }

    pub fn default_name(self) -> &'static str {
        self.traits().default_name
    }

    pub fn modalities(self) -> [Modality; 2] {
        self.traits().operators
    }
}

/// An index into the signature's relations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RelationId(pub u16);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relation {
    pub name: Name,
    pub kind: RelationKind,
    /// If it was declared by `norms`.
    pub logic: Option<Logic>,
}

impl Relation {
    pub fn of_norms(name: Name, logic: Logic) -> Relation {
        let kind = if logic.is_subordination() { RelationKind::Subordination } else { RelationKind::Norms };
        Relation { name, kind, logic: Some(logic) }
    }

    pub fn traits(&self) -> &'static Traits {
        self.kind.traits()
    }

    pub fn is_lawless(&self) -> bool {
        self.traits().laws == Laws::None
    }

    /// The logic whose rules are its laws.
    pub fn output_logic(&self) -> Option<Logic> {
        self.logic.or((self.traits().laws == Laws::Subordination).then_some(Logic::SUBORDINATION))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Modality {
    Dia,
    Box,
    Rtri,
    Brtri,
    Ltri,
    Bltri,
    /// The `dia` of a logic that is no subordination: the meet of the outputs.
    MonotoneDia,
}

impl Modality {
    pub const WORDS: [&'static str; 6] = {
        use Modality::*;
        [Dia.word(), Box.word(), Rtri.word(), Brtri.word(), Ltri.word(), Bltri.word()]
    };

    /// In ASCII, Unicode and LaTeX.
    pub const fn spellings(self) -> [&'static str; 3] {
        match self {
            Modality::Dia | Modality::MonotoneDia => ["dia", "◇", "\\Diamond"],
            Modality::Box => ["box", "■", "\\blacksquare"],
            Modality::Rtri => ["rtri", "▷", "{\\rhd}"],
            Modality::Brtri => ["brtri", "▶", "{\\blacktriangleright}"],
            Modality::Ltri => ["ltri", "◁", "{\\lhd}"],
            Modality::Bltri => ["bltri", "◀", "{\\blacktriangleleft}"],
        }
    }

    pub const fn word(self) -> &'static str {
        self.spellings()[0]
    }

    /// What the targets call it.
    pub fn stem(self) -> &'static str {
        if self == Modality::MonotoneDia { "out" } else { self.word() }
    }

    pub fn symbol(self) -> &'static str {
        self.spellings()[1]
    }

    pub fn kind(self) -> RelationKind {
        match self {
            Modality::Dia | Modality::Box => RelationKind::Subordination,
            Modality::Rtri | Modality::Brtri => RelationKind::Precontact,
            Modality::Ltri | Modality::Bltri => RelationKind::DualPrecontact,
            Modality::MonotoneDia => RelationKind::Norms,
        }
    }

    pub fn adjoint(self) -> Modality {
        let [first, second] = self.kind().modalities();
        if self == first { second } else { first }
    }

    /// Also whether its flat inequality says the relation's atom, and not the negation of that.
    pub fn is_monotone(self) -> bool {
        self.kind().traits().is_positive
    }

    pub fn side(self) -> Side {
        if matches!(self, Modality::Dia | Modality::MonotoneDia | Modality::Ltri | Modality::Bltri) {
            Side::Left
        } else {
            Side::Right
        }
    }

    /// Whether, in a flat inequality, the operator's argument is the relation's first.
    pub fn takes_first(self) -> bool {
        matches!(self, Modality::Dia | Modality::MonotoneDia | Modality::Rtri | Modality::Bltri)
    }
}
