//! From a sentence that has no inequalities to rules: Boolean combinations of inequalities.
//!
//! Every step is an equivalence for fixed values of the other variables. So each quantifier that acts as
//! an existential one is eliminated in place, innermost first, and then as many of the others as can be.

mod search;
mod sequent;
mod variable;

use super::clausify::{self, MOST_CLAUSES};
use super::{Inverse, MOST_NODES, refusal, split};
use crate::derivation::{Log, conjunct_path};
use crate::diagnostic::Diagnostic;
use crate::engine::clause::{Clause, unless_trivial};
use crate::engine::literals::as_inequalities;
use crate::engine::tidy::tidy;
use crate::engine::truth::map_inequalities;
use crate::logic::{Formula, Inequality, Junctor, Quantifier};
use sequent::{RuleSequent, strongest, together};

impl Inverse<'_> {
    /// Rules, and inequalities for the clauses that have them. `sentence` is prepared.
    pub(super) fn rules(&self, sentence: &Formula, log: &mut Log) -> Result<Vec<Formula>, Diagnostic> {
        let tidied =
            |atom: &Inequality, log: &mut Log| unless_trivial(tidy(self.signature.base, atom, log), log);
        let modal = map_inequalities(&as_inequalities(self.signature, sentence, log), log, tidied);
        let universal = self.without_witnesses(&modal, true, log)?;
        let sequents = self.sequents(&universal, false, log)?;
        let (count, mut rules): (usize, Vec<Formula>) = (sequents.len(), Vec::new());
        for (index, sequent) in sequents.into_iter().enumerate() {
            rules.extend(
                log.within(|| conjunct_path(0, index, count), |log| self.outermost(sequent, count, log)),
            );
        }
        let rules = crate::engine::gather(rules, &mut Log::silent());
        log.by_logic(|| Formula::all(rules.iter().cloned()));
        Ok(rules)
    }

    fn outermost(&self, sequent: RuleSequent, among: usize, log: &mut Log) -> Vec<Formula> {
        if sequent.alternatives.len() == 1 && sequent.atoms().all(Inequality::is_closed_below_open) {
            let RuleSequent { variables: universals, premises, alternatives: conclusions, .. } =
                sequent.clone();
            let clause = Clause { universals, premises, existentials: Vec::new(), conclusions };
            if let Ok(solution) = log.attempt(|log| self.clause(clause, log)) {
                return solution.formulas();
            }
        }
        let rules: Vec<Formula> = self
            .reduce(sequent, among, log)
            .iter()
            .map(|left| left.formula().unbind(Quantifier::Forall).1.clone().closure())
            .collect();
        log.by_logic(|| Formula::all(rules.iter().cloned()));
        rules
    }

    /// Eliminates the quantifiers that are existential if `formula` is `asserted`, or else if it is denied.
    fn without_witnesses(
        &self,
        formula: &Formula,
        asserted: bool,
        log: &mut Log,
    ) -> Result<Formula, Diagnostic> {
        if let Formula::Bind(quantifier, ..) = formula
            && (*quantifier == Quantifier::Exists) == asserted
        {
            let universal = self.without_witnesses(formula, !asserted, log)?;
            return self.without_quantifiers(&universal, asserted, log);
        }
        formula.try_map_children(|index, child| {
            let flips: bool =
                matches!((formula, index), (Formula::Not(_), _) | (Formula::Binary(Junctor::Implies, ..), 0));
            log.within(|| vec![index], |log| self.without_witnesses(child, asserted != flips, log))
        })
    }

    /// `formula`, or its negation if the sequents are to be `denied`, has universal quantifiers only.
    fn without_quantifiers(
        &self,
        formula: &Formula,
        denied: bool,
        log: &mut Log,
    ) -> Result<Formula, Diagnostic> {
        let sequents = self.sequents(formula, denied, log)?;
        let (count, mut left): (usize, Vec<RuleSequent>) = (sequents.len(), Vec::new());
        for (index, sequent) in sequents.into_iter().enumerate() {
            left.extend(
                log.within(|| conjunct_path(0, index, count), |log| self.reduce(sequent, count, log)),
            );
        }
        if let Some(RuleSequent { variables, premises, alternatives, .. }) =
            left.iter().find(|sequent| !sequent.variables.is_empty())
        {
            let refusal = refusal::stuck_quantifier(self.signature, variables, premises, alternatives);
            return Err(split::note_bound(self.signature.base, premises, refusal));
        }
        log.by_logic(|| together(&left, denied));
        Ok(together(&left, denied))
    }

    /// The clause form of `formula`, or of its negation if the sequents are to be `denied`.
    fn sequents(
        &self,
        formula: &Formula,
        denied: bool,
        log: &mut Log,
    ) -> Result<Vec<RuleSequent>, Diagnostic> {
        let mut sequents: Vec<RuleSequent> = Vec::new();
        for draft in clausify::drafts(self.signature, formula, !denied)? {
            let choices: Vec<Vec<Inequality>> =
                draft.alternatives.into_iter().map(|block| block.atoms).collect();
            let shared = RuleSequent {
                variables: draft.universals,
                premises: draft.premises,
                alternatives: Vec::new(),
                denied,
            };
            let copies = search::one_of_each(&shared, &choices, MOST_CLAUSES - sequents.len());
            sequents.extend(copies.ok_or_else(|| refusal::too_many_clauses(MOST_CLAUSES))?);
        }
        if sequents.iter().map(RuleSequent::size).sum::<usize>() > MOST_NODES {
            return Err(refusal::too_large());
        }
        let sequents = strongest(sequents);
        log.by_logic(|| together(&sequents, denied));
        Ok(sequents)
    }
}
