//! Whether sentences have a model: they are instantiated at points, round by round, for a SAT solver.

use std::cell::Cell;

use super::branch::{Branch, Made, STEPS_FOR_A_RULE};
use super::elements;
use super::ground::{FactId, Ground, GroundFact, GroundRule, MOST_RULES, View};
use super::language::{FIRST_POINT, Language, Node, NodeId, Signed, Sort};
use super::shrinking::Witnessed;
use super::solver::{RuleSolver, reach};
use crate::logic::Name;
use crate::model::frame::{MOST_POINTS, Set};
use crate::reason::bound::Bound;
use crate::reason::budget::{Budget, spend};

/// Among more needed sentences than this, none is tried to be done without.
const MOST_MINIMISED: usize = 40;
/// For finding the rules that a proof needs.
const CORE_STEPS: usize = 400_000;
/// Elements are instantiated when the points need nothing more, and in every so many rounds.
const ROUNDS_FOR_POINTS: usize = 4;
/// Of more sentences than this, few bear on one goal. So for some rounds, an atom that the frame satisfies is left alone.
const MANY_SENTENCES: usize = 100;
const SPARING_ROUNDS: usize = 12;

/// Whether some sentences have a model.
#[derive(Clone, Copy)]
pub struct Problem<'p> {
    /// The last is kept when the others are minimised.
    pub sentences: &'p [Signed],
    /// The constants that they mention.
    pub constants: &'p [u32],
    /// With `fixed`, the frame has just this many points, of which some may coincide; otherwise at least these.
    pub points: u32,
    pub fixed: bool,
}

pub enum Saturation<'a> {
    /// These sentences have no model. The rules say why, unless the frame was fixed.
    Closed(Vec<usize>, Option<Box<Core>>),
    /// A frame that no instance is missing for.
    Open(Witnessed<'a>),
    /// It met this bound, or else ran out of steps or was stopped.
    Unfinished(Option<Bound>),
}

/// Few rules that have no solution with the sentences.
pub struct Core {
    pub facts: Vec<GroundFact>,
    pub rules: Vec<GroundRule>,
    /// The fact of the last sentence.
    pub denial: FactId,
}

pub fn solve<'a>(
    language: &mut Language<'a>,
    problem: Problem<'_>,
    steps: usize,
    budget: Budget<'_>,
) -> Saturation<'a> {
    let (fuel, mut ground) = (Cell::new(steps), Ground::default());
    let mut roots: Vec<FactId> =
        problem.sentences.iter().map(|&sentence| ground.of(language, sentence, &[])).collect();
    roots.extend((0..problem.points).map(|point| ground.fact(GroundFact::Point(FIRST_POINT + point))));
    ground.points = problem.points;
    let (mut sat, mut made, mut added) = (RuleSolver::new(budget.with_steps(&fuel)), Made::default(), 0);
    for round in 1.. {
        ground.expand(language);
        if ground.is_full() {
            return Saturation::Unfinished(Some(Bound::Count(MOST_RULES, "clauses")));
        }
        if budget.is_spent() || !spend(&fuel, STEPS_FOR_A_RULE * (ground.rules.len() - added) + added / 4) {
            break;
        }
        ground.rules[added..].iter().for_each(|rule| sat.add(rule, None));
        added = ground.rules.len();
        match sat.solve(&roots) {
            None => break,
            Some(Err(_)) if problem.points > 0 => return Saturation::Closed(Vec::new(), None),
            Some(Err(core)) => {
                fuel.set(steps);
                return explain(ground, &roots, minimise(&mut sat, core, roots[roots.len() - 1]), budget);
            }
            Some(Ok(())) => {}
        }
        let facts = reach(&ground.rules, ground.facts.len(), &roots, |rule, holds, new| {
            let conclusions = &ground.rules[rule].conclusions;
            if !conclusions.iter().any(|&fact| holds[fact as usize]) {
                new.extend(conclusions.iter().find(|&&fact| sat.is_true(fact)));
            }
        });
        let Some(branch) = Branch::new(language, &ground, facts) else {
            return Saturation::Unfinished(Some(Bound::Count(MOST_POINTS, "points")));
        };
        branch.respect_order(language, &mut ground);
        let mut of_elements: Vec<(FactId, View)> = Vec::new();
        let is_sparing = problem.sentences.len() > MANY_SENTENCES && round <= SPARING_ROUNDS;
        for &id in &branch.facts {
            if is_sparing && branch.satisfies(language, &ground.facts[id as usize], &fuel) {
                continue;
            }
            let Some(view) = ground.waiting.get(&id).cloned() else { continue };
            let Node::Bind(_, sort, names, _) = language.node(view.signed.1) else { continue };
            if !view.is_universal(language) {
                let is_choice = problem.fixed && *sort == Sort::Point;
                let choices =
                    (problem.points as usize).saturating_pow(if is_choice { names.len() as u32 } else { 0 });
                if spend(&fuel, choices.saturating_mul(STEPS_FOR_A_RULE)) {
                    ground.waiting.remove(&id);
                    ground.choose(language, id, &view, problem.fixed);
                }
            } else if *sort == Sort::Point {
                branch.instantiate(language, &mut ground, (id, &view), &mut made, &fuel);
            } else {
                of_elements.push((id, view));
            }
        }
        if !of_elements.is_empty() && (ground.rules.len() == added || round % ROUNDS_FOR_POINTS == 0) {
            elements::instantiate(
                language,
                &mut ground,
                &branch,
                (&of_elements, problem.constants),
                &mut made,
                &fuel,
            );
        }
        if ground.rules.len() == added && fuel.get() > 0 {
            let witnesses = ground.witnesses.iter().zip(&branch.witnesses);
            let mut named: Vec<(NodeId, Name, Set)> =
                witnesses.map(|(witness, &set)| (witness.binder, witness.name.clone(), set)).collect();
            let frame = branch.frame.without_clusters(named.iter_mut().map(|named| &mut named.2));
            return Saturation::Open(Witnessed { frame, witnesses: named });
        }
    }
    Saturation::Unfinished(None)
}

