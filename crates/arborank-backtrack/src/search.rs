//! The depth-first walk.

use std::iter::FusedIterator;

use crate::Problem;

/// The solutions of a [`Problem`], depth first: a path comes before its extensions, and choices
/// are tried in the order that the problem lists them.
///
/// [`advance`](Self::advance) lends each solution, and the [`Iterator`] copies it into a `Vec`.
/// Beyond the problem's own methods, a node costs constant amortised time. Memory holds the path
/// and the untried choices beside it, on the heap, so a search can be millions of choices deep.
#[derive(Clone, Debug)]
pub struct Search<P: Problem> {
    problem: P,
    path: Vec<P::Choice>,
    /// Each untried choice with the length of the path that it extends, the next to try last.
    untried: Vec<(usize, P::Choice)>,
    /// Whether the choices of `path` have yet to be listed. Listing waits until the caller has
    /// seen the path, and has had the chance to change the problem.
    unexpanded: bool,
    nodes: u64,
}

impl<P: Problem> Search<P> {
    /// A search that has yet to visit the empty path.
    pub fn new(problem: P) -> Self {
        Self { problem, path: Vec::new(), untried: Vec::new(), unexpanded: false, nodes: 0 }
    }

    /// Moves to the next solution and lends it. After the last one, it always returns `None`.
    pub fn advance(&mut self) -> Option<&[P::Choice]> {
        while self.nodes == 0 || self.step() {
            self.nodes += 1;
            self.unexpanded = !self.problem.prune(&self.path);
            if self.unexpanded && self.problem.is_solution(&self.path) {
                return Some(&self.path);
            }
        }
        None
    }

    /// The number of paths visited so far, the empty one and the pruned ones included.
    pub fn node_count(&self) -> u64 {
        self.nodes
    }

    /// The problem, with the choices of the latest solution applied. Once the search is over,
    /// every choice has been undone.
    pub fn problem(&self) -> &P {
        &self.problem
    }

    /// The problem, so that a bound can be tightened after each solution: branch and bound.
    ///
    /// ```
    /// use arborank_backtrack::{Problem, Search};
    ///
    /// /// Pay an amount with coins of 4, 3 and 1, using fewer coins than the best way so far.
    /// struct Change { amount: u32, fewest: usize }
    ///
    /// impl Problem for Change {
    ///     type Choice = u32;
    ///
    ///     fn choices(&self, coins: &[u32]) -> impl IntoIterator<Item = u32> {
    ///         let left = self.amount - coins.iter().sum::<u32>();
    ///         [4, 3, 1].into_iter().filter(move |&coin| coin <= left)
    ///     }
    ///
    ///     fn is_solution(&self, coins: &[u32]) -> bool {
    ///         coins.iter().sum::<u32>() == self.amount
    ///     }
    ///
    ///     fn prune(&self, coins: &[u32]) -> bool {
    ///         coins.len() >= self.fewest
    ///     }
    /// }
    ///
    /// let mut search = Search::new(Change { amount: 6, fewest: usize::MAX });
    /// let mut best = Vec::new();
    /// while let Some(coins) = search.next() {
    ///     search.problem_mut().fewest = coins.len();
    ///     best = coins;
    /// }
    /// assert_eq!(best, [3, 3]);
    /// ```
    pub fn problem_mut(&mut self) -> &mut P {
        &mut self.problem
    }

    /// Ends the search and gives the problem back, with every choice undone.
    pub fn into_problem(mut self) -> P {
        self.retreat_to(0);
        self.problem
    }

    /// Moves to the next path in preorder, if there is one.
    fn step(&mut self) -> bool {
        if std::mem::take(&mut self.unexpanded) {
            let (depth, first) = (self.path.len(), self.untried.len());
            let choices = self.problem.choices(&self.path).into_iter();
            self.untried.extend(choices.map(|choice| (depth, choice)));
            self.untried[first..].reverse();
        }
        let Some((depth, choice)) = self.untried.pop() else {
            self.retreat_to(0);
            return false;
        };
        self.retreat_to(depth);
        self.problem.apply(&choice);
        self.path.push(choice);
        true
    }

    fn retreat_to(&mut self, depth: usize) {
        while self.path.len() > depth
            && let Some(choice) = self.path.pop()
        {
            self.problem.undo(&choice);
        }
    }
}

/// `count` and `nth` copy none of the solutions that they pass over.
impl<P: Problem<Choice: Clone>> Iterator for Search<P> {
    type Item = Vec<P::Choice>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance().map(<[_]>::to_vec)
    }

    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        for _ in 0..n {
            self.advance()?;
        }
        self.next()
    }

    fn count(mut self) -> usize {
        std::iter::from_fn(|| self.advance().map(drop)).count()
    }
}

impl<P: Problem<Choice: Clone>> FusedIterator for Search<P> {}
