//! One Hasse diagram with its labels and a relation's arrows, each put where it covers least.

use serde::Serialize;

use super::geometry::{Curve, Vector};
use super::hasse::{Hasse, RADIUS};
use super::{CHARACTER_WIDTH, drawn_labels};
use crate::model::Element;

/// How far an arrow may bow to one side, in pixels; the first is preferred.
const BOWS: [f64; 11] = [0.0, 20.0, -20.0, 34.0, -34.0, 50.0, -50.0, 70.0, -70.0, 95.0, -95.0];
/// Where a loop or a label may stand, in degrees.
const HEADINGS: [f64; 8] = [0.0, 180.0, -45.0, -135.0, 45.0, 135.0, -90.0, 90.0];
const LOOP_REACH: f64 = 58.0;
const HEAD_LENGTH: f64 = 9.0;
/// Lines nearer than this look like one.
const ELBOW_ROOM: f64 = 11.0;

/// What is written at an element.
pub struct Marking {
    pub name: String,
    /// The constants and variables that have it as their value.
    pub label: String,
    pub falsifies: bool,
}

/// For `panel.hbs`.
#[derive(Serialize)]
pub struct Panel {
    edges: Vec<Vec<[f64; 2]>>,
    arrows: Vec<DrawnArrow>,
    nodes: Vec<DrawnNode>,
    /// The corners of the box around all of it.
    #[serde(skip)]
    pub bounds: [Vector; 2],
}

#[derive(Serialize)]
struct DrawnArrow {
    curve: [[f64; 2]; 4],
    heads: Vec<[[f64; 2]; 3]>,
}

#[derive(Serialize)]
struct DrawnNode {
    at: [f64; 2],
    name: String,
    label: String,
    label_at: [f64; 2],
    falsifies: bool,
}

/// The points that are drawn on so far.
struct Ink<'a> {
    nodes: &'a [Vector],
    marks: Vec<Vector>,
}

impl Ink<'_> {
    fn crowding(&self, points: impl Iterator<Item = Vector>) -> f64 {
        let overlap = |point: Vector, others: &[Vector], room: f64| {
            others.iter().map(|other| room - other.distance(point)).fold(0.0, f64::max)
        };
        points
            .map(|point| {
                8.0 * overlap(point, self.nodes, RADIUS + 5.0) + overlap(point, &self.marks, ELBOW_ROOM)
            })
            .sum()
    }

    /// Takes the least crowded of some shapes, each with a cost of its own.
    fn place<T: Default>(
        &mut self,
        shapes: impl Iterator<Item = (T, f64)>,
        points: impl Fn(&T) -> Vec<Vector>,
    ) -> T {
        let costed = shapes.map(|(shape, cost)| (cost + self.crowding(points(&shape).into_iter()), shape));
        let best: T = costed.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, shape)| shape).unwrap_or_default();
        self.marks.extend(points(&best));
        best
    }
}

impl Panel {
    pub fn new(hasse: &Hasse, markings: &[Marking], pairs: &[(Element, Element)]) -> Panel {
        Panel::with_arrows(hasse, markings, pairs, true)
    }

    /// For a symmetric relation: its arrows have no heads.
    pub fn of_graph(hasse: &Hasse, markings: &[Marking], pairs: &[(Element, Element)]) -> Panel {
        Panel::with_arrows(hasse, markings, pairs, false)
    }

