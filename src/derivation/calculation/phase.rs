//! What one link of a calculation does, before its proofs are built.

use crate::derivation::{Rule, RuleName, Step};
use crate::logic::{Formula, Side};

/// A tactic of the embeddings that brings both sides of a link to one normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rewriting {
    Translation,
    Simplification,
    /// Of the joins on the left, or of the meets on the right.
    Splitting(Side),
    /// Of inequalities to formulas about points.
    OnPoints,
}

/// Changes of one kind share a link.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChangeKind {
    Rewriting(Rewriting),
    /// By the rule of that name; read from right to left if `turned`.
    Elimination {
        rule: RuleName,
        turned: bool,
    },
    /// Plain logic, as the kernel proves it.
    Logic,
    /// Any other rule, as the kernel proves it.
    Steps(RuleName),
}

/// The elimination of one variable.
#[derive(Clone, Copy, Debug)]
pub struct Move {
    /// Counted anew after the move before.
    pub number: usize,
    /// The variable's side in its bounds.
    pub side: Side,
    /// Whether it is marked as taking a term of the algebra, among moves that need not.
    pub in_algebra: bool,
}

/// The variables that a tactic eliminates from a clause, in order.
#[derive(Clone, Debug)]
pub struct Moves {
    pub variables: Vec<Move>,
    /// Whether the result differs from the other side in the brackets of meets and joins.
    pub reassociated: bool,
}

#[derive(Clone, Debug)]
pub enum How {
    Rewriting,
    Moves(Moves),
    /// Each step changes the whole of the part.
    Steps(Vec<(Rule, Formula)>),
}

/// One part of a formula, and what becomes of it.
#[derive(Clone, Debug)]
pub struct Change {
    pub path: Vec<u8>,
    pub after: Formula,
    pub how: How,
}

/// Changes at disjoint paths, made at once.
#[derive(Clone, Debug)]
pub struct Phase {
    pub kind: ChangeKind,
    pub changes: Vec<Change>,
}

impl Moves {
    /// Makes them the moves in the formula with one more quantifier in front.
    pub fn count_outer_variable(&mut self) {
        self.variables.iter_mut().for_each(|each| each.number += 1);
    }
}

impl ChangeKind {
    pub fn name(self) -> RuleName {
        match self {
            ChangeKind::Rewriting(Rewriting::Translation | Rewriting::OnPoints) => RuleName::Translation,
            ChangeKind::Rewriting(Rewriting::Simplification) => RuleName::Simplification,
            ChangeKind::Rewriting(Rewriting::Splitting(_)) => RuleName::Splitting,
            ChangeKind::Logic => RuleName::Regrouping,
            ChangeKind::Elimination { rule, .. } | ChangeKind::Steps(rule) => rule,
        }
    }
}

impl Phase {
    pub fn at_root(kind: ChangeKind, after: Formula, how: How) -> Phase {
        Phase { kind, changes: vec![Change { path: Vec::new(), after, how }] }
    }

    /// The step as it stands, `depth` levels into its path.
    pub fn of_step(step: &Step, depth: usize) -> Phase {
        let kind = match step.rule {
            Rule::Logic(_) | Rule::Renaming => ChangeKind::Logic,
            _ => ChangeKind::Steps(step.rule.name()),
        };
        let how = How::Steps(vec![(step.rule.clone(), step.after.clone())]);
        Phase {
            kind,
            changes: vec![Change { path: step.path[depth..].to_vec(), after: step.after.clone(), how }],
        }
    }

    pub fn regrouping(after: Formula) -> Phase {
        let how = How::Steps(vec![(Rule::Logic(crate::derivation::Regrouping::Reordering), after.clone())]);
        Phase::at_root(ChangeKind::Logic, after, how)
    }

    pub fn apply(&self, before: &Formula) -> Formula {
        self.changes
            .iter()
            .fold(before.clone(), |whole, change| whole.replace_at(&change.path, &change.after))
    }
}
