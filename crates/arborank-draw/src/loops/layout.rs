//! Where each base goes.
//!
//! The loops are sized from the hairpins inwards, each to fit what is beyond it. The whole of a branch
//! stays ahead of the pair at which it starts, so a large enough loop always has room for all of its own.

use std::f64::consts::{PI, TAU};

use arborank_objects::{Element, Elements, Structure};

use super::circle::{BASE, Behind, Circle, PAIR};
use super::geometry::{Disc, Frame, Point, angle_of};
use crate::Error;
use crate::error::check_size;

/// The most that the bases of all branches may add up to. It is reached only by thousands of
/// loops inside each other.
const MAX_WORK: usize = 20_000_000;

/// The place of each base in the figure of [`Picture::loops`](crate::Picture::loops), for those who
/// draw it themselves.
///
/// No two bases are closer than 1, and the backbone never crosses itself. The first stem runs along
/// the y-axis.
///
/// # Errors
///
/// Those of [`Picture::loops`](crate::Picture::loops).
pub fn loop_layout(structure: &Structure) -> Result<Vec<(f64, f64)>, Error> {
    check_size(structure.len())?;
    let elements = structure.elements()?;
    let mut layout = Layout::new(structure, &elements);
    layout.size_loops()?;
    Ok(layout.place())
}

/// Everything is kept by the index of a loop among the elements. Its stem comes just before it.
struct Layout<'a> {
    elements: &'a Elements,
    /// Each base's position along the backbone, on which the end of a strand takes a step too.
    positions: Vec<usize>,
    circles: Vec<Circle>,
    /// Whether a loop has one branch that goes straight on, as it does on the way to a multiloop.
    is_straight: Vec<bool>,
}

impl<'a> Layout<'a> {
    fn new(structure: &Structure, elements: &'a Elements) -> Self {
        let strands = structure.strands().enumerate();
        let positions =
            strands.flat_map(|(gaps, bases)| bases.map(move |base| base + gaps)).collect();
        let mut is_straight = vec![false; elements.len()];
        for index in (2..elements.len()).step_by(2).rev() {
            if let &[stem] = elements[index].children() {
                is_straight[index] =
                    is_straight[stem + 1] || elements[stem + 1].children().len() > 1;
            }
        }
        Self { elements, positions, circles: vec![Circle::default(); elements.len()], is_straight }
    }

    /// The positions of the two bases between which each stretch of a loop lies. The exterior is closed
    /// by a pair that is not there, just past its ends.
    fn stretches(&self, index: usize) -> Vec<[usize; 2]> {
        let (pairs, at) = (self.elements[index].pairs(), |base: usize| self.positions[base] + 1);
        let (mut start, end, inner) = match pairs.split_first().filter(|_| index > 0) {
            Some((&(i, j), inner)) => (at(i), at(j), inner),
            None => (0, self.positions.last().map_or(1, |last| last + 2), pairs),
        };
        let mut stretches = Vec::from_iter(
            inner.iter().map(|&(i, j)| [std::mem::replace(&mut start, at(j)), at(i)]),
        );
        stretches.push([start, end]);
        stretches
    }

    fn steps(&self, index: usize) -> Vec<usize> {
        self.stretches(index).iter().map(|[start, end]| end - start).collect()
    }

    /// How far the pair that closes a loop stands off its circle. Only a lonely pair does, as the bases
    /// of the loops on its two sides would otherwise touch.
    fn neck(&self, index: usize, circle: &Circle) -> f64 {
        if index == 0 || self.elements[index - 1].pairs().len() > 1 {
            return 0.0;
        }
        let next = angle_of(PAIR, circle.radius) / 2.0 + angle_of(1.0, circle.radius);
        (1.0 - (circle.apothem() - circle.radius * next.cos())).max(0.0)
    }

    /// The distance from the last pair of a stem to the centre of its loop.
    fn reach(&self, index: usize) -> f64 {
        self.circles[index].apothem() + self.neck(index, &self.circles[index])
    }

