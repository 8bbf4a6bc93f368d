//! The minimal sets of norms whose output some consistent input makes inconsistent.
//!
//! By SI the input may be one maximal world, and then the logics fall into three kinds.
//!
//! - With ID, or with BOT and CT, the output is inconsistent iff the world violates a norm.
//! - With CT alone, a world that violates a norm fires all, and any other satisfies its output. So the heads must
//!   contradict each other, and one norm must be such that it can be violated.
//! - Otherwise the heads must contradict each other, and the bodies must not.

use indexmap::IndexSet;

use super::extreme::{expressed, on_maximal_worlds};
use super::permission::Permissions;
use super::surroundings::Surroundings;
use crate::logic::Term;
use crate::reason::budget::{Stopped, Timed};
use crate::reason::norms::encoding::Encoding;
use crate::reason::norms::operation::Operation;
use crate::reason::norms::operation::firing::fire;
use crate::reason::norms::pair::Pair;
use crate::reason::norms::proposition::{Classes, all, conjuncts, not, truth};
use crate::reason::sat::Lit;

/// More are not listed.
pub const MOST_CONFLICTS: usize = 1_000;

/// `M` is a norm.
pub struct NormConflict<M> {
    pub norms: Vec<M>,
    /// A consistent input under which their output is inconsistent.
    pub input: Term,
}

struct ConflictSearch<'c, 's> {
    code: &'c Permissions<'s>,
    surroundings: Surroundings,
    /// The norms that some world violates, in order.
    violable: Vec<usize>,
    found: Vec<NormConflict<usize>>,
}

/// Those that are found, in order, and whether they are all. If there are too many, it gives one more than the bound.
pub fn conflicts(code: &Permissions<'_>) -> (Vec<NormConflict<usize>>, bool) {
    let code = &Permissions { operation: on_maximal_worlds(&code.operation), count: code.count };
    let surroundings = Surroundings::new(&Pair::new(&truth(true), &truth(false)), &code.operation.facts);
    let mut search = ConflictSearch { code, surroundings, violable: Vec::new(), found: Vec::new() };
    let is_complete = search.run().is_ok();
    search.found.sort_by(|a, b| a.norms.cmp(&b.norms));
    (search.found, is_complete)
}

fn meet<'t>(terms: impl IntoIterator<Item = &'t Term>) -> Term {
    all(terms.into_iter().flat_map(conjuncts).collect::<IndexSet<Term>>())
}

