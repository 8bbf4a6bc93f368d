//! Propositions as a SAT problem, in one world or two.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::compounds::{Glossary, Realiser};
use super::proposition::{World, as_atom, as_truth, gate, split};
use crate::logic::{Name, Term};
use crate::reason::budget::{Budget, Timed};
use crate::reason::sat::{Lit, Sat};

/// Which worlds count, and how long a search for one may take.
#[derive(Clone)]
pub struct WorldSearch<'s> {
    pub budget: Budget<'s>,
    pub glossary: Glossary,
    /// On `boolean` there is none, as any values of the atoms make a world.
    pub realiser: Option<Rc<RefCell<Realiser<'s>>>>,
    /// Whether a world counts only if no atom can be added to it. On `boolean` all worlds are of that kind.
    pub is_for_maximal: bool,
}

impl<'s> WorldSearch<'s> {
    pub fn classical(budget: Budget<'s>) -> WorldSearch<'s> {
        WorldSearch { budget, glossary: Glossary::default(), realiser: None, is_for_maximal: false }
    }

    /// Whether the lemmas of the base allow a world with just these atoms.
    pub fn is_real(&self, world: &World) -> bool {
        let values =
            Vec::from_iter(self.glossary.atoms().map(|(atom, _)| (world.0.contains(atom), atom.clone())));
        self.realiser.iter().all(|it| matches!(it.borrow_mut().objection(&values, self.budget), Ok(None)))
    }

    fn is_entangled(&self, atom: &Name) -> bool {
        self.realiser.as_ref().is_some_and(|realiser| realiser.borrow().is_entangled(atom))
    }
}

#[derive(Default)]
struct Literals {
    atoms: FxHashMap<Name, Lit>,
    gates: FxHashMap<Term, Lit>,
}

/// It is used as its solver, for all that is not about terms.
pub struct Encoding<'s> {
    sat: Sat<'s>,
    truth: Lit,
    worlds: [Literals; 2],
    search: WorldSearch<'s>,
    /// Whether each atom of the first world is true in the second.
    pub is_ordered: bool,
}

impl<'s> Deref for Encoding<'s> {
    type Target = Sat<'s>;

    fn deref(&self) -> &Sat<'s> {
        &self.sat
    }
}

impl<'s> DerefMut for Encoding<'s> {
    fn deref_mut(&mut self) -> &mut Sat<'s> {
        &mut self.sat
    }
}

