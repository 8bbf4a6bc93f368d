//! A goal as a problem about the algebra alone.

use super::TptpProblem;
use super::syntax::{Tptp, TptpLanguage, lower_word};
use crate::export::layout::wrapped;
use crate::export::names::Names;
use crate::logic::{Formula, Name};
use crate::reason::Entailment;
use crate::templates::Renderer;
use crate::templates::TemplateError;
use crate::theory::laws::laws;

/// The problem whether the first-order `goal` follows from the theory. A refused axiom has no
/// first-order form and is left out, so a proof holds, but a countermodel may not.
pub fn goal_problem(
    question: &Entailment<'_>,
    renderer: &Renderer,
    file: &str,
) -> Result<String, TemplateError> {
    let Entailment { theory, hypotheses, goal } = *question;
    let (tptp, signature) = (Tptp::new(theory, TptpLanguage::Fof), &theory.signature);
    let mut problem = TptpProblem::new(&tptp, file, "Whether the goal follows from the theory".into(), goal)
        .note(&tptp, "Goal", goal);
    problem.status = "Unknown";
    let mut stated: Vec<(&Name, &Formula)> = Vec::new();
    for (statement, first_order) in hypotheses {
        match first_order {
            Some(sentence) => stated.push((&statement.name, sentence)),
            None => problem = problem.note(&tptp, "Left out", &statement.formula),
        }
    }
    let used = signature.symbols_in_all(stated.iter().map(|pair| pair.1).chain([goal]));
    let names = Names::new(lower_word, ["conjecture"]);
    let mut add = |name: &str, sentence: &Formula| {
        problem.axioms.push((names.fresh(name).into(), wrapped(2, &tptp.sentence(sentence))))
    };
    for law in laws(signature, |name| used.contains(name)) {
        add(&law.full_name(), &law.sentence);
    }
    stated.iter().for_each(|(name, sentence)| add(&format!("given_{name}"), sentence));
    renderer.render("problem", &problem)
}
