//! Ranks, by deciding one edge after the other (Colbourn, Day and Nel, 1989).
//!
//! The trees that have an edge come before those that lack it. Their share is the edge's effective resistance, which the
//! inverse of the Laplacian gives. Contracting the edge, or deleting it, changes that inverse by a matrix of rank one.
//! All this is done modulo some primes.

use arborank_core::engine::modular::{Field, Remainders};
use arborank_core::engine::{Arithmetic, Big};
use arborank_work::{checkpoint, with_vectors};

use crate::Graph;
use crate::shape::by_last_edge;

/// The inverses for the whole graph.
#[derive(Debug)]
pub struct Inverses {
    /// The row of each node, and the index of the last edge at the node of each row. Those indices fall.
    rows: Vec<u32>,
    last_edges: Vec<u32>,
    residues: Vec<Residues>,
}

/// What is left of the graph, modulo one prime.
#[derive(Clone, Debug)]
struct Residues {
    field: Field,
    trees: u32,
    /// A square, whose first row and column are 0: that node is grounded.
    inverse: Vec<u32>,
}

/// Adds `scale · v vᵀ` to the top left corner of a square of this `width`.
fn add_square(field: Field, square: &mut [u32], width: usize, scale: u32, vector: &[u32]) {
    checkpoint(vector.len() * vector.len() / 4);
    let scale = field.multiply(scale, field.radix);
    with_vectors(
        #[inline(always)]
        || {
            for (row, &own) in square.chunks_mut(width).zip(vector).filter(|&(_, &own)| own != 0) {
                let factor = u64::from(field.multiply(scale, own));
                for (entry, &other) in row.iter_mut().zip(vector) {
                    *entry = field.add(*entry, field.reduce(factor * u64::from(other)));
                }
            }
        },
    );
}

impl Residues {
    /// Inverts the Laplacian by sweeping each row in turn, unless a pivot vanishes in this field.
    fn new(graph: &Graph, rows: &[u32], field: Field) -> Option<Self> {
        let (width, mut trees) = (rows.len(), 1);
        // The sweeps turn a matrix into minus its inverse, so they start from minus the Laplacian.
        let mut square = vec![0; width * width];
        for [a, b] in graph.edges().iter().map(|ends| ends.map(|node| rows[node as usize] as usize))
        {
            for (from, to) in [(a, b), (b, a)].into_iter().filter(|&(from, _)| from != 0) {
                square[from * width + from] = field.subtract(square[from * width + from], 1);
                square[from * width + to] =
                    field.add(square[from * width + to], u32::from(to != 0));
            }
        }
        for at in 1..width {
            let row = square[at * width..][..width].to_vec();
            let inverse = field.inverse(Some(row[at]).filter(|&pivot| pivot != 0)?);
            trees = field.multiply(trees, field.subtract(0, row[at]));
            add_square(field, &mut square, width, field.subtract(0, inverse), &row);
            for (other, &entry) in row.iter().enumerate() {
                let swept = if other == at {
                    field.subtract(0, inverse)
                } else {
                    field.multiply(entry, inverse)
                };
                (square[at * width + other], square[other * width + at]) = (swept, swept);
            }
        }
        Some(Self { field, trees, inverse: square })
    }

    fn resistance(&self, width: usize, [a, b]: [usize; 2]) -> u32 {
        let drop = |a: usize, b: usize| {
            self.field.subtract(self.inverse[a * width + a], self.inverse[a * width + b])
        };
        self.field.add(drop(a, b), drop(b, a))
    }

    /// Contracts or deletes an edge, and keeps only the `active` first rows up to date. It fails if the trees that are
    /// left are a multiple of the prime.
    fn decide(
        &mut self,
        (width, active): (usize, usize),
        [a, b]: [usize; 2],
        is_taken: bool,
    ) -> Option<()> {
        let (field, resistance) = (self.field, self.resistance(width, [a, b]));
        let share = if is_taken { resistance } else { field.subtract(1, resistance) };
        let inverse = field.inverse(Some(share).filter(|&share| share != 0)?);
        let [from, to] = [a, b].map(|row| &self.inverse[row * width..][..active]);
        let flow = Vec::from_iter(from.iter().zip(to).map(|(&from, &to)| field.subtract(from, to)));
        add_square(
            field,
            &mut self.inverse,
            width,
            if is_taken { field.subtract(0, inverse) } else { inverse },
            &flow,
        );
        self.trees = field.multiply(self.trees, share);
        Some(())
    }
}

