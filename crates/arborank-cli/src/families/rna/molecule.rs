//! The sequences that the flags name.

use std::path::Path;

use anyhow::{Result, bail, ensure};
use arborank_convert::rna::Reader;

use crate::failure::at;
use crate::io::Input;

#[derive(Clone)]
pub(super) struct Molecule {
    pub(super) name: String,
    pub(super) sequence: String,
    /// Where it came from, for messages.
    pub(super) place: String,
}

impl Molecule {
    pub(super) fn from_flag(sequence: String) -> Self {
        Self { name: String::new(), sequence, place: "--sequence".to_owned() }
    }

    /// The one or more sequences of a FASTA file, a structure file or an alignment.
    pub(super) fn read(path: &Path) -> Result<Vec<Self>> {
        let Input { name: file, bytes } = Input::open(path)?;
        let mut records = Reader::new(bytes).with_bare_sequences(true).with_per_sequence(true);
        let mut molecules = Vec::new();
        while let Some(record) = records.next() {
            let record = record.map_err(|error| at(&file, error))?;
            let place = format!("{file}, line {}", records.line());
            let Some(sequence) = record.sequence() else {
                bail!("{place}: the record has no sequence")
            };
            let name = record.name().unwrap_or("").to_owned();
            molecules.push(Self { name, sequence: sequence.to_owned(), place });
        }
        ensure!(!molecules.is_empty(), "{file}: the input has no sequence");
        Ok(molecules)
    }
}
