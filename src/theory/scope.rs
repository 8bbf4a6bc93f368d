//! The names that a theory's formulas can use.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::definition::Definition;
use super::population::Population;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::logic::{Name, Signature};
use crate::source::Span;
use crate::syntax::ast::{Expr, Kind, Word};
use crate::syntax::{Macros, Vocabulary};

pub struct Scope {
    pub signature: Signature,
    pub definitions: FxHashMap<Name, Definition>,
    pub population: Population,
    /// For text that comes after the file.
    pub macros: Macros,
    /// The symbols that writing out abbreviations has added to the file so far.
    expansion: Cell<usize>,
}

impl Scope {
    pub fn new(signature: Signature) -> Scope {
        Scope {
            signature,
            definitions: FxHashMap::default(),
            population: Population::default(),
            macros: Macros::default(),
            expansion: Cell::new(0),
        }
    }

    pub fn is_declared(&self, name: &str) -> bool {
        self.definitions.contains_key(name) || self.signature.declares(name)
    }

    /// Whether its outermost symbol makes it a term. `true` and `false` alone count as formulas.
    pub fn is_term(&self, expr: &Expr) -> bool {
        match &expr.kind {
            Kind::Group | Kind::Neg => self.is_term(&expr.args[0]),
            Kind::Name(name) | Kind::Call(Word { text: name, .. }) => self.predicate_places(name).is_none(),
            Kind::Top | Kind::Bot | Kind::Modal(..) | Kind::Dual(..) | Kind::Infix(..) => true,
            _ => false,
        }
    }

    /// The relations, and the predicates that can stand between two terms.
    pub fn infixes(&self) -> Vec<&str> {
        let binary = self.definitions.keys().filter(|name| self.predicate_places(name) == Some(2));
        let mut defined: Vec<&str> = binary.map(Name::as_str).collect();
        defined.sort_unstable();
        let declared = self.signature.relations.iter().filter(|relation| relation.traits().places == 2);
        declared.map(|relation| relation.name.as_str()).chain(defined).collect()
    }

    pub fn expand_by(&self, symbols: usize, span: Span) -> Result<(), Diagnostic> {
        self.expansion.set(self.expansion.get() + symbols);
        if !self.is_overgrown() {
            return Ok(());
        }
        let message =
            format!("written out, the file's abbreviations pass the limit of {} symbols", limits::EXPANSION);
        Err(Diagnostic::error(span, message).help("split it into several theories"))
    }

    pub fn is_overgrown(&self) -> bool {
        self.expansion.get() > limits::EXPANSION || self.population.is_overgrown()
    }
}

impl Vocabulary for Scope {
    fn predicate_places(&self, name: &str) -> Option<usize> {
        match self.definitions.get(name) {
            Some(definition) => definition.is_predicate().then_some(definition.parameters.len()),
            None if let Some(schema) = self.population.schemas.get(name) => {
                schema.is_predicate.then_some(schema.places.len())
            }
            None => self.signature.relation_named(name).map(|id| self.signature.relation(id).traits().places),
        }
    }

    fn is_function(&self, name: &str) -> bool {
        match self.definitions.get(name) {
            Some(definition) => !definition.is_predicate() && !definition.parameters.is_empty(),
            None if let Some(schema) = self.population.schemas.get(name) => !schema.is_predicate,
            None => self.signature.operator_named(name).is_some(),
        }
    }

    fn has_individuals(&self) -> bool {
        !self.population.is_empty()
    }
}
