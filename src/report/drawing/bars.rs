//! Regions as labelled bars above a line.

use serde::Serialize;

use super::geometry::Vector;
use super::text_width;
use crate::logic::Name;
use crate::model::line::{Cut, Interval, NumberLine};

/// Past these, the caption must do.
const MOST_DRAWN: (usize, usize) = (128, 1_024);
const ROW_HEIGHT: f64 = 24.0;
const HALF_BAR: f64 = 6.0;
/// The line is about this wide, unless its cells would then be too narrow or too wide.
const USUAL_WIDTH: f64 = 720.0;
const CELL_WIDTHS: (f64, f64) = (6.0, 84.0);
/// The room for a number under the line.
const NUMBER_WIDTH: f64 = 32.0;
const ARROW_DEPTH: f64 = 30.0;

/// For `bars.hbs`.
#[derive(Serialize)]
pub struct Bars {
    rows: Vec<BarRow>,
    ticks: Vec<Tick>,
    arrows: Vec<DrawnJump>,
    /// Where the line starts and ends, and its height.
    left: f64,
    right: f64,
    axis: f64,
    #[serde(skip)]
    pub extent: Vector,
}

#[derive(Serialize)]
struct BarRow {
    name: String,
    y: f64,
    is_variable: bool,
    /// The corners of each.
    bars: Vec<Vec<[f64; 2]>>,
}

#[derive(Serialize)]
struct Tick {
    x: f64,
    number: Option<usize>,
    is_gap: bool,
    is_mark: bool,
}

/// An arrow under the line.
#[derive(Serialize)]
struct DrawnJump {
    from: f64,
    to: f64,
    top: f64,
    bottom: f64,
}

impl Bars {
    /// Each region says whether it is a variable's. `None` if they are too many.
    pub fn new(line: &NumberLine, regions: &[(&Name, Vec<Interval>, bool)]) -> Option<Bars> {
        (regions.len() <= MOST_DRAWN.0 && line.cells() <= MOST_DRAWN.1).then_some(())?;
        let left = regions.iter().map(|region| text_width(region.0)).fold(0.0, f64::max).round() + 14.0;
        let cell = (USUAL_WIDTH / line.cells() as f64).clamp(CELL_WIDTHS.0, CELL_WIDTHS.1).round();
        let at = |place: usize| left + cell * place as f64;
        let (right, axis) = (at(line.cells()), ROW_HEIGHT * (regions.len() as f64 + 0.5));
        let row = |(index, (name, intervals, is_variable)): (usize, &(&Name, Vec<Interval>, bool))| {
            let y = ROW_HEIGHT * (index as f64 + 0.5);
            let side = |end: Option<usize>, tip: f64, inwards: f64| match end {
                Some(place) => vec![[at(place), y + inwards], [at(place), y - inwards]],
                None => vec![[tip + inwards, y + inwards], [tip, y], [tip + inwards, y - inwards]],
            };
            let bar =
                |&[from, to]: &Interval| [side(from, left, HALF_BAR), side(to, right, -HALF_BAR)].concat();
            BarRow {
                name: name.to_string(),
                y,
                is_variable: *is_variable,
                bars: intervals.iter().map(bar).collect(),
            }
        };
        let stride =
            [1, 2, 5, 10].into_iter().find(|&stride| cell * stride as f64 >= NUMBER_WIDTH).unwrap_or(10);
        let tick = |place: usize| Tick {
            x: at(place),
            number: place.is_multiple_of(stride).then_some(place),
            is_gap: line.cuts[place - 1] == Cut::Gap,
            is_mark: line.cuts[place - 1] == Cut::Mark,
        };
        let top = axis + ROW_HEIGHT;
        let arrow = |(from, to): (usize, usize)| {
            // Arrows that share a point end on either side of it.
            let inwards = if from < to { 5.0 } else { -5.0 };
            DrawnJump { from: at(from) + inwards, to: at(to) - inwards, top, bottom: top + ARROW_DEPTH }
        };
        Some(Bars {
            rows: regions.iter().enumerate().map(row).collect(),
            ticks: (1..line.cells()).map(tick).collect(),
            arrows: line.placed_arrows().into_iter().map(arrow).collect(),
            left,
            right,
            axis,
            extent: Vector { x: right, y: top + if line.arrows.is_empty() { 0.0 } else { ARROW_DEPTH } },
        })
    }
}
