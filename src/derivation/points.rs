//! The rules that speak of the dual space: ALBA's approximations, and the reading of an atom one level down.

use super::meaning::{Guard, Meaning, NEGATION, family, residual_family};
use super::residuation::as_arrow;
use crate::logic::point::{approximant, as_approximant, star};
use crate::logic::{Atom, Base, Connective, Formula, Head, Inequality, Name, Quantifier, Side, Term};

/// What an atom of the extension is read by. Where several apply, the first of these does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Reading {
    /// An inequality with a nominal on its left, or a conominal on its right.
    Against(Side),
    Inequality,
    /// The rest are of a point in a term. This one is `bot` (left) or `top`.
    Bound(Side),
    Approximant(Side),
    /// An operator whose arguments are those that define its relation.
    AtPoints(Connective),
    Connective(Connective),
    Residual(Connective, u8),
}

fn against(side: Side, point: &Term, part: &Term) -> Formula {
    Inequality::oriented(side, approximant(point, side), part.clone()).formula()
}

pub fn first_approximation(inequality: &Inequality, point: &Name) -> Formula {
    let halves = Side::BOTH.map(|side| against(side, &Term::var(point), inequality.side(side)));
    Formula::all(halves).bind(Quantifier::Exists, std::slice::from_ref(point)).negated()
}

/// The two inequalities that say with `point` what `inequality` says of the argument at `place`.
pub fn approximation(inequality: &Inequality, side: Side, place: usize, point: &Name) -> [Inequality; 2] {
    let part = inequality.side(side.opposite());
    let inner = part.side_of(place, side);
    let new = approximant(&Term::var(point), inner);
    [
        Inequality::oriented(side, inequality.side(side).clone(), part.with_arg(place, new.clone())),
        Inequality::oriented(inner, new, part.args()[place].clone()),
    ]
}

/// The rule for `atom`, and what it makes of it. `fresh` names the points that it binds.
pub fn read(base: Base, atom: &Atom, fresh: &mut dyn FnMut() -> Name) -> Option<(Reading, Formula)> {
    let (x, term): (&Term, &Term) = match atom {
        Atom::Holds(x, term) => (x, term),
        Atom::Below(inequality) => return Some(read_inequality(inequality, fresh)),
        _ => return None,
    };
    Some(match *term.head() {
        Head::Top => (Reading::Bound(Side::Right), Formula::Truth(true)),
        Head::Bot => (Reading::Bound(Side::Left), Formula::Truth(false)),
        Head::Point(side) => {
            let y = &term.args()[0];
            let (low, high) = (side.pick(y, x).clone(), side.pick(x, y).clone());
            let compared = if base == Base::Boolean { Atom::Eq(low, high) } else { Atom::Le(low, high) };
            (Reading::Approximant(side), signed(side, Formula::Atom(compared)))
        }
        Head::Apply(connective) if let Some(said) = read_at_points(base, x, connective, term.args()) => {
            (Reading::AtPoints(connective), said)
        }
        Head::Apply(connective) => (Reading::Connective(connective), read_connective(base, x, term, fresh)?),
        Head::Residual(connective, place) => {
            let formula = match as_arrow(term) {
                Some(arrow) => read_connective(base, x, &arrow, fresh)?,
                None => {
                    let said =
                        written(&Meaning::of_residual(connective, place.into()), Some(x), term.args(), fresh);
                    signed(residual_family(connective, place.into()), said)
                }
            };
            (Reading::Residual(connective, place), formula)
        }
        _ => return None,
    })
}

fn signed(sign: Side, formula: Formula) -> Formula {
    if sign == Side::Left { formula } else { formula.negated() }
}

/// That `term` is true at `x` (left), or false.
fn holds(sign: Side, x: &Term, term: &Term) -> Formula {
    signed(sign, Formula::Atom(Atom::Holds(x.clone(), term.clone())))
}

fn read_inequality(inequality: &Inequality, fresh: &mut dyn FnMut() -> Name) -> (Reading, Formula) {
    for side in Side::BOTH {
        if let Some((x, _)) = as_approximant(inequality.side(side)).filter(|found| found.1 == side) {
            return (Reading::Against(side), holds(side, x, inequality.side(side.opposite())));
        }
    }
    let sides = [inequality.left.clone(), inequality.right.clone()];
    (Reading::Inequality, written(&Meaning::of_inequality(), None, &sides, fresh))
}

fn read_connective(base: Base, x: &Term, term: &Term, fresh: &mut dyn FnMut() -> Name) -> Option<Formula> {
    Some(match term.connective()? {
        // Its relation is the graph of the star, up to the order.
        NEGATION if base != Base::Boolean => holds(Side::Right, &star(x), &term.args()[0]),
        connective => written(&Meaning::of_connective(base, connective), Some(x), term.args(), fresh),
    })
}

/// An operator's relation is defined by its values at nominals and conominals.
fn read_at_points(base: Base, x: &Term, connective: Connective, args: &[Term]) -> Option<Formula> {
    matches!(connective, Connective::Modal(..) | Connective::Declared(_)).then_some(())?;
    let meaning = Meaning::of_connective(base, connective);
    let mut points = vec![x.clone()];
    for (place, arg) in args.iter().enumerate() {
        points.push(as_approximant(arg).filter(|found| found.1 == meaning.witness_sign(place))?.0.clone());
    }
    Some(signed(family(connective), link(&meaning, &points)?))
}

fn link(meaning: &Meaning, points: &[Term]) -> Option<Formula> {
    let (link, places) = meaning.link.as_ref()?;
    let point = |place: usize| points[places[place]].clone();
    Some(Formula::Atom(match *link {
        Guard::Order => Atom::Le(point(0), point(1)),
        Guard::Access(connective) => Atom::Access(connective, (0..places.len()).map(point).collect()),
    }))
}

/// The meaning at the point `x`, of these arguments.
pub fn written(
    meaning: &Meaning,
    x: Option<&Term>,
    args: &[Term],
    fresh: &mut dyn FnMut() -> Name,
) -> Formula {
    let names: Vec<Name> = (0..meaning.bound).map(|_| fresh()).collect();
    let points: Vec<Term> = x.cloned().into_iter().chain(names.iter().map(Term::var)).collect();
    let members =
        meaning.members.iter().zip(args).map(|(member, arg)| holds(member.sign, &points[member.point], arg));
    let members = members.rev().reduce(|rest, member| Formula::binary(meaning.junctor, member, rest));
    let members = members.unwrap_or(Formula::Truth(meaning.quantifier == Quantifier::Exists));
    let body = match link(meaning, &points) {
        Some(link) => Formula::binary(meaning.guard(), link, members),
        None => members,
    };
    body.bind(meaning.quantifier, &names)
}

/// An arrow of a Boolean algebra as a join or meet; any other term as it is.
pub fn without_arrow(term: &Term) -> Term {
    let not = |term: &Term| Term::apply(NEGATION, [term.clone()]);
    match (term.connective(), term.args()) {
        (Some(Connective::Imp), [a, b]) => Term::apply(Connective::Join, [not(a), b.clone()]),
        (Some(Connective::Coimp), [a, b]) => Term::apply(Connective::Meet, [a.clone(), not(b)]),
        _ => term.clone(),
    }
}
