//! The parts of `NAME_refuted` in Isabelle that are about a line.

use serde_json::{Value, json};

use super::dialect::Isabelle;
use super::goals::{argument, readings};
use crate::export::layout::{Layout, wrapped};
use crate::export::notation::{Dialect, list, pairs};
use crate::export::plan::Numbered;
use crate::logic::Name;
use crate::model::line::{Cells, Cut, NumberLine, ends};
use crate::reason::certificate::{LineEvidence, LineLaw, LineLemma};

pub const REGION: &str = "region";

/// Writes the proofs of what holds on one line.
pub struct IsabelleLine<'l> {
    pub isabelle: &'l Isabelle<'l>,
    pub number: usize,
}

fn truth(value: bool) -> &'static str {
    if value { "True" } else { "False" }
}

pub fn region(cells: &Cells) -> String {
    let (first, ends) = ends(cells);
    format!("line_region {} {}", truth(first), list(ends))
}

impl IsabelleLine<'_> {
    pub fn name(&self) -> Name {
        self.isabelle.name(&format!("#line{}", self.number).into())
    }

    /// For `line_layout.hbs`.
    pub fn layout(&self, line: &NumberLine) -> Value {
        let (gaps, arrows) = (list(line.places(Cut::Gap)), pairs(&line.placed_arrows()));
        let equation =
            format!("\"{} = line_layout {gaps} {} {arrows}\"", self.name(), truth(line.is_scattered));
        json!({"name": self.name(), "equation": wrapped(2, &equation)})
    }

    fn law(&self, law: &LineLaw) -> String {
        let (name, line) = (law.name, self.name());
        match law.is_conditional {
            true => format!(
                "rule line_law[OF line_{name}[where L = {line}]], simp add: {line}_def, (unfold line_relations)?, rule refl"
            ),
            false => format!("rule line_law[OF line_{name}], (unfold line_relations)?, rule refl"),
        }
    }

    /// The methods that prove a hypothesis of that model; or that the goal, or its instance, fails.
    pub fn methods(
        &self,
        (evidence, lemma): &(&LineEvidence, Option<Numbered<&LineLemma>>),
        (model, is_goal): (&str, bool),
        parts: &mut Vec<(&'static str, Value)>,
    ) -> String {
        let computed = format!("simp add: {model}_tables cong: line_lazily");
        let methods = match (evidence, lemma) {
            (LineEvidence::Law(law), _) => self.law(law),
            (LineEvidence::Computed(witnesses), _) if !is_goal => {
                witnesses
                    .iter()
                    .map(|cells| format!("rule exI[of _ \"{}\"], ", region(cells)))
                    .collect::<String>()
                    + &computed
            }
            (LineEvidence::Lemma(_, arguments), Some(Numbered { number, is_new, thing: lemma })) => {
                parts.extend(is_new.then(|| ("line_lemma", self.lemma(*number, lemma))));
                let at: String = arguments
                    .iter()
                    .map(|cells| format!(", THEN spec[of _ \"{}\"]", region(cells)))
                    .collect();
                let laws: String = lemma.laws.iter().map(|(law, _)| self.law(law) + ", ").collect();
                let rule = format!(
                    "spd_algebra.line_lemma{number}[OF {model}_algebra{}{at}, THEN mp]",
                    ", THEN mp".repeat(lemma.laws.len())
                );
                format!("rule {rule}, {laws}simp add: {model}_tables")
            }
            _ => computed,
        };
        if is_goal { format!("erule line_absurd, {methods}") } else { methods }
    }

    /// For `line_lemma.hbs`.
    fn lemma(&self, number: usize, lemma: &LineLemma) -> Value {
        let (isabelle, is_on_points) = (self.isabelle, lemma.proof.is_on_points());
        let premises = |indent: usize, layout: &mut Layout| {
            let assume = |((law, label), name): (&(LineLaw, _), String)| {
                layout.line(indent, &format!("assume {name}: \"{}\"", isabelle.formula(&law.sentence)));
                (*label, name)
            };
            lemma.laws.iter().zip(lemma.law_names()).map(assume).collect()
        };
        let rules = vec!["rule impI".to_owned(); lemma.laws.len()];
        json!({
            "readings": (is_on_points && lemma.proof.has_arguments()).then(|| wrapped(2, &readings(isabelle).join(" "))),
            "number": number,
            "claim": wrapped(2, &format!("\"{}\"", isabelle.formula(&lemma.whole()))),
            "proof": argument(isabelle, &lemma.proof, is_on_points.then(String::new), rules, premises),
        })
    }
}
