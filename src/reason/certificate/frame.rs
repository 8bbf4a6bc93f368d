//! A model on a frame, by lists of points. Each kind of finite countermodel on a distributive base gives one.

use std::collections::BTreeMap;

use crate::logic::{Base, Connective, Name, RelationId, RelationKind, Signature};
use crate::model::Element;
use crate::model::frame::{Frame, INVOLUTION, Set, has, relation_accessor};
use crate::reason::countermodel::{OnAlgebra, OnFrame};
use crate::reason::norms::Worlds;
use crate::reason::question::Symbols;

/// A quantifier over more up-sets than this is never evaluated.
const MOST_COUNTED: usize = 4_096;

/// They are numbered from 1. As an element of the algebra, the least up-set that has them.
pub type PointList = Vec<usize>;

/// No point is below a later one.
#[derive(Clone, Default, PartialEq)]
pub struct PointOrder {
    pub size: usize,
    /// Each point with each one strictly above it.
    pub order: Vec<(usize, usize)>,
    /// On `demorgan`, each point that the involution moves, with its image.
    pub moves: Vec<(usize, usize)>,
}

#[derive(Clone, PartialEq)]
pub enum OnPoints {
    Constant(PointList),
    /// Of a relation: each point for its first argument, with those for its second.
    Rows(Vec<(usize, PointList)>),
    /// Of an operator: a point of the value, and then one for each argument.
    Arrows(Vec<PointList>),
    /// Of norms: if the first is below the body, the second is below the head.
    Exceptions(Vec<[PointList; 2]>),
    /// Of a relation with no laws: the tuples at which it has this truth value.
    Tuples(bool, Vec<Vec<PointList>>),
}

pub struct FrameModel {
    pub points: PointOrder,
    /// A symbol that no sentence mentions may be missing.
    pub symbols: BTreeMap<Name, OnPoints>,
    /// How many up-sets it has, or `usize::MAX` if they are too many to count.
    pub(super) elements: usize,
}

/// With the values of the goal's variables.
type Valued = (FrameModel, Vec<(Name, PointList)>);

fn rows(pairs: impl Iterator<Item = (usize, usize)>) -> OnPoints {
    let mut rows: BTreeMap<usize, PointList> = BTreeMap::new();
    pairs.for_each(|(first, second)| rows.entry(first).or_default().push(second));
    rows.values_mut().for_each(|ends| ends.sort_unstable());
    OnPoints::Rows(rows.into_iter().collect())
}

fn listed(frame: &Frame<'_>, set: Set) -> PointList {
    frame.points().filter(|&x| has(set, x)).map(|x| x + 1).collect()
}

impl FrameModel {
    pub(super) fn of_frame(found: &OnFrame<'_>) -> Valued {
        let (frame, mut values) = (&found.frame, found.values.clone());
        let frame = sorted(frame, values.iter_mut().map(|pair| &mut pair.1));
        let outputs = |id: RelationId| {
            let output = |x: usize| frame.apply(relation_accessor(frame.signature, id), &[1 << x]);
            frame.points().map(|x| [1 << x, output(x)]).collect()
        };
        FrameModel::new(&frame, &found.symbols, &outputs, &values)
    }

    /// For an algebra with a relation that is none on points.
    pub(super) fn of_algebra(found: &OnAlgebra<'_>) -> Valued {
        let (model, signature) = (&found.model, found.model.signature);
        let is_on_points = |it: &Connective| !matches!(it, Connective::Modal(_, id) if signature.relation(*id).logic.is_some() || signature.relation(*id).is_lawless());
        let accessors: Vec<Connective> =
            found.symbols.accessors(signature).into_iter().filter(is_on_points).collect();
        let (frame, mut sets) = Frame::of(model, &accessors);
        let (frame, elements) = (sorted(&frame, sets.iter_mut()), || model.algebra.elements());
        // An input needs an exception only if it has more output than those below it.
        let outputs = |id: RelationId| {
            let output = |a: Element| {
                elements()
                    .filter(|&x| model.related(id, &[a, x]))
                    .fold(frame.everything(), |all, x| all & sets[x])
            };
            let below = |a: Element| elements().filter(move |&b| b != a && model.algebra.le(b, a));
            let is_new = |&a: &Element| output(a) != below(a).map(output).fold(0, |all, one| all | one);
            elements().filter(is_new).map(|a| [sets[a], output(a)]).collect()
        };
        let values: Vec<(Name, Set)> =
            found.values.iter().map(|(name, a)| (name.clone(), sets[*a])).collect();
        let mut valued = FrameModel::new(&frame, &found.symbols, &outputs, &values);
        for id in found.symbols.relations(signature).filter(|&id| signature.relation(id).is_lawless()) {
            let (truth, tuples) = model.briefly(id);
            let tuples = tuples.iter().map(|tuple| tuple.iter().map(|&a| listed(&frame, sets[a])).collect());
            valued
                .0
                .symbols
                .insert(signature.relation(id).name.clone(), OnPoints::Tuples(truth, tuples.collect()));
        }
        valued
    }

