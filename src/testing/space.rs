//! The dual space of a finite distributive algebra, built from the definitions and not from the engine.

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::models::algebras;
use crate::logic::{
    Atom, Base, Connective, Formula, Head, Junctor, Modality, Name, Quantifier, RelationKind, Side, Signature,
};
use crate::model::{Algebra, Element, Model};

pub struct Space<'a> {
    pub model: Model<'a>,
    /// The join-irreducible elements.
    points: Vec<Element>,
    kappa: FxHashMap<Element, Element>,
}

/// Innermost last; `None` for a variable that has no value yet.
type Assignment<'f> = Vec<(&'f Name, Option<Element>)>;

impl<'a> Space<'a> {
    pub fn of(model: Model<'a>) -> Space<'a> {
        let algebra = &model.algebra;
        let points = irreducibles(algebra, Side::Left);
        let kappa = |j| algebra.join_all(points.iter().copied().filter(|&i| !algebra.le(j, i)));
        Space { kappa: points.iter().map(|&j| (j, kappa(j))).collect(), points, model }
    }

    pub fn size(&self) -> usize {
        self.points.len()
    }

    pub fn satisfies(&self, sentence: &Formula) -> bool {
        self.truth(sentence, &mut Vec::new(), true).unwrap()
    }

    fn related(&self, connective: Connective, x: Element, ys: &[Element]) -> bool {
        let diamond = match connective {
            Connective::Modal(Modality::Dia | Modality::Ltri, _) => true,
            Connective::Modal(Modality::Rtri, _) => false,
            Connective::Declared(operator) => operator.side == Side::Left,
            Connective::Neg(_) if self.model.signature.base == Base::Demorgan => true,
            _ => panic!("{connective:?} has no relation on the space"),
        };
        let argument = |(place, y)| if connective.is_monotone(place) == diamond { y } else { self.kappa[&y] };
        let arguments: Vec<Element> = ys.iter().copied().enumerate().map(argument).collect();
        let value = self.model.apply(connective, &arguments);
        if diamond { self.model.algebra.le(x, value) } else { self.model.algebra.le(value, self.kappa[&x]) }
    }

    fn atom(&self, atom: &Atom, assignment: &Assignment<'_>) -> Option<bool> {
        let value = |name| assignment.iter().rfind(|(bound, _)| Some(*bound) == name).unwrap().1;
        if let Atom::Holds(point, constant) = atom {
            let named = |name: &Name| *constant.head() == Head::Constant(name.clone());
            let index = self.model.signature.constants.iter().position(named).unwrap();
            return Some(self.model.algebra.le(value(point.as_var())?, self.model.constants[index]));
        }
        let points: Vec<Element> = atom.terms().map(|point| value(point.as_var())).collect::<Option<_>>()?;
        Some(match atom {
            Atom::Le(..) => self.model.algebra.le(points[1], points[0]),
            Atom::Eq(..) => points[0] == points[1],
            Atom::Access(connective, _) => self.related(*connective, points[0], &points[1..]),
            _ => panic!("{atom:?} is not about the space"),
        })
    }

    /// In three values, so that a quantifier is cut short once the points so far decide its body.
    fn truth<'f>(&self, formula: &'f Formula, assignment: &mut Assignment<'f>, search: bool) -> Option<bool> {
        match formula {
            Formula::Truth(value) => Some(*value),
            Formula::Atom(atom) => self.atom(atom, assignment),
            Formula::Not(inner) => self.truth(inner, assignment, search).map(|value| !value),
            Formula::Binary(Junctor::Iff, ..) => panic!("no condition on the space has `<=>`"),
            Formula::Binary(junctor, a, b) => {
                let decisive = *junctor != Junctor::And;
                let first = self.truth(a, assignment, search).map(|a| a != (*junctor == Junctor::Implies));
                if first == Some(decisive) {
                    return first;
                }
                self.truth(b, assignment, search).filter(|&second| second == decisive || first.is_some())
            }
            Formula::Bind(quantifier, ..) if self.points.is_empty() => {
                Some(*quantifier == Quantifier::Forall)
            }
            Formula::Bind(quantifier, variable, body) => {
                let slot = assignment.len();
                assignment.push((variable, None));
                let mut result = self.truth(body, assignment, false);
                if search && result.is_none() {
                    let decisive = *quantifier == Quantifier::Exists;
                    let decided = self.points.iter().any(|&point| {
                        assignment[slot].1 = Some(point);
                        self.truth(body, assignment, true).unwrap() == decisive
                    });
                    result = Some(decided == decisive);
                }
                assignment.pop();
                result
            }
        }
    }
}

