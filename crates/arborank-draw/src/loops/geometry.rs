//! Points, frames and discs in the plane. The unit is the distance between neighbouring bases.

use std::f64::consts::PI;

pub(super) type Point = (f64, f64);

/// A place and a direction, in which the y-axis of a part of the figure points.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    origin: Point,
    ahead: Point,
}

impl Frame {
    pub(super) const PLAIN: Self = Self { origin: (0.0, 0.0), ahead: (0.0, 1.0) };

    /// Where a point of this frame is.
    #[inline]
    pub(super) fn place(&self, (x, y): Point) -> Point {
        let (dx, dy) = self.ahead;
        (self.origin.0 + x * dy + y * dx, self.origin.1 - x * dx + y * dy)
    }

    /// The frame that stands this far ahead.
    pub(super) fn forward(&self, distance: f64) -> Self {
        Self { origin: self.place((0.0, distance)), ..*self }
    }

    /// The frame at the same place that looks along an angle. Angles start straight back, and go round
    /// by the side of negative x.
    pub(super) fn turned(&self, angle: f64) -> Self {
        let (x, y) = Self { origin: (0.0, 0.0), ..*self }.place((-angle.sin(), -angle.cos()));
        Self { ahead: (x, y), ..*self }
    }
}

/// Room that a base or a whole loop takes.
#[derive(Clone, Copy)]
pub(super) struct Disc {
    pub(super) centre: Point,
    pub(super) radius: f64,
}

impl Disc {
    /// The disc as it is seen from `distance` behind the origin: how far its centre is, and between
    /// which angles from straight ahead it lies.
    #[inline]
    pub(super) fn seen_from(&self, distance: f64) -> (f64, [f64; 2]) {
        let (x, y) = (self.centre.0, self.centre.1 + distance);
        let (far, angle) = ((x * x + y * y).sqrt(), x.atan2(y));
        let half = if self.radius < far { (self.radius / far).asin() } else { PI };
        (far, [angle - half, angle + half])
    }
}

/// The angle that a chord takes of a circle.
pub(super) fn angle_of(chord: f64, radius: f64) -> f64 {
    2.0 * (chord / (2.0 * radius)).min(1.0).asin()
}

/// The least value from `low` on that `fits`, to within a share of it. All larger ones fit, or nearly.
pub(super) fn least(mut low: f64, share: f64, mut fits: impl FnMut(f64) -> bool) -> f64 {
    let mut high = low;
    while !fits(high) {
        (low, high) = (high, 1.5 * high);
    }
    while high - low > share * high {
        let middle = (low + high) / 2.0;
        if fits(middle) { high = middle } else { low = middle }
    }
    high
}
