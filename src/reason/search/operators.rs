//! Connectives over unknown elements. A normal operator is its values at irreducibles, and a relation
//! is its first modal operator.

use std::collections::hash_map::Entry;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Halt;
use super::values::{Unknown, Unknowns};
use crate::logic::{Connective, Modality, RelationId, RelationKind};
use crate::model::frame::{MOST_TABLE_CELLS, family};
use crate::model::{Algebra, Element, tuples};
use crate::reason::bound::Bound;
use crate::reason::sat::Lit;

type OperatorTable = Rc<[(Vec<Element>, Unknown)]>;
pub type Arguments = SmallVec<[Unknown; 2]>;

pub struct Operators<'a> {
    pub values: Unknowns<'a>,
    tables: FxHashMap<Connective, OperatorTable>,
    applications: FxHashMap<(Connective, Arguments), Unknown>,
}

/// The modal operator whose table stands for a relation.
pub fn modal_operator(kind: RelationKind, relation: RelationId) -> Connective {
    Connective::Modal(kind.modalities()[0], relation)
}

/// The value of one of the base's own connectives.
fn built_in(algebra: &Algebra, connective: Connective, args: &[Element]) -> Option<Element> {
    match connective {
        Connective::Meet => Some(algebra.meet(args[0], args[1])),
        Connective::Join => Some(algebra.join(args[0], args[1])),
        Connective::Imp => Some(algebra.imp(args[0], args[1])),
        Connective::Coimp => Some(algebra.coimp(args[0], args[1])),
        Connective::Neg(negation) => Some(algebra.neg(negation, args[0])),
        Connective::Modal(..) | Connective::Declared(_) => None,
    }
}

