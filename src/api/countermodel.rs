//! A model of a theory's hypotheses, in which a goal fails.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use serde::Serialize;

use super::formula::Row;
use crate::logic::Signature;
use crate::reason;
use crate::report::model::data::{AlgebraData, FrameData, LineData, ModelData};
use crate::report::{drawing, model};
use crate::templates::{Renderer, TemplateError};
use crate::theory::Statement;

/// Which pictures a [`Countermodel`] comes with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Drawings {
    /// Its `svg` and its `diagram`.
    #[default]
    Both,
    /// Only its `diagram`; its `svg` is empty.
    Diagram,
    /// Neither.
    None,
}

/// Tuples of names, by the name of their relation or operator.
type Tables = BTreeMap<String, Vec<Vec<String>>>;

/// A model of the hypotheses, in which the goal fails. One that refutes a goal about
/// norms is made of worlds, which are in its rows.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Countermodel {
    /// Such as `on a frame of 2 points, in an algebra of 3 elements`.
    pub summary: String,
    /// Whether it is the one-element algebra, and no other refutes the goal.
    pub is_the_only: bool,
    /// The model in words, as `slanted prove` prints it.
    pub rows: Vec<Row>,
    /// The picture that `--draw` writes, without its checksum.
    pub svg: String,
    /// The same without the rows, if the model is small enough to draw.
    pub diagram: Option<Diagram>,
    /// On a distributive base.
    pub frame: Option<Frame>,
    /// If it has at most 32 elements.
    pub algebra: Option<Algebra>,
    /// If it is infinite, and its elements are the finite unions of intervals of a line.
    pub line: Option<Line>,
}

/// A line on which regions touch if they share a point, their ends included, or if an arrow joins them.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Line {
    /// The intervals of each constant, and of each variable at which the goal fails. `None` is an end of the line.
    pub valuation: BTreeMap<String, Vec<[Option<usize>; 2]>>,
    /// The points across which nothing touches.
    pub gaps: Vec<usize>,
    /// Whether every point is such a gap.
    pub is_scattered: bool,
    /// A region with the first point touches one with the second.
    pub arrows: Vec<(usize, usize)>,
}

/// A countermodel's order and relations, drawn.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Diagram {
    /// The picture.
    pub svg: String,
    /// What its lines and arrows mean.
    pub key: String,
}

/// A finite dual space. Its up-sets are the algebra's elements.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Frame {
    /// Their names.
    pub points: Vec<String>,
    /// The edges of the order's diagram, each from below.
    pub covers: Vec<(String, String)>,
    /// The tuples of each `R[name]`.
    pub relations: Tables,
    /// The points of each constant, and of each variable at which the goal fails.
    pub valuation: BTreeMap<String, Vec<String>>,
}

/// A finite algebra.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Algebra {
    /// Their names, among them `bot` and `top`.
    pub elements: Vec<String>,
    /// The edges of the Hasse diagram, each from below.
    pub covers: Vec<(String, String)>,
    /// Each element with its negation, if the base has one.
    pub negation: Option<Vec<(String, String)>>,
    /// All the pairs of each relation.
    pub relations: Tables,
    /// The table of each operator. A row is the arguments, and then the value.
    pub operators: Tables,
    /// The element of each constant, and of each variable at which the goal fails.
    pub valuation: BTreeMap<String, String>,
}

impl Countermodel {
    /// With no drawing.
    pub(super) fn of(
        signature: &Signature,
        found: &reason::Countermodel<'_>,
        is_the_only: bool,
    ) -> Countermodel {
        let (portrait, ModelData { algebra, frame, failing, line }) =
            (model::portrait(signature, found), model::data(found));
        let (values, points) = failing.map(|failing| (failing.values, failing.points)).unwrap_or_default();
        Countermodel {
            summary: portrait.whereabouts(),
            is_the_only,
            rows: Row::list(signature, portrait.rows()),
            svg: String::new(),
            diagram: None,
            line: line.map(Line::of),
            frame: frame.map(|frame| Frame::of(frame, points.unwrap_or_default())),
            algebra: algebra.filter(|_| found.tables().is_some()).map(|algebra| Algebra::of(algebra, values)),
        }
    }

    pub(super) fn draw(
        &mut self,
        (drawings, renderer): (Drawings, &Renderer),
        signature: &Signature,
        goal: &Statement,
        found: &reason::Countermodel<'_>,
    ) -> Result<(), TemplateError> {
        let sketch = model::portrait(signature, found).sketch();
        if !sketch.is_empty() {
            self.diagram = Some(Diagram { svg: drawing::bare_svg(renderer, &sketch)?, key: sketch.key });
        }
        if drawings == Drawings::Both {
            self.svg = model::svg(renderer, signature, goal, found)?;
        }
        Ok(())
    }
}

impl Line {
    fn of(data: LineData) -> Line {
        let ends = |kind: &'static str| {
            data.arrows.iter().filter(move |arrow| arrow.kind == kind).map(|arrow| arrow.from.zip(arrow.to))
        };
        Line {
            gaps: ends("gap").flatten().map(|(place, _)| place).collect(),
            is_scattered: ends("gaps").count() > 0,
            arrows: ends("arrow").flatten().collect(),
            valuation: data.constants.into_iter().chain(data.values).collect(),
        }
    }
}

impl Frame {
    fn of(data: FrameData, variables: IndexMap<String, Vec<String>>) -> Frame {
        Frame {
            points: data.points,
            covers: data.covers,
            relations: data.relations.into_iter().map(|relation| (relation.name, relation.tuples)).collect(),
            valuation: data.constants.into_iter().chain(variables).collect(),
        }
    }
}

impl Algebra {
    fn of(data: AlgebraData, variables: IndexMap<String, String>) -> Algebra {
        Algebra {
            elements: data.elements,
            covers: data.covers,
            negation: data.negation,
            relations: data
                .relations
                .into_iter()
                .map(|relation| (relation.name.into(), relation.pairs))
                .collect(),
            operators: data
                .operators
                .into_iter()
                .map(|operator| (operator.name.into(), operator.table))
                .collect(),
            valuation: data.constants.into_iter().chain(variables).collect(),
        }
    }
}
