//! The files of the Lake project.

use serde_json::json;

use super::audit;
use super::dialect::Lean;
use crate::export::manifest::LAKE_MANIFEST;
use crate::export::norms::MODULE;
use crate::export::plan::Plan;
use crate::export::{Audit, ExportError, Index, Project, Sink, Supplement, theory_file};
use crate::logic::Name;
use crate::templates::Renderer;

/// The module of the dual space.
pub const SPACE: &str = "SlantedSpace";

pub fn write(
    project: &Project<'_>,
    renderer: &Renderer,
    audit: Option<Audit>,
    sink: Sink<'_>,
) -> Result<Vec<Index>, ExportError> {
    let Project { exports, ref embedding, on_points, ref norms } = *project;
    let dialects: Vec<Lean<'_>> = exports.iter().map(Lean::of).collect();
    let modules: Vec<&Name> = dialects.iter().map(|lean| &lean.module).collect();
    // Lake compiles the embedding again for a package of another name, so those of `check` all have one.
    let name = if audit.is_some() { "Check" } else { &dialects[0].namespace };
    let package = json!({"name": name, "theory": modules[0], "theories": modules, "space": on_points, "norms": norms.is_some()});
    let lakefile = renderer.render("lakefile", &package)?;
    sink("lakefile.toml", &lakefile)?;
    // Without it, Lake warns in a project that requires this one. Only Lake can list what a house style requires.
    if !lakefile.contains("[require]") {
        sink(LAKE_MANIFEST, &renderer.render("lake_manifest", &package)?)?;
    }
    sink("lean-toolchain", &renderer.render("toolchain", &json!({}))?)?;
    sink("Slanted.lean", &renderer.render("embedding", embedding)?)?;
    // Lake builds a module under `Slanted` only when something imports it.
    sink("Slanted/Mathlib.lean", &renderer.render("mathlib", embedding)?)?;
    if on_points {
        sink(&format!("{SPACE}.lean"), &renderer.render("space", embedding)?)?;
    }
    if let Some(context) = norms {
        sink(&format!("{MODULE}.lean"), &renderer.render("norms", context)?)?;
    }
    for supplement in Supplement::all_for(exports) {
        let path = format!("{}.lean", supplement.lean_module().replace('.', "/"));
        sink(&path, &renderer.render(supplement.template(), embedding)?)?;
    }
    let mut indices: Vec<Index> = Vec::new();
    for (lean, export) in dialects.iter().zip(exports) {
        let plan = Plan::of(export);
        let (mut text, index) = theory_file::write(lean, &plan, embedding, renderer)?;
        let file = &index.theory_file;
        if let Some(audit) = audit {
            text = audit::attach(audit, lean, &plan, embedding, file, &text)?;
        }
        sink(file, &text)?;
        indices.push(index);
    }
    Ok(indices)
}