impl Inverses {
    /// For a graph in one piece.
    pub(crate) fn new(graph: &Graph, primes: usize) -> Self {
        let (order, mut rows) = (by_last_edge(graph), vec![0; graph.node_count()]);
        (0..).zip(&order).for_each(|(row, &(node, _))| rows[node as usize] = row);
        let residues = Field::descending()
            .filter_map(|field| Residues::new(graph, &rows, field))
            .take(primes)
            .collect();
        Self { rows, last_edges: order.into_iter().map(|(_, edge)| edge).collect(), residues }
    }

    pub(crate) fn rank(&self, graph: &Graph, count: &Big, tree: &[u32]) -> Big {
        self.walk(graph, count, &|number, _, _| tree.binary_search(&number).is_ok()).1
    }

    pub(crate) fn unrank(&self, graph: &Graph, count: &Big, rank: &Big) -> Vec<u32> {
        let is_taken = |_, skipped: &Big, with: &Big| {
            let mut end = skipped.clone();
            end += with;
            *rank < end
        };
        self.walk(graph, count, &is_taken).0
    }

    /// Gives a tree with its rank. `is_taken` is told each edge's position, the trees that have been skipped, and the
    /// number of the next ones that have the edge.
    fn walk(
        &self,
        graph: &Graph,
        count: &Big,
        is_taken: &dyn Fn(u32, &Big, &Big) -> bool,
    ) -> (Vec<u32>, Big) {
        // Now and then a prime fails. The walk then starts again, with a new one in its place.
        let last = self.residues[self.residues.len() - 1].field.prime;
        let fields = Field::descending().filter(|field| field.prime < last);
        let mut spares = fields.filter_map(|field| Residues::new(graph, &self.rows, field));
        let mut own = std::borrow::Cow::Borrowed(&self.residues[..]);
        loop {
            match self.try_walk(graph, own.to_vec(), count.clone(), is_taken) {
                Ok(outcome) => return outcome,
                Err(failed) => {
                    own.to_mut()[failed] = spares.next().expect("there are millions of primes")
                }
            }
        }
    }

    /// The same, or the index of the prime that fails.
    fn try_walk(
        &self,
        graph: &Graph,
        mut residues: Vec<Residues>,
        mut trees: Big,
        is_taken: &dyn Fn(u32, &Big, &Big) -> bool,
    ) -> Result<(Vec<u32>, Big), usize> {
        let fields = Vec::from_iter(residues.iter().map(|own| own.field));
        let (mut remainders, mut digits, width) =
            (Remainders::new(&fields), Vec::new(), self.rows.len());
        let (mut tree, mut skipped) = (Vec::with_capacity(width - 1), Big::default());
        for (number, ends) in (1..).zip(graph.edges()) {
            let ends = ends.map(|node| self.rows[node as usize] as usize);
            residues.truncate(trees.bits() as usize / 28 + 1);
            digits.clear();
            digits.extend(
                residues
                    .iter()
                    .map(|own| own.field.multiply(own.trees, own.resistance(width, ends))),
            );
            let with = remainders.combine(&mut digits);
            // An edge that no tree has, or that all have, makes no difference to the others.
            if with == trees {
                tree.push(number);
            } else if !with.is_zero() {
                let is_taken = is_taken(number, &skipped, &with);
                let active = self.last_edges.partition_point(|&edge| edge >= number);
                for (index, own) in residues.iter_mut().enumerate() {
                    own.decide((width, active), ends, is_taken).ok_or(index)?;
                }
                if is_taken {
                    tree.push(number);
                    trees = with;
                } else {
                    skipped += &with;
                    trees -= &with;
                }
            }
        }
        Ok((tree, skipped))
    }
}
