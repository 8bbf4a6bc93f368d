//! The Isabelle/HOL session.

mod audit;
mod calculation;
mod countermodel;
mod dialect;
mod goals;
mod norms;
mod project;
mod proof;
mod regrouping;
mod space;
mod worlds;

use serde_json::{Value, json};

use super::context::{Embedding, Symbol, symbols};
use super::layout::wrapped;
use super::notation::Dialect;
use super::{Entry, Export, ExportError, Index, placeholders};
use crate::derivation::Derivation;
use crate::logic::{Formula, Name};
use crate::templates::Renderer;
use crate::theory::Role;
pub(super) use dialect::Isabelle;
pub(super) use project::{base_theories, space_theories, write};

/// Isabelle's time for a locale grows with the square of its imports. Past this many, they come in groups.
const MOST_IMPORTS: usize = 200;
const GROUP_SIZE: usize = 25;

/// The text of a theory's file.
fn theory(
    isabelle: &Isabelle<'_>,
    export: &Export<'_>,
    embedding: &Embedding,
    renderer: &Renderer,
) -> Result<(String, Index), ExportError> {
    let (mut sections, mut hypotheses, mut assumptions, mut goals): (
        Vec<String>,
        Vec<Value>,
        Vec<Value>,
        Vec<Value>,
    ) = Default::default();
    for entry in &export.entries {
        let (statement, simplified): (Value, Option<Value>) = statement(isabelle, entry)?;
        if entry.statement.role != Role::Goal {
            hypotheses.push(json!({"name": statement["name"], "given": statement["given"]}));
        }
        match entry.statement.role {
            Role::Axiom | Role::Condition => {
                sections.push(section(isabelle, entry, (statement, simplified), renderer)?);
            }
            Role::Assume => assumptions.push(statement),
            Role::Goal => goals.push(statement),
        }
    }
    let cited = export.cited(|entry| section(isabelle, entry, statement(isabelle, entry)?, renderer));
    let (cited, rules): (Vec<String>, usize) = (cited.into_iter().collect::<Result<_, _>>()?, sections.len());
    let (verdicts, in_locale): (Vec<String>, Vec<bool>) =
        goals::sections(isabelle, export, renderer)?.into_iter().unzip();
    sections.extend(verdicts);
    let verdicts = |inside: bool| {
        placeholders((rules..sections.len()).filter(|number| in_locale[number - rules] == inside))
    };
    let parameters: Vec<Value> =
        symbols(isabelle.signature).map(|(name, symbol)| isabelle.parameter(name, symbol)).collect();
    let constants: usize =
        symbols(isabelle.signature).filter(|(_, symbol)| matches!(symbol, Symbol::Constant)).count();
    let structures: &[Value] = &parameters[..parameters.len() - constants];
    let groups: Vec<&[Value]> =
        if structures.len() > MOST_IMPORTS { structures.chunks(GROUP_SIZE).collect() } else { Vec::new() };
    let is_unanchored = |formula: &Formula| isabelle.signature.symbols_in(formula).is_empty();
    let unanchored: bool =
        export.entries.iter().flat_map(Entry::sides).any(|(_, formula)| is_unanchored(&formula))
            || !cited.is_empty();
    let context = json!({
        "theory": dialect::outer(&isabelle.theory),
        "space": export.on_points,
        "norms": isabelle.signature.norms().next().is_some(),
        "scope": embedding.scope_of(isabelle.signature.base),
        "version": env!("CARGO_PKG_VERSION"),
        "sort": isabelle.sort(),
        "parameters": parameters,
        "structures": structures,
        "groups": groups,
        "unanchored": unanchored,
        "rules": after_notation(isabelle, placeholders(0..rules), renderer)?,
        "cited": cited,
        "proved": verdicts(true),
        "refuted": verdicts(false),
        "assumptions": assumptions,
        "hypotheses": hypotheses,
        "goals": goals,
    });
    let frame: String = renderer.render("theory", &context)?;
    Ok(export.assemble(format!("{}.thy", isabelle.theory), &frame, sections))
}

/// An axiom or a condition, with its theorems.
fn section(
    isabelle: &Isabelle<'_>,
    entry: &Entry<'_>,
    (statement, simplified): (Value, Option<Value>),
    renderer: &Renderer,
) -> Result<String, ExportError> {
    let mut section: String = renderer.render_owned("rule", statement)?;
    if let Some(context) = simplified {
        section += &renderer.render_owned("simplified", context)?;
    }
    if let Some(found) = entry.on_space() {
        section += &renderer.render_owned("space_theorem", space::theorem(isabelle, entry, found)?)?;
    }
    Ok(section)
}

/// The notation comes with the first rule, so that no replaced `theory.hbs` is left without it.
fn after_notation(
    isabelle: &Isabelle<'_>,
    mut rules: Vec<String>,
    renderer: &Renderer,
) -> Result<Vec<String>, ExportError> {
    let notation: String = renderer.render("notation", &json!({"notations": isabelle.notations()}))?;
    match rules.first_mut() {
        _ if notation.trim().is_empty() => {}
        Some(first) => *first = format!("{notation}\n{first}"),
        None => rules.push(notation),
    }
    Ok(rules)
}

/// For `rule.hbs` or `definitions.hbs`, and for `simplified.hbs`.
fn statement(isabelle: &Isabelle<'_>, entry: &Entry<'_>) -> Result<(Value, Option<Value>), ExportError> {
    let given = entry.statement;
    let name: Name = isabelle.statements.get(&given.name);
    let definition = |suffix: &str, body: &Formula| json!({"suffix": suffix, "constant": dialect::derived(&name, suffix), "equation": wrapped(2, &format!("\"{name}_{suffix} \\<longleftrightarrow> {}\"", isabelle.operand(body)))});
    let suffix: &str = if given.role == Role::Assume { "assumption" } else { given.role.keyword() };
    let proof = |derivation: &Derivation, ends: [&str; 2]| {
        let [start, end] = ends.map(|suffix| format!("{name}_{suffix}"));
        let links = calculation::calculation(isabelle, derivation, [&start, &end]);
        let links: Vec<Value> = links.map_err(|error| entry.faulty(error))?;
        Ok::<Value, ExportError>(
            json!({"reversed": !given.modal, "single": links.len() == 1, "rounds": links}),
        )
    };
    let computed: &str = if given.modal { "condition" } else { "axiom" };
    let mut simplified: Option<Value> = None;
    if let Some((formula, derivation)) = &entry.simplified {
        let proof: Value = proof(derivation, [computed, "simplified"])?;
        simplified =
            Some(json!({"name": name, "definitions": [definition("simplified", formula)], "proof": proof}));
    }
    let (definitions, proof): (Vec<Value>, Value) = match entry.derived().filter(|_| entry.is_rule()) {
        Some((found, derivation)) => (
            vec![definition("axiom", &found.axiom()), definition("condition", &found.condition())],
            proof(derivation, [suffix, computed])?,
        ),
        None => (vec![definition(suffix, &given.formula)], Value::Null),
    };
    let mut context = json!({"name": name, "role": given.role.keyword(), "given": format!("{name}_{suffix}"), "definitions": definitions});
    context["proof"] = proof;
    Ok((context, simplified))
}
