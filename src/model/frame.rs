//! Finite dual spaces, and the algebras of their up-sets. docs/dual.md defines the relations.

use std::collections::{BTreeMap, BTreeSet};

use smallvec::SmallVec;

use super::{Algebra, Element, MOST_ELEMENTS, Model, tuples};
use crate::logic::{Base, Connective, Modality, Negation, RelationId, RelationKind, Side, Signature};

/// A set of points, with a bit for each.
pub type Set = u128;
pub type Arrow = SmallVec<[usize; 2]>;

pub const MOST_POINTS: usize = Set::BITS as usize;
/// No operator's whole table may have more cells.
pub const MOST_TABLE_CELLS: usize = 100_000;
/// De Morgan negation has a relation, as a diamond does.
pub const INVOLUTION: Connective = Connective::Neg(Negation::Involutive);

#[derive(Clone, Debug)]
pub struct Frame<'a> {
    pub signature: &'a Signature,
    /// For each point, those above it, itself included.
    pub above: Vec<Set>,
    /// The tuples of each relation, under its [`accessor`]. They are compatible with the order.
    pub arrows: BTreeMap<Connective, BTreeSet<Arrow>>,
    pub constants: Vec<Set>,
}

pub fn has(set: Set, point: usize) -> bool {
    set >> point & 1 == 1
}

/// Left for a diamond, and right for a box.
pub fn family(connective: Connective) -> Side {
    if connective.belongs_on(Side::Left) { Side::Left } else { Side::Right }
}

/// The connective that names the relation of this one, and whether this one uses its converse.
pub fn accessor(connective: Connective) -> (Connective, bool) {
    let Connective::Modal(modality, id) = connective else { return (connective, false) };
    let first: Modality = modality.kind().modalities()[0];
    (Connective::Modal(first, id), first != modality)
}

pub fn relation_accessor(signature: &Signature, id: RelationId) -> Connective {
    Connective::Modal(signature.relation(id).kind.modalities()[0], id)
}

/// Whether a tuple stays related when its point at `place` moves up; if not, it does when that moves down.
pub fn rises(connective: Connective, place: usize) -> bool {
    match place {
        0 => family(connective) == Side::Left,
        _ => family(connective).under(connective, place - 1) == Side::Right,
    }
}

impl<'a> Frame<'a> {
    /// The join-irreducible elements of a distributive algebra, and the set that stands for each element.
    pub fn of(model: &Model<'a>, interpreted: &[Connective]) -> (Frame<'a>, Vec<Set>) {
        let algebra: &Algebra = &model.algebra;
        let points: Vec<Element> = algebra.irreducibles(Side::Left);
        let under =
            |a: Element| (0..points.len()).filter(|&x| algebra.le(points[x], a)).map(|x| 1 << x).sum();
        let sets: Vec<Set> = algebra.elements().map(under).collect();
        let kappa = |x: usize| algebra.join_all(algebra.elements().filter(|&a| !has(sets[a], x)));
        let arrows = |&connective: &Connective| {
            let is_related = |tuple: &Vec<usize>| {
                let argument =
                    |i: usize| if rises(connective, i) { kappa(tuple[i]) } else { points[tuple[i]] };
                let arguments: Vec<Element> = (1..tuple.len()).map(argument).collect();
                has(sets[model.apply(connective, &arguments)], tuple[0]) == rises(connective, 0)
            };
            let all = tuples(&vec![(0..points.len()).collect(); connective.arity() + 1]);
            (connective, all.into_iter().filter(is_related).map(Arrow::from).collect())
        };
        let frame = Frame {
            signature: model.signature,
            above: points.iter().map(|&point| sets[point]).collect(),
            arrows: interpreted.iter().map(arrows).collect(),
            constants: model.constants.iter().map(|&a| sets[a]).collect(),
        };
        (frame, sets)
    }

    pub fn points(&self) -> std::ops::Range<usize> {
        0..self.above.len()
    }

    pub fn le(&self, x: usize, y: usize) -> bool {
        has(self.above[x], y)
    }

    pub fn select(&self, wanted: impl Fn(usize) -> bool) -> Set {
        self.points().filter(|&x| wanted(x)).map(|x| 1 << x).sum()
    }

    pub fn everything(&self) -> Set {
        Set::MAX.checked_shr((MOST_POINTS - self.above.len()) as u32).unwrap_or(0)
    }

    pub fn arrows_of(&self, connective: Connective) -> impl Iterator<Item = &Arrow> {
        self.arrows.get(&connective).into_iter().flatten()
    }

