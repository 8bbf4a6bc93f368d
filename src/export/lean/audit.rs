//! The audit in Lean. It stands in the theory's own file, since a file with an error cannot be imported.

use serde_json::{Value, json};

use super::dialect::Lean;
use crate::export::context::{Embedding, symbols};
use crate::export::layout::wrapped;
use crate::export::notation::Dialect;
use crate::export::{Audit, Entry, Export, Theorem};
use crate::templates::{TemplateError, render_fixed};

pub fn attach(
    audit: Audit,
    lean: &Lean<'_>,
    export: &Export<'_>,
    embedding: &Embedding,
    file: &str,
    text: &str,
) -> Result<String, TemplateError> {
    let mut context: Value = audit.context(export, file, |entry, theorem| restate(lean, entry, theorem));
    context["scope"] = embedding.scope_of(lean.signature.base).into();
    // The import shares the first line, so that errors keep their line numbers.
    Ok(format!("import Lean.Elab.Command {text}\n{}", render_fixed(include_str!("audit.hbs"), &context)?))
}

fn restate(lean: &Lean<'_>, entry: &Entry<'_>, theorem: Theorem) -> Value {
    let mentioned = lean.signature.symbols_in(&entry.statement.formula);
    let binders: String = symbols(lean.signature)
        .filter(|(name, _)| mentioned.contains(name))
        .map(|(name, symbol)| format!(" ({} : {})", lean.name(name), lean.type_of(symbol)))
        .collect();
    let [left, right] = theorem.sides.map(|(_, formula)| lean.formula(&formula));
    let claim =
        format!("∀ ({0} : Type ℓ) [{1} {0}]{binders}, ({left}) ↔ ({right})", lean.carrier, lean.class());
    let name = format!(
        "Slanted.{}.{}_{}",
        lean.namespace,
        lean.statements.get(&entry.statement.name),
        theorem.suffix
    );
    json!({"name": name, "claim": wrapped(2, &claim)})
}
