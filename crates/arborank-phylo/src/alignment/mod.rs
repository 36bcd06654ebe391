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
//! The exclusions, weights and ordered characters that a file sets are applied, and
//! [`Alignment::applied`] lists them. Reading takes time and memory linear in the file.

mod alphabet;
mod assumptions;
mod clustal;
mod content;
mod error;
mod fasta;
mod matrix;
mod nexus;
mod phylip;
mod read;
mod row;
mod sites;
mod stanzas;
mod stockholm;
mod tnt;

use std::fmt;
use std::io::Read;
use std::str::FromStr;

use arborank_core::Error;
use arborank_core::engine::invalid_argument;

use crate::Taxa;
use crate::parsimony::Gaps;
use alphabet::Alphabets;
use assumptions::{Assumptions, Setting};
use row::Row;

pub use alphabet::{DataType, MAX_STATES};
pub(crate) use alphabet::{GAP, States};
pub use assumptions::Applied;
pub use error::{ReadError, ReadErrorKind, Warning, WarningKind};
pub use read::ReadOptions;

/// The most bytes in an alignment file, once it is decoded.
pub const MAX_BYTES: usize = 1 << 28;

/// The most sequences in an alignment.
pub const MAX_TAXA: usize = 100_000;

/// Rows of one length with distinct names, and how each site counts. It has at least one taxon and
/// one site. Sites are numbered from 0.
///
/// It parses from any [format that is read](self), and its rows print as FASTA.
#[derive(Clone)]
pub struct Alignment {
    taxa: Taxa,
    rows: Vec<Row>,
    alphabets: Alphabets,
    assumptions: Assumptions,
    warnings: Vec<Warning>,
}

/// What one site of an [`Alignment`] holds, and how it counts.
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

    /// What each of its steps adds to a score, which is 0 if it is excluded.
    pub fn weight(&self) -> u32 {
        if self.setting.is_excluded { 0 } else { self.setting.weight }
    }

    /// Whether a change takes as many steps as its states are apart in the list of symbols.
    /// Otherwise any change is one step.
    pub fn is_ordered(&self) -> bool {
        self.setting.is_ordered()
    }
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
        self.rows[0].len()
    }

    /// The type, weight and ordering of a site.
    ///
    /// # Panics
    ///
    /// If there is no such site.
    pub fn character(&self, site: usize) -> Character {
        assert!(site < self.site_count(), "the alignment has no site {site}");
        Character { data: self.alphabets.at(site).data, setting: self.assumptions.setting(site) }
    }

    /// What the file says that a gap means, or else the default.
    pub fn gaps(&self) -> Gaps {
        self.assumptions.gaps
    }

    /// The commands of the file that set how its sites count.
    pub fn applied(&self) -> &[Applied] {
        &self.assumptions.applied
    }

    /// What was guessed or passed over in reading the file.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The sites, from 0, of a list as NEXUS writes it: numbers from 1, ranges such as `4-9` and
    /// `1-.\3`, `all`, and the names of the file's sets and characters, between spaces or commas.
    ///
    /// # Errors
    ///
    /// If a word is none of these, or a number is past the last site.
    pub fn sites(&self, list: &str) -> Result<Vec<usize>, Error> {
        let words: Vec<_> = list.split([' ', '\t', ',']).filter(|word| !word.is_empty()).collect();
        let sites = self.assumptions.names.parse(&words);
        Ok(sites.map_err(|rule| invalid_argument("list of characters", rule))?.to_vec())
    }

    /// Leaves sites out of every score, whatever their weights.
    ///
    /// # Panics
    ///
    /// If the alignment lacks one of the sites.
    pub fn exclude(&mut self, sites: impl IntoIterator<Item = usize>) {
        self.assumptions.set_excluded(sites, true);
    }

    /// Sets what each step at some sites adds to a score.
    ///
    /// # Panics
    ///
    /// If the alignment lacks one of the sites.
    pub fn set_weight(&mut self, sites: impl IntoIterator<Item = usize>, weight: u32) {
        self.assumptions.set_weight(sites, weight);
    }

    /// Sets whether some sites are [ordered](Character::is_ordered).
    ///
    /// # Panics
    ///
    /// If the alignment lacks one of the sites.
    pub fn set_ordered(&mut self, sites: impl IntoIterator<Item = usize>, is_ordered: bool) {
        self.assumptions.set_steps(sites, assumptions::Steps::ordered_if(is_ordered));
    }

    /// Fills `column` with the states that each taxon may have at a site, and returns all that the
    /// site can have. A gap has no place in an order, so in an ordered site it is missing data.
    pub(crate) fn column(&self, site: usize, gaps: Gaps, column: &mut Vec<States>) -> States {
        let alphabet = self.alphabets.at(site);
        let gap_is_state = gaps == Gaps::State && !self.assumptions.setting(site).is_ordered();
        let all = alphabet.all() | if gap_is_state { GAP } else { 0 };
        let allowed = |states: States| if states & !all == 0 { states } else { all };
        column.clear();
        column.extend(self.rows.iter().map(|row| allowed(row.states(site, alphabet))));
        all
    }

    /// Appends the symbol for some states of a site.
    pub(crate) fn write_cell(&self, site: usize, states: States, out: &mut String) {
        self.alphabets.at(site).write(states, out);
    }

    fn cell(&self, row: &Row, site: usize) -> States {
        row.states(site, self.alphabets.at(site))
    }
}

/// Two alignments are equal if they have the same taxa and cells, and their sites count alike.
impl PartialEq for Alignment {
    fn eq(&self, other: &Self) -> bool {
        let same_site = |site| {
            let mut rows = self.rows.iter().zip(&other.rows);
            self.character(site) == other.character(site)
                && rows.all(|(own, others)| self.cell(own, site) == other.cell(others, site))
        };
        (&self.taxa, self.site_count(), self.gaps())
            == (&other.taxa, other.site_count(), other.gaps())
            && (0..self.site_count()).all(same_site)
    }
}

impl Eq for Alignment {}

impl FromStr for Alignment {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        Self::read(text.as_bytes())
    }
}

impl fmt::Display for Alignment {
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

impl fmt::Debug for Alignment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (taxa, sites) = (self.taxa.names(), self.site_count());
        f.debug_struct("Alignment").field("taxa", &taxa).field("sites", &sites).finish()
    }
}
