//! The accepted class: on each side, a skeleton over closed and open terms.

use crate::diagnostic::Diagnostic;
use crate::logic::{Base, Connective, Inequality, Notation, Printer, Side, Signature, Term};

/// Refuses an inequality outside the class, marking the branch at fault.
pub fn check_analytic(signature: &Signature, inequality: &Inequality) -> Result<(), Diagnostic> {
    for side in Side::BOTH {
        if let Some((term, sign)) = obstacle(signature.base, inequality.side(side), side) {
            return Err(explain(signature, term, sign));
        }
    }
    Ok(())
}

/// The first subterm at which the skeleton ends, and which is neither closed nor open.
fn obstacle(base: Base, term: &Term, side: Side) -> Option<(&Term, Side)> {
    if term.fits(side) || term.fits(side.opposite()) {
        return None;
    }
    if !term.connective().is_some_and(|connective| base.is_skeleton(connective, side)) {
        return Some((term, side));
    }
    term.args().iter().enumerate().find_map(|(place, arg)| obstacle(base, arg, term.side_of(place, side)))
}

/// The outermost subterm whose connective keeps `term` from fitting `side`.
fn misfit(term: &Term, side: Side) -> &Term {
    let inner = (0..term.args().len()).find(|&place| !term.args()[place].fits(term.side_of(place, side)));
    match inner.filter(|_| term.connective().is_some_and(|connective| connective.keeps_sort(side))) {
        Some(place) => misfit(&term.args()[place], term.side_of(place, side)),
        None => term,
    }
}

fn explain(signature: &Signature, term: &Term, side: Side) -> Diagnostic {
    let printer = Printer::new(signature, Notation::Ascii);
    let symbol =
        |term: &Term| term.connective().map(|connective| printer.connective(connective)).unwrap_or_default();
    if term.connective().is_some_and(Connective::is_lattice)
        && obstacle(Base::Distributive, term, side).is_none()
    {
        let message = format!(
            "the axiom is not analytic: `{}` combines terms that are not both closed or both open, \
             and the base is not distributive",
            symbol(term)
        );
        return Diagnostic::refusal(term.span(), message)
            .label("neither closed nor open")
            .help("on `base distributive`, meet and join belong to the skeleton and this branch is good");
    }
    let inner: &Term = misfit(term, side.opposite());
    let message = format!(
        "the axiom is not analytic: the skeleton node `{}` stands under the PIA node `{}`",
        symbol(inner),
        symbol(term)
    );
    Diagnostic::refusal(inner.span(), message)
        .label("a skeleton node")
        .also(term.span(), "under this PIA node, so the term is neither closed nor open")
        .help("the method needs each branch to pass skeleton nodes first and PIA nodes after them")
}
