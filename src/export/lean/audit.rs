//! The audit in Lean. It stands in the theory's own file, since a file with an error cannot be imported.

use serde_json::{Value, json};

use super::dialect::Lean;
use crate::export::audit::{Audit, Expected};
use crate::export::context::{Embedding, symbols};
use crate::export::layout::wrapped;
use crate::export::notation::Dialect;
use crate::export::plan::{Plan, Suffix};
use crate::export::theory_file::PlanPrinter;
use crate::logic::Name;
use crate::templates::{TemplateError, render_fixed};
use crate::theory::Statement;

pub fn attach(
    audit: Audit,
    lean: &Lean<'_>,
    plan: &Plan<'_>,
    embedding: &Embedding,
    file: &str,
    text: &str,
) -> Result<String, TemplateError> {
    let cases = lean.cases().restated(plan.export, &format!("Slanted.{}.", lean.namespace));
    let mut context = audit
        .context(plan, file, cases, |statement, suffix, expected| restate(lean, statement, suffix, expected));
    context["scope"] = embedding.scope_of(lean.signature.base).into();
    // The import shares the first line, so that errors keep their line numbers.
    Ok(format!("import Lean.Elab.Command {text}\n{}", render_fixed(include_str!("audit.hbs"), &context)?))
}

fn restate(lean: &Lean<'_>, statement: &Statement, suffix: Suffix, expected: Expected<'_>) -> Value {
    let binders = |is_bound: &dyn Fn(&Name) -> bool| -> String {
        let bound = symbols(lean.signature).filter(|(name, _)| is_bound(name));
        bound.map(|(name, symbol)| format!(" ({} : {})", lean.name(name), lean.type_of(symbol))).collect()
    };
    let everywhere = |hypotheses: &[&Statement]| {
        let all = hypotheses.iter().chain([&statement]);
        let mentioned = lean.signature.symbols_in_all(all.map(|given| &given.formula));
        format!("∀ {}{}", lean.algebra_binders(), binders(&|name| mentioned.contains(name)))
    };
    let each = |hypotheses: &[&Statement], joint: &str| -> String {
        hypotheses.iter().map(|given| format!("({}) {joint} ", lean.formula(&given.formula))).collect()
    };
    let claim = match expected {
        Expected::Equivalence([left, right]) => {
            format!(
                "{}, ({}) ↔ ({})",
                everywhere(&[]),
                lean.formula(&left.formula),
                lean.formula(&right.formula)
            )
        }
        Expected::Follows(hypotheses) => {
            format!(
                "{}, {}({})",
                everywhere(hypotheses),
                each(hypotheses, "→"),
                lean.formula(&statement.formula)
            )
        }
        Expected::Fails(hypotheses) => format!(
            "∃ ({0} : Type) (_ : {1} {0}){2}, {3}¬({4})",
            lean.carrier,
            lean.class(),
            binders(&|_| true),
            each(hypotheses, "∧").strip_suffix(" ∧ ").map_or(String::new(), |all| format!("({all}) ∧ ")),
            lean.formula(&statement.formula)
        ),
    };
    json!({"name": format!("Slanted.{}.{}", lean.namespace, lean.derived(statement, suffix)), "claim": wrapped(2, &claim)})
}
