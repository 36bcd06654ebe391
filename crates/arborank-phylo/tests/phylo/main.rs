//! The tests of this crate, in one binary.

mod alignments;
mod characters;
mod matrices;
mod parsimony;
mod phylogenies;
mod shapes;
mod tskit;
mod unusual_files;
