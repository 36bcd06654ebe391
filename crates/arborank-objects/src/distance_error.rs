//! Why two objects have no distance.

use std::fmt::{self, Display};

/// Why two trees or two structures cannot be compared.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the message of each variant explains its fields")]
pub enum DistanceError {
    /// Pairs are compared by position, so the structures must have one length.
    #[non_exhaustive]
    Length { first: usize, second: usize },
    /// A structure with pseudoknots is no tree.
    #[cfg(feature = "structure")]
    Structure(crate::StructureError),
    /// Clades are compared by their taxa, so both trees must have each taxon once.
    Taxa(String),
    /// An edit distance is past one of its limits.
    #[non_exhaustive]
    TooLarge { quantity: &'static str, value: u64, limit: u64 },
    /// An edit distance needs more memory than there is.
    #[non_exhaustive]
    OutOfMemory { bytes: u64 },
}

impl Display for DistanceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Length { first, second } => {
                write!(f, "their lengths differ: {first} and {second} bases")
            }
            #[cfg(feature = "structure")]
            Self::Structure(error) => error.fmt(f),
            Self::Taxa(fault) => fault.fmt(f),
            Self::TooLarge { quantity, value, limit } => {
                write!(f, "{quantity} would be {value}, past the limit of {limit}")
            }
            Self::OutOfMemory { bytes } => write!(
                f,
                "there is not enough memory: this needs about {} MB",
                bytes.div_ceil(1_000_000)
            ),
        }
    }
}

impl std::error::Error for DistanceError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            #[cfg(feature = "structure")]
            Self::Structure(error) => error.source(),
            _ => None,
        }
    }
}

#[cfg(feature = "structure")]
impl From<crate::StructureError> for DistanceError {
    fn from(error: crate::StructureError) -> Self {
        Self::Structure(error)
    }
}
