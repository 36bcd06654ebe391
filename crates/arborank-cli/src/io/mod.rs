//! Files, streams and the terminal.

mod input;
pub(crate) mod interrupt;
mod lines;
mod output;
mod progress;
mod source;

pub(crate) use input::Input;
pub(crate) use lines::{Batch, LineRules, Lines, MAX_LINE};
pub(crate) use output::Output;
pub(crate) use progress::Progress;
pub(crate) use source::Source;
