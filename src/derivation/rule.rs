//! The rules that a step may use. Each is an equivalence, read in either direction.

use super::order::Evidence;
use super::points::Reading;
use crate::logic::{Name, Position, Side, Term};

#[derive(Clone, Debug)]
pub enum Rule {
    /// Bound variables change their names.
    Renaming,
    /// Plain logic, in which each quantifier keeps its variable's name.
    Logic(Regrouping),
    /// `A <=> B` is two implications.
    Biconditional,
    /// An equation is two inequalities.
    Antisymmetry,
    /// A flat inequality is an atom about the algebra.
    Translation,
    Residuation,
    /// The join or meet at this position, which has only residuated connectives above it, is split.
    Splitting(Position),
    /// An inequality that the order alone proves is `true`.
    Triviality,
    /// The subterm at this position is replaced by an equal one.
    Simplification(Position, Identity),
    Elimination(Elimination),
    OnPoints(PointRule),
    /// Under a quantifier, its variable and that variable's involutive negation change places.
    Involution,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Regrouping {
    ClauseForm,
    Reordering,
    /// The outermost connective goes with a `true` or `false`, as a double negation, or as an idle quantifier.
    Truth,
}

/// Why two terms are equal.
#[derive(Clone, Debug)]
pub enum Identity {
    /// The old term is below the new one, and the new below the old.
    Order(Box<[Evidence; 2]>),
    /// One of the base's equations for its arrows and negation.
    Equation,
}

/// Approximation, compactness and Ackermann's rule, in one of two forms:
///
/// - `exists xs. bounds & P(xs)` iff `P(values)`;
/// - `forall x. bounds & P(x) => Q(x)` iff `P(value) => Q(value)`.
#[derive(Clone, Debug)]
pub struct Elimination {
    pub bindings: Vec<Binding>,
    /// Whether the step reads the equivalence from right to left.
    pub introduces: bool,
}

#[derive(Clone, Debug)]
pub struct Binding {
    pub variable: Name,
    /// The variable's side in its bounds: left for `x <= value`.
    pub side: Side,
    /// The meet (or join) of its bounds.
    pub value: Term,
    /// How many of the leading atoms are its bounds.
    pub bounds: usize,
    /// The paper's letter for the variable: `a`, `b`, `c` or `d`.
    pub role: char,
}

/// The rules that speak of the dual space.
#[derive(Clone, Debug)]
pub enum PointRule {
    /// `s <= t` iff no point has `j <= s` and `t <= κ(j)`.
    FirstApproximation,
    /// A new point goes under the connective that stands against a nominal (left) or conominal, at this place.
    Approximation(Side, u8),
    /// `exists p. atoms` loses its variable. The bounds may stand anywhere among the atoms.
    Ackermann(Binding),
    /// An atom is read one level down.
    Translation(Reading),
    /// Logic, and the relations' compatibility with the order. A variable that only one side has is given its witnesses.
    Simplification { witnesses: Vec<(Name, Term)> },
}

/// What a rule is called. Steps of one name can share a link of a calculation, and a tactic may bear the name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleName {
    Ackermann,
    AckermannOnPoints,
    Antisymmetry,
    Approximation,
    Biconditional,
    ClauseForm,
    Compactness,
    FirstApproximation,
    Involution,
    Monotonicity,
    /// Approximation, splitting and residuation at once.
    Reduction,
    Regrouping,
    Renaming,
    Residuation,
    Simplification,
    Splitting,
    Translation,
    Triviality,
}

impl RuleName {
    pub fn text(self) -> &'static str {
        match self {
            RuleName::Ackermann => "Ackermann",
            RuleName::AckermannOnPoints => "Ackermann_on_points",
            RuleName::Antisymmetry => "antisymmetry",
            RuleName::Approximation => "approximation",
            RuleName::Biconditional => "biconditional",
            RuleName::ClauseForm => "clause form",
            RuleName::Compactness => "compactness",
            RuleName::FirstApproximation => "first approximation",
            RuleName::Involution => "involution",
            RuleName::Monotonicity => "monotonicity",
            RuleName::Reduction => "reduction",
            RuleName::Regrouping => "regrouping",
            RuleName::Renaming => "renaming",
            RuleName::Residuation => "residuation",
            RuleName::Simplification => "simplification",
            RuleName::Splitting => "splitting",
            RuleName::Translation => "translation",
            RuleName::Triviality => "triviality",
        }
    }
}

impl Rule {
    pub fn name(&self) -> RuleName {
        match self {
            Rule::OnPoints(PointRule::FirstApproximation) => RuleName::FirstApproximation,
            Rule::OnPoints(PointRule::Approximation(..)) => RuleName::Approximation,
            Rule::OnPoints(PointRule::Ackermann(_)) => RuleName::Ackermann,
            Rule::Translation | Rule::OnPoints(PointRule::Translation(_)) => RuleName::Translation,
            Rule::Simplification(..) | Rule::OnPoints(PointRule::Simplification { .. }) => {
                RuleName::Simplification
            }
            Rule::Renaming => RuleName::Renaming,
            Rule::Logic(Regrouping::ClauseForm) => RuleName::ClauseForm,
            Rule::Logic(Regrouping::Reordering | Regrouping::Truth) => RuleName::Regrouping,
            Rule::Biconditional => RuleName::Biconditional,
            Rule::Antisymmetry => RuleName::Antisymmetry,
            Rule::Residuation => RuleName::Residuation,
            Rule::Splitting(_) => RuleName::Splitting,
            Rule::Triviality => RuleName::Triviality,
            Rule::Involution => RuleName::Involution,
            Rule::Elimination(elimination) => match &elimination.bindings[0] {
                Binding { bounds: 0, .. } => RuleName::Monotonicity,
                Binding { value, .. } if value.is_clopen() => RuleName::Ackermann,
                Binding { role: 'a' | 'b', .. } => RuleName::Approximation,
                _ => RuleName::Compactness,
            },
        }
    }
}
