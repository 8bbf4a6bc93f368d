//! What `prove` says about a goal.

use std::fmt::Write;

use serde::Serialize;

use super::drawing;
use super::model::data::ModelData;
use super::model::{self, portrait};
use super::proof::{self, PrintedProofLine};
use super::reasons::PrintedReason;
use super::row::{Math, PrintedRow, Row, printed};
use super::view::{Format, Reported, Viewed, counted, row};
use crate::answers::Decided;
use crate::logic::{Formula, Junctor, Notation, Printer, Quantifier, Signature};
use crate::model::elements;
use crate::reason::norms::{Explanation, Grounds};
use crate::reason::{BUILTIN, Countermodel, Decision, Finding, Halt, ProverStatus, Trial, stopped_at};

#[derive(Serialize)]
pub struct GoalItem {
    name: String,
    /// For scripts, written out; for people, as it was typed.
    goal: String,
    typed: String,
    status: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    prover: Option<&'static str>,
    /// Whether `export --goals` gives it a theorem.
    certified: bool,
    /// Why not, if it is proved or refuted.
    #[serde(skip_serializing_if = "Option::is_none")]
    uncertified: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    uncertified_detail: Option<String>,
    /// The hypotheses that the built-in proof uses.
    #[serde(skip_serializing_if = "Option::is_none")]
    needs: Option<Vec<String>>,
    /// If it was proved as a network: the relations that cannot hold together.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    clash: Vec<String>,
    tried: Vec<Attempt>,
    /// Only in JSON.
    #[serde(flatten)]
    model: ModelData,
    /// With `--steps`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    proof: Vec<PrintedProofLine>,
    /// The worlds of a countermodel about norms, and with `--steps` the derivations too.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    reasons: Vec<PrintedReason>,
    /// Set if the assumptions, or the goal's countermodels, have no more than one element.
    #[serde(skip_serializing_if = "Option::is_none")]
    warning: Option<&'static str>,
    /// The same for people, in every format but JSON.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    rows: Vec<PrintedRow>,
    /// Only in LaTeX: the countermodel, for TikZ.
    #[serde(skip_serializing_if = "Option::is_none")]
    picture: Option<serde_json::Value>,
}

/// What a method made of a goal.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Attempt {
    /// `builtin`, `search` or a prover.
    pub method: &'static str,
    /// In words.
    pub result: String,
}

impl Viewed for Decided<'_> {
    type View = GoalItem;

    fn view(&self, printer: Printer<'_>, format: Format) -> GoalItem {
        let (Decided { goal, decision, steps, .. }, is_json) = (self, format == Format::Json);
        let (status, prover, needed) = match &decision.finding {
            Finding::Proved { prover, needed } => ("proved", Some(*prover), needed.as_ref()),
            Finding::Refuted { .. } => ("refuted", None, None),
            Finding::Unknown => ("unknown", None, None),
        };
        let explanations = match decision.finding.model() {
            // The rows show one countermodel already.
            Some(_) if !is_json => &[],
            Some(Countermodel::Worlds(worlds, _)) => &worlds.reasons[..],
            // And so does the proof.
            None if !is_json && self.proof.is_some() && !self.is_one_derivation() => &[],
            _ => steps.as_deref().unwrap_or_default(),
        };
        GoalItem {
            name: printer.name(&goal.name),
            goal: if is_json { printer.formula(&goal.as_written()) } else { goal.typed(printer) },
            typed: goal.typed(printer),
            status,
            prover,
            certified: self.is_certified,
            uncertified: decision.obstacle().map(|obstacle| obstacle.reason),
            uncertified_detail: decision.obstacle().and_then(|obstacle| obstacle.detail.clone()),
            needs: needed.map(|needed| needed.iter().map(|given| printer.name(&given.name)).collect()),
            clash: decision.clash.iter().map(|relation| relation.printed(printer)).collect(),
            tried: attempts(printer.signature, decision),
            model: decision.finding.model().filter(|_| is_json).map(model::data).unwrap_or_default(),
            proof: if is_json || !self.is_one_derivation() { self.proof_lines(printer) } else { Vec::new() },
            reasons: explanations
                .iter()
                .map(|explanation| PrintedReason::new(printer, format, explanation))
                .collect(),
            warning: warning(self),
            picture: (decision.finding.model().filter(|_| printer.notation == Notation::Latex))
                .and_then(|found| drawing::tikz(&model::portrait(printer.signature, found).sketch())),
            rows: if is_json { Vec::new() } else { printed(printer, &rows(printer.signature, self)) },
        }
    }
}

impl Decided<'_> {
    pub fn proof_lines(&self, printer: Printer<'_>) -> Vec<PrintedProofLine> {
        let told = self.proof.as_ref().map(|proof| proof::told(self.theory, self.goal, proof));
        proof::printed(printer, &told.unwrap_or_default())
    }

    /// Whether a derivation by the rules of input/output logic says all that its proof would.
    pub fn is_one_derivation(&self) -> bool {
        let is_atom = |formula: &Formula| matches!(formula, Formula::Atom(_));
        let mut conclusion = self.goal.formula.unbind(Quantifier::Forall).1;
        while let Formula::Binary(Junctor::Implies, _, rest) = conclusion {
            conclusion = rest;
        }
        is_atom(conclusion)
            && matches!(self.steps.as_deref(), Some([Explanation { grounds: Grounds::Derived(_), .. }]))
    }
}

