//! The code.

use arborank_core::engine::invalid_code;
use arborank_core::{Error, code};
use arborank_methods::degrees::Size;

code! {
    /// For each node of an ordered tree in preorder, the number of leaves below it: 0 for a leaf.
    ESequence(u32), validate
}

fn validate(numbers: &[u32]) -> Result<(), Error> {
    // The leaves that each open node still needs. The root stands in a row of its own.
    let mut needed = vec![numbers.first().map_or(1, |&root| root.max(1))];
    for (position, &number) in numbers.iter().enumerate() {
        let row = needed
            .pop()
            .ok_or_else(|| invalid_code(position, "the tree is complete before this node"))?;
        let rest = row.checked_sub(number.max(1)).ok_or_else(|| {
            invalid_code(
                position,
                format!("this node has {number} leaves, but its parent has only {row} left"),
            )
        })?;
        needed.extend([rest, number].into_iter().filter(|&leaves| leaves > 0));
    }
    match needed.iter().sum::<u32>() {
        0 => Ok(()),
        leaves => {
            Err(invalid_code(numbers.len(), format!("the tree lacks {leaves} of its leaves")))
        }
    }
}

impl ESequence {
    /// The number of nodes with children.
    pub fn internal_count(&self) -> usize {
        Size::of(&self.0).internal as usize
    }

    /// The number of leaves.
    pub fn leaf_count(&self) -> usize {
        self.0[0].max(1) as usize
    }
}

/// The E-sequence of the tree with these degrees in preorder.
pub(crate) fn from_degrees(mut numbers: Vec<u32>) -> Vec<u32> {
    // For each finished subtree, the leaves that come after it.
    let (mut later, mut top, mut leaves) = (vec![0; 64], 0, 0);
    for number in numbers.iter_mut().rev() {
        let is_leaf = *number == 0;
        top -= *number as usize;
        if top == later.len() {
            later.resize(2 * top, 0);
        }
        later[top] = if is_leaf { leaves } else { later[top] };
        *number = leaves - later[top];
        (top, leaves) = (top + 1, leaves + u32::from(is_leaf));
    }
    numbers
}

/// The degrees in preorder of the tree with this E-sequence.
pub(crate) fn to_degrees(numbers: &[u32]) -> Vec<u32> {
    let (mut degrees, mut open) = (vec![0; numbers.len()], Vec::<(usize, u32)>::new());
    for (node, &number) in numbers.iter().enumerate() {
        if let Some((parent, needed)) = open.pop() {
            degrees[parent] += 1;
            open.extend(Some((parent, needed - number.max(1))).filter(|&(_, rest)| rest > 0));
        }
        open.extend((number > 0).then_some((node, number)));
    }
    degrees
}
