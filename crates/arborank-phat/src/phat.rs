//! P̂-sequences.

use std::iter;

use arborank_core::engine::{
    Digits, Symbol, check_length, invalid_code, same_size, syntax, write_number,
};
use arborank_core::{Error, Family, code, delegate, into_iterator};
use arborank_methods::bits::check_levels;
use arborank_methods::degrees::{Degrees, Forest, Size};
use arborank_methods::lex::Lex;
use arborank_methods::spelled::{Spelled, Spelling};

use crate::DegreeSequence;

/// One leaf of a padded tree. Leaves sort as `^1 < 1 < ^2 < 2 < …`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PaddedLeaf {
    level: u32,
    real: bool,
}

impl PaddedLeaf {
    /// A leaf with `level` internal nodes before it in preorder.
    pub fn new(level: u32, is_virtual: bool) -> Self {
        Self { level, real: !is_virtual }
    }

    /// The number of internal nodes before it in preorder.
    pub fn level(self) -> u32 {
        self.level
    }

    /// Whether it is only padding.
    pub fn is_virtual(self) -> bool {
        !self.real
    }
}

impl Symbol for PaddedLeaf {
    fn digit(self) -> u32 {
        2 * (self.level - 1) + u32::from(self.real)
    }

    fn from_digit(digit: u32) -> Option<Self> {
        Some(Self { level: digit / 2 + 1, real: digit % 2 == 1 })
    }

    fn write(leaves: &[Self], continued: bool, out: &mut Vec<u8>) {
        for (index, leaf) in leaves.iter().enumerate() {
            out.extend((continued || index > 0).then_some(b' '));
            out.extend(leaf.is_virtual().then_some(b'^'));
            write_number(leaf.level, out);
        }
    }

    /// A virtual leaf has `^` before it, or a combining circumflex after it as in the thesis.
    fn read<T>(text: &str, build: impl Fn(Vec<Self>) -> Result<T, Error>) -> Result<T, Error> {
        let leaf = |word: &str| {
            let marked = word.strip_prefix('^').or(word.strip_suffix('\u{302}'));
            Ok(Self::new(syntax::number(marked.unwrap_or(word))?, marked.is_some()))
        };
        // One leaf alone is `1`, so any longer word is leaves run together.
        if syntax::words(text).count() == 1 {
            let run = syntax::unwrap(text).trim_end_matches(',');
            if !run.contains('\u{302}') {
                let digits = run.split_inclusive(|c: char| c.is_ascii_digit());
                return syntax::read_parts(text, digits, leaf, build);
            }
        }
        syntax::read_parts(text, syntax::words(text), leaf, build)
    }
}

code! {
    /// For each leaf of the padded tree but the last, the number of internal nodes before it in
    /// preorder. `^` marks a virtual leaf.
    ///
    /// A tree with one leaf has the empty sequence, whatever its height.
    PHatSequence(PaddedLeaf), validate
}

fn validate(leaves: &[PaddedLeaf]) -> Result<(), Error> {
    check_levels(leaves.iter().map(|leaf| leaf.level))?;
    let size = size_of(leaves);
    let (spare, mut run) = (size.leaves as usize - 1, 0);
    for (position, leaf) in leaves.iter().enumerate().filter(|(_, leaf)| leaf.is_virtual()) {
        let previous = leaves[..position].last().filter(|previous| previous.level == leaf.level);
        run = if previous.is_some() { run + 1 } else { 1 };
        if previous.is_some_and(|previous| previous.real) {
            return Err(invalid_code(
                position,
                "a node's virtual leaves come before any real leaf",
            ));
        } else if run > spare {
            return Err(invalid_code(
                position,
                format!("a node has at most {spare} virtual leaves"),
            ));
        }
    }
    match leaves.iter().filter(|leaf| leaf.real).count() {
        real if real == spare => Ok(()),
        real => {
            Err(invalid_code(leaves.len(), format!("{real} leaves are real, but {spare} must be")))
        }
    }
}

/// The size of the tree, taking the empty sequence as the single leaf.
fn size_of(leaves: &[PaddedLeaf]) -> Size {
    let internal = leaves.last().map_or(0, |leaf| leaf.level);
    Size { internal, leaves: leaves.len() as u32 / internal.max(1) + 1 }
}

