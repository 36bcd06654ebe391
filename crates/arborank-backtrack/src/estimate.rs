//! Knuth's estimate of the size of a search.

use rand::{Rng, RngExt};

use crate::Problem;

/// Estimates how many nodes and solutions a [`Search`](crate::Search) of `problem` has, from
/// `probes` random walks down its tree (Knuth 1975).
///
/// A walk picks each choice uniformly. It reaches a node with probability 1/w, where w is the
/// product of the numbers of choices on the way, and counts that node w times. So each node adds
/// exactly 1 to the expectation, and the estimate is unbiased. A probe costs one call of
/// [`Problem::choices`] for each level, and leaves the problem as it found it.
///
/// The estimate is of the tree as the problem prunes it now. A search that tightens its bound as
/// it goes visits fewer nodes.
///
/// ```
/// use arborank_backtrack::{Problem, estimate};
/// use rand::SeedableRng;
///
/// /// Words of 60 bits in which no two ones are adjacent.
/// struct Sparse;
///
/// impl Problem for Sparse {
///     type Choice = u8;
///
///     fn choices(&self, bits: &[u8]) -> impl IntoIterator<Item = u8> {
///         match bits {
///             _ if bits.len() == 60 => 0..0,
///             [.., 1] => 0..1,
///             _ => 0..2,
///         }
///     }
///
///     fn is_solution(&self, bits: &[u8]) -> bool {
///         bits.len() == 60
///     }
/// }
///
/// let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
/// let size = estimate(&mut Sparse, 10_000, &mut rng);
/// let fibonacci_62 = 4_052_739_537_881.0;
/// assert!((size.solution_count() / fibonacci_62 - 1.0).abs() < 0.1);
/// ```
pub fn estimate<P, R>(problem: &mut P, probes: u64, rng: &mut R) -> Estimate
where
    P: Problem,
    R: Rng + ?Sized,
{
    let mut estimate = Estimate { nodes: Mean::default(), solutions: Mean::default() };
    let (mut path, mut choices) = (Vec::new(), Vec::new());
    for _ in 0..probes {
        let (mut weight, mut nodes, mut solutions) = (1.0, 1.0, 0.0);
        while !problem.prune(&path) {
            if problem.is_solution(&path) {
                solutions += weight;
            }
            choices.clear();
            choices.extend(problem.choices(&path));
            if choices.is_empty() {
                break;
            }
            weight *= choices.len() as f64;
            nodes += weight;
            let choice = choices.swap_remove(rng.random_range(0..choices.len()));
            problem.apply(&choice);
            path.push(choice);
        }
        path.drain(..).rev().for_each(|choice| problem.undo(&choice));
        estimate.nodes.add(nodes);
        estimate.solutions.add(solutions);
    }
    estimate
}

/// What [`estimate`] found.
///
/// A figure too large for an `f64` is infinite, and the mean of no probes is NaN. The standard
/// errors come from the spread of the probes. In a lopsided tree, whose bulk lies behind a few
/// unlikely choices, too few probes understate both the size and its error.
#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    nodes: Mean,
    solutions: Mean,
}

impl Estimate {
    /// The estimate of [`Search::node_count`](crate::Search::node_count) at the end of the search.
    pub fn node_count(&self) -> f64 {
        self.nodes.value()
    }

    /// The standard error of [`node_count`](Self::node_count): infinite with fewer than two probes.
    pub fn node_count_error(&self) -> f64 {
        self.nodes.standard_error()
    }

    /// The estimate of the number of solutions.
    pub fn solution_count(&self) -> f64 {
        self.solutions.value()
    }

    /// The standard error of [`solution_count`](Self::solution_count): infinite with fewer than two probes.
    pub fn solution_count_error(&self) -> f64 {
        self.solutions.standard_error()
    }
}

/// A running mean and variance (Welford 1962).
#[derive(Clone, Copy, Debug, Default)]
struct Mean {
    samples: u64,
    mean: f64,
    squared_deviations: f64,
}

impl Mean {
    fn add(&mut self, sample: f64) {
        self.samples += 1;
        let deviation = sample - self.mean;
        if deviation.is_finite() {
            self.mean += deviation / self.samples as f64;
            self.squared_deviations += deviation * (sample - self.mean);
        } else {
            (self.mean, self.squared_deviations) = (f64::INFINITY, f64::INFINITY);
        }
    }

    fn value(self) -> f64 {
        if self.samples == 0 { f64::NAN } else { self.mean }
    }

    fn standard_error(self) -> f64 {
        if self.samples < 2 {
            return f64::INFINITY;
        }
        let samples = self.samples as f64;
        (self.squared_deviations / (samples - 1.0) / samples).sqrt()
    }
}

#[cfg(test)]
mod tests {
    use super::Mean;

    #[test]
    fn the_standard_error_is_the_sample_deviation_over_the_root_of_the_count() {
        let mut mean = Mean::default();
        [1.0, 1.0, 1.0, 5.0].into_iter().for_each(|sample| mean.add(sample));
        assert_eq!((mean.value(), mean.standard_error()), (2.0, 1.0));
    }
}
