//! The accepted class: on each side, a skeleton over closed and open terms.

use crate::diagnostic::Diagnostic;
use crate::logic::{Base, Inequality, Notation, Printer, Side, Signature, Term};

/// Refuses an inequality outside the class, marking the branch at fault.
pub fn check_analytic(signature: &Signature, inequality: &Inequality) -> Result<(), Diagnostic> {
    for side in Side::BOTH {
        if let Some((term, sign)) = obstacle(signature.base, inequality.side(side), side) {
            return Err(explain(signature, term, sign, side));
        }
    }
    Ok(())
}

/// The first subterm at which the skeleton ends, and which is neither closed nor open.
fn obstacle(base: Base, term: &Term, side: Side) -> Option<(&Term, Side)> {
    if term.fits(side) || term.fits(side.opposite()) {
        return None;
    }
    if term.connective().is_some_and(|connective| connective.ends_skeleton(side))
        && term.args()[0].fits(side.opposite())
    {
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

/// `term` counts on `sign`, and is written on `side`.
fn explain(signature: &Signature, term: &Term, sign: Side, side: Side) -> Diagnostic {
    let printer = Printer::new(signature, Notation::Ascii);
    let symbol =
        |term: &Term| term.connective().map(|connective| printer.connective(connective)).unwrap_or_default();
    if term.connective().is_some_and(|connective| connective.ends_skeleton(sign)) {
        let message = format!(
            "the axiom is not analytic: `{}` is only monotone, and need not preserve joins",
            symbol(term)
        );
        return Diagnostic::refusal(term.span(), message)
            .also(term.args()[0].span(), "so its argument must be closed or open, and this is neither")
            .help("in a logic with OR and BOT, such as `causal out2`, it belongs to the skeleton");
    }
    let Some((term, sign)) = obstacle(Base::Distributive, term, sign) else {
        let message = format!(
            "the axiom is not analytic: `{}` combines terms that are not both closed or both open, \
             and the base is not distributive",
            symbol(term)
        );
        return Diagnostic::refusal(term.span(), message)
            .label("neither closed nor open")
            .help("on `base distributive`, meet and join belong to the skeleton and this branch is good");
    };
    let inner: &Term = misfit(term, sign.opposite());
    // The family that each acts as on this side: a negative place makes a diamond act as a box.
    let [inner_acts, outer_acts] = [side, side.opposite()].map(|acts| acts.pick("diamond", "box"));
    let named = |term: &Term, acts: Side| match term.connective().is_some_and(|c| c.belongs_on(acts)) {
        true => format!("`{}`", symbol(term)),
        false => format!("`{}` in a negative place", symbol(term)),
    };
    let beside: String =
        if term.is_modal() { String::new() } else { format!(" that has a modal {outer_acts} inside it too") };
    let message = format!(
        "the axiom is not analytic: the skeleton node `{}` stands under the PIA node `{}`; \
         that is, on the {} of `<=` a {inner_acts} ({}) stands inside a {outer_acts} ({}){beside}",
        symbol(inner),
        symbol(term),
        side.pick("left", "right"),
        named(inner, side),
        named(term, side.opposite()),
    );
    Diagnostic::refusal(inner.span(), message)
        .label("a skeleton node")
        .also(term.span(), "under this PIA node, so the term is neither closed nor open")
        .help(format!(
            "on the {} the method needs every {inner_acts} outside every {outer_acts}, as in `{}`",
            side.pick("left", "right"),
            side.pick("dia box p <= q", "q <= box dia p"),
        ))
}
