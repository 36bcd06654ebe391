//! What the file readers share: text as editors and other systems save it, and errors and
//! warnings with a place.
//!
//! A [`Decoder`] gives every reader the same clean input: UTF-8 with `\n` line ends and no
//! byte-order mark. It takes linear time and constant memory.
//!
//! ```
//! use std::io::BufRead;
//! use arborank_text::Decoder;
//!
//! let utf16 = b"\xff\xfea\0\r\0\n\0b\0";
//! let lines: Vec<String> = Decoder::new(&utf16[..]).lines().collect::<Result<_, _>>()?;
//! assert_eq!(lines, ["a", "b"]);
//! # Ok::<(), std::io::Error>(())
//! ```

#[doc(hidden)]
pub mod csv;
mod decoder;
mod error;
#[doc(hidden)]
pub mod json;
#[doc(hidden)]
pub mod stockholm;
mod unknown_format;
mod warning;

pub use decoder::Decoder;
pub use error::ReadError;
pub use unknown_format::UnknownFormat;
#[doc(hidden)]
pub use warning::Causes;
pub use warning::{Warning, Warnings};
