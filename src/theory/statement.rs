//! A named sentence of a theory.

use std::sync::Arc;

use crate::diagnostic::Diagnostic;
use crate::limits::PROVED_NODES;
use crate::logic::{Formula, Inequality, Name, Printer, Quantifier};
use crate::source::Span;
use crate::syntax::ast::{Expr, Role};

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
    /// As it was typed, if `formula` has written out a definition, `<->`, □ or ◆.
    pub folded: Option<Arc<Expr>>,
    /// Where it is named.
    pub span: Span,
    /// If it was stated of the dual space. The `formula` is then its axiom, once the engine has settled it.
    pub space: Option<Box<SpaceSentence>>,
}

#[derive(Clone, Debug)]
pub struct SpaceSentence {
    pub sentence: Formula,
    /// Why it has no axiom. Its statement's `formula` is then the sentence, with its variables marked as points.
    pub refusal: Option<Diagnostic>,
}

impl Statement {
    /// An assumption with no modal operator and nothing to write out.
    pub(super) fn assumed(name: Name, formula: Formula, span: Span) -> Statement {
        Statement { name, role: Role::Assume, formula, modal: false, folded: None, span, space: None }
    }

    /// The `formula` of an axiom that is these rules together.
    pub fn as_axiom(rules: &[Formula]) -> Formula {
        match rules {
            [] => Inequality::trivial().formula(),
            _ if rules.iter().all(|rule| rule.as_inequality().is_some()) => {
                Formula::all(rules.iter().cloned().map(Formula::closure))
            }
            _ => Formula::all(rules.iter().cloned()).closure(),
        }
    }

    /// Why a statement about the space has no axiom.
    pub fn refusal(&self) -> Option<&Diagnostic> {
        self.space.as_ref()?.refusal.as_ref()
    }

    /// The sentence, if it was stated of the space.
    pub fn stated_of_space(&self) -> Option<&Formula> {
        self.space.as_ref().map(|space| &space.sentence)
    }

    /// That sentence, if it has no axiom to stand for it.
    pub fn only_of_space(&self) -> Option<&Formula> {
        self.refusal().and(self.stated_of_space())
    }

    /// The word that it starts with.
    pub fn keyword(&self) -> &'static str {
        if self.space.is_some() && self.role == Role::Axiom { "space" } else { self.role.keyword() }
    }

    /// Whether the engine has anything to compute for it.
    pub fn has_correspondent(&self) -> bool {
        self.modal || self.role == Role::Condition
    }

    /// A goal as it is usually written: an inequality without its quantifiers, a sentence with them.
    pub fn as_written(&self) -> Formula {
        if !self.formula.is_inequalities() {
            return self.formula.clone();
        }
        Formula::all(
            self.formula.conjuncts().into_iter().map(|part| part.unbind(Quantifier::Forall).1.clone()),
        )
    }

    /// With its definitions, `<->` and □ kept.
    pub fn typed(&self, printer: Printer<'_>) -> String {
        if let Some(space) = &self.space {
            return printer.formula(&space.sentence);
        }
        self.folded
            .as_ref()
            .map_or_else(|| printer.formula(&self.as_written()), |typed| typed.printed(printer))
    }

    /// An error if it is too large for its derivation to be written out.
    pub fn too_large_to_prove(&self) -> Option<Diagnostic> {
        let help = "a checker's time grows faster than the statement: split it, or use `correspond` without `--steps`";
        (self.has_correspondent() && self.formula.size() > PROVED_NODES).then(|| {
            let message = format!("this statement is past the limit of {PROVED_NODES} symbols for a proof");
            Diagnostic::error(self.span, message).help(help)
        })
    }
}
