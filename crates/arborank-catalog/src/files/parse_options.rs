//! The options that say what an RNA file means, where it can be read in two ways.

use std::io::Read;

use arborank_convert::rna;

use super::flags::{
    LAYERS, LOCAL_SEQUENCES, MULTIPLETS, OWN_STRUCTURES, PER_SEQUENCE, SHARED_SEQUENCE,
    STRUCTURE_COLUMN,
};
use crate::wording::Remedy;
use crate::{Error, Flag, Options, Value};

/// What the flags have chosen.
#[derive(Clone, Debug)]
pub(crate) struct Parsing {
    per_sequence: bool,
    own_structures: bool,
    merges_layers: bool,
    local_sequences: bool,
    shared_sequence: bool,
    removes_multiplets: bool,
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
            shared_sequence: is_chosen(SHARED_SEQUENCE),
            removes_multiplets: is_chosen(MULTIPLETS),
            column: chosen.get(STRUCTURE_COLUMN.name()).and_then(Value::as_text).map(str::to_owned),
        }
    }

    pub(super) fn reader<R: Read>(&self, source: R) -> rna::Reader<R> {
        let reader = rna::Reader::new(source)
            .with_per_sequence(self.per_sequence)
            .with_own_structures(self.own_structures)
            .with_merged_layers(self.merges_layers)
            .with_local_sequences(self.local_sequences)
            .with_shared_sequence(self.shared_sequence)
            .with_removed_multiplets(self.removes_multiplets);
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
        UnsharedSequence => Remedy::switch(SHARED_SEQUENCE.name(), "gives it that one"),
        UnreadColumn { .. } => Remedy::flag(STRUCTURE_COLUMN.name(), "chooses the column"),
        _ => return None,
    })
}

/// A fault of a file, with the flag that reads it all the same.
pub(super) fn refusal(error: rna::ReadError) -> Error {
    use rna::ReadErrorKind::{NoConsensus, Numbering, Structure};
    use rna::StructureError::{OneSided, TwoPartners};
    let fewer_pairs = Remedy::choice(MULTIPLETS.name(), "remove", "leaves such pairs out");
    let remedy = match error.kind() {
        NoConsensus => Some(Remedy::switch(PER_SEQUENCE.name(), "reads those")),
        Structure(OneSided { .. } | TwoPartners { .. }) => Some(fewer_pairs),
        Numbering { expected, found, .. } if *found == expected - 1 => Some(fewer_pairs),
        _ => None,
    };
    Error::from(error).with_remedy(remedy)
}
