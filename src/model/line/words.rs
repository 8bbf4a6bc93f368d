//! A formula as an automaton that reads the line from left to right.
//!
//! Some regions cut the line into intervals, and an interval's letter says which regions it lies in. Cutting an
//! interval in two repeats its letter, which changes no truth. So `exists` lets each letter split into several.

use std::cell::Cell;

use super::automaton::{Automaton, Fuel, State};
use super::regions::{Cut, NumberLine};
use crate::logic::{Atom, Connective, Formula, Head, Laws, Name, Quantifier, Side, Signature, Term};

/// Quantifiers inside one another. Each doubles the alphabet.
pub const MOST_NESTED: usize = 10;

const GAP: usize = 0;
const MARK: usize = 1;
/// The letters from here on are intervals.
pub const FIRST_INTERVAL: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unevaluated {
    /// It has a symbol that means nothing on the line.
    Foreign,
    TooDeep,
    TooLarge,
    Stopped,
}

pub fn separator(cut: Cut) -> Option<usize> {
    match cut {
        Cut::Plain => None,
        Cut::Gap => Some(GAP),
        Cut::Mark => Some(MARK),
    }
}

/// A relation's atom says that its two arguments touch, or denies it, once those of them are complemented.
pub fn as_contact(signature: &Signature, atom: &Atom) -> Option<(bool, [bool; 2])> {
    let relation = signature.relation(atom.as_pair()?.0);
    match relation.traits().laws {
        _ if relation.logic.is_some() => None,
        Laws::Subordination => Some((false, [false, true])),
        Laws::Contact(side) => Some((true, [side == Side::Right; 2])),
        _ => None,
    }
}

/// Whether an interval lies in a term, given the names that it lies in.
pub fn lies_in(term: &Term, is_in: &impl Fn(&Name) -> Option<bool>) -> Option<bool> {
    let arg = |place: usize| lies_in(&term.args()[place], is_in);
    Some(match term.head() {
        Head::Var(name) | Head::Constant(name) => is_in(name)?,
        Head::Top => true,
        Head::Bot => false,
        Head::Apply(Connective::Meet) => arg(0)? & arg(1)?,
        Head::Apply(Connective::Join) => arg(0)? | arg(1)?,
        Head::Apply(Connective::Imp) => !arg(0)? | arg(1)?,
        Head::Apply(Connective::Coimp) => arg(0)? & !arg(1)?,
        Head::Apply(Connective::Neg(_)) => !arg(0)?,
        _ => return None,
    })
}

/// What has been seen of two regions. In each pair of bits, the high one is the first region's.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Sighting {
    have_met: bool,
    /// Of the last interval, unless a gap has followed it.
    last: u8,
    /// Of each mark so far.
    marks: Vec<u8>,
    is_at_mark: bool,
}

pub struct Speller<'s> {
    pub signature: &'s Signature,
    pub line: &'s NumberLine,
    /// The names that have values.
    pub given: Vec<&'s Name>,
    /// Each way in which a cell lies in them.
    pub colours: Vec<Vec<bool>>,
    /// Innermost last. An interval's letter is its colour, followed by a bit for each of these.
    pub bound: Vec<&'s Name>,
    pub fuel: Fuel<'s>,
}

impl<'s> Speller<'s> {
    pub fn letter(&self, colour: usize, bits: usize) -> usize {
        FIRST_INTERVAL + (colour << self.bound.len() | bits)
    }

    fn letters(&self) -> usize {
        self.letter(self.colours.len(), 0)
    }

    pub fn within_bounds<T>(&self, built: Option<T>) -> Result<T, Unevaluated> {
        built.ok_or(if self.fuel.left.get() == 0 { Unevaluated::TooLarge } else { Unevaluated::Stopped })
    }

    pub fn automaton(&mut self, formula: &'s Formula) -> Result<Automaton, Unevaluated> {
        if self.bound.len() > MOST_NESTED {
            return Err(Unevaluated::TooDeep);
        }
        let built = match formula {
            Formula::Truth(value) => {
                Automaton::explore(self.letters(), (), |_, _| (), |_| *value, &self.fuel)
            }
            Formula::Atom(atom) => return self.atom(atom),
            Formula::Not(inner) => Some(self.automaton(inner)?.negated()),
            Formula::Binary(junctor, a, b) => {
                let join = junctor.pick::<fn(bool, bool) -> bool>([
                    |a, b| a & b,
                    |a, b| a | b,
                    |a, b| !a | b,
                    |a, b| a == b,
                ]);
                self.automaton(a)?.product(&self.automaton(b)?, join, &self.fuel)
            }
            Formula::Bind(quantifier, variable, body) => {
                self.bound.push(variable);
                let body = self.automaton(body)?;
                self.bound.pop();
                match quantifier {
                    Quantifier::Exists => self.some(&body),
                    Quantifier::Forall => self.some(&body.negated()).map(Automaton::negated),
                }
            }
        };
        self.within_bounds(built)
    }

