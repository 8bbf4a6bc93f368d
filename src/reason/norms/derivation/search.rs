//! Finds a derivation of a pair that is known to follow: by detachment if that will do, and else by cases.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::step::{DerivedPair, Inferences, NormsRule};
use crate::logic::{Connective, Term};
use crate::reason::budget::{Stopped, Timed};
use crate::reason::norms::encoding::Encoding;
use crate::reason::norms::operation::Operation;
use crate::reason::norms::operation::detachment::{Trace, detach};
use crate::reason::norms::pair::Pair;
use crate::reason::norms::pool::Pool;
use crate::reason::norms::proposition::{all, any, binary, conjuncts, not, truth};

/// The cases of one argument by OR.
pub const MOST_CASES: usize = 1_000;

struct Deriver<'d, 's> {
    operation: &'d Operation<'s>,
    builder: Inferences,
    cases_left: usize,
}

/// From the `sufficient` norms, or from others that are `active` if those make it plainer. It gives up if it
/// takes too many cases. The steps have their compounds back.
pub fn derive(
    operation: &Operation<'_>,
    active: &[usize],
    sufficient: &[usize],
    goal: &Pair,
) -> Timed<Vec<DerivedPair>> {
    let mut deriver = Deriver { operation, builder: Inferences::default(), cases_left: MOST_CASES };
    let among = if operation.logic.by_cases { active } else { sufficient };
    let alone: Vec<&[usize]> = among.chunks(1).collect();
    let last: usize = match deriver.by_detachment(&alone, goal)? {
        Some(step) => step,
        None => deriver.with_or(sufficient, goal)?,
    };
    let mut steps = deriver.builder.finish(last);
    let (search, facts) = (&operation.search, Pool::new(operation.facts.clone(), &operation.search));
    for index in (0..steps.len()).filter(|_| !operation.facts.is_empty()) {
        let Some(sides @ [lower, upper]) = steps[index].inequality(&steps) else { continue };
        steps[index].facts = match &search.realiser {
            Some(realiser) => realiser.borrow_mut().grounds(sides.map(Term::clone), search.budget)?.0,
            None => facts.support(&binary(Connective::Imp, lower, upper))?.unwrap_or_default(),
        };
    }
    steps.iter_mut().for_each(|step| step.pair = step.pair.map(|term| search.glossary.restored(term)));
    Ok(steps)
}

impl Deriver<'_, '_> {
    fn norm(&mut self, norm: usize) -> usize {
        self.builder.add(NormsRule::Norm(norm), &[], self.operation.norms[norm].clone())
    }

    /// The places of some of `terms` that give the conclusion, with the facts.
    fn support(&self, terms: impl IntoIterator<Item = Term>, conclusion: &Term) -> Timed<Option<Vec<usize>>> {
        let facts = &self.operation.facts;
        let pool = Pool::new(facts.iter().cloned().chain(terms).collect(), &self.operation.search);
        let own = |places: Vec<usize>| {
            places.into_iter().filter_map(|place| place.checked_sub(facts.len())).collect()
        };
        Ok(pool.support(conclusion)?.ok().map(own))
    }

    /// Norms that have one head, joined by OR.
    fn merged(&mut self, group: &[usize]) -> usize {
        let steps: Vec<usize> = group.iter().map(|&norm| self.norm(norm)).collect();
        self.builder.combine(NormsRule::Or, &steps)
    }

    fn with_or(&mut self, norms: &[usize], goal: &Pair) -> Timed<usize> {
        let mut by_head: IndexMap<&Term, Vec<usize>> = IndexMap::new();
        norms
            .iter()
            .for_each(|&norm| by_head.entry(&self.operation.norms[norm].head).or_default().push(norm));
        let groups: Vec<&[usize]> = by_head.values().map(Vec::as_slice).collect();
        if let Some(step) = self.by_detachment(&groups, goal)? {
            return Ok(step);
        }
        if self.operation.logic.throughput && self.operation.is_classical() {
            return self.by_conditionals(norms, goal);
        }
        let (merged, mut parts): (Vec<usize>, Vec<usize>) =
            (groups.iter().map(|group| self.merged(group)).collect(), Vec::new());
        for head in conjuncts(&goal.head) {
            let part = Pair { body: goal.body.clone(), head };
            let plain = self.by_detachment(&groups, &part)?;
            self.cases_left = MOST_CASES;
            parts.push(plain.map_or_else(|| self.by_cases(&merged, &part), Ok)?);
        }
        Ok(self.builder.conclude(&parts, goal))
    }

    /// Each of the `groups` is norms that have one head, and counts as one norm.
    fn by_detachment(&mut self, groups: &[&[usize]], goal: &Pair) -> Timed<Option<usize>> {
        let Operation { logic, ref norms, ref facts, ref search, .. } = *self.operation;
        let pair = |group: &&[usize]| Pair {
            body: any(group.iter().map(|&norm| norms[norm].body.clone())),
            head: norms[group[0]].head.clone(),
        };
        let pairs: Vec<Pair> = groups.iter().map(pair).collect();
        let Ok(Trace { steps, heads, with_input }) = detach(logic, &pairs, facts, goal, search)? else {
            return Ok(None);
        };
        let mut detached: FxHashMap<usize, usize> = FxHashMap::default();
        for (place, earlier) in steps {
            let norm: usize = match groups.get(place) {
                Some(group) => self.merged(group),
                None => self.builder.bound(false),
            };
            let step = match earlier.iter().map(|place| detached[place]).collect::<Vec<usize>>() {
                reused if reused.is_empty() => self.builder.si(norm, &goal.body),
                reused => {
                    let reused = self.builder.combine(NormsRule::And, &reused);
                    self.builder.ct(reused, norm)
                }
            };
            detached.insert(place, step);
        }
        let input = with_input.then(|| self.builder.id(&goal.body));
        let parts: Vec<usize> = input.into_iter().chain(heads.iter().map(|place| detached[place])).collect();
        Ok(Some(self.builder.conclude(&parts, goal)))
    }

