//! The question as first-order sentences about points alone, for outside provers.

use indexmap::IndexSet;
use smol_str::format_smolstr;

use super::ground::GroundFact;
use super::language::{FIRST_POINT, Language, Node, NodeId, Predicate, Signed, Sort, Symbol, Value, Values};
use crate::logic::{Atom, Base, Connective, Formula, Head, Quantifier, Term};
use crate::model::frame::rises;

struct StandardTranslator<'t, 'a> {
    language: &'t mut Language<'a>,
    witnesses: u32,
    /// The constants and witnesses, each of which becomes a predicate.
    predicates: IndexSet<Value, rustc_hash::FxBuildHasher>,
}

fn point(number: usize) -> Term {
    Term::var(&format_smolstr!("X{number}"))
}

fn holds(point: Term, predicate: usize) -> Formula {
    Formula::Atom(Atom::Holds(point, Term::leaf(Head::Constant(format_smolstr!("p{predicate}")))))
}

/// The laws of a space with these relations, and the sentences. One that speaks of all elements is left out.
pub fn sentences(language: &mut Language<'_>, given: &[Signed], relations: &[Connective]) -> Vec<Formula> {
    let is_ordered = language.signature.base != Base::Boolean;
    let mut translator = StandardTranslator { language, witnesses: 0, predicates: IndexSet::default() };
    let translate = |&(sign, id): &Signed| {
        translator
            .formula(id, Some(sign), &[], 0)
            .map(|formula| if sign { formula } else { formula.negated() })
    };
    let mut all: Vec<Formula> = given.iter().filter_map(translate).collect();
    let le = |x: usize, y: usize| Formula::Atom(Atom::Le(point(x), point(y)));
    let same = Formula::Atom(Atom::Eq(point(0), point(1)));
    if !is_ordered {
        all.push(Formula::iff(le(0, 1), same).closure());
        return all;
    }
    let mut laws: Vec<Formula> = vec![
        le(0, 0),
        Formula::rule(vec![le(0, 1), le(1, 2)], le(0, 2)),
        Formula::rule(vec![le(0, 1), le(1, 0)], same),
    ];
    laws.extend(
        (0..translator.predicates.len())
            .map(|p| Formula::rule(vec![holds(point(0), p), le(0, 1)], holds(point(1), p))),
    );
    for &connective in relations {
        let other = connective.arity() + 1;
        let related = |moved: usize| {
            Formula::Atom(Atom::Access(
                connective,
                (0..other).map(|i| point(if i == moved { other } else { i })).collect(),
            ))
        };
        let step = |place: usize| if rises(connective, place) { le(place, other) } else { le(other, place) };
        laws.extend((0..other).map(|place| Formula::rule(vec![related(other), step(place)], related(place))));
    }
    all.extend(laws.into_iter().map(Formula::closure));
    all
}

impl StandardTranslator<'_, '_> {
    /// `sign` is `None` under an equivalence.
    fn formula(
        &mut self,
        id: NodeId,
        sign: Option<bool>,
        environment: &[Value],
        depth: u32,
    ) -> Option<Formula> {
        let opposite = sign.map(|sign| !sign);
        Some(match self.language.node(id).clone() {
            Node::Truth(value) => Formula::Truth(value),
            Node::Not(inner) => self.formula(inner, opposite, environment, depth)?.negated(),
            Node::Binary(junctor, a, b) => {
                let [of_a, of_b] = junctor.pick([[sign, sign], [sign, sign], [opposite, sign], [None, None]]);
                Formula::binary(
                    junctor,
                    self.formula(a, of_a, environment, depth)?,
                    self.formula(b, of_b, environment, depth)?,
                )
            }
            Node::Bind(quantifier, Sort::Element, names, body) => {
                sign.filter(|&sign| sign == (quantifier == Quantifier::Exists))?;
                let numbers = self.witnesses..self.witnesses + names.len() as u32;
                self.witnesses = numbers.end;
                let witnesses = numbers.map(|number| self.language.term(Symbol::Witness(number), &[], false));
                let inner: Values = environment.iter().copied().chain(witnesses).collect();
                self.formula(body, sign, &inner, depth)?
            }
            Node::Bind(quantifier, Sort::Point, names, body) => {
                let numbers = depth..depth + names.len() as u32;
                let inner: Values = environment
                    .iter()
                    .copied()
                    .chain(numbers.clone().map(|number| FIRST_POINT + number))
                    .collect();
                let body = self.formula(body, sign, &inner, numbers.end)?;
                body.bind(quantifier, &numbers.map(|number| format_smolstr!("X{number}")).collect::<Vec<_>>())
            }
            Node::Atom(..) => {
                let GroundFact::Atom(_, predicate, args) =
                    GroundFact::of(self.language, (true, id), environment)
                else {
                    return None;
                };
                let at = |place: usize| point((args[place] - FIRST_POINT) as usize);
                match (self.language.unfold(predicate, &args), predicate) {
                    (_, Predicate::SamePoint) => Formula::Atom(Atom::Eq(at(0), at(1))),
                    (Some((meaning, inner)), _) => self.formula(meaning, sign, &inner, depth)?,
                    (_, Predicate::In) => holds(at(0), self.predicates.insert_full(args[1]).0),
                    (_, Predicate::Access(connective)) => {
                        Formula::Atom(Atom::Access(connective, (0..args.len()).map(at).collect()))
                    }
                    _ => Formula::Atom(Atom::Le(at(0), at(1))),
                }
            }
        })
    }
}
