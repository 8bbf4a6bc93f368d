//! The facts about the algebra itself, on any base: its order, and the laws of its operators and relations.

use smol_str::format_smolstr;

use super::matching::Schema;
use crate::logic::{
    Atom, Base, Connective, Formula, Laws, Negation, Operator, RelationId, Side, Signature, Term,
};

/// A side in a fact picks it or its dual; the comments give the left one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum AlgebraFact {
    Reflexivity,
    Transitivity,
    /// `a <= a \/ b`, or the same for place 1.
    Part(Side, u8),
    /// From `a <= c` and `b <= c`, `a \/ b <= c`.
    Both(Side),
    /// `a <= b \/ (a -< b)`; or with a negation, `top <= b \/ ~b`.
    Detachment(Side, Connective),
    /// From `a <= b \/ c`, `a -< b <= c`; and likewise with a negation.
    Residuation(Side, Connective),
    /// From `~a <= b`, `~b <= a`, for an involution.
    Contraposition(Side),
    /// Of a negation or a declared operator.
    Monotone(Connective),
    /// An operator's value at a bound, in this place.
    Normal(Operator, u8),
    /// And at a join or a meet.
    Additive(Operator, u8),
    /// `bot prec bot`.
    Bound(RelationId, Side),
    /// From `a prec c` and `b prec c`, `a \/ b prec c`.
    Combination(RelationId, Side),
    /// From `a <= b`, `b prec c` and `c <= d`, `a prec d`.
    Widening(RelationId),
    /// What is in contact of this side is no bound.
    Proper(RelationId, Side),
    /// Contact with a join, in this place, is contact with one of its parts.
    Choice(RelationId, Side, u8),
    /// Contact is kept by a larger element in this place.
    Growth(RelationId, Side, u8),
    /// A relation of so many places holds of equal elements alike.
    Congruence(RelationId, u8),
}

pub fn le(a: &Term, b: &Term) -> Formula {
    Formula::Atom(Atom::Le(a.clone(), b.clone()))
}

impl AlgebraFact {
    /// Those of a connective that the order does not settle. Monotonicity is not among them.
    pub fn of_connective(base: Base, connective: Connective) -> Vec<AlgebraFact> {
        let residual = |side| {
            vec![AlgebraFact::Detachment(side, connective), AlgebraFact::Residuation(side, connective)]
        };
        match connective {
            Connective::Declared(operator) => (0..operator.arity)
                .flat_map(|place| {
                    [AlgebraFact::Normal(operator, place), AlgebraFact::Additive(operator, place)]
                })
                .collect(),
            _ if base == Base::Boolean || !base.connectives().contains(&connective) => Vec::new(),
            Connective::Imp | Connective::Neg(Negation::Heyting) => residual(Side::Right),
            Connective::Coimp | Connective::Neg(Negation::Coheyting) => residual(Side::Left),
            Connective::Neg(Negation::Involutive) => Side::BOTH.map(AlgebraFact::Contraposition).into(),
            _ => Vec::new(),
        }
    }

    /// The laws of a relation that was not declared by `norms`.
    pub fn of_relation(signature: &Signature, id: RelationId) -> Vec<AlgebraFact> {
        use AlgebraFact::*;
        match signature.relation(id).traits().laws {
            _ if signature.relation(id).logic.is_some() => Vec::new(),
            Laws::Subordination => {
                let sided = Side::BOTH.into_iter().flat_map(|side| [Bound(id, side), Combination(id, side)]);
                sided.chain([Widening(id)]).collect()
            }
            Laws::Contact(side) => vec![
                Proper(id, side),
                Choice(id, side, 0),
                Choice(id, side, 1),
                Growth(id, side, 0),
                Growth(id, side, 1),
            ],
            Laws::OfLogic | Laws::None => Vec::new(),
        }
    }

    pub fn holds_in(self, signature: &Signature) -> bool {
        use AlgebraFact::*;
        let is_law_of = |connective| AlgebraFact::of_connective(signature.base, connective).contains(&self);
        match self {
            Reflexivity | Transitivity | Both(_) => true,
            Part(_, place) => place < 2,
            Monotone(connective) => matches!(connective, Connective::Declared(_) | Connective::Neg(_)),
            Detachment(_, connective) | Residuation(_, connective) => is_law_of(connective),
            Contraposition(_) => is_law_of(Connective::Neg(Negation::Involutive)),
            Normal(operator, _) | Additive(operator, _) => is_law_of(Connective::Declared(operator)),
            Congruence(id, places) => signature.relation(id).traits().places == usize::from(places),
            Bound(id, _)
            | Combination(id, _)
            | Widening(id)
            | Proper(id, _)
            | Choice(id, ..)
            | Growth(id, ..) => AlgebraFact::of_relation(signature, id).contains(&self),
        }
    }

