//! The files of the session.

use serde_json::json;

use super::audit;
use super::dialect::{Isabelle, outer};
use crate::export::context::Embedding;
use crate::export::norms::{GATES, THEORY};
use crate::export::plan::Plan;
use crate::export::{Audit, ExportError, Index, Project, Sink, Supplement, theory_file};
use crate::templates::Renderer;

/// The theories of the bases that stand apart from `Slanted`.
pub fn base_theories(embedding: &Embedding) -> impl Iterator<Item = String> {
    embedding.apart.iter().map(|base| format!("Slanted_{}", base.scope.unwrap_or_default()))
}

/// The theories of the dual space: the common one, and one for each base that stands apart.
pub fn space_theories(embedding: &Embedding) -> impl Iterator<Item = String> {
    let apart =
        embedding.apart.iter().map(|base| format!("Slanted_Space_{}", base.scope.unwrap_or_default()));
    std::iter::once("Slanted_Space".to_owned()).chain(apart)
}

pub fn write(
    project: &Project<'_>,
    renderer: &Renderer,
    audit: Option<Audit>,
    sink: Sink<'_>,
) -> Result<Vec<Index>, ExportError> {
    let Project { exports, ref embedding, on_points, ref norms } = *project;
    let mut dialects: Vec<Isabelle<'_>> = exports.iter().map(Isabelle::of).collect();
    dialects.iter_mut().for_each(|isabelle| isabelle.has_extension = embedding.extension);
    let session = audit.map_or(dialects[0].session.to_string(), Audit::session);
    let supplements = Supplement::all_for(exports);
    let of_space = || space_theories(embedding).filter(|_| on_points);
    let theories: Vec<String> = base_theories(embedding)
        .chain(of_space())
        .chain(norms.as_ref().map(|_| THEORY.to_owned()))
        .chain(embedding.gates_apart.then(|| GATES.to_owned()))
        .chain(supplements.iter().map(|supplement| supplement.isabelle_theory()))
        .chain(dialects.iter().map(|isabelle| outer(&isabelle.theory)))
        .collect();
    let root = json!({"session": session, "theory": outer(&dialects[0].theory), "theories": theories});
    sink("ROOT", &renderer.render("root", &root)?)?;
    sink("Slanted.thy", &renderer.render("embedding", embedding)?)?;
    for (name, base) in base_theories(embedding).zip(&embedding.apart) {
        sink(&format!("{name}.thy"), &renderer.render("base_theory", base)?)?;
    }
    let parts = std::iter::once(("space", embedding))
        .chain(embedding.apart.iter().map(|base| ("space_base_theory", base)));
    for (name, (template, part)) in of_space().zip(parts) {
        sink(&format!("{name}.thy"), &renderer.render(template, part)?)?;
    }
    if let Some(context) = norms {
        sink(&format!("{THEORY}.thy"), &renderer.render("norms", context)?)?;
        if embedding.gates_apart {
            sink(&format!("{GATES}.thy"), &renderer.render("norms_gates", context)?)?;
        }
    }
    for supplement in supplements {
        sink(
            &format!("{}.thy", supplement.isabelle_theory()),
            &renderer.render(supplement.template(), embedding)?,
        )?;
    }
    let mut indices: Vec<Index> = Vec::new();
    for (isabelle, export) in dialects.iter().zip(exports) {
        let plan = Plan::of(export);
        let (mut text, index) = theory_file::write(isabelle, &plan, embedding, renderer)?;
        let file = &index.theory_file;
        if let Some(audit) = audit {
            audit::attach(audit, isabelle, &plan, file, &mut text)?;
        }
        sink(file, &text)?;
        indices.push(index);
    }
    Ok(indices)
}