impl PHatSequence {
    /// The number of nodes with children, unless the sequence is empty and so does not tell.
    pub fn internal_count(&self) -> Option<usize> {
        self.0.last().map(|leaf| leaf.level as usize)
    }

    /// The number of real leaves of the tree.
    pub fn leaf_count(&self) -> usize {
        size_of(&self.0).leaves as usize
    }
}

/// The empty sequence gives the single leaf.
impl From<&PHatSequence> for DegreeSequence {
    fn from(sequence: &PHatSequence) -> Self {
        Self(Padding(Lex(size_of(&sequence.0))).numbers(&sequence.0))
    }
}

/// It is an error if the sequence would be too long: it has `n(m − 1)` symbols.
impl TryFrom<&DegreeSequence> for PHatSequence {
    type Error = Error;

    fn try_from(degrees: &DegreeSequence) -> Result<Self, Error> {
        let PHatSequences(Spelled(padding)) =
            PHatSequences::new(degrees.internal_count(), degrees.leaf_count())?;
        Ok(Self(padding.code(degrees.0.clone())))
    }
}

/// The P̂-sequences of the trees with given numbers of internal nodes and leaves, in B-order, which
/// is lexicographic.
///
/// A Narayana number counts them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PHatSequences(Spelled<Padding>);

impl PHatSequences {
    /// The trees with `internal` nodes that have children, and `leaves` that have none.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the codes would be past the [limit](arborank_core::limits) on length.
    pub fn new(internal: usize, leaves: usize) -> Result<Self, Error> {
        check_length(internal as u128 * leaves.saturating_sub(1) as u128)?;
        Ok(Self(Spelled(Padding(Lex(Size::new(internal, leaves)?)))))
    }

    /// The number of nodes with children.
    pub fn internal_count(&self) -> usize {
        self.size().internal as usize
    }

    /// The number of leaves.
    pub fn leaf_count(&self) -> usize {
        self.size().leaves as usize
    }

    fn size(&self) -> Size {
        let Spelled(Padding(Lex(size))) = self.0;
        size
    }
}

impl Family for PHatSequences {
    type Code = PHatSequence;

    fn check(&self, sequence: &PHatSequence) -> Result<(), Error> {
        same_size("leaves", sequence.leaf_count(), self.leaf_count())?;
        let internal = self.internal_count();
        same_size("internal nodes", sequence.internal_count().unwrap_or(internal), internal)
    }
}

into_iterator!(PHatSequences);

delegate!(PHatSequences, PHatSequence, Spelled<Padding>);

/// Writes degrees as padded leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Padding(Degrees);

impl Spelling for Padding {
    type Rules = Size;
    type Symbol = PaddedLeaf;

    fn rules(&self) -> &Degrees {
        &self.0
    }

    fn numbers(&self, leaves: &[PaddedLeaf]) -> Vec<u32> {
        let Lex(size) = self.0;
        let (mut degrees, mut level) = (Vec::with_capacity(size.nodes()), 0);
        for leaf in leaves.iter().chain([&PaddedLeaf::new(size.internal, false)]) {
            degrees.extend(iter::repeat_n(size.leaves, (leaf.level - level) as usize));
            level = leaf.level;
            match degrees.last_mut() {
                Some(degree) if leaf.is_virtual() => *degree -= 1,
                _ => degrees.push(0),
            }
        }
        degrees
    }

    fn spell(
        &self,
        degrees: &[u32],
        forests: &[Forest],
        from: usize,
        leaves: &mut Vec<PaddedLeaf>,
    ) {
        let (Lex(size), forest) = (self.0, forests[from]);
        let mut level = size.internal - forest.size.internal;
        // Each of the `level · m` padded slots so far is open, or holds a leaf or a later internal node.
        leaves.truncate(level as usize * (size.leaves as usize - 1) + 1 - forest.trees as usize);
        for &degree in &degrees[from..degrees.len() - 1] {
            level += degree.min(1);
            let copies = if degree == 0 { 1 } else { size.leaves - degree };
            leaves.extend(iter::repeat_n(PaddedLeaf::new(level, degree > 0), copies as usize));
        }
    }

    fn digits(&self) -> Option<Digits> {
        let Lex(Size { internal, leaves }) = self.0;
        let symbols = internal as usize * leaves.saturating_sub(1) as usize;
        Some(Digits { symbols, largest: (2 * internal).saturating_sub(1) })
    }
}
