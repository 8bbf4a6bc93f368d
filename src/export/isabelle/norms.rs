//! Derivations by the rules of input/output logic, in Isabelle.

use rustc_hash::FxHashMap;

use super::dialect::{Isabelle, outer};
use crate::export::layout::Layout;
use crate::export::notation::Dialect;
use crate::logic::{Atom, Formula, Name};
use crate::reason::norms::certificate::{CONTEXT, GoalShape, NormsLine, NormsProof, NormsScript};
use crate::theory::Statement;

/// The proof that the hypotheses imply the goal.
pub fn derivation(isabelle: &Isabelle<'_>, goal: &Statement, script: &NormsScript<'_>) -> String {
    let (mut writer, GoalShape { variables, premises, conclusion }) =
        (IsarDerivation { isabelle, script, places: script.places(), layout: Layout::new(0) }, &script.shape);
    let denied = usize::from(conclusion.is_none());
    writer.layout.push(&format!(
        "proof ({}rule iffD2[OF {}_def]{}{}{})",
        "rule impI, ".repeat(script.hypotheses.len()),
        isabelle.given(goal),
        ", rule allI".repeat(variables.len()),
        ", rule impI".repeat(premises.len() - denied),
        ", rule notI".repeat(denied)
    ));
    if !variables.is_empty() {
        let names: Vec<String> = variables.iter().map(|variable| outer(&isabelle.name(variable))).collect();
        writer.layout.line(2, &format!("fix {} :: 'a", names.join(" ")));
    }
    for (number, statement) in script.hypotheses.iter().enumerate() {
        writer.layout.line(2, &format!("assume given{number}: \"{}\"", isabelle.given(statement)));
    }
    for (number, premise) in premises.iter().enumerate() {
        writer.layout.line(2, &format!("assume premise{number}: \"{}\"", isabelle.formula(premise)));
    }
    writer.lines(&script.lines, 2);
    writer.state(2, "show", conclusion.unwrap_or(&Formula::Truth(false)), &script.end);
    writer.layout.line(0, "qed");
    writer.layout.finish()
}

struct IsarDerivation<'w> {
    isabelle: &'w Isabelle<'w>,
    script: &'w NormsScript<'w>,
    places: FxHashMap<&'w Name, usize>,
    layout: Layout,
}

impl IsarDerivation<'_> {
    fn state(&mut self, indent: usize, command: &str, formula: &Formula, by: &NormsProof) {
        self.layout.line(
            indent,
            &format!("{command} \"{}\" by (rule {})", self.isabelle.formula(formula), self.proof(by)),
        );
    }

    fn lines(&mut self, lines: &[NormsLine], indent: usize) {
        let isabelle = self.isabelle;
        for line in lines {
            match line {
                NormsLine::Have(label, formula, by) => {
                    self.state(indent, &format!("have h{label}:"), formula, by)
                }
                NormsLine::Not(label, by) => {
                    let (supposed, claim) =
                        (isabelle.formula(&by.formula), isabelle.formula(&by.formula.clone().negated()));
                    self.layout.line(indent, &format!("have h{label}: \"{claim}\""));
                    self.layout.line(indent, "proof (rule notI)");
                    self.layout.line(indent + 2, &format!("assume premise{}: \"{supposed}\"", by.premise));
                    self.lines(&by.lines, indent + 2);
                    self.state(indent + 2, "show", &Formula::Truth(false), &by.end);
                    self.layout.line(indent, "qed");
                }
                NormsLine::Below(label, by) => {
                    let claim =
                        isabelle.formula(&Formula::Atom(Atom::Le(by.lower.clone(), by.upper.clone())));
                    let [first, second] = by
                        .supposed
                        .each_ref()
                        .map(|(label, formula)| format!("h{label}: \"{}\"", isabelle.formula(formula)));
                    self.layout.line(indent, &format!("have h{label}: \"{claim}\""));
                    self.layout.line(indent, "proof (rule norms_below)");
                    self.layout.line(
                        indent + 2,
                        &format!("fix {} :: 'a assume {first} and {second}", outer(&isabelle.name(&CONTEXT))),
                    );
                    self.lines(&by.lines, indent + 2);
                    self.state(indent + 2, "show", &by.end.0, &by.end.1);
                    self.layout.line(indent, "qed");
                }
            }
        }
    }

    fn proof(&self, whole: &NormsProof) -> String {
        let (head, parts) = match whole {
            NormsProof::Line(label) => return format!("h{label}"),
            NormsProof::Hypothesis(name) => {
                let place = self.places[name];
                let constant = self.isabelle.given(self.script.hypotheses[place]);
                return format!("iffD1[OF {constant}_def given{place}]");
            }
            NormsProof::Premise(number) => return format!("premise{number}"),
            NormsProof::Lemma(name, parts) => (format!("norms_{name}"), parts),
            NormsProof::Rule(id, name, parts) => {
                let relation = self.isabelle.name(&self.isabelle.signature.relation(*id).name);
                (format!("{relation}.{name}"), parts)
            }
        };
        match parts.iter().map(|part| self.proof(part)).collect::<Vec<String>>() {
            parts if parts.is_empty() => head,
            parts => format!("{head}[OF {}]", parts.join(" ")),
        }
    }
}
