//! The audit in Isabelle. It stands at the end of the theory's own file, so `ROOT` cannot leave it out.

use serde_json::{Value, json};

use super::dialect::Isabelle;
use super::space::Bounded;
use crate::export::context::{Symbol, symbols};
use crate::export::layout::wrapped;
use crate::export::notation::Dialect;
use crate::export::{Audit, Claim, Entry, Export, Side, Theorem};
use crate::logic::Name;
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
    context["notations"] = isabelle.notations().into();
    context["parameters"] =
        symbols(isabelle.signature).map(|(name, symbol)| isabelle.parameter(name, symbol)).collect();
    let end: usize = text.rfind("\nend").or(text.rfind("end")).unwrap_or(text.len());
    text.insert_str(end, &render_fixed(include_str!("audit.hbs"), &context)?);
    Ok(())
}

fn restate(isabelle: &Isabelle<'_>, entry: &Entry<'_>, theorem: Theorem) -> Value {
    let name = isabelle.statements.get(&entry.statement.name);
    let (theorem_name, written) = (format!("{name}_{}", theorem.suffix), |side: &Side| {
        format!("({})", Bounded(isabelle).formula(&side.1))
    });
    let definition = |name: &str, side: &Side| format!("{}_{}_def", isabelle.statements.get(name), side.0);
    let (definitions, claim): (Vec<String>, String) = match &theorem.claim {
        Claim::Equivalence(sides) => (
            sides.iter().map(|side| definition(&entry.statement.name, side)).collect(),
            sides.each_ref().map(written).join(" \\<longleftrightarrow> "),
        ),
        Claim::Verdict { follows, hypotheses, goal } => {
            let stated = hypotheses.iter().map(|(_, side)| written(side));
            let law = |(name, symbol): (&Name, Symbol)| {
                let parameter: Value = isabelle.parameter(name, symbol);
                parameter["locale"].as_str().filter(|locale| !locale.is_empty()).map(|locale| {
                    format!(
                        "{}.{locale} {}",
                        parameter["home"].as_str().unwrap_or_default(),
                        isabelle.name(name)
                    )
                })
            };
            let claim: String = match follows {
                true => {
                    stated.chain([written(&goal.1)]).collect::<Vec<String>>().join(" \\<longrightarrow> ")
                }
                false => {
                    let model: String = symbols(isabelle.signature)
                        .filter_map(law)
                        .chain(stated)
                        .map(|part| part + " \\<and> ")
                        .collect();
                    format!("({model}True) \\<and> \\<not> {}", written(&goal.1))
                }
            };
            (hypotheses.iter().chain([goal]).map(|(name, side)| definition(name, side)).collect(), claim)
        }
    };
    let is_model: bool = matches!(theorem.claim, Claim::Verdict { follows: false, .. });
    json!({"name": theorem_name, "definitions": definitions, "claim": wrapped(6, &claim), "is_model": is_model})
}
