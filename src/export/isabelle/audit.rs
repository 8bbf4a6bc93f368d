//! The audit in Isabelle. It stands at the end of the theory's own file, so `ROOT` cannot leave it out.

use serde_json::{Value, json};

use super::dialect::Isabelle;
use super::space::Bounded;
use crate::export::context::symbols;
use crate::export::layout::wrapped;
use crate::export::notation::Dialect;
use crate::export::{Audit, Entry, Export, Theorem};
use crate::templates::{TemplateError, render_fixed};

pub fn attach(
    audit: Audit,
    isabelle: &Isabelle<'_>,
    export: &Export<'_>,
    file: &str,
    text: &mut String,
) -> Result<(), TemplateError> {
    let mut context: Value = audit.context(export, file, |entry, theorem| restate(isabelle, entry, theorem));
    context["sort"] = isabelle.sort().into();
    context["parameters"] =
        symbols(isabelle.signature).map(|(name, symbol)| isabelle.parameter(name, symbol)).collect();
    let end: usize = text.rfind("\nend").or(text.rfind("end")).unwrap_or(text.len());
    text.insert_str(end, &render_fixed(include_str!("audit.hbs"), &context)?);
    Ok(())
}

fn restate(isabelle: &Isabelle<'_>, entry: &Entry<'_>, theorem: Theorem) -> Value {
    let name = isabelle.statements.get(&entry.statement.name);
    let definitions = theorem.sides.each_ref().map(|(suffix, _)| format!("{name}_{suffix}_def"));
    let [left, right] = theorem.sides.map(|(_, formula)| Bounded(isabelle).formula(&formula));
    let claim: String = wrapped(6, &format!("({left}) \\<longleftrightarrow> ({right})"));
    json!({"name": format!("{name}_{}", theorem.suffix), "definitions": definitions, "claim": claim})
}
