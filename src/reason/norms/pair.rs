//! Norms and facts, and the worlds that show that a pair does not follow from them.

use super::compounds::Glossary;
use super::encoding::WorldSearch;
use super::proposition::{World, binary};
use crate::logic::{Connective, Logic, Name, Term};

/// Tidying checks every norm for every atom that it tries, and is left undone past this many checks.
const MOST_TIDYING: usize = 20_000;

/// A condition, and what is obligatory under it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Pair {
    pub body: Term,
    pub head: Term,
}

impl Pair {
    pub fn new(body: &Term, head: &Term) -> Pair {
        Pair { body: body.clone(), head: head.clone() }
    }

    pub fn map(&self, change: impl Fn(&Term) -> Term) -> Pair {
        Pair { body: change(&self.body), head: change(&self.head) }
    }

    /// What holds in the worlds that obey it.
    pub fn conditional(&self) -> Term {
        binary(Connective::Imp, &self.body, &self.head)
    }
}

/// Input worlds and an output world. They give the relation that holds of `a` and `x` unless `a` is true in all
/// [premise worlds](Counter::premise_worlds) and `x` false in a [conclusion world](Counter::conclusion_worlds).
///
/// That relation has SI, WO, AND and TOP. It has ID and CT by the choice of those worlds, OR if one premise world
/// is below the others or there is none, and BOT if there is at least one.
#[derive(Clone, Debug, Default)]
pub struct Counter {
    pub inputs: Vec<World>,
    pub output: World,
    /// Of the atoms of the worlds.
    pub glossary: Glossary,
}

impl Counter {
    pub fn premise_worlds(&self, logic: Logic) -> impl Iterator<Item = &World> {
        self.inputs.iter().chain(logic.throughput.then_some(&self.output))
    }

    pub fn conclusion_worlds(&self, logic: Logic) -> impl Iterator<Item = &World> {
        std::iter::once(&self.output).chain(self.inputs.iter().filter(move |_| logic.reusable))
    }

    pub fn holds(&self, logic: Logic, pair: &Pair) -> bool {
        !self.premise_worlds(logic).all(|world| world.satisfies(&pair.body))
            || self.conclusion_worlds(logic).all(|world| world.satisfies(&pair.head))
    }

    /// Whether it is a model of the logic, the norms and the facts, in which the output world refutes `asked`.
    pub fn refutes(&self, logic: Logic, norms: &[Pair], facts: &[Term], asked: &Pair) -> bool {
        let count = self.premise_worlds(logic).count();
        let is_ordered = matches!(&self.inputs[..], [input] if !self.glossary.is_classical() && input.0.is_subset(&self.output.0));
        (count <= 1 || is_ordered || !logic.by_cases)
            && (count >= 1 || !logic.causal)
            && !self.output.satisfies(&asked.head)
            && !self.holds(logic, asked)
            && self
                .inputs
                .iter()
                .chain([&self.output])
                .all(|world| facts.iter().all(|fact| world.satisfies(fact)))
            && norms.iter().all(|norm| self.holds(logic, norm))
    }

    /// Drops the worlds, and makes false the atoms, that a small refutation can do without.
    pub fn tidied(
        mut self,
        logic: Logic,
        norms: &[Pair],
        facts: &[Term],
        asked: &Pair,
        search: &WorldSearch<'_>,
    ) -> Counter {
        let size: usize = self.inputs.iter().chain([&self.output]).map(|world| 1 + world.0.len()).sum();
        if size * (norms.len() + facts.len()) > MOST_TIDYING {
            return self.without_repeats(logic);
        }
        let holds = |counter: &Counter| counter.refutes(logic, norms, facts, asked);
        for index in (0..self.inputs.len()).rev() {
            let world = self.inputs.remove(index);
            // With none, the input would seem to have no world at all.
            if self.premise_worlds(logic).next().is_none() || !holds(&self) {
                self.inputs.insert(index, world);
            }
        }
        // An atom may be needed only for one that goes later.
        for index in (0..2).flat_map(|_| 0..=self.inputs.len()).collect::<Vec<usize>>() {
            let mut atoms: Vec<Name> = self.world_mut(index).0.iter().cloned().collect();
            atoms.retain(|atom| !self.glossary.is_box(atom));
            atoms.sort_unstable();
            for atom in atoms {
                self.world_mut(index).0.remove(&atom);
                if !holds(&self) || !search.is_real(self.world_mut(index)) {
                    self.world_mut(index).0.insert(atom);
                }
            }
        }
        self.without_repeats(logic)
    }

    /// With each premise world once.
    fn without_repeats(mut self, logic: Logic) -> Counter {
        for world in std::mem::take(&mut self.inputs) {
            if self.premise_worlds(logic).all(|known| *known != world) {
                self.inputs.push(world);
            }
        }
        self
    }

    /// The output world comes after the input worlds.
    fn world_mut(&mut self, index: usize) -> &mut World {
        self.inputs.get_mut(index).unwrap_or(&mut self.output)
    }
}
