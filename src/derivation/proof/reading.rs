//! What an argument may make of an atom. The assistants' tactics have a lemma for each case.

use super::matching::{embedded, substitute};
use crate::derivation::meaning::Meaning;
use crate::derivation::points::written;
use crate::logic::{
    Atom, Formula, Head, Inequality, Junctor, Name, Quantifier, Side, Signature, Term, point,
};

/// An equivalent formula with no quantifier: the halves of an equation, or a connective at a point.
pub fn said(signature: &Signature, atom: &Atom) -> Option<Formula> {
    let halves = |half: fn(Term, Term) -> Atom, a: &Term, b: &Term| {
        Formula::all([(a, b), (b, a)].map(|(a, b)| Formula::Atom(half(a.clone(), b.clone()))))
    };
    match atom {
        Atom::Eq(a, b) => Some(halves(Atom::Le, a, b)),
        Atom::Same(a, b) => Some(halves(|left, right| Atom::Below(Inequality { left, right }), a, b)),
        Atom::Le(left, right) | Atom::Below(Inequality { left, right }) => {
            (left.is_trivial(Side::Left) || right.is_trivial(Side::Right)).then_some(Formula::Truth(true))
        }
        Atom::Holds(..) => on_points(signature, atom).filter(|said| !matches!(said, Formula::Bind(..))),
        _ => None,
    }
}

/// What an equivalence says.
pub fn both_ways(a: &Formula, b: &Formula) -> Formula {
    Formula::all([(a, b), (b, a)].map(|(a, b)| Formula::binary(Junctor::Implies, a.clone(), b.clone())))
}

fn on_points(signature: &Signature, atom: &Atom) -> Option<Formula> {
    signature.base.is_distributive().then_some(())?;
    let lifted = |terms: &mut dyn Iterator<Item = &Term>| terms.map(embedded).collect::<Vec<Term>>();
    let (meaning, at, args) = match atom {
        Atom::Le(a, _) if !point::is_point(a) => (Meaning::of_inequality(), None, lifted(&mut atom.terms())),
        Atom::Below(_) => (Meaning::of_inequality(), None, atom.terms().cloned().collect()),
        &Atom::Related(id, _) if signature.relation(id).traits().is_modal => {
            (Meaning::of_relation(id, signature.relation(id).kind), None, lifted(&mut atom.terms()))
        }
        Atom::Holds(x, term) => {
            let (head, args) = match (term.head(), term.args()) {
                (Head::Embed, [inner]) => (inner.head(), lifted(&mut inner.args().iter())),
                (head, args) => (head, args.to_vec()),
            };
            match *head {
                Head::Top | Head::Bot => return Some(Formula::Truth(*head == Head::Top)),
                Head::Apply(connective) => {
                    (Meaning::of_connective(signature.base, connective), Some(x), args)
                }
                _ => return None,
            }
        }
        _ => return None,
    };
    let mut count = 0;
    Some(written(&meaning, at, &args, &mut || {
        count += 1;
        point::name(format_args!("#p{count}"))
    }))
}

/// What is left of `claim` with these values for its first quantifiers, which must be of that kind once a leading
/// negation is moved past them. An atom is read on points first.
pub fn opened(signature: &Signature, claim: &Formula, kind: Quantifier, values: &[Term]) -> Option<Formula> {
    let (sign, formula) = if let Formula::Not(inner) = claim { (false, &**inner) } else { (true, claim) };
    let formula = match formula {
        Formula::Atom(atom) if said(signature, atom).is_none() => &on_points(signature, atom)?,
        other => other,
    };
    let (mut body, mut pairs): (&Formula, Vec<(Name, Term)>) = (formula, Vec::new());
    for value in values {
        let Formula::Bind(quantifier, variable, inner) = body else { return None };
        ((*quantifier == kind) == sign && is_value_for(variable, value)).then_some(())?;
        pairs.push((variable.clone(), value.clone()));
        body = inner;
    }
    Some(substitute(body, &pairs).signed(sign))
}

/// A variable ranges over points, or over the algebra and not its extension.
pub fn is_value_for(variable: &Name, value: &Term) -> bool {
    let mut is_element = value.is_clopen();
    value.visit(Side::Left, &mut |part, _| {
        is_element &= !point::is_point(part) && *part.head() != Head::Embed
    });
    if point::is_name(variable) { point::is_point(value) } else { is_element }
}
