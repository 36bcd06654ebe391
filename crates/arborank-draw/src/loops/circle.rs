//! The size of one loop, and the angles at which its branches leave it.
//!
//! Each branch is already drawn, and covered by discs. Seen from the loop's centre, it takes some
//! angles in each ring around that. Two branches that share no angle in any ring cannot touch, and
//! a larger loop leaves more room between them (after Wiegreffe et al., 2019).

use std::f64::consts::{PI, TAU};

use super::geometry::{Disc, angle_of, least};

/// The distance between the two bases of a pair.
pub(super) const PAIR: f64 = 1.5;
/// The radius of the disc around a base.
pub(super) const BASE: f64 = 0.5;

/// A loop on which the bases of pairs and the unpaired ones lie.
#[derive(Clone, Default)]
pub(super) struct Circle {
    pub(super) radius: f64,
    /// Of the middle of each branch, from that of the pair that closes the loop.
    pub(super) angles: Vec<f64>,
}

/// What a loop must keep clear of on the side of its parent.
pub(super) struct Behind<'a> {
    /// The discs of the straight arm that leads to the loop, whose y is 0 at its last pair.
    pub(super) arm: &'a [Disc],
    /// The length of the arm. Nothing may reach further back, where the parent is.
    pub(super) length: f64,
}

/// In each ring, the least and the largest angle that something takes.
type Outline = Vec<[f64; 2]>;

impl Circle {
    /// The distance from the centre to the middle of a pair.
    pub(super) fn apothem(&self) -> f64 {
        (self.radius * self.radius - PAIR * PAIR / 4.0).sqrt()
    }

    /// The smallest circle with these numbers of steps from each pair to the next, the closing one first.
    pub(super) fn snug(steps: &[usize]) -> Self {
        let total = steps.iter().sum::<usize>() as f64;
        let around =
            |radius| total * angle_of(1.0, radius) + steps.len() as f64 * angle_of(PAIR, radius);
        let radius = least(0.55 * PAIR, 1e-9, |radius| around(radius) <= TAU);
        let (pair, mut angle) = (angle_of(PAIR, radius), 0.0);
        let step = (TAU - steps.len() as f64 * pair) / total;
        let angles = steps[..steps.len() - 1].iter().map(|&steps| {
            angle += pair + steps as f64 * step;
            angle
        });
        Self { radius, angles: angles.collect() }
    }

    /// The smallest with one branch that goes straight on.
    pub(super) fn straight(steps: &[usize]) -> Self {
        let longer = steps[0].max(steps[1]);
        Self { angles: vec![PI], ..Self::snug(&[longer; 2]) }
    }

    /// About the smallest on which the branches touch neither each other nor what is behind. `neck` is
    /// how far the closing pair stands off a circle.
    pub(super) fn fitting(
        steps: &[usize],
        branches: &[Vec<Disc>],
        behind: Option<&Behind<'_>>,
        neck: impl Fn(&Self) -> f64,
    ) -> Self {
        let (snug, mut found) = (Self::snug(steps), None);
        least(snug.radius, 0.03, |radius| {
            let mut circle = Self { radius, ..snug.clone() };
            let fits = circle.spread(steps, branches, behind, neck(&circle));
            found = fits.then_some(circle).or(found.take());
            fits
        });
        found.expect("the search ends on a radius that fits")
    }

    /// Moves each branch as little as it must, and says whether there is room for all.
    fn spread(
        &mut self,
        steps: &[usize],
        branches: &[Vec<Disc>],
        behind: Option<&Behind<'_>>,
        neck: f64,
    ) -> bool {
        let (apothem, count) = (self.apothem(), branches.len());
        let outlines: Vec<Outline> =
            branches.iter().map(|discs| self.outline(discs, apothem)).collect();
        let rings = outlines.iter().map(Vec::len).max().unwrap_or(0);
        // The exterior has nothing behind it, but no branch may cross the ray between its two ends.
        let taken =
            behind.map_or(vec![0.0; rings], |behind| self.taken_by(behind, apothem + neck, rings));
        let gap = |index: usize| {
            angle_of(PAIR, self.radius) + steps[index] as f64 * angle_of(1.0, self.radius)
        };

        // From the last branch back, the largest angle that leaves room for those after it.
        let (mut latest, mut walls) =
            (vec![TAU; count + 1], Vec::from_iter(taken.iter().map(|half| TAU - half)));
        for (index, outline) in outlines.iter().enumerate().rev() {
            let limits = walls.iter().zip(outline).map(|(wall, [_, high])| wall - high);
            latest[index] = limits.fold(latest[index + 1] - gap(index + 1), f64::min);
            walls
                .iter_mut()
                .zip(outline)
                .for_each(|(wall, [low, _])| *wall = wall.min(latest[index] + low));
        }
        let (mut previous, mut walls) = (0.0, taken);
        for (index, outline) in outlines.iter().enumerate() {
            let limits = walls.iter().zip(outline).map(|(wall, [low, _])| wall - low);
            let earliest = limits.fold(previous + gap(index), f64::max);
            // On a snug circle the two are equal, but for rounding.
            if earliest > latest[index] + 1e-6 / self.radius {
                return false;
            }
            previous = self.angles[index].min(latest[index]).max(earliest);
            self.angles[index] = previous;
            walls
                .iter_mut()
                .zip(outline)
                .for_each(|(wall, [_, high])| *wall = wall.max(previous + high));
        }
        true
    }

    /// Rings are narrow near the circle, where a little room makes much angle.
    #[inline]
    fn ring(&self, distance: f64) -> usize {
        (3.0 * (distance - self.radius).max(0.0).sqrt()) as usize
    }

    fn outline(&self, discs: &[Disc], distance: f64) -> Outline {
        let mut outline = Outline::new();
        for disc in discs {
            let (far, [low, high]) = disc.seen_from(distance);
            let (first, last) = (self.ring(far - disc.radius), self.ring(far + disc.radius));
            if outline.len() <= last {
                outline.resize(last + 1, [f64::INFINITY, f64::NEG_INFINITY]);
            }
            for ring in &mut outline[first..=last] {
                *ring = [ring[0].min(low), ring[1].max(high)];
            }
        }
        outline
    }

    /// In each ring, the angle to either side of straight back that the parent and its arm take.
    fn taken_by(&self, behind: &Behind<'_>, distance: f64, rings: usize) -> Vec<f64> {
        let (arm, room) = (self.outline(behind.arm, distance), distance + behind.length - BASE);
        let taken = |ring: usize| {
            let outer = self.radius + ((ring + 1) as f64 / 3.0).powi(2);
            let beyond = if outer > room { (room / outer).acos() } else { 0.0 };
            arm.get(ring).map_or(beyond, |&[_, high]| beyond.max(high))
        };
        (0..rings).map(taken).collect()
    }
}
