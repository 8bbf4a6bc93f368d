//! The truth of a formula on a line: by the cells where it has no quantifier, and else by its automaton.

use std::cell::Cell;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::automaton::{Fuel, MOST_TRANSITIONS, State};
use super::regions::{Cells, Cut, NumberLine};
use super::words::{Speller, Unevaluated, as_contact, separator};
use crate::logic::{Atom, Connective, Formula, Head, Junctor, Name, Signature, Term};

/// A line, with a region for each of some constants and variables.
#[derive(Clone)]
pub struct Scene<'a> {
    pub signature: &'a Signature,
    pub line: NumberLine,
    pub regions: IndexMap<Name, Cells, FxBuildHasher>,
}

impl<'a> Scene<'a> {
    pub fn empty(signature: &'a Signature, line: NumberLine) -> Scene<'a> {
        Scene { signature, line, regions: IndexMap::default() }
    }

    pub fn value(&self, term: &Term) -> Option<Cells> {
        let (arg, line) = (|place: usize| self.value(&term.args()[place]), &self.line);
        Some(match term.head() {
            Head::Var(name) | Head::Constant(name) => self.regions.get(name)?.clone(),
            Head::Top => line.complement(&Cells::with_capacity(line.cells())),
            Head::Bot => Cells::with_capacity(line.cells()),
            Head::Apply(Connective::Meet) => &arg(0)? & &arg(1)?,
            Head::Apply(Connective::Join) => &arg(0)? | &arg(1)?,
            Head::Apply(Connective::Imp) => &line.complement(&arg(0)?) | &arg(1)?,
            Head::Apply(Connective::Coimp) => &arg(0)? & &line.complement(&arg(1)?),
            Head::Apply(Connective::Neg(_)) => line.complement(&arg(0)?),
            _ => return None,
        })
    }

    /// The two regions whose contact a relation's atom affirms or denies, and whether it affirms it.
    pub fn contact(&self, atom: &Atom) -> Option<(bool, [Cells; 2])> {
        let ((_, a, b), (is_affirmed, flips)) = atom.as_pair().zip(as_contact(self.signature, atom))?;
        let side = |term, flip| {
            self.value(term).map(|region| if flip { self.line.complement(&region) } else { region })
        };
        Some((is_affirmed, [side(a, flips[0])?, side(b, flips[1])?]))
    }

    fn atom(&self, atom: &Atom) -> Option<bool> {
        match atom {
            Atom::Le(a, b) => Some(self.value(a)?.is_subset(&self.value(b)?)),
            Atom::Eq(a, b) => Some(self.value(a)? == self.value(b)?),
            _ => self.contact(atom).map(|(is_affirmed, [a, b])| self.line.touch(&a, &b) == is_affirmed),
        }
    }

    /// Its quantifiers range over all finite unions of intervals, and not only over those made of cells.
    pub fn truth(&self, formula: &Formula, stop: &dyn Fn() -> bool) -> Result<bool, Unevaluated> {
        Ok(match formula {
            Formula::Truth(value) => *value,
            Formula::Atom(atom) => self.atom(atom).ok_or(Unevaluated::Foreign)?,
            Formula::Not(inner) => !self.truth(inner, stop)?,
            Formula::Binary(junctor, a, b) => match (junctor, self.truth(a, stop)?) {
                (Junctor::And, false) => false,
                (Junctor::Or, true) | (Junctor::Implies, false) => true,
                (Junctor::Iff, false) => !self.truth(b, stop)?,
                _ => self.truth(b, stop)?,
            },
            Formula::Bind(..) => {
                let (mut speller, word) = self.speller(formula, &[], stop);
                let automaton = speller.automaton(formula)?;
                let cuts = std::iter::once(&Cut::Plain).chain(&self.line.cuts);
                let letters = cuts
                    .zip(word)
                    .flat_map(|(&cut, colour)| separator(cut).into_iter().chain([speller.letter(colour, 0)]));
                automaton.accepts(letters.fold(0, |state, letter| automaton.step(state, letter)))
            }
        })
    }

    /// For a formula in which `unknowns` are free as well; and the colour of each cell.
    fn speller<'s>(
        &'s self,
        formula: &'s Formula,
        unknowns: &'s [Name],
        stop: &'s dyn Fn() -> bool,
    ) -> (Speller<'s>, Vec<usize>) {
        let mut given = IndexSet::<&Name, FxBuildHasher>::default();
        formula.visit_terms(|term| {
            if let Head::Var(name) | Head::Constant(name) = term.head() {
                given.extend(self.regions.contains_key(name).then_some(name));
            }
        });
        let mut colours = IndexSet::<Vec<bool>, FxBuildHasher>::default();
        let colour =
            |cell: usize| colours.insert_full(given.iter().map(|&name| self.regions[name][cell]).collect()).0;
        let word = (0..self.line.cells()).map(colour).collect();
        let speller = Speller {
            signature: self.signature,
            line: &self.line,
            given: given.into_iter().collect(),
            colours: colours.into_iter().collect(),
            bound: unknowns.iter().collect(),
            fuel: Fuel { left: Cell::new(MOST_TRANSITIONS), stop },
        };
        (speller, word)
    }

