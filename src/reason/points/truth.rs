//! The truth of a formula on a frame, in three values: a variable may have no value yet.

use std::cell::Cell;

use smallvec::SmallVec;

use super::language::{Language, Node, NodeId, Predicate, Signed, Sort, Symbol, Value};
use crate::logic::{Junctor, Quantifier};
use crate::model::frame::{Arrow, Frame, Set, has};
use crate::reason::budget::spend;

/// For each slot, a point's number or an element's set.
pub type Assignment = SmallVec<[Option<Set>; 6]>;

pub struct Evaluator<'e, 'a> {
    pub language: &'e Language<'a>,
    pub frame: &'e Frame<'a>,
    /// By the witness's number.
    pub witnesses: &'e [Set],
    /// What the quantifiers over elements run through.
    pub elements: &'e [Set],
    /// The steps that are left. Without any, a quantified formula has no value.
    pub fuel: &'e Cell<usize>,
}

impl Evaluator<'_, '_> {
    pub fn value(&self, term: Value, assignment: &[Option<Set>]) -> Option<Set> {
        let tree = self.language.tree(term);
        Some(match tree.symbol {
            Symbol::Slot(slot) => assignment[slot as usize]?,
            Symbol::Constant(index) => self.frame.constants[index as usize],
            Symbol::Witness(index) => self.witnesses[index as usize],
            Symbol::Top => self.frame.everything(),
            Symbol::Bot => 0,
            Symbol::Apply(connective) => match tree.args[..] {
                [a] => self.frame.apply(connective, &[self.value(a, assignment)?]),
                [a, b] => {
                    self.frame.apply(connective, &[self.value(a, assignment)?, self.value(b, assignment)?])
                }
                _ => {
                    let args: Option<Vec<Set>> =
                        tree.args.iter().map(|&arg| self.value(arg, assignment)).collect();
                    self.frame.apply(connective, &args?)
                }
            },
        })
    }

    pub fn atom(&self, predicate: Predicate, args: &[Value], assignment: &[Option<Set>]) -> Option<bool> {
        let (a, b) = (self.value(args[0], assignment)?, self.value(args[args.len() - 1], assignment)?);
        Some(match predicate {
            Predicate::In => has(b, a as usize),
            Predicate::Order => self.frame.le(a as usize, b as usize),
            Predicate::SamePoint => {
                self.frame.le(a as usize, b as usize) && self.frame.le(b as usize, a as usize)
            }
            Predicate::Access(connective) => {
                let arrow: Arrow = args
                    .iter()
                    .map(|&arg| Some(self.value(arg, assignment)? as usize))
                    .collect::<Option<_>>()?;
                self.frame.arrows.get(&connective).is_some_and(|arrows| arrows.contains(&arrow))
            }
            Predicate::Le { .. } => a & !b == 0,
            Predicate::Eq { .. } => a == b,
            Predicate::Related(id) => {
                spend(self.fuel, self.frame.above.len());
                self.frame.related(id, a, b)
            }
        })
    }

    /// Without `search`, quantified variables get no value, which is quick.
    pub fn truth(&self, (sign, id): Signed, assignment: &mut Assignment, search: bool) -> Option<bool> {
        spend(self.fuel, 1);
        let value: bool = match self.language.node(id) {
            Node::Truth(value) => *value,
            Node::Atom(predicate, args) => self.atom(*predicate, args, assignment)?,
            Node::Not(inner) => self.truth((false, *inner), assignment, search)?,
            Node::Binary(Junctor::Iff, a, b) => {
                self.truth((true, *a), assignment, search)? == self.truth((true, *b), assignment, search)?
            }
            Node::Binary(junctor, a, b) => {
                let decisive = *junctor != Junctor::And;
                match self.truth((*junctor != Junctor::Implies, *a), assignment, search) {
                    Some(first) if first == decisive => first,
                    first => self
                        .truth((true, *b), assignment, search)
                        .filter(|&second| second == decisive || first.is_some())?,
                }
            }
            Node::Bind(quantifier, ..) if search => {
                let (exists, mut found) = (*quantifier == Quantifier::Exists, false);
                self.examples((exists, id), assignment, &mut |_| {
                    found = true;
                    false
                });
                (found || self.fuel.get() > 0).then_some(found == exists)?
            }
            Node::Bind(..) => return None,
        };
        Some(value == sign)
    }

    /// Shows `visit` the values of a binder's variables at which its body has this sign, for as long as it
    /// gives `true`. A value is a point, or a position in `elements`.
    pub fn examples(
        &self,
        (sign, binder): Signed,
        assignment: &mut Assignment,
        visit: &mut dyn FnMut(&[usize]) -> bool,
    ) {
        let Node::Bind(_, sort, names, body) = self.language.node(binder) else { return };
        let outer = assignment.len();
        assignment.resize(outer + names.len(), None);
        self.extend((sign, *body), *sort, names.len(), assignment, &mut SmallVec::new(), visit);
        assignment.truncate(outer);
    }

    fn extend(
        &self,
        body: (bool, NodeId),
        sort: Sort,
        left: usize,
        assignment: &mut Assignment,
        chosen: &mut SmallVec<[usize; 4]>,
        visit: &mut dyn FnMut(&[usize]) -> bool,
    ) -> bool {
        if left == 0 {
            return self.truth(body, assignment, true) != Some(true) || visit(chosen);
        }
        if self.truth(body, assignment, false) == Some(false) {
            return true;
        }
        let slot = assignment.len() - left;
        let range = if sort == Sort::Point { self.frame.above.len() } else { self.elements.len() };
        let goes_on = (0..range).all(|index| {
            assignment[slot] = Some(if sort == Sort::Point { index as Set } else { self.elements[index] });
            chosen.push(index);
            let goes_on = self.fuel.get() > 0 && self.extend(body, sort, left - 1, assignment, chosen, visit);
            chosen.pop();
            goes_on
        });
        assignment[slot] = None;
        goes_on
    }
}
