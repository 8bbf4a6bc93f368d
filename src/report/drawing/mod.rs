//! A countermodel as an SVG picture: a Hasse diagram for each relation, above the model in words.

mod geometry;
mod hasse;
mod panel;

use serde_json::{Value, json};

use super::countermodel::Description;
use super::prove::goal_text;
use crate::logic::{Name, Notation, Printer, Relation, RelationId};
use crate::model::{Element, elements};
use crate::reason::Countermodel;
use crate::templates::{Renderer, TemplateError};
use crate::theory::Statement;
use geometry::Point;
use hasse::Hasse;
use panel::{Marking, Panel};

/// An estimate, since the viewer picks the font.
const CHARACTER_WIDTH: f64 = 7.6;
const LINE_HEIGHT: f64 = 20.0;
const MARGIN: f64 = 24.0;
/// Around a panel's lines and the centres of its nodes.
const PADDING: f64 = 30.0;
const CAPTION_INDENT: f64 = 84.0;
/// The key needs this much.
const LEAST_WIDTH: f64 = 420.0;
const PANELS_IN_A_ROW: usize = 3;
/// In characters. The caption has what a label leaves out.
const LONGEST_LABEL: usize = 18;
const LONGEST_LINE: usize = 72;

pub fn svg(renderer: &Renderer, goal: &Statement, found: &Countermodel<'_>) -> Result<String, TemplateError> {
    let printer = Printer::new(found.model.signature, Notation::Unicode);
    let description = Description::new(printer, found);
    let title = format!("{}: refuted in an algebra of {}", goal.name, elements(found.model.algebra.size()));
    let (panels, extent): (Vec<Value>, Point) = panels(&description, MARGIN + 1.5 * LINE_HEIGHT);
    let rows =
        description.rows().into_iter().filter(|row| row.label != "order").map(|row| (row.label, row.text()));
    let (mut caption, mut width): (Vec<Value>, f64) =
        (Vec::new(), extent.x.max(MARGIN + 1.3 * text_width(&title)).max(LEAST_WIDTH));
    let baseline = |line: usize| (extent.y + (line + 1) as f64 * LINE_HEIGHT).round();
    for (label, text) in [("goal", goal_text(printer, goal))].into_iter().chain(rows) {
        for (index, line) in wrap(&text).iter().enumerate() {
            let label: &str = if index == 0 { label } else { "" };
            caption.push(json!({"y": baseline(caption.len()), "label": label, "text": escape(line)}));
            width = width.max(MARGIN + CAPTION_INDENT + text_width(line));
        }
    }
    let context = json!({
        "title": escape(&title),
        "width": (width + MARGIN).round(),
        "height": baseline(caption.len() + 1),
        "centring": ((width - extent.x) / 2.0).round(),
        "key": {"y": baseline(caption.len()), "arrows": !description.relations().is_empty(), "values": !found.values.is_empty()},
        "margin": MARGIN,
        "indent": MARGIN + CAPTION_INDENT,
        "radius": hasse::RADIUS,
        "panels": panels,
        "caption": caption,
    });
    renderer.render("countermodel", &context)
}

/// The panels in rows from `top` down, and the lower right corner of them all.
fn panels(description: &Description<'_>, top: f64) -> (Vec<Value>, Point) {
    let (model, markings) = (&description.found.model, markings(description));
    let inner = markings.iter().skip(1).rev().skip(1);
    let widest_label: f64 = inner.map(|marking| text_width(&marking.label)).fold(0.0, f64::max);
    let hasse = Hasse::new(&model.algebra, (widest_label + 60.0).max(96.0));
    let of_relation = |id: RelationId| {
        let Relation { name, kind } = model.signature.relation(id);
        let heading = format!("{} {}", kind.keyword().replace('_', " "), shorten(name));
        (heading, *kind as usize, Panel::new(&hasse, &markings, &model.generating_pairs(id)))
    };
    let mut panels: Vec<(String, usize, Panel)> =
        description.relations().into_iter().map(of_relation).collect();
    if panels.is_empty() {
        panels.push(("order".into(), 0, Panel::new(&hasse, &markings, &[])));
    }
    let (mut placed, mut extent): (Vec<Value>, Point) = (Vec::new(), Point { x: 0.0, y: top });
    for row in panels.chunks(PANELS_IN_A_ROW) {
        let highest: f64 = row.iter().map(|(.., panel)| panel.bounds[0].y).fold(0.0, f64::min);
        let lowest: f64 = row.iter().map(|(.., panel)| panel.bounds[1].y).fold(0.0, f64::max);
        let (mut left, origin_y): (f64, f64) = (MARGIN, extent.y + LINE_HEIGHT + PADDING - highest);
        for (heading, kind, panel) in row {
            let half_heading: f64 = text_width(heading) / 2.0;
            let origin_x: f64 = left + half_heading.max(-panel.bounds[0].x) + PADDING;
            placed.push(json!({
                "origin": Point { x: origin_x, y: origin_y }.rounded(),
                "heading": escape(heading),
                "heading_y": (highest - PADDING).round(),
                "kind": kind,
                "diagram": panel,
            }));
            left = origin_x + half_heading.max(panel.bounds[1].x) + PADDING;
        }
        extent = Point { x: extent.x.max(left), y: origin_y + lowest + PADDING };
    }
    (placed, extent)
}

fn markings(description: &Description<'_>) -> Vec<Marking> {
    let constants: Vec<(Name, Element)> = description.constants();
    let values: &[(Name, Element)] = &description.found.values;
    let marking = |a: Element| {
        let here = values.iter().chain(&constants).filter(|(_, value)| *value == a);
        Marking {
            name: description.element(a),
            label: shorten(&here.map(|(name, _)| name.as_str()).collect::<Vec<&str>>().join(", ")),
            falsifies: values.iter().any(|(_, value)| *value == a),
        }
    };
    description.found.model.algebra.elements().map(marking).collect()
}

fn text_width(text: &str) -> f64 {
    // East Asian scripts start here, and are twice as wide.
    text.chars().map(|c| if c >= '\u{2E80}' { 2.0 } else { 1.0 }).sum::<f64>() * CHARACTER_WIDTH
}

fn shorten(text: &str) -> String {
    match text.chars().nth(LONGEST_LABEL) {
        Some(_) => text.chars().take(LONGEST_LABEL - 1).chain(['…']).collect(),
        None => text.to_owned(),
    }
}

/// Breaks between the members of a list, and at a space within one that is too long.
fn wrap(text: &str) -> Vec<String> {
    let fits = |line: &str, more: &str| line.chars().count() + more.chars().count() <= LONGEST_LINE;
    let pieces = text.split_inclusive(", ").flat_map(|member| match fits("", member) {
        true => vec![member],
        false => member.split_inclusive(' ').collect(),
    });
    let mut lines: Vec<String> = Vec::new();
    for piece in pieces {
        match lines.last_mut() {
            Some(line) if fits(line, piece) => line.push_str(piece),
            _ => lines.push(piece.to_owned()),
        }
    }
    lines
}

fn escape(text: &str) -> String {
    handlebars::html_escape(text).replace("&#x3D;", "=")
}
