//! What `prove` says about a goal.

use std::fmt::Write;

use serde::Serialize;
use serde_json::Value;

use super::countermodel::{Description, Row};
use super::view::{Format, Reported, Viewed, prose, row};
use crate::answers::Decided;
use crate::logic::{Formula, Printer, Quantifier};
use crate::model::elements;
use crate::reason::{Decision, Finding, Halt, Verdict};
use crate::theory::Statement;

#[derive(Serialize)]
pub struct GoalItem {
    name: String,
    goal: String,
    status: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    prover: Option<&'static str>,
    tried: Vec<Attempt>,
    #[serde(skip_serializing_if = "Option::is_none")]
    model: Option<Value>,
    /// Set if the goal was proved from assumptions that have no proper model.
    #[serde(skip_serializing_if = "Option::is_none")]
    warning: Option<&'static str>,
    /// The same for people, in every format but JSON.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    rows: Vec<Row>,
}

#[derive(Serialize)]
struct Attempt {
    method: &'static str,
    result: String,
}

/// A goal as it is usually written: an inequality without its quantifiers, a sentence with them.
pub fn goal_text(printer: Printer<'_>, goal: &Statement) -> String {
    if !goal.formula.is_inequalities() {
        return printer.formula(&goal.formula);
    }
    let parts = goal.formula.conjuncts().into_iter();
    printer.formula(&Formula::all(parts.map(|part| part.unbind(Quantifier::Forall).1.clone())))
}

impl Viewed for Decided<'_> {
    type View = GoalItem;

    fn view(&self, printer: Printer<'_>, format: Format) -> GoalItem {
        let Decided { goal, ref decision, vacuity: warning } = *self;
        let says = |label: &'static str, words: String| Row {
            label,
            words: prose(&words, printer.notation),
            formulas: Vec::new(),
        };
        let mut item = GoalItem {
            name: printer.name(&goal.name),
            goal: goal_text(printer, goal),
            status: "unknown",
            prover: None,
            tried: attempts(decision),
            model: None,
            warning: None,
            rows: Vec::new(),
        };
        match &decision.finding {
            Finding::Proved(prover) => {
                (item.status, item.prover, item.warning) = ("proved", Some(*prover), warning);
                item.rows.push(says("proved", format!("by {prover}")));
                item.rows.extend(warning.map(|warning| says("warning", warning.into())));
            }
            Finding::Refuted(found) => {
                let description = Description::new(printer, found);
                (item.status, item.model) = ("refuted", (format == Format::Json).then(|| description.json()));
                item.rows.push(says(
                    "refuted",
                    format!("in an algebra of {}", elements(found.model.algebra.size())),
                ));
                item.rows.extend(description.rows());
            }
            Finding::Unknown => {
                item.rows.push(says("unknown", "no proof and no countermodel was found".into()));
                let tried =
                    |attempt: &Attempt| says("tried", format!("{}: {}", attempt.method, attempt.result));
                item.rows.extend(item.tried.iter().map(tried));
            }
        }
        if format == Format::Json {
            item.rows.clear();
        }
        item
    }
}

fn attempts(decision: &Decision<'_>) -> Vec<Attempt> {
    let cut_short: &str = match decision.finding {
        Finding::Unknown => "out of time",
        _ => "stopped",
    };
    let mut attempts: Vec<Attempt> = search_result(decision, cut_short)
        .map(|result| Attempt { method: "search", result })
        .into_iter()
        .collect();
    for (prover, verdict) in &decision.verdicts {
        let result: String = match verdict {
            Verdict::Theorem => "proof found".into(),
            Verdict::ContradictoryAxioms => "proof found, from the assumptions alone".into(),
            Verdict::CounterSatisfiable => "it says that its problem has no proof, but gives no model".into(),
            Verdict::Undecided if matches!(decision.finding, Finding::Unknown) => {
                "no proof within the limit".into()
            }
            Verdict::Undecided => "stopped".into(),
            Verdict::GaveUp(status) => format!("gave up: {status}"),
            Verdict::Failed(words) => format!("failed: {words}"),
        };
        attempts.push(Attempt { method: prover, result });
    }
    if decision.withheld {
        attempts.push(Attempt {
            method: "provers",
            result: "not asked, since the goal has no correspondent".into(),
        });
    }
    attempts
}

fn search_result(decision: &Decision<'_>, cut_short: &str) -> Option<String> {
    let (cleared, next): (usize, String) = (decision.cleared, elements(decision.cleared + 1));
    if let Finding::Refuted(_) = decision.finding {
        return Some(format!("countermodel with {next}"));
    }
    let done: Option<String> =
        (cleared > 0).then(|| format!("no countermodel with up to {}", elements(cleared)));
    let halt: Option<String> = decision.halt.map(|halt| match halt {
        Halt::Stopped => format!("{cut_short} at {next}"),
        Halt::TooLarge => format!("too large to encode at {next}"),
        Halt::Fault => format!("internal fault at {next}, please report it with your file"),
    });
    done.into_iter().chain(halt).reduce(|done, halt| format!("{done}; {halt}"))
}

impl Reported for GoalItem {
    const TEMPLATE: &'static str = "prove";

    fn write_text(&self, out: &mut String) {
        let _ = writeln!(out, "{}", self.name);
        row(out, "goal", &self.goal);
        self.rows.iter().for_each(|line| row(out, line.label, &line.text()));
    }
}
