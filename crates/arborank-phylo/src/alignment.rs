//! Alignments and character matrices: DNA, protein, morphology, or a mixture.
//!
//! ```
//! use arborank_phylo::alignment::Alignment;
//!
//! let phylip = "2 4\nHomo sapieAC-T\nPan       ACRU\n";
//! let alignment = Alignment::read(phylip.as_bytes())?;
//! assert_eq!(alignment.taxa().names(), ["Homo sapie", "Pan"]);
//! assert_eq!(alignment.to_string(), ">Homo sapie\nAC-T\n>Pan\nACRT\n");
//!
//! let mut teeth: Alignment = "xread 3 2 Homo 0[12]1 Pan 2?0; ccode + 0;".parse()?;
//! assert!(teeth.character(0).is_ordered());
//! teeth.set_weight(teeth.sites("2-3")?, 5);
//! assert_eq!(teeth.character(2).weight(), 5);
//!
//! let error = ">a\nACGT\n>b\nACG\n".parse::<Alignment>().unwrap_err();
//! assert_eq!(error.to_string(), r#"line 3: taxon "b" has 3 sites, but "a" has 4"#);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The module [`matrix`] of `arborank-tree-files` reads the files, and says which formats it takes:
//! FASTA, PHYLIP, NEXUS, TNT, Clustal and Stockholm.

use std::fmt;
use std::io::Read;
use std::num::NonZeroUsize;
use std::str::FromStr;

use arborank_core::Error;
use arborank_core::engine::invalid_argument;
use arborank_tree_files::matrix;
use arborank_tree_files::matrix::{Gaps, Matrix, Options};

use crate::Taxa;

#[doc(inline)]
pub use matrix::{
    Applied, Character, DataType, Decimal, InvalidWeight, MAX_BYTES, MAX_STATES, MAX_TAXA,
    ReadError, ReadErrorKind, Warning, WarningKind,
};
pub(crate) use matrix::{States, StepCosts};

/// Rows of one length with distinct names, and how each site counts. It has at least one taxon and
/// one site. Sites are numbered from 0.
///
/// It parses from any [format that is read](self), and its rows print as FASTA. Two alignments are equal
/// if they have the same taxa and cells, and their sites count alike.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alignment {
    pub(crate) matrix: Matrix,
    taxa: Taxa,
}

impl Alignment {
    /// Reads a file in any [format that is read](self), with the default [`ReadOptions`].
    ///
    /// # Errors
    ///
    /// As for [`ReadOptions::read`].
    pub fn read(input: impl Read) -> Result<Self, ReadError> {
        ReadOptions::new().read(input)
    }

    /// The names of the sequences, in the order of the file. They are also found in any case, and
    /// a FASTA sequence by its first word, where that leaves no doubt.
    pub fn taxa(&self) -> &Taxa {
        &self.taxa
    }

    /// The length of each sequence, with the excluded sites.
    pub fn site_count(&self) -> usize {
        self.matrix.site_count()
    }

    /// The type, weight and ordering of a site.
    ///
    /// # Panics
    ///
    /// If there is no such site.
    pub fn character(&self, site: usize) -> Character {
        self.matrix.character(site)
    }

    /// What the file says that a gap means, or else the default.
    pub fn gaps(&self) -> Gaps {
        self.matrix.gaps()
    }

    /// The commands of the file that set how its sites count.
    pub fn applied(&self) -> &[Applied] {
        self.matrix.applied()
    }

    /// What was guessed or passed over in reading the file.
    pub fn warnings(&self) -> &[Warning] {
        self.matrix.warnings()
    }

    /// The sites, from 0, of a list as NEXUS writes it: numbers from 1, ranges such as `4-9` and
    /// `1-.\3`, `all`, and the names of the file's sets and characters, between spaces or commas.
    ///
    /// # Errors
    ///
    /// If a word is none of these, or a number is past the last site.
    pub fn sites(&self, list: &str) -> Result<Vec<usize>, Error> {
        self.matrix.sites(list).map_err(|rule| invalid_argument("list of characters", rule))
    }

