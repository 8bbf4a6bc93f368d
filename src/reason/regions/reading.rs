//! A theory's hypotheses and a goal's denial, as the methods for regions read them.

use super::facts::{NetworkFact, opened};
use crate::engine::{self, Preference};
use crate::logic::{Formula, Head, Name, Quantifier, Signature};
use crate::theory::{Statement, Theory};

pub struct Setting<'a> {
    /// The parts that name no region and have a quantifier, such as Con.
    pub general: Vec<NetworkFact<'a>>,
    /// The other parts.
    pub facts: Vec<NetworkFact<'a>>,
    pub witnesses: Vec<Name>,
}

/// That a conjunct of a goal fails.
pub struct Counterclaim {
    /// Its leading variables, and what follows them.
    pub variables: Vec<Name>,
    pub matrix: Formula,
    /// The denial of that, with its own witnesses named.
    pub formula: Formula,
    pub witnesses: Vec<Name>,
}

/// The statement itself, or its correspondent if it is modal.
pub fn first_order(signature: &Signature, statement: &Statement) -> Option<Formula> {
    match statement.modal {
        true => Some(engine::correspond(signature, statement, Preference::Smallest).ok()?.condition()),
        false => Some(statement.formula.clone()),
    }
}

impl<'a> Setting<'a> {
    pub fn of(theory: &'a Theory) -> Option<Setting<'a>> {
        let (mut data, mut witnesses) = (Vec::new(), Vec::new());
        for given in theory.hypotheses() {
            let formula = opened(&first_order(&theory.signature, given)?, true, &mut witnesses);
            data.extend(NetworkFact::all_in(given, &formula, true));
        }
        let is_general = |datum: &NetworkFact<'_>| {
            let mut has_constant = false;
            datum.formula.visit_terms(|term| has_constant |= matches!(term.head(), Head::Constant(_)));
            !has_constant && datum.has_quantifier() && datum.formula.free_variables().is_empty()
        };
        let (general, facts) = data.into_iter().partition(is_general);
        Some(Setting { general, facts, witnesses })
    }

    /// One for each conjunct of the goal.
    pub fn counterclaims(&self, goal: &Formula) -> Vec<Counterclaim> {
        let mut witnesses = self.witnesses.clone();
        let of = |conjunct: &Formula| {
            let ((variables, matrix), known) = (conjunct.unbind(Quantifier::Forall), witnesses.len());
            let formula = opened(matrix, false, &mut witnesses).negated();
            let variables = variables.into_iter().cloned().collect();
            Counterclaim {
                variables,
                matrix: matrix.clone(),
                formula,
                witnesses: witnesses[known..].to_vec(),
            }
        };
        goal.conjuncts().into_iter().map(of).collect()
    }

    /// The hypotheses that have such a part.
    pub fn general_statements(&self) -> Vec<&'a Statement> {
        let mut all: Vec<&Statement> = self.general.iter().map(|datum| datum.statement).collect();
        all.dedup_by(|a, b| std::ptr::eq(*a, *b));
        all
    }
}
