//! The first-order facts about an algebra and its canonical extension on which all steps rest.
//! The Lean and Isabelle embeddings prove each, and they are the axioms of the TPTP problems.

use smol_str::format_smolstr;

use super::algebra_fact::AlgebraFact;
use super::matching::{Schema, embedded};
use super::norms_fact::NormsFact;
use super::point_fact::PointFact;
use crate::derivation::residuation::{residual, residuate_in_extension};
use crate::derivation::translation::to_literal;
use crate::logic::{
    Atom, Base, Connective, Formula, Head, Inequality, Name, Negation, Quantifier, Side, Signature, Term,
};

/// A side in a fact picks it or its dual; the comments give the left one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Fact {
    Reflexivity,
    Transitivity,
    /// `bot <= u`.
    Bound(Side),
    /// `u1 <= u1 \/ u2`, or the same for place 2.
    Part(Side, u8),
    /// From `u1 <= w` and `u2 <= w`, `u1 \/ u2 <= w`.
    Both(Side),
    /// The same as an equivalence.
    Splitting(Side),
    Antisymmetry {
        in_extension: bool,
    },
    /// From `u = v`, `u <= v`.
    HalfOfEquation(Side),
    /// An element of the algebra is closed.
    EmbedSorted(Side),
    /// So is anything equal to one.
    ValueSorted(Side),
    Compactness,
    /// An open element is the join of the algebra's elements under it.
    Denseness(Side),
    /// A diamond that is only monotone is, on an open element, the join of its values below that.
    OnOpen(Connective),
    /// The embedding keeps `bot`.
    EmbedBound(Side),
    /// A flat inequality with this operator, or with none, says an atom.
    Translation(Option<Connective>),
    /// The same, for anything equal to elements of the algebra.
    Flat(Option<Connective>),
    Monotone(Connective),
    /// Closed and open arguments give a closed value.
    Sorted(Connective, Side),
    /// The compactness lemma for a place.
    Compact(Connective, Side, u8),
    /// Residuation at a place.
    Residual(Connective, Side, u8),
    /// The extension agrees with the operation on the algebra.
    Embed(Connective),
    /// The same, for anything equal to elements of the algebra.
    Value(Connective),
    Equation(Equation),
    /// None of these is among [`Fact::all`].
    OnPoints(PointFact),
    /// Nor of these.
    OfNorms(NormsFact),
    OfAlgebra(AlgebraFact),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Equation {
    TopImp,
    ImpBot,
    CoimpBot,
    TopCoimp,
    NegNeg,
}

fn element(name: impl Into<Name>) -> Term {
    Term::leaf(Head::Element(name.into()))
}

fn below(side: Side, here: &Term, there: &Term) -> Formula {
    Inequality::oriented(side, here.clone(), there.clone()).formula()
}

fn same(a: &Term, b: &Term) -> Formula {
    Formula::Atom(Atom::Same(a.clone(), b.clone()))
}

fn sorted(side: Side, term: &Term) -> Formula {
    Formula::Atom(Atom::Sorted(side, term.clone()))
}

impl Fact {
    /// The equations that the base has.
    pub fn equations(base: Base) -> Vec<Fact> {
        let all: [(Equation, bool); 5] = [
            (Equation::TopImp, base.has_imp()),
            (Equation::ImpBot, base.has_imp()),
            (Equation::CoimpBot, base.has_coimp()),
            (Equation::TopCoimp, base.has_coimp() && base.negation_on(Side::Left).is_some()),
            (Equation::NegNeg, base.negation() == Some(Negation::Involutive)),
        ];
        all.into_iter().filter(|pair| pair.1).map(|pair| Fact::Equation(pair.0)).collect()
    }

    /// Whether the embeddings state residuation at this place from this connective. Where two
    /// connectives are each other's residuals they state it once, from one of the two.
    pub fn states_residual(connective: Connective, side: Side, place: usize) -> bool {
        match connective {
            Connective::Modal(modality, _) => modality == modality.kind().modalities()[0],
            Connective::Imp | Connective::Coimp => residual(connective, side, place) == Some(connective),
            _ => true,
        }
    }

