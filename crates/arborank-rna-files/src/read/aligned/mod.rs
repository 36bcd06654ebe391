//! Alignments with structures in WUSS notation.

mod alignment;
mod clustal;
mod fasta;
mod further;
mod protein;
mod stockholm;

use std::io::Read;
use std::vec;

use arborank_objects::Structure;

use super::{Found, Input, Options, ReadError, ReadErrorKind, marks};
use crate::warning::Warnings;
use crate::{Record, WarningKind};
use alignment::{Aligned, Alignment};

pub(super) use clustal::begins as begins_clustal;
pub(super) use fasta::begins as begins_fasta;

/// How the rows and the structure of an alignment are written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    Stockholm,
    Clustal,
    Fasta,
}

/// Reads the records of alignments.
pub(super) struct Alignments {
    layout: Layout,
    /// The sequences of the last alignment that are still to be projected.
    rows: vec::IntoIter<Aligned>,
    consensus: Option<Structure>,
    energy: Option<f64>,
}

impl Alignments {
    pub(super) fn new(layout: Layout) -> Self {
        Self { layout, rows: vec::IntoIter::default(), consensus: None, energy: None }
    }

    pub(super) fn read<R: Read>(&mut self, input: &mut Input<R>) -> Found {
        let Input { lines, options, warnings } = input;
        let per_sequence = options.per_sequence || options.own_structures;
        loop {
            if let Some(row) = self.rows.next() {
                return Ok(Some((row.lines.0, self.project(&row, options, warnings)?)));
            }
            let mut alignment = Alignment::new(per_sequence);
            let end = match self.layout {
                Layout::Stockholm => stockholm::read(&mut alignment, lines, warnings),
                Layout::Clustal => clustal::read(&mut alignment, lines),
                Layout::Fasta => fasta::read(&mut alignment, lines),
            };
            let Some(end) = end? else { return Ok(None) };
            alignment.rows.retain(|row| row.width > 0);
            alignment.rows.sort_by_key(|row| row.lines.0);
            protein::refuse(&alignment)?;
            let consensus = consensus(&mut alignment, options, warnings)?;
            let has_own = alignment.rows.iter().any(|row| row.own.bases() > 0);
            if per_sequence
                && !alignment.rows.is_empty()
                && (consensus.is_some() || has_own || options.bare_sequences)
            {
                let energy = alignment.title.energy.filter(|_| alignment.rows.len() == 1);
                *self = Self { rows: alignment.rows.into_iter(), consensus, energy, ..*self };
                continue;
            }
            let Some(consensus) = consensus else {
                let what = match self.layout {
                    Layout::Stockholm => "the alignment lacks a #=GC SS_cons line, so it",
                    _ => "the alignment",
                };
                let kind = if has_own {
                    ReadErrorKind::NoConsensus
                } else {
                    ReadErrorKind::NoStructure { what }
                };
                return Err(ReadError::new(end, kind));
            };
            for row in &alignment.rows {
                row.check_width(&consensus)?;
                note_own_structure(row, &consensus, warnings);
            }
            return Ok(Some((alignment.consensus.line(), alignment.consensus_record(consensus)?)));
        }
    }

    fn project(
        &self,
        row: &Aligned,
        options: &Options,
        warnings: &mut Warnings,
    ) -> Result<Record, ReadError> {
        let has_own = row.own.bases() > 0;
        match &self.consensus {
            Some(consensus) if !(has_own && options.own_structures) => {
                note_own_structure(row, consensus, warnings);
                row.project(consensus, self.energy)
            }
            _ if has_own => {
                let energy =
                    marks::note_unpaired(row.own.text(), row.own.line(), self.energy, warnings);
                row.project(&row.own.parse_wuss()?, energy)
            }
            _ if options.bare_sequences => Structure::from_pairs(row.width, [])
                .map_err(|error| ReadError::new(row.lines.0, error))
                .and_then(|unpaired| row.project(&unpaired, None)),
            _ => {
                let kind = ReadErrorKind::NoStructure { what: "the sequence" };
                Err(ReadError::new(row.lines.0, kind))
            }
        }
    }
}

/// The pairs of `SS_cons`, with those of the further lines if they are to be merged.
fn consensus(
    alignment: &mut Alignment,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Option<Structure>, ReadError> {
    let Alignment { consensus: text, further, title, .. } = alignment;
    if text.bases() == 0 {
        return Ok(None);
    }
    let mut structure = text.parse_wuss()?;
    title.energy = marks::note_unpaired(text.text(), text.line(), title.energy, warnings);
    further.merge_into(&mut structure, options.merged_layers, warnings)?;
    Ok(Some(structure))
}

/// Warns if the consensus is read in the place of other pairs that the row has for itself.
fn note_own_structure(row: &Aligned, consensus: &Structure, warnings: &mut Warnings) {
    if row.own.bases() > 0 && row.own.parse().ok().as_ref() != Some(consensus) {
        warnings.add(row.own.line(), WarningKind::OwnStructure { name: row.name.clone() });
    }
}
