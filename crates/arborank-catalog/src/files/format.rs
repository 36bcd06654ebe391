//! The formats of all kinds of file, under one set of names.

use arborank_convert::{Format, rna};

use crate::Spelling;

/// A format of any kind. `dot-bracket` and `newick` are those that keep names and labels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FileFormat {
    /// One tree a line, without labels.
    Plain(Format),
    Rna(rna::Format),
    Newick,
    Nexus,
    /// The kind of stem or loop that each base is in. It is only written.
    Elements,
}

impl FileFormat {
    fn all() -> impl Iterator<Item = (&'static str, Self)> {
        let plain = Format::ALL
            .iter()
            .filter(|format| ![Format::Newick, Format::DotBracket].contains(format));
        let rna = rna::Format::ALL.iter().map(|&format| (format.name(), Self::Rna(format)));
        let others =
            [("elements", Self::Elements), ("newick", Self::Newick), ("nexus", Self::Nexus)];
        rna.chain(others).chain(plain.map(|&format| (format.name(), Self::Plain(format))))
    }

    pub(crate) fn names() -> Vec<&'static str> {
        Self::all().map(|(name, _)| name).collect()
    }

    pub(crate) fn read_names() -> Vec<&'static str> {
        Self::all().filter(|&(_, format)| format != Self::Elements).map(|(name, _)| name).collect()
    }

    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::all().find(|&(own, _)| own == name).map(|(_, format)| format)
    }

    pub(crate) fn spelling(self) -> Spelling {
        match self {
            Self::Plain(format) => Spelling::of_tree_format(format),
            Self::Rna(rna::Format::PairTable) => Spelling::Numbers,
            _ => Spelling::Text,
        }
    }
}
