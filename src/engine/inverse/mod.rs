//! From a first-order sentence to its axioms: clause form, then the elimination of witnesses and premises.

mod clausify;
mod finish;
mod occurrence;
mod premises;
mod prepare;
mod refusal;
mod roles;
mod rules;
mod search;
mod split;
mod witnesses;

use super::Correspondence;
use super::clause::{Clause, Half};
use crate::derivation::{Log, conjunct_path};
use crate::diagnostic::Diagnostic;
use crate::logic::{Connective, Formula, Fresh, Inequality, Side, Signature};
use crate::theory::Statement;
use finish::FoundAxioms;
use occurrence::Class;

/// What counts first when several eliminations work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preference {
    Smallest,
    Inductive,
}

/// No clause, and no axiom, may grow past this many nodes.
const MOST_NODES: usize = 100_000;
/// A conclusion that can be solved whole is also tried in parts, if it has at most this many.
const MOST_COMPARED_PARTS: usize = 8;

#[derive(Clone)]
struct Inverse<'a> {
    signature: &'a Signature,
    preference: Preference,
    class: Class,
    fresh: Fresh<'a>,
}

/// Inequalities if the method finds them, and else rules.
pub fn axioms(
    signature: &Signature,
    statement: &Statement,
    preference: Preference,
    log: &mut Log,
) -> Result<Correspondence, Diagnostic> {
    let placed = |refusal: Diagnostic| refusal::placed(refusal, statement.span);
    let mut fresh = Fresh::new(signature, &statement.formula);
    let sentence = prepare::prepare(&statement.formula, &mut fresh, log).map_err(placed)?;
    let inverse = Inverse { signature, preference, class: Class::Paper, fresh };
    let mut found = Correspondence::new(Vec::new(), vec![statement.formula.clone()]);
    match log.attempt(|log| inverse.each(clausify::clauses(signature, &sentence, log)?, log, Inverse::clause))
    {
        Ok(solution) => {
            found.axioms = super::as_axioms(super::gather(solution.formulas(), log), log);
            found.warning = solution.cut_short.then(|| search::cut_short(statement.span));
        }
        // Inequalities may lie past the bound, so a rule would not be the best answer.
        Err(refusal) if refusal::names_a_bound(&refusal) => return Err(placed(refusal)),
        Err(refusal) => {
            // What the method would find for a subordination shows whether the logic is to blame.
            let normal = signature.monotone_in(&statement.formula).and_then(|(id, span)| {
                let found =
                    axioms(&signature.strengthened(), statement, preference, &mut Log::silent()).ok()?;
                Some((refusal::only_monotone(signature, id, span, &found.axiom()), found.is_rule()))
            });
            let rules =
                inverse.rules(&sentence, log).map_err(|own| placed(normal.clone().map_or(own, |it| it.0)))?;
            found.axioms = super::as_axioms(rules, log);
            let refusal = normal.filter(|(_, is_rule)| !is_rule).map_or(refusal, |it| it.0);
            found.no_inequality = found.is_rule().then(|| refusal::reason(&refusal));
        }
    }
    Ok(found)
}

impl Inverse<'_> {
    /// Solves clauses whose conjunction is at the log's position.
    fn each(
        &self,
        clauses: Vec<Clause>,
        log: &mut Log,
        solve: impl Fn(&Self, Clause, &mut Log) -> Result<FoundAxioms, Diagnostic>,
    ) -> Result<FoundAxioms, Diagnostic> {
        let count = clauses.len();
        let mut all = FoundAxioms::default();
        for (index, clause) in clauses.into_iter().enumerate() {
            all.extend(log.within(|| conjunct_path(0, index, count), |log| solve(self, clause, log))?);
        }
        Ok(all)
    }

    fn clause(&self, clause: Clause, log: &mut Log) -> Result<FoundAxioms, Diagnostic> {
        log.attempt(|log| self.clause_in_class(clause.clone(), log)).or_else(|refusal| {
            let one_sided = |connective: &Connective| {
                Side::BOTH
                    .iter()
                    .any(|&side| connective.keeps_sort(side) != connective.keeps_sort_by_family(side))
            };
            if !self.signature.connectives().iter().any(one_sided) {
                return Err(refusal);
            }
            Inverse { class: Class::Wide, ..self.clone() }.clause_in_class(clause, log)
        })
    }

    fn clause_in_class(&self, mut clause: Clause, log: &mut Log) -> Result<FoundAxioms, Diagnostic> {
        clause.clean(self.signature.base, log);
        witnesses::eliminate(self.signature, self.class, &mut clause, log)?;
        self.each(one_conclusion_each(&clause, log)?, log, Inverse::whole_or_in_parts)
    }

    /// Splitting the conclusion lets each part have its own roles, and copies the premises.
    fn whole_or_in_parts(&self, clause: Clause, log: &mut Log) -> Result<FoundAxioms, Diagnostic> {
        let split = |log: &mut Log| {
            let mut clause = clause.clone();
            split::split(self.signature.base, &mut clause, Half::Conclusions, log);
            clause
        };
        let parts = split(&mut Log::silent()).conclusions;
        if parts == clause.conclusions || clause.premises.is_empty() {
            return self.premises(clause, log);
        }
        let in_parts =
            |log: &mut Log| self.each(one_conclusion_each(&split(log), log)?, log, Inverse::premises);
        let whole = self.premises(clause.clone(), &mut Log::silent());
        let parts_win = match &whole {
            Ok(_) if parts.len() > MOST_COMPARED_PARTS => false,
            Ok(whole) => in_parts(&mut Log::silent()).is_ok_and(|parts| self.rank(&parts) < self.rank(whole)),
            Err(_) => true,
        };
        match (parts_win, log.is_recording()) {
            (true, _) => in_parts(log),
            (false, true) => self.premises(clause, log),
            (false, false) => whole,
        }
    }
}

fn one_conclusion_each(clause: &Clause, log: &mut Log) -> Result<Vec<Clause>, Diagnostic> {
    if clause.conclusions.len().saturating_mul(clause.premises.len()) > MOST_NODES {
        return Err(refusal::too_large());
    }
    let single = |conclusion: &Inequality| Clause {
        universals: clause.universals.clone(),
        premises: clause.premises.clone(),
        existentials: Vec::new(),
        conclusions: vec![conclusion.clone()],
    };
    let clauses: Vec<Clause> = clause.conclusions.iter().map(single).collect();
    log.regroup(|| Formula::all(clauses.iter().map(Clause::formula)));
    Ok(clauses)
}
