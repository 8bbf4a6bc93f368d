//! What `prove` says about a goal.

use std::fmt::Write;

use serde::Serialize;
use serde_json::{Map, Value};

use super::countermodel::{Description, Row};
use super::frame::Picture;
use super::reasons::{self, Reason};
use super::view::{Format, Reported, Viewed, prose, row};
use crate::answers::Decided;
use crate::logic::{Formula, Printer, Quantifier};
use crate::model::elements;
use crate::reason::norms::Explanation;
use crate::reason::{BUILTIN, Decision, Finding, Halt, Refutation, Verdict, stopped_at};
use crate::theory::Statement;

#[derive(Serialize)]
pub struct GoalItem {
    name: String,
    goal: String,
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
    tried: Vec<Attempt>,
    #[serde(skip_serializing_if = "Option::is_none")]
    model: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    frame: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    failing: Option<Failing>,
    /// The worlds of a countermodel about norms, and with `--steps` the derivations too.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    reasons: Vec<Reason>,
    /// Set if the assumptions, or the goal's countermodels, have no more than one element.
    #[serde(skip_serializing_if = "Option::is_none")]
    warning: Option<&'static str>,
    /// The same for people, in every format but JSON.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    rows: Vec<Row>,
}

/// The part of a goal that is false, with its variables' values as the model and as the frame write them.
#[derive(Serialize)]
struct Failing {
    formula: String,
    values: Map<String, Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    points: Option<Map<String, Value>>,
}

impl Failing {
    fn of(
        printer: Printer<'_>,
        algebra: Option<&Description<'_>>,
        frame: Option<&Picture<'_>>,
    ) -> Option<Failing> {
        let (formula, values) = match (algebra, frame) {
            (Some(algebra), _) => (&algebra.found.flaw.formula, algebra.named(&algebra.found.flaw.values)),
            (_, Some(frame)) => (&frame.found.flaw.formula, frame.named_elements(&frame.found.flaw.values)),
            _ => return None,
        };
        let points = frame.map(|frame| frame.named_points(&frame.found.flaw.values));
        Some(Failing { formula: printer.formula(formula), values, points })
    }
}

#[derive(Serialize)]
pub struct Attempt {
    pub method: &'static str,
    pub result: String,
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
        let Decided { goal, ref decision, vacuity: warning, ref steps } = *self;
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
            certified: matches!(decision.certificate, Some(Ok(_))),
            uncertified: decision.obstacle().map(|obstacle| obstacle.reason),
            uncertified_detail: decision.obstacle().and_then(|obstacle| obstacle.detail.clone()),
            needs: decision
                .needed
                .as_ref()
                .map(|needed| needed.iter().map(|given| printer.name(&given.name)).collect()),
            model: None,
            frame: None,
            failing: None,
            reasons: Vec::new(),
            warning: None,
            rows: Vec::new(),
        };
        match &decision.finding {
            Finding::Proved(prover) => {
                (item.status, item.prover, item.warning) = ("proved", Some(*prover), warning);
                item.rows.push(says("proved", format!("by {prover}")));
                item.rows.extend(item.needs.clone().map(|needs| match needs.is_empty() {
                    true => says("from", "no hypothesis".into()),
                    false => Row { label: "from", words: String::new(), formulas: needs },
                }));
                item.rows.extend(warning.map(|warning| says("warning", warning.into())));
            }
            Finding::Refuted(found) => {
                let description: Option<Description<'_>> =
                    found.tables.as_ref().map(|tables| Description::new(printer, tables));
                let picture: Option<Picture<'_>> =
                    found.on_frame.as_ref().map(|on_frame| Picture::new(printer, on_frame));
                item.status = "refuted";
                item.warning = found.is_the_only.then_some("only the one-element algebra refutes the goal");
                if format == Format::Json {
                    item.failing = Failing::of(printer, description.as_ref(), picture.as_ref());
                    item.model = description
                        .map(|description| description.json())
                        .or(picture.as_ref().map(Picture::model_json));
                    item.frame = picture.as_ref().map(Picture::json);
                } else {
                    item.rows.push(says("refuted", whereabouts(found)));
                    item.rows.extend(item.warning.map(|warning| says("warning", warning.into())));
                    item.rows.extend(countermodel_rows(printer, found));
                }
            }
            Finding::Unknown => {
                item.rows.push(says("unknown", "no proof and no countermodel was found".into()));
                let tried =
                    |attempt: &Attempt| says("tried", format!("{}: {}", attempt.method, attempt.result));
                item.rows.extend(item.tried.iter().map(tried));
            }
        }
        if let Some(obstacle) = decision.obstacle() {
            item.rows.push(says("note", format!("not certified: {obstacle}")));
        }
        let worlds =
            if let Finding::Refuted(found) = &decision.finding { found.worlds.as_ref() } else { None };
        let shown: &[Explanation] = match worlds {
            Some(worlds) if format == Format::Json => &worlds.reasons,
            // The rows have shown one countermodel already.
            _ if format != Format::Json && matches!(decision.finding, Finding::Refuted(_)) => &[],
            _ => steps.as_deref().unwrap_or_default(),
        };
        item.reasons = shown.iter().map(|explanation| Reason::new(printer, format, explanation)).collect();
        if steps.as_ref().is_some_and(Vec::is_empty) && matches!(decision.finding, Finding::Proved(_)) {
            item.rows
                .push(says("note", "no steps: those are for what follows from norms and facts alone".into()));
        }
        if format == Format::Json {
            item.rows.clear();
        }
        item
    }
}

