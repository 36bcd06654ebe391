//! The file formats.

use std::fmt;
use std::str::FromStr;

use arborank_text::UnknownFormat;

/// A file format for RNA structures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Bare dot-bracket text, one structure a line.
    DotBracket,
    /// A `>name` line, the sequence, and dot-bracket text with its energy.
    Vienna,
    /// The connectivity table of mfold and RNAstructure: a header, then six columns for each base.
    Ct,
    /// Position, base and partner, one base a line.
    Bpseq,
    /// An alignment with its consensus structure in WUSS notation.
    Stockholm,
    /// One structure a line: the length, then each base's partner counted from 1, or 0.
    PairTable,
    /// A `>name` line, the sequence, and a line `i j` for each pair, counted from 1.
    Pairs,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::DotBracket,
        Self::Vienna,
        Self::Ct,
        Self::Bpseq,
        Self::Stockholm,
        Self::PairTable,
        Self::Pairs,
    ];

    /// The format with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        name.parse().ok()
    }

    /// The format's name on the command line, such as `pair-table`.
    pub fn name(self) -> &'static str {
        match self {
            Self::DotBracket => "dot-bracket",
            Self::Vienna => "vienna",
            Self::Ct => "ct",
            Self::Bpseq => "bpseq",
            Self::Stockholm => "stockholm",
            Self::PairTable => "pair-table",
            Self::Pairs => "pairs",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = UnknownFormat;

    fn from_str(name: &str) -> Result<Self, UnknownFormat> {
        UnknownFormat::find(name, Self::ALL, Self::name)
    }
}
