//! A goal as a problem about the algebra alone.

use rustc_hash::FxHashSet;

use super::Problem;
use super::syntax::{Language, Tptp, lower_word};
use crate::backend::Renderer;
use crate::backend::export::layout::wrapped;
use crate::backend::export::names::Names;
use crate::backend::export::{Export, ExportError};
use crate::logic::{Formula, Name};
use crate::theory::{Role, laws::laws};

/// The problem whether the first-order `goal` follows from the theory. A refused axiom has no
/// first-order form and is left out, so a proof holds, but a countermodel may not.
pub fn goal_problem(
    export: &Export<'_>,
    renderer: &Renderer,
    file: &str,
    goal: &Formula,
) -> Result<String, ExportError> {
    let (tptp, signature) = (Tptp::new(export.theory), &export.theory.signature);
    let hypotheses = export.entries.iter().filter(|entry| entry.statement.role != Role::Goal);
    let mut problem: Problem =
        Problem::new(&tptp, file, "Whether the goal follows from the theory".into(), goal)
            .note(&tptp, "Goal", goal);
    problem.status = "Unknown";
    let mut stated: Vec<(&Name, Formula)> = Vec::new();
    for entry in hypotheses {
        match entry.first_order() {
            Some(sentence) => stated.push((&entry.statement.name, sentence)),
            None => problem = problem.note(&tptp, "Left out", &entry.statement.formula),
        }
    }
    let used: FxHashSet<&Name> = stated
        .iter()
        .map(|pair| &pair.1)
        .chain([goal])
        .flat_map(|sentence| signature.symbols_in(sentence))
        .collect();
    let names: Names = Names::new(lower_word, ["conjecture"]);
    let mut add = |name: &str, sentence: &Formula| {
        problem.axioms.push((names.fresh(name).into(), wrapped(2, &tptp.sentence(sentence, Language::Fof))))
    };
    for law in laws(signature, |name| used.contains(name)) {
        add(&law.full_name(), &law.sentence);
    }
    stated.iter().for_each(|(name, sentence)| add(&format!("given_{name}"), sentence));
    Ok(renderer.render("problem", &problem)?)
}
