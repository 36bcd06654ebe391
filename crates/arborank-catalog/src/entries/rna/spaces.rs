//! Making the space of a sequence or a length, under the rules of the options.

use std::num::NonZeroUsize;
use std::sync::Mutex;

use arborank_rna::{NestedStructure, NestedStructures, Rules};
use arborank_text::Causes;
use arborank_work::{Exclusive, thread_count};

use super::molecule::{Molecule, bases, strand_lengths};
use crate::entries::length;
use crate::files::{Remarks, Tally};
use crate::options::Settings;
use crate::plan::Fit;
use crate::warning::Cause;
use crate::wording::{Remedy, flag, text};
use crate::{Error, Observer, Result, Task, WarningKind};

/// Fewer bases than this are counted before progress would show.
const WATCHED_FROM: usize = 200;

pub(super) const KEEP_APART: Remedy = Remedy::choice("strands", "apart", "keeps them apart");

/// What the options say of every space.
pub(super) struct Spaces {
    pub(super) rules: Rules,
    /// The number of bases that `-n` asks for.
    length: Option<usize>,
    /// The number of bases that the constraint has.
    constrained: Option<usize>,
    pub(super) any_bases: bool,
    pub(super) apart: bool,
    /// The one sequence that the options name.
    pub(super) molecule: Option<Molecule>,
    /// The strands that the options name, if there are several and they are kept apart.
    pub(super) strands: Vec<usize>,
    /// The space, if the options describe just one.
    pub(super) given: Option<NestedStructures>,
    observer: Observer,
    /// What has been reported of the members printed.
    reported: Exclusive<Causes<Cause>>,
}

impl Spaces {
    /// Also puts the molecule's sizes into the settings, where a [`Fit`] finds them.
    pub(super) fn new(
        settings: &mut Settings,
        molecule: Option<Molecule>,
        observer: &Observer,
    ) -> Result<Self> {
        let mut rules = Rules::new()
            .with_min_hairpin(settings.number("min-hairpin").unwrap_or_default())
            .with_gu_pairs(!settings.is_chosen("no-gu"))
            .with_lonely_pairs(!settings.is_chosen("no-lonely-pairs"));
        if let Some(pairs) = settings.number("pairs") {
            rules = rules.with_pairs(pairs);
        }
        let constraint = settings.text("constraint").map(|text| text.replace('&', ""));
        if let Some(constraint) = &constraint {
            rules = rules.with_constraint(constraint);
        }
        let apart = settings.choice("strands") == "apart" || settings.is_chosen("strand-lengths");
        let strands = match &molecule {
            Some(molecule) if apart => strand_lengths(&molecule.sequence),
            _ => settings.numbers("strand-lengths").unwrap_or_default().to_vec(),
        };
        let mut spaces = Self {
            rules,
            length: settings.number("n"),
            constrained: constraint.map(|text| text.chars().count()),
            any_bases: settings.is_chosen("any-bases"),
            apart,
            molecule,
            strands,
            given: None,
            observer: observer.clone(),
            reported: Exclusive::default(),
        };
        spaces.given = match &spaces.molecule {
            Some(molecule) => Some(spaces.of_molecule(molecule)?),
            None if !spaces.strands.is_empty() => Some(spaces.of_strands(None, &spaces.strands)?),
            None => spaces
                .length
                .or(spaces.constrained)
                .map(|n| spaces.of_strands(None, &[n]))
                .transpose()?,
        };
        settings.remove("sequence");
        match &spaces.molecule {
            Some(molecule) if !spaces.any_bases => {
                settings.set("sequence", spaces.stored(&molecule.sequence))
            }
            _ if spaces.strands.len() > 1 => settings.set("strand-lengths", &spaces.strands[..]),
            _ => {}
        }
        Ok(spaces)
    }

    /// A sequence as a ranked record holds it: with `&` only if that keeps its strands apart.
    pub(super) fn stored(&self, sequence: &str) -> String {
        if self.apart { sequence.to_owned() } else { sequence.replace('&', "") }
    }

