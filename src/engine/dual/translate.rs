//! The standard translation of a system without variables into the first-order language of the space.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::condition::{Condition, Point, Predicate, Variable, Witnesses, quantifier};
use crate::derivation::points::{family, relation_of};
use crate::derivation::residuation::as_arrow;
use crate::logic::{
    Base, Connective, Head, Inequality, Name, Negation, Quantifier, Side, Signature, Term, point,
};

/// The variables of a translation.
#[derive(Default)]
pub struct Variables {
    pub nominals: FxHashMap<Name, Variable>,
    /// Above all those that the condition binds.
    pub next: Variable,
    /// Those that reading the system connective by connective would bind, in that order.
    pub in_reading_order: Vec<Variable>,
    /// Of these, the ones that the condition does without, since a nominal is in their place.
    pub spared: Witnesses,
}

/// The condition that no points satisfy the whole system.
pub fn translate(signature: &Signature, system: &[Inequality]) -> (Condition, Variables) {
    let mut translator = Translator { signature, base: signature.base, variables: Variables::default() };
    let failures: Vec<Condition> = system.iter().map(|inequality| translator.fails(inequality)).collect();
    let mut points: Vec<Variable> = translator.variables.nominals.values().copied().collect();
    points.sort_unstable();
    (Condition::block(Quantifier::Forall, points, failures), translator.variables)
}

/// The spared variables are numbered from here.
pub const FIRST_SPARED: Variable = Variable::MAX / 2;

struct Translator<'a> {
    signature: &'a Signature,
    base: Base,
    variables: Variables,
}

fn as_approximant(term: &Term) -> Option<(&Name, Side)> {
    point::as_approximant(term).and_then(|(point, side)| Some((point.as_var()?, side)))
}

impl Translator<'_> {
    fn fresh(&mut self) -> Point {
        self.variables.next += 1;
        Point::plain(self.variables.next - 1)
    }

    fn bound(&mut self) -> Point {
        self.variables.in_reading_order.push(self.variables.next);
        self.fresh()
    }

    fn nominal(&mut self, name: &Name) -> Point {
        if let Some(&variable) = self.variables.nominals.get(name) {
            return Point::plain(variable);
        }
        let point: Point = self.fresh();
        self.variables.nominals.insert(name.clone(), point.variable);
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
        let point: Point = self.bound();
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
            _ if let Some(arrow) = as_arrow(term) => self.at(x, &arrow, sign),
            Head::Residual(connective, place) => self.operator(x, term, connective, Some(place.into()), sign),
            Head::Apply(connective) => self.base_connective(x, term, connective, sign),
            Head::Constant(ref name) => {
                let index: Option<usize> =
                    self.signature.constants.iter().position(|constant| constant == name);
                Condition::literal(
                    sign == Side::Left,
                    Predicate::Constant(index.unwrap_or_default()),
                    smallvec![x],
                )
            }
            // Only the bounds remain, since the variables are eliminated.
            _ => Condition::truth(!term.is_trivial(sign)),
        }
    }

    /// Meet and join look at `x`; an arrow or its negation looks above `x`, and a co-arrow below.
    fn base_connective(&mut self, x: Point, term: &Term, connective: Connective, sign: Side) -> Condition {
        let (side, stays): (Side, bool) =
            (family(connective), connective.is_lattice() || self.base == Base::Boolean);
        let y: Point = if stays { x } else { self.bound() };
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
        let inner = |place: usize| {
            if residual == Some(place) { side.opposite() } else { side.under(connective, place) }
        };
        // The relation is defined by the operator's values at nominals and conominals.
        let own = |place: usize| as_approximant(&term.args()[place]).filter(|found| found.1 == inner(place));
        let binds: bool = residual.is_some() || (0..term.args().len()).any(|place| own(place).is_none());
        let first: usize = self.variables.in_reading_order.len();
        self.variables.in_reading_order.resize(first + if binds { term.args().len() } else { 0 }, 0);
        for (place, arg) in term.args().iter().enumerate() {
            if let Some((name, _)) = own(place) {
                points.push(self.nominal(name));
                if binds {
                    let spared: Variable = FIRST_SPARED + self.variables.spared.len() as Variable;
                    self.variables.in_reading_order[first + place] = spared;
                    self.variables.spared.push((spared, points[place + 1]));
                }
                continue;
            }
            let (y, inner): (Point, Side) = (self.fresh(), inner(place));
            self.variables.in_reading_order[first + place] = y.variable;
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
fn access(positive: bool, connective: Connective, mut points: SmallVec<[Point; 2]>) -> Condition {
    let (named, converse): (Connective, bool) = relation_of(connective);
    if converse {
        points.reverse();
    }
    Condition::literal(positive, Predicate::Access(named), points)
}