    /// Accepts where some value of the innermost variable makes `body` accept.
    fn some(&self, body: &Automaton) -> Option<Automaton> {
        let work = Cell::new(0);
        let step = |states: &Vec<State>, letter: usize| {
            let pieces = match letter.checked_sub(FIRST_INTERVAL) {
                Some(interval) => [0, 1].map(|bit| FIRST_INTERVAL + 2 * interval + bit),
                None => [letter; 2],
            };
            let (mut reached, mut pending) = (Vec::new(), states.clone());
            while let Some(state) = pending.pop() {
                for next in pieces.map(|piece| body.step(state, piece)) {
                    if let Err(place) = reached.binary_search(&next) {
                        reached.insert(place, next);
                        pending.extend((letter >= FIRST_INTERVAL).then_some(next));
                    }
                }
            }
            // Large sets of states cost more than a transition each.
            work.set(work.get() + reached.len());
            self.fuel.left.set(self.fuel.left.get().saturating_sub(work.replace(work.get() % 8) / 8));
            reached
        };
        let accepts = |states: &Vec<State>| states.iter().any(|&state| body.accepts(state));
        Automaton::explore(self.letters(), vec![0], step, accepts, &self.fuel)
    }

    fn atom(&self, atom: &Atom) -> Result<Automaton, Unevaluated> {
        let contact = as_contact(self.signature, atom);
        let (core, [a, b]) = match (atom, atom.as_pair().zip(contact)) {
            (Atom::Le(a, b), _) => (self.nowhere(|bits| bits == 0b10), [a, b]),
            (Atom::Eq(a, b), _) => (self.nowhere(|bits| bits == 0b10 || bits == 0b01), [a, b]),
            (_, Some(((_, a, b), (is_affirmed, _)))) => {
                (self.touching().map(|core| if is_affirmed { core } else { core.negated() }), [a, b])
            }
            _ => return Err(Unevaluated::Foreign),
        };
        let core = self.within_bounds(core)?;
        self.within_bounds(self.fuel.burn(self.letters() * (a.size() + b.size()) / 8))?;
        let flips = contact.map_or([false; 2], |(_, flips)| flips);
        let reduced = |letter: usize| {
            let Some(interval) = letter.checked_sub(FIRST_INTERVAL) else { return Some(letter) };
            let is_in = |name: &Name| match self.bound.iter().rev().position(|&bound| bound == name) {
                Some(bit) => Some(interval >> bit & 1 == 1),
                None => Some(
                    self.colours[interval >> self.bound.len()]
                        [self.given.iter().position(|&given| given == name)?],
                ),
            };
            let [a, b] = [lies_in(a, &is_in)? != flips[0], lies_in(b, &is_in)? != flips[1]].map(usize::from);
            Some(FIRST_INTERVAL + 2 * a + b)
        };
        let reduced: Vec<usize> =
            (0..self.letters()).map(reduced).collect::<Option<_>>().ok_or(Unevaluated::Foreign)?;
        let step = |&state: &State, letter: usize| core.step(state, reduced[letter]);
        self.within_bounds(Automaton::explore(
            self.letters(),
            0,
            step,
            |&state| core.accepts(state),
            &self.fuel,
        ))
    }

    /// Of two regions: no interval has such a pair of bits.
    fn nowhere(&self, is_bad: fn(usize) -> bool) -> Option<Automaton> {
        let step = |&is_good: &bool, letter: usize| {
            is_good && !letter.checked_sub(FIRST_INTERVAL).is_some_and(is_bad)
        };
        Automaton::explore(FIRST_INTERVAL + 4, true, step, |&is_good| is_good, &self.fuel)
    }

    fn touching(&self) -> Option<Automaton> {
        let marks = self.line.places(Cut::Mark).count();
        let step = |seen: &Sighting, letter: usize| {
            let mut seen = seen.clone();
            match letter {
                _ if seen.have_met => {}
                GAP => seen.last = 0,
                MARK if seen.marks.len() == marks => {}
                MARK => {
                    seen.marks.push(seen.last);
                    seen.is_at_mark = true;
                }
                _ => {
                    let bits = (letter - FIRST_INTERVAL) as u8;
                    if bits | if self.line.is_scattered { 0 } else { seen.last } == 0b11 {
                        return Sighting { have_met: true, ..Sighting::default() };
                    }
                    if let Some(mark) = seen.marks.last_mut().filter(|_| seen.is_at_mark) {
                        *mark |= bits;
                    }
                    (seen.last, seen.is_at_mark) = (bits, false);
                }
            }
            seen
        };
        let accepts = |seen: &Sighting| {
            let has = |mark: usize, bit: u8| seen.marks.get(mark).is_some_and(|bits| bits & bit != 0);
            seen.have_met || self.line.arrows.iter().any(|&(from, to)| has(from, 0b10) && has(to, 0b01))
        };
        Automaton::explore(FIRST_INTERVAL + 4, Sighting::default(), step, accepts, &self.fuel)
    }
}
