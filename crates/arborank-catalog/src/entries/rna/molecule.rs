//! The sequences that the options name.

use arborank_convert::rna::{self, Reader, Record, Structure};

use super::SEQUENCE;
use crate::files::Stream;
use crate::options::Settings;
use crate::wording::{Remedy, flag, text};
use crate::{Error, Input, Observer, Place, Result, Warning, WarningKind};

/// The most bytes that a base of a file takes, in its record and as it is kept.
const BYTES_PER_BYTE: u64 = 32;

#[derive(Clone)]
pub(super) struct Molecule {
    pub(super) name: String,
    /// The bases as they were written, with `&` between strands.
    pub(super) sequence: String,
    pub(super) place: Place,
}

impl Molecule {
    /// The sequence of `--sequence`, or the one or more of a FASTA file, a structure file or an
    /// alignment.
    pub(super) fn all(settings: &Settings, observer: &Observer) -> Result<Vec<Self>> {
        match (settings.path("fasta"), settings.text("sequence")) {
            (Some(path), _) => {
                Self::read(Input::open(path)?.start(observer)?.metered(BYTES_PER_BYTE).0, observer)
            }
            (None, Some(text)) => Ok(vec![Self::from_flag(text.trim())?]),
            (None, None) => Ok(Vec::new()),
        }
    }

    /// Punctuation is more likely a file's name or a structure than a modified base.
    fn from_flag(sequence: &str) -> Result<Self> {
        let is_foreign = |&(_, c): &(usize, char)| !c.is_alphanumeric() && c != '&';
        if let Some((column, c)) = (1..).zip(sequence.chars()).find(is_foreign) {
            let rule = format!("column {column}: {c:?} is no base; a file is read with ");
            return Err(SEQUENCE.invalid([text(rule), flag("fasta")]));
        }
        if sequence.contains('&') && sequence.split('&').any(str::is_empty) {
            return Err(SEQUENCE.invalid("'&' must stand between two bases"));
        }
        Ok(Self {
            name: String::new(),
            sequence: sequence.to_owned(),
            place: Place::of_option(SEQUENCE.name()),
        })
    }

    fn read(Stream { place: file, bytes, .. }: Stream, observer: &Observer) -> Result<Vec<Self>> {
        let mut records = Reader::new(bytes).with_bare_sequences(true).with_per_sequence(true);
        let mut molecules = Vec::new();
        while let Some(record) = records.next() {
            let record = record.map_err(|error| Error::from(error).at(file.clone()))?;
            let place = file.at_line(records.line());
            let Some(sequence) = stranded_sequence(&record) else {
                return Err(Error::invalid_input("the record has no sequence").at(place));
            };
            molecules.push(Self { name: record.name().unwrap_or("").to_owned(), sequence, place });
        }
        for warning in records.take_warnings() {
            // The file's structures are not used, so what they lose does not matter.
            use rna::WarningKind::*;
            let remedy = match warning.kind() {
                Constraint | LowerCase => {
                    Some(Remedy::flag("constraint", "gives a constraint that holds"))
                }
                EmptyEntry | Residue { .. } | SkippedLine | SpacesAsLayout => None,
                _ => continue,
            };
            let cause = Warning::from(WarningKind::RnaFile(warning.kind().clone()));
            observer.warn(cause.with_remedy(remedy).at(file.at_line(warning.line())));
        }
        if molecules.is_empty() {
            return Err(Error::invalid_input("the input has no sequence").at(file));
        }
        Ok(molecules)
    }

    pub(super) fn is_like(&self, other: &Self) -> bool {
        self.sequence == other.sequence
    }
}

/// A record's sequence, with `&` between its strands. A base that is itself written `&` becomes N.
pub(super) fn stranded_sequence(record: &Record) -> Option<String> {
    let mut bases = record.sequence()?.chars().map(|base| if base == '&' { 'N' } else { base });
    let strand = |strand: std::ops::Range<usize>| bases.by_ref().take(strand.len()).collect();
    Some(record.structure().strands().map(strand).collect::<Vec<String>>().join("&"))
}

/// The number of bases in each strand of a sequence.
pub(super) fn strand_lengths(sequence: &str) -> Vec<usize> {
    sequence.split_terminator('&').map(|strand| strand.chars().count()).collect()
}

/// The same for a structure.
pub(super) fn lengths_of(structure: &Structure) -> Vec<usize> {
    structure.strands().map(|strand| strand.len()).collect()
}

/// The bases as a space reads them, all strands in a row.
pub(super) fn bases(sequence: &str) -> impl Iterator<Item = char> {
    let normal = |base: char| match base.to_ascii_uppercase() {
        'T' => 'U',
        base => base,
    };
    sequence.chars().filter(|&base| base != '&').map(normal)
}
