//! The standard translation of a system without variables into the first-order language of the space.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::condition::{Condition, Point, PointPredicate, Variable, Witnesses, quantifier};
use crate::derivation::meaning::{Guard, Meaning, family, residual_family};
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
        let point = self.fresh();
        self.variables.nominals.insert(name.clone(), point.variable);
        point
    }

    fn order(&self, positive: bool, low: Point, high: Point) -> Condition {
        let predicate =
            if self.base == Base::Boolean { PointPredicate::Equal } else { PointPredicate::Order };
        Condition::literal(positive, predicate, smallvec![low, high])
    }

    fn fails(&mut self, inequality: &Inequality) -> Condition {
        for side in Side::BOTH {
            if let Some((name, _)) = as_approximant(inequality.side(side)).filter(|found| found.1 == side) {
                let point = self.nominal(name);
                return self.at(point, inequality.side(side.opposite()), side.opposite());
            }
        }
        let point = self.bound();
        let halves = Side::BOTH.map(|side| self.at(point, inequality.side(side), side));
        Condition::block(Quantifier::Exists, vec![point.variable], halves)
    }

    /// That `term` is true at `x` (left: `x <= term`) or false at it (right: `term <= κ(x)`).
    fn at(&mut self, x: Point, term: &Term, sign: Side) -> Condition {
        if let Some((name, side)) = as_approximant(term) {
            let y = self.nominal(name);
            return self.order(side == sign, side.pick(y, x), side.pick(x, y));
        }
        match *term.head() {
            Head::Apply(Connective::Neg(Negation::Involutive)) => {
                self.at(x.star_if(self.base != Base::Boolean), &term.args()[0], sign.opposite())
            }
            _ if let Some(arrow) = as_arrow(term) => self.at(x, &arrow, sign),
            Head::Residual(connective, place) => {
                let is_existential = sign == residual_family(connective, place.into());
                self.operator(x, term, &Meaning::of_residual(connective, place.into()), is_existential)
            }
            Head::Apply(connective) => {
                let (meaning, is_existential) =
                    (Meaning::of_connective(self.base, connective), sign == family(connective));
                match connective {
                    Connective::Modal(..) | Connective::Declared(_) => {
                        self.operator(x, term, &meaning, is_existential)
                    }
                    _ => self.base_connective(x, term, &meaning, is_existential),
                }
            }
            Head::Constant(ref name) => {
                let index = self.signature.constants.iter().position(|constant| constant == name);
                Condition::literal(
                    sign == Side::Left,
                    PointPredicate::Constant(index.unwrap_or_default()),
                    smallvec![x],
                )
            }
            // Only the bounds remain, since the variables are eliminated.
            _ => Condition::truth(!term.is_trivial(sign)),
        }
    }

    /// The meaning's link between these points, as a witness has it or as its absence does.
    fn link(&self, meaning: &Meaning, points: &[Point], is_existential: bool) -> Option<Condition> {
        let (link, places) = meaning.link.as_ref()?;
        let points: SmallVec<[Point; 2]> = places.iter().map(|&place| points[place]).collect();
        Some(match *link {
            Guard::Order => self.order(is_existential, points[0], points[1]),
            Guard::Access(connective) => {
                Condition::literal(is_existential, PointPredicate::Access(connective), points)
            }
        })
    }

    fn argument(
        &mut self,
        y: Point,
        term: &Term,
        meaning: &Meaning,
        place: usize,
        is_existential: bool,
    ) -> Condition {
        let sign = meaning.witness_sign(place);
        self.at(y, &term.args()[place], if is_existential { sign } else { sign.opposite() })
    }

    /// All its arguments are read at one point.
    fn base_connective(
        &mut self,
        x: Point,
        term: &Term,
        meaning: &Meaning,
        is_existential: bool,
    ) -> Condition {
        let bound = (meaning.bound > 0).then(|| self.bound());
        let y = bound.unwrap_or(x);
        let mut parts: Vec<Condition> = self.link(meaning, &[x, y], is_existential).into_iter().collect();
        parts.extend(
            (0..term.args().len()).map(|place| self.argument(y, term, meaning, place, is_existential)),
        );
        Condition::block(quantifier(is_existential), bound.iter().map(|y| y.variable).collect(), parts)
    }

    /// An operator or a residual. Where an argument is a nominal or conominal of the right sign, its point is the witness.
    fn operator(&mut self, x: Point, term: &Term, meaning: &Meaning, is_existential: bool) -> Condition {
        let mut points: SmallVec<[Point; 2]> = smallvec![x];
        let (mut variables, mut parts): (Vec<Variable>, Vec<Condition>) = Default::default();
        let own = |place: usize| {
            as_approximant(&term.args()[place]).filter(|found| found.1 == meaning.witness_sign(place))
        };
        let binds =
            matches!(term.head(), Head::Residual(..)) || (0..meaning.bound).any(|place| own(place).is_none());
        let first = self.variables.in_reading_order.len();
        self.variables.in_reading_order.resize(first + if binds { meaning.bound } else { 0 }, 0);
        for place in 0..meaning.bound {
            if let Some((name, _)) = own(place) {
                points.push(self.nominal(name));
                if binds {
                    let spared = FIRST_SPARED + self.variables.spared.len() as Variable;
                    self.variables.in_reading_order[first + place] = spared;
                    self.variables.spared.push((spared, points[place + 1]));
                }
                continue;
            }
            let y = self.fresh();
            self.variables.in_reading_order[first + place] = y.variable;
            points.push(y);
            variables.push(y.variable);
            parts.push(self.argument(y, term, meaning, place, is_existential));
        }
        let link = self.link(meaning, &points, is_existential);
        Condition::block(quantifier(is_existential), variables, link.into_iter().chain(parts))
    }
}