    /// The same scene with regions for `unknowns` that make the formula true, if there are any. They need the fewest
    /// new cuts.
    pub fn example(
        &self,
        formula: &Formula,
        unknowns: &[Name],
        stop: &dyn Fn() -> bool,
    ) -> Result<Option<Scene<'a>>, Unevaluated> {
        let (mut speller, word) = self.speller(formula, unknowns, stop);
        let automaton = speller.automaton(formula)?;
        // For each state and number of cells begun: the visit before it, and the bits of the interval between them.
        let mut visits =
            IndexMap::<(State, usize), (usize, usize), FxBuildHasher>::from_iter([((0, 0), (0, 0))]);
        let mut here = 0;
        while let Some((&(state, begun), _)) = visits.get_index(here) {
            if begun == word.len() && automaton.accepts(state) {
                let earlier = |&visit: &usize| Some(visits[visit].0).filter(|&visit| visit > 0);
                let piece = |visit: usize| Some((visits.get_index(visit)?.0.1 - 1, visits[visit].1));
                let mut pieces: Vec<(usize, usize)> =
                    std::iter::successors(Some(here), earlier).filter_map(piece).collect();
                pieces.reverse();
                return Ok(Some(self.refined(&pieces, unknowns)));
            }
            speller.within_bounds(speller.fuel.burn(2 << unknowns.len()))?;
            for (cell, &colour) in word.iter().enumerate().take(begun + 1).skip(begun.saturating_sub(1)) {
                let cut = (cell == begun && cell > 0).then(|| separator(self.line.cuts[cell - 1])).flatten();
                let start = cut.map_or(state, |letter| automaton.step(state, letter));
                for bits in 0..1 << unknowns.len() {
                    visits
                        .entry((automaton.step(start, speller.letter(colour, bits)), cell + 1))
                        .or_insert((here, bits));
                }
            }
            here += 1;
        }
        Ok(None)
    }

    /// With these cells: each is a piece of an old one, and has a bit for each of `unknowns`.
    fn refined(&self, pieces: &[(usize, usize)], unknowns: &[Name]) -> Scene<'a> {
        let cut = |pair: &[(usize, usize)]| {
            if pair[0].0 == pair[1].0 { Cut::Plain } else { self.line.cuts[pair[0].0] }
        };
        let line = NumberLine { cuts: pieces.windows(2).map(cut).collect(), ..self.line.clone() };
        let old = self
            .regions
            .iter()
            .map(|(name, region)| (name.clone(), line.select(|cell| region[pieces[cell].0])));
        let new = unknowns
            .iter()
            .rev()
            .enumerate()
            .map(|(bit, name)| (name.clone(), line.select(|cell| pieces[cell].1 >> bit & 1 == 1)));
        Scene { signature: self.signature, regions: old.chain(new).collect(), line }
    }
}
