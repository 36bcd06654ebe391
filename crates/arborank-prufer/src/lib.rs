//! Labelled trees as Prüfer codes.
//!
//! Remove the lowest leaf of a tree on `1..=n` and write down its neighbour, until one edge is left.
//! The result is any sequence of `n − 2` labels, which proves Cayley's formula `n^(n−2)`.
//! [`PruferCodes`] has all trees, and [`PruferCodesWithDegrees`] those with a given degree at each node.
//!
//! ```
//! use arborank_prufer::{Family, LabelledTree, PruferCode, PruferCodes};
//!
//! let code: PruferCode = "9 1 7 9 1 7 2".parse()?;
//! let tree = LabelledTree::from(&code);
//! assert_eq!(tree.to_string(), "1-4 1-7 1-8 2-7 2-9 3-9 5-7 6-9");
//! assert_eq!(PruferCode::from(&tree), code);
//! assert_eq!(PruferCodes::new(9)?.count::<u64>()?, 4_782_969);
//! # Ok::<(), arborank_prufer::Error>(())
//! ```
//!
//! Both conversions and a sample take linear time, and a step constant amortised time. The
//! definitions follow Manes (2021).

mod code;
mod degrees;
mod family;
mod tree;

pub use arborank_core::{Error, Family};
pub use code::PruferCode;
pub use degrees::{PruferCodesWithDegrees, count_with_degrees};
pub use family::PruferCodes;
pub use tree::{EdgeLines, LabelledTree};
