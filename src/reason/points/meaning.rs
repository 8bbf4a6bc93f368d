//! What an atom says of points, in the prover's own language.

use super::language::{Language, Node, NodeId, Predicate, Sort, Symbol, Tree, Value, Values};
use crate::derivation::meaning::{Guard, Meaning, NEGATION};
use crate::logic::{Junctor, Quantifier, Side};
use Junctor::{And, Implies};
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
            Some(Symbol::Apply(connective)) => {
                self.compile_meaning(&Meaning::of_connective(self.signature.base, connective), 1)
            }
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
                language.atom(Predicate::Access(NEGATION), &[from, 2]),
                language.atom(Predicate::Order, &[to, 2]),
            ];
            let bound = language.chain(Implies, &parts);
            [language.atom(Predicate::Access(NEGATION), &[from, to]), language.bind(Forall, 1, bound)]
        };
        let parts: Vec<NodeId> = [least(self, 0, 1), least(self, 1, 0)].concat();
        let mutual = self.chain(And, &parts);
        let partner = self.bind(Exists, 1, mutual);
        self.bind(Forall, 1, partner)
    }

    /// The slots are the two sides.
    fn of_comparison(&mut self, predicate: Predicate) -> NodeId {
        let half: Predicate = match predicate {
            Predicate::Related(id) => {
                return self.compile_meaning(&Meaning::of_relation(id, self.signature.relation(id).kind), 0);
            }
            Predicate::Le { .. } => return self.compile_meaning(&Meaning::of_inequality(), 0),
            Predicate::Eq { extended } => Predicate::Le { extended },
            _ => Predicate::Order,
        };
        let halves = [self.atom(half, &[0, 1]), self.atom(half, &[1, 0])];
        self.chain(And, &halves)
    }

    /// The slots are the `given` points, the arguments, and then the points that it binds.
    fn compile_meaning(&mut self, meaning: &Meaning, given: usize) -> NodeId {
        let slot = |point: usize| if point < given { point } else { point + meaning.members.len() };
        let members = meaning.members.iter().zip(given..);
        let members: Vec<NodeId> = members
            .map(|(member, argument)| self.member(member.sign, slot(member.point), argument))
            .collect();
        let mut body = self.chain(meaning.junctor, &members);
        if let Some((link, points)) = &meaning.link {
            let predicate = match *link {
                Guard::Order => Predicate::Order,
                Guard::Access(connective) => Predicate::Access(connective),
            };
            let link = self.atom(predicate, &points.iter().map(|&point| slot(point)).collect::<Vec<usize>>());
            body = self.chain(meaning.guard(), &[link, body]);
        }
        if meaning.bound == 0 { body } else { self.bind(meaning.quantifier, meaning.bound, body) }
    }

    fn atom(&mut self, predicate: Predicate, slots: &[usize]) -> NodeId {
        let args: Values =
            slots.iter().map(|&slot| self.term(Symbol::Slot(slot as u32), &[], false)).collect();
        self.add(Node::Atom(predicate, args))
    }

    fn member(&mut self, sign: Side, point: usize, term: usize) -> NodeId {
        let atom = self.atom(Predicate::In, &[point, term]);
        if sign == Side::Left { atom } else { self.add(Node::Not(atom)) }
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
