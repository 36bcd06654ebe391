//! TNT.

pub(crate) mod trees;
