//! The method on points, for the distributive bases.

use std::cell::Cell;

use super::{Workbench, size_bound};
use crate::derivation::proof::MOST_LINES;
use crate::logic::{Base, Formula};
use crate::model::Census;
use crate::reason::bound::Bound;
use crate::reason::budget::Budget;
use crate::reason::countermodel::{Countermodel, OnFrame};
use crate::reason::decision::{Decision, Finding, Trial};
use crate::reason::outside::Trouble;
use crate::reason::points::{Conclusion, PointProver, TURNS};
use crate::reason::question::Question;
use crate::reason::search::AlgebraSearch;

/// The last turn of each stage: before any look at small algebras; while that costs less than the method on the
/// algebra; and at all.
const STAGES: [usize; 3] = [2, 4, TURNS];
/// The steps of the search for a smaller algebra than a frame's, and of that for any where frames are hard to find.
const SHRINKING_STEPS: usize = 400;
const GUESSING_STEPS: usize = 20 * SHRINKING_STEPS;
/// With this many, a frame is left as it is.
const MANY_HYPOTHESES: usize = 100;

/// The first turns come before the methods that may serve as well. A finite countermodel is plainer than a line.
pub fn decide<'a, 'm, const STAGE: usize>(
    bench: &mut Workbench<'a, 'm>,
    question: &Question<'a>,
    budget: Budget<'m>,
) -> Result<Decision<'a>, Trouble> {
    let decision = take_turns(bench, question, STAGE, budget)?;
    // The last stage alone reports what was tried.
    let is_told = STAGE + 1 == STAGES.len() || !matches!(decision.finding, Finding::Unknown);
    Ok(if is_told { decision } else { Decision::default() })
}

fn take_turns<'a, 'm>(
    bench: &mut Workbench<'a, 'm>,
    question: &Question<'a>,
    stage: usize,
    budget: Budget<'m>,
) -> Result<Decision<'a>, Trouble> {
    let prover = bench.points.get_or_insert_with(|| PointProver::new(question.theory, |_| true));
    let Some(prover) = prover else { return Ok(Decision::default()) };
    let earlier = bench.progress.take().filter(|_| stage > 0);
    let Some(mut progress) = earlier.or_else(|| prover.start(question)) else {
        return Ok(Decision::default());
    };
    let conclusion = prover.run(&mut progress, STAGES[stage], budget);
    let may_guess = stage == 0 && prover.needs_elements();
    let is_the_only = matches!(conclusion, Conclusion::ProperlyTrue);
    let found = match conclusion {
        Conclusion::Proved(closed) => {
            let bound = || if budget.is_spent() { Bound::Time } else { Bound::Count(MOST_LINES, "steps") };
            let proof = prover.demonstrate(question.goal, &closed).transpose()?.ok_or_else(bound);
            return Ok(Decision::proved(closed.hypotheses(), proof));
        }
        Conclusion::ProperlyTrue => progress.trivial.take().map(Countermodel::of_frame),
        Conclusion::Refuted(frame) => Some(shrunk(&mut bench.census, question, *frame, budget)),
        Conclusion::Undecided if may_guess => guess(&mut bench.census, question, budget),
        Conclusion::Undecided => None,
    };
    let cleared = progress.cleared as usize;
    let bounds = match (found, question.size) {
        (None, _) => bench.progress.insert(progress).bounds(budget.is_spent()),
        (Some(model), Some(most)) if model.size().is_none_or(|size| size > most) => vec![size_bound(most)],
        (Some(model), _) => return Ok(Decision::decisive(Finding::refuted(model, is_the_only), None)),
    };
    Ok(Decision::undecided([Trial::Points { cleared, bounds }]))
}

/// The question as sentences about points that have no model only if the goal follows.
pub(super) fn on_space<'a>(bench: &mut Workbench<'a, '_>, question: &Question<'a>) -> Option<Vec<Formula>> {
    let prover = bench.points.as_mut()?.as_mut()?;
    let progress = prover.start(question)?;
    prover.on_space(&progress)
}

/// A frame with the fewest points need not have the fewest up-sets.
fn shrunk<'a>(
    census: &mut Census,
    question: &Question<'a>,
    found: OnFrame<'a>,
    budget: Budget<'_>,
) -> Countermodel<'a> {
    let size = found.frame.up_sets(question.usual_size()).map_or(usize::MAX, |sets| sets.len());
    let may_shrink = question.signature().base != Base::Boolean
        && size > 3
        && !question.is_about_collapse()
        && question.hypotheses.len() < MANY_HYPOTHESES;
    let smaller =
        || small_algebra(census, question, size - 1, budget.with_steps(&Cell::new(SHRINKING_STEPS)));
    may_shrink.then(smaller).flatten().unwrap_or_else(|| Countermodel::of_frame(found))
}

/// A countermodel that takes few steps to find.
pub(super) fn guess<'a>(
    census: &mut Census,
    question: &Question<'a>,
    budget: Budget<'_>,
) -> Option<Countermodel<'a>> {
    small_algebra(census, question, usize::MAX, budget.with_steps(&Cell::new(GUESSING_STEPS)))
}

/// A countermodel with two to `largest` elements.
fn small_algebra<'a>(
    census: &mut Census,
    question: &Question<'a>,
    largest: usize,
    budget: Budget<'_>,
) -> Option<Countermodel<'a>> {
    let mut search = AlgebraSearch::new(question, census);
    search.cleared = 1;
    search.run(largest.min(question.largest_algebra()), budget).ok()?.map(Countermodel::of_algebra)
}
