//! graph6 and sparse6, McKay's formats for a graph on one line.

mod dense;
mod sixes;
mod sparse;

use arborank_core::Error;

pub use self::dense::pairs;
use self::sixes::Sixes;
pub use self::sixes::{ZERO, write_node_count};
pub use self::sparse::width;

/// Reads a line in either format, with or without its header: the number of nodes, and the edges between nodes from 0.
///
/// `accept` is told the number of nodes. It gives the most edges to read, or refuses. It must refuse 2^32 or more.
pub fn read(
    text: &str,
    accept: impl FnOnce(u64) -> Result<usize, Error>,
) -> Result<(u32, Vec<(u32, u32)>), Error> {
    let line = text.trim();
    let headers = [">>graph6<<", ">>sparse6<<"].into_iter();
    let line = headers.filter_map(|header| line.strip_prefix(header)).next().unwrap_or(line);
    let sparse = line.strip_prefix(':');
    let mut sixes = Sixes::new(text, sparse.unwrap_or(line))?;
    let nodes = sixes.read_node_count()?;
    let (most, read) = (accept(nodes)?, if sparse.is_some() { sparse::read } else { dense::read });
    Ok((nodes as u32, read(nodes as u32, sixes, most)?))
}
