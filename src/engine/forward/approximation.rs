//! First approximation: names the open terms on the left, and the closed ones on the right.

use super::Named;
use crate::derivation::{Elimination, Log, Rule};
use crate::logic::{Base, Connective, Formula, Fresh, Inequality, Quantifier, Side, Term};

/// The names, and the analytic `inequality` with them in place: closed on the left, open on the right.
pub fn approximate(
    base: Base,
    inequality: &Inequality,
    fresh: &mut Fresh<'_>,
    log: &mut Log,
) -> (Vec<Named>, Inequality) {
    let mut names: Vec<Named> = Vec::new();
    let named: Inequality =
        inequality.map(|term, side| name_parts(base, term, side, None, fresh, &mut names));
    if log.is_recording() {
        for (level, name) in names.iter().enumerate() {
            let later = |term: &Term, _| {
                names[level + 1..]
                    .iter()
                    .find(|later| term.as_var() == Some(&later.variable))
                    .map(|later| later.value.clone())
            };
            let after = Formula::rule(vec![name.bound().formula()], named.rewrite(later).formula())
                .bind(Quantifier::Forall, std::slice::from_ref(&name.variable));
            let rule = Rule::Elimination(Elimination {
                bindings: vec![name.binding(name.side.pick('a', 'b'))],
                introduces: true,
            });
            log.within(|| [0, 1].repeat(level), |log| log.step(|| (rule, after)));
        }
    }
    (names, named)
}

fn name_parts(
    base: Base,
    term: &Term,
    side: Side,
    parent: Option<Connective>,
    fresh: &mut Fresh<'_>,
    names: &mut Vec<Named>,
) -> Term {
    let Some(connective) = term.connective().filter(|_| !term.fits(side)) else { return term.clone() };
    // One name for `box p /\ box q` reads better than two. A clopen part would become a link.
    let whole: bool = term.fits(side.opposite())
        && connective == side.opposite().splitter()
        && (term.has_modal_parts(side.opposite())
            || (parent != Some(connective)
                && !has_clopen_part(term, connective)
                && fits_by_family(term, side.opposite())));
    if base.is_skeleton(connective, side) && !whole {
        let part = |(place, arg): (usize, &Term)| {
            name_parts(base, arg, side.under(connective, place), Some(connective), fresh, names)
        };
        return term.with_args(term.args().iter().enumerate().map(part));
    }
    let (variable, is_last) = (fresh.variable(side.pick('a', 'b')), connective.ends_skeleton(side));
    let name = Term::var(&variable);
    names.push(Named { variable, side, value: if is_last { &term.args()[0] } else { term }.clone() });
    if is_last { term.with_args([name]) } else { name }
}

fn has_clopen_part(term: &Term, connective: Connective) -> bool {
    term.is_clopen()
        || (term.connective() == Some(connective)
            && term.args().iter().any(|arg| has_clopen_part(arg, connective)))
}

/// A diamond over open terms is open, and is skeleton too: its arguments are named, not the whole.
fn fits_by_family(term: &Term, side: Side) -> bool {
    let argument = |(place, arg): (usize, &Term)| fits_by_family(arg, term.side_of(place, side));
    term.is_clopen()
        || (term.connective().is_some_and(|connective| connective.keeps_sort_by_family(side))
            && term.args().iter().enumerate().all(argument))
}