    /// Every fact that the embeddings prove about a signature.
    pub fn all(signature: &Signature) -> Vec<Fact> {
        use Fact::*;
        let mut facts: Vec<Fact> =
            vec![Reflexivity, Transitivity, Compactness, Translation(None), Flat(None)];
        facts.extend([false, true].map(|in_extension| Antisymmetry { in_extension }));
        for side in Side::BOTH {
            facts.extend([Part(side, 0), Part(side, 1)]);
            facts.extend(
                [Bound, Both, Splitting, HalfOfEquation, EmbedSorted, ValueSorted, Denseness, EmbedBound]
                    .map(|fact| fact(side)),
            );
        }
        for connective in signature.connectives() {
            facts.push(Monotone(connective));
            facts.extend((!connective.is_normal()).then_some(OnOpen(connective)));
            facts.extend(match connective.is_modal() {
                true => [Translation(Some(connective)), Flat(Some(connective))],
                false => [Embed(connective), Value(connective)],
            });
            for side in Side::BOTH.into_iter().filter(|&side| connective.keeps_sort(side)) {
                facts.push(Sorted(connective, side));
                for place in 0..connective.arity() {
                    facts.push(Compact(connective, side, place as u8));
                    let stated: bool = signature.base.is_residuated(connective, side)
                        && Fact::states_residual(connective, side, place);
                    facts.extend(stated.then_some(Residual(connective, side, place as u8)));
                }
            }
        }
        facts.extend(Fact::equations(signature.base));
        facts
    }

    /// Whether it is true of every algebra with that signature. Some have a schema on bases where they are not.
    pub fn holds_in(self, signature: &Signature) -> bool {
        let base = signature.base;
        match self {
            Fact::OnPoints(fact) => fact.holds_in(base),
            Fact::OfNorms(fact) => fact.holds_in(signature),
            Fact::OfAlgebra(fact) => fact.holds_in(signature),
            Fact::Equation(_) => Fact::equations(base).contains(&self),
            Fact::Sorted(connective, side) | Fact::Compact(connective, side, _) => {
                connective.keeps_sort(side)
            }
            Fact::OnOpen(connective) => !connective.is_normal(),
            Fact::Residual(connective, side, _) => base.is_residuated(connective, side),
            Fact::Embed(connective) | Fact::Value(connective) => !connective.is_modal(),
            _ => true,
        }
    }

