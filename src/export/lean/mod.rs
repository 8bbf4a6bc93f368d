//! The Lean 4 project.

mod audit;
mod calculation;
mod countermodel;
mod dialect;
mod goals;
mod norms;
mod project;
mod proof;
mod regrouping;
mod worlds;

use serde::Serialize;
use serde_json::{Value, json};

use super::context::{Embedding, Symbol, symbols};
use super::layout::wrapped;
use super::notation::Dialect;
use super::{Entry, Export, ExportError, Index, Space, placeholders};
use crate::derivation::Derivation;
use crate::logic::{Formula, Name};
use crate::templates::Renderer;
use crate::theory::Role;
pub(super) use dialect::Lean;
pub(super) use project::{SPACE, write};

/// Past this, the lemmas that Lean derives for a structure take longer than all the proofs.
const FEW_FIELDS: usize = 32;

/// A statement, for `rule.hbs` and `theory.hbs`.
#[derive(Serialize)]
struct Statement {
    name: Name,
    role: &'static str,
    /// The definition that states it as the user did.
    given: String,
    /// The declared symbols that it mentions: as binders, as arguments, and as fields of a model `M`.
    binders: String,
    arguments: String,
    fields: String,
    definitions: Vec<Value>,
    /// Empty if it has no correspondent.
    proof: Option<Value>,
    /// For `simplified.hbs`.
    #[serde(skip)]
    simplified: Option<Value>,
    /// For `space_theorem.hbs`.
    #[serde(skip)]
    space: Option<Value>,
}

/// The text of a theory's file.
fn theory(
    lean: &Lean<'_>,
    export: &Export<'_>,
    embedding: &Embedding,
    renderer: &Renderer,
) -> Result<(String, Index), ExportError> {
    let (mut sections, mut statements): (Vec<String>, Vec<Statement>) = Default::default();
    for entry in &export.entries {
        let mut statement: Statement = statement(lean, entry)?;
        if entry.is_rule() {
            sections.push(section(&mut statement, renderer)?);
            statement.proof = None;
        }
        statements.push(statement);
    }
    let cited = export.cited(|entry| section(&mut statement(lean, entry)?, renderer));
    let (cited, rules): (Vec<String>, usize) = (cited.into_iter().collect::<Result<_, _>>()?, sections.len());
    sections.extend(goals::sections(lean, export, renderer)?);
    let symbol = |(name, symbol): (&Name, Symbol)| json!({"name": lean.name(name), "type": lean.type_of(symbol), "example": dialect::example(symbol)});
    let with_role = |role: Role| {
        statements.iter().filter(|statement| statement.role == role.keyword()).collect::<Vec<&Statement>>()
    };
    let context = json!({
        "theory": lean.namespace,
        "many_fields": export.theory.signature.names().count() + statements.len() > FEW_FIELDS,
        "version": env!("CARGO_PKG_VERSION"),
        "space": export.on_points,
        "norms": lean.signature.norms().next().is_some(),
        "scope": embedding.scope_of(lean.signature.base),
        "carrier": lean.carrier,
        "class": lean.class(),
        "symbols": symbols(&export.theory.signature).map(symbol).collect::<Vec<Value>>(),
        "rules": placeholders(0..rules),
        "cited": cited,
        "verdicts": placeholders(rules..sections.len()),
        "assumptions": with_role(Role::Assume),
        "hypotheses": statements.iter().filter(|statement| statement.role != Role::Goal.keyword()).collect::<Vec<&Statement>>(),
        "goals": with_role(Role::Goal),
    });
    let frame: String = renderer.render("theory", &context)?;
    Ok(export.assemble(format!("{}.lean", lean.module), &frame, sections))
}

/// An axiom or a condition, with its theorems.
fn section(statement: &mut Statement, renderer: &Renderer) -> Result<String, ExportError> {
    let mut section: String = renderer.render("rule", &statement)?;
    for (template, context) in
        [("simplified", statement.simplified.take()), ("space_theorem", statement.space.take())]
    {
        section.extend(context.map(|context| renderer.render_owned(template, context)).transpose()?);
    }
    Ok(section)
}

