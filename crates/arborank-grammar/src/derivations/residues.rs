//! The long convolutions of a table of counts, from their residues modulo enough primes.

use arborank_core::engine::Big;
use arborank_core::engine::modular::{Field, PRIME_BITS, Remainders};
use arborank_methods::shares::Rounded;
use arborank_work::{checkpoint, in_parallel, thread_count};

use super::branches::{Weights, of_branch};
use crate::system::{Goal, Node, System};
use crate::table::Table;

/// Multiplying big integers is faster than rebuilding one, for a sum of up to so many products.
const SHORT: usize = 32;

/// Below this many products, starting a thread takes longer than the work.
const THREAD_WORTHY: usize = 1 << 22;

/// Whether the count of a goal comes from its residues.
pub(super) fn is_wanted(system: &System, Goal { node, size }: Goal) -> bool {
    matches!(system.nodes[node], Node::Pair(first, rest) if system.splits(first, rest, size).len > SHORT)
}

/// The primes for a count whose rounded value has these bits. The count itself may have one more.
fn primes(bits: u32) -> usize {
    (bits as usize + 1).div_ceil(PRIME_BITS - 1)
}

/// What rebuilding counts of up to these bits takes, beside their residues.
pub(super) fn fixed_bytes(bits: u32) -> u64 {
    2 * (primes(bits) as u64).pow(2)
}

pub(super) struct Residues<'a> {
    system: &'a System,
    rounded: &'a Table<Rounded>,
    fields: Vec<Field>,
    /// For each field, the residues of the wanted goals that need it, in their order.
    planes: Vec<Vec<u32>>,
}

impl<'a> Residues<'a> {
    pub(super) fn new(
        system: &'a System,
        rounded: &'a Table<Rounded>,
        largest: usize,
        weights: Weights,
    ) -> Self {
        // Each goal with the number of primes that it needs.
        let mut wanted = Vec::new();
        system.for_each_goal(largest, |goal| {
            if is_wanted(system, goal) {
                wanted.push((goal, primes(rounded.get(goal.node, goal.size).bits)));
            }
        });
        let most = wanted.iter().map(|&(_, primes)| primes).max().unwrap_or(0);
        let fields: Vec<Field> = Field::descending().take(most).collect();

        let products = most.saturating_mul(wanted.len()).saturating_mul(largest);
        let threads = if products < THREAD_WORTHY { 1 } else { thread_count() };
        let (wanted, all_fields) = (&wanted, &fields);
        let planes = in_parallel(most, threads, || {
            let mut pass = Pass::new(system, largest, weights);
            move |at| {
                let field = all_fields[at];
                pass.run(field);
                let goals = wanted.iter().filter(|&&(_, primes)| primes > at);
                goals
                    .map(|(goal, _)| field.reduce((*pass.counts.get(goal.node, goal.size)).into()))
                    .collect()
            }
        });
        Self { system, rounded, fields, planes }
    }

    /// A function that gives the count of each wanted goal. It is called on all goals in their order.
    pub(super) fn counts(&self) -> impl FnMut(Goal) -> Option<Big> {
        let mut planes: Vec<_> = self.planes.iter().map(|plane| plane.iter()).collect();
        let (mut remainders, mut digits) = (Remainders::new(&self.fields), Vec::new());
        move |goal| {
            is_wanted(self.system, goal).then(|| {
                let primes = primes(self.rounded.get(goal.node, goal.size).bits);
                checkpoint(primes * primes);
                digits.clear();
                digits.extend(planes[..primes].iter_mut().flat_map(Iterator::next));
                remainders.combine(&mut digits)
            })
        }
    }
}

/// The room for the recurrence in one field. Its residues are those of the counts times 2^32, as
/// [`Field::dot`] keeps that factor.
struct Pass<'a> {
    system: &'a System,
    largest: usize,
    weights: Weights,
    counts: Table<u32>,
    /// The same with each row reversed, so that a convolution reads both of its rows forwards.
    mirrored: Table<u32>,
}

impl<'a> Pass<'a> {
    fn new(system: &'a System, largest: usize, weights: Weights) -> Self {
        let counts = Table::new(system.extents.iter().copied(), largest);
        Self { system, largest, weights, mirrored: counts.clone(), counts }
    }

    fn run(&mut self, field: Field) {
        let &mut Self { system, largest, weights, ref mut counts, ref mut mirrored } = self;
        let mirror = |node: usize, size: usize| {
            let extent = system.extents[node];
            extent.least + extent.most.min(largest) - size
        };
        let times = |factor: u64, residue: u32| match factor {
            1 => residue,
            _ => field.multiply((factor % u64::from(field.prime)) as u32, residue),
        };
        system.for_each_goal(largest, |Goal { node, size }| {
            let count = match system.nodes[node] {
                ref leaf @ (Node::Literal { .. } | Node::Class { .. }) => {
                    times(leaf.options() as u64, field.radix)
                }
                Node::Choice(ref branches) => branches
                    .iter()
                    .map(|branch| times(weights.of(branch), *of_branch(counts, branch, size)))
                    .fold(0, |sum, term| field.add(sum, term)),
                Node::Pair(first, rest) => {
                    let splits = system.splits(first, rest, size);
                    checkpoint(splits.len + 16);
                    splits.len.checked_sub(1).map_or(0, |last| {
                        let (low, high) = (splits.first, splits.get(last));
                        let rests = mirrored.slice(
                            rest,
                            mirror(rest, size - low),
                            mirror(rest, size - high),
                        );
                        field.dot(counts.slice(first, low, high), rests)
                    })
                }
            };
            counts.set(node, size, count);
            mirrored.set(node, mirror(node, size), count);
        });
    }
}
