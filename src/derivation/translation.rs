//! The three equivalences between flat inequalities and atoms about the algebra.

use crate::logic::{Atom, Connective, Formula, Inequality, Side, Signature, Term};

/// The modal operator of a flat inequality that has one, with its side.
pub fn operator(inequality: &Inequality) -> Option<(Connective, Side)> {
    Side::BOTH
        .into_iter()
        .find_map(|side| Some((inequality.side(side).connective().filter(|c| c.is_modal())?, side)))
}

/// Whether its only modal operator, if it has one, heads the side of its family.
pub fn is_flat(inequality: &Inequality) -> bool {
    operator(inequality).map_or(inequality.is_clopen(), |(modality, side)| {
        modality.belongs_on(side)
            && inequality.side(side).args()[0].is_clopen()
            && inequality.side(side.opposite()).is_clopen()
    })
}

/// The atom, negated for a precontact or its dual, that a flat inequality says.
pub fn to_literal(flat: &Inequality) -> Formula {
    let Some((Connective::Modal(modality, relation), side)) = operator(flat) else {
        return Formula::Atom(Atom::Le(flat.left.clone(), flat.right.clone()));
    };
    let (argument, other) = (flat.side(side).args()[0].clone(), flat.side(side.opposite()).clone());
    let (a, b) = if modality.takes_first() { (argument, other) } else { (other, argument) };
    let atom = Formula::Atom(Atom::related(relation, [a, b]));
    if modality.is_monotone() { atom } else { atom.negated() }
}

/// The inequality that says an atom, and whether it says the atom itself or its negation.
pub fn to_inequality(signature: &Signature, atom: &Atom) -> Option<(Inequality, bool)> {
    match atom {
        Atom::Below(inequality) => Some((inequality.clone(), true)),
        Atom::Le(a, b) => Some((Inequality { left: a.clone(), right: b.clone() }, true)),
        _ => {
            let (relation, a, b) = atom.as_pair()?;
            let traits = signature.relation(relation).traits();
            let modality = traits.operators[0];
            let (argument, other) = if modality.takes_first() { (a, b) } else { (b, a) };
            let modal = Term::apply(Connective::Modal(modality, relation), [argument.clone()]);
            Some((Inequality::oriented(modality.side(), modal, other.clone()), traits.is_positive))
        }
    }
}