    pub fn schema(self, base: Base) -> Schema {
        let [u, v, w] = ["u", "v", "w"].map(element);
        let [a, b] = ["a", "b"].map(|name| Term::var(&name.into()));
        let bound: &[Name] = &["a".into()];
        let elements = |letter: char, connective: Connective| -> Vec<Term> {
            (1..=connective.arity()).map(|place| element(format_smolstr!("{letter}{place}"))).collect()
        };
        let members = |connective: Connective| -> Vec<Term> {
            (1..=connective.arity()).map(|place| Term::var(&format_smolstr!("a{place}"))).collect()
        };
        let of = |connective: Connective, args: &[Term]| Term::apply(connective, args.iter().cloned());
        let arguments_fit = |connective: Connective, side: Side| -> Vec<Formula> {
            elements('u', connective)
                .iter()
                .enumerate()
                .map(|(place, arg)| sorted(side.under(connective, place), arg))
                .collect()
        };
        let split = |side: Side| {
            (
                [below(side, &u, &w), below(side, &v, &w)],
                below(side, &of(side.splitter(), &[u.clone(), v.clone()]), &w),
            )
        };
        let (premises, conclusion): (Vec<Formula>, Formula) = match self {
            Fact::OnPoints(fact) => return fact.schema(base),
            Fact::OfNorms(fact) => return fact.schema(),
            Fact::OfAlgebra(fact) => return fact.schema(),
            Fact::Reflexivity => (vec![], below(Side::Left, &u, &u)),
            Fact::Transitivity => {
                (vec![below(Side::Left, &u, &v), below(Side::Left, &v, &w)], below(Side::Left, &u, &w))
            }
            Fact::Bound(side) => (vec![], below(side, &Term::trivial(side), &u)),
            Fact::Part(side, place) => (
                vec![],
                below(side, [&u, &v][usize::from(place)], &of(side.splitter(), &[u.clone(), v.clone()])),
            ),
            Fact::Both(side) => (split(side).0.into(), split(side).1),
            Fact::Splitting(side) => (vec![], Formula::iff(split(side).1, Formula::all(split(side).0))),
            Fact::Antisymmetry { in_extension: true } => {
                (vec![], Formula::iff(same(&u, &v), Formula::all(Side::BOTH.map(|side| below(side, &u, &v)))))
            }
            Fact::Antisymmetry { in_extension: false } => {
                let halves =
                    [Atom::Le(a.clone(), b.clone()), Atom::Le(b.clone(), a.clone())].map(Formula::Atom);
                (vec![], Formula::iff(Formula::Atom(Atom::Eq(a, b)), Formula::all(halves)))
            }
            Fact::HalfOfEquation(side) => (vec![same(&u, &v)], below(side, &u, &v)),
            Fact::EmbedSorted(side) => (vec![], sorted(side, &a)),
            Fact::ValueSorted(side) => (vec![same(&u, &a)], sorted(side, &u)),
            Fact::Compactness => (
                vec![sorted(Side::Left, &u), sorted(Side::Right, &v), below(Side::Left, &u, &v)],
                Formula::all([below(Side::Left, &u, &a), below(Side::Left, &a, &v)])
                    .bind(Quantifier::Exists, bound),
            ),
            Fact::Denseness(side) => {
                let approximants = Formula::rule(vec![below(side, &a, &u)], below(side, &a, &w));
                (
                    vec![sorted(side.opposite(), &u), approximants.bind(Quantifier::Forall, bound)],
                    below(side, &u, &w),
                )
            }
            Fact::OnOpen(connective) => {
                let value = |arg: &Term| below(Side::Left, &of(connective, std::slice::from_ref(arg)), &w);
                let approximants = Formula::rule(vec![below(Side::Left, &a, &u)], value(&a));
                (vec![sorted(Side::Right, &u), approximants.bind(Quantifier::Forall, bound)], value(&u))
            }
            Fact::EmbedBound(side) => (vec![], same(&Term::trivial(side), &embedded(&Term::trivial(side)))),
            Fact::Translation(operator) => {
                (vec![], Formula::iff(flat(operator, &a, &b).formula(), to_literal(&flat(operator, &a, &b))))
            }
            Fact::Flat(operator) => (
                vec![same(&u, &a), same(&v, &b)],
                Formula::iff(flat(operator, &u, &v).formula(), to_literal(&flat(operator, &a, &b))),
            ),
            Fact::Monotone(connective) => {
                let (us, vs) = (elements('u', connective), elements('v', connective));
                let premises = (0..us.len())
                    .map(|place| below(Side::Left.under(connective, place), &us[place], &vs[place]));
                (premises.collect(), below(Side::Left, &of(connective, &us), &of(connective, &vs)))
            }
            Fact::Sorted(connective, side) => {
                (arguments_fit(connective, side), sorted(side, &of(connective, &elements('u', connective))))
            }
            Fact::Compact(connective, side, place) => {
                let (term, place) = (of(connective, &elements('u', connective)), usize::from(place));
                let between = [
                    below(side.under(connective, place), &term.args()[place], &a),
                    below(side, &term.with_arg(place, a.clone()), &w),
                ];
                let premises = [
                    arguments_fit(connective, side),
                    vec![sorted(side.opposite(), &w), below(side, &term, &w)],
                ]
                .concat();
                (premises, Formula::all(between).bind(Quantifier::Exists, bound))
            }
            Fact::Residual(connective, side, place) => {
                let before = Inequality::oriented(side, of(connective, &elements('u', connective)), w);
                let after: Option<Inequality> = residuate_in_extension(base, &before, side, place.into());
                (vec![], Formula::iff(before.formula(), after.unwrap_or(before).formula()))
            }
            Fact::Embed(connective) => (
                vec![],
                same(&of(connective, &members(connective)), &embedded(&of(connective, &members(connective)))),
            ),
            Fact::Value(connective) => {
                let (us, members) = (elements('u', connective), members(connective));
                (
                    us.iter().zip(&members).map(|(u, a)| same(u, a)).collect(),
                    same(&of(connective, &us), &embedded(&of(connective, &members))),
                )
            }
            Fact::Equation(equation) => (vec![], equation.statement(base, u)),
        };
        Schema { premises, conclusion }
    }
}

/// The flat inequality about the relation's first argument `a` and its second `b`.
fn flat(operator: Option<Connective>, a: &Term, b: &Term) -> Inequality {
    let Some(connective @ Connective::Modal(modality, _)) = operator else {
        return Inequality { left: a.clone(), right: b.clone() };
    };
    let (argument, other) = if modality.takes_first() { (a, b) } else { (b, a) };
    Inequality::oriented(modality.side(), Term::apply(connective, [argument.clone()]), other.clone())
}

impl Equation {
    fn statement(self, base: Base, u: Term) -> Formula {
        let neg =
            |arg: Term| Term::apply(Connective::Neg(base.negation().unwrap_or(Negation::Involutive)), [arg]);
        let [bot, top] = Side::BOTH.map(Term::trivial);
        match self {
            Equation::TopImp => same(&Term::apply(Connective::Imp, [top, u.clone()]), &u),
            Equation::ImpBot => same(&Term::apply(Connective::Imp, [u.clone(), bot]), &neg(u)),
            Equation::CoimpBot => same(&Term::apply(Connective::Coimp, [u.clone(), bot]), &u),
            Equation::TopCoimp => same(&Term::apply(Connective::Coimp, [top, u.clone()]), &neg(u)),
            Equation::NegNeg => same(&neg(neg(u.clone())), &u),
        }
    }
}
