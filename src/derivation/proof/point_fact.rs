//! The facts about the dual space. Only the embeddings of the space prove them, and only for a space with a point.

use smol_str::format_smolstr;

use super::matching::Schema;
use crate::derivation::meaning::{NEGATION, family, residual_family, residual_sign, rises};
use crate::derivation::points::{self, Reading};
use crate::logic::point::{approximant, star};
use crate::logic::{Atom, Base, Connective, Formula, Head, Inequality, Quantifier, Side, Term};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum PointFact {
    FirstApproximation,
    Approximation(Connective, Side, u8),
    Reading(Reading),
    /// A nominal is closed (left), and a conominal open.
    Sorted(Side),
    ResidualSorted(Connective, u8),
    /// A nominal below a join is below one of its arguments (left), and dually.
    Prime(Side),
    /// On `boolean`, this arrow is a meet or join with a negation.
    Arrow(Connective),
    Reflexivity,
    Transitivity,
    /// The relation of this operator is compatible with the order.
    Compatible(Connective),
    /// What is true at a point is true above it.
    Persistent,
    /// From `x = y`, `x <= y`.
    OfEquation,
    /// On `boolean`, the converse.
    Discrete,
    /// On `boolean`, from `x <= y`, `y <= x`.
    Symmetric,
    StarAntitone,
    /// `x** <= x` (left), or the converse.
    StarTwice(Side),
    /// `R[neg](x, y)` iff `x* <= y`.
    NegationRelation,
}

/// The variables `x`, `y` and `z`, and those numbered after them, stand for points.
fn any(name: &str) -> Term {
    let is_point = name.starts_with(['x', 'y', 'z']);
    Term::leaf(Head::Element(if is_point { crate::logic::point::name(name) } else { name.into() }))
}

pub fn order(low: &Term, high: &Term) -> Formula {
    Formula::Atom(Atom::Le(low.clone(), high.clone()))
}

fn numbered(letter: char, count: usize) -> Vec<Term> {
    (1..=count).map(|place| any(&format_smolstr!("{letter}{place}"))).collect()
}

fn applied(connective: Connective) -> Term {
    Term::apply(connective, numbered('u', connective.arity()))
}

fn residual(connective: Connective, place: u8) -> Term {
    Term::new(Head::Residual(connective, place), numbered('u', connective.arity()), Span::default())
}

impl PointFact {
    pub fn holds_in(self, base: Base) -> bool {
        match self {
            PointFact::Arrow(_) | PointFact::Discrete | PointFact::Symmetric => base == Base::Boolean,
            PointFact::StarAntitone | PointFact::StarTwice(_) | PointFact::NegationRelation => {
                base == Base::Demorgan
            }
            _ => base.is_distributive(),
        }
    }

