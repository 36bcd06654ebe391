//! The text of codes: reading it, and writing it one member or one block at a time.

pub(super) mod format;
pub mod serde_text;
pub(super) mod symbol;
pub mod syntax;
pub(super) mod template;
