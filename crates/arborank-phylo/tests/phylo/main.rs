//! The tests of this crate, in one binary.

mod alignments;
mod characters;
mod histories;
mod matrices;
mod parsimony;
mod phylogenies;
mod resolutions;
mod shapes;
mod tskit;
mod unusual_files;
