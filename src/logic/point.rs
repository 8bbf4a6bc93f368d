//! Points of the dual space in a derivation, where they stand beside elements of the algebra.
//!
//! A variable's name says its sort: that of a point begins with a mark that no user can type.

use smol_str::format_smolstr;

use super::formula::POINT_MARK;
use super::{Formula, Head, Name, Side, Term};
use crate::source::Span;

/// The name of a variable that ranges over points.
pub fn name(plain: impl std::fmt::Display) -> Name {
    format_smolstr!("{POINT_MARK}{plain}")
}

pub fn is_name(name: &str) -> bool {
    name.starts_with(POINT_MARK)
}

/// Any name, as it is shown.
pub fn unmarked(name: &str) -> &str {
    name.trim_start_matches(POINT_MARK)
}

/// The point as an element of the extension (left), or its κ (right).
pub fn approximant(point: &Term, side: Side) -> Term {
    Term::new(Head::Point(side), [point.clone()], Span::default())
}

/// The inverse of [`approximant`].
pub fn as_approximant(term: &Term) -> Option<(&Term, Side)> {
    if let Head::Point(side) = term.head() { Some((&term.args()[0], *side)) } else { None }
}

pub fn star(point: &Term) -> Term {
    Term::new(Head::Star, [point.clone()], Span::default())
}

/// A value for a variable of either sort, where it does not matter which.
pub fn arbitrary(variable: &Name) -> Term {
    Term::leaf(if is_name(variable) { Head::AnyPoint } else { Head::Top })
}

/// Whether the term stands for a point.
pub fn is_point(term: &Term) -> bool {
    match term.head() {
        Head::Var(name) | Head::Constant(name) | Head::Element(name) => is_name(name),
        head => matches!(head, Head::Star | Head::AnyPoint),
    }
}

/// The formula with `rename` of each variable, bound or free.
pub fn renamed(formula: &Formula, rename: &impl Fn(&Name) -> Name) -> Formula {
    match formula {
        Formula::Bind(quantifier, variable, body) => {
            renamed(body, rename).bind(*quantifier, &[rename(variable)])
        }
        Formula::Atom(_) => formula.rewrite_terms(|term| Some(Term::var(&rename(term.as_var()?)))),
        _ => formula.map_children(|_, child| renamed(child, rename)),
    }
}
