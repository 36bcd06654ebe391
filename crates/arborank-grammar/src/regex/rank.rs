//! Ranking and unranking.

use std::sync::Arc;

use arborank_core::Error;
use arborank_core::engine::limbs::Limbs;
use arborank_core::engine::{Arithmetic, Big, Ranking};

use super::automaton::START;
use super::walk::{Estimate, Walk};
use super::{Match, Matches};
use crate::table::Table;

impl Ranking<Match> for Matches {
    type Tables<A: Arithmetic> = Arc<Table<Limbs>>;

    fn total(&self) -> Result<Big, Error> {
        let Some((table, _)) = self.0.exact.get() else {
            return self.cost().check_work().map(|()| self.sum_over_lengths().to_big());
        };
        Ok(self.shorter_than(table, usize::MAX).to_big())
    }

    /// A ranker asks this first, so the count comes from its table, or is not waited for in vain.
    fn headroom(&self) -> Result<u64, Error> {
        self.exact().map(|_| 0)
    }

    fn table_bytes(&self) -> u64 {
        self.0.exact.get().map_or(0, |&(_, bytes)| bytes)
    }

    fn keeps_tables(&self) -> bool {
        true
    }

    fn tables<A: Arithmetic>(&self) -> Result<Arc<Table<Limbs>>, Error> {
        self.exact().cloned()
    }

    fn rank_of<A: Arithmetic>(&self, table: &Arc<Table<Limbs>>, _count: &A, string: &Match) -> A {
        let mut rank = self.shorter_than(table, string.0.len());
        let mut walk = Walk::new(self, table, string.0.len());
        for &character in &string.0 {
            let (edge, index) = walk.state().find(character).expect("the string is a member");
            walk.take(edge, index);
            if walk.is_due() {
                walk.settle(|times, count| rank.add_multiple(times, count));
            }
        }
        A::narrow(&rank.to_big())
    }

    fn code_at<A: Arithmetic>(&self, table: &Arc<Table<Limbs>>, _count: &A, rank: A) -> Match {
        let mut rank = Limbs::from_big(&rank.widen());
        let holds = |&length: &usize| rank.take_multiples(table.get(START, length), 1) == 0;
        let length = self.0.lengths.possible().find(holds).expect("the rank is below the count");
        let (mut walk, mut string) = (Walk::new(self, table, length), Vec::with_capacity(length));
        while walk.left > 0 {
            let before = walk.left;
            let mut estimate = Estimate::new(self.rounded(), &walk, &rank);
            while let Some((edge, index)) = estimate.next(&walk) {
                string.push(walk.take(edge, index).characters.get(index));
                if walk.is_due() {
                    break;
                }
            }
            walk.settle(|times, count| rank.subtract_multiple(times, count));
            if walk.left == before {
                string.push(walk.take_exactly(&mut rank));
            }
        }
        Match(string)
    }
}

impl Matches {
    /// The number of members that are shorter than a length.
    fn shorter_than(&self, table: &Table<Limbs>, length: usize) -> Limbs {
        let mut sum = Limbs::default();
        let shorter = self.0.lengths.possible().take_while(|&shorter| shorter < length);
        shorter.for_each(|shorter| sum.add_multiple(1, table.get(START, shorter)));
        sum
    }
}
