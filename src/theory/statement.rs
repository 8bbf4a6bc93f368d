//! A named sentence of a theory.

use crate::logic::{Formula, Name};
use crate::source::Span;
use crate::syntax::ast::Role;

#[derive(Clone, Debug)]
pub struct Statement {
    pub name: Name,
    pub role: Role,
    /// A sentence. The order atoms of a modal one are those of the canonical extension. An axiom is
    /// [inequalities](Formula::is_inequalities), or else a rule: the universal closure of a formula with no
    /// relation and no quantifier.
    pub formula: Formula,
    /// True of axioms, and of assumptions and goals with a modal operator.
    pub modal: bool,
    /// Where it is named.
    pub span: Span,
}

impl Statement {
    /// Whether the engine has anything to compute for it.
    pub fn has_correspondent(&self) -> bool {
        self.modal || self.role == Role::Condition
    }
}
