//! The user's definitions, as an assistant's file has them.

use rustc_hash::FxHashSet;

use crate::logic::{Atom, Formula, Head, Name, Signature, Term};
use crate::theory::{Definiens, Definition, Folding, Theory};

pub struct Abbreviations<'a> {
    pub folding: Folding<'a>,
    signature: &'a Signature,
}

impl<'a> Abbreviations<'a> {
    pub fn of(theory: &'a Theory) -> Abbreviations<'a> {
        Abbreviations { folding: theory.folding(&theory.statements), signature: &theory.signature }
    }

    /// Each after those that it mentions, with the smaller ones folded in its meaning.
    pub fn all(&self) -> impl Iterator<Item = (&'a Name, &'a Definition, Definiens)> {
        self.folding.definitions().iter().enumerate().rev().map(|(place, &(name, definition))| {
            let smaller = self.folding.smaller_than(place);
            let meaning = match &definition.meaning {
                Definiens::Abbreviation(term) => Definiens::Abbreviation(smaller.term(term)),
                Definiens::Predicate(formula) => Definiens::Predicate(smaller.formula(formula)),
            };
            (name, definition, meaning)
        })
    }

    /// The relations, operators and constants that the definition mentions.
    pub fn symbols(&self, name: &Name) -> FxHashSet<Name> {
        let known = self.folding.definitions().iter().find(|known| known.0 == name);
        let formula = known.map_or(Formula::Truth(true), |known| as_formula(&known.1.meaning));
        self.signature.symbols_in(&formula).into_iter().cloned().collect()
    }
}

/// A formula with the same symbols and variables.
pub fn as_formula(meaning: &Definiens) -> Formula {
    match meaning {
        Definiens::Abbreviation(term) => Formula::Atom(Atom::Eq(term.clone(), Term::leaf(Head::Top))),
        Definiens::Predicate(formula) => formula.clone(),
    }
}
