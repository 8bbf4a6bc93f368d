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
    Simplification(Position, Law),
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
pub enum Law {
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

impl PointRule {
    fn name(&self) -> &'static str {
        match self {
            PointRule::FirstApproximation => "first approximation",
            PointRule::Approximation(..) => "approximation",
            PointRule::Ackermann(_) => "Ackermann",
            PointRule::Translation(_) => "translation",
            PointRule::Simplification { .. } => "simplification",
        }
    }
}

impl Rule {
    pub fn name(&self) -> &'static str {
        match self {
            Rule::OnPoints(rule) => rule.name(),
            Rule::Renaming => "renaming",
            Rule::Logic(Regrouping::ClauseForm) => "clause form",
            Rule::Logic(Regrouping::Reordering | Regrouping::Truth) => "regrouping",
            Rule::Biconditional => "biconditional",
            Rule::Antisymmetry => "antisymmetry",
            Rule::Translation => "translation",
            Rule::Residuation => "residuation",
            Rule::Splitting(_) => "splitting",
            Rule::Triviality => "triviality",
            Rule::Involution => "involution",
            Rule::Simplification(..) => "simplification",
            Rule::Elimination(elimination) => match &elimination.bindings[0] {
                Binding { bounds: 0, .. } => "monotonicity",
                Binding { value, .. } if value.is_clopen() => "Ackermann",
                Binding { role: 'a' | 'b', .. } => "approximation",
                _ => "compactness",
            },
        }
    }
}
