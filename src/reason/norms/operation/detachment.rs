//! The logics without OR: a norm fires if its body follows, and the output is what follows from the heads.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::firing::{Fired, fire};
use crate::logic::{Logic, Term};
use crate::reason::budget::Timed;
use crate::reason::norms::encoding::WorldSearch;
use crate::reason::norms::pair::{Counter, Pair};
use crate::reason::norms::pool::Pool;
use crate::reason::norms::proposition::truth;

/// How a pair follows. The number after the last norm's stands for the rule BOT.
pub struct Trace {
    /// The norms that are needed, as they fire, each with those whose heads its body needs.
    pub steps: Vec<(usize, Vec<usize>)>,
    /// The norms whose heads give the conclusion, and whether the input is needed beside them.
    pub heads: Vec<usize>,
    pub with_input: bool,
}

/// The norms, and the rule BOT as one more if the logic needs it.
pub fn with_bot(logic: Logic, norms: &[Pair]) -> Cow<'_, [Pair]> {
    match logic.causal && !logic.throughput {
        true => [norms, &[Pair::new(&truth(false), &truth(false))]].concat().into(),
        false => norms.into(),
    }
}

/// Reads `logic` as if it had no OR.
pub fn detach(
    logic: Logic,
    norms: &[Pair],
    facts: &[Term],
    asked: &Pair,
    search: &WorldSearch<'_>,
) -> Timed<Result<Trace, Counter>> {
    let pairs = with_bot(logic, norms);
    let mut premises: Vec<Term> = std::iter::once(&asked.body).chain(facts).cloned().collect();
    let Fired { order, absurd_from, worlds } = fire(&pairs, &premises, logic.reusable, search)?;
    let first_head = premises.len();
    premises.extend(order.iter().map(|&norm| pairs[norm].head.clone()));
    let (start, pool) = (usize::from(!logic.throughput), Pool::new(premises, search));
    let last = match pool.support_among(start..first_head + order.len(), &asked.head)? {
        Ok(places) => places,
        Err(output) => return Ok(Err(Counter { inputs: worlds, output, glossary: search.glossary.clone() })),
    };
    // From here on a norm is known by its turn.
    let turns = |places: &[usize]| {
        places.iter().filter_map(|place| place.checked_sub(first_head)).collect::<Vec<usize>>()
    };
    let norms_at = |turns: &[usize]| turns.iter().map(|&turn| order[turn]).collect::<Vec<usize>>();
    let mut needed: BTreeSet<usize> = turns(&last).into_iter().collect();
    let mut steps: Vec<(usize, Vec<usize>)> = Vec::new();
    let mut clash: Option<Vec<usize>> = None;
    while let Some(turn) = needed.pop_last() {
        let support = |turn: usize, body: &Term| -> Timed<Vec<usize>> {
            Ok(turns(&pool.support_among(0..first_head + turn, body)?.unwrap_or_default()))
        };
        let earlier: Vec<usize> = match (absurd_from.filter(|&from| from <= turn), &clash) {
            _ if !logic.reusable => Vec::new(),
            (Some(_), Some(known)) => known.clone(),
            (Some(from), None) => clash.insert(support(from, &truth(false))?).clone(),
            (None, _) => support(turn, &pairs[order[turn]].body)?,
        };
        needed.extend(&earlier);
        steps.push((order[turn], norms_at(&earlier)));
    }
    steps.reverse();
    Ok(Ok(Trace { steps, heads: norms_at(&turns(&last)), with_input: last.first() == Some(&0) }))
}
