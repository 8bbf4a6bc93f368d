//! TPTP problems. Each is self-contained and has one conjecture.

mod facts;
mod goal;
mod syntax;
mod thf;

use serde::Serialize;

use super::layout::wrapped;
use super::names::{Names, plain_identifier, statement_names};
use super::{DEVICE_NAMES, Entry, Export, ExportError, Index, ProofPlace, Sink};
use crate::derivation::proof::{Inference, Proof, prove_step};
use crate::derivation::{Derivation, Rule, Step};
use crate::logic::{Atom, Formula, Name, Notation, Printer};
use crate::reason::{Entailment, Hypothesis};
use crate::templates::Renderer;
use crate::theory::Role;
use facts::Needs;
use syntax::{Language, Tptp};

pub use goal::goal_problem;

/// A step's header repeats the whole formula only up to this size.
const MOST_SHOWN_NODES: usize = 500;

/// For `problem.hbs`.
#[derive(Serialize)]
struct Problem {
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

impl Problem {
    fn new(tptp: &Tptp<'_>, file: &str, title: String, conjecture: &Formula) -> Problem {
        Problem {
            file: file.to_owned(),
            title,
            notes: Vec::new(),
            status: "Theorem",
            extension: conjecture.atoms().any(Atom::is_in_extension),
            axioms: Vec::new(),
            conjecture: wrapped(2, &tptp.sentence(conjecture, Language::Fof)),
        }
    }

    fn note(mut self, tptp: &Tptp<'_>, label: &'static str, formula: &Formula) -> Problem {
        let text: String = Printer::new(tptp.signature, Notation::Ascii).formula(formula);
        let ascii = |c: char| if c.is_ascii() { c.to_string() } else { c.escape_unicode().to_string() };
        let text: String = if text.is_ascii() { text } else { text.chars().map(ascii).collect() };
        self.notes.push((label, wrapped(10, &text).replace('\n', "\n%")));
        self
    }
}

/// The name that a statement's files begin with.
fn file_names(export: &Export<'_>) -> Names {
    Names::for_files(plain_identifier, DEVICE_NAMES).keeping(statement_names(export.theory))
}

pub fn write(export: &Export<'_>, renderer: &Renderer, sink: Sink<'_>) -> Result<Index, ExportError> {
    let (tptp, files): (Tptp<'_>, Names) = (Tptp::new(export.theory), file_names(export));
    let mut index = Index::default();
    for entry in export.rules() {
        let Some((found, derivation)) = entry.derived() else {
            index.proofs.push(None);
            continue;
        };
        let name: Name = files.get(&entry.statement.name);
        let mut emit = |problem: Problem| sink(&problem.file, &renderer.render("problem", &problem)?);
        let (problems, needs) = steps(&tptp, entry, derivation, &name, &mut emit)?;
        index.proofs.push(Some(ProofPlace { problems, ..ProofPlace::default() }));
        let sides: [(&str, Formula); 2] = [("axiom", found.axiom()), ("condition", found.condition())];
        for (from, to) in [(&sides[0], &sides[1]), (&sides[1], &sides[0])] {
            let file = format!("whole/{name}_{}_implies_{}.p", from.0, to.0);
            let title = format!("The {} of {name} implies its {}", from.0, to.0);
            let mut problem =
                Problem::new(&tptp, &file, title, &Formula::rule(vec![from.1.clone()], to.1.clone()));
            problem.axioms = needs.axioms(&tptp, (from.0 == "axiom") == entry.statement.modal);
            emit(problem.note(&tptp, "Axiom", &sides[0].1).note(&tptp, "Condition", &sides[1].1))?;
        }
        let file = format!("thf/{name}.p");
        sink(&file, &renderer.render("thf", &thf::context(&tptp, &file, &name, found))?)?;
    }
    let (goals, given): (Vec<&Entry<'_>>, Vec<&Entry<'_>>) =
        export.entries.iter().partition(|entry| entry.statement.role == Role::Goal);
    let hypotheses: Vec<Hypothesis<'_>> =
        given.iter().map(|entry| (entry.statement, entry.first_order())).collect();
    for entry in goals {
        if let Some(goal) = entry.first_order() {
            let file = format!("goals/{}.p", files.get(&entry.statement.name));
            let question = Entailment { theory: export.theory, hypotheses: &hypotheses, goal: &goal };
            sink(&file, &goal_problem(&question, renderer, &file)?)?;
        }
    }
    Ok(index)
}

/// Emits a problem for each step. Gives their files, and the facts that the whole derivation needs.
fn steps(
    tptp: &Tptp<'_>,
    entry: &Entry<'_>,
    derivation: &Derivation,
    name: &str,
    emit: &mut dyn FnMut(Problem) -> Result<(), ExportError>,
) -> Result<(Vec<String>, Needs), ExportError> {
    // To a prover, formulas that differ only in the names of bound variables are the same.
    let matters = |step: &Step| !matches!(step.rule, Rule::Renaming);
    let count: usize = derivation.steps.iter().filter(|step| matters(step)).count();
    let (mut files, mut needs, mut number): (Vec<String>, Needs, usize) = Default::default();
    let mut whole: Formula = derivation.start.clone();
    for (step, after) in derivation.lines() {
        let before: Formula = std::mem::replace(&mut whole, after.clone());
        if !matters(step) {
            continue;
        }
        number += 1;
        let proof = prove_step(tptp.signature, &before, step).map_err(|error| entry.faulty(error))?;
        needs.add(&before, step, &proof);
        let stem = format!("steps/{name}_step_{number:0width$}", width = count.to_string().len().max(2));
        let parts: Vec<(&str, &Proof)> = match proof.inference() {
            Inference::Equivalence(forwards, backwards) => {
                vec![("_forwards", forwards), ("_backwards", backwards)]
            }
            _ => vec![("", &proof)],
        };
        for (direction, part) in parts {
            let file = format!("{stem}{direction}.p");
            let title = format!(
                "Step {number} of {count} for {name}: {}{}",
                step.rule.name(),
                direction.replace('_', ", ")
            );
            let (axioms, conjecture) = facts::for_step(tptp, part);
            let problem = Problem { axioms, ..Problem::new(tptp, &file, title, &conjecture) };
            emit(match before.size() <= MOST_SHOWN_NODES {
                true => problem.note(tptp, "Before", &before).note(tptp, "After", &after),
                false => problem,
            })?;
            files.push(file);
        }
    }
    Ok((files, needs))
}
