//! A countermodel in the algebra of all sets of a few worlds.

use crate::logic::{Formula, Junctor, Logic, Name, RelationId, Signature, Term};
use crate::model::{Algebra, Element, Model};
use crate::reason::norms::code::implications;
use crate::reason::norms::derivation::explanation::Explanation;
use crate::reason::norms::pair::Counter;
use crate::reason::norms::proposition::World;

/// Past this, the algebra is not given by its tables.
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
    pub worlds: Vec<World>,
    pub exceptions: Vec<Exception>,
    /// The goal's leading variables, which the worlds give values too, and the rest of it, which is then false.
    pub variables: Vec<Name>,
    pub falsified: Formula,
    /// The same worlds, by the atom that each group of them refutes.
    pub reasons: Vec<Explanation>,
}

impl Default for Worlds {
    fn default() -> Worlds {
        let (worlds, exceptions, variables, reasons) = Default::default();
        Worlds { worlds, exceptions, variables, falsified: Formula::Truth(false), reasons }
    }
}

impl Worlds {
    /// The value of a combination of norms and facts.
    pub fn satisfies(&self, formula: &Formula) -> bool {
        let covers =
            |term: &Term, worlds: &[usize]| worlds.iter().all(|&world| self.worlds[world].satisfies(term));
        match formula {
            Formula::Atom(atom) if let Some((id, body, head)) = atom.as_pair() => self
                .exceptions_of(id)
                .all(|case| !covers(body, &case.premises) || covers(head, &case.conclusions)),
            Formula::Atom(atom) => {
                implications(atom).iter().all(|fact| self.worlds.iter().all(|world| world.satisfies(fact)))
            }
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

    /// For each world, whether the constant or variable holds in it.
    pub fn region(&self, atom: &Name) -> Vec<bool> {
        self.worlds.iter().map(|world| world.0.contains(atom)).collect()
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
        let size = 1 << Some(self.worlds.len()).filter(|&count| count <= MOST_TABULATED)?;
        // An element's number has a bit for each of its worlds.
        let algebra: Algebra =
            Algebra::from_order(size, |a, b| a & !b == 0)?.with_involution((0..size).rev().collect());
        let element =
            |atom: &Name| self.region(atom).iter().rfold(0, |bits, &holds| 2 * bits + usize::from(holds));
        let holds = |id: RelationId, pair: usize| {
            let covers = |set: Element, worlds: &[usize]| worlds.iter().all(|world| set >> world & 1 == 1);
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
