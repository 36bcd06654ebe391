//! Places n queens on an n by n board so that none attacks another.
//!
//! Usage: `cargo run --release --example queens -- [N]`

use std::process::ExitCode;

use arborank_backtrack::{Problem, Search, estimate};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// A path gives the column of the queen in each row so far.
struct Queens {
    size: usize,
    /// The number of rows that have their queen.
    rows: usize,
    // A bit for each line of the board that holds a queen.
    columns: u64,
    diagonals: u64,
    antidiagonals: u64,
}

impl Queens {
    /// The largest board whose diagonals fit in a `u64`.
    const MAX_SIZE: usize = 32;

    fn new(size: usize) -> Self {
        Self { size, rows: 0, columns: 0, diagonals: 0, antidiagonals: 0 }
    }

    /// Puts a queen on this column of the first empty row, or takes it away.
    fn toggle(&mut self, column: usize) {
        self.columns ^= 1 << column;
        self.diagonals ^= 1 << (column + self.size - self.rows);
        self.antidiagonals ^= 1 << (column + self.rows);
    }
}

impl Problem for Queens {
    type Choice = usize;

    fn choices(&self, _: &[usize]) -> impl IntoIterator<Item = usize> {
        let attacked = self.columns
            | self.diagonals >> (self.size - self.rows)
            | self.antidiagonals >> self.rows;
        (0..self.size).filter(move |column| attacked >> column & 1 == 0)
    }

    fn is_solution(&self, columns: &[usize]) -> bool {
        columns.len() == self.size
    }

    fn apply(&mut self, &column: &usize) {
        self.toggle(column);
        self.rows += 1;
    }

    fn undo(&mut self, &column: &usize) {
        self.rows -= 1;
        self.toggle(column);
    }
}

fn main() -> ExitCode {
    let size = std::env::args().nth(1).map_or(Ok(8), |size| size.parse());
    let Ok(size @ ..=Queens::MAX_SIZE) = size else {
        eprintln!("usage: queens [N], where N is at most {}", Queens::MAX_SIZE);
        return ExitCode::from(2);
    };

    let mut queens = Queens::new(size);
    let guess = estimate(&mut queens, 10_000, &mut ChaCha8Rng::seed_from_u64(1));
    let (nodes, error) = (guess.node_count(), guess.node_count_error());
    println!("estimated: {:.0} solutions, {nodes:.0} ± {error:.0} nodes", guess.solution_count());

    let mut search = Search::new(queens);
    let mut solutions = 0_u64;
    while let Some(columns) = search.advance() {
        if solutions == 0 {
            for &column in columns {
                println!("{}Q{}", "· ".repeat(column), " ·".repeat(size - 1 - column));
            }
        }
        solutions += 1;
    }
    println!("found: {solutions} solutions, {} nodes", search.node_count());
    ExitCode::SUCCESS
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_numbers_of_solutions_are_those_of_oeis_a000170() {
        let counts: Vec<usize> = (0..=10).map(|n| Search::new(Queens::new(n)).count()).collect();
        assert_eq!(counts, [1, 1, 0, 0, 2, 10, 4, 40, 92, 352, 724]);
    }

    #[test]
    fn eight_queens_have_92_solutions_in_a_tree_of_2057_nodes() {
        let mut search = Search::new(Queens::new(8));
        let solutions: Vec<_> = search.by_ref().collect();
        assert_eq!((solutions.len(), search.node_count()), (92, 2057));
        assert_eq!(solutions[0], [0, 4, 7, 5, 2, 6, 1, 3]);
        assert!(solutions.is_sorted_by(|a, b| a < b));
    }

    #[test]
    fn the_mean_of_the_probes_approaches_the_true_size() {
        let mut rng = ChaCha8Rng::seed_from_u64(8);
        for (probes, tolerance) in [(100, 0.2), (10_000, 0.02), (1_000_000, 0.002)] {
            let guess = estimate(&mut Queens::new(8), probes, &mut rng);
            let miss = (guess.node_count() - 2057.0).abs();
            assert!(
                miss < tolerance * 2057.0 && miss < 4.0 * guess.node_count_error(),
                "{guess:?}"
            );
            assert!(
                (guess.solution_count() - 92.0).abs() < 4.0 * guess.solution_count_error(),
                "{guess:?}"
            );
        }
    }

    #[test]
    fn the_largest_board_overflows_nothing() {
        let guess =
            estimate(&mut Queens::new(Queens::MAX_SIZE), 1000, &mut ChaCha8Rng::seed_from_u64(1));
        assert!(guess.node_count() > 1e20, "{guess:?}");
    }
}
