//! A uniform spanning tree, by loop-erased random walks (Wilson, 1996).

use arborank_core::engine::Rng;
use arborank_core::engine::random::below;
use arborank_work::checkpoint_at;

use crate::shape::{Arc, Shape};

/// The positions of its edges. The walks never cross a bridge, so a long chain of those costs nothing.
pub(crate) fn draw<R: Rng + ?Sized>(shape: &Shape, rng: &mut R) -> Vec<u32> {
    let (mut is_joined, mut is_taken) = (shape.is_root.clone(), shape.is_bridge.clone());
    // Only the last way out of each node is kept, and that erases the loops.
    let (mut exits, mut steps) = (vec![Arc::default(); is_joined.len()], 0);
    for start in 0..is_joined.len() {
        let mut node = start;
        while !is_joined[node] {
            steps += 1;
            checkpoint_at(steps);
            let arcs = shape.inside.at(node as u32);
            exits[node] = arcs[below(arcs.len() as u32, rng) as usize];
            node = exits[node].to as usize;
        }
        node = start;
        while !std::mem::replace(&mut is_joined[node], true) {
            is_taken[exits[node].edge as usize] = true;
            node = exits[node].to as usize;
        }
    }
    (1..).zip(is_taken).filter_map(|(number, is_taken)| is_taken.then_some(number)).collect()
}
