//! Conditions on the dual space, by ALBA for distributive modal logic (the paper's section 7).
//!
//! ALBA runs with the variables ranging over the algebra, and gives a first-order condition on the completely
//! join-irreducible elements of its extension. docs/dual.md says why that is right for the accepted class.

mod alba;
mod bounds;
mod cases;
mod compatibility;
mod condition;
mod critical;
mod extended;
mod naming;
mod order;
mod present;
mod property;
mod redundancy;
mod refusal;
mod sequent;
mod simplify;
mod solve;
mod star;
#[cfg(test)]
mod tests;
mod trace;
mod translate;
mod tree;
mod unslanted;

use crate::derivation::Log;
use crate::diagnostic::Diagnostic;
use crate::logic::{Atom, Base, Formula, Head, Inequality, Side, Signature, Term};
use crate::theory::Statement;
use bounds::{Budget, MOST_NODES, MOST_SHOWN_NODES};
use order::Order;
use sequent::{Sequent, sequents};
use solve::{Solution, Solver};
use trace::Trace;
use tree::Tree;
use unslanted::Unslanted;

pub use extended::Spelling;
pub use property::{Subject, property};
pub use trace::Run;

/// What a statement says of the dual space.
#[derive(Clone, Debug)]
pub struct Dual {
    /// Sentences about points; their conjunction is meant.
    pub conditions: Vec<Formula>,
    /// One for each inequality or rule, if steps were asked for.
    pub runs: Vec<Run>,
    /// Set if the steps were too long to keep them all.
    pub warning: Option<Diagnostic>,
}

/// Whether it is analytic down to its leaves, and inductive. Takes linear time, on any base.
pub fn is_inductive(base: Base, inequality: &Inequality) -> bool {
    let sequent = Sequent::of(inequality);
    let tree = Tree::new(base, &sequent);
    tree.is_analytic() && has_order(&tree)
}

/// Whether ALBA succeeds on it and it is canonical, analytic or not.
pub fn is_within_reach(base: Base, inequality: &Inequality) -> bool {
    reachable_form(base, &Sequent::of(inequality)).is_some()
}

fn has_order(tree: &Tree<'_>) -> bool {
    Order::find(tree, &vec![Side::Left; tree.variables.len()]).is_ok()
}

/// The sequent, or one that says the same, if it is inductive and canonical.
fn reachable_form(base: Base, sequent: &Sequent) -> Option<Sequent> {
    let other = (base == Base::Boolean).then_some(sequent).into_iter().map(Sequent::without_arrows);
    std::iter::once(sequent.clone()).chain(other).find(|form| {
        let tree = Tree::new(base, form);
        tree.misplaced_modality().is_none() && has_order(&tree)
    })
}

/// Refuses a statement that the space's language cannot express, whatever its shape.
pub fn check_language(signature: &Signature, statement: &Statement) -> Result<(), Diagnostic> {
    if !signature.base.is_distributive() {
        return Err(refusal::not_distributive(statement.span));
    }
    let mut constant: Option<&Term> = None;
    statement.formula.visit_terms(|term| {
        constant = constant.or(matches!(term.head(), Head::Constant(_)).then_some(term));
    });
    constant.map_or(Ok(()), |term| Err(refusal::constant(signature, term)))
}

/// The conditions on the space for `statement`, given its `axioms`: itself, or what the inverse found.
pub fn dual(
    signature: &Signature,
    statement: &Statement,
    axioms: &[Formula],
    steps: bool,
) -> Result<Dual, Diagnostic> {
    check_language(signature, statement)?;
    solve_all(signature, statement, axioms, steps).map_err(|refusal| {
        let plain: Option<Unslanted> = statement.modal.then(|| Unslanted::of(signature, &statement.formula));
        let is_answered = |plain: &Unslanted| {
            !plain.replaced.is_empty()
                && solve_all(&plain.signature, statement, std::slice::from_ref(&plain.formula), false).is_ok()
        };
        match plain.filter(is_answered) {
            Some(plain) => refusal.help(refusal::with_declared_operators(&plain)),
            None => refusal,
        }
    })
}

fn solve_all(
    signature: &Signature,
    statement: &Statement,
    axioms: &[Formula],
    steps: bool,
) -> Result<Dual, Diagnostic> {
    let (mut solver, mut budget): (Solver<'_>, Budget) = (Solver::new(signature), Budget(MOST_NODES));
    let mut trace: Option<Trace> = steps.then(|| Trace { steps: Vec::new(), room: Budget(MOST_SHOWN_NODES) });
    let (mut conditions, mut runs): (Vec<Formula>, Vec<Run>) = Default::default();
    for axiom in axioms {
        for sequent in sequents(axiom, &mut budget).map_err(|_| refusal::too_many_clauses(statement.span))? {
            let placed = |refusal: Diagnostic| match statement.modal {
                true => refusal,
                false => refusal::of_condition(signature, refusal, &sequent, statement.span),
            };
            let (found, run) = solve(signature, &mut solver, &sequent, trace.as_mut()).map_err(placed)?;
            conditions.extend(found);
            runs.extend(run);
        }
    }
    let mut conditions: Vec<Formula> = super::gather(conditions, &mut Log::silent());
    let is_negation = |atom: &Atom| matches!(atom, Atom::Access(star::NEGATION, _));
    if conditions.iter().flat_map(Formula::atoms).any(is_negation) && has_relation_named_neg(signature) {
        return Err(refusal::ambiguous_negation(statement.span));
    }
    if conditions.is_empty() {
        conditions.push(Formula::Truth(true));
    }
    let warning: Option<Diagnostic> = trace.filter(|trace| trace.room.is_spent()).map(|_| {
        Diagnostic::warning(statement.span, format!("the steps are cut short after {MOST_SHOWN_NODES} nodes"))
    });
    Ok(Dual { conditions, runs, warning })
}

fn solve(
    signature: &Signature,
    solver: &mut Solver<'_>,
    given: &Sequent,
    trace: Option<&mut Trace>,
) -> Result<(Vec<Formula>, Option<Run>), Diagnostic> {
    // With no form in reach, the one that was typed is refused below.
    let sequent: &Sequent = &reachable_form(signature.base, given).unwrap_or_else(|| given.clone());
    let tree = Tree::new(signature.base, sequent);
    if let Some(modality) = tree.misplaced_modality() {
        return Err(refusal::not_canonical(signature, sequent, &tree, modality));
    }
    let first = Order::find(&tree, &solve::cheapest_signs(&tree))
        .map_err(|stuck| refusal::not_inductive(signature, sequent, &tree, &stuck))?;
    let too_large = |overflow| refusal::too_large(given, overflow);
    let best: Solution = solver.best(sequent, &tree, first).map_err(too_large)?;
    let Some(trace) = trace else { return Ok((best.conditions, None)) };
    let shown: Solution =
        solver.run(sequent, &tree, best.order, Budget(MOST_NODES), trace).map_err(too_large)?;
    let run = Run {
        sequent: sequent.clone(),
        order_type: shown.order.named(&tree),
        dependencies: shown.order.dependencies(&tree),
        steps: std::mem::take(&mut trace.steps),
    };
    Ok((shown.conditions, Some(run)))
}

fn has_relation_named_neg(signature: &Signature) -> bool {
    signature.operator_named("neg").is_some() || signature.relation_named("neg").is_some()
}
