//! Trees with given numbers of internal nodes and leaves, as their degrees in preorder. The
//! lexicographic order on these is B-order.

use std::iter;

use arborank_core::Error;
use arborank_core::engine::{
    Arithmetic, Big, Digits, Direction, Ranking, Sampling, check_length, invalid_code, numbers,
    random, same_size,
};
use rand::Rng;

use crate::lex::{Lex, Rules};
use crate::walk;
use crate::walk::{Share, Walk};

/// The numbers of internal nodes and of leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Size {
    /// The nodes with children.
    pub internal: u32,
    /// The nodes without.
    pub leaves: u32,
}

/// The engine of the trees of one [`Size`].
pub type Degrees = Lex<Size>;

impl Size {
    /// Refuses trees whose codes would be too long.
    pub fn new(internal: usize, leaves: usize) -> Result<Self, Error> {
        check_length(internal as u128 + leaves as u128)?;
        Ok(Self { internal: internal as u32, leaves: leaves as u32 })
    }

    /// The size of a tree written with 0 for each leaf and a positive number for each other node.
    pub fn of(numbers: &[u32]) -> Self {
        let leaves = numbers.iter().map(|&number| u32::from(number == 0)).sum();
        Self { internal: numbers.len() as u32 - leaves, leaves }
    }

    /// Refuses another size.
    pub fn check(self, found: Self) -> Result<(), Error> {
        same_size("internal nodes", found.internal as usize, self.internal as usize)?;
        same_size("leaves", found.leaves as usize, self.leaves as usize)
    }

    /// The number of nodes.
    pub fn nodes(self) -> usize {
        (self.internal + self.leaves) as usize
    }

    /// What is left after a node that is written as `number`, which is 0 for a leaf.
    #[inline]
    #[must_use]
    pub fn without(self, number: u32) -> Self {
        let leaf = u32::from(number == 0);
        Self { internal: self.internal + leaf - 1, leaves: self.leaves - leaf }
    }

    /// A uniform tree whose internal nodes have at least `min_degree` children. There must be one.
    /// It is a uniform choice of the internal nodes, a uniform composition of their degrees, and the
    /// rotation of the cycle lemma.
    pub fn draw<R: Rng + ?Sized>(self, min_degree: u32, rng: &mut R) -> Vec<u32> {
        if self.internal == 0 {
            return vec![0];
        }
        let (nodes, extra) = (self.internal + self.leaves, min_degree - 1);
        // The parts wait at the end of the vector, where the degrees reach each only after using it.
        let (mut degrees, mut part) = (vec![0; nodes as usize + 1], self.leaves as usize);
        random::composition(
            nodes - 1 - extra * self.internal,
            &mut degrees[part..nodes as usize],
            rng,
        );
        for (node, internal) in random::selection(nodes, self.internal, rng).enumerate() {
            degrees[node] = (degrees[part] + extra) * u32::from(internal);
            part += usize::from(internal);
        }
        degrees.pop();
        random::rotate_to_path(&mut degrees, |degree| degree as i32 - 1);
        degrees
    }
}

/// Checks that numbers are the degrees of a tree in preorder.
pub fn validate(degrees: &[u32]) -> Result<(), Error> {
    let mut open = 1_u64;
    for (position, &degree) in degrees.iter().enumerate() {
        if open == 0 {
            return Err(invalid_code(position, "the tree is complete before this node"));
        }
        open = open + u64::from(degree) - 1;
    }
    match open {
        0 => Ok(()),
        _ => Err(invalid_code(degrees.len(), format!("the tree lacks {open} more subtree(s)"))),
    }
}

/// For each node of a tree given by its degrees in preorder, `value(degree, sum)`, where `sum` adds up
/// the values of the node's children.
pub fn bottom_up(mut degrees: Vec<u32>, value: impl Fn(u32, u32) -> u32) -> Vec<u32> {
    // Running sums of the values of the finished subtrees, so that a node needs one subtraction.
    let (mut sums, mut top) = (vec![0; 64], 0);
    for number in degrees.iter_mut().rev() {
        let below = top - *number as usize;
        *number = value(*number, sums[top] - sums[below]);
        top = below + 1;
        if top == sums.len() {
            sums.resize(2 * top, 0);
        }
        sums[top] = sums[below] + *number;
    }
    degrees
}

/// The forest that completes a prefix.
#[derive(Clone, Copy, Debug)]
pub struct Forest {
    /// Its trees: the open slots.
    pub trees: u32,
    /// Its nodes.
    pub size: Size,
}

impl Forest {
    /// The forest with these degrees in preorder.
    #[inline]
    pub fn of(degrees: &[u32]) -> Self {
        Self { trees: degrees.len() as u32 - degrees.iter().sum::<u32>(), size: Size::of(degrees) }
    }

    /// The forest that starts one node earlier, with a node of this degree.
    #[inline]
    #[must_use]
    pub fn with_first(self, degree: u32) -> Self {
        let (Size { internal, leaves }, leaf) = (self.size, u32::from(degree == 0));
        Self {
            trees: self.trees + 1 - degree,
            size: Size { internal: internal + 1 - leaf, leaves: leaves + leaf },
        }
    }
}

impl Rules for Size {
    type Place = Forest;

    fn is_empty(&self) -> bool {
        self.leaves == 0 || (self.internal == 0 && self.leaves > 1)
    }

