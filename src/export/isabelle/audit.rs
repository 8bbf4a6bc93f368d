//! The audit in Isabelle. It stands at the end of the theory's own file, so `ROOT` cannot leave it out.

use serde_json::{Value, json};

use super::dialect::Isabelle;
use super::parameter::Parameter;
use super::space::Bounded;
use crate::export::audit::{Audit, Expected};
use crate::export::layout::wrapped;
use crate::export::notation::Dialect;
use crate::export::plan::{Plan, Sentence, Suffix};
use crate::export::theory_file::PlanPrinter;
use crate::templates::{TemplateError, render_fixed};
use crate::theory::Statement;

pub fn attach(
    audit: Audit,
    isabelle: &Isabelle<'_>,
    plan: &Plan<'_>,
    file: &str,
    text: &mut String,
) -> Result<(), TemplateError> {
    let parameters = Parameter::all(isabelle);
    let mut context = audit.context(
        plan,
        file,
        isabelle.cases().restated(plan.export, ""),
        |statement, suffix, expected| restate(isabelle, &parameters, statement, suffix, expected),
    );
    context["extension"] = isabelle.has_extension.into();
    context["sort"] = isabelle.sort().into();
    context["notations"] = isabelle.notations().into();
    context["parameters"] = json!(parameters);
    let end = text.rfind("\nend").or(text.rfind("end")).unwrap_or(text.len());
    text.insert_str(end, &render_fixed(include_str!("audit.hbs"), &context)?);
    Ok(())
}

fn restate(
    isabelle: &Isabelle<'_>,
    parameters: &[Parameter],
    statement: &Statement,
    suffix: Suffix,
    expected: Expected<'_>,
) -> Value {
    let sentences: Vec<(&Statement, Sentence)> = match expected {
        Expected::Equivalence(sides) => sides.iter().map(|side| (statement, side.clone())).collect(),
        Expected::Follows(hypotheses) | Expected::Fails(hypotheses) => {
            hypotheses.iter().chain([&statement]).map(|&given| (given, Sentence::given(given))).collect()
        }
    };
    let mut written: Vec<String> =
        sentences.iter().map(|(_, it)| format!("({})", Bounded(isabelle).formula(&it.formula))).collect();
    let claim = match expected {
        Expected::Equivalence(_) => written.join(" \\<longleftrightarrow> "),
        Expected::Follows(_) => written.join(" \\<longrightarrow> "),
        Expected::Fails(_) => {
            let goal = written.pop().unwrap_or_default();
            let laws = parameters
                .iter()
                .filter(|it| it.has_laws())
                .map(|it| format!("{}.{} {}", it.home, it.locale, it.term));
            let model: Vec<String> = laws.chain(written).collect();
            format!("({}) \\<and> \\<not> {goal}", model.join(" \\<and> "))
        }
    };
    json!({
        "name": isabelle.defined(statement, suffix),
        "definitions": sentences.iter().map(|(owner, it)| isabelle.defined(owner, it.suffix) + "_def").collect::<Vec<String>>(),
        "claim": wrapped(6, &claim),
        "is_model": matches!(expected, Expected::Fails(_)),
    })
}
