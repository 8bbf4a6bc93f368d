//! Where a Hasse diagram puts each element: in rows by height, each row ordered to keep the edges short.

use super::geometry::{Curve, Vector};
use crate::model::{Algebra, Element};

pub const RADIUS: f64 = 15.0;
const ROW_HEIGHT: f64 = 86.0;
const SWEEPS: usize = 8;

/// The top is at the origin.
pub struct Hasse {
    pub nodes: Vec<Vector>,
    /// For each cover, the corners of its line.
    pub edges: Vec<Vec<Vector>>,
}

impl Hasse {
    pub fn new(algebra: &Algebra, column_width: f64) -> Hasse {
        Hasse::in_rows(algebra.size(), &algebra.covers(), column_width)
    }

    /// Three or more points with no order stand in a circle, where no arrow has to pass one.
    pub fn of_frame(size: usize, covers: &[(usize, usize)], column_width: f64) -> Hasse {
        if size < 3 || !covers.is_empty() {
            return Hasse::in_rows(size, covers, column_width);
        }
        let radius = 30.0 + 16.0 * size as f64;
        let node = |x: usize| {
            Vector::heading(360.0 * x as f64 / size as f64 - 90.0) * radius + Vector { x: 0.0, y: radius }
        };
        Hasse { nodes: (0..size).map(node).collect(), edges: Vec::new() }
    }

    fn in_rows(size: usize, covers: &[(usize, usize)], column_width: f64) -> Hasse {
        let mut heights = vec![0; size];
        for &(lower, upper) in (0..size).flat_map(|_| covers) {
            heights[upper] = heights[upper].max(heights[lower] + 1);
        }
        // An edge that skips rows gets a waypoint in each, which keeps the nodes out of its way.
        let mut paths: Vec<Vec<usize>> = Vec::new();
        for &(lower, upper) in covers {
            let first_waypoint = heights.len();
            heights.extend(heights[lower] + 1..heights[upper]);
            paths.push([lower].into_iter().chain(first_waypoint..heights.len()).chain([upper]).collect());
        }
        let top: f64 = heights.iter().copied().max().unwrap_or(0) as f64;
        let place = |(column, &height): (f64, &usize)| Vector {
            x: column * column_width,
            y: (top - height as f64) * ROW_HEIGHT,
        };
        let points: Vec<Vector> = columns(&heights, &paths).into_iter().zip(&heights).map(place).collect();
        let edge = |(path, &(lower, upper)): (&Vec<usize>, &(Element, Element))| {
            let straight = Curve::line(points[lower], points[upper]);
            let is_clear =
                |a: Element| a == lower || a == upper || straight.distance(points[a]) > 1.6 * RADIUS;
            let corners: &[usize] = if (0..size).all(is_clear) { &[lower, upper] } else { path };
            corners.iter().map(|&corner| points[corner]).collect()
        };
        Hasse { edges: paths.iter().zip(covers).map(edge).collect(), nodes: points[..size].to_vec() }
    }
}

/// Sorts each row by the mean column of its members' neighbours, below and above in turn.
fn columns(heights: &[usize], paths: &[Vec<usize>]) -> Vec<f64> {
    let mut rows: Vec<Vec<usize>> = vec![Vec::new(); heights.iter().max().map_or(0, |top| top + 1)];
    heights.iter().enumerate().for_each(|(point, &height)| rows[height].push(point));
    let mut columns = vec![0.0; heights.len()];
    for sweep in 0..=SWEEPS {
        let (here, there) = (1 - sweep % 2, sweep % 2);
        for row in &mut rows {
            let mean = |point: usize| {
                let links = paths.iter().flat_map(|path| path.windows(2)).filter(|link| link[here] == point);
                let neighbours: Vec<f64> = links.map(|link| columns[link[there]]).collect();
                neighbours.iter().sum::<f64>() / neighbours.len().max(1) as f64
            };
            row.sort_by(|&a, &b| mean(a).total_cmp(&mean(b)));
            for (index, &point) in row.iter().enumerate() {
                columns[point] = index as f64 - (row.len() - 1) as f64 / 2.0;
            }
        }
        rows.reverse();
    }
    columns
}
