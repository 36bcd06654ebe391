//! The search and its estimate, on trees of arbitrary shape.

use arborank_backtrack::{Problem, Search, estimate};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A tree whose branching, solutions and pruning are a seeded function of the path. Every method
/// checks that exactly the choices of its path are applied.
#[derive(Clone, Debug)]
struct Irregular {
    seed: u64,
    applied: Vec<u64>,
}

impl Irregular {
    fn new(seed: u64) -> Self {
        Self { seed, applied: Vec::new() }
    }

    fn roll(&self, path: &[u64], sides: u64) -> u64 {
        assert_eq!(path, self.applied);
        let seed = path.iter().fold(self.seed * 16 + sides, |seed, choice| seed * 8 + choice + 1);
        ChaCha8Rng::seed_from_u64(seed).random_range(0..sides)
    }
}

impl Problem for Irregular {
    type Choice = u64;

    fn choices(&self, path: &[u64]) -> impl IntoIterator<Item = u64> {
        0..if path.len() < 5 { self.roll(path, 5) } else { 0 }
    }

    fn is_solution(&self, path: &[u64]) -> bool {
        self.roll(path, 3) == 0
    }

    fn prune(&self, path: &[u64]) -> bool {
        self.roll(path, 9) == 0
    }

    fn apply(&mut self, &choice: &u64) {
        self.applied.push(choice);
    }

    fn undo(&mut self, &choice: &u64) {
        assert_eq!(self.applied.pop(), Some(choice));
    }
}

/// The textbook recursion. Returns the number of nodes.
fn recurse(problem: &mut Irregular, solutions: &mut Vec<Vec<u64>>) -> u64 {
    let path = problem.applied.clone();
    if problem.prune(&path) {
        return 1;
    }
    if problem.is_solution(&path) {
        solutions.push(path.clone());
    }
    let mut nodes = 1;
    for choice in Vec::from_iter(problem.choices(&path)) {
        problem.apply(&choice);
        nodes += recurse(problem, solutions);
        problem.undo(&choice);
    }
    nodes
}

/// The words of `length` letters from an alphabet of `letters`.
struct Words {
    letters: u32,
    length: usize,
}

impl Problem for Words {
    type Choice = u32;

    fn choices(&self, word: &[u32]) -> impl IntoIterator<Item = u32> {
        0..if word.len() < self.length { self.letters } else { 0 }
    }

    fn is_solution(&self, word: &[u32]) -> bool {
        word.len() == self.length
    }
}

fn rng() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(1)
}

#[test]
fn the_search_visits_what_recursion_visits_in_the_same_order() {
    for seed in 0..200 {
        let mut expected = Vec::new();
        let nodes = recurse(&mut Irregular::new(seed), &mut expected);
        let mut search = Search::new(Irregular::new(seed));
        assert_eq!(search.by_ref().collect::<Vec<_>>(), expected);
        assert_eq!(search.advance(), None, "a finished search stays finished");
        assert_eq!(search.node_count(), nodes);
        assert_eq!(search.problem().applied, []);
    }
}

#[test]
fn nth_and_count_agree_with_next_after_partial_use() {
    for seed in 0..40 {
        let all: Vec<_> = Search::new(Irregular::new(seed)).collect();
        let mut search = Search::new(Irregular::new(seed));
        search.next();
        assert_eq!(search.clone().count(), all.len().saturating_sub(1));
        assert_eq!(search.nth(3).as_ref(), all.get(4));
        assert_eq!(search.next().as_ref(), all.get(5));
    }
}

#[test]
fn a_search_that_is_cut_short_gives_back_the_problem_as_it_was() {
    let mut interrupted = 0;
    for seed in 0..20 {
        let mut search = Search::new(Irregular::new(seed));
        if let Some(solution) = search.nth(2) {
            assert_eq!(search.problem().applied, solution);
            assert_eq!(search.into_problem().applied, []);
            interrupted += 1;
        }
    }
    assert!(interrupted > 0);
}

#[test]
fn a_change_to_the_problem_reaches_the_choices_of_the_latest_solution() {
    let mut search = Search::new(Words { letters: 2, length: 0 });
    assert_eq!(search.next(), Some(vec![]));
    search.problem_mut().length = 1;
    assert_eq!(search.collect::<Vec<_>>(), [[0], [1]]);
}

#[test]
fn a_million_levels_need_no_call_stack() {
    let mut chain = Words { letters: 1, length: 1_000_000 };
    assert_eq!(estimate(&mut chain, 1, &mut rng()).node_count(), 1_000_001.0);
    assert_eq!(Search::new(chain).count(), 1);
}

#[test]
fn the_estimate_is_exact_on_a_regular_tree() {
    let size = estimate(&mut Words { letters: 3, length: 4 }, 5, &mut rng());
    assert_eq!((size.node_count(), size.node_count_error()), (121.0, 0.0));
    assert_eq!((size.solution_count(), size.solution_count_error()), (81.0, 0.0));
}

#[test]
fn the_estimate_is_unbiased_on_irregular_pruned_trees() {
    for seed in 0..20 {
        let (mut problem, mut solutions) = (Irregular::new(seed), Vec::new());
        let size = estimate(&mut problem, 5000, &mut rng());
        let nodes = recurse(&mut problem, &mut solutions) as f64;
        assert!(
            (size.node_count() - nodes).abs() <= 4.0 * size.node_count_error(),
            "{nodes}: {size:?}"
        );
        assert!(size.node_count_error() < 0.05 * nodes, "{nodes}: {size:?}");
        let miss = (size.solution_count() - solutions.len() as f64).abs();
        assert!(miss <= 4.0 * size.solution_count_error(), "{}: {size:?}", solutions.len());
    }
}

#[test]
fn an_estimate_says_what_it_cannot_know() {
    let mut huge = Words { letters: 2, length: 2000 };
    assert_eq!(estimate(&mut huge, 3, &mut rng()).node_count(), f64::INFINITY);
    let mut small = Words { letters: 2, length: 2 };
    assert!(estimate(&mut small, 0, &mut rng()).node_count().is_nan());
    assert_eq!(estimate(&mut small, 1, &mut rng()).node_count_error(), f64::INFINITY);
}
