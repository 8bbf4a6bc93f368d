//! The search through small algebras, with the outside provers beside it.

use std::time::Duration;

use super::{Workbench, points};
use crate::engine::{self, Preference};
use crate::logic::Formula;
use crate::reason::budget::{Budget, Until};
use crate::reason::countermodel::Countermodel;
use crate::reason::decision::{Decision, Finding, Trial};
use crate::reason::outside::{Entailment, Trouble};
use crate::reason::question::Question;
use crate::reason::search::AlgebraSearch;
use crate::theory::{Statement, Theory};

/// Most countermodels are this small and are found this soon, with no need to start a prover.
const HEAD_START: (usize, Duration) = (4, Duration::from_millis(250));

pub fn decide<'a, 'm>(
    bench: &mut Workbench<'a, 'm>,
    question: &Question<'a>,
    budget: Budget<'m>,
) -> Result<Decision<'a>, Trouble> {
    let (goal, on_space) = bench.provers.map(|_| problems(bench, question)).unwrap_or_default();
    let provers = bench.provers.filter(|_| goal.is_some() || on_space.is_some());
    let (mut search, largest) = (AlgebraSearch::new(question, &mut bench.census), question.largest_algebra());
    // The one-element algebra is the last resort. If it refutes the goal, no prover need try.
    let trivial = search.run(largest.min(1), budget).ok().flatten();
    search.cleared += usize::from(trivial.is_some());
    let mut statuses = Vec::new();
    let found = match provers.filter(|_| trivial.is_none()) {
        None => search.run(largest, budget),
        Some(provers) => {
            let head_start = budget.at_most(HEAD_START.1.min(budget.time_left() / 4));
            let mut found = search.run(largest.min(HEAD_START.0), head_start);
            if !matches!(found, Ok(Some(_))) {
                let hypotheses = bench.first_order.as_deref().unwrap_or_default();
                let asked =
                    goal.as_ref().map(|goal| Entailment { theory: question.theory, hypotheses, goal });
                statuses = provers.race(
                    asked.as_ref(),
                    on_space.as_deref(),
                    budget.time_left(),
                    &mut |is_proved| {
                        found = search
                            .run(largest, Budget::new(&Until(budget.clock, is_proved), budget.time_left()));
                        matches!(found, Ok(Some(_)))
                    },
                )?;
            }
            found
        }
    };
    let mut trials = vec![Trial::Algebras { cleared: search.cleared, halt: found.as_ref().err().copied() }];
    // A model that the evaluator has confirmed outweighs a prover's word.
    let finding =
        match (found.ok().flatten().or(trivial), statuses.iter().find(|(_, status)| status.is_proof())) {
            (Some(found), _) => Finding::refuted(Countermodel::of_algebra(found), false),
            (_, Some(&(prover, _))) => Finding::Proved { prover, needed: None },
            _ => Finding::Unknown,
        };
    trials.extend(statuses.into_iter().map(|(prover, status)| Trial::Prover(prover, status)));
    trials.extend((bench.provers.is_some() && provers.is_none()).then_some(Trial::Withheld));
    Ok(Decision { finding, ..Decision::undecided(trials) })
}

/// The goal on the algebra, and the whole question on the space, as far as they can be had.
fn problems<'a>(
    bench: &mut Workbench<'a, '_>,
    question: &Question<'a>,
) -> (Option<Formula>, Option<Vec<Formula>>) {
    let theory = question.theory;
    if bench.first_order.is_none() {
        bench.first_order =
            Some(theory.hypotheses().map(|given| (given, first_order(bench, theory, given))).collect());
    }
    (first_order(bench, theory, question.goal), points::on_space(bench, question))
}

fn first_order<'a>(
    bench: &mut Workbench<'a, '_>,
    theory: &Theory,
    statement: &'a Statement,
) -> Option<Formula> {
    if !statement.modal {
        return Some(statement.formula.clone());
    }
    let found = engine::correspond(&theory.signature, statement, Preference::Smallest);
    found.map(|found| found.condition()).map_err(|refusal| bench.withheld.push((statement, refusal))).ok()
}
