//! What can be dropped or guessed on the way from one file to another.

use std::fmt::{self, Display};

/// Something that a [`Reader`](crate::Reader) or a [`Writer`](crate::Writer) dropped or had to
/// guess, with its [line and cause](arborank_text::Warning).
pub type Warning = arborank_text::Warning<WarningKind>;

pub(crate) type Warnings = arborank_text::Warnings<WarningKind>;

/// The cause of a [`Warning`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the message of each variant explains its fields")]
pub enum WarningKind {
    /// An alignment has pairs in a line such as `SS_cons_1`, which
    /// [`with_merged_layers`](crate::Reader::with_merged_layers) reads.
    #[non_exhaustive]
    UnreadLayer { tag: String },
    /// Two lines look like the layers of one structure, which
    /// [`with_merged_layers`](crate::Reader::with_merged_layers) joins.
    SeparateLayers,
    /// An alignment has a line such as `SS_cons_alt`, which is never merged.
    #[non_exhaustive]
    Alternative { tag: String },
    /// A merged layer gives a second partner to a base.
    #[non_exhaustive]
    LayerConflict { tag: String },
    /// A row of an alignment differs from the consensus in its `#=GR SS` line, which
    /// [`with_own_structures`](crate::Reader::with_own_structures) reads.
    #[non_exhaustive]
    OwnStructure { name: String },
    /// RNALfold's sequence is passed over, which
    /// [`with_local_sequences`](crate::Reader::with_local_sequences) reads.
    LocalSequence,
    /// A table has several columns of structures, among which
    /// [`with_structure_column`](crate::Reader::with_structure_column) chooses.
    #[non_exhaustive]
    UnreadColumn { read: String, unread: String },
    /// A structure has a G-quadruplex, which ViennaRNA writes with `+`.
    Quadruplex,
    /// A mark says that a base is not free, but names no partner.
    #[non_exhaustive]
    NoPartner { mark: char },
    /// The line after a sequence is a constraint of ViennaRNA, with `x`, `<` or `>`.
    Constraint,
    /// A program that searches for structures found none for an entry.
    EmptyEntry,
    /// Lines with no sequence before them are joined, as their brackets balance only together.
    #[non_exhaustive]
    JoinedLines { last: u64 },
    /// Words that are each a whole structure stand on one line.
    SpacesAsStrands,
    /// A sequence and its structure are in blocks of one width.
    SpacesAsLayout,
    /// A row of barriers has a saddle point after its local minimum.
    Saddle,
    /// A row of barriers ends its structure with `*`.
    Ligand,
    /// A line amid a sequence, or before its structure, is neither of them and no comment.
    SkippedLine,
    /// A SEQ file has bases in lower case.
    LowerCase,
    /// A table spells a base with several letters.
    #[non_exhaustive]
    Residue { name: String },
    /// What should number the bases does not give each a whole number.
    UnreadNumbering,
    /// The format written has no place for the ends of strands.
    Strands,
    /// The format written has no place for [circularity](crate::Record::is_circular).
    Ring,
    /// The format written has no place for a [numbering](crate::Record::numbering).
    Numbering,
    /// The programs that read Stockholm refuse a base.
    #[non_exhaustive]
    Base { found: char, written: char },
    /// A named structure is as long as the sequence above it, which
    /// [`with_shared_sequence`](crate::Reader::with_shared_sequence) gives to it.
    UnsharedSequence,
    /// [`with_removed_multiplets`](crate::Reader::with_removed_multiplets) dropped a pair.
    #[non_exhaustive]
    Multiplet { base: usize },
    /// A list of pairs has no sequence.
    GuessedLength,
    /// A Stockholm alignment lacks its last line.
    Unended,
}

impl Display for WarningKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
Self::UnreadLayer { tag } => write!(f, "the pairs of {tag} are not read"),
Self::SeparateLayers => f.write_str("this looks like a pseudoknot of the structure above, but is read as another structure"),
Self::Alternative { tag } => write!(f, "{tag} is an alternative structure, and is not read"),
Self::LayerConflict { tag } => write!(f, "the pairs of {tag} that would give a base two partners are left out"),
Self::OwnStructure { name } => write!(f, "{name} has a structure of its own, but the consensus is read"),
Self::LocalSequence => f.write_str("the sequence is not given to the local structures above it"),
Self::UnreadColumn { read, unread } => write!(f, "the structures of column {read} are read, and not those of column {unread}"),
Self::Quadruplex => f.write_str("a G-quadruplex is read as unpaired bases, so the structure loses its energy"),
Self::NoPartner { mark } => write!(f, "{mark:?} names no partner, and is read as an unpaired base"),
Self::Constraint => f.write_str("this is a folding constraint, of which only the pairs in round brackets are read"),
Self::EmptyEntry => f.write_str("the entry has no structure, and gives no record"),
Self::JoinedLines { last } => write!(f, "the lines from here to {last} are read as one wrapped structure"),
Self::SpacesAsStrands => f.write_str("the spaces are read as the ends of strands"),
Self::SpacesAsLayout => f.write_str("the spaces are read as layout, and not as the ends of strands"),
Self::Saddle => f.write_str("the second structure of the row, its saddle point, is not read"),
Self::Ligand => f.write_str("the * that marks a bound ligand is not read"),
Self::SkippedLine => f.write_str("the line is neither a sequence nor a structure, and is skipped"),
Self::LowerCase => f.write_str("RNAstructure keeps bases in lower case unpaired, but they are read like any others"),
Self::Residue { name } => write!(f, "the residue {name} is read as N"),
Self::UnreadNumbering => f.write_str("the numbering does not give each base a whole number, and is not read"),
Self::Strands => f.write_str("the strands are joined into one; ct, dot-bracket and vienna keep them apart"),
Self::Ring => f.write_str("the ring is opened; only ct keeps a molecule circular"),
Self::Numbering => f.write_str("the positions that number the bases are left out; only ct keeps that numbering"),
Self::Base { found, written } => write!(f, "the base {found:?} is not an IUPAC code, and is written as {written}"),
Self::UnsharedSequence => f.write_str("the structure is read without a sequence, though the one above is as long"),
Self::Multiplet { base } => write!(f, "base {base} has more than one partner; such pairs are left out"),
Self::GuessedLength => f.write_str("no sequence gives the length, so the structure ends at its last paired base"),
Self::Unended => f.write_str("no // ends the alignment, so it may be cut short"),
}
    }
}

impl std::error::Error for WarningKind {}
