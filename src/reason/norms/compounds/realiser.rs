//! Whether some algebra of the base has a world with given atoms true and false.
//!
//! A world that obeys the lemmas is real if other such worlds meet its demands: above it, one against each implication
//! that is false; below it, one for each co-implication that is true; and on `lattice`, for each join that is true and
//! each atom that is false, one with a part of the join and without the atom. A demand that none can meet gives a new
//! lemma. For `heyting` this is the method of Claessen and Rosén, "SAT Modulo Intuitionistic Implications" (2015).

use std::collections::BTreeSet;

use fixedbitset::FixedBitSet;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::glossary::Glossary;
use super::lemma::{CompoundLemma, Demanding, LawInstance, of_involution};
use crate::logic::{Base, Connective, Name, Side, Term};
use crate::reason::budget::{Budget, Stopped, Timed};
use crate::reason::norms::proposition::{Classes, World, all, any, as_atom, as_truth, lanes, truth};
use crate::reason::sat::{Lit, Sat};

/// Real worlds are kept to meet later demands, until there are this many.
const MOST_KEPT: usize = 200;

/// An atom, and whether it is true.
pub type SignedAtom = (bool, Name);

/// A world, by the numbers of its true atoms, and of the demanding compounds that it can serve.
#[derive(Clone)]
struct WorldProfile {
    atoms: FixedBitSet,
    serves: FixedBitSet,
}

enum Supply {
    /// The world has no demand left.
    Enough,
    Witness(WorldProfile),
    /// The world breaks the lemma that has just been learnt.
    Impossible,
}

pub struct Realiser<'s> {
    pub glossary: Glossary,
    sat: Sat<'s>,
    truth: Lit,
    /// Each with its literal, and itself as a term.
    atoms: IndexMap<Name, (Lit, Term), FxBuildHasher>,
    gates: FxHashMap<Term, Lit>,
    demanding: Vec<Demanding>,
    /// The user's facts come first, and those that have been learnt last.
    lemmas: Vec<CompoundLemma>,
    switches: Vec<Lit>,
    facts: usize,
    /// The numbers of the atoms that the facts and the compounds tie together; and for each atom, its class.
    classes: Vec<Vec<usize>>,
    class_of: Vec<usize>,
    /// The classes with a demanding compound.
    entangled: FxHashSet<usize>,
    real: Vec<WorldProfile>,
    /// The true atoms of one class, in worlds to which none of its atoms can be added.
    maximal: FxHashSet<Vec<usize>>,
    /// The lemmas that each inequality was found to rest on.
    shown: FxHashMap<[Term; 2], Vec<usize>>,
}

