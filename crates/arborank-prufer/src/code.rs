//! The code of a labelled tree.

use arborank_core::engine::invalid_code;
use arborank_core::{Error, code};

code! {
    /// The Prüfer code of a tree on `1..=n`: `n − 2` numbers from 1 to n. A node occurs once less than
    /// it has neighbours.
    PruferCode(u32), validate
}

fn validate(labels: &[u32]) -> Result<(), Error> {
    let nodes = labels.len() + 2;
    let outside = labels.iter().position(|&label| label == 0 || label as usize > nodes);
    outside.map_or(Ok(()), |at| {
        Err(invalid_code(at, format!("{} is not between 1 and {nodes}", labels[at])))
    })
}