    fn size_loops(&mut self) -> Result<(), Error> {
        let is_arm = |index: &usize| !self.is_straight[*index];
        let ends: Vec<usize> = (0..self.elements.len()).step_by(2).filter(is_arm).collect();
        let bases = |&index: &usize| self.elements[index].pairs().first().map_or(0, |(i, j)| j - i);
        if ends.iter().map(bases).sum::<usize>() > MAX_WORK {
            return Err(Error::TooDeep);
        }
        // The discs of each branch, by the stem with which it starts.
        let mut drawn = vec![Vec::new(); self.elements.len()];
        for &index in ends.iter().rev() {
            let children = self.elements[index].children().iter();
            let branches: Vec<Vec<Disc>> =
                children.map(|&stem| std::mem::take(&mut drawn[stem])).collect();
            let (first, arm, length) = self.arm(index);
            let behind = (index > 0).then_some(Behind { arm: &arm, length });
            let neck = |circle: &Circle| self.neck(index, circle);
            self.circles[index] =
                Circle::fitting(&self.steps(index), &branches, behind.as_ref(), neck);

            let (circle, centre) =
                (&self.circles[index], Frame::PLAIN.forward(length + self.reach(index)));
            let from_start =
                |disc: Disc| Disc { centre: (disc.centre.0, length - disc.centre.1), ..disc };
            let discs = &mut drawn[first];
            discs.extend(arm.into_iter().map(from_start));
            discs.push(Disc { centre: centre.place((0.0, 0.0)), radius: circle.radius + BASE });
            for (branch, &angle) in branches.into_iter().zip(&circle.angles) {
                let frame = centre.turned(angle).forward(circle.apothem());
                discs.extend(
                    branch
                        .into_iter()
                        .map(|disc| Disc { centre: frame.place(disc.centre), ..disc }),
                );
            }
        }
        Ok(())
    }

    /// The straight arm that leads to a loop: its first stem, its discs with y measured back from its
    /// last pair, and its length. The loops on it get their circles.
    fn arm(&mut self, mut index: usize) -> (usize, Vec<Disc>, f64) {
        let (mut discs, mut length) = (Vec::new(), 0.0);
        while index > 0 {
            let stem = &self.elements[index - 1];
            for rung in 0..stem.pairs().len() {
                let base = |x| Disc { centre: (x, length + rung as f64), radius: BASE };
                discs.extend([-PAIR / 2.0, PAIR / 2.0].map(base));
            }
            length += (stem.pairs().len() - 1) as f64;
            match stem.parent().filter(|&parent| self.is_straight[parent]) {
                Some(parent) => index = parent,
                None => return (index - 1, discs, length),
            }
            self.circles[index] = Circle::straight(&self.steps(index));
            length += self.circles[index].apothem();
            discs.push(Disc { centre: (0.0, length), radius: self.circles[index].radius + BASE });
            length += self.reach(index);
        }
        (0, discs, length)
    }

    fn place(&self) -> Vec<Point> {
        let mut points = vec![(0.0, 0.0); self.positions.len()];
        let mut frames = vec![Frame::PLAIN; self.elements.len()];
        // The first stem points down, as that of a cloverleaf does.
        frames[0] = Frame::PLAIN.turned(self.circles[0].angles.first().map_or(PI, |first| -first));
        for (index, element) in self.elements.iter().enumerate() {
            let frame = frames[index];
            if index % 2 == 1 {
                for (rung, &(i, j)) in element.pairs().iter().enumerate() {
                    [points[i], points[j]] =
                        [-PAIR / 2.0, PAIR / 2.0].map(|x| frame.place((x, rung as f64)));
                }
                frames[index + 1] =
                    frame.forward((element.pairs().len() - 1) as f64 + self.reach(index + 1));
                continue;
            }
            let circle = &self.circles[index];
            for (&stem, &angle) in element.children().iter().zip(&circle.angles) {
                frames[stem] = frame.turned(angle).forward(circle.apothem());
            }
            self.place_unpaired(index, element, frame, &mut points);
        }
        points
    }

    /// Spreads the bases of each stretch of a loop evenly between its two pairs.
    fn place_unpaired(&self, index: usize, element: &Element, centre: Frame, points: &mut [Point]) {
        let (circle, stretches) = (&self.circles[index], self.stretches(index));
        let (half, mut stretch) = (angle_of(PAIR, circle.radius) / 2.0, 0);
        for &base in element.bases() {
            let position = self.positions[base] + 1;
            while stretches[stretch][1] < position {
                stretch += 1;
            }
            let [start, end] = stretches[stretch];
            let from = stretch.checked_sub(1).map_or(0.0, |before| circle.angles[before]) + half;
            let to = circle.angles.get(stretch).unwrap_or(&TAU) - half;
            let angle = from + (to - from) * (position - start) as f64 / (end - start) as f64;
            points[base] = centre.turned(angle).place((0.0, circle.radius));
        }
    }
}
