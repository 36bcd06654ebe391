//! Why two objects have no distance.

/// Why two trees or two structures cannot be compared.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the message of each variant explains its fields")]
pub enum DistanceError {
    /// Pairs are compared by position, so the structures must have one length.
    #[error("their lengths differ: {first} and {second} bases")]
    #[non_exhaustive]
    Length { first: usize, second: usize },
    /// A structure with pseudoknots is no tree.
    #[cfg(feature = "structure")]
    #[error(transparent)]
    Structure(#[from] crate::StructureError),
    /// Clades are compared by their taxa, so both trees must have each taxon once.
    #[error("{0}")]
    Taxa(String),
    /// An edit distance is past one of its limits.
    #[error("{quantity} would be {value}, past the limit of {limit}")]
    #[non_exhaustive]
    TooLarge { quantity: &'static str, value: u64, limit: u64 },
    /// An edit distance needs more memory than there is.
    #[error("there is not enough memory: this needs about {} MB", bytes.div_ceil(1 << 20))]
    #[non_exhaustive]
    OutOfMemory { bytes: u64 },
}
