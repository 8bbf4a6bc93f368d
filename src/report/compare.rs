//! What `compare` says: a table, and a drawing of the implications.

use std::fmt::Write;

use serde_json::{Value, json};

use super::drawing::{self, Hasse, Marking, Panel, Sketch};
use super::row::{Row, printed};
use super::view::{Format, JSON_VERSION};
use crate::answers::{Comparison, Implied};
use crate::logic::{Name, Notation, Printer};
use crate::templates::{Renderer, TemplateError, Templates};

/// Past this many classes, arrows only hide each other.
pub const MOST_DRAWN_CLASSES: usize = 60;

fn mark(cell: Implied, notation: Notation) -> &'static str {
    match (cell, notation) {
        (Implied::Proved, Notation::Latex) => "$\\checkmark$",
        (Implied::Proved, _) => "+",
        (Implied::Refuted, Notation::Latex) => "--",
        (Implied::Refuted, _) => "-",
        (Implied::Unknown, _) => "?",
    }
}

fn independence(from_others: Implied) -> &'static str {
    match from_others {
        Implied::Proved => "no",
        Implied::Refuted => "yes",
        Implied::Unknown => "unknown",
    }
}

fn names<'c>(comparison: &'c Comparison<'_>, class: &'c [usize]) -> impl Iterator<Item = &'c Name> {
    class.iter().map(|&goal| &comparison.goals[goal].name)
}

pub fn render(
    comparison: &Comparison<'_>,
    format: Format,
    templates: &Templates,
) -> Result<String, TemplateError> {
    let Comparison { theory, goals, table, from_others, .. } = comparison;
    let printer = Printer::new(&theory.signature, format.notation());
    let cells = |from: usize| {
        let cell = move |(to, &cell): (usize, &Implied)| {
            if to == from { "" } else { mark(cell, printer.notation) }
        };
        table[from].iter().enumerate().map(cell)
    };
    let classes = comparison.classes();
    let alike = classes.iter().filter(|class| class.len() > 1);
    let alike: Vec<Row> =
        alike.map(|class| Row::says("equivalent", "").naming(names(comparison, class))).collect();
    if format == Format::Json {
        let pairs = (0..goals.len())
            .flat_map(|from| (0..goals.len()).map(move |to| (from, to)))
            .filter(|(a, b)| a != b);
        let implication = |(from, to): (usize, usize)| json!({"from": goals[from].name, "to": goals[to].name, "status": table[from][to]});
        let independence =
            goals.iter().zip(from_others).map(|(goal, status)| json!({"name": goal.name, "status": status}));
        let whole = json!({
            "version": JSON_VERSION,
            "theory": theory.name,
            "base": theory.signature.base.name(),
            "implications": pairs.map(implication).collect::<Value>(),
            "independence": independence.collect::<Value>(),
            "classes": classes.iter().map(|class| json!(Vec::from_iter(names(comparison, class)))).collect::<Value>(),
        });
        return Ok(format!("{whole:#}\n"));
    }
    if !format.is_text() {
        let row = |from: usize| {
            json!({
                "number": from + 1,
                "name": printer.name(&goals[from].name),
                "cells": cells(from).collect::<Value>(),
                "independent": independence(from_others[from]),
            })
        };
        let context = json!({
            "theory": printer.name(&theory.name),
            "base": theory.signature.base.name(),
            "goals": (0..goals.len()).map(row).collect::<Value>(),
            "rows": printed(printer, &alike),
        });
        return format.latex(templates, "compare", context);
    }
    let digits = goals.len().to_string().len();
    let width = goals.iter().map(|goal| goal.name.chars().count()).max().unwrap_or(0);
    let (mut out, numbers) = (String::new(), (1..=goals.len()).map(|number| format!(" {number:>digits$}")));
    let _ = writeln!(out, "{:digits$} {:width$} {}  independent", "", "", String::from_iter(numbers));
    for (from, goal) in goals.iter().enumerate() {
        let marks: String = cells(from).map(|cell| format!(" {cell:>digits$}")).collect();
        let _ = writeln!(
            out,
            "{:>digits$} {:width$} {marks}  {}",
            from + 1,
            goal.name.as_str(),
            independence(from_others[from])
        );
    }
    out += "\n  key        + the row implies the column, - it does not, ? unknown\n";
    printed(printer, &alike).iter().for_each(|row| row.write_text(&mut out));
    Ok(out)
}

/// `None` if there are too many classes to draw.
pub fn svg(renderer: &Renderer, comparison: &Comparison<'_>) -> Result<Option<String>, TemplateError> {
    let (classes, covers, theory) = (comparison.classes(), comparison.covers(), comparison.theory);
    if classes.len() > MOST_DRAWN_CLASSES {
        return Ok(None);
    }
    let marking = |(class, number): (&Vec<usize>, usize)| Marking {
        name: number.to_string(),
        label: drawing::label(names(comparison, class)),
        falsifies: false,
    };
    let markings: Vec<Marking> = classes.iter().zip(1..).map(marking).collect();
    let below: Vec<(usize, usize)> = covers.iter().map(|&(stronger, weaker)| (weaker, stronger)).collect();
    let hasse =
        Hasse { edges: Vec::new(), ..Hasse::of_frame(classes.len(), &below, Marking::spacing(&markings)) };
    let mut key = "Each circle is a class of equivalent goals, and each arrow an implication.".to_owned();
    key.extend((!comparison.is_complete()).then_some(" Some are unknown."));
    let sketch =
        Sketch { panels: vec![(String::new(), 0, Panel::new(&hasse, &markings, &covers))], bars: None, key };
    let members = |(class, number): (&Vec<usize>, usize)| {
        Row::says("class", format!("{number}:")).naming(names(comparison, class))
    };
    let rows: Vec<Row> = classes.iter().zip(1..).filter(|(class, _)| class.len() > 1).map(members).collect();
    let rows = printed(Printer::new(&theory.signature, Notation::Unicode), &rows);
    drawing::svg(renderer, &format!("Implications in {}", theory.name), &sketch, &rows).map(Some)
}
