//! Conditions on the dual space. The space is a set there, since a type cannot be empty.

use super::dialect::Isabelle;
use crate::export::notation::{Dialect, Form, TargetSymbols};
use crate::export::usage::Use;
use crate::logic::{Connective, Head, Name, Quantifier, RelationId, point};

/// The notation of definitions, in which a quantifier over points is bounded by the space.
pub struct Bounded<'a>(pub &'a Isabelle<'a>);

impl Dialect for Bounded<'_> {
    const SYMBOLS: TargetSymbols = Isabelle::SYMBOLS;
    const OPEN_ENDED: bool = Isabelle::OPEN_ENDED;

    fn name(&self, name: &Name) -> Name {
        self.0.name(name)
    }

    fn form(&self, head: &Head, in_extension: bool) -> Form {
        self.0.form(head, in_extension)
    }

    fn relation(&self, relation: RelationId) -> Form {
        self.0.relation(relation)
    }

    fn abbreviation(&self, name: &Name) -> String {
        self.0.abbreviation(name)
    }

    fn access(&self, connective: Connective) -> Form {
        self.0.access(connective)
    }

    fn ascription(&self, in_extension: bool) -> String {
        self.0.ascription(in_extension)
    }

    fn binder(&self, quantifier: Quantifier, variables: &[(&Name, Use)]) -> String {
        let each = |variable: &(&Name, Use)| {
            let plain = self.0.binder(quantifier, std::slice::from_ref(variable));
            format!("{}\\<in>\\<X>. ", plain.trim_end_matches(['.', ' ']))
        };
        match variables.iter().all(|(variable, _)| point::is_name(variable)) {
            true => variables.iter().map(each).collect(),
            false => self.0.binder(quantifier, variables),
        }
    }
}
