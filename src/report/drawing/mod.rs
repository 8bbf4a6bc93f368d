//! Diagrams of points, elements or regions as an SVG picture, side by side above a caption.

mod bars;
mod geometry;
mod hasse;
mod panel;

use serde_json::{Value, json};

use super::row::PrintedRow;
use super::view::prose;
use crate::logic::{Name, Notation};
use crate::syntax::latex_command;
use crate::templates::{Renderer, TemplateError};
use geometry::Vector;

pub use bars::Bars;
pub use hasse::Hasse;
pub use panel::{Marking, Panel};

/// An estimate, since the viewer picks the font.
const CHARACTER_WIDTH: f64 = 7.6;
const LINE_HEIGHT: f64 = 20.0;
const MARGIN: f64 = 24.0;
/// Around a panel's lines and the centres of its nodes.
const PADDING: f64 = 30.0;
const CAPTION_INDENT: f64 = 84.0;
/// The key needs this much.
const LEAST_WIDTH: f64 = 480.0;
const PANELS_IN_A_ROW: usize = 3;
/// In characters. The caption has what a label leaves out.
const LONGEST_LABEL: usize = 24;
const LONGEST_LINE: usize = 72;

/// Past this many points, arrows only hide each other, and the caption must do.
pub const MOST_DRAWN_POINTS: usize = 16;

pub struct Sketch {
    /// Each with its heading and the number of its colour. There is none if the model is too large to draw.
    pub panels: Vec<(String, usize, Panel)>,
    /// In their place, for a model on a line.
    pub bars: Option<Bars>,
    /// What its lines and arrows mean.
    pub key: String,
}

impl Sketch {
    pub fn is_empty(&self) -> bool {
        self.panels.is_empty() && self.bars.is_none()
    }
}

/// The panels with no words around them.
pub fn bare_svg(renderer: &Renderer, sketch: &Sketch) -> Result<String, TemplateError> {
    let (panels, extent) = place(sketch, 0.0, escape);
    let (width, height) = ((extent.x + MARGIN).round(), extent.y.round());
    renderer.render_owned(
        "diagram",
        json!({"width": width, "height": height, "radius": hasse::RADIUS, "panels": panels}),
    )
}

pub fn svg(
    renderer: &Renderer,
    title: &str,
    sketch: &Sketch,
    rows: &[PrintedRow],
) -> Result<String, TemplateError> {
    let (panels, extent) = place(sketch, MARGIN + 1.5 * LINE_HEIGHT, escape);
    let (mut caption, mut width): (Vec<Value>, f64) =
        (Vec::new(), extent.x.max(MARGIN + 1.3 * text_width(title)).max(LEAST_WIDTH));
    let baseline = |line: usize| (extent.y + (line + 1) as f64 * LINE_HEIGHT).round();
    for row in rows {
        for (index, line) in wrap(&row.text()).iter().enumerate() {
            let label = if index == 0 { row.label } else { "" };
            caption.push(json!({"y": baseline(caption.len()), "label": label, "text": escape(line)}));
            width = width.max(MARGIN + CAPTION_INDENT + text_width(line));
        }
    }
    let context = json!({
        "title": escape(title),
        "width": (width + MARGIN).round(),
        "height": baseline(caption.len() + 1),
        "centring": ((width - extent.x) / 2.0).round(),
        "key": {"y": baseline(caption.len()), "text": sketch.key},
        "margin": MARGIN,
        "indent": MARGIN + CAPTION_INDENT,
        "radius": hasse::RADIUS,
        "panels": panels,
        "caption": caption,
    });
    renderer.render("countermodel", &context)
}

/// For `picture.hbs`, unless there is nothing to draw.
pub fn tikz(sketch: &Sketch) -> Option<Value> {
    let (panels, _) = place(sketch, 0.0, in_latex);
    (!panels.is_empty())
        .then(|| json!({"panels": panels, "radius": hasse::RADIUS, "key": in_latex(&sketch.key)}))
}

