//! Alignments and character matrices: DNA, protein, morphology, or a mixture.
//!
//! ```
//! use arborank_tree_files::matrix::{Matrix, Options};
//!
//! let matrix = Matrix::read(&b"2 4\nHomo AC-T\nPan ACRU\n"[..], &Options::default())?;
//! assert_eq!(matrix.to_string(), ">Homo\nAC-T\n>Pan\nACRT\n");
//! # Ok::<(), arborank_tree_files::matrix::ReadError>(())
//! ```
//!
//! The format and the [`DataType`] are recognised by content, in any encoding that a
//! [`Decoder`](arborank_text::Decoder) reads. A cell is a symbol in either case, `-` or `~`
//! for a gap, `?` for anything, or a set such as `{01}` or `(AG)`, of which any one state may hold.
//!
//! | format | names | also read |
//! |---|---|---|
//! | FASTA | the whole line after `>` | wrapped lines; comment lines that start with `;` |
//! | PHYLIP | the first word, or the first ten columns | sequential or interleaved; `.` for the first row's cell; digits among bases |
//! | NEXUS | one word, quoted or not | DATA or CHARACTERS, in any layout; the default sets; PAUP and MRBAYES blocks |
//! | TNT | the first word | `nstates`, `xread` with its `&` blocks, and `ccode` |
//! | Clustal, Stockholm | the first word | `.` for a gap |
//!
//! The exclusions, weights, ordered characters and step matrices that a file sets are applied, and
//! [`Matrix::applied`] lists them. Reading takes time and memory linear in the file.

pub(crate) mod alphabet;
pub(crate) mod assumptions;
mod clustal;
mod content;
mod decimal;
pub(crate) mod draft;
pub(crate) mod error;
mod fasta;
mod options;
mod phylip;
mod read;
pub(crate) mod row;
pub(crate) mod sites;
mod stanzas;
pub(crate) mod step_matrix;
mod stockholm;

use std::fmt;

use alphabet::{Alphabets, GAP};
use assumptions::{Assumptions, Setting, Steps};
use row::Row;

pub use alphabet::{DataType, MAX_STATES, States};
pub use assumptions::{Applied, Gaps};
pub use decimal::{Decimal, InvalidWeight};
pub use error::{ReadError, ReadErrorKind, Warning, WarningKind};
pub use options::Options;
#[doc(hidden)]
pub use step_matrix::StepCosts;

/// The most bytes in an alignment file, once it is decoded.
pub const MAX_BYTES: usize = 1 << 28;

/// The most sequences in an alignment.
pub const MAX_TAXA: usize = 100_000;

/// Rows of one length with distinct names, and how each site counts. It has at least one row and
/// one site, and prints as FASTA.
///
/// Sites are numbered from 0. A method that is given a site past the last one panics.
#[derive(Clone)]
pub struct Matrix {
    rows: Vec<Row>,
    alphabets: Alphabets,
    assumptions: Assumptions,
    warnings: Vec<Warning>,
    alias: fn(&str) -> &str,
}

/// What one site of a matrix holds, and how it counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Character {
    data: DataType,
    setting: Setting,
}

impl Character {
    /// What its symbols mean.
    pub fn data_type(&self) -> DataType {
        self.data
    }

    /// Its [exact weight](Self::exact_weight), rounded up if that is not whole.
    pub fn weight(&self) -> u32 {
        self.exact_weight().ceil() as u32
    }

    /// What each of its steps adds to a score, which is 0 if it is excluded.
    pub fn exact_weight(&self) -> Decimal {
        if self.setting.is_excluded { 0.into() } else { self.setting.weight }
    }

    /// Whether the file gives each of its changes a cost of its own.
    pub fn has_step_matrix(&self) -> bool {
        self.setting.has_step_matrix()
    }

    /// Whether a change takes as many steps as its states are apart in the list of symbols.
    /// Without that or a step matrix, any change is one step.
    pub fn is_ordered(&self) -> bool {
        self.setting.is_ordered()
    }
}

