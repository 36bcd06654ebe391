//! A cursor steps the numbers of the nodes, and rewrites the word from the first node that changed.

use arborank_core::TreeOrder;
use arborank_core::engine::{Digits, Direction, Stepping, Variation};
use arborank_methods::degrees::bottom_up;
use arborank_methods::lex::{Lex, Rules, step_before};
use arborank_methods::lukasiewicz::{Later, degrees_of_walk};
use arborank_methods::nested;
use arborank_methods::nested::{Gap, Slot};

use crate::DyckStep;
use crate::DyckStep::{Down, Up};

/// A block starts at the first node that is within this many letters of the end.
const TAIL: usize = 20;

/// A node with its later siblings.
#[derive(Clone, Copy, Debug)]
pub struct Siblings {
    /// In A-order, they and all nodes below them; in B-order, they alone.
    pub(super) size: u32,
    pub(super) depth: u32,
    order: TreeOrder,
}

impl Siblings {
    /// The fewest and the most descendants of the first node, in A-order.
    #[inline]
    pub(super) fn descendants(self) -> (u32, u32) {
        (if self.depth == 0 { self.size - 1 } else { 0 }, self.size - 1)
    }

    /// The index in the word of the up step to the first node, which has this index and is no root.
    #[inline]
    fn up_step(self, node: usize) -> usize {
        2 * node - 1 - self.depth as usize
    }
}

impl Gap for Siblings {
    #[inline]
    fn split(self, number: u32) -> (Option<Self>, Option<Self>) {
        let later = self.size - 1 - if self.order == TreeOrder::A { number } else { 0 };
        (
            (number > 0).then_some(Self { size: number, depth: self.depth + 1, ..self }),
            (later > 0).then_some(Self { size: later, ..self }),
        )
    }
}

/// All that matters of the nodes before one.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    slot: Slot<Siblings>,
    /// Only B-order uses it.
    later: Later,
}

/// The trees with this many edges, in one order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Nodes {
    pub(super) edges: u32,
    pub(super) order: TreeOrder,
}

impl Rules for Nodes {
    type Place = Place;

    fn start(&self) -> Option<Place> {
        Some(Place { slot: Slot::root(self.root()), later: Later::root(self.edges) })
    }

    #[inline]
    fn bounds(&self, &Place { slot, later }: &Place) -> (u32, u32) {
        match self.order {
            TreeOrder::A => slot.gap.descendants(),
            TreeOrder::B => later.degrees(),
        }
    }

    #[inline]
    fn after(&self, place: &Place, number: u32, earlier: &[Place]) -> Option<Place> {
        let slot = place.slot.after(earlier.len(), number, |index| earlier[index].slot)?;
        let claimed = if self.order == TreeOrder::B { number } else { 0 };
        Some(Place { slot, later: place.later.after(claimed)? })
    }
}

impl Nodes {
    pub(super) fn root(&self) -> Siblings {
        let size = if self.order == TreeOrder::A { self.edges + 1 } else { 1 };
        Siblings { size, depth: 0, order: self.order }
    }

    /// The numbers of a word's nodes.
    pub(super) fn numbers(&self, word: &[DyckStep]) -> Vec<u32> {
        let degrees = degrees_of_walk(word);
        match self.order {
            TreeOrder::A => bottom_up(degrees, |children, further_down| children + further_down),
            TreeOrder::B => degrees,
        }
    }

    /// The word whose nodes have these numbers.
    pub(super) fn word(&self, numbers: &[u32]) -> Vec<DyckStep> {
        let mut word = vec![Down; 2 * self.edges as usize];
        for (node, row) in nested::gaps(self.root(), numbers).into_iter().enumerate().skip(1) {
            word[row.up_step(node)] = Up;
        }
        word
    }

    #[inline]
    fn step_before(
        &self,
        word: &mut [DyckStep],
        state: &mut State,
        end: usize,
        way: Direction,
    ) -> bool {
        let changed = step_before(self, &mut state.numbers, &mut state.places, end, way);
        changed.map(|node| respell(word, &state.places, node)).is_some()
    }
}

/// Brings a word up to date after the numbers changed from node `first` on.
#[inline]
fn respell(word: &mut [DyckStep], places: &[Place], first: usize) {
    let first = first.max(1);
    word[places[first].slot.gap.up_step(first)..].fill(Down);
    for (node, place) in places.iter().enumerate().skip(first) {
        word[place.slot.gap.up_step(node)] = Up;
    }
}

/// The numbers of a word's nodes, and their places.
#[derive(Clone, Debug)]
pub struct State {
    numbers: Vec<u32>,
    places: Vec<Place>,
}

impl State {
    /// The first node whose up step has this index in the word, or a later one.
    #[inline]
    fn node_from(&self, index: usize) -> usize {
        let is_before = |&node: &usize| self.places[node].slot.gap.up_step(node) < index;
        (1..self.places.len()).rfind(is_before).unwrap_or(0) + 1
    }
}

impl Stepping<Vec<DyckStep>> for Nodes {
    type State = State;

    fn origin(&self, way: Direction) -> Option<Vec<DyckStep>> {
        Some(self.word(&Lex(*self).origin(way)?))
    }

    fn state(&self, word: &Vec<DyckStep>) -> State {
        let numbers = self.numbers(word);
        State { places: Lex(*self).state(&numbers), numbers }
    }

    #[inline]
    fn step(&self, word: &mut Vec<DyckStep>, state: &mut State, way: Direction) -> bool {
        self.step_before(word, state, state.numbers.len(), way)
    }

    fn digits(&self) -> Option<Digits> {
        Some(Digits { symbols: 2 * self.edges as usize, largest: 1 })
    }

    /// The key has the number of letters that vary, and for each open row, a bit for each unit of its
    /// size. Between the rows it has a zero for each level.
    #[inline]
    fn variation(&self, word: &Vec<DyckStep>, state: &State) -> Option<Variation> {
        let node = state.node_from(word.len().saturating_sub(TAIL));
        let slot = state.places.get(node)?.slot;
        let (mut rows, mut units) = (0, 0);
        for row in slot.gaps(|index| state.places[index].slot) {
            units += row.size;
            rows |= ((1 << row.size) - 1) << (TAIL as u32 + row.depth - units);
        }
        let start = slot.gap.up_step(node);
        Some(Variation::suffix(start, rows << 8 | (word.len() - start) as u64))
    }

    fn rewind(
        &self,
        word: &mut Vec<DyckStep>,
        state: &mut State,
        variation: Variation,
        way: Direction,
    ) {
        let node = state.node_from(variation.before);
        Lex(*self).rewind(&mut state.numbers, &mut state.places, Variation::suffix(node, 0), way);
        respell(word, &state.places, node);
    }

    #[inline]
    fn leap(
        &self,
        word: &mut Vec<DyckStep>,
        state: &mut State,
        variation: Variation,
        way: Direction,
    ) -> bool {
        self.step_before(word, state, state.node_from(variation.before), way)
    }
}
