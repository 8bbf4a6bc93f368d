//! Truth values that spread along shared formulas, each with the lines that it rests on.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use super::reading::{both_ways, said};
use crate::logic::{Formula, Junctor, Signature};

pub type WireId = usize;
/// That a formula has this truth value.
pub type SignedWire = (bool, WireId);
/// A line, and one of its conjuncts.
pub type ClauseOrigin = (usize, usize);
/// Formulas whose values cannot all be so.
pub type Conflict = SmallVec<[WireId; 3]>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Gate {
    Leaf,
    /// It is true just if the literal holds.
    Like(SignedWire),
    /// It has the first truth value just if both literals hold.
    Both(bool, [SignedWire; 2]),
}

#[derive(Clone)]
enum WireReason {
    Line(ClauseOrigin),
    Wires(SmallVec<[WireId; 2]>),
}

struct Wire {
    formula: Formula,
    gate: Gate,
    parents: SmallVec<[WireId; 2]>,
    value: Option<(bool, WireReason)>,
}

/// All formulas are added before the first is stated.
pub struct Wiring<'a> {
    signature: &'a Signature,
    wires: Vec<Wire>,
    leaves: FxHashMap<Formula, WireId>,
    compounds: FxHashMap<Gate, WireId>,
    /// The formulas that have a value, in the order in which they got it.
    pub trail: Vec<WireId>,
}

pub fn negation((value, wire): SignedWire) -> SignedWire {
    (!value, wire)
}

impl<'a> Wiring<'a> {
    pub fn new(signature: &'a Signature) -> Wiring<'a> {
        let (wires, leaves, compounds, trail) = Default::default();
        Wiring { signature, wires, leaves, compounds, trail }
    }

    /// The literal that says it, which is of no negation.
    pub fn add(&mut self, formula: &Formula) -> SignedWire {
        match formula {
            Formula::Not(inner) => negation(self.add(inner)),
            _ => (true, self.wire(formula)),
        }
    }

    fn wire(&mut self, formula: &Formula) -> WireId {
        let gate = match formula {
            Formula::Not(inner) => Gate::Like((false, self.wire(inner))),
            Formula::Binary(Junctor::Iff, a, b) => Gate::Like((true, self.wire(&both_ways(a, b)))),
            Formula::Binary(junctor, a, b) => {
                let is_and = *junctor == Junctor::And;
                Gate::Both(is_and, [(*junctor != Junctor::Or, self.wire(a)), (is_and, self.wire(b))])
            }
            _ => return self.leaf(formula),
        };
        self.compounds.get(&gate).copied().unwrap_or_else(|| {
            let wire = self.push(formula, gate);
            self.compounds.insert(gate, wire);
            wire
        })
    }

    fn leaf(&mut self, formula: &Formula) -> WireId {
        let key = if let Formula::Bind(..) = formula { formula.nameless() } else { formula.clone() };
        if let Some(&known) = self.leaves.get(&key) {
            return known;
        }
        let said = if let Formula::Atom(atom) = formula { said(self.signature, atom) } else { None };
        let gate = said.map_or(Gate::Leaf, |said| Gate::Like((true, self.wire(&said))));
        let wire = self.push(formula, gate);
        self.leaves.insert(key, wire);
        wire
    }

    /// What is true or false by itself has its value at once.
    fn push(&mut self, formula: &Formula, gate: Gate) -> WireId {
        let wire = self.wires.len();
        let parts: &[SignedWire] = match &gate {
            Gate::Leaf => &[],
            Gate::Like(part) => std::slice::from_ref(part),
            Gate::Both(_, parts) => parts,
        };
        parts.iter().for_each(|part| self.wires[part.1].parents.push(wire));
        let value = if let Formula::Truth(value) = formula {
            Some((*value, WireReason::Wires(smallvec![])))
        } else {
            None
        };
        self.wires.push(Wire { formula: formula.clone(), gate, parents: SmallVec::new(), value });
        let _ = self.examine(wire);
        wire
    }

    pub fn gate(&self, wire: WireId) -> Gate {
        self.wires[wire].gate
    }

    pub fn formula(&self, wire: WireId) -> &Formula {
        &self.wires[wire].formula
    }

    pub fn holds(&self, (wanted, wire): SignedWire) -> Option<bool> {
        Some(self.wires[wire].value.as_ref()?.0 == wanted)
    }

    /// Takes it as stated by `source`, and draws the consequences. The error is what a contradiction rests on.
    pub fn assert(&mut self, literal: SignedWire, source: ClauseOrigin) -> Result<(), Vec<ClauseOrigin>> {
        if self.holds(literal) == Some(false) {
            return Err([self.sources(&[literal.1]), vec![source]].concat());
        }
        self.state(literal, source).map_err(|conflict| self.sources(&conflict))
    }

    fn state(&mut self, literal: SignedWire, source: ClauseOrigin) -> Result<(), Conflict> {
        let mut next = self.trail.len();
        if self.holds(literal).is_none() {
            self.wires[literal.1].value = Some((literal.0, WireReason::Line(source)));
            self.trail.push(literal.1);
        }
        while let Some(&wire) = self.trail.get(next) {
            next += 1;
            self.examine(wire)?;
            (0..self.wires[wire].parents.len())
                .try_for_each(|place| self.examine(self.wires[wire].parents[place]))?;
        }
        Ok(())
    }

    /// Forgets the values after the first `count` of the trail.
    pub fn retract(&mut self, count: usize) {
        self.trail.drain(count..).for_each(|wire| self.wires[wire].value = None);
    }

    fn examine(&mut self, wire: WireId) -> Result<(), Conflict> {
        match self.gate(wire) {
            Gate::Leaf => Ok(()),
            Gate::Like(part) => {
                self.clause(&[(false, wire), part])?;
                self.clause(&[(true, wire), negation(part)])
            }
            Gate::Both(whole, [a, b]) => {
                self.clause(&[(!whole, wire), a])?;
                self.clause(&[(!whole, wire), b])?;
                self.clause(&[(whole, wire), negation(a), negation(b)])
            }
        }
    }

    /// One of these holds.
    fn clause(&mut self, literals: &[SignedWire]) -> Result<(), Conflict> {
        let mut possible = literals.iter().filter(|&&literal| self.holds(literal) != Some(false));
        match (possible.next().copied(), possible.next()) {
            (None, _) => return Err(literals.iter().map(|literal| literal.1).collect()),
            (Some(last), None) if self.holds(last).is_none() => {
                let others = literals.iter().filter(|&&other| other != last).map(|other| other.1);
                self.wires[last.1].value = Some((last.0, WireReason::Wires(others.collect())));
                self.trail.push(last.1);
            }
            _ => {}
        }
        Ok(())
    }

    /// What the values of these formulas rest on.
    pub fn sources(&self, wires: &[WireId]) -> Vec<ClauseOrigin> {
        let (mut stack, mut seen, mut sources) = (wires.to_vec(), FxHashSet::default(), Vec::new());
        while let Some(wire) = stack.pop() {
            match self.wires[wire].value.as_ref().filter(|_| seen.insert(wire)) {
                Some((_, WireReason::Line(source))) => sources.push(*source),
                Some((_, WireReason::Wires(others))) => stack.extend(others),
                None => {}
            }
        }
        sources
    }
}
