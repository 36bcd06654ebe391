//! Ranking and unranking.
//!
//! The forests after a given one are easier to count than those before it, since they start with
//! fewer trees of its smallest size. So the work is done on *distances* from the last tree, and
//! mirrored at the end.

use arborank_core::Error;
use arborank_core::engine::{Arithmetic, Big, Ranking};
use arborank_work::memory;

use super::{Forests, Kind, Node, Trees, multisets};

impl Trees {
    /// The distance of a node, from the sizes of its children. It takes the distances of those that
    /// are not leaves from the stack, where the first is on top.
    fn distance<A: Arithmetic>(
        &self,
        table: &Forests<A>,
        Node { size: own, children, .. }: Node<'_>,
        distances: &mut Vec<A>,
    ) -> A {
        // `within` is the distance among the `choices` forests that have the same sizes.
        let (mut later, mut within, mut choices) = (A::default(), A::default(), A::small(1));
        let (half, allowed) = (self.half(own), self.children(own));
        let is_pair = half == Some(children[0]);
        let (mut left, mut most) = (allowed.total as usize, allowed.parts as usize);
        for group in children.chunk_by(|a, b| a == b) {
            let (size, trees) = (group[0] as usize, group.len());
            for fewer in (0..trees).filter(|_| !is_pair) {
                later.add_product(&choices, &starting_with(table, left, most, size, fewer));
            }
            (left, most) = (left.saturating_sub(size * trees), most.saturating_sub(trees));
            if size > 1 {
                choices = choices.times(table.groups(size, trees));
                within = within.times(table.groups(size, trees));
                within += &multisets::rank(distances.drain(distances.len() - trees..).rev());
            }
        }
        later += &within;
        if self.kind == Kind::Shape {
            // The forests of one tree come last, and are not the children of any shape.
            later -= table.groups(own as usize, 1);
        } else if let Some(half) = half.filter(|_| !is_pair) {
            later += table.groups(half as usize, 2);
        }
        later
    }

    /// Appends the sizes of the children of the node at `distance`, and returns the distance of the
    /// children among the forests with those sizes.
    fn choose_sizes<A: Arithmetic>(
        &self,
        table: &Forests<A>,
        own: u32,
        mut distance: A,
        sizes: &mut Vec<u32>,
    ) -> A {
        if self.kind == Kind::Shape {
            distance += table.groups(own as usize, 1);
        } else if let Some(half) = self.half(own) {
            let pairs = table.groups(half as usize, 2);
            if distance < *pairs {
                sizes.extend([half, half]);
                return distance;
            }
            distance -= pairs;
        }
        let allowed = self.children(own);
        let (mut left, mut most) = (allowed.total as usize, allowed.parts as usize);
        let (mut size, mut choices) = (1, A::small(1));
        while left > 0 {
            let (mut later, within) = distance.div_rem(&choices);
            while 2 * size <= left && *table.count(left, size + 1, most) > later {
                size += 1;
            }
            if 2 * size > left {
                size = left;
            }
            let mut trees = 0;
            loop {
                let forests = starting_with(table, left, most, size, trees);
                if later < forests {
                    break;
                }
                later -= &forests;
                trees += 1;
            }
            sizes.extend(std::iter::repeat_n(size as u32, trees));
            distance = within;
            distance.add_product(&later, &choices);
            choices = choices.times(table.groups(size, trees));
            (left, most, size) = (left - size * trees, most - trees, size + 1);
        }
        distance
    }
}

/// Among the forests of size `total` with at most `most` trees, those with exactly `trees` trees of
/// `size`, and otherwise larger ones.
#[inline]
fn starting_with<A: Arithmetic>(
    table: &Forests<A>,
    total: usize,
    most: usize,
    size: usize,
    trees: usize,
) -> A {
    table.groups(size, trees).times(table.count(total - trees * size, size + 1, most - trees))
}

impl Ranking<Vec<u32>> for Trees {
    type Tables<A: Arithmetic> = Forests<A>;

    fn total(&self) -> Result<Big, Error> {
        self.check_limit()?;
        if self.bound.is_some() {
            memory::check_room(self.table_bytes())?;
        }
        Ok(if self.is_empty() { Big::default() } else { self.count() })
    }

    /// A count of multisets can be a few times that of the trees, and is multiplied before it is
    /// divided by at most n.
    fn headroom(&self) -> Result<u64, Error> {
        self.check_limit()?;
        Ok(u64::from(self.size.max(1).ilog2()) + 4)
    }

    fn table_bytes(&self) -> u64 {
        // A layer for `j` trees has size²/2j entries. On average they are of two thirds of the size,
        // and there are fewer than 3.6^m forests of size m.
        let size = u64::from(self.size);
        let layers = 2..=self.bound.map_or(2, u64::from);
        Big::bytes_of(layers.map(|trees| size * size / (2 * trees)).sum(), size)
    }

    fn tables<A: Arithmetic>(&self) -> Result<Forests<A>, Error> {
        Ok(Forests::new(self))
    }

    fn counted_tables(&self) -> Option<(Big, Forests<Big>)> {
        (!self.is_empty() && self.bound.is_some()).then(|| self.count_by_table())
    }

    fn rank_of<A: Arithmetic>(&self, table: &Forests<A>, count: &A, sizes: &Vec<u32>) -> A {
        let (nodes, mut distances) = (self.nodes(sizes).collect::<Vec<_>>(), Vec::new());
        for node in nodes.into_iter().rev() {
            let distance = self.distance(table, node, &mut distances);
            distances.push(distance);
        }
        distances.pop().unwrap_or_default().mirrored(count)
    }

    fn code_at<A: Arithmetic>(&self, table: &Forests<A>, count: &A, rank: A) -> Vec<u32> {
        let mut sizes = Vec::with_capacity(2 * self.size());
        sizes.push(self.size);
        let mut pending = vec![(self.size, rank.mirrored(count))];
        while let Some((size, distance)) = pending.pop().filter(|&(size, _)| size > 1) {
            let start = sizes.len();
            let mut within = self.choose_sizes(table, size, distance, &mut sizes);
            let groups = sizes[start..].chunk_by(|a, b| a == b).rev();
            for group in groups.take_while(|group| group[0] > 1) {
                let (size, trees, first) = (group[0] as usize, group.len(), pending.len());
                let rank;
                (within, rank) = within.div_rem(table.groups(size, trees));
                multisets::unrank(rank, table.groups(size, 1), trees, |item| {
                    pending.push((group[0], item))
                });
                pending[first..].reverse();
            }
        }
        sizes
    }
}
