//! The correspondence engine. Both directions take the same steps, and write them to a [`Log`].

mod clause;
pub mod dual;
mod forward;
mod inverse;
mod links;
mod literals;
mod simplify;
pub mod space;
#[cfg(test)]
mod tests;
mod tidy;
mod truth;

use crate::derivation::{Derivation, Log, MOST_RECORDED_NODES, Rule};
use crate::diagnostic::Diagnostic;
use crate::logic::{Atom, Formula, Inequality, Signature};
use crate::theory::Statement;

pub use inverse::Preference;

/// A statement and its correspondent.
#[derive(Clone, Debug)]
pub struct Correspondence {
    /// Universally closed inequalities, equations or rules; their conjunction is meant.
    pub axioms: Vec<Formula>,
    pub conditions: Vec<Formula>,
    /// Set if a bound on the search was reached, so that smaller axioms may exist.
    pub warning: Option<Diagnostic>,
    /// Why a condition has a rule, and no inequality.
    pub no_inequality: Option<String>,
}

impl Correspondence {
    fn new(axioms: Vec<Formula>, conditions: Vec<Formula>) -> Correspondence {
        Correspondence { axioms, conditions, warning: None, no_inequality: None }
    }

    /// Whether an axiom is more than an inequality or an equation.
    pub fn is_rule(&self) -> bool {
        !self.axioms.iter().all(Formula::is_inequalities)
    }

    /// The side that was computed for `statement`.
    pub fn answer(&self, statement: &Statement) -> &[Formula] {
        if statement.modal { &self.conditions } else { &self.axioms }
    }

    pub fn axiom(&self) -> Formula {
        Formula::all(self.axioms.iter().cloned())
    }

    pub fn condition(&self) -> Formula {
        Formula::all(self.conditions.iter().cloned())
    }
}

/// The correspondent alone, or the reason why the method does not reach the statement.
pub fn correspond(
    signature: &Signature,
    statement: &Statement,
    preference: Preference,
) -> Result<Correspondence, Diagnostic> {
    run(signature, statement, preference, &mut Log::silent())
}

/// The correspondent, and the derivation that leads to it from the statement as it was typed.
pub fn derive(
    signature: &Signature,
    statement: &Statement,
    preference: Preference,
) -> Result<(Correspondence, Derivation), Diagnostic> {
    let mut log = Log::recording(&statement.formula);
    let correspondence: Correspondence = run(signature, statement, preference, &mut log)?;
    let too_long = || {
        let message = format!("its derivation would pass the bound of {MOST_RECORDED_NODES} symbols");
        Diagnostic::refusal(statement.span, message).help("split it, or use `correspond` without `--steps`")
    };
    Ok((correspondence, log.finish().ok_or_else(too_long)?))
}

/// Plainer formulas that together say what those of a correspondent do, if the method finds any.
pub fn simplified(signature: &Signature, answer: &[Formula]) -> Option<Vec<Formula>> {
    simplify::simplify(signature, answer, &mut Log::silent())
}

/// The conjunction of what [`simplified`] gives, and the derivation that leads to it from that of `answer`.
pub fn derive_simplified(signature: &Signature, answer: &[Formula]) -> Option<(Formula, Derivation)> {
    let mut log = Log::recording(&Formula::all(answer.iter().cloned()));
    let plainer: Vec<Formula> = simplify::simplify(signature, answer, &mut log)?;
    Some((Formula::all(plainer), log.finish()?))
}

fn run(
    signature: &Signature,
    statement: &Statement,
    preference: Preference,
    log: &mut Log,
) -> Result<Correspondence, Diagnostic> {
    statement.refusal().map_or(Ok(()), |refusal| Err(refusal.clone()))?;
    check_relations(signature, statement)?;
    if !statement.modal {
        return inverse::axioms(signature, statement, preference, log);
    }
    let axioms: Vec<Formula> = statement.formula.conjuncts().into_iter().cloned().collect();
    Ok(Correspondence::new(axioms, forward::conditions(signature, &statement.formula, log)?))
}

fn check_relations(signature: &Signature, statement: &Statement) -> Result<(), Diagnostic> {
    for atom in statement.formula.atoms() {
        if let Atom::Related(id, ..) = atom
            && signature.relation(*id).is_lawless()
        {
            let message =
                format!("`{}` has no modal operators: it has no laws", signature.relation(*id).name);
            return Err(Diagnostic::refusal(atom.span(), message)
                .help("no axiom can say this; as an `assume` or a `goal` it needs none"));
        }
    }
    Ok(())
}

/// Keeps one copy of each formula that is not `true`, and regroups the logged formula to their conjunction.
fn gather(formulas: Vec<Formula>, log: &mut Log) -> Vec<Formula> {
    let mut kept: Vec<Formula> = formulas;
    kept.retain(|formula| *formula != Formula::Truth(true));
    if kept.len() > 1 {
        let mut seen: rustc_hash::FxHashSet<Formula> = Default::default();
        kept.retain(|formula| seen.insert(formula.clone()));
    }
    log.regroup(|| Formula::all(kept.iter().cloned()));
    kept
}

/// An axiom has an inequality in it, so a conjunction that is `true` or `false` is written with `bot <= top`.
fn as_axioms(formulas: Vec<Formula>, log: &mut Log) -> Vec<Formula> {
    let trivial = || Inequality::trivial().formula();
    if formulas.is_empty() {
        log.step(|| (Rule::Triviality, trivial()));
        return vec![trivial()];
    }
    if formulas.contains(&Formula::Truth(false)) {
        log.by_logic(|| Formula::Truth(true).negated());
        log.within(|| vec![0], |log| log.step(|| (Rule::Triviality, trivial())));
        return vec![trivial().negated()];
    }
    formulas
}
