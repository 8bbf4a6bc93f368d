//! What the assistants call an input/output logic, and what their templates are told of it.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::Export;
use super::context::Embedding;
use crate::logic::{Base, Logic, Signature};

/// The Lean module and the Isabelle theory that an export has only if it speaks of norms.
pub const MODULE: &str = "SlantedNorms";
pub const THEORY: &str = "Slanted_Norms";

/// `CausalOut3Plus`.
pub fn structure(logic: Logic) -> String {
    let (before, after) =
        (if logic.causal { "Causal" } else { "" }, if logic.throughput { "Plus" } else { "" });
    format!("{before}Out{}{after}", logic.number())
}

/// `causal_out3_plus`.
pub fn locale(logic: Logic) -> String {
    logic.to_string().replace(' ', "_").replace('+', "_plus")
}

/// Whether it has OR, CT, ID and BOT, as Lean's `IOLogic.Rules` takes them.
pub fn flags(logic: Logic) -> String {
    format!("{} {} {} {}", logic.by_cases, logic.reusable, logic.throughput, logic.has_bot())
}

pub fn logics(signature: &Signature) -> impl Iterator<Item = Logic> {
    signature.relations.iter().filter_map(|relation| relation.logic)
}

/// For both `norms.hbs`, unless no theory needs them.
pub fn embedding(exports: &[Export<'_>], embedding: &Embedding) -> Option<Value> {
    let used: BTreeSet<Logic> = exports.iter().flat_map(|export| logics(&export.theory.signature)).collect();
    let described = |&logic: &Logic| {
        json!({
            "name": logic.to_string(),
            "structure": structure(logic),
            "locale": locale(logic),
            "flags": flags(logic),
            "by_cases": logic.by_cases,
            "reusable": logic.reusable,
            "throughput": logic.throughput,
            "causal": logic.causal,
            "is_subordination": logic.is_subordination(),
        })
    };
    let logics: Vec<Value> = used.iter().map(described).collect();
    exports
        .iter()
        .any(Export::needs_norms)
        .then(|| json!({"logics": logics, "extension": embedding.extension, "scope": embedding.scope_of(Base::Boolean)}))
}
