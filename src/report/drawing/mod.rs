//! A countermodel as an SVG picture: its worlds, or its frame or its Hasse diagram, once for each relation, above the model in words.

mod geometry;
mod hasse;
mod panel;

use serde_json::{Value, json};

use super::countermodel::{Description, Row};
use super::frame::Picture;
use super::prove::{countermodel_rows, goal_text, whereabouts};
use super::reasons::true_atoms;
use crate::logic::{Atom, Connective, Formula, Name, Notation, Printer, Relation, RelationId, Signature};
use crate::model::Element;
use crate::model::frame::has;
use crate::reason::Refutation;
use crate::reason::norms::proposition::World;
use crate::reason::norms::{Explanation, Grounds, Worlds};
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
const LEAST_WIDTH: f64 = 480.0;
const PANELS_IN_A_ROW: usize = 3;
/// In characters. The caption has what a label leaves out.
const LONGEST_LABEL: usize = 18;
const LONGEST_LINE: usize = 72;

/// A heading, the number of a colour, and a diagram.
type Panels = Vec<(String, usize, Panel)>;

/// Past this many points, arrows only hide each other, and the caption must do.
const MOST_DRAWN_POINTS: usize = 16;

/// The diagrams, the rows under them, and their key.
fn parts(printer: Printer<'_>, found: &Refutation<'_>) -> (Panels, Vec<Row>, String) {
    if let Some(worlds) = &found.worlds {
        let key = "Arrows: from input to output worlds. Beside a world: what is true there.";
        return (world_panels(printer, worlds), countermodel_rows(printer, found), key.into());
    }
    match (&found.on_frame, &found.tables) {
        (Some(on_frame), _) if found.is_proper() => {
            let picture = Picture::new(printer, on_frame);
            let key = "Lines: the order. Arrows: R(x, y), from x to y. Beside a point: what holds there.";
            (frame_panels(&picture), picture.rows(), key.into())
        }
        (_, Some(tables)) => {
            let description = Description::new(printer, tables);
            let arrows: &str =
                if description.relations().is_empty() { "" } else { " Arrows: generating pairs." };
            let values: &str = if tables.flaw.values.is_empty() { "" } else { " Yellow: falsifying values." };
            let rows = description.rows().into_iter().filter(|row| row.label != "order");
            (algebra_panels(&description), rows.collect(), format!("Lines: the order.{arrows}{values}"))
        }
        _ => Default::default(),
    }
}

/// The diagrams with no words around them, and their key; `None` if the model is too large to draw.
pub fn bare_svg(
    renderer: &Renderer,
    signature: &Signature,
    found: &Refutation<'_>,
) -> Result<Option<(String, String)>, TemplateError> {
    let (panels, _, key) = parts(Printer::new(signature, Notation::Unicode), found);
    if panels.is_empty() {
        return Ok(None);
    }
    let (panels, extent): (Vec<Value>, Point) = place(&panels, 0.0);
    let (width, height): (f64, f64) = ((extent.x + MARGIN).round(), extent.y.round());
    let context = json!({"width": width, "height": height, "radius": hasse::RADIUS, "panels": panels});
    Ok(Some((renderer.render_owned("diagram", context)?, key)))
}

pub fn svg(
    renderer: &Renderer,
    signature: &Signature,
    goal: &Statement,
    found: &Refutation<'_>,
) -> Result<String, TemplateError> {
    let printer = Printer::new(signature, Notation::Unicode);
    let (panels, rows, key): (Panels, Vec<Row>, String) = parts(printer, found);
    let title = format!("{}: refuted {}", goal.name, whereabouts(found));
    let (panels, extent): (Vec<Value>, Point) = place(&panels, MARGIN + 1.5 * LINE_HEIGHT);
    let rows = rows.into_iter().map(|row| (row.label, row.text()));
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
        "key": {"y": baseline(caption.len()), "text": key},
        "margin": MARGIN,
        "indent": MARGIN + CAPTION_INDENT,
        "radius": hasse::RADIUS,
        "panels": panels,
        "caption": caption,
    });
    renderer.render("countermodel", &context)
}

