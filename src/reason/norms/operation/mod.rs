//! An output operation: decides whether a pair follows from any part of a list of norms.

mod cases;
pub(super) mod detachment;
pub(super) mod firing;

use std::borrow::Cow;

use super::encoding::WorldSearch;
use super::pair::{Counter, Pair};
use crate::logic::{Logic, Term};
use crate::reason::budget::Timed;
use cases::Cases;
use detachment::detach;

/// Some norms that suffice, in order, or the worlds that refute the pair.
pub type Derivability = Result<Vec<usize>, Counter>;

/// Its terms are [plain](super::Glossary::plain), and so are those that it is asked about.
pub struct Operation<'s> {
    pub logic: Logic,
    pub norms: Vec<Pair>,
    /// What holds in every world.
    pub facts: Vec<Term>,
    pub search: WorldSearch<'s>,
    cases: Option<Cases<'s>>,
}

impl<'s> Operation<'s> {
    pub fn new(logic: Logic, norms: Vec<Pair>, facts: Vec<Term>, search: &WorldSearch<'s>) -> Operation<'s> {
        Operation { logic, norms, facts, search: search.clone(), cases: None }
    }

    pub fn is_classical(&self) -> bool {
        self.search.glossary.is_classical()
    }

    pub fn everything(&self) -> Vec<usize> {
        (0..self.norms.len()).collect()
    }

    pub fn pairs(&self, active: &[usize]) -> Cow<'_, [Pair]> {
        match active.iter().copied().eq(0..active.len()) {
            true => self.norms[..active.len()].into(),
            false => active.iter().map(|&norm| self.norms[norm].clone()).collect(),
        }
    }

    /// The operation of these norms alone, which it numbers afresh.
    pub fn part(&self, active: &[usize]) -> Operation<'s> {
        Operation::new(self.logic, self.pairs(active).into(), self.facts.clone(), &self.search)
    }

    pub fn ask(&mut self, active: &[usize], asked: &Pair) -> Timed<Derivability> {
        if self.logic.by_cases {
            let new = || Cases::new(self.logic, &self.norms, &self.facts, &self.search);
            return self.cases.get_or_insert_with(new).ask(active, asked, &self.search);
        }
        Ok(detach(self.logic, &self.pairs(active), &self.facts, asked, &self.search)?.map(|trace| {
            let mut needed: Vec<usize> =
                trace.steps.iter().filter_map(|step| active.get(step.0)).copied().collect();
            needed.sort_unstable();
            needed
        }))
    }

    /// A minimal set of the `candidates` from which, with the `fixed` norms, the pair follows. It must follow from
    /// all of them.
    pub fn minimal(&self, candidates: &[usize], fixed: &[usize], asked: &Pair) -> Timed<Vec<usize>> {
        let mut part = self.part(&[candidates, fixed].concat());
        let mut kept: Vec<usize> = (0..candidates.len()).collect();
        for tried in (0..candidates.len()).rev() {
            if !kept.contains(&tried) {
                continue;
            }
            let others = kept.iter().copied().filter(|&norm| norm != tried);
            let others: Vec<usize> = others.chain(candidates.len()..part.norms.len()).collect();
            kept = part.ask(&others, asked)?.unwrap_or(kept);
            kept.retain(|&norm| norm < candidates.len());
        }
        Ok(kept.into_iter().map(|norm| candidates[norm]).collect())
    }

    pub fn tidied(&self, active: &[usize], asked: &Pair, counter: Counter) -> Counter {
        counter.tidied(self.logic, &self.pairs(active), &self.facts, asked, &self.search)
    }
}