/// Makes each text of a drawing safe for its format.
fn spell_all(drawn: &mut Value, spell: fn(&str) -> String) {
    match drawn {
        Value::String(text) => *text = spell(text),
        Value::Array(parts) => parts.iter_mut().for_each(|part| spell_all(part, spell)),
        Value::Object(fields) => fields.values_mut().for_each(|field| spell_all(field, spell)),
        _ => {}
    }
}

/// The panels in rows from `top` down, and the lower right corner of them all.
fn place(sketch: &Sketch, top: f64, spell: fn(&str) -> String) -> (Vec<Value>, Vector) {
    let (mut placed, mut extent): (Vec<Value>, Vector) = (Vec::new(), Vector { x: 0.0, y: top });
    if let Some(bars) = &sketch.bars {
        let origin = Vector { x: MARGIN, y: top + MARGIN / 2.0 };
        placed.push(json!({"origin": origin.rounded(), "is_line": true, "diagram": bars}));
        extent = origin + bars.extent + Vector { x: 0.0, y: MARGIN / 2.0 };
    }
    for row in sketch.panels.chunks(PANELS_IN_A_ROW) {
        let highest = row.iter().map(|(.., panel)| panel.bounds[0].y).fold(0.0, f64::min);
        let lowest = row.iter().map(|(.., panel)| panel.bounds[1].y).fold(0.0, f64::max);
        let (mut left, origin_y) = (MARGIN, extent.y + LINE_HEIGHT + PADDING - highest);
        for (heading, kind, panel) in row {
            let half_heading = text_width(heading) / 2.0;
            let origin_x = left + half_heading.max(-panel.bounds[0].x) + PADDING;
            placed.push(json!({
                "origin": Vector { x: origin_x, y: origin_y }.rounded(),
                "heading": heading,
                "heading_y": (highest - PADDING).round(),
                "kind": kind,
                "diagram": panel,
            }));
            left = origin_x + half_heading.max(panel.bounds[1].x) + PADDING;
        }
        extent = Vector { x: extent.x.max(left), y: origin_y + lowest + PADDING };
    }
    placed.iter_mut().for_each(|panel| spell_all(panel, spell));
    (placed, extent)
}

/// What is written beside a point or an element.
pub fn label<'n>(names: impl IntoIterator<Item = &'n Name>) -> String {
    names.into_iter().map(Name::as_str).collect::<Vec<&str>>().join(", ")
}

/// A long list is cut between two names, and only where what is left is the start of no other label.
fn drawn_labels(markings: &[Marking]) -> Vec<String> {
    let drawn = |Marking { label, .. }: &Marking| {
        let is_outside_brackets = |start: &&str| start.matches('(').count() == start.matches(')').count();
        let is_own =
            |start: &&str| markings.iter().all(|it| it.label == *label || !it.label.starts_with(start));
        let starts = label.match_indices(", ").map(|(at, comma)| &label[..at + comma.len()]);
        let mut starts =
            starts.filter(|start| start.chars().count() > LONGEST_LABEL).filter(is_outside_brackets);
        starts.find(is_own).map_or(label.clone(), |start| format!("{start}…"))
    };
    markings.iter().map(drawn).collect()
}

pub fn widest_label(markings: &[Marking]) -> f64 {
    drawn_labels(markings).iter().map(|label| text_width(label)).fold(0.0, f64::max)
}

impl Marking {
    /// The room between points that have these.
    pub fn spacing(markings: &[Marking]) -> f64 {
        (widest_label(markings) + 70.0).max(110.0)
    }
}

fn text_width(text: &str) -> f64 {
    // East Asian scripts start here, and are twice as wide.
    text.chars().map(|c| if c >= '\u{2E80}' { 2.0 } else { 1.0 }).sum::<f64>() * CHARACTER_WIDTH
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

fn in_latex(text: &str) -> String {
    let letter = |c: char| match latex_command(c) {
        _ if c == '…' => "\\dots{}".into(),
        _ if c == '_' => "\\_".into(),
        Some(command) if !c.is_ascii() => format!("$\\{command}$"),
        _ => prose(&c.to_string(), Notation::Latex),
    };
    text.replace("R[prec]", "R[≺]").chars().map(letter).collect()
}

fn escape(text: &str) -> String {
    handlebars::html_escape(text).replace("&#x3D;", "=")
}
