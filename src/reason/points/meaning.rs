//! What an atom says of points. Each formula has the shape of the embeddings' lemma that proves it.

use super::language::{Language, Node, NodeId, Predicate, Sort, Symbol, Tree, Value, Values};
use crate::logic::{Base, Connective, Junctor, Negation, Quantifier, RelationKind, Side};
use crate::model::frame::{INVOLUTION, accessor, family, relation_accessor};
use Junctor::{And, Implies, Or};
use Quantifier::{Exists, Forall};

impl Language<'_> {
    /// An equivalent formula and its environment; `None` for an atom that a frame decides directly.
    pub fn unfold(&mut self, predicate: Predicate, args: &[Value]) -> Option<(NodeId, Values)> {
        let (symbol, environment): (Option<Symbol>, Values) = match predicate {
            Predicate::Order | Predicate::Access(_) => return None,
            Predicate::In => match self.tree(args[1]) {
                Tree { symbol: Symbol::Constant(_) | Symbol::Witness(_), .. } => return None,
                tree => (Some(tree.symbol), args[..1].iter().chain(&tree.args).copied().collect()),
            },
            _ => (None, args.into()),
        };
        if let Some(&known) = self.meanings.get(&(predicate, symbol)) {
            return Some((known, environment));
        }
        let meaning: NodeId = match symbol {
            Some(Symbol::Apply(connective)) => self.of_connective(connective),
            Some(bound) => self.add(Node::Truth(bound == Symbol::Top)),
            None => self.of_comparison(predicate),
        };
        self.meanings.insert((predicate, symbol), meaning);
        Some((meaning, environment))
    }

    /// That `R[neg]` is the relation of an order-reversing involution.
    pub fn involution_law(&mut self) -> NodeId {
        let least = |language: &mut Self, from: usize, to: usize| {
            let parts = [
                language.atom(Predicate::Access(INVOLUTION), &[from, 2]),
                language.atom(Predicate::Order, &[to, 2]),
            ];
            let bound: NodeId = language.chain(Implies, &parts);
            [language.atom(Predicate::Access(INVOLUTION), &[from, to]), language.bind(Forall, 1, bound)]
        };
        let parts: Vec<NodeId> = [least(self, 0, 1), least(self, 1, 0)].concat();
        let mutual: NodeId = self.chain(And, &parts);
        let partner: NodeId = self.bind(Exists, 1, mutual);
        self.bind(Forall, 1, partner)
    }

    /// The slots are the two sides.
    fn of_comparison(&mut self, predicate: Predicate) -> NodeId {
        let half: Predicate = match predicate {
            Predicate::Related(id) => {
                let related: NodeId =
                    self.atom(Predicate::Access(relation_accessor(self.signature, id)), &[2, 3]);
                let (quantifier, junctor, rest) = match self.signature.relation(id).kind {
                    // No sentence about norms comes here.
                    RelationKind::Subordination | RelationKind::Norms => {
                        (Forall, Implies, [self.member(true, 3, 0), self.member(true, 2, 1)])
                    }
                    RelationKind::Precontact => {
                        (Exists, And, [self.member(true, 3, 0), self.member(true, 2, 1)])
                    }
                    RelationKind::DualPrecontact => {
                        (Exists, And, [self.member(false, 2, 0), self.member(false, 3, 1)])
                    }
                };
                let body: NodeId = self.chain(junctor, &[related, rest[0], rest[1]]);
                return self.bind(quantifier, 2, body);
            }
            Predicate::Le { .. } => {
                let parts: [NodeId; 2] = [self.member(true, 2, 0), self.member(true, 2, 1)];
                let body: NodeId = self.chain(Implies, &parts);
                return self.bind(Forall, 1, body);
            }
            Predicate::Eq { extended } => Predicate::Le { extended },
            _ => Predicate::Order,
        };
        let halves: [NodeId; 2] = [self.atom(half, &[0, 1]), self.atom(half, &[1, 0])];
        self.chain(And, &halves)
    }

    /// The slots are the point and the arguments.
    fn of_connective(&mut self, connective: Connective) -> NodeId {
        let (arity, side): (usize, Side) = (connective.arity(), family(connective));
        let is_here: bool = connective.is_lattice()
            || self.signature.base == Base::Boolean
                && !matches!(connective, Connective::Modal(..) | Connective::Declared(_));
        let is_arrow: bool = matches!(
            connective,
            Connective::Imp | Connective::Coimp | Connective::Neg(Negation::Heyting | Negation::Coheyting)
        );
        let count: usize = if is_arrow { 1 } else { arity };
        let point = |place: usize| if is_here { 0 } else { arity + 1 + place % count };
        let sign = |place: usize| connective.is_monotone(place) || connective == Connective::Imp;
        let members: Vec<NodeId> =
            (0..arity).map(|place| self.member(sign(place), point(place), place + 1)).collect();
        let values: NodeId =
            self.chain(if connective == Connective::Imp { Implies } else { side.pick(And, Or) }, &members);
        if is_here {
            return values;
        }
        let mut points: Vec<usize> = [0].into_iter().chain((0..count).map(point)).collect();
        let (named, converse) = accessor(connective);
        if converse || is_arrow && side == Side::Left {
            points.reverse();
        }
        let related: NodeId =
            self.atom(if is_arrow { Predicate::Order } else { Predicate::Access(named) }, &points);
        let body: NodeId = self.chain(side.pick(And, Implies), &[related, values]);
        self.bind(side.pick(Exists, Forall), count, body)
    }

    fn atom(&mut self, predicate: Predicate, slots: &[usize]) -> NodeId {
        let args: Values =
            slots.iter().map(|&slot| self.term(Symbol::Slot(slot as u32), &[], false)).collect();
        self.add(Node::Atom(predicate, args))
    }

    fn member(&mut self, sign: bool, point: usize, term: usize) -> NodeId {
        let atom: NodeId = self.atom(Predicate::In, &[point, term]);
        if sign { atom } else { self.add(Node::Not(atom)) }
    }

    fn chain(&mut self, junctor: Junctor, parts: &[NodeId]) -> NodeId {
        let joined =
            parts.iter().copied().rev().reduce(|rest, part| self.add(Node::Binary(junctor, part, rest)));
        joined.unwrap_or_else(|| self.add(Node::Truth(junctor == And)))
    }

    fn bind(&mut self, quantifier: Quantifier, count: usize, body: NodeId) -> NodeId {
        self.add(Node::Bind(quantifier, Sort::Point, vec!["x".into(); count].into(), body))
    }
}