    fn start(&self) -> Option<Forest> {
        Some(Forest { trees: 1, size: *self })
    }

    #[inline]
    fn bounds(&self, &Forest { trees, size }: &Forest) -> (u32, u32) {
        let widest = size.leaves - trees + 1;
        match (size.internal, trees) {
            (0, _) => (0, 0),
            // The last internal node takes all the leaves that no open slot needs.
            (1, 1) => (widest, widest),
            _ => (u32::from(trees == 1), widest),
        }
    }

    #[inline]
    fn neighbour(&self, forest: &Forest, degree: u32, way: Direction) -> u32 {
        match (forest.size.internal, way) {
            (1, Direction::Forward) => self.bounds(forest).1,
            (1, Direction::Backward) => 0,
            (_, Direction::Forward) => degree + 1,
            (_, Direction::Backward) => degree - 1,
        }
    }

    #[inline]
    fn after(&self, &Forest { trees, size }: &Forest, degree: u32, _: &[Forest]) -> Option<Forest> {
        let size = size.without(degree);
        (size.leaves > 0).then_some(Forest { trees: trees + degree - 1, size })
    }

    fn digits(&self) -> Option<Digits> {
        Some(Digits { symbols: self.nodes(), largest: self.leaves })
    }
}

/// A degree d as the choices "one more child" d times, then "no more".
///
/// With t open slots, r internal nodes and l leaves to come, and N = r + l, a forest has
/// `t/N · binom(N, r) · binom(N − t − 1, r − 1)` completions. Summing that over all degrees from the
/// current one up gives a closed form again, with the factor `t·r + l − t`.
struct Unary {
    slots: u64,
    internal: u64,
    leaves: u64,
    /// Whether a node is taking children. It is counted in `internal`, and they in `slots`.
    growing: bool,
}

impl Unary {
    fn new(size: Size) -> Self {
        Self {
            slots: 1,
            internal: size.internal.into(),
            leaves: size.leaves.into(),
            growing: false,
        }
    }

    #[inline]
    fn growing_weight(&self, slots: u64) -> u64 {
        slots * self.internal + self.leaves - slots
    }

    #[inline]
    fn no_more(&self) -> Share {
        if self.growing {
            Share { skipped: 0, numerator: self.internal * (self.internal - 1), weight: self.slots }
        } else {
            Share { skipped: 0, numerator: self.leaves, weight: self.slots - 1 }
        }
    }
}

impl Walk for Unary {
    type Choice = bool;

    #[inline]
    fn weight(&self) -> u64 {
        if self.growing { self.growing_weight(self.slots) } else { self.slots }
    }

    #[inline]
    fn denominator(&self) -> Option<u64> {
        let later_nodes = self.internal + self.leaves - 1;
        match (self.growing, self.internal) {
            (false, 0) | (true, 1) => None,
            (false, _) => Some(later_nodes),
            (true, _) => Some(later_nodes - self.slots),
        }
    }

    #[inline]
    fn share(&self, more: bool) -> Share {
        let skipped = self.no_more().points();
        match (more, self.growing) {
            (false, _) => self.no_more(),
            (true, false) => {
                Share { skipped, numerator: 1, weight: self.growing_weight(self.slots) }
            }
            (true, true) => {
                let weight = self.growing_weight(self.slots + 1);
                Share { skipped, numerator: self.leaves - self.slots, weight }
            }
        }
    }

    #[inline]
    fn choice_at(&self, point: u128) -> bool {
        point >= self.no_more().points()
    }

    #[inline]
    fn take(&mut self, more: bool) {
        match (more, self.growing) {
            (false, false) => (self.slots, self.leaves) = (self.slots - 1, self.leaves - 1),
            (false, true) => self.internal -= 1,
            (true, false) => {}
            (true, true) => self.slots += 1,
        }
        self.growing = more;
    }
}

impl Ranking<Vec<u32>> for Degrees {
    type Tables<A: Arithmetic> = ();

    fn total(&self) -> Result<Big, Error> {
        numbers::ordered_trees(self.0.internal.into(), self.0.leaves.into())
    }

    fn tables<A: Arithmetic>(&self) -> Result<(), Error> {
        Ok(())
    }

    fn rank_of<A: Arithmetic>(&self, (): &(), count: &A, degrees: &Vec<u32>) -> A {
        let unary = |&degree: &u32| iter::repeat_n(true, degree as usize).chain([false]);
        walk::rank(Unary::new(self.0), count, degrees.iter().flat_map(unary))
    }

    fn code_at<A: Arithmetic>(&self, (): &(), count: &A, rank: A) -> Vec<u32> {
        let (mut degrees, mut node) = (vec![0; self.0.nodes()], 0);
        walk::unrank(Unary::new(self.0), count, rank, |more| {
            degrees[node] += u32::from(more);
            node += usize::from(!more);
        });
        // The walk ends at the last internal node, which takes the edges that are left.
        degrees[node] += self.0.nodes() as u32 - 1 - degrees.iter().sum::<u32>();
        degrees
    }
}

impl Sampling<Vec<u32>> for Degrees {
    type DrawTables = ();

    fn draw_tables(&self) -> Result<(), Error> {
        if self.0.is_empty() { Err(Error::Empty) } else { Ok(()) }
    }

    fn draw<R: Rng + ?Sized>(&self, (): &(), rng: &mut R) -> Vec<u32> {
        self.0.draw(1, rng)
    }
}
