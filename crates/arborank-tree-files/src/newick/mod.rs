//! Newick: the text of one tree, which NEXUS and tables hold too.

pub(crate) mod paml;
pub(crate) mod parse;
pub(crate) mod tidy;
pub(crate) mod tokens;
pub(crate) mod write;
