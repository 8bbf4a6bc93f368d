//! The endings that turn a statement's name into the names of its definitions and theorems.

use std::fmt;

use crate::theory::{Role, Statement};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Suffix {
    Axiom,
    Condition,
    Assumption,
    Goal,
    Simplified,
    Space,
    Correspondence,
    SimplifiedCorrespondence,
    SpaceCorrespondence,
    Holds,
    Follows,
    Proved,
    Refuted,
}

impl Suffix {
    /// No symbol gets a name that a statement has with one of these. Where the others would clash, it is the theorem
    /// that gives way.
    pub const RESERVED: [Suffix; 9] = {
        use Suffix::*;
        [Axiom, Condition, Correspondence, Assumption, Goal, Holds, Follows, Proved, Refuted]
    };

    /// Of the definition that states it as the user did.
    pub fn given(statement: &Statement) -> Suffix {
        match statement.role {
            Role::Axiom => Suffix::Axiom,
            Role::Condition => Suffix::Condition,
            Role::Assume => Suffix::Assumption,
            Role::Goal => Suffix::Goal,
        }
    }

    /// The side of its correspondence that a statement is, and the other.
    pub fn sides(statement: &Statement) -> [Suffix; 2] {
        if statement.modal { [Suffix::Axiom, Suffix::Condition] } else { [Suffix::Condition, Suffix::Axiom] }
    }

    pub fn text(self) -> &'static str {
        match self {
            Suffix::Axiom => "axiom",
            Suffix::Condition => "condition",
            Suffix::Assumption => "assumption",
            Suffix::Goal => "goal",
            Suffix::Simplified => "simplified",
            Suffix::Space => "space",
            Suffix::Correspondence => "correspondence",
            Suffix::SimplifiedCorrespondence => "simplified_correspondence",
            Suffix::SpaceCorrespondence => "space_correspondence",
            Suffix::Holds => "holds",
            Suffix::Follows => "follows",
            Suffix::Proved => "proved",
            Suffix::Refuted => "refuted",
        }
    }
}

impl fmt::Display for Suffix {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.text())
    }
}