fn warning(decided: &Decided<'_>) -> Option<&'static str> {
    match decided.decision.finding {
        Finding::Refuted { is_the_only: true, .. } => Some("only the one-element algebra refutes the goal"),
        _ => decided.vacuity,
    }
}

fn rows(signature: &Signature, decided: &Decided<'_>) -> Vec<Row> {
    let (decision, warning) =
        (&decided.decision, warning(decided).map(|warning| Row::says("warning", warning)));
    let mut rows = Vec::new();
    match &decision.finding {
        Finding::Proved { prover, needed } => {
            rows.push(Row::says("proved", format!("by {prover}")));
            rows.extend(needed.iter().map(|needed| {
                let names = needed.iter().map(|given| &given.name);
                Row::says("from", if needed.is_empty() { "no hypothesis" } else { "" }).naming(names)
            }));
            let clash = Row::lists("clash", decision.clash.iter().cloned().map(Math::Quoted));
            rows.extend((!clash.is_empty()).then_some(clash).into_iter().chain(warning));
        }
        Finding::Refuted { model, .. } => {
            let portrait = portrait(signature, model);
            rows.push(Row::says("refuted", portrait.whereabouts()));
            rows.extend(warning.into_iter().chain(portrait.rows()));
        }
        Finding::Unknown => {
            rows.push(Row::says("unknown", "no proof and no countermodel was found"));
            let tried = |Attempt { method, result }| Row::says("tried", format!("{method}: {result}"));
            rows.extend(attempts(signature, decision).into_iter().map(tried));
        }
    }
    rows.extend(decision.obstacle().map(|obstacle| Row::says("note", format!("not certified: {obstacle}"))));
    if decided.steps.as_ref().is_some_and(Vec::is_empty)
        && decision.finding.is_proof()
        && decided.proof.is_none()
    {
        rows.push(Row::says("note", "no steps: its proof is not written out"));
    }
    rows
}

/// The row to add to a proved goal's text, if that was printed before its `vacuity` was known.
pub fn vacuity_text(vacuity: &str) -> String {
    let mut out = String::new();
    row(&mut out, "warning", vacuity);
    out
}

/// The search and the provers, and then the built-in methods as one.
pub fn attempts(signature: &Signature, decision: &Decision<'_>) -> Vec<Attempt> {
    let (finding, mut attempts) = (&decision.finding, Vec::new());
    let (mut builtin, mut bounds) = (None, Vec::new());
    for trial in &decision.trials {
        match *trial {
            Trial::Decisive => {
                let found = |model| format!("countermodel {}", portrait(signature, model).whereabouts());
                (builtin, bounds) = (Some(finding.model().map_or("proof found".into(), found)), Vec::new());
            }
            Trial::Bounded(_) => bounds.extend(trial.bounds()),
            Trial::Points { cleared, .. } => {
                let frames = format!(", and no countermodel with up to {}", counted(cleared, "point"));
                builtin = Some(format!("no proof on points{}", if cleared == 0 { "" } else { &frames }));
                bounds.extend(trial.bounds());
            }
            Trial::Algebras { cleared, halt } => {
                attempts.extend(
                    search_result(finding, cleared, halt).map(|result| Attempt { method: "search", result }),
                );
            }
            Trial::Prover(method, ref status) => {
                attempts.push(Attempt { method, result: prover_result(finding, status) })
            }
            Trial::Withheld => {
                attempts.push(Attempt {
                    method: "provers",
                    result: "not asked, since the goal has no correspondent".into(),
                });
            }
        }
    }
    attempts.extend(both(builtin, stopped_at(&bounds)).map(|result| Attempt { method: BUILTIN, result }));
    attempts
}

fn both(done: Option<String>, halt: Option<String>) -> Option<String> {
    done.into_iter().chain(halt).reduce(|done, halt| format!("{done}; {halt}"))
}

fn prover_result(finding: &Finding<'_>, status: &ProverStatus) -> String {
    match status {
        ProverStatus::Theorem => "proof found".into(),
        ProverStatus::ContradictoryAxioms => "proof found, from the assumptions alone".into(),
        ProverStatus::CounterSatisfiable => {
            "it says that its problem has no proof, but gives no model".into()
        }
        ProverStatus::Undecided if matches!(finding, Finding::Unknown) => "no proof within the limit".into(),
        ProverStatus::Undecided => "stopped".into(),
        ProverStatus::GaveUp(status) => format!("gave up: {status}"),
        ProverStatus::Failed(words) => format!("failed: {words}"),
    }
}

fn search_result(finding: &Finding<'_>, cleared: usize, halt: Option<Halt>) -> Option<String> {
    if let Some(model) = finding.model() {
        return Some(format!("countermodel with {}", elements(model.size()?)));
    }
    let next = elements(cleared + 1);
    let halt = halt.map(|halt| match halt {
        Halt::Stopped if finding.is_proof() => format!("stopped at {next}"),
        Halt::Stopped => format!("out of time at {next}"),
        Halt::TooLarge(bound) => format!("too large to encode at {next}, past {bound}"),
        Halt::OfPoints => "not made, since a sentence about the space has no axiom".into(),
        Halt::Fault => format!("internal fault at {next}, please report it with your file"),
    });
    both((cleared > 0).then(|| format!("no countermodel with up to {}", elements(cleared))), halt)
}

impl Reported for GoalItem {
    const TEMPLATE: &'static str = "prove";

    fn write_text(&self, out: &mut String) {
        let _ = writeln!(out, "{}", self.name);
        row(out, "goal", &self.goal);
        self.rows.iter().for_each(|line| line.write_text(out));
        proof::write_text(&self.proof, out);
        self.reasons.iter().for_each(|reason| reason.write_text(out));
    }
}
