//! The text formats of a tree, by name.

mod brackets;
mod numbers;
mod partitions;
mod write;

use std::fmt;
use std::str::FromStr;

use arborank_core::engine::within;
use arborank_dyck::DyckWord;
use arborank_eseq::ESequence;
use arborank_lmr::{LmrCode, SchroederPath};
use arborank_motzkin::TwoMotzkinPath;
use arborank_objects::{Error, Tree};
use arborank_phat::{DegreeSequence, PHatSequence, RsSequence};
use arborank_pseq::PSequence;
use arborank_sizes::SizeSequence;
use arborank_text::UnknownFormat;
use arborank_treeperm::{BinaryTreePermutation, KaryTreePermutation};
use arborank_zaks::{XSequence, ZSequence};

use crate::TreeCode;

pub use numbers::stack_sort;
pub use write::{Branching, Joint, Outline, PreorderCode, TreeLines};

/// Declares the formats: each one's documentation, name and reader. One that cannot hold every
/// tree also has a check, which says why not.
macro_rules! formats {
    ($($(#[$doc:meta])* $variant:ident $name:literal => $read:expr $(, $check:expr)?;)*) => {
        /// A way to write a tree as one line of text, without labels.
        ///
        /// Each example is the tree whose root has a leaf and then a node with two leaves.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* $variant,)*
        }

        impl Format {
            /// Every format.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The format's name on the command line, such as `dot-bracket`.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// Reads a tree. [`Z`](Self::Z) needs [`parse_kary`](Self::parse_kary).
            ///
            /// # Errors
            ///
            /// If the text is no tree in this format. The error names the column and the rule.
            pub fn parse(self, text: &str) -> Result<Tree, Error> {
                match self {
                    $(Self::$variant => $read(text),)*
                }
            }

            fn check(self, tree: &Tree) -> Result<(), Error> {
                match self {
                    $(Self::$variant => { $($check(tree)?;)? })*
                }
                Ok(())
            }
        }
    };
}

formats! {
    /// `uduududd`: `u` for each edge away from the root, and `d` for each edge back.
    Dyck "dyck" => read::<DyckWord>;
    /// `()(()())`: the Dyck word in parentheses.
    Parens "parens" => brackets::read_parens;
    /// `(,(,));`: Newick. Labels and lengths are read and dropped.
    Newick "newick" => brackets::read_newick;
    /// `2 0 2 0 0`: the children of each node, in preorder.
    Degrees "degrees" => read::<DegreeSequence>;
    /// `0 1 1 3 3`: the parent of each node, with nodes numbered from 1 in preorder.
    Parents "parents" => numbers::read_parents;
    /// `3 0 2 0 0`: the leaves below each node, in preorder.
    E "e" => read::<ESequence>;
    /// `^1 1 ^2 2`: Pallo's P̂-sequence. It cannot hold a tree with one leaf and an edge.
    PHat "phat" => read::<PHatSequence>, check::<PHatSequence>;
    /// `2 2 / 1 1`: Pallo's R- and S-sequences. Reading is limited to 5,000,000 more leaves than the text
    /// has bytes.
    Rs "rs" => read_rs;
    /// `.(..)`: Waterman's bijection, with an unpaired base for a leaf and a pair for an inner node.
    DotBracket "dot-bracket" => brackets::read_dot_bracket;
    /// `(,((,(,)),));`: the [full binary tree](Tree::to_binary) of the same Dyck word, in Newick.
    Binary "binary" => brackets::read_binary;
    /// `1 2 / 3 8 / 4 5 / 6 7`: the positions of each `u` and its `d`, a noncrossing matching.
    Matching "matching" => partitions::read_matching;
    /// `1 / 2 4 / 3`: a noncrossing partition with a block for each run of `d`, holding the numbers
    /// of the `u` that it closes.
    Partition "partition" => partitions::read_runs;
    /// `1 / 2 3 4`: a noncrossing partition in which element i opens a block if step `2i − 1` is `u`,
    /// and closes one if step `2i` is `d`.
    PartitionArcs "partition-arcs" => partitions::read_arcs;
    /// `1 4 2 3`: the postorder numbers of the nodes below the root, in preorder. These permutations
    /// avoid the pattern 231, so [`stack_sort`] sorts them.
    Perm231 "perm231" => numbers::read_perm231;
    /// `1 3 4 2`: the inverse of that permutation, which avoids 312.
    Perm312 "perm312" => read::<BinaryTreePermutation>;
    /// `baa`: the inner steps of the Dyck word, two at a time. It cannot hold the single leaf.
    Motzkin2 "motzkin2" => read::<TwoMotzkinPath>, check::<TwoMotzkinPath>;
    /// `aba`: for each node but the root and the last, `a` if it has a next sibling, `b` if it has a
    /// child, `u` if both and `d` if neither. It cannot hold the single leaf.
    Motzkin2Rec "motzkin2-rec" => brackets::read_motzkin2_rec, check::<TwoMotzkinPath>;
    /// `1010`: Zaks's x-sequence, for full k-ary trees.
    X "x" => read::<XSequence>, check::<XSequence>;
    /// `1 3`: Zaks's z-sequence, for full k-ary trees.
    Z "z" => |_| Err(Error::ArityNeeded), check::<XSequence>;
    /// `1 2`: the P-sequence, for full k-ary trees.
    P "p" => read::<PSequence>, check::<PSequence>;
    /// `2 0 1 0 0`: the internal nodes of each subtree, for full k-ary trees.
    Sizes "sizes" => read::<SizeSequence>, check::<SizeSequence>;
    /// `1 3 2 5 4`: Trojanowski's permutation, for full k-ary trees.
    KPerm "kperm" => read::<KaryTreePermutation>, check::<KaryTreePermutation>;
    /// `mlrlr`: the three-letter code, for trees without a node of one child.
    Lmr "lmr" => read::<LmrCode>, check::<LmrCode>;
    /// `hh`: the Schröder path without a peak at level 1, for the same trees.
    SchroederPath "schroeder-path" => read::<SchroederPath>, check::<SchroederPath>;
}

fn read<C: TreeCode>(text: &str) -> Result<Tree, Error> {
    Ok(text.parse::<C>()?.to_tree())
}

fn check<C: TreeCode>(tree: &Tree) -> Result<(), Error> {
    C::from_tree(tree).map(drop)
}

/// This is the one format in which a few bytes can stand for gigabytes of tree.
fn read_rs(text: &str) -> Result<Tree, Error> {
    let sequence: RsSequence = text.parse()?;
    within("the leaves", sequence.leaf_count() as u128, 5_000_000 + text.len() as u64)?;
    Ok(sequence.to_tree())
}

impl Format {
    /// The format with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        name.parse().ok()
    }

    /// Reads a tree whose internal nodes must all have `arity` children.
    ///
    /// # Errors
    ///
    /// Those of [`parse`](Self::parse), and [`Error::Unfit`] for a tree of another arity.
    pub fn parse_kary(self, text: &str, arity: usize) -> Result<Tree, Error> {
        if self == Self::Z {
            let internal = text.parse::<ZSequence>()?.internal_count();
            let z = arborank_core::Family::parse(
                &arborank_zaks::ZSequences::new(internal, arity)?,
                text,
            )?;
            return Ok(z.to_x(arity)?.to_tree());
        }
        let tree = self.parse(text)?;
        tree.check_arity(arity).map(|()| tree)
    }

    /// Appends a tree's text to `out`, or nothing if the format cannot hold the tree.
    ///
    /// # Errors
    ///
    /// Those of [`TreeCode::from_tree`].
    pub fn write_text(self, tree: &Tree, out: &mut Vec<u8>) -> Result<(), Error> {
        if write::write_tree(self, tree, out) { Ok(()) } else { self.check(tree) }
    }

    /// A tree's text.
    ///
    /// # Errors
    ///
    /// Those of [`write_text`](Self::write_text).
    pub fn render(self, tree: &Tree) -> Result<String, Error> {
        let mut text = Vec::new();
        self.write_text(tree, &mut text)?;
        Ok(text.into_iter().map(char::from).collect())
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = UnknownFormat;

    fn from_str(name: &str) -> Result<Self, UnknownFormat> {
        UnknownFormat::find(name, Self::ALL, Self::name)
    }
}
