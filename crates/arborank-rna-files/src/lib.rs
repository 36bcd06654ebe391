//! RNA secondary structures and their files.
//!
//! A [`Structure`] holds base pairs, pseudoknots included, and a [`Record`] adds what a file says
//! about them. A [`Reader`] recognises a file's [`Format`] by its content, and a [`Writer`] writes
//! any of them. Both take linear time and hold one record, or one alignment, at a time. What
//! either has to drop or to guess becomes a [`Warning`].
//!
//! ```
//! use arborank_rna_files::{Format, Reader, Writer};
//!
//! let file = ">hairpin\nGGAAAC\n.(...) (-0.50)\n";
//! let mut writer = Writer::new(Vec::new(), Format::Ct);
//! for record in Reader::new(file.as_bytes()) {
//!     let record = record?;
//!     assert_eq!(record.structure().partner(1), Some(5));
//!     writer.write(&record)?;
//! }
//! assert!(writer.take_warnings().is_empty());
//! assert!(writer.finish()?.starts_with(b"    6  ENERGY = -0.50  hairpin\n"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod format;
mod read;
mod record;
mod warning;
mod write;

#[doc(inline)]
pub use arborank_objects::{
    Agreement, DistanceError, Element, ElementKind, Elements, Structure, StructureError,
};
pub use format::Format;
pub use read::{ReadError, ReadErrorKind, Reader};
pub use record::Record;
pub use warning::{Warning, WarningKind};
pub use write::{WriteError, Writer};