/// The row to add to a proved goal's text, if that was printed before its `vacuity` was known.
pub fn vacuity_text(vacuity: &str) -> String {
    let mut out = String::new();
    row(&mut out, "warning", vacuity);
    out
}

/// The worlds, or else the frame, or else the algebra.
pub fn countermodel_rows(printer: Printer<'_>, found: &Refutation<'_>) -> Vec<Row> {
    if let Some(worlds) = &found.worlds {
        return reasons::model_rows(printer, worlds);
    }
    match (&found.on_frame, &found.tables) {
        (Some(on_frame), _) if found.is_proper() => Picture::new(printer, on_frame).rows(),
        (_, Some(tables)) => Description::new(printer, tables).rows(),
        _ => Vec::new(),
    }
}

pub fn attempts(decision: &Decision<'_>) -> Vec<Attempt> {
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
    let on_points = |cleared: usize| match (&decision.finding, decision.searched) {
        (Finding::Proved(_), false) => "proof found".into(),
        (Finding::Refuted(found), false) => format!("countermodel {}", whereabouts(found)),
        _ if cleared == 0 => "no proof on points".into(),
        _ => format!("no proof on points, and no countermodel with up to {}", points(cleared)),
    };
    let results = decision.cleared_points.or(decision.by_norms.then_some(0)).map(on_points).into_iter();
    let result = results.chain(stopped_at(&decision.bounds)).reduce(|done, halt| format!("{done}; {halt}"));
    attempts.extend(result.map(|result| Attempt { method: BUILTIN, result }));
    attempts
}

fn points(count: usize) -> String {
    format!("{count} point{}", if count == 1 { "" } else { "s" })
}

/// `on a frame of 2 points, in an algebra of 4 elements`.
pub fn whereabouts(found: &Refutation<'_>) -> String {
    if let Some(count) = found.worlds.as_ref().map(|worlds| worlds.worlds.len()) {
        return format!("on {count} world{}", if count == 1 { "" } else { "s" });
    }
    let frame = found.on_frame.iter().filter(|_| found.is_proper());
    let frame = frame.map(|found| format!("on a frame of {}", points(found.frame.above.len())));
    let algebra =
        found.tables.iter().map(|found| format!("in an algebra of {}", elements(found.model.algebra.size())));
    frame.chain(algebra).collect::<Vec<String>>().join(", ")
}

fn search_result(decision: &Decision<'_>, cut_short: &str) -> Option<String> {
    let (cleared, next): (usize, String) = (decision.cleared, elements(decision.cleared + 1));
    if let Finding::Refuted(found) = &decision.finding {
        let size: usize = found.tables.as_ref().filter(|_| decision.searched)?.model.algebra.size();
        return Some(format!("countermodel with {}", elements(size)));
    }
    let done: Option<String> =
        (cleared > 0).then(|| format!("no countermodel with up to {}", elements(cleared)));
    let halt: Option<String> = decision.halt.map(|halt| match halt {
        Halt::Stopped => format!("{cut_short} at {next}"),
        Halt::TooLarge(bound) => format!("too large to encode at {next}, past {bound}"),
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
        self.reasons.iter().for_each(|reason| reason.write_text(out));
    }
}
