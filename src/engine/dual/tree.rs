//! The signed generation trees of a sequent, and whether its modal operators let it be canonical.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::sequent::Sequent;
use crate::logic::{Base, Inequality, Name, Side, Term};

/// How ALBA gets from a node to a variable under it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Passage {
    /// A skeleton node, a PIA node that splits, or a leaf.
    Free,
    /// A PIA node that is residuated: solving for one argument takes the others along.
    Residuated,
    /// The `<=` of a premise, whose sides are like the arguments of such a node.
    Premise,
    /// A node that can only be skeleton, under a PIA node or in a premise. ALBA does not get past it.
    Blocked,
}

pub struct SignedNode<'a> {
    /// For a premise, its left side.
    pub term: &'a Term,
    /// Left for `+`.
    pub sign: Side,
    pub parent: Option<usize>,
    pub children: SmallVec<[usize; 2]>,
    /// The variable that labels it, as an index into the tree's.
    pub variable: Option<usize>,
    pub passage: Passage,
    /// The PIA node or premise above it at which the skeleton has ended.
    pub first_pia: Option<usize>,
    /// How many skeleton nodes above it split the inequality into cases.
    pub splits_above: usize,
    pub pia_nodes_above: usize,
}

impl SignedNode<'_> {
    pub fn takes_others_along(&self) -> bool {
        matches!(self.passage, Passage::Residuated | Passage::Premise)
    }
}

pub struct TreeVariable<'a> {
    pub name: &'a Name,
    pub leaves: Vec<usize>,
}

/// The skeleton reaches as far down as it can: a node that could be either constrains nothing there.
#[derive(Default)]
pub struct SignedTree<'a> {
    /// Outermost and leftmost first.
    pub nodes: Vec<SignedNode<'a>>,
    /// In order of appearance.
    pub variables: Vec<TreeVariable<'a>>,
    indices: FxHashMap<&'a Name, usize>,
}

/// What lies above a node.
#[derive(Clone, Copy, Default)]
struct Ancestry {
    parent: Option<usize>,
    first_pia: Option<usize>,
    splits: usize,
    pia_nodes: usize,
}

impl<'a> SignedTree<'a> {
    pub fn new(base: Base, sequent: &'a Sequent) -> SignedTree<'a> {
        let mut tree = SignedTree::default();
        sequent.premises.iter().for_each(|premise| tree.add_premise(base, premise));
        for conclusion in &sequent.conclusions {
            for side in Side::BOTH {
                tree.add(base, conclusion.side(side), side, Ancestry::default());
            }
        }
        tree
    }

    /// Whether every branch is good, down to its leaf.
    pub fn is_analytic(&self) -> bool {
        self.nodes.iter().all(|node| node.passage != Passage::Blocked)
    }

    /// A modal operator that keeps the part below the skeleton from being open (at `+`) or closed (at `-`),
    /// where Ackermann's rule would substitute. A variable of one sign only becomes a bound, which is harmless.
    pub fn misplaced_modality(&self) -> Option<&SignedNode<'a>> {
        let has_both_signs =
            |variable: usize| Side::BOTH.iter().all(|&sign| self.leaves(variable, sign).next().is_some());
        let mut substituted = vec![false; self.nodes.len()];
        for variable in (0..self.variables.len()).filter(|&variable| has_both_signs(variable)) {
            let parts = self.variables[variable].leaves.iter().filter_map(|&leaf| self.nodes[leaf].first_pia);
            parts.for_each(|part| substituted[part] = true);
        }
        self.nodes.iter().find(|node| {
            node.passage == Passage::Blocked
                && node.term.is_modal()
                && node.first_pia.is_some_and(|part| substituted[part])
        })
    }

    fn add_premise(&mut self, base: Base, premise: &'a Inequality) {
        let index: usize = self.push(&premise.left, Side::Left, Passage::Premise, Ancestry::default());
        let below = Ancestry { parent: Some(index), first_pia: Some(index), ..Ancestry::default() };
        for side in Side::BOTH {
            self.add(base, premise.side(side), side.opposite(), below);
        }
    }

    fn add(&mut self, base: Base, term: &'a Term, sign: Side, above: Ancestry) {
        let index = self.nodes.len();
        let mut below = Ancestry { parent: Some(index), ..above };
        let mut passage = Passage::Free;
        if let Some(connective) = term.connective() {
            if above.first_pia.is_none() && base.is_skeleton(connective, sign) {
                below.splits += usize::from(connective == sign.splitter());
            } else {
                below.first_pia.get_or_insert(index);
                below.pia_nodes += 1;
                // The PIA nodes of one sign are the skeleton nodes of the other.
                if !base.is_skeleton(connective, sign.opposite()) {
                    passage = Passage::Blocked;
                } else if connective != sign.opposite().splitter() {
                    passage = Passage::Residuated;
                }
            }
        }
        self.push(term, sign, passage, above);
        self.nodes[index].variable = term.as_var().map(|name| self.add_leaf(name, index));
        for (place, arg) in term.args().iter().enumerate() {
            self.add(base, arg, term.side_of(place, sign), below);
        }
    }

    fn push(&mut self, term: &'a Term, sign: Side, passage: Passage, above: Ancestry) -> usize {
        let index = self.nodes.len();
        above.parent.into_iter().for_each(|parent| self.nodes[parent].children.push(index));
        self.nodes.push(SignedNode {
            term,
            sign,
            parent: above.parent,
            children: SmallVec::new(),
            variable: None,
            passage,
            first_pia: above.first_pia,
            splits_above: above.splits,
            pia_nodes_above: above.pia_nodes,
        });
        index
    }

    fn add_leaf(&mut self, name: &'a Name, leaf: usize) -> usize {
        let variable = *self.indices.entry(name).or_insert(self.variables.len());
        if variable == self.variables.len() {
            self.variables.push(TreeVariable { name, leaves: Vec::new() });
        }
        self.variables[variable].leaves.push(leaf);
        variable
    }

    /// The occurrences of `variable` that have this sign.
    pub fn leaves(&self, variable: usize, sign: Side) -> impl Iterator<Item = usize> {
        self.variables[variable].leaves.iter().copied().filter(move |&leaf| self.nodes[leaf].sign == sign)
    }

    /// The outermost node above `leaf` that ALBA does not get past.
    pub fn blocker(&self, leaf: usize) -> Option<&SignedNode<'a>> {
        let above = std::iter::successors(Some(&self.nodes[leaf]), |node| Some(&self.nodes[node.parent?]));
        above.filter(|node| node.passage == Passage::Blocked).last()
    }

    /// Each SRR node or premise above `leaf`, with each variable in its other arguments.
    pub fn companions(&self, leaf: usize) -> Vec<(usize, usize)> {
        let (mut found, mut node): (Vec<(usize, usize)>, usize) = (Vec::new(), leaf);
        while let Some(parent) = self.nodes[node].parent {
            let srr = &self.nodes[parent];
            for &other in srr.children.iter().filter(|&&other| srr.takes_others_along() && other != node) {
                let subtree = &self.nodes[other..other + self.nodes[other].term.size()];
                found.extend(subtree.iter().filter_map(|inner| Some((parent, inner.variable?))));
            }
            node = parent;
        }
        found
    }
}
