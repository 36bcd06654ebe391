//! B-order, which is lexicographic on the degrees.

use arborank_core::engine::{Arithmetic, Digits, Direction, Variation};
use arborank_methods::lex::{Lex, Rules};
use arborank_methods::nested::{Gap, Slot};
use arborank_methods::spelled::Spelling;

use crate::Side;
use crate::code::{digits, to_degrees};

/// A block varies the nodes from the first one that has at most this many leaves from it on.
const TAIL_LEAVES: u32 = 9;

/// Some siblings, and the side of the first.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SidedSiblings {
    nodes: u32,
    side: Side,
}

impl Gap for SidedSiblings {
    #[inline]
    fn split(self, degree: u32) -> (Option<Self>, Option<Self>) {
        let side = if self.nodes == 2 { Side::Right } else { Side::Middle };
        let rest = (self.nodes > 1).then(|| Self { nodes: self.nodes - 1, side });
        ((degree > 0).then_some(Self { nodes: degree, side: Side::Left }), rest)
    }
}

/// A node's row, and the trees and leaves of the forest from it on.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    slot: Slot<SidedSiblings>,
    trees: u32,
    leaves: u32,
}

/// The trees with this many leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ByDegrees(pub(crate) u32);

impl Rules for ByDegrees {
    type Place = Place;

    fn is_empty(&self) -> bool {
        self.0 == 0
    }

    fn start(&self) -> Option<Place> {
        Some(Place {
            slot: Slot::root(SidedSiblings { nodes: 1, side: Side::Middle }),
            trees: 1,
            leaves: self.0,
        })
    }

    #[inline]
    fn bounds(&self, &Place { trees, leaves, .. }: &Place) -> (u32, u32) {
        if trees == leaves { (0, 0) } else { (2 * u32::from(trees == 1), leaves - trees + 1) }
    }

    #[inline]
    fn neighbour(&self, _: &Place, degree: u32, way: Direction) -> u32 {
        match (degree, way) {
            (_, Direction::Forward) => degree.max(1) + 1,
            (2, Direction::Backward) => 0,
            (_, Direction::Backward) => degree - 1,
        }
    }

    #[inline]
    fn after(&self, place: &Place, degree: u32, earlier: &[Place]) -> Option<Place> {
        let slot = place.slot.after(earlier.len(), degree, |index| earlier[index].slot)?;
        Some(Place {
            slot,
            trees: place.trees + degree - 1,
            leaves: place.leaves - u32::from(degree == 0),
        })
    }

    /// The variation starts after a leaf, so no row of it starts with a first child.
    #[inline]
    fn variation(&self, places: &[Place]) -> Option<Variation> {
        let start = places.partition_point(|place| place.leaves > TAIL_LEAVES);
        Some(Variation::suffix(
            start,
            places[start].slot.key(|index| places[index].slot, |row| row.nodes),
        ))
    }
}

/// Writes degrees as sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sides(pub(crate) Lex<ByDegrees>);

impl Spelling for Sides {
    type Rules = ByDegrees;
    type Symbol = Side;

    const LOCAL: bool = true;

    fn rules(&self) -> &Lex<ByDegrees> {
        &self.0
    }

    fn numbers(&self, sides: &[Side]) -> Vec<u32> {
        to_degrees(sides)
    }

    #[inline]
    fn spell(&self, _: &[u32], places: &[Place], from: usize, sides: &mut Vec<Side>) {
        sides.truncate(from);
        sides.extend(places[from..].iter().map(|place| place.slot.gap.side));
    }

    fn digits(&self) -> Option<Digits> {
        let Lex(ByDegrees(leaves)) = self.0;
        Some(digits(leaves))
    }
}

/// The number of forests of `s` trees with `l` leaves, kept up to date without a table.
///
/// By Lagrange inversion it is `s/l · a_j`, where `j = l − s` and `a_j = [u^j] ((1 − u)/(1 − 2u))^l`.
/// That power satisfies a differential equation of first order, so two neighbouring coefficients give
/// the next one, and also the same two of the next lower power.
struct Forests<A> {
    trees: u128,
    leaves: u128,
    /// `a_j`.
    here: A,
    /// `a_(j−1)`.
    below: A,
}

/// The bits by which the values in [`Forests`] can exceed the count.
pub(crate) fn headroom(leaves: u32) -> u64 {
    2 * u64::from(leaves.max(1).ilog2()) + 5
}

impl<A: Arithmetic> Forests<A> {
    /// The single trees with `n` leaves, from S_(n−1) and S_n.
    fn new(leaves: u32, [fewer, count]: [&A; 2]) -> Self {
        let leaves = u128::from(leaves);
        // Forests of two trees number (S_n + S_(n−1)) / 2.
        let mut below = fewer.clone();
        below += count;
        below.scale(if leaves > 1 { leaves } else { 0 }, 4);
        Self { trees: 1, leaves, here: count.scaled(leaves, 1), below }
    }

    /// Whether all the trees are single leaves.
    fn is_bare(&self) -> bool {
        self.trees == self.leaves
    }

    fn count(&self) -> A {
        self.here.scaled(self.trees, self.leaves)
    }

    /// The forests that follow a first tree which is a leaf. This one must not be bare.
    fn after_leaf(&self) -> Self {
        let (l, j) = (self.leaves, self.leaves - self.trees);
        let (mut here, mut below) =
            (self.here.scaled(l - j, 1), self.below.scaled(2 * (j - 1 + l), 1));
        here += &self.below.scaled(2 * (j - 1), 1);
        below -= &self.here.scaled(j, 1);
        here.scale(1, l);
        below.scale(1, l);
        Self { trees: self.trees - 1, leaves: l - 1, here, below }
    }

    /// Adds a tree. This forest must not be bare.
    fn widen(&mut self) {
        let (l, j) = (self.leaves, self.leaves - self.trees);
        let mut lower = A::small((j == 2).into());
        if j > 2 {
            lower = self.below.scaled(3 * (j - 1) + l, 1);
            lower -= &self.here.scaled(j, 1);
            lower.scale(1, 2 * (j - 2));
        }
        self.here = std::mem::replace(&mut self.below, lower);
        self.trees += 1;
    }

    /// Goes through the degrees of the next node from the lowest, with the completions of each, until
    /// `accept` takes one.
    fn choose(&mut self, mut accept: impl FnMut(u32, A) -> bool) -> u32 {
        let after_leaf = self.after_leaf();
        if accept(0, after_leaf.count()) {
            *self = after_leaf;
            return 0;
        }
        let mut degree = 2;
        loop {
            self.widen();
            if accept(degree, self.count()) {
                return degree;
            }
            degree += 1;
        }
    }
}

pub(crate) fn rank<A: Arithmetic>(leaves: u32, trees: [&A; 2], degrees: &[u32]) -> A {
    let (mut forests, mut rank) = (Forests::new(leaves, trees), A::default());
    for &degree in degrees {
        if forests.is_bare() {
            break;
        }
        forests.choose(|tried, completions| {
            if tried < degree {
                rank += &completions;
            }
            tried == degree
        });
    }
    rank
}

pub(crate) fn unrank<A: Arithmetic>(leaves: u32, trees: [&A; 2], mut rank: A) -> Vec<u32> {
    let (mut forests, mut degrees) = (Forests::new(leaves, trees), Vec::new());
    while !forests.is_bare() {
        degrees.push(forests.choose(|_, completions| {
            let within = rank < completions;
            if !within {
                rank -= &completions;
            }
            within
        }));
    }
    degrees.resize(degrees.len() + forests.leaves as usize, 0);
    degrees
}
