//! Whether a goal follows from a theory, and what it takes to show that it does not.

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::flaw::Flaw;
use crate::logic::{Base, Connective, Formula, Name, Operator, RelationId, RelationKind, Signature};
use crate::model::frame::{INVOLUTION, relation_accessor};
use crate::model::{Element, Model};
use crate::theory::laws::{laws, norms_laws};
use crate::theory::{Role, Theory};

/// How many quantifiers the evaluator may enter, to find the part of a goal that fails.
const MOST_NARROWING: usize = 50_000;

pub struct Question<'a> {
    pub signature: &'a Signature,
    /// As the user stated them, whether they have a correspondent or not.
    pub hypotheses: Vec<&'a Formula>,
    pub goal: &'a Formula,
    pub symbols: Symbols,
}

/// The relations, operators and constants that a question mentions. Any algebra can interpret the others.
#[derive(Clone, Default)]
pub struct Symbols {
    of_hypotheses: Rc<FxHashSet<Name>>,
    of_goal: FxHashSet<Name>,
}

pub struct Countermodel<'a> {
    pub model: Model<'a>,
    /// What the model interprets.
    pub symbols: Symbols,
    /// A conjunct of the goal without its leading universal quantifiers, false under `values`.
    pub falsified: Formula,
    pub values: Vec<(Name, Element)>,
    /// What makes it false.
    pub flaw: Flaw<Element>,
}

impl<'a> Countermodel<'a> {
    pub fn new(model: Model<'a>, symbols: Symbols, falsified: Formula, values: Vec<(Name, Element)>) -> Self {
        let (left, elements) = (Cell::new(MOST_NARROWING), Vec::from_iter(model.algebra.elements()));
        let stop = || left.replace(left.get().saturating_sub(1)) == 0;
        let judge = |formula: &Formula, values: &[(Name, Element)]| model.decide(formula, values, &stop);
        let whole = Flaw { formula: falsified.clone(), values: values.clone() };
        let flaw: Flaw<Element> = whole.narrowed(model.signature, &elements, &judge);
        Countermodel { model, symbols, falsified, values, flaw }
    }
}

impl<'a> Question<'a> {
    pub fn new(theory: &'a Theory, goal: &'a Formula) -> Question<'a> {
        let given = theory.statements.iter().filter(|statement| statement.role != Role::Goal);
        let hypotheses: Vec<&Formula> = given.map(|statement| &statement.formula).collect();
        let mentioned = hypotheses.iter().flat_map(|sentence| theory.signature.symbols_in(sentence));
        let symbols = Symbols { of_hypotheses: Rc::new(mentioned.cloned().collect()), ..Symbols::default() };
        Question { signature: &theory.signature, hypotheses, goal, symbols }.about(goal)
    }

    /// The same hypotheses with another goal.
    pub fn about(&self, goal: &'a Formula) -> Question<'a> {
        let of_goal: FxHashSet<Name> = self.signature.symbols_in(goal).into_iter().cloned().collect();
        let symbols = Symbols { of_hypotheses: self.symbols.of_hypotheses.clone(), of_goal };
        Question { signature: self.signature, hypotheses: self.hypotheses.clone(), goal, symbols }
    }

    /// The laws of the `norms` relations that it mentions.
    pub fn laws_of_norms(&self) -> Vec<Formula> {
        let of = |id: RelationId| self.signature.relation(id).logic.map(|logic| norms_laws(id, logic));
        self.symbols
            .relations(self.signature)
            .filter_map(of)
            .flatten()
            .map(|(_, law)| law.closure())
            .collect()
    }

    /// The evaluator's word on a candidate; `None` if `stop` ends its work first.
    pub fn is_refuted_by(&self, found: &Countermodel<'_>, stop: &dyn Fn() -> bool) -> Option<bool> {
        let laws = laws(self.signature, |name| self.symbols.contains(name));
        for sentence in laws.iter().map(|law| &law.sentence).chain(self.hypotheses.iter().copied()) {
            if !found.model.decide(sentence, &[], stop)? {
                return Some(false);
            }
        }
        Some(!found.model.decide(&found.falsified, &found.values, stop)?)
    }
}

impl Symbols {
    pub fn contains(&self, name: &Name) -> bool {
        self.of_hypotheses.contains(name) || self.of_goal.contains(name)
    }

    /// The connectives that name the relations of a frame.
    pub fn accessors(&self, signature: &Signature) -> Vec<Connective> {
        let negation: Option<Connective> = (signature.base == Base::Demorgan).then_some(INVOLUTION);
        let relations = self.relations(signature).map(|id| relation_accessor(signature, id));
        negation
            .into_iter()
            .chain(relations)
            .chain(self.operators(signature).map(Connective::Declared))
            .collect()
    }

    pub fn relations(&self, signature: &Signature) -> impl Iterator<Item = RelationId> {
        signature.relation_ids().filter(|&id| self.contains(&signature.relation(id).name))
    }

    /// Whether each of its relations is one on points.
    pub fn fit_a_frame(&self, signature: &Signature) -> bool {
        self.relations(signature).all(|id| signature.relation(id).kind != RelationKind::Norms)
    }

    pub fn operators(&self, signature: &Signature) -> impl Iterator<Item = Operator> {
        signature.operators.iter().filter(|(name, _)| self.contains(name)).map(|&(_, operator)| operator)
    }

    /// Each with its place in the signature.
    pub fn constants<'a>(&self, signature: &'a Signature) -> impl Iterator<Item = (usize, &'a Name)> {
        signature.constants.iter().enumerate().filter(|(_, name)| self.contains(name))
    }
}
