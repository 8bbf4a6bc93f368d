//! Sentences about points and elements, in the form that is instantiated. A variable is a slot of an environment.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::logic::{Atom, Connective, Formula, Head, Junctor, Name, Quantifier, RelationId, Signature, Term};
use crate::theory::Statement;

pub type NodeId = u32;
/// A point or a term, by its number.
pub type Value = u32;
pub type Values = SmallVec<[Value; 4]>;
/// Points are numbered from here on, and terms below.
pub const FIRST_POINT: Value = 1 << 31;
/// A node, or with `false` its negation.
pub type Signed = (bool, NodeId);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Slot(u32),
    Constant(u32),
    /// An element that a quantifier has given.
    Witness(u32),
    Top,
    Bot,
    Apply(Connective),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tree {
    pub symbol: Symbol,
    pub args: SmallVec<[Value; 2]>,
    /// Whether it is computed in the canonical extension, and not in the algebra.
    pub extended: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Predicate {
    /// Of a point and a term: the point is below the term.
    In,
    Order,
    SamePoint,
    Access(Connective),
    Le {
        extended: bool,
    },
    Eq {
        extended: bool,
    },
    Related(RelationId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Point,
    Element,
}

#[derive(Clone, Debug)]
pub enum Node {
    Truth(bool),
    /// Its arguments are terms; a point is a slot.
    Atom(Predicate, Values),
    Not(NodeId),
    Binary(Junctor, NodeId, NodeId),
    /// A run of quantifiers, which bind the next slots.
    Bind(Quantifier, Sort, Rc<[Name]>, NodeId),
}

pub struct Language<'a> {
    pub signature: &'a Signature,
    pub nodes: Vec<Node>,
    pub terms: Vec<Tree>,
    numbers: FxHashMap<Tree, Value>,
    /// What [`super::meaning`] has built.
    pub meanings: FxHashMap<(Predicate, Option<Symbol>), NodeId>,
}

impl<'a> Language<'a> {
    pub fn new(signature: &'a Signature) -> Language<'a> {
        let (numbers, meanings) = Default::default();
        Language { signature, nodes: Vec::new(), terms: Vec::new(), numbers, meanings }
    }

    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id as usize]
    }

    pub fn tree(&self, term: Value) -> &Tree {
        &self.terms[term as usize]
    }

    pub fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() as NodeId - 1
    }

    pub fn term(&mut self, symbol: Symbol, args: &[Value], extended: bool) -> Value {
        *self.numbers.entry(Tree { symbol, args: args.into(), extended }).or_insert_with_key(|tree| {
            self.terms.push(tree.clone());
            self.terms.len() as Value - 1
        })
    }

    pub fn substitute(&mut self, term: Value, environment: &[Value]) -> Value {
        match self.tree(term) {
            &Tree { symbol: Symbol::Slot(slot), .. } => environment[slot as usize],
            tree if tree.args.is_empty() => term,
            tree => {
                let Tree { symbol, args, extended } = tree.clone();
                let new: Values = args.iter().map(|&arg| self.substitute(arg, environment)).collect();
                if new[..] == args[..] { term } else { self.term(symbol, &new, extended) }
            }
        }
    }

    /// A sentence whose variables are of one sort. `None` if it has an atom that only proofs have, or
    /// a diamond that is only monotone.
    /// Any `norms` relation is read as a subordination.
    pub fn sentence(&mut self, formula: &Formula, sort: Sort) -> Option<NodeId> {
        self.formula(formula, sort, &mut Vec::new())
    }

    /// A hypothesis or a goal, in the sort that it speaks of.
    pub fn statement(&mut self, statement: &Statement) -> Option<NodeId> {
        match statement.only_of_space() {
            Some(sentence) => self.sentence(sentence, Sort::Point),
            None => self.sentence(&statement.formula, Sort::Element),
        }
    }

    /// As [`Language::sentence`], for a formula whose free variables are the first slots, in the order of `scope`.
    pub fn formula<'f>(
        &mut self,
        formula: &'f Formula,
        sort: Sort,
        scope: &mut Vec<&'f Name>,
    ) -> Option<NodeId> {
        let node: Node = match formula {
            Formula::Truth(value) => Node::Truth(*value),
            Formula::Not(inner) => Node::Not(self.formula(inner, sort, scope)?),
            Formula::Binary(junctor, a, b) => {
                Node::Binary(*junctor, self.formula(a, sort, scope)?, self.formula(b, sort, scope)?)
            }
            Formula::Bind(quantifier, ..) => {
                let (names, body) = formula.unbind(*quantifier);
                scope.extend(&names);
                let body = self.formula(body, sort, scope)?;
                scope.truncate(scope.len() - names.len());
                Node::Bind(*quantifier, sort, names.into_iter().cloned().collect(), body)
            }
            Formula::Atom(atom) => {
                let extended = atom.is_in_extension();
                let args: Values =
                    atom.terms().map(|term| self.pattern(term, extended, scope)).collect::<Option<_>>()?;
                let predicate: Predicate = match (atom, sort) {
                    (Atom::Le(..) | Atom::Below(_), Sort::Element) => Predicate::Le { extended },
                    (Atom::Eq(..) | Atom::Same(..), Sort::Element) => Predicate::Eq { extended },
                    (Atom::Holds(..), _) => Predicate::In,
                    (Atom::Related(id, ..), _) => Predicate::Related(*id),
                    _ if args.iter().any(|&arg| !matches!(self.tree(arg).symbol, Symbol::Slot(_))) => {
                        return None;
                    }
                    (Atom::Le(..), _) => Predicate::Order,
                    (Atom::Eq(..), _) => Predicate::SamePoint,
                    (Atom::Access(connective, _), _) => Predicate::Access(*connective),
                    _ => return None,
                };
                Node::Atom(predicate, args)
            }
        };
        Some(self.add(node))
    }

    fn pattern(&mut self, term: &Term, extended: bool, scope: &[&Name]) -> Option<Value> {
        let (symbol, extended): (Symbol, bool) = match term.head() {
            Head::Var(name) => (Symbol::Slot(scope.iter().rposition(|&bound| bound == name)? as u32), false),
            Head::Constant(name) => {
                (Symbol::Constant(self.signature.constants.get_index_of(name)? as u32), false)
            }
            Head::Top => (Symbol::Top, extended),
            Head::Bot => (Symbol::Bot, extended),
            Head::Apply(connective) if connective.is_normal() => (Symbol::Apply(*connective), extended),
            _ => return None,
        };
        let args: Values =
            term.args().iter().map(|arg| self.pattern(arg, extended, scope)).collect::<Option<_>>()?;
        Some(self.term(symbol, &args, extended))
    }

    /// The two operands of a signed junction, and whether both must hold.
    pub fn operands(&self, (sign, id): Signed) -> Option<(bool, [Signed; 2])> {
        match *self.node(id) {
            Node::Binary(Junctor::And, a, b) => Some((sign, [(sign, a), (sign, b)])),
            Node::Binary(Junctor::Or, a, b) => Some((!sign, [(sign, a), (sign, b)])),
            Node::Binary(Junctor::Implies, a, b) => Some((!sign, [(!sign, a), (sign, b)])),
            _ => None,
        }
    }

    /// Takes it apart as a conjunction, or as a disjunction. No part is a negation.
    pub fn parts(&self, signed: Signed, conjunctive: bool) -> SmallVec<[Signed; 4]> {
        let mut parts: SmallVec<[Signed; 4]> = SmallVec::new();
        let mut stack: SmallVec<[Signed; 4]> = smallvec::smallvec![signed];
        while let Some(next) = stack.pop() {
            match (self.node(next.1), self.operands(next)) {
                (Node::Not(inner), _) => stack.push((!next.0, *inner)),
                (_, Some((both, [a, b]))) if both == conjunctive => stack.extend([b, a]),
                _ => parts.push(next),
            }
        }
        parts
    }
}

/// Whether to assume the formula with this sign is to assume something of all elements.
pub fn speaks_of_all(formula: &Formula, sign: bool) -> bool {
    match formula {
        Formula::Not(inner) => speaks_of_all(inner, !sign),
        Formula::Binary(Junctor::Iff, ..) => formula.bound_variables().next().is_some(),
        Formula::Binary(junctor, a, b) => {
            speaks_of_all(a, sign != (*junctor == Junctor::Implies)) || speaks_of_all(b, sign)
        }
        Formula::Bind(quantifier, _, body) => {
            (*quantifier == Quantifier::Forall) == sign || speaks_of_all(body, sign)
        }
        _ => false,
    }
}
