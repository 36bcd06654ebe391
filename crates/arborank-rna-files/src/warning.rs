//! What can be dropped or guessed on the way from one file to another.

use thiserror::Error;

/// Something that a [`Reader`](crate::Reader) or a [`Writer`](crate::Writer) dropped or had to
/// guess, with its [line and cause](arborank_text::Warning).
pub type Warning = arborank_text::Warning<WarningKind>;

pub(crate) type Warnings = arborank_text::Warnings<WarningKind>;

/// The cause of a [`Warning`].
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the message of each variant explains its fields")]
pub enum WarningKind {
    /// An alignment has pairs in a line such as `SS_cons_1`, which
    /// [`with_merged_layers`](crate::Reader::with_merged_layers) reads.
    #[error("the pairs of {tag} are not read")]
    #[non_exhaustive]
    UnreadLayer { tag: String },
    /// Two lines look like the layers of one structure, which
    /// [`with_merged_layers`](crate::Reader::with_merged_layers) joins.
    #[error(
        "this looks like a pseudoknot of the structure above, but is read as another structure"
    )]
    SeparateLayers,
    /// An alignment has a line such as `SS_cons_alt`, which is never merged.
    #[error("{tag} is an alternative structure, and is not read")]
    #[non_exhaustive]
    Alternative { tag: String },
    /// A merged layer gives a second partner to a base.
    #[error("the pairs of {tag} that would give a base two partners are left out")]
    #[non_exhaustive]
    LayerConflict { tag: String },
    /// A row of an alignment differs from the consensus in its `#=GR SS` line, which
    /// [`with_own_structures`](crate::Reader::with_own_structures) reads.
    #[error("{name} has a structure of its own, but the consensus is read")]
    #[non_exhaustive]
    OwnStructure { name: String },
    /// RNALfold's sequence is passed over, which
    /// [`with_local_sequences`](crate::Reader::with_local_sequences) reads.
    #[error("the sequence is not given to the local structures above it")]
    LocalSequence,
    /// A table has several columns of structures, among which
    /// [`with_structure_column`](crate::Reader::with_structure_column) chooses.
    #[error("the structures of column {read} are read, and not those of column {unread}")]
    #[non_exhaustive]
    UnreadColumn { read: String, unread: String },
    /// A structure has a G-quadruplex, which ViennaRNA writes with `+`.
    #[error("a G-quadruplex is read as unpaired bases, so the structure loses its energy")]
    Quadruplex,
    /// A mark says that a base is not free, but names no partner.
    #[error("{mark:?} names no partner, and is read as an unpaired base")]
    #[non_exhaustive]
    NoPartner { mark: char },
    /// The line after a sequence is a constraint of ViennaRNA, with `x`, `<` or `>`.
    #[error("this is a folding constraint, of which only the pairs in round brackets are read")]
    Constraint,
    /// A program that searches for structures found none for an entry.
    #[error("the entry has no structure, and gives no record")]
    EmptyEntry,
    /// Lines with no sequence before them are joined, as their brackets balance only together.
    #[error("the lines from here to {last} are read as one wrapped structure")]
    #[non_exhaustive]
    JoinedLines { last: u64 },
    /// Words that are each a whole structure stand on one line.
    #[error("the spaces are read as the ends of strands")]
    SpacesAsStrands,
    /// A sequence and its structure are in blocks of one width.
    #[error("the spaces are read as layout, and not as the ends of strands")]
    SpacesAsLayout,
    /// A row of barriers has a saddle point after its local minimum.
    #[error("the second structure of the row, its saddle point, is not read")]
    Saddle,
    /// A row of barriers ends its structure with `*`.
    #[error("the * that marks a bound ligand is not read")]
    Ligand,
    /// A line amid a sequence, or before its structure, is neither of them and no comment.
    #[error("the line is neither a sequence nor a structure, and is skipped")]
    SkippedLine,
    /// A SEQ file has bases in lower case.
    #[error("RNAstructure keeps bases in lower case unpaired, but they are read like any others")]
    LowerCase,
    /// A table spells a base with several letters.
    #[error("the residue {name} is read as N")]
    #[non_exhaustive]
    Residue { name: String },
    /// What should number the bases does not give each a whole number.
    #[error("the numbering does not give each base a whole number, and is not read")]
    UnreadNumbering,
    /// The format written has no place for the ends of strands.
    #[error("the strands are joined into one; ct, dot-bracket and vienna keep them apart")]
    Strands,
    /// The format written has no place for [circularity](crate::Record::is_circular).
    #[error("the ring is opened; only ct keeps a molecule circular")]
    Ring,
    /// The format written has no place for a [numbering](crate::Record::numbering).
    #[error("the positions that number the bases are left out; only ct keeps that numbering")]
    Numbering,
    /// The programs that read Stockholm refuse a base.
    #[error("the base {found:?} is not an IUPAC code, and is written as {written}")]
    #[non_exhaustive]
    Base { found: char, written: char },
    /// A named structure is as long as the sequence above it, which
    /// [`with_shared_sequence`](crate::Reader::with_shared_sequence) gives to it.
    #[error("the structure is read without a sequence, though the one above is as long")]
    UnsharedSequence,
    /// [`with_removed_multiplets`](crate::Reader::with_removed_multiplets) dropped a pair.
    #[error("base {base} has more than one partner; such pairs are left out")]
    #[non_exhaustive]
    Multiplet { base: usize },
    /// A list of pairs has no sequence.
    #[error("no sequence gives the length, so the structure ends at its last paired base")]
    GuessedLength,
    /// A Stockholm alignment lacks its last line.
    #[error("no // ends the alignment, so it may be cut short")]
    Unended,
}
