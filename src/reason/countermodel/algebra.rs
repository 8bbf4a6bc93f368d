//! A countermodel by the tables of its algebra.

use std::cell::Cell;

use super::flaw::Flaw;
use crate::logic::{Formula, Name};
use crate::model::{Element, Model};
use crate::reason::budget::{Stop, spend};
use crate::reason::question::{Question, Symbols};
use crate::theory::laws::laws;

/// How many quantifiers the evaluator may enter, to find the part of a goal that fails.
const MOST_NARROWING: usize = 50_000;

pub struct OnAlgebra<'a> {
    pub model: Model<'a>,
    /// What the model interprets.
    pub symbols: Symbols,
    /// A conjunct of the goal without its leading universal quantifiers, false under `values`.
    pub falsified: Formula,
    pub values: Vec<(Name, Element)>,
    /// What makes it false.
    pub flaw: Flaw<Element>,
}

impl<'a> OnAlgebra<'a> {
    pub fn new(model: Model<'a>, symbols: Symbols, falsified: Formula, values: Vec<(Name, Element)>) -> Self {
        let (left, elements) = (Cell::new(MOST_NARROWING), Vec::from_iter(model.algebra.elements()));
        let judge = |formula: &Formula, values: &[(Name, Element)]| {
            model.decide(formula, values, &|| !spend(&left, 1))
        };
        let whole = Flaw { formula: falsified.clone(), values: values.clone() };
        let flaw = whole.narrowed(model.signature, &elements, &judge);
        OnAlgebra { model, symbols, falsified, values, flaw }
    }

    /// The evaluator's word on a candidate; `None` if `stop` ends its work first.
    pub fn refutes(&self, question: &Question<'_>, stop: Stop<'_>) -> Option<bool> {
        let laws = laws(question.signature(), |name| question.symbols.contains(name));
        for sentence in laws.iter().map(|law| &law.sentence).chain(question.hypotheses.iter().copied()) {
            if !self.model.decide(sentence, &[], stop)? {
                return Some(false);
            }
        }
        Some(!self.model.decide(&self.falsified, &self.values, stop)?)
    }
}