impl<'a> Operators<'a> {
    pub fn new(values: Unknowns<'a>) -> Operators<'a> {
        Operators { values, tables: FxHashMap::default(), applications: FxHashMap::default() }
    }

    /// Makes an unknown normal operator of `connective`.
    pub fn declare(&mut self, connective: Connective) -> Result<(), Halt> {
        let table = self.table(connective)?;
        // Irreducibles are prime in a distributive lattice, so that any table extends to a normal operator.
        if self.values.algebra.is_distributive() {
            return Ok(());
        }
        for place in 0..connective.arity() {
            let first = table.first().map(|(args, _)| args[place]);
            for (args, _) in table.iter().filter(|(args, _)| Some(args[place]) == first) {
                self.require_additive(connective, args, place)?;
            }
        }
        Ok(())
    }

    /// Makes an unknown monotone operator of the unary `connective`.
    pub fn declare_monotone(&mut self, connective: Connective) {
        let cells = self.values.algebra.elements().map(|a| (vec![a], self.values.unknown()));
        self.tables.insert(connective, cells.collect());
    }

    fn require_additive(
        &mut self,
        connective: Connective,
        args: &[Element],
        place: usize,
    ) -> Result<(), Halt> {
        let (algebra, side) = (self.values.algebra, family(connective));
        let pairs = algebra.elements().flat_map(|a| (0..a).map(move |b| (a, b)));
        for (a, b) in pairs.filter(|&(a, b)| !algebra.le(a, b) && !algebra.le(b, a)) {
            let mut at = |element: Element| {
                let mut args: Arguments = args.iter().copied().map(Unknown::known).collect();
                args[place] = Unknown::known(element);
                self.apply(connective, args)
            };
            let whole = at(algebra.combine(side.under(connective, place), [a, b]))?;
            let parts: Arguments = [at(a)?, at(b)?].into();
            let parts = self.apply(side.splitter(), parts)?;
            let additive = self.values.le_on(side, whole, parts);
            self.values.circuit.require_any([additive]);
        }
        Ok(())
    }

    fn table(&mut self, connective: Connective) -> Result<OperatorTable, Halt> {
        let algebra = self.values.algebra;
        let vacant = match self.tables.entry(connective) {
            Entry::Occupied(table) => return Ok(table.get().clone()),
            Entry::Vacant(vacant) => vacant,
        };
        if algebra.size().saturating_pow(connective.arity() as u32) > MOST_TABLE_CELLS {
            return Err(Halt::TooLarge(Bound::Count(MOST_TABLE_CELLS, "values in an operator's table")));
        }
        let cell = |args: Vec<Element>| {
            self.values.circuit.charge(args.len())?;
            let known = built_in(algebra, connective, &args).map(Unknown::known);
            Ok((args, known.unwrap_or_else(|| self.values.unknown())))
        };
        let cells = tuples(&algebra.generating_places(connective, family(connective))).into_iter().map(cell);
        Ok(vacant.insert(cells.collect::<Result<OperatorTable, Halt>>()?).clone())
    }

    pub fn apply(&mut self, connective: Connective, args: Arguments) -> Result<Unknown, Halt> {
        let key = (connective, args);
        if let Some(&value) = self.applications.get(&key) {
            return Ok(value);
        }
        self.values.circuit.charge(key.1.len())?;
        let value = self.compute(connective, &key.1)?;
        self.applications.insert(key, value);
        Ok(value)
    }

    fn compute(&mut self, connective: Connective, args: &[Unknown]) -> Result<Unknown, Halt> {
        let known: Option<Vec<Element>> = args.iter().map(|&arg| self.values.as_known(arg)).collect();
        if let Some(element) = known.and_then(|args| built_in(self.values.algebra, connective, &args)) {
            return Ok(Unknown::known(element));
        }
        let (always, side) = (self.values.circuit.constant(true), family(connective));
        match connective {
            Connective::Meet | Connective::Join => {
                Ok(self.values.combine(side.opposite(), &[(always, args[0]), (always, args[1])]))
            }
            Connective::Modal(modality @ (Modality::Box | Modality::Brtri | Modality::Bltri), relation) => {
                self.adjoint(modality, relation, args[0])
            }
            _ => {
                let mut parts: Vec<(Lit, Unknown)> = Vec::new();
                for (generators, value) in self.table(connective)?.iter() {
                    self.values.circuit.charge(0)?;
                    let reached = |(place, &generator): (usize, &Element)| {
                        self.values.le_on(
                            side.under(connective, place),
                            Unknown::known(generator),
                            args[place],
                        )
                    };
                    let reached: Vec<Lit> = generators.iter().enumerate().map(reached).collect();
                    parts.push((self.values.circuit.and(reached), *value));
                }
                Ok(self.values.combine(side, &parts))
            }
        }
    }

    /// `x <= box a` iff `dia x <= a`, and likewise for the other two.
    fn adjoint(&mut self, modality: Modality, relation: RelationId, arg: Unknown) -> Result<Unknown, Halt> {
        let (first, side) = (modality.adjoint(), modality.side().opposite());
        let elements = self.values.algebra.elements();
        let image =
            |x: Element| self.apply(Connective::Modal(first, relation), [Unknown::known(x)][..].into());
        let images: Vec<Unknown> = elements.map(image).collect::<Result<_, Halt>>()?;
        Ok(self.values.with_bounds(side, |values, x| values.le_on(first.side(), images[x], arg)))
    }

    pub fn related(
        &mut self,
        kind: RelationKind,
        id: RelationId,
        a: Unknown,
        b: Unknown,
    ) -> Result<Lit, Halt> {
        let first = kind.modalities()[0];
        let (arg, other) = if first.takes_first() { (a, b) } else { (b, a) };
        let image: Unknown = self.apply(modal_operator(kind, id), [arg][..].into())?;
        let flat = self.values.le_on(first.side(), image, other);
        Ok(if kind.traits().is_positive { flat } else { !flat })
    }

    /// An operator's value at every tuple, in the circuit's solution.
    pub fn solved(&mut self, connective: Connective) -> Result<Vec<Element>, Halt> {
        let (algebra, side) = (self.values.algebra, family(connective));
        let table = self.table(connective)?;
        let cells: Vec<Element> = table.iter().map(|&(_, value)| self.values.solved(value)).collect();
        let value = |args: Vec<Element>| {
            self.values.circuit.charge(0)?;
            let reached = |generators: &[Element]| {
                (0..args.len()).all(|i| algebra.le_on(side.under(connective, i), generators[i], args[i]))
            };
            let parts = table.iter().zip(&cells).filter(|((generators, _), _)| reached(generators));
            Ok(algebra.combine(side, parts.map(|(_, &cell)| cell)))
        };
        tuples(&vec![algebra.elements().collect(); connective.arity()]).into_iter().map(value).collect()
    }
}
