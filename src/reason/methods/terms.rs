//! The method on the algebra, for every base and every kind of relation.

use std::cell::Cell;

use super::Workbench;
use super::points::guess;
use crate::derivation::proof::MOST_LINES;
use crate::logic::Formula;
use crate::reason::bound::Bound;
use crate::reason::budget::Budget;
use crate::reason::certificate::{Demonstration, Provenance};
use crate::reason::decision::{Decision, Trial};
use crate::reason::outside::Trouble;
use crate::reason::question::Question;
use crate::reason::regions::first_order;
use crate::reason::terms::TermProver;
use crate::theory::Statement;

/// The steps before it looks for a small countermodel, which would make more of them idle; and after that.
const STEPS: [usize; 2] = [20_000, 6_000_000];

/// Where the method on points may serve too, this one's first steps come before most of that.
pub fn decide_briefly<'a, 'm>(
    _: &mut Workbench<'a, 'm>,
    question: &Question<'a>,
    budget: Budget<'m>,
) -> Result<Decision<'a>, Trouble> {
    Ok(attempt(question, STEPS[0], budget)?.ok().flatten().unwrap_or_default())
}

pub fn decide<'a, 'm>(
    bench: &mut Workbench<'a, 'm>,
    question: &Question<'a>,
    budget: Budget<'m>,
) -> Result<Decision<'a>, Trouble> {
    // The search on algebras will find it again, and report it.
    if guess(&mut bench.census, question, budget).is_some() {
        return Ok(Decision::default());
    }
    Ok(match attempt(question, STEPS[1], budget)? {
        Ok(decision) => decision.unwrap_or_default(),
        Err(bound) => Decision::undecided([Trial::Bounded(bound)]),
    })
}

fn attempt<'a>(
    question: &Question<'a>,
    steps: usize,
    budget: Budget<'_>,
) -> Result<Result<Option<Decision<'a>>, Bound>, Trouble> {
    let (signature, goal) = (question.signature(), question.goal);
    let Some(claim) = first_order(signature, goal) else { return Ok(Ok(None)) };
    let stated = |given: &'a Statement| Some((given, first_order(signature, given)?));
    let (given, premises): (Vec<&Statement>, Vec<Formula>) =
        question.theory.hypotheses().filter_map(stated).unzip();
    let left = Cell::new(steps);
    let found = match TermProver::new(signature, &premises, &claim, budget.with_steps(&left)).run() {
        Ok(Some(found)) => found,
        Ok(None) => return Ok(Ok(None)),
        Err(Bound::Time) if !budget.is_spent() => {
            return Ok(Err(Bound::Count(steps, "steps on the algebra")));
        }
        Err(bound) => return Ok(Err(bound)),
    };
    let needed: Vec<&Statement> = found.needed.iter().map(|&place| given[place]).collect();
    let folding = question.theory.folding(needed.iter().copied().chain([goal]));
    let proof = found.told(signature, &|formula| folding.predicate(formula).is_some()).map(|proof| {
        let premises = given.iter().copied().map(Provenance::of_condition).zip(premises.iter().cloned());
        Demonstration::checked(signature, goal, premises, goal.modal.then(|| claim.clone()), proof)
    });
    Ok(Ok(Some(Decision::proved(needed, proof.transpose()?.ok_or(Bound::Count(MOST_LINES, "steps"))))))
}
