//! Pictures of trees, lattice paths, set partitions and RNA secondary structures.
//!
//! A [`Picture`] holds one object and a [`Sheet`] holds many, side by side. Either renders in a
//! [`Format`]: text for a terminal, SVG, or Graphviz DOT for trees.
//!
//! ```
//! use arborank_convert::TreeBuilder;
//! use arborank_draw::{Format, Picture};
//!
//! let mut builder = TreeBuilder::new();
//! builder.leaf().open().leaf().leaf();
//! let picture = Picture::tree(&builder.finish());
//!
//! let text = picture.render(Format::Text)?;
//! assert!(text.lines().eq([
//!     " ●",
//!     "╭┴╮",
//!     "○ ●",
//!     " ╭┴╮",
//!     " ○ ○",
//! ]));
//! assert!(picture.render(Format::Svg)?.starts_with("<svg"));
//! # Ok::<(), arborank_draw::Error>(())
//! ```
//!
//! Rendering never recurses, and takes time and memory linear in its input and output. Only
//! [`Picture::loops`] takes longer, by the depth to which its loops branch. It refuses
//! what is past [`MAX_SIZE`] or [`MAX_CELLS`]. Labels and captions stay text: they are escaped for
//! each format, and control characters are replaced. The exact output may improve between releases.

mod arcs;
mod bases;
mod dot;
mod error;
mod format;
mod grid;
mod label;
mod loops;
mod path;
mod picture;
mod sheet;
mod svg;
mod text;
mod tile;
mod tree;

pub use error::Error;
pub use format::Format;
pub use loops::loop_layout;
pub use path::Step;
pub use picture::Picture;
pub use sheet::Sheet;
pub use tree::{Direction, StyledTree};

/// The most nodes, path vertices, elements and bases that a picture or a whole sheet may have.
pub const MAX_SIZE: usize = 1_000_000;

/// The most characters, as columns times lines, that [`Format::Text`] may take.
pub const MAX_CELLS: usize = 32_000_000;
