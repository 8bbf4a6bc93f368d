//! TPTP problems. Each is self-contained and has one conjecture.

mod encoding;
mod facts;
mod frame;
mod goal;
mod syntax;
#[cfg(test)]
mod tests;
mod thf;

use serde::Serialize;

use super::layout::wrapped;
use super::names::{Names, plain_identifier, statement_names};
use super::{DEVICE_NAMES, Export, ExportEntry, ExportError, Index, ProofPlace, Sink};
use crate::derivation::proof::{KernelInference, prove_step};
use crate::derivation::{Derivation, Rule, Step};
use crate::logic::{Atom, Formula};
use crate::reason::{Entailment, FirstOrderForm};
use crate::templates::Renderer;
use crate::theory::Role;
use facts::NeededFacts;
use syntax::{Tptp, TptpLanguage};

pub use frame::frame_problem;
pub use goal::goal_problem;

/// A step's header repeats the whole formula only up to this size.
const MOST_SHOWN_NODES: usize = 500;

/// The higher-order embedding alone. No problem of ours includes it.
const EMBEDDING: &str = "Slanted.ax";

/// For `problem.hbs`.
#[derive(Serialize)]
struct TptpProblem {
    file: String,
    title: String,
    /// Formulas in our own syntax, each with a label.
    notes: Vec<(&'static str, String)>,
    status: &'static str,
    /// Whether it speaks of the canonical extension.
    extension: bool,
    axioms: Vec<(String, String)>,
    conjecture: String,
}

impl TptpProblem {
    fn new(tptp: &Tptp<'_>, file: &str, title: String, conjecture: &Formula) -> TptpProblem {
        TptpProblem {
            file: file.to_owned(),
            title,
            notes: Vec::new(),
            status: "Theorem",
            extension: conjecture.atoms().any(Atom::is_in_extension),
            axioms: Vec::new(),
            conjecture: wrapped(2, &tptp.sentence(conjecture)),
        }
    }