/// The algebra's order (left), or its converse.
fn below(algebra: &Algebra, side: Side, a: Element, b: Element) -> bool {
    algebra.le(side.pick(a, b), side.pick(b, a))
}

fn join(algebra: &Algebra, side: Side, members: impl Iterator<Item = Element>) -> Element {
    if side == Side::Left { algebra.join_all(members) } else { algebra.meet_all(members) }
}

/// The join-irreducible elements (left), or the meet-irreducible ones.
fn irreducibles(algebra: &Algebra, side: Side) -> Vec<Element> {
    let smaller = |j: Element| algebra.elements().filter(move |&a| a != j && below(algebra, side, a, j));
    algebra.elements().filter(|&j| join(algebra, side, smaller(j)) != j).collect()
}

/// The least diamond, or greatest box, with some random values at irreducibles. Every normal operator is one.
fn random_operator(algebra: &Algebra, connective: Connective, side: Side, rng: &mut Rng) -> Vec<Element> {
    let (size, arity) = (algebra.size(), connective.arity());
    let signs: Vec<Side> = (0..arity).map(|place| side.under(connective, place)).collect();
    let choices = Side::BOTH.map(|sign| irreducibles(algebra, sign));
    let count = rng.usize(0..=2 * arity * choices[0].len());
    let mut pick = |sign: &Side| *rng.choice(sign.pick(&choices[0], &choices[1])).unwrap();
    let values: Vec<(Element, Vec<Element>)> =
        (0..count).map(|_| (pick(&side), signs.iter().map(&mut pick).collect())).collect();
    let value = |index: usize| {
        let argument = |place: usize| index / size.pow((arity - 1 - place) as u32) % size;
        let applies = |at: &[Element]| (0..arity).all(|i| below(algebra, signs[i], at[i], argument(i)));
        join(algebra, side, values.iter().filter(|(_, at)| applies(at)).map(|&(value, _)| value))
    };
    (0..size.pow(arity as u32)).map(value).collect()
}

fn random_model<'a>(signature: &'a Signature, algebra: &Algebra, rng: &mut Rng) -> Model<'a> {
    let size = algebra.size();
    let relation = |id| {
        let kind = signature.relation(id).kind;
        let modality = kind.modalities()[0];
        let map = random_operator(algebra, Connective::Modal(modality, id), modality.side(), rng);
        let holds = |a: Element, b: Element| match kind {
            RelationKind::Subordination | RelationKind::Norms | RelationKind::Lawless(_) => {
                algebra.le(map[a], b)
            }
            RelationKind::Precontact => !algebra.le(b, map[a]),
            RelationKind::DualPrecontact => !algebra.le(map[b], a),
        };
        (0..size * size).map(|pair| holds(pair / size, pair % size)).collect()
    };
    let relations = signature.relation_ids().map(relation).collect();
    let declared = signature.operators.iter().map(|&(_, f)| f);
    let operators =
        declared.map(|f| random_operator(algebra, Connective::Declared(f), f.side, rng)).collect();
    let constants = signature.constants.iter().map(|_| rng.usize(0..size)).collect();
    Model { signature, algebra: algebra.clone(), relations, operators, constants }
}

/// The up-sets of a random order on four points.
fn random_lattice(rng: &mut Rng) -> Algebra {
    let pairs: Vec<(u8, u8)> =
        (0..4).flat_map(|b| (0..b).map(move |a| (a, b))).filter(|_| rng.bool()).collect();
    let sets: Vec<u8> =
        (0..16).filter(|set| pairs.iter().all(|(a, b)| set >> a & 1 <= set >> b & 1)).collect();
    Algebra::from_order(sets.len(), |a, b| sets[a] & !sets[b] == 0).unwrap()
}

/// The empty space, then `count` random ones: on the usual small algebras, and on some with four points.
pub fn random_spaces(signature: &Signature, count: usize, seed: u64) -> Vec<Space<'_>> {
    let mut rng = Rng::with_seed(seed);
    let larger = (0..12).map(|_| random_lattice(&mut rng)).filter(|lattice| lattice.size() <= 9);
    let mut all = algebras(signature.base, 8);
    all.extend(larger.flat_map(|lattice| lattice.expansions(signature.base)).take(4));
    let trivial = Algebra::from_order(1, |_, _| true).unwrap().expansions(signature.base);
    let chosen = trivial.iter().chain(all.iter().cycle().take(count));
    chosen.map(|algebra| Space::of(random_model(signature, algebra, &mut rng))).collect()
}
