//! A sentence about points with its negations at the atoms, and each quantifier as far in as it goes.

use crate::logic::{Formula, Junctor, Name, Quantifier, Term};

/// More alternatives are not written out.
const MOST_ALTERNATIVES: usize = 64;

/// The same sentence, in which no two quantifiers have one variable. Each name is the `prefix` and a number.
pub fn apart(formula: &Formula, prefix: &str, count: &mut usize) -> Formula {
    let Formula::Bind(quantifier, variable, body) = formula else {
        return formula.map_children(|_, child| apart(child, prefix, count));
    };
    *count += 1;
    let name: Name = format!("{prefix}{count}").into();
    // The quantifiers inside have been renamed, so what is left of the variable is this one's.
    renamed(&apart(body, prefix, count), variable, &name).bind(*quantifier, &[name])
}

pub fn renamed(formula: &Formula, old: &Name, new: &Name) -> Formula {
    formula.rewrite_terms(|term| {
        (term.as_var() == Some(old)).then(|| Term::new(Term::var(new).head().clone(), [], term.span()))
    })
}

/// The members of a list that is joined by `junctor`.
pub fn members(formula: &Formula, junctor: Junctor) -> Vec<Formula> {
    match formula {
        Formula::Binary(own, a, b) if *own == junctor => [members(a, junctor), members(b, junctor)].concat(),
        Formula::Truth(value) if *value == (junctor == Junctor::And) => Vec::new(),
        _ => vec![formula.clone()],
    }
}

fn joined(junctor: Junctor, parts: Vec<Formula>) -> Formula {
    let parts: Vec<Formula> = parts.iter().flat_map(|part| members(part, junctor)).collect();
    if junctor == Junctor::And { Formula::all(parts) } else { Formula::any(parts) }
}

/// The formula, or its negation if it is not `asserted`. Its variables are [`apart`].
pub fn normal(formula: &Formula, asserted: bool) -> Formula {
    match formula {
        Formula::Truth(value) => Formula::Truth(*value == asserted),
        Formula::Atom(_) => formula.clone().signed(asserted),
        Formula::Not(inner) => normal(inner, !asserted),
        Formula::Binary(junctor, a, b) => {
            let own = if (*junctor == Junctor::And) == asserted { Junctor::And } else { Junctor::Or };
            joined(own, vec![normal(a, asserted != (*junctor == Junctor::Implies)), normal(b, asserted)])
        }
        Formula::Bind(quantifier, variable, body) => {
            let is_universal = (*quantifier == Quantifier::Forall) == asserted;
            bound(is_universal, variable, &normal(body, asserted), &mut MOST_ALTERNATIVES.clone())
        }
    }
}

/// An existential quantifier goes into each alternative, and past what does not mention it. A universal one is dual.
fn bound(is_universal: bool, variable: &Name, body: &Formula, room: &mut usize) -> Formula {
    let (quantifier, outer, inner) = match is_universal {
        true => (Quantifier::Forall, Junctor::And, Junctor::Or),
        false => (Quantifier::Exists, Junctor::Or, Junctor::And),
    };
    let alternative = |alternative: &Formula| {
        let (mut own, mut others): (Vec<Formula>, Vec<Formula>) =
            members(alternative, inner).into_iter().partition(|part| part.mentions(variable));
        let is_mixed = |part: &Formula| members(part, outer).iter().any(|it| !it.mentions(variable));
        match own.iter().position(is_mixed).filter(|_| *room > 0) {
            Some(place) => {
                *room -= 1;
                let cases = members(&own.remove(place), outer).into_iter();
                let cases = cases.map(|case| joined(inner, [own.clone(), vec![case]].concat())).collect();
                others.push(bound(is_universal, variable, &joined(outer, cases), room));
            }
            // With nothing under it, it still says whether there is a point.
            None if own.is_empty() && others.iter().any(|it| !it.free_variables().is_empty()) => {}
            None => others.push(joined(inner, own).bind(quantifier, std::slice::from_ref(variable))),
        }
        joined(inner, others)
    };
    joined(outer, members(body, outer).iter().map(alternative).collect())
}

/// Some points, and what is said of them: atoms, their negations, and universal formulas.
#[derive(Clone, Default)]
pub struct Configuration {
    pub points: Vec<Name>,
    pub parts: Vec<Formula>,
}

/// The ways for a [`normal`] formula to hold, unless they are too many.
pub fn configurations(formula: &Formula) -> Option<Vec<Configuration>> {
    let all = match formula {
        Formula::Truth(value) => Vec::from_iter(value.then(Configuration::default)),
        Formula::Binary(Junctor::Or, a, b) => [configurations(a)?, configurations(b)?].concat(),
        Formula::Binary(_, a, b) => {
            let (first, second) = (configurations(a)?, configurations(b)?);
            let both = |a: &Configuration, b: &Configuration| Configuration {
                points: [&a.points[..], &b.points].concat(),
                parts: [&a.parts[..], &b.parts].concat(),
            };
            first.iter().flat_map(|a| second.iter().map(move |b| both(a, b))).collect()
        }
        Formula::Bind(Quantifier::Exists, variable, body) => {
            let mut inner = configurations(body)?;
            inner.iter_mut().for_each(|it| it.points.insert(0, variable.clone()));
            inner
        }
        _ => vec![Configuration { points: Vec::new(), parts: vec![formula.clone()] }],
    };
    (all.len() <= MOST_ALTERNATIVES).then_some(all)
}

/// Whether the sentence holds in the space with no point.
pub fn holds_if_empty(sentence: &Formula) -> bool {
    match sentence {
        Formula::Not(inner) => !holds_if_empty(inner),
        Formula::Binary(junctor, a, b) => {
            let (a, b) = (holds_if_empty(a), holds_if_empty(b));
            junctor.pick([a && b, a || b, !a || b, a == b])
        }
        Formula::Bind(quantifier, ..) => *quantifier == Quantifier::Forall,
        other => *other == Formula::Truth(true),
    }
}
