//! The names that a theory's formulas can use.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::definition::Definition;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::logic::{Name, Signature};
use crate::source::Span;
use crate::syntax::Vocabulary;

pub struct Scope {
    pub signature: Signature,
    pub definitions: FxHashMap<Name, Definition>,
    /// The symbols that writing out abbreviations has added to the file so far.
    expansion: Cell<usize>,
}

impl Scope {
    pub fn new(signature: Signature) -> Scope {
        Scope { signature, definitions: FxHashMap::default(), expansion: Cell::new(0) }
    }

    pub fn is_declared(&self, name: &str) -> bool {
        self.definitions.contains_key(name) || self.signature.declares(name)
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
        self.expansion.get() > limits::EXPANSION
    }
}

impl Vocabulary for Scope {
    fn predicate_places(&self, name: &str) -> Option<usize> {
        match self.definitions.get(name) {
            Some(definition) => definition.is_predicate().then_some(definition.parameters.len()),
            None => self.signature.relation_named(name).map(|id| self.signature.relation(id).traits().places),
        }
    }

    fn is_function(&self, name: &str) -> bool {
        match self.definitions.get(name) {
            Some(definition) => !definition.is_predicate() && !definition.parameters.is_empty(),
            None => self.signature.operator_named(name).is_some(),
        }
    }
}
