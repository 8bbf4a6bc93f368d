//! Finds an order type and a dependency order, in time linear in the inequality.
//!
//! Call a variable *ready* at a sign if, at every SRR node above an occurrence with that sign, the other
//! arguments hold only variables that are already solved, and no node above it is blocked. A premise counts as an
//! SRR node. Solving any ready variable, again and again, is exact:
//!
//! - If it solves them all, the signs are an order type and the order of solving extends a dependency order.
//!   No SRR node lies on two critical branches, since each one's variable would precede the other's.
//! - If an order type and a dependency order exist, some unsolved variable is least in that order, and it is
//!   ready at its sign: readiness asks which variables are solved, and not at which signs. So no choice is a
//!   dead end.

use std::collections::{BTreeSet, VecDeque};

use enum_map::EnumMap;

use super::tree::{Passage, SignedTree};
use crate::logic::{Name, Side};

/// Each variable with the sign of its critical occurrences, in the order in which they are solved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Order(pub Vec<(usize, Side)>);

/// For each variable, whether it could not be solved.
pub struct Stuck(pub Vec<bool>);

impl Order {
    /// Gives a variable its `preferred` sign unless no variable is ready at its own.
    pub fn find(tree: &SignedTree<'_>, preferred: &[Side]) -> Result<Order, Stuck> {
        let mut solver = OrderSolver::new(tree, preferred);
        let (mut order, mut unsolved): (Vec<(usize, Side)>, Vec<bool>) =
            (Vec::new(), vec![true; tree.variables.len()]);
        while let Some((variable, sign)) = solver.ready.iter_mut().find_map(VecDeque::pop_front) {
            if std::mem::take(&mut unsolved[variable]) {
                order.push((variable, sign));
                tree.variables[variable].leaves.iter().for_each(|&leaf| solver.clear(leaf));
            }
        }
        if order.len() == unsolved.len() { Ok(Order(order)) } else { Err(Stuck(unsolved)) }
    }

    pub fn named(&self, tree: &SignedTree<'_>) -> Vec<(Name, Side)> {
        self.0.iter().map(|&(variable, sign)| (tree.variables[variable].name.clone(), sign)).collect()
    }

    /// The pairs `u < v` whose transitive closure is the least dependency order for this order type.
    pub fn dependencies(&self, tree: &SignedTree<'_>) -> Vec<(Name, Name)> {
        let name = |variable: usize| tree.variables[variable].name.clone();
        let mut pairs: Vec<(Name, Name)> = Vec::new();
        for &(variable, sign) in &self.0 {
            let companions = tree.leaves(variable, sign).flat_map(|leaf| tree.companions(leaf));
            let earlier: BTreeSet<usize> = companions.map(|(_, companion)| companion).collect();
            pairs.extend(earlier.into_iter().map(|companion| (name(companion), name(variable))));
        }
        pairs
    }
}

struct OrderSolver<'a> {
    tree: &'a SignedTree<'a>,
    preferred: &'a [Side],
    /// For each node, how many of its arguments hold an unsolved variable; 1 for such a variable itself.
    unsolved: Vec<usize>,
    /// For each node, whether no SRR node above it has an unsolved variable in another argument.
    reachable: Vec<bool>,
    /// For each variable and sign, how many occurrences are not yet reachable.
    waiting: Vec<EnumMap<Side, usize>>,
    /// At the preferred sign, and at the other.
    ready: [VecDeque<(usize, Side)>; 2],
}

impl<'a> OrderSolver<'a> {
    fn new(tree: &'a SignedTree<'a>, preferred: &'a [Side]) -> OrderSolver<'a> {
        let mut unsolved = vec![0; tree.nodes.len()];
        for (index, node) in tree.nodes.iter().enumerate().rev() {
            let arguments = node.children.iter().filter(|&&child| unsolved[child] > 0).count();
            unsolved[index] = arguments + usize::from(node.variable.is_some());
        }
        let occurrences = |variable: usize| EnumMap::from_fn(|sign| tree.leaves(variable, sign).count());
        let mut solver = OrderSolver {
            tree,
            preferred,
            unsolved,
            reachable: vec![false; tree.nodes.len()],
            waiting: (0..tree.variables.len()).map(occurrences).collect(),
            ready: Default::default(),
        };
        for variable in 0..tree.variables.len() {
            Side::BOTH.into_iter().for_each(|sign| solver.offer(variable, sign));
        }
        for root in (0..tree.nodes.len()).filter(|&node| tree.nodes[node].parent.is_none()) {
            solver.reach(root);
        }
        solver
    }

    fn offer(&mut self, variable: usize, sign: Side) {
        if self.waiting[variable][sign] == 0 {
            self.ready[usize::from(sign != self.preferred[variable])].push_back((variable, sign));
        }
    }

    fn reach(&mut self, node: usize) {
        self.reachable[node] = true;
        if let Some(variable) = self.tree.nodes[node].variable {
            let sign = self.tree.nodes[node].sign;
            self.waiting[variable][sign] -= 1;
            self.offer(variable, sign);
        }
        self.reach_arguments(node);
    }

    fn reach_arguments(&mut self, node: usize) {
        if self.tree.nodes[node].passage == Passage::Blocked {
            return;
        }
        for &child in &self.tree.nodes[node].children {
            let others_solved = self.unsolved[node] == usize::from(self.unsolved[child] > 0);
            if !self.reachable[child] && (others_solved || !self.tree.nodes[node].takes_others_along()) {
                self.reach(child);
            }
        }
    }

    /// Notes that a variable, or an argument of `node`, is solved.
    fn clear(&mut self, node: usize) {
        self.unsolved[node] -= 1;
        if self.reachable[node] {
            self.reach_arguments(node);
        }
        if let Some(parent) = self.tree.nodes[node].parent.filter(|_| self.unsolved[node] == 0) {
            self.clear(parent);
        }
    }
}
