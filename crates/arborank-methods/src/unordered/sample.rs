//! Uniform trees.

use arborank_core::Error;
use arborank_core::engine::random::below_big;
use arborank_core::engine::{Arithmetic, Big, RankTables, Rng, Sampling};

use super::count::Counts;
use super::{Canonical, Kind, NONE, Trees};

/// What draws need.
#[derive(Debug)]
pub enum DrawTables {
    /// The count and the table, to unrank a uniform rank.
    Ranks(RankTables<Vec<u32>, Trees>),
    /// The counts by size, to grow a tree. They are far less work, but know no bound.
    Growth(Counts),
}

impl Sampling<Vec<u32>> for Trees {
    type DrawTables = DrawTables;

    fn draw_tables(&self) -> Result<DrawTables, Error> {
        self.check_limit()?;
        if self.is_empty() {
            Err(Error::Empty)
        } else if self.bound.is_some() || self.kind == Kind::Shape {
            // Stored seeds of shapes stand for ranks.
            RankTables::for_draws(self).map(DrawTables::Ranks)
        } else {
            Ok(DrawTables::Growth(Counts::new(self)))
        }
    }

    fn draw<R: Rng + ?Sized>(&self, tables: &DrawTables, rng: &mut R) -> Vec<u32> {
        match tables {
            DrawTables::Ranks(ranks) => ranks.draw(self, rng),
            DrawTables::Growth(counts) => self.grow(counts, &mut |bound| below_big(bound, rng)),
        }
    }
}

/// What is still to do to a growing tree.
enum Task {
    /// Give the node `parent` more children, with `total` nodes in all.
    Forest { parent: u32, total: u32 },
    /// Give the node `parent` this many equal subtrees.
    Trees { parent: u32, size: u32, copies: u32 },
    /// Repeat the last subtree, which starts at the node `root`.
    Repeat { root: u32, times: u32 },
}

impl Trees {
    /// The method of Nijenhuis and Wilf (1978), and of Wilf (1981) for a free tree. `below` gives a
    /// uniform number below its argument.
    fn grow(&self, counts: &Counts, below: &mut dyn FnMut(&Big) -> Big) -> Vec<u32> {
        let (mut parents, mut sizes) = (vec![NONE], vec![self.size]);
        let centred = &counts.trees[self.size()];
        let mut tasks = match self.half(self.size) {
            Some(size) if below(&counts.total) >= *centred => {
                // With t trees of that size, an unequal pair has twice the chance of an equal one
                // in two draws. One draw in t + 1 is therefore used twice.
                let mut chances = counts.trees[size as usize].clone();
                chances += 1;
                let half = |copies| Task::Trees { parent: 0, size, copies };
                if below(&chances).is_zero() { vec![half(2)] } else { vec![half(1), half(1)] }
            }
            _ => vec![Task::Forest { parent: 0, total: self.size - 1 }],
        };
        while let Some(task) = tasks.pop() {
            match task {
                Task::Forest { total: 0, .. } => {}
                Task::Forest { parent, total } => {
                    let (size, copies) = counts.choose_group(total as usize, below);
                    tasks.push(Task::Forest { parent, total: total - size * copies });
                    tasks.push(Task::Trees { parent, size, copies });
                }
                Task::Trees { parent, size, copies } => {
                    let root = parents.len() as u32;
                    parents.push(parent);
                    sizes.push(size);
                    tasks.push(Task::Repeat { root, times: copies - 1 });
                    tasks.push(Task::Forest { parent: root, total: size - 1 });
                }
                Task::Repeat { root, times } => {
                    let size = sizes[root as usize];
                    for node in root as usize..(root + times * size) as usize {
                        let is_copied_root = parents[node] < root;
                        parents.push(parents[node] + if is_copied_root { 0 } else { size });
                        sizes.push(sizes[node]);
                    }
                }
            }
        }
        Canonical::new(&parents, sizes).to_sizes()
    }
}

impl Counts {
    /// The size and the number of some equal trees that, with a uniform forest of what is left, make
    /// a uniform forest of size `total`. It picks a term of the Euler transform by its share.
    fn choose_group(&self, total: usize, below: &mut dyn FnMut(&Big) -> Big) -> (u32, u32) {
        // The largest terms are at the two ends.
        let ends = (0..total).map(|at| if at % 2 == 0 { total - at / 2 } else { 1 + at / 2 });
        let term = |taken: usize| &self.weights[taken] * &self.forests[total - taken];
        let taken = pick(below(&self.forests[total].scaled(total as u128, 1)), ends, term);
        // The sizes that are too large for a child come last, and the weight ends before them.
        let divisors = (1..=taken).filter(|&size| taken.is_multiple_of(size));
        let weight = |size: usize| self.trees[size].scaled(size as u128, 1);
        let size = pick(below(&self.weights[taken]), divisors, weight);
        (size as u32, (taken / size) as u32)
    }
}

/// The choice in whose share `point` falls.
fn pick(
    mut point: Big,
    mut choices: impl Iterator<Item = usize>,
    share: impl Fn(usize) -> Big,
) -> usize {
    let holds_point = |&choice: &usize| {
        let share = share(choice);
        let holds = point < share;
        if !holds {
            point -= &share;
        }
        holds
    };
    choices.find(holds_point).expect("the point is below the sum of the shares")
}
