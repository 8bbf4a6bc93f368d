//! The search for a finite countermodel: algebra by algebra, smallest first, with a SAT solver for the rest.

mod circuit;
mod ground;
mod operators;
#[cfg(test)]
mod tests;
mod values;

use super::bound::Bound;
use super::budget::Budget;
use super::countermodel::OnAlgebra;
use super::question::Question;
use crate::engine::space::holds_if_empty;
use crate::model::{Census, MOST_OF_ONE_SIZE};
use crate::theory::Statement;

/// Why a search ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// By the clock, a proof or an interrupt.
    Stopped,
    TooLarge(Bound),
    /// A sentence speaks of points, which the tables do not have.
    OfPoints,
    /// The solver's model did not pass the evaluator.
    Fault,
}

pub struct AlgebraSearch<'s, 'q> {
    question: &'s Question<'q>,
    census: &'s mut Census,
    /// No algebra with at most this many elements carries a countermodel.
    pub cleared: usize,
}

impl<'s, 'q> AlgebraSearch<'s, 'q> {
    pub fn new(question: &'s Question<'q>, census: &'s mut Census) -> AlgebraSearch<'s, 'q> {
        AlgebraSearch { question, census, cleared: 0 }
    }

    /// Goes on from the sizes that are cleared, to `largest`. The evaluator has confirmed what it finds.
    pub fn run(&mut self, largest: usize, budget: Budget<'_>) -> Result<Option<OnAlgebra<'q>>, Halt> {
        let stop = &|| budget.poll();
        while self.cleared < largest {
            // The one-element algebra has no point, so there such a hypothesis is just true or false.
            let Question { theory, goal, .. } = self.question;
            let of_points = || theory.hypotheses().filter_map(Statement::only_of_space);
            if goal.only_of_space().is_some() || (self.cleared > 0 && of_points().next().is_some()) {
                return Err(Halt::OfPoints);
            }
            if !of_points().all(holds_if_empty) {
                self.cleared += 1;
                continue;
            }
            let too_many = Halt::TooLarge(Bound::Count(MOST_OF_ONE_SIZE, "algebras of one size"));
            let unlisted = || if stop() { Halt::Stopped } else { too_many };
            for algebra in self.census.of_size(self.cleared + 1, stop).ok_or_else(unlisted)? {
                if let Some(found) = ground::candidate(self.question, &algebra, budget)? {
                    let confirmed = found.refutes(self.question, stop).ok_or(Halt::Stopped)?;
                    return if confirmed { Ok(Some(found)) } else { Err(Halt::Fault) };
                }
            }
            self.cleared += 1;
        }
        Ok(None)
    }
}
