//! The code.

use arborank_core::engine::invalid_code;
use arborank_core::{Error, code};
use arborank_methods::nested::Gap;

use crate::step::Siblings;

code! {
    /// For each node of a k-ary tree in preorder, the number of internal nodes in its subtree: 0 for
    /// a leaf. With n internal nodes it has `kn + 1` numbers.
    SizeSequence(u32), validate
}

fn validate(sizes: &[u32]) -> Result<(), Error> {
    let (&internal, below) =
        sizes.split_first().ok_or_else(|| invalid_code(0, "a tree has a root"))?;
    let (edges, length) = (below.len() as u32, sizes.len());
    if !edges.is_multiple_of(internal) || edges / 2 < internal {
        let rule = format!("{length} numbers are not k · {internal} + 1, for any k ≥ 2");
        return Err(invalid_code(0, rule));
    }
    // The length is right for the root's size, so the rows run out exactly with the numbers.
    let mut waiting = vec![Siblings { internal, siblings: 1, arity: edges / internal.max(1) }];
    for (position, &size) in sizes.iter().enumerate() {
        let Some(row) = waiting.pop() else { break };
        let (least, greatest) = row.bounds();
        if size < least || size > greatest {
            let bound = if size > greatest { "only" } else { "still" };
            let rule = format!("the size is {size}, but its parent {bound} has {greatest} to give");
            return Err(invalid_code(position, rule));
        }
        let (inside, rest) = row.split(size);
        waiting.extend(rest.into_iter().chain(inside));
    }
    Ok(())
}

impl SizeSequence {
    /// The number of internal nodes.
    pub fn internal_count(&self) -> usize {
        self.0[0] as usize
    }

    /// The number of children of each internal node, unless there is none.
    pub fn arity(&self) -> Option<usize> {
        (self.0.len() - 1).checked_div(self.internal_count())
    }
}
