//! Ranking the records of a structure file.

use std::io::Write;
use std::iter;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use anyhow::{Result, anyhow, bail};
use arborank_convert::rna::{Reader, Record, Structure};
use arborank_core::{BigUint, Error, Family, Natural, Oriented, Ranker};
use arborank_rna::{NestedStructure, NestedStructures};

use super::RnaSpace;
use crate::failure::at;
use crate::io::{Input, Output};
use crate::verbs::{Pseudoknots, print_in_order};

/// The records in a job for one thread. Standard input has one a job, so no answer waits for more.
const BATCH: usize = 64;

/// A space, and its ranker once a thread has built it.
struct Prepared {
    sequence: Option<String>,
    space: Oriented<NestedStructures>,
    ranker: OnceLock<Result<Ranker<Oriented<NestedStructures>, BigUint>, Error>>,
}

pub(super) fn nested(structure: &Structure, pseudoknots: Pseudoknots) -> Result<NestedStructure> {
    if pseudoknots == Pseudoknots::Remove {
        return Ok((&structure.without_pseudoknots()?).try_into()?);
    }
    structure.try_into().map_err(|error| {
        anyhow!("{}, and only nested structures have ranks; --pseudoknots remove keeps a largest nested subset", without_place(error))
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

pub(super) fn rank(
    rna: &RnaSpace,
    path: Option<&Path>,
    reverse: bool,
    out: &mut Output,
) -> Result<()> {
    let prepare = |sequence, space| {
        Arc::new(Prepared {
            sequence,
            space: Oriented::new(space, reverse),
            ranker: OnceLock::new(),
        })
    };
    let fixed = rna.molecules.first().map(|molecule| normal(&molecule.sequence));
    let mut last = rna.given.clone().map(|space| (space.length(), prepare(fixed.clone(), space)));

    // Consecutive records of one sequence or length share their ranker.
    let mut space_of = |record: &Record, place: &dyn Fn() -> String| {
        // A file gets N for every base where there was no sequence to write.
        let own = record.sequence().map(normal).filter(|own| own.bytes().any(|base| base != b'N'));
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

    let Input { name, bytes } = Input::open(path.unwrap_or(Path::new("-")))?;
    let records = match rna.flags.format {
        Some(format) => Reader::new(bytes).with_format(format),
        None => Reader::new(bytes),
    };
    let mut records = records.with_per_sequence(rna.flags.per_sequence);
    let place = |line: u64| format!("{name}, line {line}");
    let mut tasks = iter::from_fn(|| {
        let (record, line) = (records.next()?, records.line());
        Some(record.map_err(|error| at(&name, error)).and_then(|record| {
            let prepared =
                space_of(&record, &|| place(line)).map_err(|error| at(place(line), error))?;
            Ok((line, record.into_structure(), prepared))
        }))
    });
    let batch = if path.is_some() { BATCH } else { 1 };
    let jobs = iter::from_fn(|| {
        Some(Vec::from_iter(tasks.by_ref().take(batch))).filter(|job| !job.is_empty())
    });

    let rank =
        |structure: &Structure, Prepared { space, ranker, .. }: &Prepared| -> Result<BigUint> {
            let code = nested(structure, rna.flags.pseudoknots)?;
            // A table can take minutes, so a broken rule is reported first.
            if ranker.get().is_none() {
                space.check(&code).map_err(without_place)?;
            }
            let ranker = ranker.get_or_init(|| space.ranker()).as_ref().map_err(Error::clone)?;
            ranker.rank(&code).map_err(without_place)
        };
    let print = |(): &mut (), job: Vec<Result<_>>, text: &mut Vec<u8>| {
        job.into_iter().try_for_each(|task| {
            let (line, structure, prepared): (_, _, Arc<Prepared>) = task?;
            let rank = rank(&structure, &prepared).map_err(|error| at(place(line), error))?;
            Ok(writeln!(text, "{}", rank.to_decimal())?)
        })
    };
    print_in_order(jobs, || (), print, out)
}