impl<'s> Realiser<'s> {
    /// Each fact is the two sides of an inequality, with their compounds.
    pub fn new<'t>(glossary: Glossary, facts: impl Iterator<Item = &'t [Term]>, budget: Budget<'s>) -> Self {
        let fact = |sides: &[Term]| {
            CompoundLemma::new(Side::Left, &glossary.plain(&sides[0]), &glossary.plain(&sides[1]), Vec::new())
        };
        let (mut lemmas, demanding): (Vec<CompoundLemma>, _) =
            (facts.map(fact).collect(), Demanding::all(&glossary));
        let (facts, mut sat, mut classes) = (lemmas.len(), Sat::new(budget), Classes::default());
        if glossary.base() == Base::Demorgan {
            lemmas.extend(of_involution(&glossary, &lemmas));
        }
        lemmas.extend(demanding.iter().flat_map(|compound| compound.lemmas(&glossary)));
        sat.guesses_gates = false;
        let mut atoms = IndexMap::default();
        for (name, leaf) in glossary.atoms() {
            let literal = if glossary.is_box(name) { sat.eager() } else { sat.fresh() };
            atoms.insert(name.clone(), (literal, leaf.clone()));
            classes.add([leaf]);
        }
        lemmas.iter().for_each(|lemma| _ = classes.add(&lemma.sides));
        let class_of: Vec<usize> = (0..atoms.len()).map(|atom| classes.class(atom)).collect();
        let mut members = vec![Vec::new(); atoms.len()];
        class_of.iter().enumerate().for_each(|(atom, &class)| members[class].push(atom));
        let mut realiser = Realiser {
            entangled: demanding.iter().filter_map(|it| classes.class_of(as_atom(&it.atom)?)).collect(),
            truth: sat.truth(),
            classes: members,
            gates: FxHashMap::default(),
            lemmas: Vec::new(),
            switches: Vec::new(),
            real: Vec::new(),
            maximal: FxHashSet::default(),
            shown: FxHashMap::default(),
            glossary,
            sat,
            atoms,
            demanding,
            facts,
            class_of,
        };
        lemmas.into_iter().for_each(|lemma| realiser.learn(lemma));
        realiser
    }

    /// The facts and the lemmas so far, as implications between plain terms.
    pub fn implications(&self) -> Vec<Term> {
        self.lemmas.iter().map(CompoundLemma::implication).collect()
    }

    /// Whether the implications may leave something unsaid of the atom.
    pub fn is_entangled(&self, atom: &Name) -> bool {
        self.atoms.get_index_of(atom).is_some_and(|atom| self.entangled.contains(&self.class_of[atom]))
    }

    /// A clause that all real worlds satisfy and these values do not, if there is one.
    pub fn objection(&mut self, values: &[SignedAtom], budget: Budget<'s>) -> Timed<Option<Vec<SignedAtom>>> {
        self.sat.budget = budget;
        let signed =
            |(value, atom): &SignedAtom| if *value { self.atoms[atom].0 } else { !self.atoms[atom].0 };
        let literals: Vec<Lit> = values.iter().map(signed).collect();
        if self.is_real(&literals)? {
            return Ok(None);
        }
        let core = self.sat.core(&self.switches, &literals)?.ok_or(Stopped)?;
        Ok(Some(core.into_iter().map(|place| (!values[place].0, values[place].1.clone())).collect()))
    }

    /// For values of a real world: clauses that the maximal worlds satisfy, each as its atoms. There are none only
    /// if the values are those of a maximal world.
    pub fn enlargements(&mut self, values: &[SignedAtom], budget: Budget<'s>) -> Timed<Vec<Vec<Term>>> {
        self.sat.budget = budget;
        let number = |(_, atom): &SignedAtom| self.atoms.get_index_of(atom);
        let classes: BTreeSet<usize> =
            values.iter().filter_map(number).map(|atom| self.class_of[atom]).collect();
        let holding: FixedBitSet = values.iter().filter(|value| value.0).filter_map(number).collect();
        let mut clauses = Vec::new();
        for class in classes {
            let (mut inside, others): (Vec<usize>, Vec<usize>) =
                self.classes[class].iter().partition(|&&atom| holding.contains(atom));
            if self.maximal.contains(&inside) {
                continue;
            }
            let (mut gained, mut outside) = (None, Vec::new());
            for atom in others {
                let literals = Vec::from_iter(inside.iter().chain([&atom]).map(|&atom| self.atoms[atom].0));
                match self.is_real(&literals)? {
                    true => inside.push(*gained.insert(atom)),
                    false => outside.push(atom),
                }
            }
            // A maximal world with no atom outside this one is this one.
            let clause = |gained: usize| {
                outside.iter().chain([&gained]).map(|&atom| self.atoms[atom].1.clone()).collect()
            };
            clauses.extend(gained.map(clause));
            inside.sort_unstable();
            self.maximal.extend((!inside.is_empty()).then_some(inside));
        }
        Ok(clauses)
    }

    /// These real worlds, and others that meet all demands. One with more atoms comes first.
    pub fn frame(&mut self, worlds: &[&World], budget: Budget<'s>) -> Timed<Vec<World>> {
        self.sat.budget = budget;
        self.real.clear();
        let numbers =
            |world: &World| world.0.iter().filter_map(|atom| self.atoms.get_index_of(atom)).collect();
        let given = worlds.iter().map(|world| self.profile(numbers(world))).collect();
        let mut found: Vec<World> = Vec::new();
        for WorldProfile { atoms, .. } in self.close(given)?.ok_or(Stopped)? {
            let world = World(atoms.ones().map(|atom| self.atoms.keys()[atom].clone()).collect());
            for world in self.glossary.star(&world).into_iter().chain([world]) {
                found.extend((!found.contains(&world)).then_some(world));
            }
        }
        found.sort_by_key(|world| std::cmp::Reverse(world.0.len()));
        Ok(found)
    }

    /// The facts and the instances of laws from which an inequality between plain terms follows by the order alone.
    pub fn grounds(&mut self, sides: [Term; 2], budget: Budget<'s>) -> Timed<(Vec<usize>, Vec<LawInstance>)> {
        self.sat.budget = budget;
        if !self.shown.contains_key(&sides) {
            let against = [self.literal(&sides[0]), !self.literal(&sides[1])];
            (!self.is_real(&against)?).then_some(()).ok_or(Stopped)?;
            let core = self.sat.core(&against, &self.switches)?.ok_or(Stopped)?;
            self.shown.insert(sides.clone(), core);
        }
        let (mut open, mut used) = (self.shown[&sides].clone(), BTreeSet::new());
        while let Some(lemma) = open.pop() {
            open.extend(self.lemmas[lemma].from.iter().filter(|_| !used.contains(&lemma)));
            used.insert(lemma);
        }
        let laws = used.iter().flat_map(|&lemma| self.lemmas[lemma].laws.iter().cloned()).collect();
        Ok((used.range(..self.facts).copied().collect(), laws))
    }

    /// Of a plain term, which has only meets and joins.
    fn literal(&mut self, term: &Term) -> Lit {
        if let Some(known) = as_atom(term).map(|atom| self.atoms[atom].0).or(self.gates.get(term).copied()) {
            return known;
        }
        let parts: Vec<Lit> = term.args().iter().map(|arg| self.literal(arg)).collect();
        let literal = match as_truth(term) {
            Some(value) => self.signed(value, self.truth),
            None if term.connective() == Some(Connective::Meet) => self.sat.and(&parts),
            None => self.sat.or(&parts),
        };
        *self.gates.entry(term.clone()).or_insert(literal)
    }

    fn signed(&self, value: bool, literal: Lit) -> Lit {
        if value { literal } else { !literal }
    }

    fn learn(&mut self, lemma: CompoundLemma) {
        let clause = [!self.sat.fresh(), !self.literal(&lemma.sides[0]), self.literal(&lemma.sides[1])];
        self.sat.add(clause);
        self.switches.push(!clause[0]);
        self.lemmas.push(lemma);
    }

    fn holds(&self, atoms: &FixedBitSet, term: &Term) -> bool {
        let value = |atom: &Name| self.atoms.get_index_of(atom).is_some_and(|atom| atoms.contains(atom));
        lanes(term, &|atom| u64::from(value(atom))) & 1 == 1
    }

    fn profile(&self, atoms: FixedBitSet) -> WorldProfile {
        let serves = |&number: &usize| {
            let compound = &self.demanding[number];
            let [whole, taken] = [0, 1].map(|part| self.holds(&atoms, &compound.parts[part]));
            if compound.connective.is_lattice() {
                whole || taken
            } else {
                compound.side().pick(whole && !taken, taken && !whole)
            }
        };
        WorldProfile { serves: (0..self.demanding.len()).filter(serves).collect(), atoms }
    }

    /// A world of the lemmas in which the literals are true.
    fn solve(&mut self, literals: &[Lit]) -> Timed<Option<WorldProfile>> {
        let is_found = self.sat.solve(&[&self.switches, literals].concat())?;
        Ok(is_found.then(|| {
            self.profile((0..self.atoms.len()).filter(|&atom| self.sat.is_true(self.atoms[atom].0)).collect())
        }))
    }

    /// If not, the lemmas now show that.
    fn is_real(&mut self, literals: &[Lit]) -> Timed<bool> {
        while let Some(world) = self.solve(literals)? {
            if self.real.len() > MOST_KEPT {
                self.real.clear();
            }
            if let Some(worlds) = self.close(vec![world])? {
                self.real.extend(worlds.into_iter().skip(1));
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The worlds and then their witnesses, unless one of the worlds breaks a lemma that is learnt on the way.
    fn close(&mut self, mut worlds: Vec<WorldProfile>) -> Timed<Option<Vec<WorldProfile>>> {
        let (given, mut next) = (worlds.len(), 0);
        while let Some(world) = worlds.get(next) {
            let supply = match self.glossary.base() {
                Base::Lattice => self.supply_joins(world, &worlds)?,
                _ => self.supply_residuals(world, &worlds)?,
            };
            match supply {
                Supply::Enough => next += 1,
                Supply::Witness(witness) => worlds.push(witness),
                Supply::Impossible => {
                    let lemma = self.lemmas[self.lemmas.len() - 1].implication();
                    if !worlds[..given].iter().all(|world| self.holds(&world.atoms, &lemma)) {
                        return Ok(None);
                    }
                    worlds.retain(|world| self.holds(&world.atoms, &lemma));
                    next = 0;
                }
            }
        }
        Ok(Some(worlds))
    }

    fn supply_residuals(&mut self, world: &WorldProfile, others: &[WorldProfile]) -> Timed<Supply> {
        for side in Side::BOTH {
            // What the world has persists upwards, and what it lacks downwards.
            let (kept, mut served) = (side == Side::Right, FixedBitSet::new());
            let is_beyond = |other: &&WorldProfile| {
                side.pick(other.atoms.is_subset(&world.atoms), world.atoms.is_subset(&other.atoms))
            };
            others
                .iter()
                .chain(&self.real)
                .filter(is_beyond)
                .for_each(|other| served.union_with(&other.serves));
            let is_open = |&number: &usize| {
                let compound = &self.demanding[number];
                compound.side() == side
                    && !served.contains(number)
                    && self.holds(&world.atoms, &compound.atom) != kept
            };
            let open: Vec<usize> = (0..self.demanding.len()).filter(is_open).collect();
            if !open.is_empty() {
                let context = (0..self.atoms.len()).filter(|&atom| world.atoms.contains(atom) == kept);
                return self.witness(kept, context.collect(), &open);
            }
        }
        Ok(Supply::Enough)
    }

    /// One world that gives the `context` the `kept` value, for as many of the `open` residuals as come easily.
    fn witness(&mut self, kept: bool, context: Vec<usize>, open: &[usize]) -> Timed<Supply> {
        let fixed: Vec<Lit> = context.iter().map(|&atom| self.signed(kept, self.atoms[atom].0)).collect();
        let mut wishes: Vec<[Lit; 2]> = Vec::new();
        for &number in open {
            let [whole, taken] = self.demanding[number].parts.clone().map(|part| self.literal(&part));
            wishes.push([self.signed(!kept, whole), self.signed(kept, taken)]);
        }
        while wishes.len() > 1 {
            if let Some(witness) = self.solve(&[&fixed, wishes.as_flattened()].concat())? {
                return Ok(Supply::Witness(witness));
            }
            let blamed =
                wishes.iter().rposition(|wish| wish.iter().any(|&literal| self.sat.is_blamed(literal)));
            match blamed {
                Some(place @ 1..) => _ = wishes.remove(place),
                _ => wishes.truncate(1),
            }
        }
        if let Some(witness) = self.solve(&[&fixed, &wishes[0][..]].concat())? {
            return Ok(Supply::Witness(witness));
        }
        let core = self.sat.core(&wishes[0], &[&fixed[..], &self.switches].concat())?.ok_or(Stopped)?;
        let (atoms, lemmas) = core.split_at(core.partition_point(|&place| place < fixed.len()));
        let leaves = atoms.iter().map(|&place| self.atoms[context[place]].1.clone());
        let lemma =
            self.demanding[open[0]].residuation(&self.glossary, if kept { all(leaves) } else { any(leaves) });
        self.learn(CompoundLemma { from: lemmas.iter().map(|place| place - fixed.len()).collect(), ..lemma });
        Ok(Supply::Impossible)
    }

    fn supply_joins(&mut self, world: &WorldProfile, others: &[WorldProfile]) -> Timed<Supply> {
        let open = |(number, join): (usize, &Demanding)| {
            (!world.serves.contains(number) && self.holds(&world.atoms, &join.atom)).then_some(())?;
            let serving = others.iter().chain(&self.real).filter(|other| other.serves.contains(number));
            let bound = match serving.map(|other| other.atoms.clone()).reduce(|all, atoms| &all & &atoms) {
                Some(common) => self.atoms[common.difference(&world.atoms).next()?].1.clone(),
                None => truth(false),
            };
            Some((join.atom.clone(), join.parts.clone(), bound))
        };
        let Some((join, parts, bound)) = self.demanding.iter().enumerate().find_map(open) else {
            return Ok(Supply::Enough);
        };
        let mut from = Vec::new();
        for part in parts {
            let wish = [self.literal(&part), !self.literal(&bound)];
            if let Some(witness) = self.solve(&wish)? {
                return Ok(Supply::Witness(witness));
            }
            from.extend(self.sat.core(&wish, &self.switches)?.ok_or(Stopped)?);
        }
        self.learn(CompoundLemma { sides: [join, bound], from, laws: Vec::new() });
        Ok(Supply::Impossible)
    }
}
