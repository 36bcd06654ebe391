//! Characters in which each change has a cost of its own.

use super::alphabet::{Alphabet, GAP, States};
use super::decimal::{COST_PLACES, Decimal};

/// The most that a change may cost.
const MAX_COST: u32 = 100_000;

/// The cost of a change that a file forbids.
pub(crate) const FORBIDDEN: u32 = u32::MAX;

/// A step matrix as a file writes it.
#[derive(Clone)]
pub(crate) struct StepMatrix {
    pub(crate) line: u64,
    /// What a message calls it.
    pub(crate) title: String,
    /// The symbols of two states, and the cost from the first to the second. A later one wins.
    pub(crate) entries: Vec<(u8, u8, u32)>,
    /// Whether it has further states, between which a change costs 1, as in TNT.
    pub(crate) is_open: bool,
}

/// The cost of each change in one character. It is the same both ways, and no detour is cheaper.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StepCosts {
    /// The states that a node may have.
    pub states: States,
    /// A row for each of those, in parts of [`STEP`](Self::STEP).
    pub costs: Vec<u32>,
}

impl StepCosts {
    /// The cost of one step.
    pub const STEP: u32 = 10_u32.pow(COST_PLACES);
}

/// Reads the cost of a change.
pub(crate) fn cost(word: &str) -> Result<u32, String> {
    let number = Decimal::read(word, COST_PLACES).filter(|&cost| cost <= MAX_COST.into());
    let part = Decimal::whole(1).parts() / u128::from(StepCosts::STEP);
    number.map(|cost| (cost.parts() / part) as u32).ok_or_else(|| {
        format!("has the cost {word:?}, which is no number from 0 to {MAX_COST} with at most {COST_PLACES} decimal places")
    })
}

impl StepMatrix {
    /// The costs in a character whose cells need the states `seen`, and whether some change is cheaper by a
    /// detour than as it is written. The error says what is wrong with the matrix.
    pub(crate) fn costs(
        &self,
        alphabet: &Alphabet,
        seen: States,
    ) -> Result<(StepCosts, bool), String> {
        let state_of =
            |symbol| Some(alphabet.states(symbol)).filter(|state| state.is_power_of_two());
        let symbols = self.entries.iter().flat_map(|entry| [entry.0, entry.1]);
        let mut states = symbols.filter_map(state_of).fold(0, |states, state| states | state);
        if self.is_open {
            states = States::MAX >> ((states | seen | 1) & !GAP).leading_zeros();
        } else if let Some(symbol) = alphabet.symbols(seen & !states).next() {
            return Err(format!("lacks the state {symbol}"));
        } else if states & !GAP == 0 {
            return Err("has none of the character's states".to_owned());
        }

        let count = states.count_ones() as usize;
        let index = |symbol| {
            Some((states & (state_of(symbol).filter(|own| own & states != 0)? - 1)).count_ones()
                as usize)
        };
        let mut written = vec![StepCosts::STEP; count * count];
        for &(from, to, cost) in &self.entries {
            if let (Some(from), Some(to)) = (index(from), index(to)) {
                written[from * count + to] = cost;
            }
        }
        written.iter_mut().step_by(count + 1).for_each(|cost| *cost = 0);
        if (0..count * count).any(|at| written[at] != written[at % count * count + at / count]) {
            return Err("is not symmetric".to_owned());
        }
        let mut costs = StepCosts { states, costs: written.clone() };
        costs.take_detours();
        if costs.costs.contains(&FORBIDDEN) {
            return Err("leaves no way between two of its states".to_owned());
        }
        let has_detour =
            written.iter().zip(&costs.costs).any(|(own, least)| own != least && *own != FORBIDDEN);
        Ok((costs, has_detour))
    }
}

impl StepCosts {
    /// Gives each change the cost of its cheapest way through other states (Floyd, 1962).
    pub fn take_detours(&mut self) {
        let (count, costs) = (self.states.count_ones() as usize, &mut self.costs);
        for through in 0..count {
            for at in 0..count * count {
                let detour = costs[at - at % count + through]
                    .saturating_add(costs[through * count + at % count]);
                costs[at] = costs[at].min(detour);
            }
        }
    }
}