    fn note(mut self, tptp: &Tptp<'_>, label: &'static str, formula: &Formula) -> TptpProblem {
        self.notes.push((label, tptp.comment(formula)));
        self
    }
}

/// The name that a statement's files begin with.
fn file_names(export: &Export<'_>) -> Names {
    Names::for_files(plain_identifier, DEVICE_NAMES).keeping(statement_names(export.theory))
}

pub fn write(export: &Export<'_>, renderer: &Renderer, sink: Sink<'_>) -> Result<Index, ExportError> {
    let (tptp, files) = (Tptp::new(export.theory, TptpLanguage::Fof), file_names(export));
    let higher = Tptp::new(export.theory, TptpLanguage::Thf);
    sink(EMBEDDING, &renderer.render("embedding", &thf::embedding(&higher, EMBEDDING))?)?;
    let mut index = Index::default();
    for entry in export.rules() {
        let Some((found, derivation)) = entry.derived() else {
            index.proofs.push(None);
            continue;
        };
        let name = files.get(&entry.statement.name);
        let mut emit = |problem: TptpProblem| sink(&problem.file, &renderer.render("problem", &problem)?);
        let (mut problems, needs) = steps(&tptp, entry, derivation, &name, &mut emit)?;
        if let Some((_, derivation)) = entry.simplified.as_deref() {
            problems.extend(steps(&tptp, entry, derivation, &format!("{name}_simplified"), &mut emit)?.0);
        }
        if let Some(space) = entry.on_space() {
            let parts = space
                .to_axioms
                .iter()
                .map(|steps| ("space_axiom", steps))
                .chain([("space", &space.derivation)]);
            for (suffix, derivation) in parts {
                problems.extend(steps(&tptp, entry, derivation, &format!("{name}_{suffix}"), &mut emit)?.0);
            }
        }
        index.proofs.push(Some(ProofPlace { problems, ..ProofPlace::default() }));
        let sides = [("axiom", found.axiom()), ("condition", found.condition())];
        let higher_order = |stem: &str, title: &str, conjecture: &Formula| {
            let file = format!("thf/{stem}.p");
            renderer
                .render("thf", &thf::problem(&higher, &file, title, found, conjecture))
                .map(|text| (file, text))
        };
        let title = format!("The axiom of {name} holds iff its condition does");
        let (file, text) = higher_order(&name, &title, &Formula::iff(found.axiom(), found.condition()))?;
        sink(&file, &text)?;
        for (from, to) in [(&sides[0], &sides[1]), (&sides[1], &sides[0])] {
            let stem = format!("{name}_{}_implies_{}", from.0, to.0);
            let title = format!("The {} of {name} implies its {}", from.0, to.0);
            let conjecture = Formula::rule(vec![from.1.clone()], to.1.clone());
            // Another statement may have this very name.
            let (file, text) = higher_order(&files.fresh(&stem), &title, &conjecture)?;
            sink(&file, &text)?;
            let mut problem = TptpProblem::new(&tptp, &format!("whole/{stem}.p"), title, &conjecture);
            problem.axioms = needs.axioms(&tptp, (from.0 == "axiom") == entry.statement.modal);
            let problem = problem.note(&tptp, "Axiom", &sides[0].1).note(&tptp, "Condition", &sides[1].1);
            sink(&problem.file, &renderer.render("problem", &problem)?)?;
        }
    }
    let (goals, given): (Vec<&ExportEntry<'_>>, Vec<&ExportEntry<'_>>) =
        export.entries.iter().partition(|entry| entry.statement.role == Role::Goal);
    let hypotheses: Vec<FirstOrderForm<'_>> =
        given.iter().map(|entry| (entry.statement, entry.first_order())).collect();
    for entry in goals {
        if let Some(goal) = entry.first_order() {
            let file = format!("goals/{}.p", files.get(&entry.statement.name));
            let question = Entailment { theory: export.theory, hypotheses: &hypotheses, goal: &goal };
            sink(&file, &goal_problem(&question, renderer, &file)?)?;
        }
    }
    let absent = Some(ProofPlace { is_absent: true, ..ProofPlace::default() });
    index.proofs.extend(std::iter::repeat_n(absent, export.certified().count() + export.answered().count()));
    Ok(index)
}

/// Emits a problem for each step. Gives their files, and the facts that the whole derivation needs.
fn steps(
    tptp: &Tptp<'_>,
    entry: &ExportEntry<'_>,
    derivation: &Derivation,
    name: &str,
    emit: &mut dyn FnMut(TptpProblem) -> Result<(), ExportError>,
) -> Result<(Vec<String>, NeededFacts), ExportError> {
    // To a prover, formulas that differ only in the names of bound variables are the same.
    let matters = |step: &Step| !matches!(step.rule, Rule::Renaming);
    let count = derivation.steps.iter().filter(|step| matters(step)).count();
    let (mut files, mut needs, mut number): (Vec<String>, NeededFacts, usize) = Default::default();
    let mut whole = derivation.start.clone();
    for (step, after) in derivation.lines() {
        let before = std::mem::replace(&mut whole, after.clone());
        if !matters(step) {
            continue;
        }
        number += 1;
        let proof =
            prove_step(tptp.signature, &before, step).map_err(ExportError::of_proof(entry.statement))?;
        needs.add(&before, step, &proof);
        let stem = format!("steps/{name}_step_{number:0width$}", width = count.to_string().len().max(2));
        let parts = match proof.inference() {
            KernelInference::Equivalence(forwards, backwards) => {
                vec![("_forwards", forwards), ("_backwards", backwards)]
            }
            _ => vec![("", &proof)],
        };
        for (direction, part) in parts {
            let file = format!("{stem}{direction}.p");
            let title = format!(
                "Step {number} of {count} for {name}: {}{}",
                step.rule.name().text(),
                direction.replace('_', ", ")
            );
            let (axioms, conjecture) = facts::for_step(tptp, part);
            let problem = TptpProblem { axioms, ..TptpProblem::new(tptp, &file, title, &conjecture) };
            emit(match before.size() <= MOST_SHOWN_NODES {
                true => problem.note(tptp, "Before", &before).note(tptp, "After", &after),
                false => problem,
            })?;
            files.push(file);
        }
    }
    Ok((files, needs))
}