impl Matrix {
    /// The names of the rows, in the order of the file.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.rows.iter().map(|row| &*row.name)
    }

    /// What else a tree may call a row of this name: the first word of a FASTA header.
    pub fn alias<'a>(&self, name: &'a str) -> &'a str {
        (self.alias)(name)
    }

    /// The length of each row.
    #[inline]
    pub fn site_count(&self) -> usize {
        self.rows[0].len()
    }

    /// How a site counts.
    pub fn character(&self, site: usize) -> Character {
        assert!(site < self.site_count(), "the alignment has no site {site}");
        Character { data: self.alphabets.at(site).data, setting: self.assumptions.setting(site) }
    }

    /// What a gap means.
    pub fn gaps(&self) -> Gaps {
        self.assumptions.gaps
    }

    /// The commands of the file that were applied.
    pub fn applied(&self) -> &[Applied] {
        &self.assumptions.applied
    }

    /// What was guessed or passed over.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The sites of a list as NEXUS writes it.
    ///
    /// # Errors
    ///
    /// The rule that the list breaks.
    pub fn sites(&self, list: &str) -> Result<Vec<usize>, String> {
        let words: Vec<_> = list.split([' ', '\t', ',']).filter(|word| !word.is_empty()).collect();
        Ok(self.assumptions.names.parse(&words)?.to_vec())
    }

    /// Leaves sites out.
    pub fn exclude(&mut self, sites: impl IntoIterator<Item = usize>) {
        self.assumptions.set_excluded(sites, true);
    }

    /// Sets the weight of sites.
    ///
    /// # Errors
    ///
    /// If the number is too large or too fine for a weight.
    pub fn set_weight(
        &mut self,
        sites: impl IntoIterator<Item = usize>,
        weight: Decimal,
    ) -> Result<(), InvalidWeight> {
        weight.as_weight().map(|weight| self.assumptions.set_weight(sites, weight))
    }

    /// The costs of a site that has a step matrix.
    #[doc(hidden)]
    pub fn step_costs(&self, site: usize) -> Option<&StepCosts> {
        self.assumptions.costs(site)
    }

    /// Sets whether sites are ordered.
    pub fn set_ordered(&mut self, sites: impl IntoIterator<Item = usize>, is_ordered: bool) {
        self.assumptions.set_steps(sites, Steps::ordered_if(is_ordered));
    }

    /// Fills `column` with the states that each taxon may have at a site, and returns all that the
    /// site can have. A gap has no place in an order, so in an ordered site it is missing data.
    /// So it is under a step matrix that lacks it.
    pub fn column(&self, site: usize, gaps: Gaps, column: &mut Vec<States>) -> States {
        let alphabet = self.alphabets.at(site);
        let gap_is_state = gaps == Gaps::State && !self.assumptions.setting(site).is_ordered();
        let all = alphabet.all() | if gap_is_state { GAP } else { 0 };
        let all = self.step_costs(site).map_or(all, |costs| all & costs.states);
        let allowed = |states: States| if states & !all == 0 { states } else { all };
        column.clear();
        column.extend(self.rows.iter().map(|row| allowed(row.states(site, alphabet))));
        all
    }

    /// Appends the symbol for some states of a site.
    pub fn write_cell(&self, site: usize, states: States, out: &mut String) {
        self.alphabets.at(site).write(states, out);
    }

    fn cell(&self, row: &Row, site: usize) -> States {
        row.states(site, self.alphabets.at(site))
    }
}

/// Two matrices are equal if they have the same taxa and cells, and their sites count alike.
impl PartialEq for Matrix {
    fn eq(&self, other: &Self) -> bool {
        let same_site = |site| {
            let mut rows = self.rows.iter().zip(&other.rows);
            self.character(site) == other.character(site)
                && self.step_costs(site) == other.step_costs(site)
                && rows.all(|(own, others)| self.cell(own, site) == other.cell(others, site))
        };
        self.names().eq(other.names())
            && (self.site_count(), self.gaps()) == (other.site_count(), other.gaps())
            && (0..self.site_count()).all(same_site)
    }
}

impl Eq for Matrix {}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut cells = String::new();
        for row in &self.rows {
            cells.clear();
            (0..row.len()).for_each(|site| self.write_cell(site, self.cell(row, site), &mut cells));
            writeln!(f, ">{}\n{cells}", row.name)?;
        }
        Ok(())
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (taxa, sites) = (Vec::from_iter(self.names()), self.site_count());
        f.debug_struct("Matrix").field("taxa", &taxa).field("sites", &sites).finish()
    }
}
