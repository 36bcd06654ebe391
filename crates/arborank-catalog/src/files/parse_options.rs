//! The options that say what an RNA file means, where it can be read in two ways.

use std::io::Read;

use arborank_convert::rna;

use super::flags::{LAYERS, LOCAL_SEQUENCES, OWN_STRUCTURES, PER_SEQUENCE, STRUCTURE_COLUMN};
use crate::wording::Remedy;
use crate::{Error, Flag, Options, Value};

/// What the flags have chosen.
#[derive(Clone, Debug)]
pub(crate) struct Parsing {
    per_sequence: bool,
    own_structures: bool,
    merges_layers: bool,
    local_sequences: bool,
    column: Option<String>,
}

impl Parsing {
    /// `chosen` has the checked options that differ from their defaults.
    pub(crate) fn new(chosen: &Options) -> Self {
        let is_chosen = |flag: Flag| chosen.get(flag.name()).is_some();
        Self {
            per_sequence: is_chosen(PER_SEQUENCE),
            own_structures: is_chosen(OWN_STRUCTURES),
            merges_layers: is_chosen(LAYERS),
            local_sequences: is_chosen(LOCAL_SEQUENCES),
            column: chosen.get(STRUCTURE_COLUMN.name()).and_then(Value::as_text).map(str::to_owned),
        }
    }

    pub(super) fn reader<R: Read>(&self, source: R) -> rna::Reader<R> {
        let reader = rna::Reader::new(source)
            .with_per_sequence(self.per_sequence)
            .with_own_structures(self.own_structures)
            .with_merged_layers(self.merges_layers)
            .with_local_sequences(self.local_sequences);
        match &self.column {
            Some(column) => reader.with_structure_column(column),
            None => reader,
        }
    }
}

/// The flag that reads what a warning says is not read.
pub(super) fn remedy(kind: &rna::WarningKind) -> Option<Remedy> {
    use rna::WarningKind::*;
    Some(match kind {
        UnreadLayer { .. } | SeparateLayers => {
            Remedy::choice(LAYERS.name(), "merge", "joins the layers")
        }
        OwnStructure { .. } => Remedy::switch(OWN_STRUCTURES.name(), "reads it"),
        LocalSequence => Remedy::switch(LOCAL_SEQUENCES.name(), "gives each its part"),
        UnreadColumn { .. } => Remedy::flag(STRUCTURE_COLUMN.name(), "chooses the column"),
        _ => return None,
    })
}

/// A fault of a file, with the flag that reads it all the same.
pub(super) fn refusal(error: rna::ReadError) -> Error {
    let has_no_consensus = matches!(error.kind(), rna::ReadErrorKind::NoConsensus);
    Error::from(error)
        .with_remedy(has_no_consensus.then_some(Remedy::switch(PER_SEQUENCE.name(), "reads those")))
}
