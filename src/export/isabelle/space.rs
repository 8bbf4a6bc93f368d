//! Conditions on the dual space. The space is a set there, since a type cannot be empty.

use serde_json::{Value, json};

use super::calculation::chain;
use super::dialect::{Isabelle, derived};
use super::regrouping::is_within_reach;
use crate::export::layout::wrapped;
use crate::export::notation::{Dialect, Form, Symbols};
use crate::export::usage::Use;
use crate::export::{Entry, ExportError, Space};
use crate::logic::{Connective, Head, Name, Quantifier, RelationId, point};

/// The notation of definitions, in which a quantifier over points is bounded by the space.
pub struct Bounded<'a>(pub &'a Isabelle<'a>);

/// For `space_theorem.hbs`.
pub fn theorem(isabelle: &Isabelle<'_>, entry: &Entry<'_>, space: &Space) -> Result<Value, ExportError> {
    let (name, modal): (Name, bool) = (isabelle.statements.get(&entry.statement.name), entry.statement.modal);
    let links = space.links(isabelle.signature, is_within_reach).map_err(|error| entry.faulty(error))?;
    let start = format!("{name}_{}", if space.to_axioms.is_some() { "condition" } else { "axiom" });
    let rounds: Vec<Value> = chain(isabelle, &links, [&start, &format!("{name}_space")], true);
    let equation =
        format!("\"{name}_space \\<longleftrightarrow> {}\"", Bounded(isabelle).operand(&space.condition));
    let by_correspondence: bool = !modal && space.to_axioms.is_none();
    Ok(json!({
        "name": name,
        "given": format!("{name}_{}", if modal { "axiom" } else { "condition" }),
        "definitions": [{"constant": derived(&name, "space"), "equation": wrapped(2, &equation)}],
        "by_correspondence": by_correspondence,
        "single": rounds.len() == 1 && !by_correspondence,
        "proof": {"rounds": rounds},
    }))
}

impl Dialect for Bounded<'_> {
    const SYMBOLS: Symbols = Isabelle::SYMBOLS;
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

    fn access(&self, connective: Connective) -> Form {
        self.0.access(connective)
    }

    fn ascription(&self, in_extension: bool) -> String {
        self.0.ascription(in_extension)
    }

    fn binder(&self, quantifier: Quantifier, variables: &[(&Name, Use)]) -> String {
        let each = |variable: &(&Name, Use)| {
            let plain: String = self.0.binder(quantifier, std::slice::from_ref(variable));
            format!("{}\\<in>\\<X>. ", plain.trim_end_matches(['.', ' ']))
        };
        match variables.iter().all(|(variable, _)| point::is_name(variable)) {
            true => variables.iter().map(each).collect(),
            false => self.0.binder(quantifier, variables),
        }
    }
}
