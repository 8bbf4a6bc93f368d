//! A countermodel in an algebra of sets of a few worlds: on `boolean` all of them, on the other distributive bases
//! those that are closed upwards, and on `lattice` the intersections of the atoms' sets.

use std::collections::BTreeSet;

use crate::logic::{Base, Connective, Formula, Junctor, Logic, Name, RelationId, Side, Signature, Term};
use crate::model::frame::{Frame, INVOLUTION, MOST_POINTS, Set, relation_accessor};
use crate::model::{Algebra, Element, MOST_ELEMENTS, Model};
use crate::reason::budget::Timed;
use crate::reason::norms::code::implications;
use crate::reason::norms::compounds::Glossary;
use crate::reason::norms::derivation::explanation::Explanation;
use crate::reason::norms::encoding::WorldSearch;
use crate::reason::norms::pair::Counter;
use crate::reason::norms::proposition::{World, as_atom};

/// With more worlds, a Boolean algebra is not given by its tables.
const MOST_TABULATED: usize = 4;

/// That a relation fails of `a` and `x` if `a` holds in all the `premises` and `x` not in all the `conclusions`.
#[derive(Clone, PartialEq)]
pub struct Exception {
    pub relation: RelationId,
    pub premises: Vec<usize>,
    pub conclusions: Vec<usize>,
}

/// Each `norms` relation and each subordination holds of any two sets, but for its exceptions.
#[derive(Clone)]
pub struct Worlds {
    /// None is below a later one.
    pub worlds: Vec<World>,
    pub glossary: Glossary,
    pub exceptions: Vec<Exception>,
    /// The goal's leading variables, which the worlds give values too, and the rest of it, which is then false.
    pub variables: Vec<Name>,
    pub falsified: Formula,
    /// The same worlds, by the atom that each group of them refutes.
    pub reasons: Vec<Explanation>,
}