    /// Leaves sites out of every score, whatever their weights.
    ///
    /// # Panics
    ///
    /// If the alignment lacks one of the sites.
    pub fn exclude(&mut self, sites: impl IntoIterator<Item = usize>) {
        self.matrix.exclude(sites);
    }

    /// Sets what each step at some sites adds to a score.
    ///
    /// # Panics
    ///
    /// If the alignment lacks one of the sites.
    pub fn set_weight(&mut self, sites: impl IntoIterator<Item = usize>, weight: u32) {
        self.set_exact_weight(sites, weight.into()).expect("every u32 is a weight");
    }

    /// The same for a weight that need not be whole.
    ///
    /// # Errors
    ///
    /// If it is above 2^32 − 1, or has more than 18 decimal places.
    ///
    /// # Panics
    ///
    /// If the alignment lacks one of the sites.
    pub fn set_exact_weight(
        &mut self,
        sites: impl IntoIterator<Item = usize>,
        weight: Decimal,
    ) -> Result<(), InvalidWeight> {
        self.matrix.set_weight(sites, weight)
    }

    /// Sets whether some sites are [ordered](Character::is_ordered).
    ///
    /// # Panics
    ///
    /// If the alignment lacks one of the sites.
    pub fn set_ordered(&mut self, sites: impl IntoIterator<Item = usize>, is_ordered: bool) {
        self.matrix.set_ordered(sites, is_ordered);
    }
}

impl FromStr for Alignment {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        Self::read(text.as_bytes())
    }
}

impl fmt::Display for Alignment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.matrix.fmt(f)
    }
}

/// How to read an alignment file, where [`Alignment::read`] does not suit.
///
/// ```
/// use arborank_phylo::alignment::{DataType, ReadOptions};
///
/// let options = ReadOptions::new().with_data_type(DataType::Protein).with_ids_only(true);
/// let alignment = options.read(&b">P1 a short peptide\nGANG\n"[..])?;
/// assert_eq!(alignment.taxa().names(), ["P1"]);
/// assert_eq!(alignment.character(0).data_type(), DataType::Protein);
/// # Ok::<(), arborank_phylo::alignment::ReadError>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct ReadOptions(Options);

impl ReadOptions {
    /// The options of [`Alignment::read`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads every site as this type, whatever the file declares or looks like.
    #[must_use]
    pub fn with_data_type(mut self, data: DataType) -> Self {
        self.0.data = Some(data);
        self
    }

    /// Sets whether the file's exclusions, weights, character types and gap mode are applied, as
    /// they are by default. If not, every site is unordered and counts once.
    #[must_use]
    pub fn with_assumptions(mut self, assumptions: bool) -> Self {
        self.0.assumptions = assumptions;
        self
    }

    /// Sets whether a FASTA sequence is named by its first word, in place of the whole line.
    #[must_use]
    pub fn with_ids_only(mut self, ids_only: bool) -> Self {
        self.0.ids_only = ids_only;
        self
    }

    /// Reads the matrix with this number, from 1, of a file that holds several.
    #[must_use]
    pub fn with_matrix(mut self, number: NonZeroUsize) -> Self {
        self.0.matrix = Some(number);
        self
    }

    /// Reads a file in any [format that is read](self).
    ///
    /// # Errors
    ///
    /// If the file breaks its format or passes a limit, or if it asks for something that would
    /// change the score and is not supported, such as a Dollo character.
    pub fn read(&self, input: impl Read) -> Result<Alignment, ReadError> {
        let matrix = Matrix::read(input, &self.0)?;
        let taxa = Taxa::new(matrix.names())
            .map_err(|error| ReadError::new(1, ReadErrorKind::Syntax(error.to_string())))?;
        Ok(Alignment { taxa: taxa.with_aliases(|name| matrix.alias(name)), matrix })
    }
}
