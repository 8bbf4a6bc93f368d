//! A plan as the text of a theory's file, with the lines on which each proof stands.

use std::ops::Range;

use serde_json::{Map, Value, json};

use super::cases::CasePrinter;
use super::context::Embedding;
use super::notation::Dialect;
use super::plan::{Equivalence, GoalTheorem, Plan, ProvedGoal, Refuted, Section, Sentence, Suffix};
use super::{ExportError, Index, ProofPlace, Supplement};
use crate::derivation::proof::ProofError;
use crate::logic::{Base, Modality, Name, Side};
use crate::templates::Renderer;
use crate::theory::{Role, Statement};

/// Prints each part of a plan for one assistant, mostly as the fields of a template.
pub trait PlanPrinter {
    fn file(&self) -> String;
    /// Adds to the imports of a rendered `theory.hbs`, which may be a house style's that knows no supplement.
    fn import(&self, supplement: Supplement, frame: &mut String);
    /// The abbreviations for the definitions that the statements use.
    fn abbreviations(&self) -> Vec<Value>;
    /// The text, with any limit lifted that the assistant puts on the work for a theorem.
    fn unhurried(&self, text: String) -> String {
        text
    }
    fn statement_name(&self, statement: &Statement) -> Name;
    /// The fields that only this assistant's templates have of a statement.
    fn parameters(&self, statement: &Statement) -> Value;
    /// A statement's definition, as a proposition.
    fn stated(&self, statement: &Statement, suffix: Suffix) -> String;
    /// For `definitions.hbs`.
    fn definition(&self, statement: &Statement, sentence: &Sentence) -> Value;
    /// For `links.hbs`.
    fn rounds(&self, statement: &Statement, theorem: &Equivalence<'_>) -> Result<Vec<Value>, ProofError>;
    fn cases(&self) -> CasePrinter<'_, impl Dialect>;
    /// For `proved.hbs`.
    fn proved(&self, theorem: &ProvedGoal<'_>) -> Value;
    /// Templates with their fields: whatever the theorem is the first to need, and then itself.
    fn refuted(&self, plan: &Plan<'_>, theorem: &Refuted<'_>) -> Vec<(&'static str, Value)>;
    /// The fields that only this assistant's `theory.hbs` has. The text of `rules` and `goals` must pass unchanged.
    fn frame(
        &self,
        plan: &Plan<'_>,
        renderer: &Renderer,
        rules: Vec<String>,
        goals: Vec<String>,
    ) -> Result<Value, ExportError>;
}

/// In bytes. A shorter one stays far within what an assistant allows by default.
const LONG_PROOF: usize = 8_000;
/// The proofs can be very large, so the frame is rendered with a number between two of these for each.
const PLACEHOLDER_MARK: char = '\0';

pub fn write(
    printer: &impl PlanPrinter,
    plan: &Plan<'_>,
    embedding: &Embedding,
    renderer: &Renderer,
) -> Result<(String, Index), ExportError> {
    let rule = |section: &Section<'_>| rule(printer, section, renderer);
    let mut proofs = plan.rules().map(rule).collect::<Result<Vec<String>, _>>()?;
    let rules = proofs.len();
    for theorem in &plan.goals {
        let parts = match theorem {
            GoalTheorem::Proved(theorem) => vec![("proved", printer.proved(theorem))],
            GoalTheorem::Refuted(theorem) => printer.refuted(plan, theorem),
        };
        let part = |(template, fields)| {
            let is_theorem = ["proved", "model", "refuted"].contains(&template);
            renderer.render_owned(template, fields).map(|text| {
                if is_theorem && (theorem.is_heavy() || text.len() > LONG_PROOF) {
                    printer.unhurried(text)
                } else {
                    text
                }
            })
        };
        let parts = parts.into_iter().map(part);
        proofs.push(parts.collect::<Result<String, _>>()?);
    }
    let stated = |is_wanted: fn(Role) -> bool| -> Vec<Value> {
        let sections = plan.sections.iter().filter(|section| is_wanted(section.role));
        sections.map(|section| fields(printer, section, &section.definitions)).collect()
    };
    let placeholders = |numbers: Range<usize>| {
        numbers.map(|number| format!("{PLACEHOLDER_MARK}{number}{PLACEHOLDER_MARK}")).collect::<Vec<String>>()
    };
    let signature = &plan.export.theory.signature;
    let common = json!({
        "version": env!("CARGO_PKG_VERSION"),
        "extension": embedding.extension,
        "space": plan.export.on_points,
        "norms": plan.export.needs_norms(),
        "gates": embedding.gates_apart && plan.export.needs_norms() && signature.base == Base::Boolean,
        "scope": embedding.scope_of(signature.base),
        "cited": plan.cited.iter().map(rule).collect::<Result<Vec<String>, _>>()?,
        "assumptions": stated(|role| role == Role::Assume),
        "hypotheses": stated(|role| role != Role::Goal),
        "goals": stated(|role| role == Role::Goal),
    });
    // They come with the first rule, so that no replaced `theory.hbs` is left without them.
    let (abbreviations, mut first): (_, Vec<String>) = (printer.abbreviations(), placeholders(0..rules));
    if !abbreviations.is_empty() {
        first.insert(0, renderer.render_owned("abbreviations", json!({"abbreviations": abbreviations}))?);
    }
    let own = printer.frame(plan, renderer, first, placeholders(rules..proofs.len()))?;
    let mut frame = renderer.render_owned("theory", joined(common, own))?;
    for supplement in Supplement::all_for(std::slice::from_ref(plan.export)) {
        printer.import(supplement, &mut frame);
    }
    // The cases stand last, in any `theory.hbs`.
    for fields in printer.cases().theorems(plan.export) {
        let end = frame.rfind("\nend").unwrap_or(frame.len());
        frame.insert_str(end, &format!("{}\n", placeholders(proofs.len()..proofs.len() + 1).concat()));
        proofs.push(renderer.render_owned("case", fields)?);
    }
    let (text, lines) = fill(&frame, &proofs);
    let counts = plan.rules().map(|section| section.theorems().count()).chain(std::iter::repeat(1));
    let place = |(lines, theorems): (Range<usize>, usize)| {
        (theorems > 0).then(|| ProofPlace { lines, theorems, ..ProofPlace::default() })
    };
    Ok((
        text,
        Index { theory_file: printer.file(), proofs: lines.into_iter().zip(counts).map(place).collect() },
    ))
}

/// The fields of both objects.
pub fn joined(first: Value, second: Value) -> Value {
    let fields = |object: Value| if let Value::Object(fields) = object { fields } else { Map::new() };
    Value::Object(fields(first).into_iter().chain(fields(second)).collect())
}

fn fields(printer: &impl PlanPrinter, section: &Section<'_>, definitions: &[Sentence]) -> Value {
    let (statement, name) = (section.statement, printer.statement_name(section.statement));
    let common = json!({
        "role": section.role.keyword(),
        "given": format!("{name}_{}", section.given),
        "name": name,
        "definitions": definitions.iter().map(|sentence| printer.definition(statement, sentence)).collect::<Vec<Value>>(),
        "proof": null,
    });
    joined(common, printer.parameters(statement))
}

/// An axiom or a condition, with its theorems.
fn rule(
    printer: &impl PlanPrinter,
    section: &Section<'_>,
    renderer: &Renderer,
) -> Result<String, ExportError> {
    if section.correspondence.is_none() {
        return Ok(renderer.render_owned("rule", fields(printer, section, &section.definitions))?);
    }
    let (statement, mut text) = (section.statement, String::new());
    for (template, theorem) in [
        ("rule", &section.correspondence),
        ("simplified", &section.simplified),
        ("space_theorem", &section.space),
    ] {
        let Some(theorem) = theorem else { continue };
        let rounds = printer.rounds(statement, theorem).map_err(ExportError::of_proof(statement))?;
        let by_correspondence = theorem.ends[0] != section.given;
        let mut context = fields(
            printer,
            section,
            theorem.defines.as_ref().map_or(&section.definitions, std::slice::from_ref),
        );
        context["by_correspondence"] = by_correspondence.into();
        context["single"] = (rounds.len() == 1 && !by_correspondence).into();
        context["proof"] = json!({
            "reversed": !statement.modal,
            "start": printer.stated(statement, theorem.ends[0]),
            "single": rounds.len() == 1,
        });
        context["proof"]["rounds"] = rounds.into();
        text += &renderer.render_owned(template, context)?;
    }
    Ok(if text.len() > LONG_PROOF { printer.unhurried(text) } else { text })
}

/// For `finite_modality.hbs`, of the relation `structure`.
pub fn modality_fields(modality: Modality, structure: &str) -> Value {
    let is_closed = modality.side() == Side::Left;
    let sort = |is_closed: bool| if is_closed { "closed" } else { "open" };
    json!({
        "structure": structure,
        "word": modality.stem(),
        "symbol": modality.symbol(),
        "diamond": is_closed,
        "sort": sort(is_closed),
        "argument_sort": sort(is_closed == modality.is_monotone()),
        "negated": !modality.is_monotone(),
        "pair": if modality.takes_first() { "a b" } else { "b a" },
    })
}

/// The frame with each proof for its placeholder, and the lines of each, from 1.
fn fill(frame: &str, proofs: &[String]) -> (String, Vec<Range<usize>>) {
    let mut text = String::with_capacity(frame.len() + proofs.iter().map(String::len).sum::<usize>());
    let (mut lines, mut line) = (vec![0..0; proofs.len()], 1);
    for (index, piece) in frame.split(PLACEHOLDER_MARK).enumerate() {
        let number = piece.parse::<usize>().ok().filter(|&number| index % 2 == 1 && number < proofs.len());
        let (piece, start) = (number.map_or(piece, |number| &proofs[number]), line);
        text.push_str(piece);
        line += piece.matches('\n').count();
        if let Some(number) = number {
            lines[number] = start..line;
        }
    }
    (text, lines)
}
