//! The logics with OR. There a pair fails iff one input world and one output world refute it, and these are
//! one SAT problem. With throughput the input world is below the output world, which on `boolean` makes them one.
//! Without BOT, the input world may be missing.

use crate::logic::{Logic, Term};
use crate::reason::budget::Timed;
use crate::reason::norms::encoding::{Encoding, WorldSearch};
use crate::reason::norms::pair::{Counter, Pair};
use crate::reason::sat::Lit;

const INPUT: usize = 0;

pub struct Cases<'s> {
    logic: Logic,
    sat: Encoding<'s>,
    /// The number of the output world.
    output: usize,
    has_input: Lit,
    /// Whether each norm is in force.
    switches: Vec<Lit>,
}

impl<'s> Cases<'s> {
    pub fn new(logic: Logic, norms: &[Pair], facts: &[Term], search: &WorldSearch<'s>) -> Cases<'s> {
        let (mut sat, output) =
            (Encoding::new(search), usize::from(!logic.throughput || !search.glossary.is_classical()));
        sat.is_ordered = logic.throughput && output != INPUT;
        (INPUT..=output).for_each(|world| facts.iter().for_each(|fact| sat.require_in(world, fact)));
        let (has_input, mut clause): (Lit, Vec<Lit>) = (sat.fresh(), Vec::new());
        let mut enact = |norm: &Pair| {
            let switch = sat.fresh();
            let mut require = |head_in: usize, with_input: bool| {
                clause.clear();
                clause.extend([!switch, if with_input { !has_input } else { has_input }]);
                if with_input {
                    sat.ways(INPUT, false, &norm.body, &mut clause);
                }
                sat.ways(head_in, true, &norm.head, &mut clause);
                sat.add(clause.iter().copied());
            };
            require(output, true);
            if logic.reusable && output != INPUT {
                require(INPUT, true);
            }
            if !logic.has_bot() {
                require(output, false);
            }
            switch
        };
        let switches: Vec<Lit> = norms.iter().map(&mut enact).collect();
        Cases { logic, sat, output, has_input, switches }
    }

    /// Some of the `active` norms from which the pair follows, or the worlds that refute it.
    pub fn ask(
        &mut self,
        active: &[usize],
        asked: &Pair,
        search: &WorldSearch<'s>,
    ) -> Timed<Result<Vec<usize>, Counter>> {
        self.sat.budget = search.budget;
        let fails = !self.sat.literal_in(self.output, &asked.head);
        let with_input = vec![self.has_input, fails, self.sat.literal_in(INPUT, &asked.body)];
        let without = (!self.logic.has_bot()).then(|| vec![!self.has_input, fails]);
        let mut needed: Vec<usize> = Vec::new();
        for mut assumptions in std::iter::once(with_input).chain(without) {
            assumptions.extend(active.iter().map(|&norm| self.switches[norm]));
            if self.sat.solve(&assumptions)? {
                let is_apart = self.output != INPUT && self.sat.is_true(self.has_input);
                let inputs = is_apart.then(|| self.sat.world(INPUT)).into_iter().collect();
                return Ok(Err(Counter {
                    inputs,
                    output: self.sat.world(self.output),
                    glossary: search.glossary.clone(),
                }));
            }
            needed.extend(active.iter().filter(|&&norm| self.sat.is_blamed(self.switches[norm])));
        }
        needed.sort_unstable();
        needed.dedup();
        Ok(Ok(needed))
    }
}
