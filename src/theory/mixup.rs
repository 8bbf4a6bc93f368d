//! Errors for a term where a formula is due, and the reverse.

use super::scope::Scope;
use super::symbols;
use crate::diagnostic::Diagnostic;
use crate::logic::Junctor;
use crate::source::Span;
use crate::syntax::ast::{Expr, Infix, Kind};

/// The error for the first name in `expr` that looks like `a C b` without its spaces.
pub fn glued_atom(scope: &Scope, expr: &Expr) -> Option<Diagnostic> {
    expr.parts().find_map(|part| {
        let Kind::Name(name) = &part.kind else { return None };
        let atom = symbols::unglued(scope, name).filter(|_| !scope.is_declared(name))?.join(" ");
        let error = Diagnostic::error(part.span, format!("`{name}` is one name, not an atom"));
        Some(error.help(format!("write `{atom}` with spaces, and join atoms by `&`, `|` and `=>`")))
    })
}

pub fn term_for_formula(term: &Expr, under: Option<Junctor>) -> Diagnostic {
    let Some(junctor) = under else {
        return Diagnostic::error(term.span, "a formula is expected here, and this is a term")
            .help("compare it with another term, by `<=` or a relation; `top <= t` says that t is valid");
    };
    let (written, meant) =
        junctor.pick([("&", "`/\\`"), ("|", "`\\/`"), ("=>", "`->`"), ("<=>", "`<->` or `=`")]);
    Diagnostic::error(term.span, format!("`{written}` joins formulas, and this is a term"))
        .help(format!("between terms write {meant}; `top <= t` is the formula that says that t is valid"))
}

pub fn formula_for_term(formula: &Expr) -> Diagnostic {
    let help = match formula.kind {
        Kind::Not => "the negation of a term is `~`",
        Kind::Junction(_) => "`&`, `|` and `=>` join formulas; between terms write `/\\`, `\\/` and `->`",
        _ => "a term stands for an element, and cannot hold an atom or a quantifier",
    };
    Diagnostic::error(formula.span, "a term is expected here, and this is a formula").help(help)
}

/// The error for a `not` or an `&`, where all of `expr` must be a term. A `not` makes the `/\` before it an `&`.
pub fn junctor_in_term(expr: &Expr) -> Option<Diagnostic> {
    let negation = expr.parts().find(|part| matches!(part.kind, Kind::Not));
    negation
        .or_else(|| expr.parts().find(|part| matches!(part.kind, Kind::Junction(_))))
        .map(formula_for_term)
}

/// `a R b /\ c R d` parses as a chain, with `b /\ c` in the middle.
pub fn unclear_chain(middle: &Expr) -> Diagnostic {
    let as_chain = "a chain needs brackets around its middle term";
    let Kind::Infix(infix, span) = middle.kind else {
        return Diagnostic::error(middle.span, "the middle term of a chain must be one name, or bracketed")
            .help("add brackets around it");
    };
    let (written, meant) = match infix {
        Infix::Meet => ("/\\", "&"),
        Infix::Join => ("\\/", "|"),
        Infix::Imp => ("->", "=>"),
        Infix::Coimp => ("-<", "& not"),
        Infix::Iff => ("<->", "<=>"),
    };
    Diagnostic::error(span, format!("`{written}` joins terms, and here it stands between atoms"))
        .help(format!("between formulas write `{meant}`, or bracket each atom; {as_chain}"))
}

/// Only `->` has a conventional grouping, to the right.
pub fn check_grouping(infix: Infix, span: Span, right: &Expr) -> Result<(), Diagnostic> {
    let Kind::Infix(next, next_span) = right.kind else { return Ok(()) };
    let (message, example) = match (infix, next) {
        (Infix::Iff, Infix::Iff) => ("`<->` is chained without brackets", "(a <-> b) <-> c"),
        (Infix::Coimp, Infix::Imp | Infix::Coimp) | (Infix::Imp, Infix::Coimp) => {
            ("`-<` is chained or mixed with `->` without brackets", "(a -< b) -< c")
        }
        _ => return Ok(()),
    };
    Err(Diagnostic::error(next_span, message).also(span, "").help(format!("add brackets, as in `{example}`")))
}
