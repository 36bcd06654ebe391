//! One object of a file.

use arborank_convert::newick::NewickTree;
use arborank_convert::rna::{self, Structure, StructureError};
use arborank_convert::{Format, Tree};

use crate::wording::Remedy;
use crate::{Error, Result};

pub(crate) const NESTED_ONLY: Remedy =
    Remedy::choice("pseudoknots", "remove", "keeps a largest nested subset");
pub(crate) const ALLOWED_ONLY: Remedy = Remedy::choice("forbidden", "remove", "drops such pairs");

/// One tree or structure, with all that its file knew about it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Record {
    /// A tree without labels, from a line in this format.
    Bare(Tree, Format),
    /// A tree with its name, labels, lengths and comments.
    Newick(NewickTree),
    /// An RNA structure with its name, sequence and energy.
    Structure(rna::Record),
}

impl Record {
    /// The name that the file gives it.
    pub fn name(&self) -> Option<&str> {
        match self {
            Self::Bare(..) => None,
            Self::Newick(tree) => tree.name(),
            Self::Structure(record) => record.name(),
        }
    }

    /// The number of nodes or bases.
    pub(crate) fn size(&self) -> usize {
        match self {
            Self::Bare(tree, _) => tree.node_count(),
            Self::Newick(tree) => tree.tree().node_count(),
            Self::Structure(record) => record.structure().len(),
        }
    }

    /// The most bytes that it takes to turn the record into any other object or text.
    #[doc(hidden)]
    pub fn work_bytes(&self) -> u64 {
        256 * self.size() as u64
    }

    /// The record as a tree. A structure becomes one by Waterman's bijection.
    ///
    /// # Errors
    ///
    /// If a structure has crossing pairs, or a pair that encloses no base.
    pub fn into_tree(self) -> Result<NewickTree> {
        let refuse = |error: StructureError| {
            let remedy = match error {
                StructureError::Crossing { .. } => Some(NESTED_ONLY),
                StructureError::EmptyPair { .. } => Some(ALLOWED_ONLY),
                _ => None,
            };
            Error::from(error).with_remedy(remedy)
        };
        Ok(match self {
            Self::Bare(tree, _) => tree.into(),
            Self::Newick(tree) => tree,
            Self::Structure(record) => record.structure().to_tree().map_err(refuse)?.into(),
        })
    }

    /// The record as a structure. A tree becomes one by Waterman's bijection.
    ///
    /// # Errors
    ///
    /// If a tree is too large for a structure.
    pub fn into_structure(self) -> Result<rna::Record> {
        match self {
            Self::Structure(record) => Ok(record),
            Self::Bare(tree, _) => Ok(rna::Record::new(Structure::from_tree(&tree)?)),
            Self::Newick(tree) => Ok(rna::Record::new(Structure::from_tree(tree.tree())?)
                .with_name(tree.name().unwrap_or(""))),
        }
    }
}

/// The same molecule with other pairs, and so without its energy.
pub(crate) fn with_pairs(
    record: &rna::Record,
    pairs: impl IntoIterator<Item = (usize, usize)>,
) -> Result<rna::Record> {
    let strands = record.structure().strands().map(|strand| strand.len());
    let structure =
        Structure::from_pairs(record.structure().len(), pairs)?.with_strands(strands)?;
    let mut changed = rna::Record::new(structure)
        .with_name(record.name().unwrap_or(""))
        .with_circular(record.is_circular());
    if let Some(sequence) = record.sequence() {
        changed = changed.with_sequence(sequence)?;
    }
    if let Some(numbering) = record.numbering() {
        changed = changed.with_numbering(numbering)?;
    }
    Ok(changed)
}
