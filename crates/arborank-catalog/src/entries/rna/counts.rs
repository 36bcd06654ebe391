//! What `count` prints: a count for each sequence, or for each number of pairs.

use std::sync::Arc;

use arborank_core::Family;

use super::molecule::Molecule;
use super::spaces::{Spaces, missing_size};
use crate::options::Settings;
use crate::plan::Counts;
use crate::wording::Wording;
use crate::{Count, Error, Result};

/// `only_count` says why the options describe no one family, if they do not.
pub(super) fn counter(
    settings: &Settings,
    spaces: Arc<Spaces>,
    molecules: Arc<[Molecule]>,
    only_count: Option<Wording>,
) -> impl Fn() -> Counts + use<> {
    let by_pairs = settings.is_chosen("by-pairs");
    move || {
        let all: Result<Vec<Count>> = match &spaces.given {
            Some(space) if by_pairs => space.count_by_pairs().map_err(Error::from).map(|counts| {
                (0..)
                    .zip(counts)
                    .map(|(pairs, members)| Count { members, pairs: Some(pairs) })
                    .collect()
            }),
            Some(space) => space
                .count()
                .map(|count| vec![Count::new(count); molecules.len().max(1)])
                .map_err(Error::from),
            None if molecules.is_empty() => Err(missing_size()),
            None if by_pairs => Err(Error::usage(only_count.clone().unwrap_or_default())),
            None => return of_each(spaces.clone(), molecules.clone()),
        };
        match all {
            Ok(counts) => Box::new(counts.into_iter().map(Ok)),
            Err(error) => Box::new(std::iter::once(Err(error))),
        }
    }
}

fn of_each(spaces: Arc<Spaces>, molecules: Arc<[Molecule]>) -> Counts {
    Box::new((0..molecules.len()).map(move |index| {
        let molecule = &molecules[index];
        let count = spaces.of_molecule(molecule).and_then(|space| Ok(space.count()?));
        count.map(Count::new).map_err(|error| error.at(molecule.place.clone()))
    }))
}
