//! The method for assumptions that hold in the one-element algebra at most: it looks at that algebra.

use super::Workbench;
use crate::reason::budget::Budget;
use crate::reason::certificate::Obstacle;
use crate::reason::countermodel::Countermodel;
use crate::reason::decision::{BUILTIN, Consistency, Decision, Finding, Trial};
use crate::reason::outside::{ProverStatus, Trouble};
use crate::reason::question::Question;
use crate::reason::search::AlgebraSearch;

pub fn decide<'a, 'm>(
    bench: &mut Workbench<'a, 'm>,
    question: &Question<'a>,
    budget: Budget<'m>,
) -> Result<Decision<'a>, Trouble> {
    let Some(Consistency::OneElement(prover) | Consistency::Contradictory(prover)) = bench.consistency else {
        return Ok(Decision::default());
    };
    let mut trials = vec![Trial::Algebras { cleared: 1, halt: None }];
    let (finding, certificate) = match AlgebraSearch::new(question, &mut bench.census).run(1, budget) {
        Ok(Some(found)) => (Finding::refuted(Countermodel::of_algebra(found), true), None),
        Ok(None) => {
            trials.push(Trial::Prover(prover, ProverStatus::Theorem));
            let reason =
                "it follows because the assumptions are degenerate, and that argument is not written out";
            (
                Finding::Proved { prover, needed: None },
                (prover == BUILTIN).then(|| Err(Obstacle::new(reason))),
            )
        }
        Err(_) => return Ok(Decision::default()),
    };
    Ok(Decision { finding, certificate, ..Decision::undecided(trials) })
}

/// Whether the one-element algebra is known to be no countermodel.
pub fn clears_one_element(
    bench: &mut Workbench<'_, '_>,
    question: &Question<'_>,
    budget: Budget<'_>,
) -> bool {
    matches!(AlgebraSearch::new(question, &mut bench.census).run(1, budget), Ok(None))
}