    fn with_arrows(
        hasse: &Hasse,
        markings: &[Marking],
        pairs: &[(Element, Element)],
        has_heads: bool,
    ) -> Panel {
        let segments = hasse.edges.iter().flat_map(|corners| corners.windows(2));
        let marks: Vec<Vector> = segments.flat_map(|ends| Curve::line(ends[0], ends[1]).samples()).collect();
        let mut ink = Ink { nodes: &hasse.nodes, marks };
        let mut arrows: Vec<DrawnArrow> = Vec::new();
        // A pair and its converse share an arrow with two heads.
        let is_mutual = |a: Element, b: Element| a != b && pairs.contains(&(b, a));
        let mut drawn: Vec<(Element, Element)> =
            pairs.iter().copied().filter(|&(a, b)| a < b || !is_mutual(a, b)).collect();
        drawn.sort_by_key(|(a, b)| a == b);
        for (a, b) in drawn {
            let (from, to) = (hasse.nodes[a], hasse.nodes[b]);
            let curves: Vec<(Curve, f64)> = match a == b {
                true => HEADINGS.map(|heading| (loop_at(from, heading), inwardness(from, heading))).into(),
                false => BOWS.map(|bow| (bowed(from, to, bow), bow.abs() / 3.0)).into(),
            };
            let curve: Curve = ink.place(curves.into_iter(), |curve| curve.samples().collect());
            if a == b {
                // No label belongs inside a loop.
                ink.marks.extend(curve.samples().map(|point| point + (from - point) * 0.3));
            }
            arrows.push(DrawnArrow::new(curve, if has_heads { 1 + usize::from(is_mutual(a, b)) } else { 0 }));
        }
        let node = |((marking, label), &at): ((&Marking, String), &Vector)| DrawnNode {
            at: at.rounded(),
            name: marking.name.clone(),
            label_at: place_label(&mut ink, at, &label).rounded(),
            label,
            falsifies: marking.falsifies,
        };
        let nodes: Vec<DrawnNode> =
            markings.iter().zip(drawn_labels(markings)).zip(&hasse.nodes).map(node).collect();
        let corner = |pick: fn(f64, f64) -> f64| {
            let all = ink.marks.iter().chain(&hasse.nodes);
            all.fold(Vector::default(), |corner, point| Vector {
                x: pick(corner.x, point.x),
                y: pick(corner.y, point.y),
            })
        };
        let edges = hasse.edges.iter().map(|corners| corners.iter().map(|corner| corner.rounded()).collect());
        Panel { edges: edges.collect(), arrows, nodes, bounds: [corner(f64::min), corner(f64::max)] }
    }
}

/// The centre of a node's label.
fn place_label(ink: &mut Ink<'_>, node: Vector, label: &str) -> Vector {
    let letters = label.chars().count();
    let half_width = letters as f64 * CHARACTER_WIDTH / 2.0;
    let centre = |heading: f64, gap: f64| {
        let direction = Vector::heading(heading);
        let aside = direction.x.round() * half_width;
        (node + direction * (RADIUS + gap) + Vector { x: aside, y: 0.0 }, inwardness(node, heading) + gap)
    };
    let centres = [8.0, 14.0].into_iter().flat_map(|gap| HEADINGS.map(|heading| centre(heading, gap)));
    ink.place(centres, |&centre| {
        let letter =
            |index: usize| centre + Vector { x: (index as f64 + 0.5) * CHARACTER_WIDTH - half_width, y: 0.0 };
        (0..letters).map(letter).collect()
    })
}

/// A small cost for pointing into the diagram, whose axis is at x = 0.
fn inwardness(node: Vector, heading: f64) -> f64 {
    if node.x == 0.0 { 0.0 } else { -2.0 * node.x.signum() * Vector::heading(heading).x }
}

/// Curves stop short of their nodes, to leave room for a head.
fn between(from: Vector, controls: [Vector; 2], to: Vector) -> Curve {
    let rim = |node: Vector, control: Vector| node + node.towards(control) * (RADIUS + 1.5);
    Curve([rim(from, controls[0]), controls[0], controls[1], rim(to, controls[1])])
}

fn bowed(from: Vector, to: Vector, bow: f64) -> Curve {
    let aside = from.towards(to).perpendicular() * bow;
    between(from, [0.36, 0.64].map(|share| from + (to - from) * share + aside), to)
}

fn loop_at(node: Vector, heading: f64) -> Curve {
    between(
        node,
        [heading - 30.0, heading + 30.0].map(|side| node + Vector::heading(side) * LOOP_REACH),
        node,
    )
}

impl DrawnArrow {
    fn new(Curve(mut points): Curve, count: usize) -> DrawnArrow {
        let mut heads: Vec<[[f64; 2]; 3]> = Vec::new();
        for (end, control) in [(3, 2), (0, 1)].into_iter().take(count) {
            let (tip, back) = (points[end], points[end].towards(points[control]) * HEAD_LENGTH);
            let wing = back.perpendicular() * 0.42;
            heads.push([tip, tip + back + wing, tip + back - wing].map(Vector::rounded));
            points[end] = tip + back * 0.8;
        }
        DrawnArrow { curve: points.map(Vector::rounded), heads }
    }
}