impl Worlds {
    /// With the worlds that the compounds call for, if those of the `counters` are to be added.
    pub fn around<'c>(
        counters: impl Iterator<Item = &'c Counter>,
        search: &WorldSearch<'_>,
    ) -> Timed<Worlds> {
        let given =
            Vec::from_iter(counters.flat_map(|counter| counter.inputs.iter().chain([&counter.output])));
        let worlds =
            search.realiser.as_ref().map(|realiser| realiser.borrow_mut().frame(&given, search.budget));
        let (worlds, glossary) = (worlds.transpose()?.unwrap_or_default(), search.glossary.clone());
        let (exceptions, variables, reasons) = Default::default();
        Ok(Worlds { worlds, glossary, exceptions, variables, falsified: Formula::Truth(false), reasons })
    }

    /// The value of a combination of norms and facts.
    pub fn satisfies(&self, formula: &Formula) -> bool {
        let covers = |term: &Term, worlds: &[usize]| {
            let term = self.glossary.plain(term);
            worlds.iter().all(|&world| self.worlds[world].satisfies(&term))
        };
        match formula {
            Formula::Atom(atom) if let Some((id, body, head)) = atom.as_pair() => self
                .exceptions_of(id)
                .all(|case| !covers(body, &case.premises) || covers(head, &case.conclusions)),
            Formula::Atom(atom) => implications(&atom.map(|term| self.glossary.plain(term)))
                .iter()
                .all(|fact| self.worlds.iter().all(|world| world.satisfies(fact))),
            Formula::Not(inner) => !self.satisfies(inner),
            Formula::Binary(junctor, p, q) => match (junctor, self.satisfies(p), self.satisfies(q)) {
                (Junctor::And, p, q) => p && q,
                (Junctor::Or, p, q) => p || q,
                (Junctor::Implies, p, q) => !p || q,
                (Junctor::Iff, p, q) => p == q,
            },
            _ => *formula == Formula::Truth(true),
        }
    }

    /// The world's number.
    pub fn add(&mut self, world: &World) -> usize {
        self.worlds.iter().position(|known| known == world).unwrap_or_else(|| {
            self.worlds.push(world.clone());
            self.worlds.len() - 1
        })
    }

    pub fn except(&mut self, relation: RelationId, logic: Logic, counter: &Counter) {
        let mut numbers = |worlds: Vec<&World>| {
            let mut numbers: Vec<usize> = worlds.into_iter().map(|world| self.add(world)).collect();
            numbers.sort_unstable();
            numbers.dedup();
            numbers
        };
        let premises: Vec<usize> = numbers(counter.premise_worlds(logic).collect());
        let conclusions: Vec<usize> = numbers(counter.conclusion_worlds(logic).collect());
        self.exceptions.push(Exception { relation, premises, conclusions });
    }

    /// Whether the first world is below the second.
    pub fn le(&self, x: usize, y: usize) -> bool {
        x == y || (!self.glossary.is_classical() && self.worlds[x].0.is_subset(&self.worlds[y].0))
    }

    /// On `demorgan`, the world's image under the involution.
    pub fn star(&self, x: usize) -> Option<usize> {
        let image = self.glossary.star(&self.worlds[x])?;
        self.worlds.iter().position(|world| *world == image)
    }

    /// The worlds of a constant or a variable. They are no more than [`MOST_POINTS`].
    pub fn region(&self, atom: &Name) -> Set {
        (0..self.worlds.len()).filter(|&x| self.worlds[x].0.contains(atom)).map(|x| 1 << x).sum()
    }

    /// Unless they are too many. Only a plain subordination has arrows in it.
    pub fn frame<'a>(&self, signature: &'a Signature) -> Option<Frame<'a>> {
        let points = || 0..self.worlds.len();
        (self.worlds.len() <= MOST_POINTS).then_some(())?;
        let mut frame = Frame {
            signature,
            above: points().map(|x| points().filter(|&y| self.le(x, y)).map(|y| 1 << y).sum()).collect(),
            arrows: Default::default(),
            constants: signature.constants.iter().map(|name| self.region(name)).collect(),
        };
        for (x, image) in points().filter_map(|x| Some((x, self.star(x)?))) {
            let arrows = points().filter(|&y| self.le(image, y)).map(|y| [x, y].into());
            frame.arrows.entry(INVOLUTION).or_default().extend(arrows);
        }
        for exception in self.exceptions.iter().filter(|it| signature.relation(it.relation).logic.is_none()) {
            let [input] = exception.premises[..] else { return None };
            let arrows = frame.arrows.entry(relation_accessor(signature, exception.relation)).or_default();
            arrows.extend(exception.conclusions.iter().map(|&output| [output, input].into()));
        }
        Some(frame)
    }

    /// Whether the evaluator finds each compound true in just the worlds that have its atom.
    pub fn is_faithful(&self, signature: &Signature) -> bool {
        if self.glossary.is_classical() {
            return true;
        }
        let Some(frame) = self.frame(signature) else { return false };
        let regions: Vec<Set> = self.glossary.atoms().map(|(atom, _)| self.region(atom)).chain([0]).collect();
        let value = |term: &Term| frame.select(|x| self.worlds[x].satisfies(&self.glossary.plain(term)));
        self.glossary.compounds().all(|(atom, compound)| {
            let (args, connective) =
                (Vec::from_iter(compound.args().iter().map(value)), compound.connective());
            let mut found = connective.map_or(0, |connective| frame.apply(connective, &args));
            if connective == Some(Connective::Join) {
                found = regions
                    .iter()
                    .filter(|&&set| found & !set == 0)
                    .fold(frame.everything(), |all, set| all & set);
            }
            as_atom(&atom).is_some_and(|atom| self.region(atom) == found)
        })
    }

    /// The elements of the algebra, if they are few. None is below an earlier one.
    fn elements(&self, frame: &Frame<'_>) -> Option<Vec<Set>> {
        match frame.signature.base {
            Base::Boolean => {
                (self.worlds.len() <= MOST_TABULATED).then(|| (0..=frame.everything()).collect())
            }
            Base::Lattice => {
                let mut sets = BTreeSet::from([0, frame.everything()]);
                for region in self.glossary.atoms().map(|(atom, _)| self.region(atom)) {
                    sets.extend(Vec::from_iter(sets.iter().map(|set| set & region)));
                    (sets.len() <= MOST_ELEMENTS).then_some(())?;
                }
                Some(sets.into_iter().collect())
            }
            _ => frame.up_sets(MOST_ELEMENTS),
        }
    }

    pub fn exceptions_of(&self, relation: RelationId) -> impl Iterator<Item = &Exception> {
        self.exceptions.iter().filter(move |exception| exception.relation == relation)
    }

    /// The same by tables, if they are small, with the values of the variables. Only the symbols that are
    /// `mentioned` get one.
    pub fn tables<'a>(
        &self,
        signature: &'a Signature,
        mentioned: impl Fn(&Name) -> bool,
    ) -> Option<(Model<'a>, Vec<(Name, Element)>)> {
        let frame = self.frame(signature)?;
        let sets = self.elements(&frame)?;
        let (size, number) =
            (sets.len(), |set: Set| sets.iter().position(|&other| other == set).unwrap_or_default());
        let mut algebra = Algebra::from_order(size, |a, b| sets[a] & !sets[b] == 0)?;
        if signature.base.negation_on(Side::Left) == Some(INVOLUTION) {
            algebra = algebra
                .with_involution(sets.iter().map(|&set| number(frame.apply(INVOLUTION, &[set]))).collect());
        }
        let element = |atom: &Name| number(self.region(atom));
        let holds = |id: RelationId, pair: usize| {
            let covers = |a: Element, worlds: &[usize]| worlds.iter().all(|world| sets[a] >> world & 1 == 1);
            self.exceptions_of(id)
                .all(|case| !covers(pair / size, &case.premises) || covers(pair % size, &case.conclusions))
        };
        let table = |id: RelationId| match mentioned(&signature.relation(id).name) {
            true => (0..size * size).map(|pair| holds(id, pair)).collect(),
            false => Vec::new(),
        };
        let model = Model {
            signature,
            algebra,
            relations: signature.relation_ids().map(table).collect(),
            operators: vec![Vec::new(); signature.operators.len()],
            constants: signature.constants.iter().map(element).collect(),
        };
        Some((model, self.variables.iter().map(|name| (name.clone(), element(name))).collect()))
    }
}
