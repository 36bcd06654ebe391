//! Kirchhoff's theorem: the trees number the determinant of the Laplacian without its roots.
//!
//! It is taken modulo many primes. The nodes are eliminated in one order for all, always one of the fewest neighbours
//! (Tinney and Walker, 1967), which keeps the matrix of a sparse graph sparse.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use arborank_core::Error;
use arborank_core::engine::modular::{Field, Remainders};
use arborank_core::engine::{Big, within};
use arborank_work::{checkpoint, memory};

use crate::shape::Shape;

const MOST_BITS: u64 = 100_000;
const MOST_WORK: u64 = 50_000_000_000;

/// An inverse modulo a prime takes as long as this many operations.
const INVERSE_WORK: u128 = 150;

/// Where the factor of the matrix has entries. A node's column has its neighbours when it is eliminated.
struct Pattern {
    order: Vec<u32>,
    /// The columns back to back, each in the order of elimination.
    rows: Vec<u32>,
    /// For each node, the end of its column, and each entry in its row with the node of that column.
    ends: Vec<usize>,
    entries: Vec<Vec<(u32, usize)>>,
}

impl Pattern {
    /// Gives up as soon as the work for this many primes is past the limit.
    fn new(shape: &Shape, primes: usize) -> Result<Self, Error> {
        let is_inner = |node: &u32| !shape.is_root[*node as usize];
        let nodes = shape.is_root.len();
        memory::check_room(256 * nodes as u64)?;
        let around = |node| {
            BTreeSet::from_iter(shape.inside.at(node).iter().map(|arc| arc.to).filter(is_inner))
        };
        let mut neighbours = Vec::from_iter((0..nodes as u32).map(around));
        let entry = |neighbours: &[BTreeSet<u32>], node: u32| {
            Reverse((neighbours[node as usize].len(), node))
        };
        let mut waiting = BinaryHeap::from_iter(
            (0..nodes as u32).filter(is_inner).map(|node| entry(&neighbours, node)),
        );
        let (mut order, mut turns, mut work) = (Vec::new(), vec![usize::MAX; nodes], 0);
        let mut take = |node: u32, degree: usize, order: &mut Vec<u32>, turns: &mut [usize]| {
            turns[node as usize] = order.len();
            order.push(node);
            work += INVERSE_WORK + (degree as u128).pow(2) / 2;
            within("the operations of the count", work * primes as u128, MOST_WORK)
        };
        let inner = waiting.len();
        while let Some(Reverse((degree, node))) = waiting.pop() {
            if turns[node as usize] != usize::MAX || degree != neighbours[node as usize].len() {
                continue;
            }
            take(node, degree, &mut order, &mut turns)?;
            let own = Vec::from_iter(neighbours[node as usize].iter().copied());
            if degree == inner - order.len() {
                // All that are left are neighbours of each other, and no column gains an entry.
                for (at, &other) in own.iter().enumerate() {
                    take(other, degree - at - 1, &mut order, &mut turns)?;
                    neighbours[other as usize] = own[at + 1..].iter().copied().collect();
                }
                break;
            }
            for &other in &own {
                checkpoint(16 * degree);
                neighbours[other as usize].remove(&node);
                neighbours[other as usize].extend(own.iter().filter(|&&third| third != other));
                waiting.push(entry(&neighbours, other));
            }
        }

        let (mut rows, mut ends, mut entries) =
            (Vec::new(), vec![0; nodes], vec![Vec::new(); nodes]);
        for &node in &order {
            let start = rows.len();
            rows.extend(std::mem::take(&mut neighbours[node as usize]));
            rows[start..].sort_unstable_by_key(|&row| turns[row as usize]);
            (start..rows.len()).for_each(|at| entries[rows[at] as usize].push((node, at)));
            ends[node as usize] = rows.len();
        }
        Ok(Self { order, rows, ends, entries })
    }

    /// The determinant in one field, unless a pivot vanishes there. Each column is made from the earlier ones.
    fn determinant(&self, shape: &Shape, field: Field) -> Option<u32> {
        let (mut column, mut values) =
            (vec![0; self.ends.len()], Vec::with_capacity(self.rows.len()));
        // For each node that is done, −2^32 over its pivot: the factor that Montgomery's reduction takes out again.
        let (mut scales, mut determinant) = (column.clone(), 1);
        for &node in &self.order {
            let (arcs, own) =
                (shape.inside.at(node), &self.rows[values.len()..self.ends[node as usize]]);
            own.iter().for_each(|&row| column[row as usize] = 0);
            arcs.iter().for_each(|arc| {
                column[arc.to as usize] = field.subtract(column[arc.to as usize], 1)
            });
            column[node as usize] = arcs.len() as u32;
            for &(earlier, at) in &self.entries[node as usize] {
                let (factor, end) = (
                    field.multiply(values[at], scales[earlier as usize]),
                    self.ends[earlier as usize],
                );
                for (&row, &value) in self.rows[at..end].iter().zip(&values[at..end]) {
                    let entry = &mut column[row as usize];
                    *entry = field.add(*entry, field.reduce(u64::from(factor) * u64::from(value)));
                }
            }
            checkpoint(256 + own.len() * own.len());
            let pivot = Some(column[node as usize]).filter(|&pivot| pivot != 0)?;
            scales[node as usize] =
                field.subtract(0, field.multiply(field.inverse(pivot), field.radix));
            determinant = field.multiply(determinant, pivot);
            values.extend(own.iter().map(|&row| column[row as usize]));
        }
        Some(determinant)
    }
}

/// The spanning trees of a graph in one piece. Every pivot is a ratio of positive counts, so only a few primes fail.
pub(crate) fn count(shape: &Shape) -> Result<Big, Error> {
    within("a bound on the bits of the count", shape.count_bits() as u128, MOST_BITS)?;
    let pattern = Pattern::new(shape, shape.primes_needed())?;
    let residues =
        Field::descending().filter_map(|field| Some((field, pattern.determinant(shape, field)?)));
    let (fields, mut residues): (Vec<_>, Vec<_>) = residues.take(shape.primes_needed()).unzip();
    Ok(Remainders::new(&fields).combine(&mut residues))
}
