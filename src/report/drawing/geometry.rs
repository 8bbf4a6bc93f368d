//! Points and curves in the plane, with y downwards.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default)]
pub struct Vector {
    pub x: f64,
    pub y: f64,
}

impl Vector {
    /// The unit vector at this many degrees, clockwise from the right.
    pub fn heading(degrees: f64) -> Vector {
        let (y, x) = degrees.to_radians().sin_cos();
        Vector { x, y }
    }

    pub fn distance(self, other: Vector) -> f64 {
        (self.x - other.x).hypot(self.y - other.y)
    }

    /// The unit vector that points to `other`.
    pub fn towards(self, other: Vector) -> Vector {
        (other - self) * self.distance(other).max(f64::EPSILON).recip()
    }

    pub fn perpendicular(self) -> Vector {
        Vector { x: -self.y, y: self.x }
    }

    /// To a tenth of a pixel.
    pub fn rounded(self) -> [f64; 2] {
        [self.x, self.y].map(|value| (value * 10.0).round() / 10.0)
    }
}

impl Add for Vector {
    type Output = Vector;

    fn add(self, other: Vector) -> Vector {
        Vector { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Vector {
    type Output = Vector;

    fn sub(self, other: Vector) -> Vector {
        self + other * -1.0
    }
}

impl Mul<f64> for Vector {
    type Output = Vector;

    fn mul(self, factor: f64) -> Vector {
        Vector { x: self.x * factor, y: self.y * factor }
    }
}

/// A cubic Bézier curve.
#[derive(Clone, Copy, Default)]
pub struct Curve(pub [Vector; 4]);

impl Curve {
    pub fn line(from: Vector, to: Vector) -> Curve {
        Curve([0.0, 1.0, 2.0, 3.0].map(|thirds| from + (to - from) * (thirds / 3.0)))
    }

    pub fn samples(self) -> impl Iterator<Item = Vector> {
        const STEPS: u8 = 24;
        let [a, b, c, d] = self.0;
        (0..=STEPS).map(move |step| {
            let t = f64::from(step) / f64::from(STEPS);
            let s = 1.0 - t;
            a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
        })
    }

    pub fn distance(self, point: Vector) -> f64 {
        self.samples().map(|sample| sample.distance(point)).fold(f64::INFINITY, f64::min)
    }
}