    /// With OR and ID, on `boolean`, each norm makes its conditional obligatory whatever the input.
    fn by_conditionals(&mut self, norms: &[usize], goal: &Pair) -> Timed<usize> {
        let conditionals = norms.iter().map(|&norm| self.operation.norms[norm].conditional());
        let terms = std::iter::once(goal.body.clone()).chain(conditionals);
        let mut parts: Vec<usize> = Vec::new();
        for place in self.support(terms, &goal.head)?.ok_or(Stopped)? {
            let Some(&norm) = place.checked_sub(1).map(|place| &norms[place]) else {
                parts.push(self.builder.id(&goal.body));
                continue;
            };
            let pair = &self.operation.norms[norm];
            let cases = [self.norm(norm), self.builder.id(&not(&pair.body))];
            let cases = cases.map(|case| self.builder.wo(case, &pair.conditional()));
            parts.push(self.builder.combine(NormsRule::Or, &cases));
        }
        Ok(self.builder.conclude(&parts, goal))
    }

    /// Covers the input with cases. In each, some norms fire whose heads suffice, or one is violated.
    fn by_cases(&mut self, merged: &[usize], goal: &Pair) -> Timed<usize> {
        let mut uncovered = Encoding::new(&self.operation.search);
        self.operation.facts.iter().chain([&goal.body]).for_each(|term| uncovered.require(term));
        let (mut cases, mut absurd): (Vec<usize>, Option<usize>) = Default::default();
        while uncovered.solve(&[])? {
            let world = uncovered.world(0);
            let is_fired = |step: &usize| world.satisfies(&self.builder.pair(*step).body);
            let mut fired: Vec<usize> = merged.iter().copied().filter(is_fired).collect();
            let passing = self.operation.search.glossary.atoms().filter(|_| self.operation.logic.throughput);
            fired.extend(
                passing.filter(|(atom, _)| world.0.contains(*atom)).map(|(_, atom)| self.builder.id(atom)),
            );
            self.cases_left = self.cases_left.checked_sub(1).ok_or(Stopped)?;
            let case: usize = match self.by_heads(&fired, None, &goal.head)? {
                Some(case) => case,
                None => {
                    let is_violated = |step: &usize| !world.satisfies(&self.builder.pair(*step).head);
                    let violated = fired.into_iter().find(is_violated).ok_or(Stopped)?;
                    let Pair { body, head } = self.builder.pair(violated);
                    let both = |a: Term, b: Term| all([a, b].into_iter().filter(|part| *part != truth(true)));
                    // Where no term says that the norm is violated, the argument goes on with its head for a premise.
                    let (case, rest) = match self.operation.is_classical() {
                        true => (
                            both(body, not(&head)),
                            *absurd.insert(absurd.map_or_else(|| self.absurd(merged, goal), Ok)?),
                        ),
                        false => {
                            let case = both(goal.body.clone(), body);
                            let further = Pair { body: both(case.clone(), head), head: goal.head.clone() };
                            (case, self.by_cases(merged, &further)?)
                        }
                    };
                    let detached = self.builder.si(violated, &case);
                    self.builder.ct(detached, rest)
                }
            };
            uncovered.require(&not(&self.builder.pair(case).body));
            cases.push(case);
        }
        let excluded = cases.iter().map(|&case| not(&self.builder.pair(case).body));
        let needed = self.support(excluded, &not(&goal.body))?.ok_or(Stopped)?;
        let whole = match needed.into_iter().map(|place| cases[place]).collect::<Vec<usize>>() {
            needed if needed.is_empty() => self.absurd(merged, goal)?,
            needed => self.builder.combine(NormsRule::Or, &needed),
        };
        Ok(self.builder.si(whole, &goal.body))
    }

    /// Derives `head` from some of the steps, if their heads give it: under `body`, or else under their bodies.
    fn by_heads(&mut self, steps: &[usize], body: Option<Term>, head: &Term) -> Timed<Option<usize>> {
        let heads = steps.iter().map(|&step| self.builder.pair(step).head);
        let Some(places) = self.support(heads, head)? else { return Ok(None) };
        let needed: Vec<usize> = places.into_iter().map(|place| steps[place]).collect();
        let bodies = needed.iter().map(|&step| self.builder.pair(step).body);
        let body = body.unwrap_or_else(|| all(bodies.filter(|body| *body != truth(true))));
        Ok(Some(self.builder.conclude(&needed, &Pair { body, head: head.clone() })))
    }

    /// Derives the goal's head under `bot`, where every norm fires.
    fn absurd(&mut self, norms: &[usize], goal: &Pair) -> Timed<usize> {
        if !self.operation.logic.has_bot() {
            return self.by_heads(norms, Some(truth(false)), &goal.head)?.ok_or(Stopped);
        }
        let bot = if self.operation.logic.causal {
            self.builder.bound(false)
        } else {
            self.builder.id(&truth(false))
        };
        Ok(self.builder.wo(bot, &goal.head))
    }
}
