//! The audit in Lean. It stands in the theory's own file, since a file with an error cannot be imported.

use rustc_hash::FxHashSet;
use serde_json::{Value, json};

use super::dialect::Lean;
use crate::export::context::{Embedding, symbols};
use crate::export::layout::wrapped;
use crate::export::notation::Dialect;
use crate::export::{Audit, Claim, Entry, Export, Theorem};
use crate::logic::Name;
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
    let (carrier, class) = (&lean.carrier, lean.class());
    let binders = |mentioned: &dyn Fn(&Name) -> bool| {
        let used = symbols(lean.signature).filter(|(name, _)| mentioned(name));
        used.map(|(name, symbol)| format!(" ({} : {})", lean.name(name), lean.type_of(symbol)))
            .collect::<String>()
    };
    let claim: String = match &theorem.claim {
        Claim::Equivalence(sides) => {
            let mentioned = lean.signature.symbols_in(&entry.statement.formula);
            let [left, right] = sides.each_ref().map(|(_, formula)| lean.formula(formula));
            format!(
                "∀ ({carrier} : Type ℓ) [{class} {carrier}]{}, ({left}) ↔ ({right})",
                binders(&|name| mentioned.contains(name))
            )
        }
        Claim::Verdict { follows, hypotheses, goal } => {
            let mentioned: FxHashSet<&Name> = hypotheses
                .iter()
                .chain([goal])
                .flat_map(|(_, side)| lean.signature.symbols_in(&side.1))
                .collect();
            let each = |joint: &str| {
                hypotheses
                    .iter()
                    .map(|(_, side)| format!("({}) {joint} ", lean.formula(&side.1)))
                    .collect::<String>()
            };
            let goal: String = lean.formula(&goal.1.1);
            match follows {
                true => format!(
                    "∀ ({carrier} : Type ℓ) [{class} {carrier}]{}, {}({goal})",
                    binders(&|name| mentioned.contains(name)),
                    each("→")
                ),
                false => format!(
                    "∃ ({carrier} : Type) (_ : {class} {carrier}){}, ({}True) ∧ ¬({goal})",
                    binders(&|_| true),
                    each("∧")
                ),
            }
        }
    };
    let name = format!(
        "Slanted.{}.{}_{}",
        lean.namespace,
        lean.statements.get(&entry.statement.name),
        theorem.suffix
    );
    json!({"name": name, "claim": wrapped(2, &claim)})
}