impl<'s> Encoding<'s> {
    pub fn new(search: &WorldSearch<'s>) -> Encoding<'s> {
        Encoding::on(Sat::new(search.budget), search)
    }

    /// With a [scattering](Sat::scattering) solver.
    pub fn scattering(search: &WorldSearch<'s>) -> Encoding<'s> {
        Encoding::on(Sat::scattering(search.budget), search)
    }

    fn on(mut sat: Sat<'s>, search: &WorldSearch<'s>) -> Encoding<'s> {
        Encoding {
            truth: sat.truth(),
            sat,
            worlds: Default::default(),
            search: search.clone(),
            is_ordered: false,
        }
    }

    /// As [`Sat::solve`], among the worlds that count.
    pub fn solve(&mut self, assumptions: &[Lit]) -> Timed<bool> {
        while self.sat.solve(assumptions)? {
            if self.counts()? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// As [`Sat::core`], among the worlds that count.
    pub fn core(&mut self, fixed: &[Lit], candidates: &[Lit]) -> Timed<Option<Vec<usize>>> {
        loop {
            let core = self.sat.core(fixed, candidates)?;
            if core.is_some() || self.counts()? {
                return Ok(core);
            }
        }
    }

    /// Whether the worlds of the last solution count. If not, they are ruled out.
    fn counts(&mut self) -> Timed<bool> {
        let Some(realiser) = self.search.realiser.clone() else { return Ok(true) };
        let (is_for_maximal, budget) = (self.search.is_for_maximal, self.sat.budget);
        for world in 0..self.worlds.len() {
            let atoms = self.worlds[world].atoms.iter();
            let atoms = atoms.filter(|(atom, _)| is_for_maximal || self.search.is_entangled(atom));
            let values = Vec::from_iter(atoms.map(|(atom, &literal)| (self.is_true(literal), atom.clone())));
            if values.is_empty() {
                continue;
            }
            let objection = realiser.borrow_mut().objection(&values, budget)?;
            if let Some(clause) = objection {
                let atoms = &self.worlds[world].atoms;
                self.sat
                    .add(clause.iter().map(|(value, atom)| if *value { atoms[atom] } else { !atoms[atom] }));
                return Ok(false);
            }
            let clauses = if is_for_maximal {
                realiser.borrow_mut().enlargements(&values, budget)?
            } else {
                Vec::new()
            };
            for clause in &clauses {
                let literals: Vec<Lit> = clause.iter().map(|atom| self.literal_in(world, atom)).collect();
                self.add(literals);
            }
            if !clauses.is_empty() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn atom(&mut self, world: usize, atom: &Name) -> Lit {
        if let Some(&known) = self.worlds[world].atoms.get(atom) {
            return known;
        }
        let is_eager = self.search.is_for_maximal || self.search.glossary.is_box(atom);
        let literal = if is_eager { self.sat.eager() } else { self.sat.fresh() };
        self.worlds[world].atoms.insert(atom.clone(), literal);
        if self.is_ordered {
            let clause = [!self.atom(0, atom), self.atom(1, atom)];
            self.add(clause);
        }
        literal
    }

    pub fn literal(&mut self, term: &Term) -> Lit {
        self.literal_in(0, term)
    }

    pub fn literal_in(&mut self, world: usize, term: &Term) -> Lit {
        let signed = |value: bool, literal: Lit| if value { literal } else { !literal };
        if let Some(atom) = as_atom(term) {
            return self.atom(world, atom);
        }
        let Some((value, _)) = gate(term) else { return signed(as_truth(term) == Some(true), self.truth) };
        if let [only] = term.args() {
            return !self.literal_in(world, only);
        }
        if let Some(&known) = self.worlds[world].gates.get(term) {
            return known;
        }
        let mut inputs: Vec<Lit> = Vec::new();
        split((value, term), &mut |(wanted, part)| inputs.push(signed(wanted, self.literal_in(world, part))));
        let literal = signed(value, self.and(&inputs));
        self.worlds[world].gates.insert(term.clone(), literal);
        literal
    }

    /// Literals of which one is true exactly if the term has this value. They spare a clause a gate.
    pub fn ways(&mut self, world: usize, value: bool, term: &Term, ways: &mut Vec<Lit>) {
        split((!value, term), &mut |(otherwise, part)| {
            let literal = self.literal_in(world, part);
            ways.push(if otherwise { !literal } else { literal });
        });
    }

    pub fn require(&mut self, term: &Term) {
        self.require_in(0, term);
    }

    pub fn require_in(&mut self, world: usize, term: &Term) {
        split((true, term), &mut |(value, part)| {
            let mut ways: Vec<Lit> = Vec::new();
            self.ways(world, value, part, &mut ways);
            self.add(ways);
        });
    }

    /// The atom's value, if [`Sat::settle`] has found it, and a term can do without the atom once it has the value.
    pub fn settled_value(&self, atom: &Name) -> Option<bool> {
        self.settled(*self.worlds[0].atoms.get(atom)?).filter(|_| !self.search.is_entangled(atom))
    }

    /// In the last solution.
    pub fn value(&self, atom: &Name) -> bool {
        self.worlds[0].atoms.get(atom).is_some_and(|&literal| self.is_true(literal))
    }

    pub fn world(&self, world: usize) -> World {
        let atoms = self.worlds[world].atoms.iter().filter(|&(_, &literal)| self.is_true(literal));
        World(atoms.map(|(atom, _)| atom.clone()).collect())
    }
}
