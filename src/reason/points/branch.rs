//! A solution of the rules as a frame, and the rules that are missing for it to be a model.

use std::cell::Cell;
use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::ground::{FactId, Facts, Ground, GroundFact, Justification, View, is_guard};
use super::language::{Language, Node, Predicate, Signed, Sort, Symbol, Value, Values};
use super::truth::{Assignment, Evaluator};
use crate::logic::Base;
use crate::model::frame::{Frame, MOST_POINTS, Set, has, rises};
use crate::reason::budget::spend;

/// What a new rule costs, in steps of the evaluator.
pub const STEPS_FOR_A_RULE: usize = 20;

/// The instances that have been made.
pub type Made = FxHashSet<(FactId, Values)>;

pub struct Branch<'a> {
    pub facts: Vec<FactId>,
    pub frame: Frame<'a>,
    /// For each point of the frame, its value and the fact that it exists.
    pub points: Vec<(Value, FactId)>,
    positions: FxHashMap<Value, usize>,
    pub witnesses: Vec<Set>,
}

impl<'a> Branch<'a> {
    /// `None` if it has too many points.
    pub fn new(language: &Language<'a>, ground: &Ground, facts: Vec<FactId>) -> Option<Branch<'a>> {
        let point = |&id: &FactId| {
            if let GroundFact::Point(value) = ground.facts[id as usize] { Some((value, id)) } else { None }
        };
        let mut points: Vec<(Value, FactId)> = facts.iter().filter_map(point).collect();
        points.sort_unstable();
        if points.len() > MOST_POINTS {
            return None;
        }
        let positions: FxHashMap<Value, usize> =
            points.iter().enumerate().map(|(index, point)| (point.0, index)).collect();
        let mut frame = Frame {
            signature: language.signature,
            above: (0..points.len()).map(|x| 1 << x).collect(),
            arrows: BTreeMap::new(),
            constants: vec![0; language.signature.constants.len()],
        };
        let mut witnesses = vec![0; ground.witnesses.len()];
        for &id in &facts {
            let GroundFact::Atom(true, predicate, args) = &ground.facts[id as usize] else { continue };
            match *predicate {
                Predicate::Order => frame.above[positions[&args[0]]] |= 1 << positions[&args[1]],
                Predicate::Access(connective) => {
                    frame
                        .arrows
                        .entry(connective)
                        .or_default()
                        .insert(args.iter().map(|x| positions[x]).collect());
                }
                Predicate::In => match language.tree(args[1]).symbol {
                    Symbol::Constant(index) => frame.constants[index as usize] |= 1 << positions[&args[0]],
                    Symbol::Witness(index) => witnesses[index as usize] |= 1 << positions[&args[0]],
                    _ => {}
                },
                _ => {}
            }
        }
        Some(Branch { facts, frame, points, positions, witnesses })
    }

    /// Adds the laws of the order where the branch breaks them.
    pub fn respect_order(&self, language: &Language<'_>, ground: &mut Ground) {
        let frame = &self.frame;
        let is_discrete = frame.above.iter().all(|above| above.count_ones() == 1);
        let order = |ground: &mut Ground, x: usize, y: usize| {
            ground.fact(GroundFact::Atom(
                true,
                Predicate::Order,
                [self.points[x].0, self.points[y].0][..].into(),
            ))
        };
        let holds: FxHashSet<FactId> = self.facts.iter().copied().filter(|_| !is_discrete).collect();
        for &id in &self.facts {
            let GroundFact::Atom(sign, predicate, args) = ground.facts[id as usize].clone() else { continue };
            let movable: Vec<(usize, bool, Justification)> = match predicate {
                _ if is_discrete || !sign || ground.is_full() => continue,
                Predicate::Order => {
                    let (x, y) = (self.positions[&args[0]], self.positions[&args[1]]);
                    if frame.signature.base == Base::Boolean && !frame.le(y, x) {
                        let converse = order(ground, y, x);
                        ground.rule(&[id], &[converse], Justification::Symmetry);
                    }
                    vec![(1, true, Justification::Transitivity)]
                }
                Predicate::In if language.tree(args[1]).args.is_empty() => {
                    vec![(0, true, Justification::Persistence)]
                }
                Predicate::Access(connective) => (0..args.len())
                    .map(|place| (place, rises(connective, place), Justification::Compatibility(place)))
                    .collect(),
                _ => continue,
            };
            for (place, up, reason) in movable {
                let x = self.positions[&args[place]];
                for y in
                    frame.points().filter(|&y| y != x && if up { frame.le(x, y) } else { frame.le(y, x) })
                {
                    let mut moved = args.clone();
                    moved[place] = self.points[y].0;
                    let moved = ground.fact(GroundFact::Atom(true, predicate, moved));
                    if !holds.contains(&moved) {
                        let step = if up { order(ground, x, y) } else { order(ground, y, x) };
                        ground.rule(&[id, step], &[moved], reason.clone());
                    }
                }
            }
        }
    }

    /// Whether the fact is an atom of the algebra that speaks of all points, and is true in the frame.
    pub fn satisfies(&self, language: &Language<'a>, fact: &GroundFact, fuel: &Cell<usize>) -> bool {
        let GroundFact::Atom(sign, predicate, args) = fact else { return false };
        let is_universal = match *predicate {
            Predicate::Le { .. } => *sign,
            Predicate::Related(id) => *sign == language.signature.relation(id).traits().is_positive,
            _ => false,
        };
        let evaluator =
            Evaluator { language, frame: &self.frame, witnesses: &self.witnesses, elements: &[], fuel };
        is_universal && evaluator.atom(*predicate, args, &[]) == Some(*sign)
    }

    /// Instantiates a fact about all points. A condition on the space is instantiated where it is false. What
    /// an atom of the algebra says is instantiated at all related points, or a chain of norms would take a
    /// round for each.
    pub fn instantiate(
        &self,
        language: &mut Language<'a>,
        ground: &mut Ground,
        (id, view): (FactId, &View),
        made: &mut Made,
        fuel: &Cell<usize>,
    ) {
        let Node::Bind(_, Sort::Point, names, body) = language.node(view.signed.1) else { return };
        let (count, body) = (names.len(), (view.signed.0, *body));
        let mut found: Vec<Facts> = Vec::new();
        let mut keep = |tuple: &[usize]| found.push(tuple.iter().map(|&x| x as u32).collect());
        if let GroundFact::Compound(..) = ground.facts[id as usize] {
            let evaluator = Evaluator { language, frame: &self.frame, witnesses: &[], elements: &[], fuel };
            let mut assignment: Assignment =
                view.environment.iter().map(|x| Some(self.positions[x] as Set)).collect();
            evaluator.examples((!view.signed.0, view.signed.1), &mut assignment, &mut |tuple| {
                keep(tuple);
                spend(fuel, STEPS_FOR_A_RULE)
            });
        } else {
            self.related(language, view, body, count, &mut keep);
        }
        for tuple in found {
            let values: Values = tuple.iter().map(|&x| self.points[x as usize].0).collect();
            if spend(fuel, 1) && !ground.is_full() && made.insert((id, values.clone())) {
                let existence: Facts = tuple.iter().map(|&x| self.points[x as usize].1).collect();
                ground.instantiate(language, id, view, values, &existence);
            }
        }
    }

    /// The values of the bound points that pass the guard of an atom's meaning, which mentions them all.
    fn related(
        &self,
        language: &Language<'_>,
        view: &View,
        body: Signed,
        count: usize,
        keep: &mut impl FnMut(&[usize]),
    ) {
        let first = language.parts(body, false)[0];
        let (Node::Atom(predicate, args), true) = (language.node(first.1), is_guard(language, first)) else {
            return self.frame.points().for_each(|x| keep(&[x]));
        };
        let mut try_tuple = |tuple: &[usize]| {
            let mut bound: smallvec::SmallVec<[usize; 4]> = smallvec::smallvec![0; count];
            for (&arg, &x) in args.iter().zip(tuple) {
                let Symbol::Slot(slot) = language.tree(arg).symbol else { return };
                match view.environment.get(slot as usize) {
                    Some(&given) if given != self.points[x].0 => return,
                    Some(_) => {}
                    None => bound[slot as usize - view.environment.len()] = x,
                }
            }
            keep(&bound);
        };
        match predicate {
            Predicate::Access(connective) => {
                self.frame.arrows_of(*connective).for_each(|arrow| try_tuple(arrow))
            }
            _ => {
                for x in self.frame.points() {
                    self.frame
                        .points()
                        .filter(|&y| has(self.frame.above[x], y))
                        .for_each(|y| try_tuple(&[x, y]));
                }
            }
        }
    }
}