    /// As the reason of a line.
    pub fn name(self) -> &'static str {
        use AlgebraFact::*;
        match self {
            Reflexivity => "the order is reflexive",
            Transitivity => "the order is transitive",
            Part(side, _) => side.pick("a join is above its parts", "a meet is below its parts"),
            Both(side) => {
                side.pick("a join is the least above its parts", "a meet is the greatest below its parts")
            }
            Detachment(..) | Residuation(..) => "residuation",
            Contraposition(_) => "contraposition",
            Monotone(_) => "monotonicity",
            Normal(..) => "the operator is normal",
            Additive(..) => "the operator is additive",
            Bound(..) => "S1",
            Combination(_, side) => side.pick("S3", "S2"),
            Widening(_) => "S4",
            Proper(_, side) => side.pick("C1", "D1"),
            Choice(_, side, 0) | Growth(_, side, 0) => side.pick("C3", "D3"),
            Choice(_, side, _) | Growth(_, side, _) => side.pick("C2", "D2"),
            Congruence(..) => "equals are related alike",
        }
    }

    pub fn schema(self) -> Schema {
        let [a, b, c, d] = &["a", "b", "c", "d"].map(|name| Term::var(&name.into()));
        let row = |letter: char, count: usize| {
            Vec::from_iter((1..=count).map(|place| Term::var(&format_smolstr!("{letter}{place}"))))
        };
        let below = |side: Side, low: &Term, high: &Term| side.pick(le(low, high), le(high, low));
        let both = |side: Side, a: &Term, b: &Term| Term::apply(side.splitter(), [a.clone(), b.clone()]);
        let pair =
            |id: RelationId, a: &Term, b: &Term| Formula::Atom(Atom::related(id, [a.clone(), b.clone()]));
        let at = |id: RelationId, place: u8, own: &Term| {
            if place == 0 { pair(id, own, c) } else { pair(id, c, own) }
        };
        let equal = |a: &Term, b: &Term| Formula::Atom(Atom::Eq(a.clone(), b.clone()));
        // The residual of `b`, and what it is taken from.
        let residual = |side: Side, connective: Connective| match connective.arity() {
            1 => (Term::apply(connective, [b.clone()]), Term::trivial(side.opposite())),
            _ => (Term::apply(connective, side.pick([a, b], [b, a]).map(Term::clone)), a.clone()),
        };
        let with = |operator: Operator, place: u8, arg: Term| {
            Term::apply(Connective::Declared(operator), row('x', operator.arity.into()))
                .with_arg(place.into(), arg)
        };
        let sign =
            |operator: Operator, place: u8| operator.side.under(Connective::Declared(operator), place.into());
        let (premises, conclusion) = match self {
            AlgebraFact::Reflexivity => (vec![], le(a, a)),
            AlgebraFact::Transitivity => (vec![le(a, b), le(b, c)], le(a, c)),
            AlgebraFact::Part(side, place) => {
                (vec![], below(side, [a, b][usize::from(place)], &both(side, a, b)))
            }
            AlgebraFact::Both(side) => {
                (vec![below(side, a, c), below(side, b, c)], below(side, &both(side, a, b), c))
            }
            AlgebraFact::Detachment(side, connective) => {
                let (residual, whole) = residual(side, connective);
                (vec![], below(side, &whole, &side.pick(both(side, b, &residual), both(side, &residual, b))))
            }
            AlgebraFact::Residuation(side, connective) => {
                let (residual, whole) = residual(side, connective);
                (
                    vec![below(side, &whole, &side.pick(both(side, b, c), both(side, c, b)))],
                    below(side, &residual, c),
                )
            }
            AlgebraFact::Contraposition(side) => {
                let not = |a: &Term| Term::apply(Connective::Neg(Negation::Involutive), [a.clone()]);
                (vec![below(side, &not(a), b)], below(side, &not(b), a))
            }
            AlgebraFact::Monotone(connective) => {
                let [low, high] = ['x', 'y'].map(|letter| row(letter, connective.arity()));
                let premise =
                    |place: usize| below(Side::Left.under(connective, place), &low[place], &high[place]);
                (
                    (0..low.len()).map(premise).collect(),
                    le(&Term::apply(connective, low.clone()), &Term::apply(connective, high.clone())),
                )
            }
            AlgebraFact::Normal(operator, place) => (
                vec![],
                equal(
                    &with(operator, place, Term::trivial(sign(operator, place))),
                    &Term::trivial(operator.side),
                ),
            ),
            AlgebraFact::Additive(operator, place) => {
                let parts =
                    both(operator.side, &with(operator, place, a.clone()), &with(operator, place, b.clone()));
                (vec![], equal(&with(operator, place, both(sign(operator, place), a, b)), &parts))
            }
            AlgebraFact::Bound(id, side) => (vec![], pair(id, &Term::trivial(side), &Term::trivial(side))),
            AlgebraFact::Combination(id, side) => {
                let at = |own: &Term| at(id, side.pick(0, 1), own);
                (vec![at(a), at(b)], at(&both(side, a, b)))
            }
            AlgebraFact::Widening(id) => (vec![le(a, b), pair(id, b, c), le(c, d)], pair(id, a, d)),
            AlgebraFact::Proper(id, side) => (
                vec![pair(id, a, b)],
                Formula::all([a, b].map(|own| equal(own, &Term::trivial(side)).negated())),
            ),
            AlgebraFact::Choice(id, side, place) => {
                (vec![at(id, place, &both(side, a, b))], Formula::any([at(id, place, a), at(id, place, b)]))
            }
            AlgebraFact::Growth(id, side, place) => {
                (vec![at(id, place, a), below(side, a, b)], at(id, place, b))
            }
            AlgebraFact::Congruence(id, places) => {
                let [old, new] = ['x', 'y'].map(|letter| row(letter, places.into()));
                let equations = old.iter().zip(&new).map(|(old, new)| equal(old, new));
                let related = |args: &[Term]| Formula::Atom(Atom::related(id, args.iter().cloned()));
                (equations.chain([related(&old)]).collect(), related(&new))
            }
        };
        Schema { premises, conclusion }
    }
}
