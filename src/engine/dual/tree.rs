//! The signed generation tree of an inequality in which every branch is good.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::logic::{Base, Inequality, Name, Side, Term};

pub struct Node<'a> {
    pub term: &'a Term,
    /// Left for `+`.
    pub sign: Side,
    pub parent: Option<usize>,
    pub children: SmallVec<[usize; 2]>,
    /// The variable that labels it, as an index into the tree's.
    pub variable: Option<usize>,
    /// Whether it is a PIA node that is residuated, not split: solving for one argument takes the others along.
    pub is_srr: bool,
    /// How many skeleton nodes above it split the inequality into cases.
    pub splits_above: usize,
    pub pia_nodes_above: usize,
}

pub struct Variable<'a> {
    pub name: &'a Name,
    pub leaves: Vec<usize>,
}

/// The skeleton reaches as far down as it can: a node that could be either constrains nothing there.
#[derive(Default)]
pub struct Tree<'a> {
    /// Outermost and leftmost first.
    pub nodes: Vec<Node<'a>>,
    /// In order of appearance.
    pub variables: Vec<Variable<'a>>,
    indices: FxHashMap<&'a Name, usize>,
}

/// A node that can only be skeleton, under one that can only be PIA.
pub struct BadBranch<'a> {
    pub skeleton: &'a Term,
    pub pia: &'a Term,
}

/// What lies above a node.
#[derive(Clone, Copy, Default)]
struct Branch<'a> {
    parent: Option<usize>,
    first_pia: Option<&'a Term>,
    splits: usize,
    pia_nodes: usize,
}

impl<'a> Tree<'a> {
    pub fn new(base: Base, inequality: &'a Inequality) -> Result<Tree<'a>, BadBranch<'a>> {
        let mut tree = Tree::default();
        for side in Side::BOTH {
            tree.add(base, inequality.side(side), side, Branch::default())?;
        }
        Ok(tree)
    }

    fn add(
        &mut self,
        base: Base,
        term: &'a Term,
        sign: Side,
        above: Branch<'a>,
    ) -> Result<usize, BadBranch<'a>> {
        let index: usize = self.nodes.len();
        let mut below = Branch { parent: Some(index), ..above };
        let mut is_srr = false;
        if let Some(connective) = term.connective() {
            if above.first_pia.is_none() && base.is_skeleton(connective, sign) {
                below.splits += usize::from(connective == sign.splitter());
            } else {
                let pia: &Term = below.first_pia.get_or_insert(term);
                // The PIA nodes of one sign are the skeleton nodes of the other.
                if !base.is_skeleton(connective, sign.opposite()) {
                    return Err(BadBranch { skeleton: term, pia });
                }
                below.pia_nodes += 1;
                is_srr = connective != sign.opposite().splitter();
            }
        }
        let variable: Option<usize> = term.as_var().map(|name| self.add_leaf(name, index));
        self.nodes.push(Node {
            term,
            sign,
            parent: above.parent,
            children: SmallVec::new(),
            variable,
            is_srr,
            splits_above: above.splits,
            pia_nodes_above: above.pia_nodes,
        });
        for (place, arg) in term.args().iter().enumerate() {
            let child: usize = self.add(base, arg, term.side_of(place, sign), below)?;
            self.nodes[index].children.push(child);
        }
        Ok(index)
    }

    fn add_leaf(&mut self, name: &'a Name, leaf: usize) -> usize {
        let variable: usize = *self.indices.entry(name).or_insert(self.variables.len());
        if variable == self.variables.len() {
            self.variables.push(Variable { name, leaves: Vec::new() });
        }
        self.variables[variable].leaves.push(leaf);
        variable
    }

    /// The occurrences of `variable` that have this sign.
    pub fn leaves(&self, variable: usize, sign: Side) -> impl Iterator<Item = usize> {
        self.variables[variable].leaves.iter().copied().filter(move |&leaf| self.nodes[leaf].sign == sign)
    }

    /// Each SRR node above `leaf`, with each variable in its other arguments.
    pub fn companions(&self, leaf: usize) -> Vec<(usize, usize)> {
        let (mut found, mut node): (Vec<(usize, usize)>, usize) = (Vec::new(), leaf);
        while let Some(parent) = self.nodes[node].parent {
            let srr: &Node<'_> = &self.nodes[parent];
            for &other in srr.children.iter().filter(|&&other| srr.is_srr && other != node) {
                let subtree: &[Node<'_>] = &self.nodes[other..other + self.nodes[other].term.size()];
                found.extend(subtree.iter().filter_map(|inner| Some((parent, inner.variable?))));
            }
            node = parent;
        }
        found
    }
}
