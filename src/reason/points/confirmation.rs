//! The evaluator's word on a frame that the instantiation proposes.

use std::cell::Cell;

use super::hypotheses::Hypothesis;
use super::language::{Language, Node, NodeId, Signed, Sort, speaks_of_all};
use super::truth::{Assignment, Evaluator};
use crate::logic::{Formula, Name, Quantifier};
use crate::model::frame::{Frame, Set};
use crate::reason::bound::Bound;
use crate::reason::budget::spend;
use crate::reason::countermodel::{Flaw, OnFrame};
use crate::reason::question::Symbols;
use crate::theory::Statement;

/// The evaluator runs through at most so many elements, and takes at most so many steps for a sentence.
const MOST_CHECKED: (usize, usize) = (4_096, 300_000);
/// For finding the part of a goal that fails, which evaluates the goal's parts again.
const NARROWING_STEPS: usize = 4 * MOST_CHECKED.1;

/// A goal as it was stated.
pub struct StatedGoal<'a> {
    conjuncts: Vec<(&'a Formula, NodeId)>,
    /// The binders from here on are the goal's.
    first_node: NodeId,
    symbols: Symbols,
    /// Whether it speaks of points alone. It is then its one conjunct.
    is_of_points: bool,
}

impl<'a> StatedGoal<'a> {
    pub fn new(language: &mut Language<'a>, goal: &'a Statement, symbols: Symbols) -> Option<StatedGoal<'a>> {
        let (first_node, is_of_points) = (language.nodes.len() as NodeId, goal.only_of_space().is_some());
        if is_of_points {
            let conjuncts = vec![(&goal.formula, language.statement(goal)?)];
            return Some(StatedGoal { conjuncts, first_node, symbols, is_of_points });
        }
        let stated = |conjunct: &'a Formula| Some((conjunct, language.sentence(conjunct, Sort::Element)?));
        let conjuncts = goal.formula.conjuncts().into_iter().map(stated).collect::<Option<_>>()?;
        Some(StatedGoal { conjuncts, first_node, symbols, is_of_points })
    }

    /// Whether the frame refutes it. Each hypothesis is read as it was stated, unless the frame has too many up-sets
    /// for that and the hypothesis has conditions on the space. The error is the bound that was met, if one was.
    pub fn confirm<'h>(
        &self,
        language: &Language<'a>,
        mut hypotheses: impl Iterator<Item = &'h Hypothesis<'a>>,
        frame: Frame<'a>,
        witnesses: &[(NodeId, Name, Set)],
    ) -> Result<OnFrame<'a>, Option<Bound>>
    where
        'a: 'h,
    {
        let all = frame.up_sets(MOST_CHECKED.0);
        let elements = all.clone().unwrap_or_else(|| witnesses.iter().map(|witness| witness.2).collect());
        let fuel = Cell::new(0);
        let evaluator =
            Evaluator { language, frame: &frame, witnesses: &[], elements: &elements, fuel: &fuel };
        let ran_out = Cell::new(false);
        let truth = |signed: Signed, mut assignment: Assignment| {
            fuel.set(MOST_CHECKED.1);
            let value = evaluator.truth(signed, &mut assignment, true);
            ran_out.set(ran_out.get() || value.is_none());
            value
        };
        let bound = || match all {
            None => Some(Bound::Count(MOST_CHECKED.0, "elements for confirming a frame")),
            Some(_) => ran_out.get().then_some(Bound::Count(MOST_CHECKED.1, "steps for confirming a frame")),
        };
        let falsify = |&(conjunct, node): &(&'a Formula, NodeId)| {
            let (names, matrix) = conjunct.unbind(Quantifier::Forall);
            let body = match language.node(node) {
                Node::Bind(Quantifier::Forall, .., body) => *body,
                _ => node,
            };
            let hint = |name: &&Name| {
                let named =
                    witnesses.iter().find(|(binder, other, _)| *binder >= self.first_node && other == *name);
                named.map_or(0, |witness| witness.2)
            };
            let mut values: Vec<Set> = names.iter().map(hint).collect();
            if all.is_none() && !self.is_of_points && speaks_of_all(matrix, false) {
                return None;
            }
            let has_points = self.is_of_points && !names.is_empty();
            if has_points || truth((false, body), values.iter().copied().map(Some).collect()) != Some(true) {
                let mut found: Option<Vec<Set>> = None;
                fuel.set(if names.is_empty() { 0 } else { MOST_CHECKED.1 });
                evaluator.examples((false, node), &mut Assignment::new(), &mut |tuple| {
                    found = Some(
                        tuple.iter().map(|&a| if has_points { a as Set } else { elements[a] }).collect(),
                    );
                    false
                });
                ran_out.set(ran_out.get() || (!names.is_empty() && fuel.get() == 0));
                values = found.filter(|_| !names.is_empty())?;
            }
            let mut named: Vec<(Name, Set)> = Vec::new();
            for (index, name) in
                names.iter().enumerate().filter(|(index, name)| !names[index + 1..].contains(name))
            {
                named.push(((*name).clone(), values[index]));
            }
            Some((matrix.clone(), named))
        };
        let (falsified, values) = self.conjuncts.iter().find_map(falsify).ok_or_else(bound)?;
        let holds = |given: &Hypothesis<'_>| {
            let as_stated = (all.is_some() || !given.speaks_of_all)
                .then(|| truth((true, given.as_stated), Assignment::new()));
            let on_space = |node: NodeId| truth((true, node), Assignment::new()) == Some(true);
            as_stated.flatten().unwrap_or_else(|| given.on_space.is_some_and(on_space))
        };
        if !hypotheses.all(holds) {
            return Err(bound());
        }
        if self.is_of_points {
            let at_points = values.into_iter().map(|(name, x)| (name, x as usize)).collect();
            let found = described(frame, self.symbols.clone(), Formula::Truth(false), Vec::new(), &[]);
            let flaw = Flaw { formula: falsified.clone(), values: Vec::new() };
            return Ok(OnFrame { falsified, flaw, at_points, ..found });
        }
        Ok(described(frame, self.symbols.clone(), falsified, values, &elements))
    }
}

/// A frame on which `falsified` is known to fail, with the part that does. Its quantifiers range over `elements`.
pub fn described<'a>(
    mut frame: Frame<'a>,
    symbols: Symbols,
    falsified: Formula,
    values: Vec<(Name, Set)>,
    elements: &[Set],
) -> OnFrame<'a> {
    for connective in symbols.accessors(frame.signature) {
        frame.arrows.entry(connective).or_default();
    }
    let fuel = Cell::new(NARROWING_STEPS);
    let judge = |formula: &Formula, values: &[(Name, Set)]| {
        spend(&fuel, formula.size()).then_some(())?;
        let mut language = Language::new(frame.signature);
        let node =
            language.formula(formula, Sort::Element, &mut values.iter().map(|pair| &pair.0).collect())?;
        let evaluator =
            Evaluator { language: &language, frame: &frame, witnesses: &[], elements, fuel: &fuel };
        evaluator.truth((true, node), &mut values.iter().map(|pair| Some(pair.1)).collect(), true)
    };
    let whole = Flaw { formula: falsified.clone(), values: values.clone() };
    let flaw = whole.narrowed(frame.signature, elements, &judge);
    OnFrame { frame, symbols, falsified, values, flaw, at_points: Vec::new() }
}
