//! Finding room for the numbers and for the ends of strands.

use std::collections::HashSet;
use std::f64::consts::TAU;

use super::geometry::Point;
use super::{Bond, Loops};

/// The side of the squares into which the plane is cut, to tell where something is.
const SQUARE: f64 = 0.25;
/// Half the width of a character, and half its height.
const LETTER: Point = (0.21, 0.3);
/// A loop may be far larger than its bases need. Labels keep clear of only so much of a long line.
const MOST_SAMPLES: f64 = 256.0;

pub(super) struct Label {
    pub(super) base: usize,
    pub(super) centre: Point,
    pub(super) text: String,
}

impl Label {
    /// Half its width, and half its height.
    pub(super) fn extent(&self) -> Point {
        (LETTER.0 * self.text.chars().count() as f64, LETTER.1)
    }
}

fn squares(centre: Point, extent: Point) -> impl Iterator<Item = (i64, i64)> {
    let along = |middle: f64, half: f64| {
        ((middle - half) / SQUARE).floor() as i64..=((middle + half) / SQUARE).floor() as i64
    };
    along(centre.0, extent.0).flat_map(move |x| along(centre.1, extent.1).map(move |y| (x, y)))
}

impl Loops {
    /// The ends of each strand and every tenth number, each beside its base. A number for which there is
    /// no room is left out.
    pub(super) fn labels(&self) -> Vec<Label> {
        let mut taken = HashSet::new();
        self.points.iter().for_each(|&point| taken.extend(squares(point, (0.3, 0.3))));
        let backbone = self
            .strands
            .iter()
            .flat_map(|strand| strand.clone().skip(1).map(|base| (base - 1, base)));
        let rungs = self.pairs.iter().filter(|pair| pair.2 != Bond::Knot).map(|&(i, j, _)| (i, j));
        for (from, to) in backbone.chain(rungs).map(|(i, j)| (self.points[i], self.points[j])) {
            let samples = ((to.0 - from.0).hypot(to.1 - from.1) / SQUARE).ceil().min(MOST_SAMPLES);
            for share in (1..samples as usize).map(|sample| sample as f64 / samples) {
                taken.extend(squares(
                    (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1)),
                    (0.0, 0.0),
                ));
            }
        }
        let ends =
            self.strands.iter().flat_map(|strand| [(strand.start, "5′"), (strand.end - 1, "3′")]);
        let ends = ends.map(|(base, text)| (base, text.to_owned(), true));
        let numbers = self.bases.ruler(10).map(|(base, text)| (base, text, false));
        let mut labels = Vec::new();
        for (base, text, is_needed) in ends.chain(numbers) {
            let mut label = Label { base, centre: self.points[base], text };
            let (extent, mut places) =
                (label.extent(), self.places_beside(base, label.extent()).peekable());
            let nearest = places.peek().copied().filter(|_| is_needed);
            let is_free =
                |&centre: &Point| squares(centre, extent).all(|square| !taken.contains(&square));
            let Some(centre) = places.find(is_free).or(nearest) else { continue };
            taken.extend(squares(centre, extent));
            label.centre = centre;
            labels.push(label);
        }
        labels
    }

    /// Centres for a label of this extent, the best first: near, and straight out from the backbone.
    fn places_beside(&self, base: usize, extent: Point) -> impl Iterator<Item = Point> {
        let at = self.points[base];
        let [before, after] =
            [base.saturating_sub(1), (base + 1).min(self.len() - 1)].map(|base| self.points[base]);
        let outwards = (after.0 - before.0).atan2(before.1 - after.1);
        let turns = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6, 7, -7, 8];
        [1.0, 1.5, 2.2].into_iter().flat_map(move |distance| {
            turns.map(|turn| {
                let (y, x) = (outwards + f64::from(turn) * TAU / 16.0).sin_cos();
                (at.0 + x * (distance + extent.0), at.1 + y * (distance + extent.1))
            })
        })
    }
}
