//! Reading the matrix, and applying the options that say how its characters count.

use std::num::NonZeroUsize;

use arborank_phylo::alignment;
use arborank_phylo::alignment::{Alignment, DataType, ReadErrorKind, ReadOptions};

use super::flags::{EXCLUDE, MATRIX, ORDERED, WEIGHTS};
use crate::files::Stream;
use crate::options::Settings;
use crate::wording::Remedy;
use crate::{Error, Flag, Observer, Result, Warning, WarningKind};

/// The most bytes that a byte of a file takes, as text, as states and as the patterns of a search.
pub(super) const BYTES_PER_BYTE: u64 = 32;

const OTHER_TYPE: Remedy = Remedy::flag("data", "names the type");

pub(super) fn read(stream: Stream, settings: &Settings, observer: &Observer) -> Result<Alignment> {
    let options = ReadOptions::new()
        .with_assumptions(!settings.is_chosen("assumptions"))
        .with_ids_only(settings.is_chosen("ids"));
    let options = match settings.number("matrix") {
        Some(number) => options.with_matrix(
            NonZeroUsize::new(number).ok_or_else(|| MATRIX.invalid("it counts from 1"))?,
        ),
        None => options,
    };
    let options = match settings.choice("data") {
        "dna" => options.with_data_type(DataType::Dna),
        "protein" => options.with_data_type(DataType::Protein),
        "standard" | "binary" => options.with_data_type(DataType::Standard),
        _ => options,
    };
    let Stream { place, bytes, .. } = stream;
    let mut alignment = options.read(bytes).map_err(|error| {
        let remedy = match error.kind() {
            ReadErrorKind::UnsupportedAssumption { .. }
            | ReadErrorKind::InvalidAssumption { .. } => Some(Remedy::choice(
                "assumptions",
                "ignore",
                "reads the matrix without the file's assumptions",
            )),
            ReadErrorKind::Protein { .. } => Some(OTHER_TYPE),
            ReadErrorKind::SecondMatrix => {
                Some(Remedy::flag("matrix", "chooses one by its number"))
            }
            _ => None,
        };
        Error::from(error).with_remedy(remedy).at(place.clone())
    })?;

    for warning in alignment.warnings() {
        let remedy = match warning.kind() {
            alignment::WarningKind::GuessedType { .. } => Some(OTHER_TYPE),
            alignment::WarningKind::UndeclaredGaps if settings.is_chosen("gaps") => continue,
            alignment::WarningKind::UndeclaredGaps => Some(Remedy::flag("gaps", "chooses")),
            _ => None,
        };
        let own = Warning::from(WarningKind::AlignmentFile(warning.kind().clone()));
        observer.warn(own.with_remedy(remedy).at(place.at_line(warning.line())));
    }
    for applied in alignment.applied() {
        if applied.gaps().is_none() || !settings.is_chosen("gaps") {
            let note = Warning::from(WarningKind::Applied(applied.clone()));
            observer.warn(note.at(place.at_line(applied.line())));
        }
    }

    if let Some(list) = settings.text("exclude") {
        alignment.exclude(sites(&alignment, &EXCLUDE, list)?);
    }
    if let Some(list) = settings.text("ordered") {
        alignment.set_ordered(sites(&alignment, &ORDERED, list)?, true);
    }
    if let Some(weights) = settings.text("weights") {
        weigh(&mut alignment, weights)?;
    }
    Ok(alignment)
}

fn sites(alignment: &Alignment, flag: &Flag, list: &str) -> Result<Vec<usize>> {
    alignment.sites(list).map_err(|error| match error {
        arborank_core::Error::InvalidArgument { rule, .. } => flag.invalid(rule),
        error => error.into(),
    })
}

/// Applies `2: 1-10, 5: 14`, or a weight for each character.
fn weigh(alignment: &mut Alignment, text: &str) -> Result<()> {
    const SEPARATORS: [char; 2] = [',', ' '];
    let set_weight = |alignment: &mut Alignment, sites: Vec<usize>, word: &str| {
        let set = word.parse().and_then(|weight| alignment.set_exact_weight(sites, weight));
        set.map_err(|error| WEIGHTS.invalid(error.to_string()))
    };
    let Some((first, mut rest)) = text.split_once(':') else {
        let words: Vec<_> = text.split(SEPARATORS).filter(|word| !word.is_empty()).collect();
        let (given, needed) = (words.len(), alignment.site_count());
        if given != needed {
            return Err(WEIGHTS.invalid(format!("there are {given} for {needed} characters")));
        }
        for (site, word) in words.into_iter().enumerate() {
            set_weight(alignment, vec![site], word)?;
        }
        return Ok(());
    };
    let mut word = first.trim();
    // The last word before a colon is the next weight.
    while let Some((before, after)) = rest.split_once(':') {
        let (list, next) = before.trim_end().rsplit_once(SEPARATORS).unwrap_or(("", before));
        set_weight(alignment, sites(alignment, &WEIGHTS, list)?, word)?;
        (word, rest) = (next, after);
    }
    set_weight(alignment, sites(alignment, &WEIGHTS, rest)?, word)
}