    pub fn schema(self, base: Base) -> Schema {
        let [x, y, z, u, v] = ["x", "y", "z", "u", "v"].map(any);
        let bound = crate::logic::point::name("p");
        let sorted = |side: Side, term: &Term| Formula::Atom(Atom::Sorted(side, term.clone()));
        let holds = |point: &Term| Formula::Atom(Atom::Holds(point.clone(), u.clone()));
        let equal = Formula::Atom(Atom::Eq(x.clone(), y.clone()));
        let (premises, conclusion): (Vec<Formula>, Formula) = match self {
            PointFact::FirstApproximation => {
                let given = Inequality { left: u, right: v };
                (vec![], Formula::iff(given.formula(), points::first_approximation(&given, &bound)))
            }
            PointFact::Approximation(connective, side, place) => {
                let given = Inequality::oriented(side, approximant(&x, side), applied(connective));
                let halves =
                    points::approximation(&given, side, place.into(), &bound).map(|half| half.formula());
                (
                    vec![],
                    Formula::iff(given.formula(), Formula::all(halves).bind(Quantifier::Exists, &[bound])),
                )
            }
            PointFact::Reading(reading) => (vec![], reading_statement(base, reading)),
            PointFact::Sorted(side) => (vec![], sorted(side, &approximant(&x, side))),
            PointFact::ResidualSorted(connective, place) => {
                let term = residual(connective, place);
                let argument =
                    |(i, arg): (usize, &Term)| sorted(residual_sign(connective, place.into(), i), arg);
                (
                    term.args().iter().enumerate().map(argument).collect(),
                    sorted(residual_family(connective, place.into()), &term),
                )
            }
            PointFact::Prime(side) => {
                let below =
                    |term: &Term| Inequality::oriented(side, approximant(&x, side), term.clone()).formula();
                (
                    vec![below(&Term::combine(side, [u.clone(), v.clone()]))],
                    Formula::any([below(&u), below(&v)]),
                )
            }
            PointFact::Arrow(arrow) => {
                (vec![], Formula::Atom(Atom::Same(applied(arrow), points::without_arrow(&applied(arrow)))))
            }
            PointFact::Reflexivity => (vec![], order(&x, &x)),
            PointFact::Transitivity => (vec![order(&x, &y), order(&y, &z)], order(&x, &z)),
            PointFact::Compatible(connective) => {
                let [old, new] = ['y', 'z'].map(|letter| numbered(letter, connective.arity() + 1));
                let moved = |i: usize| {
                    if rises(connective, i) { order(&old[i], &new[i]) } else { order(&new[i], &old[i]) }
                };
                let given = Formula::Atom(Atom::Access(connective, old.clone()));
                let premises: Vec<Formula> =
                    std::iter::once(given).chain((0..old.len()).map(moved)).collect();
                (premises, Formula::Atom(Atom::Access(connective, new)))
            }
            PointFact::Persistent => (vec![holds(&x), order(&x, &y)], holds(&y)),
            PointFact::OfEquation => (vec![equal], order(&x, &y)),
            PointFact::Discrete => (vec![order(&x, &y)], equal),
            PointFact::Symmetric => (vec![order(&x, &y)], order(&y, &x)),
            PointFact::StarAntitone => (vec![order(&x, &y)], order(&star(&y), &star(&x))),
            PointFact::StarTwice(side) => {
                let twice = star(&star(&x));
                (vec![], side.pick(order(&twice, &x), order(&x, &twice)))
            }
            PointFact::NegationRelation => {
                let related = Formula::Atom(Atom::Access(NEGATION, vec![x.clone(), y.clone()]));
                (vec![], Formula::iff(related, order(&star(&x), &y)))
            }
        };
        Schema { premises, conclusion }
    }
}

fn reading_statement(base: Base, reading: Reading) -> Formula {
    let [x, y, u, v] = ["x", "y", "u", "v"].map(any);
    let atom = match reading {
        Reading::Against(side) => Atom::Below(Inequality::oriented(side, approximant(&x, side), u)),
        Reading::Inequality => Atom::Below(Inequality { left: u, right: v }),
        Reading::Bound(side) => Atom::Holds(x, Term::trivial(side)),
        Reading::Approximant(side) => Atom::Holds(x, approximant(&y, side)),
        Reading::AtPoints(connective) => {
            let own =
                |(place, y): (usize, Term)| approximant(&y, family(connective).under(connective, place));
            Atom::Holds(
                x,
                Term::apply(connective, numbered('y', connective.arity()).into_iter().enumerate().map(own)),
            )
        }
        Reading::Connective(connective) => Atom::Holds(x, applied(connective)),
        Reading::Residual(connective, place) => Atom::Holds(x, residual(connective, place)),
    };
    let mut count: usize = 0;
    let mut fresh = || {
        count += 1;
        crate::logic::point::name(format_args!("p{count}"))
    };
    let said = points::read(base, &atom, &mut fresh).map_or(Formula::Truth(false), |(_, said)| said);
    Formula::iff(Formula::Atom(atom), said)
}