/// Leaves out each fact of the core that the instances so far can do without.
fn minimise(sat: &mut RuleSolver<'_>, mut core: Vec<FactId>, kept: FactId) -> Vec<FactId> {
    let candidates: Vec<FactId> = if core.len() <= MOST_MINIMISED { core.clone() } else { Vec::new() };
    for fact in candidates.into_iter().rev().filter(|&fact| fact != kept) {
        let others: Vec<FactId> = core.iter().copied().filter(|&other| other != fact).collect();
        if let Some(Err(smaller)) = (others.len() < core.len()).then(|| sat.solve(&others)).flatten() {
            core = smaller;
        }
    }
    core
}

fn explain<'a>(ground: Ground, roots: &[FactId], core: Vec<FactId>, budget: Budget<'_>) -> Saturation<'a> {
    let mut positions = rustc_hash::FxHashMap::default();
    positions.extend(roots.iter().enumerate().map(|(position, &fact)| (fact, position)));
    let mut needed: Vec<usize> = core.iter().map(|fact| positions[fact]).collect();
    needed.sort_unstable();
    needed.dedup();
    let (rules, denial) = (needed_rules(&ground, &core, budget), roots[roots.len() - 1]);
    Saturation::Closed(needed, rules.map(|rules| Box::new(Core { facts: ground.facts, rules, denial })))
}

/// Few rules that have no solution with these facts.
fn needed_rules(ground: &Ground, core: &[FactId], budget: Budget<'_>) -> Option<Vec<GroundRule>> {
    let (fuel, first_switch) = (Cell::new(CORE_STEPS), ground.facts.len() as FactId);
    let (mut sat, mut assumed) = (RuleSolver::new(budget.with_steps(&fuel)), core.to_vec());
    reach(&ground.rules, ground.facts.len(), core, |rule, _, new| {
        new.extend(&ground.rules[rule].conclusions);
        assumed.push(first_switch + rule as FactId);
        sat.add(&ground.rules[rule], assumed.last().copied());
    });
    for _ in 0..2 {
        assumed = sat.solve(&assumed)?.err()?;
    }
    let switches = assumed.into_iter().filter_map(|switch| switch.checked_sub(first_switch));
    Some(switches.map(|rule| ground.rules[rule as usize].clone()).collect())
}
