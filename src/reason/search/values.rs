//! Unknown elements of a fixed lattice. Each is a literal for every join-irreducible: is that one below it?

use enum_map::EnumMap;
use rustc_hash::FxHashMap;

use super::Halt;
use super::circuit::Circuit;
use crate::logic::Side;
use crate::model::frame::MOST_TABLE_CELLS;
use crate::model::{Algebra, Element};
use crate::reason::bound::Bound;
use crate::reason::budget::Budget;
use crate::reason::sat::Lit;

/// Equal values have equal numbers. The known elements come first, under their own.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Unknown(usize);

impl Unknown {
    pub fn known(element: Element) -> Unknown {
        Unknown(element)
    }
}

pub struct Unknowns<'a> {
    pub circuit: Circuit<'a>,
    pub algebra: &'a Algebra,
    /// The join-irreducibles (left) and the meet-irreducibles.
    irreducibles: EnumMap<Side, Vec<Element>>,
    bits: Vec<Vec<Lit>>,
    by_bits: FxHashMap<Vec<Lit>, Unknown>,
    comparisons: FxHashMap<(Unknown, Unknown), Lit>,
}

impl<'a> Unknowns<'a> {
    pub fn new(algebra: &'a Algebra, budget: Budget<'a>) -> Unknowns<'a> {
        let mut values = Unknowns {
            circuit: Circuit::new(budget),
            algebra,
            irreducibles: EnumMap::from_fn(|side| algebra.irreducibles(side)),
            bits: Vec::new(),
            by_bits: FxHashMap::default(),
            comparisons: FxHashMap::default(),
        };
        for element in algebra.elements() {
            values.with_bounds(Side::Left, |values, j| values.circuit.constant(algebra.le(j, element)));
        }
        values
    }

    pub fn unknown(&mut self) -> Unknown {
        let value = self.with_bounds(Side::Left, |values, _| values.circuit.unknown());
        let cases: Vec<Lit> = self.algebra.elements().map(|a| self.eq(value, Unknown::known(a))).collect();
        self.circuit.require_any(cases);
        value
    }

    pub fn as_known(&self, value: Unknown) -> Option<Element> {
        (value.0 < self.algebra.size()).then_some(value.0)
    }

    /// The element that is above just the join-irreducibles that `bounds` says (left), or below just
    /// those meet-irreducibles (right). There must be one.
    pub fn with_bounds(&mut self, side: Side, mut bounds: impl FnMut(&mut Self, Element) -> Lit) -> Unknown {
        let irreducibles = self.irreducibles[side].clone();
        let mut bits: Vec<Lit> = irreducibles.iter().map(|&a| bounds(self, a)).collect();
        if side == Side::Right {
            // An element is above j iff every meet-irreducible above it is.
            let above = |&j: &Element| {
                let excluded = irreducibles.iter().zip(&bits).filter(|&(&m, _)| !self.algebra.le(j, m));
                self.circuit.and(excluded.map(|(_, &below_m)| !below_m))
            };
            bits = self.irreducibles[Side::Left].iter().map(above).collect();
        }
        *self.by_bits.entry(bits).or_insert_with_key(|bits| {
            self.bits.push(bits.clone());
            Unknown(self.bits.len() - 1)
        })
    }

    pub fn le(&mut self, a: Unknown, b: Unknown) -> Lit {
        if let (Some(a), Some(b)) = (self.as_known(a), self.as_known(b)) {
            return self.circuit.constant(self.algebra.le(a, b));
        }
        *self.comparisons.entry((a, b)).or_insert_with(|| {
            let pairs = self.bits[a.0].iter().zip(&self.bits[b.0]);
            let inherited: Vec<Lit> = pairs.map(|(&a, &b)| self.circuit.implies(a, b)).collect();
            self.circuit.and(inherited)
        })
    }

    /// `a <= b` on the left, and the converse on the right.
    pub fn le_on(&mut self, side: Side, a: Unknown, b: Unknown) -> Lit {
        self.le(side.pick(a, b), side.pick(b, a))
    }

    pub fn eq(&mut self, a: Unknown, b: Unknown) -> Lit {
        let both_ways = [self.le(a, b), self.le(b, a)];
        self.circuit.and(both_ways)
    }

    /// The join (left) or the meet of the parts whose literals are true.
    pub fn combine(&mut self, side: Side, parts: &[(Lit, Unknown)]) -> Unknown {
        self.with_bounds(side.opposite(), |values, bound| {
            let within = |&(counts, part): &(Lit, Unknown)| {
                let within = values.le_on(side, part, Unknown::known(bound));
                values.circuit.implies(counts, within)
            };
            let all: Vec<Lit> = parts.iter().map(within).collect();
            values.circuit.and(all)
        })
    }

    /// The table of an unknown relation, with the arguments as the digits of the index.
    pub fn relation(&mut self, places: u32) -> Result<Vec<Lit>, Halt> {
        let cells = self.algebra.size().saturating_pow(places);
        if cells > MOST_TABLE_CELLS {
            return Err(Halt::TooLarge(Bound::Count(MOST_TABLE_CELLS, "tuples in a relation's table")));
        }
        self.circuit.charge(cells)?;
        Ok((0..cells).map(|_| self.circuit.unknown()).collect())
    }

    pub fn looked_up(&mut self, table: &[Lit], args: &[Unknown]) -> Result<Lit, Halt> {
        let Some((&first, rest)) = args.split_first() else { return Ok(table[0]) };
        let mut rows = table.chunks(table.len() / self.algebra.size());
        if let Some(row) = self.as_known(first).and_then(|element| rows.nth(element)) {
            return self.looked_up(row, rest);
        }
        let mut cases = Vec::new();
        for (element, row) in rows.enumerate() {
            self.circuit.charge(0)?;
            let case = [self.eq(first, Unknown::known(element)), self.looked_up(row, rest)?];
            cases.push(self.circuit.and(case));
        }
        Ok(self.circuit.or(cases))
    }

    /// In the circuit's solution.
    pub fn solved(&self, value: Unknown) -> Element {
        let below = self.irreducibles[Side::Left].iter().zip(&self.bits[value.0]);
        self.algebra.join_all(below.filter(|&(_, &bit)| self.circuit.is_true(bit)).map(|(&j, _)| j))
    }
}
