//! The standard translation of a system without variables into the first-order language of the space.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::condition::{Condition, Point, Predicate, Variable, family, quantifier};
use super::extended::as_approximant;
use crate::logic::{Base, Connective, Head, Inequality, Name, Negation, Quantifier, Side, Term};

/// The condition that no points satisfy the whole system, and a variable above all those that it binds.
pub fn translate(base: Base, system: &[Inequality]) -> (Condition, Variable) {
    let mut translator = Translator { base, nominals: FxHashMap::default(), next: 0 };
    let failures: Vec<Condition> = system.iter().map(|inequality| translator.fails(inequality)).collect();
    let mut points: Vec<Variable> = translator.nominals.into_values().collect();
    points.sort_unstable();
    (Condition::block(Quantifier::Forall, points, failures), translator.next)
}

struct Translator {
    base: Base,
    nominals: FxHashMap<Name, Variable>,
    next: Variable,
}

impl Translator {
    fn fresh(&mut self) -> Point {
        self.next += 1;
        Point::plain(self.next - 1)
    }

    fn nominal(&mut self, name: &Name) -> Point {
        if let Some(&variable) = self.nominals.get(name) {
            return Point::plain(variable);
        }
        let point: Point = self.fresh();
        self.nominals.insert(name.clone(), point.variable);
        point
    }

    fn order(&self, positive: bool, low: Point, high: Point) -> Condition {
        let predicate: Predicate =
            if self.base == Base::Boolean { Predicate::Equal } else { Predicate::Order };
        Condition::literal(positive, predicate, smallvec![low, high])
    }

    fn fails(&mut self, inequality: &Inequality) -> Condition {
        for side in Side::BOTH {
            if let Some((name, _)) = as_approximant(inequality.side(side)).filter(|found| found.1 == side) {
                let point: Point = self.nominal(name);
                return self.at(point, inequality.side(side.opposite()), side.opposite());
            }
        }
        let point: Point = self.fresh();
        let halves: [Condition; 2] = Side::BOTH.map(|side| self.at(point, inequality.side(side), side));
        Condition::block(Quantifier::Exists, vec![point.variable], halves)
    }

    /// That `term` is true at `x` (left: `x <= term`) or false at it (right: `term <= κ(x)`).
    fn at(&mut self, x: Point, term: &Term, sign: Side) -> Condition {
        if let Some((name, side)) = as_approximant(term) {
            let y: Point = self.nominal(name);
            return self.order(side == sign, side.pick(y, x), side.pick(x, y));
        }
        match *term.head() {
            Head::Apply(Connective::Neg(Negation::Involutive)) => {
                self.at(x.star_if(self.base != Base::Boolean), &term.args()[0], sign.opposite())
            }
            Head::Apply(connective @ (Connective::Modal(..) | Connective::Declared(_))) => {
                self.operator(x, term, connective, None, sign)
            }
            Head::Residual(connective, place) => self.operator(x, term, connective, Some(place.into()), sign),
            Head::Apply(connective) => self.base_connective(x, term, connective, sign),
            // Only the bounds remain: constants are refused, and the variables are eliminated.
            _ => Condition::truth(!term.is_trivial(sign)),
        }
    }

    /// Meet and join look at `x`; an arrow or its negation looks above `x`, and a co-arrow below.
    fn base_connective(&mut self, x: Point, term: &Term, connective: Connective, sign: Side) -> Condition {
        let (side, stays): (Side, bool) =
            (family(connective), connective.is_lattice() || self.base == Base::Boolean);
        let y: Point = if stays { x } else { self.fresh() };
        let mut parts: Vec<Condition> = vec![self.order(side == sign, side.pick(y, x), side.pick(x, y))];
        parts.extend(term.args().iter().enumerate().map(|(i, arg)| self.at(y, arg, term.side_of(i, sign))));
        Condition::block(quantifier(side == sign), if stays { Vec::new() } else { vec![y.variable] }, parts)
    }

    /// An operator, or its residual at a place: that has the same relation, with the place and the first exchanged.
    fn operator(
        &mut self,
        x: Point,
        term: &Term,
        connective: Connective,
        residual: Option<usize>,
        sign: Side,
    ) -> Condition {
        let side: Side = family(connective);
        let existential: bool =
            sign == residual.map_or(side, |place| side.under(connective, place).opposite());
        let mut points: SmallVec<[Point; 2]> = smallvec![x];
        let (mut variables, mut parts): (Vec<Variable>, Vec<Condition>) = Default::default();
        for (place, arg) in term.args().iter().enumerate() {
            let inner: Side =
                if residual == Some(place) { side.opposite() } else { side.under(connective, place) };
            // The relation is defined by the operator's values at nominals and conominals.
            if let Some((name, _)) = as_approximant(arg).filter(|found| found.1 == inner) {
                points.push(self.nominal(name));
                continue;
            }
            let y: Point = self.fresh();
            points.push(y);
            variables.push(y.variable);
            parts.push(self.at(y, arg, if existential { inner } else { inner.opposite() }));
        }
        points.swap(0, residual.map_or(0, |place| place + 1));
        parts.insert(0, access(existential, connective, points));
        Condition::block(quantifier(existential), variables, parts)
    }
}

/// `box`, `brtri` and `bltri` have the converse of their adjoint's relation.
fn access(positive: bool, mut connective: Connective, mut points: SmallVec<[Point; 2]>) -> Condition {
    if let Connective::Modal(modality, relation) = connective
        && modality != modality.kind().modalities()[0]
    {
        connective = Connective::Modal(modality.adjoint(), relation);
        points.reverse();
    }
    Condition::literal(positive, Predicate::Access(connective), points)
}
