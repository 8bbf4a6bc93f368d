//! Residuation: leaving one argument of a connective alone on its side of an inequality.

use crate::logic::{Base, Connective, Head, Inequality, Side, Term};
use crate::source::Span;

/// The connective of the language that is the residual of `connective`, on `side`, at `place`.
/// The base need not have it.
pub fn residual(connective: Connective, side: Side, place: usize) -> Option<Connective> {
    match (connective, place) {
        _ if !connective.belongs_on(side) || !connective.is_normal() => None,
        (Connective::Meet, _) | (Connective::Imp, 0) => Some(Connective::Imp),
        (Connective::Join, _) | (Connective::Coimp, 1) => Some(Connective::Coimp),
        (Connective::Imp, _) => Some(Connective::Meet),
        (Connective::Coimp, _) => Some(Connective::Join),
        (Connective::Neg(_), _) => Some(connective),
        (Connective::Modal(modality, relation), _) => Some(Connective::Modal(modality.adjoint(), relation)),
        (Connective::Declared(_), _) => None,
    }
}

pub fn has_residual(base: Base, connective: Connective, side: Side, place: usize) -> bool {
    match residual(connective, side, place) {
        Some(Connective::Imp) => base.has_imp(),
        Some(Connective::Coimp) => base.has_coimp(),
        other => other.is_some(),
    }
}

/// Displays the argument at `place` of the connective on `side`, if the base has the residual.
pub fn residuate(base: Base, inequality: &Inequality, side: Side, place: usize) -> Option<Inequality> {
    let (term, other) = (inequality.side(side), inequality.side(side.opposite()).clone());
    let connective: Connective =
        term.connective().filter(|&connective| has_residual(base, connective, side, place))?;
    let residual: Connective = residual(connective, side, place)?;
    let context: Term = match term.args() {
        [_] => Term::apply(residual, [other]),
        args => {
            let sibling: Term = args[1 - place].clone();
            let sibling_first: bool = matches!(connective, Connective::Meet | Connective::Coimp);
            Term::apply(residual, if sibling_first { [sibling, other] } else { [other, sibling] })
        }
    };
    Some(Inequality::oriented(side.under(connective, place), term.args()[place].clone(), context))
}

/// As [`residuate`], with the canonical extension's own residual where the base has none.
pub fn residuate_in_extension(
    base: Base,
    inequality: &Inequality,
    side: Side,
    place: usize,
) -> Option<Inequality> {
    residuate(base, inequality, side, place).or_else(|| {
        let term: &Term = inequality.side(side);
        let connective: Connective =
            term.connective().filter(|&connective| base.is_residuated(connective, side))?;
        let mut args: Vec<Term> = term.args().to_vec();
        let displayed: Term = std::mem::replace(&mut args[place], inequality.side(side.opposite()).clone());
        let context = Term::new(Head::Residual(connective, place as u8), args, Span::default());
        Some(Inequality::oriented(side.under(connective, place), displayed, context))
    })
}

/// The extension's residual of a meet or join, written as the arrow that it is.
pub fn as_arrow(term: &Term) -> Option<Term> {
    let (&Head::Residual(connective, place), [first, second]) = (term.head(), term.args()) else {
        return None;
    };
    let (other, sibling): (Term, Term) =
        if place == 0 { (first.clone(), second.clone()) } else { (second.clone(), first.clone()) };
    match connective {
        Connective::Meet => Some(Term::apply(Connective::Imp, [sibling, other])),
        Connective::Join => Some(Term::apply(Connective::Coimp, [other, sibling])),
        _ => None,
    }
}
