//! The method on points, for the distributive bases.

use std::cell::Cell;
use std::ops::Range;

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

/// The turns that come before any look at small algebras; those that cost less than the method on the algebra; the rest.
const STAGES: [Range<usize>; 3] = [0..2, 2..4, 4..TURNS];
/// The steps of the search for a smaller algebra than a frame's, and of that for any where frames are hard to find.
const SHRINKING_STEPS: usize = 400;
pub(super) const GUESSING_STEPS: usize = 20 * SHRINKING_STEPS;
/// With this many, a frame is left as it is.
const MANY_HYPOTHESES: usize = 100;

/// The first turns come before the methods that may serve as well. A finite countermodel is plainer than a line.
pub fn decide<'a, 'm, const STAGE: usize>(
    bench: &mut Workbench<'a, 'm>,
    question: &Question<'a>,
    budget: Budget<'m>,
) -> Result<Decision<'a>, Trouble> {
    let decision = take_turns(bench, question, STAGES[STAGE].clone(), budget)?;
    // The last stage alone reports what was tried.
    let is_told = STAGE + 1 == STAGES.len() || !matches!(decision.finding, Finding::Unknown);
    Ok(if is_told { decision } else { Decision::default() })
}

fn take_turns<'a, 'm>(
    bench: &mut Workbench<'a, 'm>,
    question: &Question<'a>,
    turns: Range<usize>,
    budget: Budget<'m>,
) -> Result<Decision<'a>, Trouble> {
    let prover = bench.points.get_or_insert_with(|| PointProver::new(question.theory, |_| true));
    let Some(prover) = prover else { return Ok(Decision::default()) };
    let Some(mut progress) = prover.start(question) else { return Ok(Decision::default()) };
    progress.turn = turns.start;
    let conclusion = prover.run(&mut progress, turns.end, budget);
    let may_guess = turns.start == 0 && prover.needs_elements();
    let is_the_only = matches!(conclusion, Conclusion::ProperlyTrue);
    let found = match conclusion {
        Conclusion::Proved(closed) => {
            let bound = || if budget.is_spent() { Bound::Time } else { Bound::Count(MOST_LINES, "steps") };
            let proof = prover.demonstrate(question.goal, &closed).transpose()?.ok_or_else(bound);
            return Ok(Decision::proved(closed.hypotheses(), proof));
        }
        Conclusion::ProperlyTrue => progress.trivial.take().map(Countermodel::of_frame),
        Conclusion::Refuted(frame) => Some(shrunk(&mut bench.census, question, *frame, budget)),
        Conclusion::Undecided if may_guess => small_algebra(
            &mut bench.census,
            question,
            usize::MAX,
            budget.with_steps(&Cell::new(GUESSING_STEPS)),
        ),
        Conclusion::Undecided => None,
    };
    let bounds = match (found, question.size) {
        (None, _) => progress.bounds(budget.is_spent()),
        (Some(model), Some(most)) if model.size().is_none_or(|size| size > most) => vec![size_bound(most)],
        (Some(model), _) => return Ok(Decision::decisive(Finding::refuted(model, is_the_only), None)),
    };
    Ok(Decision::undecided([Trial::Points { cleared: progress.cleared as usize, bounds }]))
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

/// A countermodel with two to `largest` elements.
pub(super) fn small_algebra<'a>(
    census: &mut Census,
    question: &Question<'a>,
    largest: usize,
    budget: Budget<'_>,
) -> Option<Countermodel<'a>> {
    let mut search = AlgebraSearch::new(question, census);
    search.cleared = 1;
    search.run(largest.min(question.largest_algebra()), budget).ok()?.map(Countermodel::of_algebra)
}