impl<'s> ConflictSearch<'_, 's> {
    fn run(&mut self) -> Timed<()> {
        let Operation { logic, ref facts, ref search, .. } = self.code.operation;
        let norms = &self.code.operation.norms[..self.code.count];
        let terms = norms.iter().map(Pair::conditional).chain([truth(false)]);
        let probes: Vec<Pair> = terms.map(|term| Pair::new(&term, &truth(true))).collect();
        let mut is_valid = vec![false; probes.len()];
        fire(&probes, facts, false, search)?.order.into_iter().for_each(|probe| is_valid[probe] = true);
        self.violable = (0..norms.len()).filter(|&norm| !is_valid[norm]).collect();
        if self.violable.is_empty() {
            return Ok(());
        }
        if logic.throughput || (logic.causal && logic.reusable) {
            return self
                .violable
                .clone()
                .into_iter()
                .try_for_each(|norm| self.report(vec![norm], self.violation(norm)));
        }
        let mut classes = Classes::default();
        norms.iter().map(|norm| &norm.head).chain(facts).for_each(|term| _ = classes.add([term]));
        for mut group in classes.groups().into_iter().filter(|group| group[0] < norms.len()) {
            group.retain(|&thing| thing < norms.len());
            self.among(&group)?;
        }
        Ok(())
    }

    fn report(&mut self, mut norms: Vec<usize>, input: Term) -> Timed<()> {
        norms.sort_unstable();
        let input = match self.code.operation.is_classical() {
            true => input,
            false => expressed(&self.surroundings.of(self.code, &norms).0.operation, input)?,
        };
        self.found.push(NormConflict { norms, input });
        if self.found.len() > MOST_CONFLICTS { Err(Stopped) } else { Ok(()) }
    }

    fn violation(&self, norm: usize) -> Term {
        let Pair { body, head } = &self.code.operation.norms[norm];
        meet([body, &not(head)])
    }

    /// With the facts that bear on these norms.
    fn solver(&mut self, norms: &[usize]) -> Encoding<'s> {
        let mut sat = Encoding::new(&self.code.operation.search);
        self.surroundings.of(self.code, norms).0.operation.facts.iter().for_each(|fact| sat.require(fact));
        sat
    }

    /// One solver proposes sets of the norms. The other finds a core of their heads, which is not proposed again, or a
    /// world of them, which the next set must rule out.
    fn among(&mut self, group: &[usize]) -> Timed<()> {
        let Operation { logic, ref norms, .. } = self.code.operation;
        let mut outputs = self.solver(group);
        let heads: Vec<Lit> = group.iter().map(|&norm| outputs.literal(&norms[norm].head)).collect();
        if outputs.solve(&heads)? {
            return Ok(());
        }
        let mut sets = self.solver(group);
        let chosen: Vec<Lit> = group.iter().map(|_| sets.eager()).collect();
        for (&norm, &is_chosen) in group.iter().zip(&chosen).filter(|_| !logic.reusable) {
            let body = sets.literal(&norms[norm].body);
            sets.add([!is_chosen, body]);
        }
        while sets.solve(&[])? {
            let places: Vec<usize> = (0..group.len()).filter(|&place| sets.is_true(chosen[place])).collect();
            match least_core(&mut outputs, &heads, places)? {
                None => sets.add(
                    (0..group.len())
                        .filter(|&place| !outputs.is_true(heads[place]))
                        .map(|place| chosen[place]),
                ),
                Some(core) => {
                    sets.add(core.iter().map(|&place| !chosen[place]));
                    self.of_heads(core.into_iter().map(|place| group[place]).collect())?;
                }
            }
        }
        Ok(())
    }

    /// Reports the conflicts of some norms whose heads contradict each other, and those of no fewer.
    fn of_heads(&mut self, core: Vec<usize>) -> Timed<()> {
        let norms = &self.code.operation.norms;
        let (mut sat, bodies) = (self.solver(&core), meet(core.iter().map(|&norm| &norms[norm].body)));
        let all_fire = sat.literal(&bodies);
        if sat.solve(&[all_fire])? {
            return self.report(core, bodies);
        }
        if let Some(&violated) = core.iter().find(|norm| self.violable.binary_search(norm).is_ok()) {
            return self.report(core, self.violation(violated));
        }
        // They need another norm to be violated, whose head must make none of theirs needless.
        for other in self.violable.clone() {
            let whole = [&core[..], &[other]].concat();
            let mut sat = self.solver(&whole);
            let heads: Vec<Lit> = whole.iter().map(|&norm| sat.literal(&norms[norm].head)).collect();
            let without = |place: usize| sat.solve(&[&heads[..place], &heads[place + 1..]].concat());
            if (0..core.len()).map(without).collect::<Timed<Vec<bool>>>()?.iter().all(|&is_needed| is_needed)
            {
                self.report(whole, self.violation(other))?;
            }
        }
        Ok(())
    }
}

/// A minimal part of the `places` whose literals cannot hold together. `None` if all can, and then the solution stands.
fn least_core(sat: &mut Encoding<'_>, literals: &[Lit], places: Vec<usize>) -> Timed<Option<Vec<usize>>> {
    let at = |places: &[usize]| places.iter().map(|&place| literals[place]).collect::<Vec<Lit>>();
    let Some(core) = sat.core(&[], &at(&places))? else { return Ok(None) };
    let mut kept: Vec<usize> = core.into_iter().map(|index| places[index]).collect();
    // The solver leaves a long core as it comes.
    for index in (0..kept.len()).rev() {
        let tried = kept.remove(index);
        if sat.solve(&at(&kept))? {
            kept.insert(index, tried);
        }
    }
    Ok(Some(kept))
}