    pub(super) fn of_worlds(signature: &Signature, found: &Worlds) -> Valued {
        let size = found.worlds.len();
        let region = |name: &Name| {
            (name.clone(), (1..=size).filter(|x| found.worlds[x - 1].0.contains(name)).collect())
        };
        let constants = signature.constants.iter().map(region);
        let mut symbols: BTreeMap<Name, OnPoints> =
            constants.map(|(name, it)| (name, OnPoints::Constant(it))).collect();
        for id in signature.relation_ids().filter(|&id| signature.relation(id).output_logic().is_some()) {
            let exceptions = found.exceptions_of(id).map(|it| [&it.premises, &it.conclusions]);
            let exceptions =
                exceptions.map(|both| both.map(|worlds| worlds.iter().map(|x| x + 1).collect::<PointList>()));
            let given = match signature.relation(id).logic {
                Some(_) => OnPoints::Exceptions(exceptions.collect()),
                // Each exception of a subordination has one input world.
                None => rows(
                    exceptions.flat_map(|[inputs, outputs]| outputs.into_iter().map(move |x| (inputs[0], x))),
                ),
            };
            symbols.insert(signature.relation(id).name.clone(), given);
        }
        let elements =
            1_usize.checked_shl(size as u32).filter(|&count| count <= MOST_COUNTED).unwrap_or(usize::MAX);
        let above = |x: usize| (0..x).filter(move |&y| found.le(x, y)).map(move |y| (x + 1, y + 1));
        let moves = (0..size).filter_map(|x| Some((x + 1, found.star(x).filter(|&image| image != x)? + 1)));
        let points = PointOrder { size, order: (0..size).flat_map(above).collect(), moves: moves.collect() };
        (FrameModel { points, symbols, elements }, found.variables.iter().map(region).collect())
    }

    /// `outputs` gives a `norms` relation as pairs of an input and its whole output.
    fn new(
        frame: &Frame<'_>,
        mentioned: &Symbols,
        outputs: &dyn Fn(RelationId) -> Vec<[Set; 2]>,
        values: &[(Name, Set)],
    ) -> Valued {
        let (signature, mut symbols) = (frame.signature, BTreeMap::new());
        for (name, &set) in signature.constants.iter().zip(&frame.constants) {
            symbols.insert(name.clone(), OnPoints::Constant(listed(frame, set)));
        }
        for id in mentioned.relations(signature).filter(|&id| !signature.relation(id).is_lawless()) {
            let (relation, arrows) =
                (signature.relation(id), frame.arrows_of(relation_accessor(signature, id)));
            let first = usize::from(relation.kind != RelationKind::DualPrecontact);
            let given = match relation.logic {
                None => rows(arrows.map(|arrow| (arrow[first] + 1, arrow[1 - first] + 1))),
                Some(_) => {
                    let exceptions = outputs(id).into_iter().filter(|pair| pair[1] != 0);
                    OnPoints::Exceptions(exceptions.map(|pair| pair.map(|set| listed(frame, set))).collect())
                }
            };
            symbols.insert(relation.name.clone(), given);
        }
        for operator in mentioned.operators(signature) {
            let arrows = frame
                .arrows_of(Connective::Declared(operator))
                .map(|arrow| arrow.iter().map(|x| x + 1).collect());
            symbols.insert(signature.operator_name(operator).clone(), OnPoints::Arrows(arrows.collect()));
        }
        let above = |x: usize| listed(frame, frame.above[x] & !(1 << x)).into_iter().map(move |y| (x + 1, y));
        // A point's image is the lowest one that it is related to, and that is the last.
        let image = |x: usize| {
            Some((x + 1, 1 + frame.arrows_of(INVOLUTION).filter(|it| it[0] == x).map(|it| it[1]).max()?))
        };
        let moves = frame.points().filter(|_| signature.base == Base::Demorgan).filter_map(image);
        let points = PointOrder {
            size: frame.above.len(),
            order: frame.points().flat_map(above).collect(),
            moves: moves.filter(|(x, y)| x != y).collect(),
        };
        let elements = frame.up_sets(MOST_COUNTED).map_or(usize::MAX, |sets| sets.len());
        let values = values.iter().map(|(name, set)| (name.clone(), listed(frame, *set))).collect();
        (FrameModel { points, symbols, elements }, values)
    }
}

/// With its points from the top down. The sets `carried` are renumbered too.
fn sorted<'a, 's>(frame: &Frame<'a>, carried: impl Iterator<Item = &'s mut Set>) -> Frame<'a> {
    let mut points: Vec<usize> = frame.points().collect();
    points.sort_by_key(|&x| frame.above[x].count_ones());
    frame.restricted(&points, carried)
}
