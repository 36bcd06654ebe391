//! Fills a knapsack with the items of greatest total value, by branch and bound.
//!
//! Usage: `cargo run --example knapsack`

use arborank_backtrack::{Problem, Search};

#[derive(Clone, Copy, Debug)]
struct Item {
    /// At least 1.
    weight: u64,
    value: u64,
}

/// A path lists the items packed, by ascending index. It is a solution if it beats the best so far.
struct Knapsack {
    /// By descending value for their weight, which the bound relies on.
    items: Vec<Item>,
    room: u64,
    value: u64,
    best: u64,
}

impl Knapsack {
    /// The value reached by packing greedily from item `first` on and cutting the last item to
    /// fit. No packing of whole items does better (Dantzig 1957).
    fn bound(&self, first: usize) -> u64 {
        let (mut room, mut value) = (self.room, self.value);
        for item in &self.items[first..] {
            if item.weight > room {
                return value + item.value * room / item.weight;
            }
            room -= item.weight;
            value += item.value;
        }
        value
    }
}

fn first_undecided(packed: &[usize]) -> usize {
    packed.last().map_or(0, |last| last + 1)
}

impl Problem for Knapsack {
    type Choice = usize;

    fn choices(&self, packed: &[usize]) -> impl IntoIterator<Item = usize> {
        (first_undecided(packed)..self.items.len()).filter(|&i| self.items[i].weight <= self.room)
    }

    fn is_solution(&self, _: &[usize]) -> bool {
        self.value > self.best
    }

    fn prune(&self, packed: &[usize]) -> bool {
        self.bound(first_undecided(packed)) <= self.best
    }

    fn apply(&mut self, &i: &usize) {
        self.room -= self.items[i].weight;
        self.value += self.items[i].value;
    }

    fn undo(&mut self, &i: &usize) {
        self.room += self.items[i].weight;
        self.value -= self.items[i].value;
    }
}

/// A best packing, and the number of nodes that it took to prove it best.
fn pack(mut items: Vec<Item>, capacity: u64) -> (Vec<Item>, u64) {
    items.sort_by(|a, b| (b.value * a.weight).cmp(&(a.value * b.weight)));
    let mut search = Search::new(Knapsack { items, room: capacity, value: 0, best: 0 });
    let mut best = Vec::new();
    while let Some(packed) = search.next() {
        let knapsack = search.problem_mut();
        knapsack.best = knapsack.value;
        best = packed.iter().map(|&i| knapsack.items[i]).collect();
    }
    (best, search.node_count())
}

fn total(items: &[Item]) -> Item {
    Item {
        weight: items.iter().map(|item| item.weight).sum(),
        value: items.iter().map(|item| item.value).sum(),
    }
}

fn main() {
    let items = (1..=40).map(|i| Item { weight: 20 + i * 37 % 61, value: 30 + i * 53 % 71 });
    let (best, nodes) = pack(items.collect(), 500);
    for Item { weight, value } in &best {
        println!("weight {weight:>3}  value {value:>4}");
    }
    let Item { weight, value } = total(&best);
    println!("total  {weight:>3}  value {value:>4}, the best of 2^40 subsets after {nodes} nodes");
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    fn random_items(count: usize, rng: &mut ChaCha8Rng) -> Vec<Item> {
        let item = |_| Item { weight: rng.random_range(1..50), value: rng.random_range(0..50) };
        (0..count).map(item).collect()
    }

    fn best_by_dynamic_programming(items: &[Item], capacity: usize) -> u64 {
        let mut best = vec![0; capacity + 1];
        for item in items {
            for room in (item.weight as usize..=capacity).rev() {
                best[room] = best[room].max(best[room - item.weight as usize] + item.value);
            }
        }
        best[capacity]
    }

    #[test]
    fn the_packing_fits_and_is_as_good_as_dynamic_programming_finds() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        for case in 0..300 {
            let (items, capacity) = (random_items(case % 30, &mut rng), rng.random_range(0..400));
            let found = total(&pack(items.clone(), capacity).0);
            assert!(found.weight <= capacity);
            assert_eq!(found.value, best_by_dynamic_programming(&items, capacity as usize));
        }
    }

    #[test]
    fn the_bound_cuts_2_to_the_60_subsets_down_to_thousands() {
        let (_, nodes) = pack(random_items(60, &mut ChaCha8Rng::seed_from_u64(2)), 700);
        assert!(nodes < 100_000, "{nodes}");
    }
}