fn frame_panels(picture: &Picture<'_>) -> Panels {
    let frame = &picture.found.frame;
    if frame.above.len() > MOST_DRAWN_POINTS {
        return Vec::new();
    }
    let marking = |x: usize| {
        let here = picture.valuation.iter().filter(|(_, set)| has(*set, x)).map(|(name, _)| name.as_str());
        Marking {
            name: picture.point(x),
            label: shorten(&here.collect::<Vec<&str>>().join(", ")),
            falsifies: false,
        }
    };
    let markings: Vec<Marking> = frame.points().map(marking).collect();
    let widest_label: f64 = markings.iter().map(|marking| text_width(&marking.label)).fold(0.0, f64::max);
    let hasse = Hasse::of_frame(markings.len(), &picture.covers(), (widest_label + 70.0).max(110.0));
    let of_relation = |connective: Connective| {
        let pairs: Vec<(usize, usize)> =
            frame.arrows_of(connective).map(|arrow| (arrow[0], arrow[1])).collect();
        let colour: usize =
            if let Connective::Modal(modality, _) = connective { modality.kind() as usize } else { 0 };
        (
            format!("R[{}]", shorten(picture.relation_name(connective))),
            colour,
            Panel::new(&hasse, &markings, &pairs),
        )
    };
    let binary = picture.relations().into_iter().filter(|connective| connective.arity() == 1);
    let panels: Panels = binary.map(of_relation).collect();
    if panels.is_empty() { vec![("points".into(), 0, Panel::new(&hasse, &markings, &[]))] } else { panels }
}

/// One for each pair that fails.
fn world_panels(printer: Printer<'_>, model: &Worlds) -> Panels {
    let panel = |Explanation { claim, grounds }: &Explanation| {
        let (Atom::Related(id, ..), Grounds::Refuted(counter)) = (claim, grounds) else { return None };
        let relation: &Relation = printer.signature.relation(*id);
        let (output, throughput): (usize, bool) =
            (counter.inputs.len(), relation.logic.is_some_and(|logic| logic.throughput));
        (output < MOST_DRAWN_POINTS).then_some(())?;
        let marking = |(place, world): (usize, &World)| Marking {
            name: if place < output { "in" } else { "out" }.into(),
            label: shorten(&true_atoms(printer, world).join(", ")),
            falsifies: false,
        };
        let markings: Vec<Marking> =
            counter.inputs.iter().chain([&counter.output]).enumerate().map(marking).collect();
        let widest_label: f64 = markings.iter().map(|marking| text_width(&marking.label)).fold(0.0, f64::max);
        let hasse = Hasse::of_frame(markings.len(), &[], (widest_label + 70.0).max(110.0));
        let arrows: Vec<(usize, usize)> =
            (0..output + usize::from(throughput)).map(|input| (input, output)).collect();
        let heading: String = shorten(&printer.formula(&Formula::Atom(claim.clone())));
        Some((heading, relation.kind as usize, Panel::new(&hasse, &markings, &arrows)))
    };
    model.reasons.iter().filter_map(panel).take(2 * PANELS_IN_A_ROW).collect()
}

fn algebra_panels(description: &Description<'_>) -> Panels {
    let (model, markings) = (&description.found.model, markings(description));
    let inner = markings.iter().skip(1).rev().skip(1);
    let widest_label: f64 = inner.map(|marking| text_width(&marking.label)).fold(0.0, f64::max);
    let hasse = Hasse::new(&model.algebra, (widest_label + 60.0).max(96.0));
    let of_relation = |id: RelationId| {
        let Relation { name, kind, .. } = model.signature.relation(id);
        let heading = format!("{} {}", kind.keyword().replace('_', " "), shorten(name));
        (heading, *kind as usize, Panel::new(&hasse, &markings, &model.generating_pairs(id)))
    };
    let mut panels: Panels = description.relations().into_iter().map(of_relation).collect();
    if panels.is_empty() {
        panels.push(("order".into(), 0, Panel::new(&hasse, &markings, &[])));
    }
    panels
}

/// The panels in rows from `top` down, and the lower right corner of them all.
fn place(panels: &Panels, top: f64) -> (Vec<Value>, Point) {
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
    let values: &[(Name, Element)] = &description.found.flaw.values;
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
