//! What the assistants call an input/output logic, and what their templates are told of it.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::Export;
use super::context::Embedding;
use crate::logic::{Base, Logic, Signature};

/// The Lean module and the Isabelle theory that an export has only if it speaks of norms.
pub const MODULE: &str = "SlantedNorms";
pub const THEORY: &str = "Slanted_Norms";
/// The theory of the lemmas of Boolean algebra, if they [stand apart](Embedding::gates_apart).
pub const GATES: &str = "Slanted_Gates";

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

/// For both `norms.hbs`, unless no theory needs them. It tells the `embedding` what norms need of that.
pub fn embedding(exports: &[Export<'_>], embedding: &mut Embedding) -> Option<Value> {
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
    let bases =
        Vec::from_iter(exports.iter().filter(|it| it.needs_norms()).map(|it| it.theory.signature.base));
    // Users' proofs about a logic on `boolean` may rely on its algebra being Boolean.
    let [lean, isabelle] = match bases.iter().all(|&base| base == Base::Boolean) {
        true => ["BooleanAlgebra", "boolean_algebra"],
        false => ["BoundedLattice", "bounded_lattice"],
    };
    let boolean = bases.contains(&Base::Boolean);
    embedding.monotone = exports.iter().any(Export::has_monotone_diamond);
    embedding.gates_apart =
        boolean && !embedding.apart.is_empty() && bases.iter().any(|&base| base != Base::Boolean);
    (!bases.is_empty()).then(|| {
        json!({
            "logics": logics,
            "extension": embedding.extension,
            "monotone": embedding.monotone,
            "places": embedding.order["p"],
            "boolean": boolean,
            "gates_apart": embedding.gates_apart,
            "scope": embedding.scope_of(Base::Boolean).filter(|_| boolean),
            "class": lean,
            "sort": isabelle,
        })
    })
}