    pub fn apply(&self, connective: Connective, args: &[Set]) -> Set {
        let imp = |a: Set, b: Set| self.select(|x| self.above[x] & a & !b == 0);
        let coimp = |a: Set| self.points().filter(|&x| has(a, x)).fold(0, |all, x| all | self.above[x]);
        match connective {
            Connective::Meet => args[0] & args[1],
            Connective::Join => args[0] | args[1],
            Connective::Imp => imp(args[0], args[1]),
            Connective::Coimp => coimp(args[0] & !args[1]),
            Connective::Neg(Negation::Heyting) => imp(args[0], 0),
            Connective::Neg(Negation::Coheyting) => coimp(!args[0]),
            INVOLUTION if self.signature.base == Base::Boolean => self.everything() & !args[0],
            _ => {
                let ((named, converse), side) = (accessor(connective), family(connective));
                let wanted =
                    |place: usize| if rises(connective, place) { !args[place - 1] } else { args[place - 1] };
                let arrows = self.arrows_of(named);
                let reached: Set = if let [_] = args {
                    // The search for a frame spends much of its time here. Only one place can be turned round.
                    let (wanted, [own, other]) = (wanted(1), if converse { [1, 0] } else { [0, 1] });
                    arrows.fold(0, |all, arrow| all | (wanted >> arrow[other] & 1) << arrow[own])
                } else {
                    let fits =
                        |arrow: &&Arrow| (1..=args.len()).all(|place| has(wanted(place), arrow[place]));
                    arrows.filter(fits).fold(0, |all, arrow| all | 1 << arrow[0])
                };
                side.pick(reached, self.everything() & !reached)
            }
        }
    }

    pub fn related(&self, id: RelationId, a: Set, b: Set) -> bool {
        let image = |of: Set| self.apply(relation_accessor(self.signature, id), &[of]);
        match self.signature.relation(id).kind {
            RelationKind::Subordination | RelationKind::Norms => image(a) & !b == 0,
            RelationKind::Precontact => b & !image(a) != 0,
            RelationKind::DualPrecontact => image(b) & !a != 0,
            RelationKind::Lawless(_) => unreachable!("a frame interprets no relation without laws"),
        }
    }

    /// With one point of each cluster of a preorder. The sets `carried` are renumbered too.
    pub fn without_clusters<'s>(&self, carried: impl Iterator<Item = &'s mut Set>) -> Frame<'a> {
        let kept: Vec<usize> =
            self.points().filter(|&x| !(0..x).any(|y| self.le(x, y) && self.le(y, x))).collect();
        self.restricted(&kept, carried)
    }

    /// With these points, in this order.
    pub fn restricted<'s>(&self, kept: &[usize], carried: impl Iterator<Item = &'s mut Set>) -> Frame<'a> {
        let image = |set: Set| (0..kept.len()).filter(|&x| has(set, kept[x])).map(|x| 1 << x).sum();
        let moved = |arrow: &Arrow| arrow.iter().map(|x| kept.iter().position(|other| other == x)).collect();
        carried.for_each(|set| *set = image(*set));
        let arrows = self.arrows.iter().map(|(&name, all)| (name, all.iter().filter_map(moved).collect()));
        Frame {
            signature: self.signature,
            above: kept.iter().map(|&x| image(self.above[x])).collect(),
            arrows: arrows.collect(),
            constants: self.constants.iter().map(|&set| image(set)).collect(),
        }
    }

    /// The elements of the algebra, numbered upwards; `None` if there are more than `most`.
    pub fn up_sets(&self, most: usize) -> Option<Vec<Set>> {
        let mut from_the_top: Vec<usize> = self.points().collect();
        from_the_top.sort_by_key(|&x| self.above[x].count_ones());
        let mut sets: Vec<Set> = vec![0];
        for x in from_the_top {
            let grown = sets.iter().map(|set| set | 1 << x).filter(|set| self.above[x] & !set == 0);
            sets.extend(grown.collect::<Vec<Set>>());
            if sets.len() > most {
                return None;
            }
        }
        sets.sort_by_key(|&set| (set.count_ones(), set));
        (sets.len() <= most).then_some(sets)
    }

    /// The algebra by its tables, if they are small, and the set that each element is.
    pub fn tables(&self) -> Option<(Model<'a>, Vec<Set>)> {
        let (signature, sets): (&Signature, Vec<Set>) = (self.signature, self.up_sets(MOST_ELEMENTS)?);
        let number = |set: Set| sets.iter().position(|&other| other == set);
        let table = |connective: Connective| -> Option<Vec<Element>> {
            sets.len().checked_pow(connective.arity() as u32).filter(|&cells| cells <= MOST_TABLE_CELLS)?;
            let value = |args: Vec<Element>| {
                number(self.apply(connective, &args.iter().map(|&a| sets[a]).collect::<Vec<Set>>()))
            };
            tuples(&vec![(0..sets.len()).collect(); connective.arity()]).into_iter().map(value).collect()
        };
        let mut algebra = Algebra::from_order(sets.len(), |a, b| sets[a] & !sets[b] == 0)?;
        if signature.base.negation() == Some(Negation::Involutive) {
            algebra = algebra.with_involution(table(INVOLUTION)?);
        }
        let relation = |id: RelationId| match signature.relation(id).is_lawless() {
            true => Vec::new(),
            false => sets.iter().flat_map(|&a| sets.iter().map(move |&b| self.related(id, a, b))).collect(),
        };
        let operators = signature.operators.iter().map(|&(_, f)| Connective::Declared(f));
        let model = Model {
            signature,
            algebra,
            relations: signature.relation_ids().map(relation).collect(),
            operators: operators
                .map(|f| if self.arrows.contains_key(&f) { table(f) } else { Some(Vec::new()) })
                .collect::<Option<_>>()?,
            constants: self.constants.iter().map(|&set| number(set)).collect::<Option<_>>()?,
        };
        Some((model, sets))
    }
}
