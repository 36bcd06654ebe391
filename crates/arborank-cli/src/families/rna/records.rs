//! The records of a structure file, each in the space of its own sequence or length.

use std::iter;
use std::sync::{Arc, OnceLock};

use anyhow::{Result, anyhow, bail};
use arborank_convert::rna::{Reader, Record, Structure};
use arborank_core::{BigUint, Error, Family, Oriented, Ranker};
use arborank_rna::{NestedStructure, NestedStructures};

use super::RnaSpace;
use crate::failure::at;
use crate::families::space::Entries;
use crate::io::Input;

/// A space, and its ranker once a thread has built it.
struct Prepared {
    sequence: Option<String>,
    space: Oriented<NestedStructures>,
    ranker: OnceLock<Result<Ranker<Oriented<NestedStructures>, BigUint>, Error>>,
}

/// A record that is ready to be ranked, on any thread.
pub(crate) struct Entry {
    record: Record,
    file: Arc<str>,
    line: u64,
    prepared: Arc<Prepared>,
}

impl Entry {
    pub(crate) fn structure(&self) -> &Structure {
        self.record.structure()
    }

    /// The record, with the sequence that the flags give if it has none.
    pub(crate) fn record(&self) -> Result<Record> {
        let record = self.record.clone();
        match &self.prepared.sequence {
            Some(given) if own_sequence(&record).is_none() => Ok(record.with_sequence(given)?),
            _ => Ok(record),
        }
    }

    pub(crate) fn rank(&self) -> Result<BigUint> {
        let Prepared { space, ranker, .. } = &*self.prepared;
        let code = nested(self.structure())?;
        // A table can take minutes, so a broken rule is reported first.
        if ranker.get().is_none() {
            space.check(&code).map_err(without_place)?;
        }
        let ranker = ranker.get_or_init(|| space.ranker()).as_ref().map_err(Error::clone)?;
        ranker.rank(&code).map_err(without_place)
    }

    /// Puts the record's place before an error.
    pub(crate) fn locate(&self, error: anyhow::Error) -> anyhow::Error {
        at(format_args!("{}, line {}", self.file, self.line), error)
    }
}

pub(super) fn nested(structure: &Structure) -> Result<NestedStructure> {
    structure.try_into().map_err(|error| {
        anyhow!(
            "{}, and only nested structures have ranks; --pseudoknots remove keeps a largest \
             nested subset",
            without_place(error)
        )
    })
}

/// The rule names its pair, and the place of a symbol means nothing in a table.
fn without_place(error: Error) -> anyhow::Error {
    match error {
        Error::InvalidCode { rule, .. } => anyhow!(rule),
        error => error.into(),
    }
}

/// The bases as a space reads them.
fn normal(sequence: &str) -> String {
    sequence.to_ascii_uppercase().replace('T', "U")
}

/// A file gets N for every base where there was no sequence to write.
fn own_sequence(record: &Record) -> Option<String> {
    record.sequence().map(normal).filter(|own| own.bytes().any(|base| base != b'N'))
}

pub(super) fn entries(rna: &RnaSpace, Input { name, bytes }: Input, reverse: bool) -> Entries<'_> {
    let prepare = move |sequence, space| {
        let space = Oriented::new(space, reverse);
        Arc::new(Prepared { sequence, space, ranker: OnceLock::new() })
    };
    let fixed = rna.molecules.first().map(|molecule| normal(&molecule.sequence));
    let mut last = rna.given.clone().map(|space| (space.length(), prepare(fixed.clone(), space)));

    // Consecutive records of one sequence or length share their ranker.
    let mut space_of = move |record: &Record, place: &dyn Fn() -> String| {
        let own = own_sequence(record);
        if fixed.is_some() && own.is_some() && own != fixed {
            bail!("the record has another sequence than the one given");
        }
        let (sequence, length) = (own.or(fixed.clone()), record.structure().len());
        let fits = |(known, last): &&(usize, Arc<Prepared>)| {
            last.sequence == sequence && (sequence.is_some() || *known == length)
        };
        if let Some((_, prepared)) = last.as_ref().filter(fits) {
            return Ok(prepared.clone());
        }
        let space = match &sequence {
            Some(sequence) => rna.spaces.of_sequence(sequence, &place())?,
            None => rna.spaces.of_length(length)?,
        };
        Ok(last.insert((length, prepare(sequence, space))).1.clone())
    };

    let records = Reader::new(bytes).with_per_sequence(rna.flags.per_sequence);
    let mut records = rna.flags.format.into_iter().fold(records, Reader::with_format);
    let file: Arc<str> = name.into();
    Box::new(iter::from_fn(move || {
        let (record, line) = (records.next()?, records.line());
        let place = || format!("{file}, line {line}");
        let mut entry = |record| {
            let record = rna.flags.pseudoknots.apply(record)?;
            Ok(Entry { prepared: space_of(&record, &place)?, record, file: file.clone(), line })
        };
        Some(match record {
            Ok(record) => entry(record).map_err(|error: anyhow::Error| at(place(), error)),
            Err(error) => Err(at(&file, error)),
        })
    }))
}
