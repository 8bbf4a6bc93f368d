//! Runs ALBA on an inductive sequent, with the best of a few order types.

use rustc_hash::FxHashSet;

use super::alba::Reduction;
use super::bounds::{Budget, MOST_NODES, Overflow};
use super::cases::cases;
use super::condition::Condition;
use super::critical::Critical;
use super::naming::named;
use super::order::Order;
use super::present::sentences;
use super::sequent::Sequent;
use super::simplify::simplify;
use super::star::without_stars;
use super::trace::Trace;
use super::translate::translate;
use super::tree::Tree;
use crate::derivation::Log;
use crate::engine::gather;
use crate::logic::{Formula, Fresh, Inequality, Name, Side, Signature};

/// A run is compared with others only if it takes at most this many nodes.
const MOST_COMPARED_NODES: usize = 2_000;
/// How many variables are each tried at the other sign.
const MOST_FLIPS: usize = 8;

/// Solves the sequents of one statement, which share its bounds.
pub struct Solver<'a> {
    signature: &'a Signature,
    budget: Budget,
    /// For the runs that only look for a shorter answer.
    spare: Budget,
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
pub fn cheapest_signs(tree: &Tree<'_>) -> Vec<Side> {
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

impl<'a> Solver<'a> {
    pub fn new(signature: &'a Signature) -> Solver<'a> {
        Solver { signature, budget: Budget(MOST_NODES), spare: Budget(MOST_NODES) }
    }

    /// Starts from `first`, and tries to do better with one sign for all, then with one sign changed at a time.
    pub fn best(&mut self, sequent: &Sequent, tree: &Tree<'_>, first: Order) -> Result<Solution, Overflow> {
        let count: usize = tree.variables.len();
        let mut tried: Vec<Order> = vec![first.clone()];
        let mut best: Result<Solution, Overflow> =
            self.run(sequent, tree, first, self.budget, &mut Trace::silent());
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
            let allowance: Budget = match &best {
                Err(_) => self.budget,
                Ok(best) if best.nodes > MOST_COMPARED_NODES || best.conditions.is_empty() => break,
                Ok(best) if self.spare.spend(2 * best.nodes) => Budget(self.budget.0.min(2 * best.nodes)),
                Ok(_) => break,
            };
            tried.push(order.clone());
            if let Ok(other) = self.run(sequent, tree, order, allowance, &mut Trace::silent())
                && best.as_ref().ok().is_none_or(|best| other.length() < best.length())
            {
                best = Ok(other);
            }
        }
        best.inspect(|best| self.budget.0 -= best.nodes)
    }

    pub fn run(
        &self,
        sequent: &Sequent,
        tree: &Tree<'_>,
        order: Order,
        allowance: Budget,
        trace: &mut Trace,
    ) -> Result<Solution, Overflow> {
        let order_type: Vec<(Name, Side)> = order.named(tree);
        let (mut critical, mut budget): (Critical, Budget) = (Critical::new(&order_type), allowance);
        let cases: Vec<Sequent> = cases(self.signature.base, sequent, &mut critical, budget)?;
        trace.step("given", || sequent.formula());
        trace.step("splitting", || Formula::all(cases.iter().map(Sequent::formula)));
        let mut conditions: Vec<Formula> = Vec::new();
        for case in &cases {
            trace.step("case", || case.formula());
            let mut own: Vec<(Name, Side)> = order_type.clone();
            let closed: Formula = case.formula().closure();
            let variables: FxHashSet<&Name> = closed.bound_variables().collect();
            own.retain(|(variable, _)| variables.contains(variable));
            let reduction = Reduction::new(&mut critical, Fresh::new(self.signature, &closed), trace);
            let system: Vec<Inequality> = reduction.run(case, &own, &mut budget)?;
            conditions.extend(self.conditions(&system, !case.conclusions.is_empty(), trace));
        }
        let conditions: Vec<Formula> = gather(conditions, &mut Log::silent());
        Ok(Solution { order, conditions, nodes: allowance.0 - budget.0 })
    }

    /// In the one-element algebra every inequality is true, so a sequent `holds_if_empty` iff it has a conclusion.
    fn conditions(&self, system: &[Inequality], holds_if_empty: bool, trace: &mut Trace) -> Vec<Formula> {
        let (translated, unused) = translate(self.signature.base, system);
        let written = |parts: Vec<Condition>| -> Vec<Formula> {
            let parts: Vec<Condition> =
                parts.into_iter().map(|part| without_stars(part, &mut unused.clone())).collect();
            sentences(&parts, holds_if_empty).iter().map(|sentence| named(self.signature, sentence)).collect()
        };
        trace.step("translation", || Formula::all(written(vec![translated.clone()])));
        let conditions: Vec<Formula> = written(simplify(self.signature.base, translated));
        trace.step("simplification", || Formula::all(conditions.iter().cloned()));
        conditions
    }
}

/// The signs of `order`, by variable, with that of `changed` reversed.
fn flipped(order: &Order, changed: usize) -> Vec<Side> {
    let mut signs: Vec<Side> = vec![Side::Left; order.0.len()];
    for &(variable, sign) in &order.0 {
        signs[variable] = if variable == changed { sign.opposite() } else { sign };
    }
    signs
}
