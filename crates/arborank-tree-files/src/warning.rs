//! What is dropped from a tree file, or may not be what its author meant.

/// A warning about a tree file, with its [line and cause](arborank_text::Warning).
pub type Warning = arborank_text::Warning<WarningKind>;

/// Why reading or writing a tree file gave a warning.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WarningKind {
    /// This label or length, without quotes, goes on in the next line.
    #[error("{0:?} is joined from several lines; is a comma missing between them?")]
    JoinedLines(String),
    /// A `;` stands alone after a tree, and is read as the tree of one node.
    #[error("this ';' ends an empty tree, which is read as one leaf without a label")]
    EmptyTree,
    /// A tree is a network, in which the leaf with this label stands for a hybrid node.
    #[error("this is a network, and each copy of its node {0:?} is read as a node of a tree")]
    Network(String),
    /// A NEXUS file has a block of networks, which is skipped.
    #[error("a block of networks is skipped")]
    SkippedNetworks,
    /// Something like a tree stands in a remark, in the notes that end a PAML file, or outside the
    /// blocks of a NEXUS file.
    #[error("this looks like a tree, but it stands among remarks and is skipped")]
    SkippedTree,
    /// A list of taxa is not as long as the file says. No leaf is named by its number in that list.
    #[error("{declared} taxa are declared, but {found} are found")]
    #[non_exhaustive]
    TaxonCount {
        /// The number that the file gives.
        declared: usize,
        /// The number of names.
        found: usize,
    },
    /// The file lists its taxa, and this leaf is none of them. It keeps its label.
    #[error("leaf {0:?} is not one of the file's taxa")]
    UnknownTaxon(String),
    /// A TNT file gives tags apart from its trees, with the command `ttags`.
    #[error("the node tags of the command ttags are skipped")]
    SkippedTags,
    /// A row of a table has no tree.
    #[error("this row has no tree, and is skipped")]
    RowWithoutTree,
    /// A table has trees in several columns, and only those of the first are read.
    #[error("only the first column of trees is read, and column {0} has trees too")]
    SkippedColumn(usize),
    /// Two leaves that were written as NEXUS have this name, but perhaps for case and underscores.
    #[error("several leaves are named {0:?} or alike, and NEXUS makes them one taxon")]
    SameTaxon(String),
    /// This label was written as NEXUS without the quotes that its punctuation asks for, since they
    /// would change what its underscores mean.
    #[error(
        "{0:?} is left without quotes, so that its '_' still stands for a space; a strict reader \
         of NEXUS may refuse its punctuation"
    )]
    Unquoted(String),
}
