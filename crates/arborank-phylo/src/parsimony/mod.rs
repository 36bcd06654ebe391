//! Maximum parsimony: the trees that explain an alignment with the fewest changes.
//!
//! A [`Search`] finds every shortest unrooted binary tree, and proves that there is no other. A
//! [`Scorer`] gives the length of any tree, and [`label_ancestors`] the sequences at its internal
//! nodes. All three follow the alignment's [weights and ordered characters](crate::alignment::Character).
//!
//! ```
//! use arborank_phylo::alignment::Alignment;
//! use arborank_phylo::parsimony::{Gaps, Scorer, Search};
//!
//! let alignment: Alignment = "4 4\nHomo AACT\nMus GGCT\nPan AAT-\nRattus GGTN\n".parse()?;
//! let found = Search::new(&alignment).run()?;
//! assert_eq!((found.score(), found.is_proven()), (4, true));
//! let tree = found.trees()[0].rooted_beside(1)?.to_newick(alignment.taxa())?;
//! assert_eq!(tree.to_string(), "((Homo,Pan),Mus,Rattus);");
//!
//! let scorer = Scorer::new(&alignment, Gaps::Missing);
//! assert_eq!(scorer.score_newick(&"(Homo,Mus,Pan,Rattus);".parse()?)?, 6);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The search is the branch and bound of Hendy and Penny (1982): taxa are added one at a time on
//! every branch, and a partial tree is dropped once it cannot tie with the best. Lengths are Fitch's
//! (1971), 256 site patterns at a time. Its time is exponential in the number of taxa at worst; 15 to
//! 30 are practical, depending on how tree-like the data are. Its memory is polynomial, apart from
//! the trees that it returns.
//!
//! For larger matrices, [`Search::with_heuristic`] gives up the proof. It anneals and fuses trees, in independent
//! runs, until several have hit the same score.

mod ancestors;
mod bits;
mod bounds;
mod branch;
mod consensus;
mod constraint;
mod fitch;
mod heuristic;
mod irregular;
mod monitor;
mod order;
mod outcome;
mod ownership;
mod parallel;
mod patterns;
mod problem;
mod sankoff;
mod score;
mod search;
mod simd;
mod stages;
mod survey;
mod table;
mod topology;
mod workers;

pub use ancestors::{label_ancestors, measure_branches};
#[doc(inline)]
pub use arborank_tree_files::matrix::Gaps;
pub use monitor::Progress;
pub use outcome::{Outcome, Summary};
pub use score::Scorer;
pub use search::Search;

/// The step and the mix of SplitMix64 (Steele, Lea and Flood, 2014).
const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

#[inline]
fn mix(mut key: u64) -> u64 {
    key = (key ^ key >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    (key ^ key >> 27).wrapping_mul(0x94d0_49bb_1331_11eb)
}

/// Puts items in an order that looks random and depends only on the seed.
fn shuffled<T>(items: impl IntoIterator<Item = T>, seed: usize) -> Vec<T> {
    let key = |index: u64| mix(((seed as u64) << 32 | index).wrapping_mul(GOLDEN));
    let mut keyed: Vec<(u64, T)> = (1..).map(key).zip(items).collect();
    keyed.sort_unstable_by_key(|&(key, _)| key);
    keyed.into_iter().map(|(_, item)| item).collect()
}
