//! ALBA against the definitions: of an inductive inequality, and of the dual space of a finite algebra.

mod brute_force;
mod examples;
mod random;

use super::dual;
use crate::diagnostic::Diagnostic;
use crate::engine::{Preference, correspond};
use crate::logic::Formula;
use crate::testing::space::Space;
use crate::theory::Theory;

/// The answer for a theory's first statement.
fn answer(theory: &Theory, steps: bool) -> Result<super::Dual, Diagnostic> {
    let (signature, statement) = (&theory.signature, &theory.statements[0]);
    let axioms = match statement.modal {
        true => vec![statement.formula.clone()],
        false => correspond(signature, statement, Preference::Inductive)?.axioms,
    };
    dual(signature, statement, &axioms, steps)
}

/// How often the statement was true and false, or else a space on which the conditions say otherwise.
fn compare<'a>(
    spaces: &'a [Space<'a>],
    statement: &Formula,
    conditions: &[Formula],
) -> Result<[usize; 2], &'a Space<'a>> {
    let variables = |sentence: &Formula| sentence.bound_variables().count() as i32;
    let points = conditions.iter().map(variables).max().unwrap();
    let affordable = |space: &&Space<'_>| {
        (space.size() as f64).powi(points) < 1e7
            && (space.model.algebra.size() as f64).powi(variables(statement)) < 1e3
    };
    let mut counts = [0; 2];
    for space in spaces.iter().filter(affordable) {
        let truth = space.model.satisfies(statement);
        if truth != conditions.iter().all(|condition| space.satisfies(condition)) {
            return Err(space);
        }
        counts[usize::from(!truth)] += usize::from(space.size() > 0);
    }
    Ok(counts)
}
