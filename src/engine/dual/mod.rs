//! Conditions on the dual space, by ALBA for distributive modal logic (the paper's section 7).
//!
//! An analytic inductive inequality is canonical, so it holds in an algebra iff it holds in the canonical
//! extension, where ALBA turns it into a first-order condition on the completely join-irreducible elements.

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
mod simplify;
mod solve;
mod star;
#[cfg(test)]
mod tests;
mod trace;
mod translate;
mod tree;

use crate::derivation::Log;
use crate::diagnostic::Diagnostic;
use crate::logic::{Atom, Base, Formula, Head, Inequality, Side, Signature, Term};
use crate::theory::Statement;
use bounds::{Budget, MOST_NODES, MOST_SHOWN_NODES};
use order::Order;
use solve::{Solution, Solver};
use trace::Trace;
use tree::Tree;

pub use extended::Spelling;
pub use property::property;
pub use trace::Run;

/// What a statement says of the dual space.
#[derive(Clone, Debug)]
pub struct Dual {
    /// Sentences about points; their conjunction is meant.
    pub conditions: Vec<Formula>,
    /// One for each inequality, if steps were asked for.
    pub runs: Vec<Run>,
    /// Set if the steps were too long to keep them all.
    pub warning: Option<Diagnostic>,
}

/// Whether it is analytic down to its leaves, and inductive. Takes linear time, on any base.
pub fn is_inductive(base: Base, inequality: &Inequality) -> bool {
    Tree::new(base, inequality)
        .is_ok_and(|tree| Order::find(&tree, &vec![Side::Left; tree.variables.len()]).is_ok())
}

/// Refuses a statement that the space's language cannot express, whatever its shape.
pub fn check_language(signature: &Signature, statement: &Statement) -> Result<(), Diagnostic> {
    if !signature.base.is_distributive() {
        return Err(refusal::not_distributive(statement.span));
    }
    if statement.modal && !statement.formula.is_inequalities() {
        return Err(Diagnostic::refusal(statement.span, "only inequalities have a condition on the space"));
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
    let mut solver = Solver::new(signature);
    let mut trace: Option<Trace> = steps.then(|| Trace { steps: Vec::new(), room: Budget(MOST_SHOWN_NODES) });
    let (mut conditions, mut runs): (Vec<Formula>, Vec<Run>) = Default::default();
    for inequality in axioms.iter().flat_map(Formula::atoms).flat_map(inequalities) {
        let placed = |refusal: Diagnostic| match statement.modal {
            true => refusal,
            false => refusal::of_condition(signature, refusal, &inequality, statement.span),
        };
        let (found, run) = solve(signature, &mut solver, &inequality, trace.as_mut()).map_err(placed)?;
        conditions.extend(found);
        runs.extend(run);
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
    inequality: &Inequality,
    trace: Option<&mut Trace>,
) -> Result<(Vec<Formula>, Option<Run>), Diagnostic> {
    let tree =
        Tree::new(signature.base, inequality).map_err(|branch| refusal::not_analytic(signature, &branch))?;
    let first = Order::find(&tree, &solve::cheapest_signs(&tree))
        .map_err(|stuck| refusal::not_inductive(signature, &tree, &stuck))?;
    let too_large = |overflow| refusal::too_large(inequality, overflow);
    let best: Solution = solver.best(inequality, &tree, first).map_err(too_large)?;
    let Some(trace) = trace else { return Ok((best.conditions, None)) };
    let shown: Solution =
        solver.run(inequality, &tree, best.order, Budget(MOST_NODES), trace).map_err(too_large)?;
    let run = Run {
        inequality: inequality.clone(),
        order_type: shown.order.named(&tree),
        dependencies: shown.order.dependencies(&tree),
        steps: std::mem::take(&mut trace.steps),
    };
    Ok((shown.conditions, Some(run)))
}

/// The inequality itself, or the two halves of an equation.
fn inequalities(atom: &Atom) -> Vec<Inequality> {
    match atom {
        Atom::Below(inequality) => vec![inequality.clone()],
        Atom::Same(a, b) => Side::BOTH.map(|side| Inequality::oriented(side, a.clone(), b.clone())).into(),
        _ => Vec::new(),
    }
}

fn has_relation_named_neg(signature: &Signature) -> bool {
    signature.operator_named("neg").is_some() || signature.relation_named("neg").is_some()
}
