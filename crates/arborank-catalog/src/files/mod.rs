//! Files of trees and structures: opening them, telling their kind, reading and writing them.

mod compression;
mod constraint;
mod detect;
mod flags;
mod format;
mod input;
mod lines;
mod names;
mod output;
mod parse_options;
mod read_options;
mod reader;
mod record;
mod records;
mod remarks;
mod waiting;
mod writer;

pub(crate) use self::names::read_names;
pub(crate) use self::parse_options::Parsing;
pub(crate) use self::read_options::Reading;
pub(crate) use constraint::{constraint_flag, read_constraint};
pub(crate) use detect::{Evidence, FileKind, detect};
pub(crate) use flags::{NESTED_FILES, STRUCTURE_FILES, TREE_FILES, UNARY};
pub(crate) use format::FileFormat;
pub use input::Input;
pub(crate) use input::{Held, Stream, as_stream};
pub(crate) use lines::{Batch, LineRules, Lines, MAX_LINE};
pub(crate) use output::Folder;
pub use output::Output;
pub use reader::Reader;
pub use record::Record;
pub(crate) use record::{ALLOWED_ONLY, NESTED_ONLY, with_pairs};
pub(crate) use records::{Records, parse_plain};
pub(crate) use remarks::{Remarks, Tally};
pub use writer::Writer;
