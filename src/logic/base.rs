//! The seven varieties of lattices, and the connectives that each has.

use super::{Connective, Negation, Side};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Base {
    Lattice,
    #[default]
    Distributive,
    Heyting,
    Coheyting,
    Biheyting,
    Demorgan,
    Boolean,
}

impl Base {
    pub const ALL: [Base; 7] = [
        Base::Lattice,
        Base::Distributive,
        Base::Heyting,
        Base::Coheyting,
        Base::Biheyting,
        Base::Demorgan,
        Base::Boolean,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Base::Lattice => "lattice",
            Base::Distributive => "distributive",
            Base::Heyting => "heyting",
            Base::Coheyting => "coheyting",
            Base::Biheyting => "biheyting",
            Base::Demorgan => "demorgan",
            Base::Boolean => "boolean",
        }
    }

    /// Reads any usual spelling: `Heyting`, `de_morgan`, `bi-Heyting`, `Boolean algebra`.
    pub fn from_spelling(spelling: &str) -> Option<Base> {
        let letters: String = spelling.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect();
        let word: &str = letters.strip_prefix("bounded").unwrap_or(&letters);
        let word: &str = word.strip_suffix('s').unwrap_or(word);
        let noun_after = |name: &str| matches!(word.strip_prefix(name), Some("" | "algebra"));
        let distributive: Option<Base> = (word == "distributivelattice").then_some(Base::Distributive);
        Base::ALL.into_iter().find(|base| noun_after(base.name())).or(distributive)
    }

    pub fn is_distributive(self) -> bool {
        self != Base::Lattice
    }

    pub fn has_imp(self) -> bool {
        matches!(self, Base::Heyting | Base::Biheyting | Base::Boolean)
    }

    pub fn has_coimp(self) -> bool {
        matches!(self, Base::Coheyting | Base::Biheyting | Base::Boolean)
    }

    pub fn negation(self) -> Option<Negation> {
        match self {
            Base::Lattice | Base::Distributive => None,
            Base::Heyting | Base::Biheyting => Some(Negation::Heyting),
            Base::Coheyting => Some(Negation::Coheyting),
            Base::Demorgan | Base::Boolean => Some(Negation::Involutive),
        }
    }

    /// Whether the negation of a term is the weakest term that contradicts it.
    pub fn has_pseudocomplement(self) -> bool {
        self.has_imp()
    }

    /// The negation, if it is a diamond (left) or a box (right).
    pub fn negation_on(self, side: Side) -> Option<Connective> {
        self.negation().map(Connective::Neg).filter(|negation| negation.belongs_on(side))
    }

    /// The connectives of the base itself, bounds aside.
    pub fn connectives(self) -> Vec<Connective> {
        let optional: [Option<Connective>; 3] = [
            self.has_imp().then_some(Connective::Imp),
            self.has_coimp().then_some(Connective::Coimp),
            self.negation().map(Connective::Neg),
        ];
        [Connective::Meet, Connective::Join].into_iter().chain(optional.into_iter().flatten()).collect()
    }

    /// Whether `connective`, on that side of `<=`, has a residual in each place in the canonical
    /// extension: the paper's SLR nodes.
    pub fn is_residuated(self, connective: Connective, side: Side) -> bool {
        connective.belongs_on(side)
            && connective.is_normal()
            && (self.is_distributive() || !connective.is_lattice())
    }

    /// The paper's Skeleton nodes: SLR nodes and Δ-adjoints.
    pub fn is_skeleton(self, connective: Connective, side: Side) -> bool {
        connective == side.splitter() || self.is_residuated(connective, side)
    }

    /// How many nodes at the top of a branch are skeleton nodes, or [end a skeleton](Connective::ends_skeleton).
    pub fn skeleton_depth(self, branch: impl Iterator<Item = (Connective, Side, usize)>) -> usize {
        let mut depth = 0;
        for (connective, side, _) in branch {
            if !self.is_skeleton(connective, side) {
                return depth + usize::from(connective.ends_skeleton(side));
            }
            depth += 1;
        }
        depth
    }
}