fn statement(lean: &Lean<'_>, entry: &Entry<'_>) -> Result<Statement, ExportError> {
    let (signature, given) = (lean.signature, entry.statement);
    let name: Name = lean.statements.get(&given.name);
    let mentioned = signature.symbols_in(&given.formula);
    let parameters: Vec<(&Name, Symbol)> =
        symbols(signature).filter(|(name, _)| mentioned.contains(name)).collect();
    // With no symbol to fix the algebra, the algebra itself is the parameter.
    let list = |write: &dyn Fn(&Name, Symbol) -> String, otherwise: String| match parameters.is_empty() {
        true => otherwise,
        false => {
            parameters.iter().map(|&(name, symbol)| write(name, symbol)).collect::<Vec<String>>().join(" ")
        }
    };
    let binders = |body: &Formula| {
        let used = signature.symbols_in(body);
        let binder = |name: &Name, symbol: Symbol| {
            format!(
                "({}{} : {})",
                if used.contains(name) { "" } else { "_" },
                lean.name(name),
                lean.type_of(symbol)
            )
        };
        list(&binder, format!("({0} : Type ℓ) [{1} {0}]", lean.carrier, lean.class()))
    };
    let definition = |suffix: &str, body: &Formula| json!({"suffix": suffix, "binders": binders(body), "body": wrapped(2, &lean.formula(body))});
    let suffix: &str = if given.role == Role::Assume { "assumption" } else { given.role.keyword() };
    let arguments: String = list(&|name, _| lean.name(name).into(), lean.carrier.to_string());
    let proof = |derivation: &Derivation, ends: [&str; 2]| {
        let [start, end] = ends.map(|suffix| format!("{name}_{suffix}"));
        let links = calculation::calculation(lean, derivation, [&start, &end], &arguments);
        let links: Vec<Value> = links.map_err(|error| entry.faulty(error))?;
        Ok::<Value, ExportError>(
            json!({"reversed": !given.modal, "start": format!("{start} {arguments}"), "rounds": links}),
        )
    };
    let computed: &str = if given.modal { "condition" } else { "axiom" };
    let mut simplified: Option<Value> = None;
    if let Some((formula, derivation)) = &entry.simplified {
        simplified = Some(json!({
            "name": name,
            "binders": binders(&given.formula),
            "arguments": arguments,
            "definitions": [definition("simplified", formula)],
            "proof": proof(derivation, [computed, "simplified"])?,
        }));
    }
    let (definitions, proof): (Vec<Value>, Option<Value>) = match entry.derived().filter(|_| entry.is_rule())
    {
        Some((found, derivation)) => (
            vec![definition("axiom", &found.axiom()), definition("condition", &found.condition())],
            Some(proof(derivation, [suffix, computed])?),
        ),
        None => (vec![definition(suffix, &given.formula)], None),
    };
    let on_space = |space: &Space| {
        let links = space.links(signature, |_| true).map_err(|error| entry.faulty(error))?;
        let start = format!("{name}_{}", if space.to_axioms.is_some() { "condition" } else { "axiom" });
        Ok::<Value, ExportError>(json!({
            "name": name,
            "given": format!("{name}_{suffix}"),
            "carrier": lean.carrier,
            "binders": binders(&given.formula),
            "arguments": arguments,
            "definitions": [definition("space", &space.condition)],
            "by_correspondence": !given.modal && space.to_axioms.is_none(),
            "proof": {"rounds": calculation::chain(lean, &links, [&start, &format!("{name}_space")], &arguments, true)},
        }))
    };
    Ok(Statement {
        space: entry.on_space().map(on_space).transpose()?,
        role: given.role.keyword(),
        given: format!("{name}_{suffix}"),
        name,
        binders: binders(&given.formula),
        arguments,
        fields: list(&|name, _| format!("M.{}", lean.name(name)), lean.carrier.to_string()),
        definitions,
        proof,
        simplified,
    })
}
