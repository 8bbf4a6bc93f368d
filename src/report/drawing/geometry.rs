//! Points and curves in the plane, with y downwards.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    /// The unit vector at this many degrees, clockwise from the right.
    pub fn heading(degrees: f64) -> Point {
        let (y, x) = degrees.to_radians().sin_cos();
        Point { x, y }
    }

    pub fn distance(self, other: Point) -> f64 {
        (self.x - other.x).hypot(self.y - other.y)
    }

    /// The unit vector that points to `other`.
    pub fn towards(self, other: Point) -> Point {
        (other - self) * self.distance(other).max(f64::EPSILON).recip()
    }

    pub fn perpendicular(self) -> Point {
        Point { x: -self.y, y: self.x }
    }

    /// To a tenth of a pixel.
    pub fn rounded(self) -> [f64; 2] {
        [self.x, self.y].map(|value| (value * 10.0).round() / 10.0)
    }
}

impl Add for Point {
    type Output = Point;

    fn add(self, other: Point) -> Point {
        Point { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Point {
    type Output = Point;

    fn sub(self, other: Point) -> Point {
        self + other * -1.0
    }
}

impl Mul<f64> for Point {
    type Output = Point;

    fn mul(self, factor: f64) -> Point {
        Point { x: self.x * factor, y: self.y * factor }
    }
}

/// A cubic Bézier curve.
#[derive(Clone, Copy, Default)]
pub struct Curve(pub [Point; 4]);

impl Curve {
    pub fn line(from: Point, to: Point) -> Curve {
        Curve([0.0, 1.0, 2.0, 3.0].map(|thirds| from + (to - from) * (thirds / 3.0)))
    }

    pub fn samples(self) -> impl Iterator<Item = Point> {
        const STEPS: u8 = 24;
        let [a, b, c, d] = self.0;
        (0..=STEPS).map(move |step| {
            let t: f64 = f64::from(step) / f64::from(STEPS);
            let s: f64 = 1.0 - t;
            a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
        })
    }

    pub fn distance(self, point: Point) -> f64 {
        self.samples().map(|sample| sample.distance(point)).fold(f64::INFINITY, f64::min)
    }
}
