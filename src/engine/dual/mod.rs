//! Conditions on the dual space, by ALBA for distributive modal logic (the paper's section 7).
//!
//! ALBA runs with the variables ranging over the algebra, and gives a first-order condition on the completely
//! join-irreducible elements of its extension. docs/dual.md says why that is right for the accepted class,
//! and [`derive`] gives the steps from which that is proved of each statement.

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
mod steps;
#[cfg(test)]
mod tests;
mod translate;
mod tree;
mod unslanted;
mod write;

use crate::derivation::meaning::NEGATION;
use crate::derivation::{Derivation, Log};
use crate::diagnostic::Diagnostic;
use crate::logic::{Atom, Base, Formula, Inequality, Side, Signature};
use crate::theory::Statement;
use bounds::{MOST_NODES, MOST_SHOWN_NODES, Quota};
use order::Order;
use sequent::{Sequent, sequents};
use solve::{Record, SequentSolver};
use tree::SignedTree;
use unslanted::Unslanted;

pub use bounds::MOST_PROVED_NODES;
pub use extended::ExtendedPrinter;
pub use property::{PropertyBearer, property};
pub use refusal::proof_too_large;
pub use steps::{Run, on_points};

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

impl Dual {
    /// The usual names of its conditions, each once.
    pub fn properties(&self) -> Vec<(PropertyBearer, &'static str)> {
        let mut named = Vec::new();
        for found in self.conditions.iter().filter_map(property) {
            named.extend((!named.contains(&found)).then_some(found));
        }
        named
    }
}

/// Whether it is analytic down to its leaves, and inductive. Takes linear time, on any base.
pub fn is_inductive(base: Base, inequality: &Inequality) -> bool {
    let sequent = Sequent::of(inequality);
    let tree = SignedTree::new(base, &sequent);
    tree.is_analytic() && has_order(&tree)
}

/// Whether ALBA succeeds on it and it is canonical, analytic or not.
pub fn is_within_reach(base: Base, inequality: &Inequality) -> bool {
    reachable_form(base, &Sequent::of(inequality)).is_some()
}

fn has_order(tree: &SignedTree<'_>) -> bool {
    Order::find(tree, &vec![Side::Left; tree.variables.len()]).is_ok()
}

/// The sequent, or one that says the same, if it is inductive and canonical.
fn reachable_form(base: Base, sequent: &Sequent) -> Option<Sequent> {
    let other = (base == Base::Boolean).then_some(sequent).into_iter().map(Sequent::without_arrows);
    std::iter::once(sequent.clone()).chain(other).find(|form| {
        let tree = SignedTree::new(base, form);
        tree.misplaced_modality().is_none() && has_order(&tree)
    })
}

/// Refuses a statement that the space's language cannot express, whatever its shape.
pub fn check_language(signature: &Signature, statement: &Statement) -> Result<(), Diagnostic> {
    statement.refusal().map_or(Ok(()), |refusal| Err(refusal.clone()))?;
    if let Some((id, span)) = signature.monotone_in(&statement.formula) {
        return Err(refusal::only_monotone(signature.relation(id), span));
    }
    if signature.base.is_distributive() { Ok(()) } else { Err(refusal::not_distributive(statement.span)) }
}

/// The conditions on the space for `statement`, given its `axioms`: itself, or what the inverse found.
pub fn dual(
    signature: &Signature,
    statement: &Statement,
    axioms: &[Formula],
    steps: bool,
) -> Result<Dual, Diagnostic> {
    check_language(signature, statement)?;
    let (conditions, runs) = solve_all(signature, statement, axioms, steps.then_some(MOST_SHOWN_NODES))
        .map_err(|refusal| {
            let plain = statement.modal.then(|| Unslanted::of(signature, &statement.formula));
            let is_answered = |plain: &Unslanted| {
                !plain.replaced.is_empty()
                    && solve_all(&plain.signature, statement, std::slice::from_ref(&plain.formula), None)
                        .is_ok()
            };
            match plain.filter(is_answered) {
                Some(plain) => refusal.help(refusal::with_declared_operators(&plain)),
                None => refusal,
            }
        })?;
    let is_cut = runs.iter().flatten().flat_map(|run| &run.cases).any(|case| case.ends.is_none());
    let mut room = Quota(MOST_SHOWN_NODES);
    let shown = |run: Run| Run { steps: run.lines(&mut room), ..run };
    let runs: Vec<Run> = runs.into_iter().flatten().map(shown).collect();
    let warning = (is_cut || room.is_spent()).then(|| {
        Diagnostic::warning(statement.span, format!("the steps are cut short after {MOST_SHOWN_NODES} nodes"))
    });
    Ok(Dual { conditions, runs, warning })
}