    /// The space of the member at hand: that of its sequence, else of its strands, else of its length.
    pub(super) fn fit(&self, fit: &mut Fit<'_, '_, NestedStructure>) -> Result<NestedStructures> {
        let sequence = fit.text("sequence");
        let strands = match sequence {
            Some(sequence) => strand_lengths(sequence),
            None => match fit.numbers("strand-lengths") {
                Some(strands) => strands.to_vec(),
                None => {
                    let given = self.given.as_ref().map(NestedStructures::length);
                    vec![fit.size_or("n", given, length).map_err(|_| missing_size())?]
                }
            },
        };
        self.of_strands(sequence, &strands)
    }

    /// The space of a sequence that the options name, after any warnings about it.
    pub(super) fn of_molecule(&self, molecule: &Molecule) -> Result<NestedStructures> {
        let (mut remarks, mut strands) = (Remarks::default(), strand_lengths(&molecule.sequence));
        remarks.line = molecule.place.line();
        if !self.apart && strands.len() > 1 {
            remarks.warn(WarningKind::JoinedStrands, Some(KEEP_APART));
            strands = vec![strands.iter().sum()];
        }
        let sequence = Some(&*molecule.sequence).filter(|_| !self.any_bases);
        if let Some(sequence) = sequence {
            note_unknown_bases(sequence, &mut remarks);
        }
        let space = self.of_strands(sequence, &strands)?;
        Tally::new(Some(molecule.place.clone()), &self.observer).take(&mut remarks);
        Ok(space)
    }

    /// Reports what a format cannot hold of a member, unless an earlier member lost the same.
    pub(super) fn warn_once(&self, kind: WarningKind) {
        if self.reported.with(|reported| reported.is_new(kind.cause())) {
            self.observer.warn(kind.into());
        }
    }

    /// The space of strands that are kept apart. Without a sequence, any two bases may pair.
    pub(super) fn of_strands(
        &self,
        sequence: Option<&str>,
        strands: &[usize],
    ) -> Result<NestedStructures> {
        self.under(self.rules.clone(), sequence, strands)
    }

    /// The same under other rules.
    pub(super) fn under(
        &self,
        rules: Rules,
        sequence: Option<&str>,
        strands: &[usize],
    ) -> Result<NestedStructures> {
        let mut total = 0_usize;
        let mut ends: Vec<usize> = strands
            .iter()
            .map(|&strand| {
                total = total.saturating_add(strand);
                total
            })
            .collect();
        ends.pop();
        if let Some(asked) = self.length.filter(|&asked| asked != total) {
            let [there, is] = [format!("there are {total} bases, but "), format!(" is {asked}")];
            return Err(Error::invalid_input([text(there), flag("n"), text(is)]));
        }
        let rules = rules.with_strand_breaks(ends);
        Ok(self.watched(match sequence {
            Some(sequence) => NestedStructures::of_sequence(&sequence.replace('&', ""), &rules)?,
            None => NestedStructures::of_length(total, &rules)?,
        }))
    }

    /// The space with all threads, and with its progress going to the observer.
    fn watched(&self, space: NestedStructures) -> NestedStructures {
        if space.length() < WATCHED_FROM {
            return space;
        }
        let threads = NonZeroUsize::new(thread_count()).unwrap_or(NonZeroUsize::MIN);
        let (observer, shown) = (self.observer.clone(), Mutex::new(None));
        space.with_threads(threads).with_progress(move |done, total| {
            // A report is not worth a wait, which after a fork could last for ever.
            let Ok(mut shown) = shown.try_lock() else { return };
            let (progress, before) =
                shown.get_or_insert_with(|| (observer.start(Task::Counting, Some(total)), 0));
            progress(done.saturating_sub(std::mem::replace(before, done)));
            shown.take_if(|_| done == total);
        })
    }
}

pub(super) fn missing_size() -> Error {
    Error::missing_size([flag("n"), text(", "), flag("sequence"), text(" or "), flag("fasta")])
}

pub(super) fn note_unknown_bases(sequence: &str, remarks: &mut Remarks) {
    let written = sequence.chars().filter(|&base| base != '&');
    let mut unknown =
        (1..).zip(written).zip(bases(sequence)).filter(|&(_, base)| !"ACGU".contains(base));
    if let Some(((base, letter), _)) = unknown.next() {
        let count = 1 + unknown.count() as u64;
        remarks.warn(WarningKind::UnknownBases { count, base, letter }, None);
    }
}
