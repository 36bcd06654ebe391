//! The characters that Fitch's sets cannot score: those with a step matrix, and ordered ones with a cell such
//! as `{02}`.

use super::patterns::{Patterns, gcd, members, range};
use crate::alignment::{States, StepCosts};

#[derive(Clone)]
pub(super) struct Irregular {
    pub(super) column: Vec<States>,
    pub(super) costs: StepCosts,
    /// What a cost of 1 adds to a length.
    pub(super) weight: u128,
}

/// The costs among some states, where a change is one step, or as many as its states are apart.
pub(super) fn plain_costs(states: States, is_ordered: bool) -> StepCosts {
    let steps = |from: u32| {
        members(states)
            .map(move |to| if is_ordered { from.abs_diff(to) } else { (from != to).into() })
    };
    StepCosts { states, costs: members(states).flat_map(steps).collect() }
}

/// The costs of an ordered character in which some cell is not a range of states.
pub(super) fn with_holes(column: &[States]) -> StepCosts {
    let bottom = column.iter().map(|states| 1 << states.ilog2()).min();
    let top = column.iter().map(|states| 1 << states.trailing_zeros()).max();
    let broken = column.iter().filter(|&&states| states != range(states));
    plain_costs(
        range(broken.fold(bottom.unwrap_or(1) | top.unwrap_or(1), |all, states| all | states)),
        true,
    )
}

/// Classes of states, and what a change from one to another costs at least.
type Division = (Vec<States>, u32);

impl Irregular {
    /// The largest weight of which that of each change is a multiple.
    pub(super) fn common_weight(&self) -> u128 {
        self.weight.saturating_mul(self.costs.costs.iter().map(|&cost| cost.into()).fold(0, gcd))
    }

    /// The same character with a weight of 1, and its costs rounded down to whole units.
    pub(super) fn in_units(&self, unit: u128) -> Self {
        let mut costs = self.costs.clone();
        costs
            .costs
            .iter_mut()
            .for_each(|cost| *cost = (self.weight.saturating_mul((*cost).into()) / unit) as u32);
        costs.take_detours();
        Self { column: self.column.clone(), costs, weight: 1 }
    }

    /// Adds unordered patterns that no tree makes longer than this character, whose weight is 1.
    ///
    /// It is enough that no change costs more in them. Cuts suit a matrix that is like an order, and clusters one
    /// like that of transitions and transversions. The one that covers more of the costs is taken.
    pub(super) fn add_floor(&self, patterns: &mut Patterns) {
        let ways = [false, true].map(|with_cuts| {
            let mut left = Remainder::new(&self.costs);
            let mut divisions = if with_cuts { left.take_cuts() } else { Vec::new() };
            divisions.extend(left.take_clusters());
            (left.costs.iter().map(|&(.., cost)| u64::from(cost)).sum::<u64>(), divisions)
        });
        let (_, divisions) = ways.into_iter().min_by_key(|&(left, _)| left).unwrap_or_default();
        for (classes, weight) in divisions {
            patterns.push(&self.column, classes.into_iter(), weight);
        }
    }
}

/// What no division has yet covered of the cost between each two states.
struct Remainder {
    states: States,
    costs: Vec<(States, States, u32)>,
}

impl Remainder {
    fn new(StepCosts { states, costs }: &StepCosts) -> Self {
        let pairs =
            members(*states).flat_map(|from| members(*states).map(move |to| (1 << from, 1 << to)));
        let costs = pairs
            .zip(costs)
            .filter(|((from, to), _)| from < to)
            .map(|((from, to), &cost)| (from, to, cost));
        Self { states: *states, costs: costs.collect() }
    }

    /// Takes from each change between two of these classes as much as the cheapest has.
    fn take(&mut self, classes: Vec<States>) -> Option<Division> {
        let crosses = |&(from, to, _): &(States, States, u32)| {
            !classes.iter().any(|class| class & from != 0 && class & to != 0)
        };
        let weight = self
            .costs
            .iter()
            .filter(|pair| crosses(pair))
            .map(|pair| pair.2)
            .min()
            .filter(|&least| least > 0)?;
        self.costs.iter_mut().filter(|pair| crosses(pair)).for_each(|pair| pair.2 -= weight);
        Some((classes, weight))
    }

    /// The sets of states that some pairs connect.
    fn components<'a>(
        &self,
        pairs: impl Iterator<Item = &'a (States, States, u32)>,
    ) -> Vec<States> {
        let mut classes = Vec::from_iter(members(self.states).map(|state| 1 << state));
        for (from, to, _) in pairs {
            let joined = classes
                .extract_if(.., |class: &mut States| *class & (from | to) != 0)
                .fold(0, |all, class| all | class);
            classes.push(joined);
        }
        classes
    }

    /// The cuts at the edges of a minimum spanning tree. For an order they are those of Farris (1970).
    fn take_cuts(&mut self) -> Vec<Division> {
        self.costs.sort_by_key(|pair| pair.2);
        let mut tree = Vec::new();
        for pair in &self.costs {
            let is_connected = self
                .components(tree.iter())
                .iter()
                .any(|class| class & pair.0 != 0 && class & pair.1 != 0);
            tree.extend((!is_connected).then_some(*pair));
        }
        let cut = |edge| self.take(self.components(tree.iter().filter(|&other| other != edge)));
        tree.iter().filter_map(cut).collect()
    }

    /// The clusters of single linkage, from the finest on.
    fn take_clusters(&mut self) -> Vec<Division> {
        std::iter::from_fn(|| {
            self.take(self.components(self.costs.iter().filter(|pair| pair.2 == 0)))
        })
        .collect()
    }
}