/// The derivation from the conjunction of `axioms` to [`on_points`] of the conditions that [`dual`] gives for them.
pub fn derive(
    signature: &Signature,
    statement: &Statement,
    axioms: &[Formula],
) -> Result<Derivation, Diagnostic> {
    let (conditions, runs) = solve_all(signature, statement, axioms, Some(MOST_PROVED_NODES))?;
    steps::derivation(signature.base, axioms, &runs, &conditions, MOST_PROVED_NODES)
        .ok_or_else(|| proof_too_large(statement.span))
}

/// The conditions, and the runs for each conjunct of each axiom if there is `room` for steps.
fn solve_all(
    signature: &Signature,
    statement: &Statement,
    axioms: &[Formula],
    room: Option<usize>,
) -> Result<(Vec<Formula>, Vec<Vec<Run>>), Diagnostic> {
    let (mut solver, mut budget) = (SequentSolver::new(signature), Quota(MOST_NODES));
    let mut record: Option<Record> = room.map(|room| Record { cases: Vec::new(), room: Quota(room) });
    let (mut conditions, mut runs): (Vec<Formula>, Vec<Vec<Run>>) = Default::default();
    for part in axioms.iter().flat_map(Formula::conjuncts) {
        let mut own: Vec<Run> = Vec::new();
        for sequent in sequents(part, &mut budget).map_err(|_| refusal::too_many_clauses(statement.span))? {
            let placed = |refusal: Diagnostic| match statement.modal {
                true => refusal,
                false => refusal::of_condition(signature, refusal, &sequent, statement.span),
            };
            let (found, run) = solve(signature, &mut solver, &sequent, record.as_mut()).map_err(placed)?;
            conditions.extend(found);
            own.extend(run);
        }
        runs.push(own);
    }
    let mut conditions = super::gather(conditions, &mut Log::silent());
    let is_negation = |atom: &Atom| matches!(atom, Atom::Access(NEGATION, _));
    if conditions.iter().flat_map(Formula::atoms).any(is_negation) && has_relation_named_neg(signature) {
        return Err(refusal::ambiguous_negation(statement.span));
    }
    if conditions.is_empty() {
        conditions.push(Formula::Truth(true));
    }
    Ok((conditions, runs))
}

fn solve(
    signature: &Signature,
    solver: &mut SequentSolver<'_>,
    given: &Sequent,
    record: Option<&mut Record>,
) -> Result<(Vec<Formula>, Option<Run>), Diagnostic> {
    // With no form in reach, the one that was typed is refused below.
    let sequent = &reachable_form(signature.base, given).unwrap_or_else(|| given.clone());
    let tree = SignedTree::new(signature.base, sequent);
    if let Some(modality) = tree.misplaced_modality() {
        return Err(refusal::not_canonical(signature, sequent, &tree, modality));
    }
    let first = Order::find(&tree, &solve::cheapest_signs(&tree))
        .map_err(|stuck| refusal::not_inductive(signature, sequent, &tree, &stuck))?;
    let too_large = |overflow| refusal::too_large(given, overflow);
    let best = solver.best(sequent, &tree, first).map_err(too_large)?;
    let Some(record) = record else { return Ok((best.conditions, None)) };
    let (order_type, dependencies) = (best.order.named(&tree), best.order.dependencies(&tree));
    solver.run(sequent, &tree, best.order, Quota(usize::MAX), Some(record)).map_err(too_large)?;
    let cases = std::mem::take(&mut record.cases);
    Ok((
        best.conditions,
        Some(Run {
            given: given.clone(),
            sequent: sequent.clone(),
            order_type,
            dependencies,
            cases,
            steps: Vec::new(),
        }),
    ))
}

fn has_relation_named_neg(signature: &Signature) -> bool {
    signature.operator_named("neg").is_some() || signature.relation_named("neg").is_some()
}
