//! Runs ALBA on an inductive sequent, with the best of a few order types.

use rustc_hash::FxHashSet;

use super::alba::Reduction;
use super::bounds::{MOST_NODES, Overflow, Quota};
use super::cases::cases;
use super::critical::Critical;
use super::order::Order;
use super::sequent::Sequent;
use super::steps::SolvedSequent;
use super::tree::SignedTree;
use super::write::write;
use crate::derivation::{Derivation, Log};
use crate::engine::gather;
use crate::logic::{Formula, Name, Side, Signature};

/// A run is compared with others only if it takes at most this many nodes.
const MOST_COMPARED_NODES: usize = 2_000;
/// How many variables are each tried at the other sign.
const MOST_FLIPS: usize = 8;

/// Solves the sequents of one statement, which share its bounds.
pub struct SequentSolver<'a> {
    signature: &'a Signature,
    budget: Quota,
    /// For the runs that only look for a shorter answer.
    spare: Quota,
}

/// The cases of a sequent with their steps, and the nodes that a statement's steps may still have.
pub struct Record {
    pub cases: Vec<SolvedSequent>,
    pub room: Quota,
}

pub struct Solution {
    pub order: Order,
    pub conditions: Vec<Formula>,
    nodes: usize,
}

impl Solution {
    fn length(&self) -> usize {
        self.conditions.iter().map(|condition| condition.subformulas().count()).sum()
    }
}

/// For each variable, the sign at which it is reached with the fewest cases, and then the fewest residuations.
pub fn cheapest_signs(tree: &SignedTree<'_>) -> Vec<Side> {
    let cost = |variable: usize, sign: Side| {
        let leaves = tree.leaves(variable, sign).map(|leaf| &tree.nodes[leaf]);
        leaves.fold((0, 0), |(splits, steps), leaf| {
            (splits + leaf.splits_above, steps + leaf.pia_nodes_above + 1)
        })
    };
    let cheapest = |variable: usize| match cost(variable, Side::Right) < cost(variable, Side::Left) {
        true => Side::Right,
        false => Side::Left,
    };
    (0..tree.variables.len()).map(cheapest).collect()
}

impl<'a> SequentSolver<'a> {
    pub fn new(signature: &'a Signature) -> SequentSolver<'a> {
        SequentSolver { signature, budget: Quota(MOST_NODES), spare: Quota(MOST_NODES) }
    }

    /// Starts from `first`, and tries to do better with one sign for all, then with one sign changed at a time.
    pub fn best(
        &mut self,
        sequent: &Sequent,
        tree: &SignedTree<'_>,
        first: Order,
    ) -> Result<Solution, Overflow> {
        let count = tree.variables.len();
        let mut tried = vec![first.clone()];
        let mut best: Result<Solution, Overflow> = self.run(sequent, tree, first, self.budget, None);
        for round in 0..Side::BOTH.len() + count.min(MOST_FLIPS) {
            let preferred: Vec<Side> = match (Side::BOTH.get(round), &best) {
                (Some(&sign), _) => vec![sign; count],
                (None, Ok(best)) => flipped(&best.order, round - Side::BOTH.len()),
                (None, Err(_)) => break,
            };
            let Some(order) = Order::find(tree, &preferred).ok().filter(|order| !tried.contains(order))
            else {
                continue;
            };
            let allowance = match &best {
                Err(_) => self.budget,
                Ok(best) if best.nodes > MOST_COMPARED_NODES || best.conditions.is_empty() => break,
                Ok(best) if self.spare.spend(2 * best.nodes) => Quota(self.budget.0.min(2 * best.nodes)),
                Ok(_) => break,
            };
            tried.push(order.clone());
            if let Ok(other) = self.run(sequent, tree, order, allowance, None)
                && best.as_ref().ok().is_none_or(|best| other.length() < best.length())
            {
                best = Ok(other);
            }
        }
        best.inspect(|best| self.budget.0 -= best.nodes)
    }

    /// With a `record`, each case is added to it with its steps.
    pub fn run(
        &self,
        sequent: &Sequent,
        tree: &SignedTree<'_>,
        order: Order,
        allowance: Quota,
        mut record: Option<&mut Record>,
    ) -> Result<Solution, Overflow> {
        let order_type = order.named(tree);
        let (mut critical, mut budget) = (Critical::new(&order_type), allowance);
        let mut conditions: Vec<Formula> = Vec::new();
        for case in cases(self.signature.base, sequent, &mut critical, budget)? {
            let mut own = order_type.clone();
            let closed = case.formula().closure();
            let variables: FxHashSet<&Name> = closed.bound_variables().collect();
            own.retain(|(variable, _)| variables.contains(variable));
            let room = record.as_ref().map_or(0, |record| record.room.0);
            let mut log = if record.is_some() { Log::recording(&closed) } else { Log::silent() };
            let reduction = Reduction::new(self.signature, &mut critical, &closed);
            let system = match log.is_recording() && room == 0 {
                true => Err(Overflow::Nodes),
                false => reduction.run(&case, &own, &mut budget, (&mut log, room)),
            };
            let written = system
                .map(|system| write(self.signature, &system, !case.conclusions.is_empty(), &mut log, room));
            let Some(record) = &mut record else {
                conditions.extend(written?.conditions);
                continue;
            };
            let is_whole = record.room.spend(log.weight());
            let ends = written
                .ok()
                .filter(|_| is_whole)
                .map(|written| [written.translation, Formula::all(written.conditions)]);
            let derivation = log.finish().unwrap_or(Derivation { start: closed, steps: Vec::new() });
            record.cases.push(SolvedSequent { sequent: case, derivation, ends });
        }
        let conditions = gather(conditions, &mut Log::silent());
        Ok(Solution { order, conditions, nodes: allowance.0 - budget.0 })
    }
}

/// The signs of `order`, by variable, with that of `changed` reversed.
fn flipped(order: &Order, changed: usize) -> Vec<Side> {
    let mut signs = vec![Side::Left; order.0.len()];
    for &(variable, sign) in &order.0 {
        signs[variable] = if variable == changed { sign.opposite() } else { sign };
    }
    signs
}
