//! From what is noticed in single records, on any thread, to warnings once a file.

use arborank_text::Causes;

use crate::warning::Cause;
use crate::wording::Remedy;
use crate::{Observer, Place, Warning, WarningKind};

/// What was noticed in some consecutive records.
#[derive(Default)]
pub(crate) struct Remarks {
    /// The line of the record at hand.
    pub(crate) line: Option<u64>,
    causes: Causes<Cause>,
    /// The first of each cause, with its line.
    warnings: Vec<(Option<u64>, Warning)>,
    /// The fingerprints of the first two different sets of taxa, with their lines.
    taxa: Vec<(Option<u64>, u64)>,
    removed_pairs: u64,
    changed_structures: u64,
}

impl Remarks {
    pub(crate) fn warn(&mut self, kind: WarningKind, remedy: Option<Remedy>) {
        if self.causes.is_new(kind.cause()) {
            self.warnings.push((self.line, Warning::from(kind).with_remedy(remedy)));
        }
    }

    /// Notes the taxa of a tree, by a number that is the same for the same set.
    pub(crate) fn taxa(&mut self, fingerprint: u64) {
        if self.taxa.len() < 2 && self.taxa.iter().all(|&(_, known)| known != fingerprint) {
            self.taxa.push((self.line, fingerprint));
        }
    }

    /// Notes that a structure lost this many pairs, which may be none.
    pub(crate) fn removed_pairs(&mut self, pairs: usize) {
        self.removed_pairs += pairs as u64;
        self.changed_structures += u64::from(pairs > 0);
    }
}

/// The remarks on one file, taken in the file's order. Its totals are reported when it is dropped.
pub(crate) struct Tally<'a> {
    place: Option<Place>,
    observer: &'a Observer,
    reported: Causes<Cause>,
    first_taxa: Option<u64>,
    removed_pairs: u64,
    changed_structures: u64,
}

impl<'a> Tally<'a> {
    /// `place` is the file, unless the records came from none.
    pub(crate) fn new(place: Option<Place>, observer: &'a Observer) -> Self {
        let (removed_pairs, changed_structures) = (0, 0);
        let (reported, first_taxa) = (Causes::default(), None);
        Self { place, observer, reported, first_taxa, removed_pairs, changed_structures }
    }

    /// Reports what is new in the remarks, and empties them.
    pub(crate) fn take(&mut self, remarks: &mut Remarks) {
        let remarks = std::mem::take(remarks);
        for (line, warning) in remarks.warnings {
            self.report(line, warning);
        }
        for (line, taxa) in remarks.taxa {
            if *self.first_taxa.get_or_insert(taxa) != taxa {
                self.report(line, WarningKind::DifferentTaxa.into());
            }
        }
        self.removed_pairs += remarks.removed_pairs;
        self.changed_structures += remarks.changed_structures;
    }

    fn report(&mut self, line: Option<u64>, warning: Warning) {
        if self.reported.is_new(warning.kind().cause()) {
            self.observer.warn(warning.at(self.place.as_ref().map(|place| place.at_line(line))));
        }
    }
}

impl Drop for Tally<'_> {
    fn drop(&mut self) {
        let (pairs, structures) = (self.removed_pairs, self.changed_structures);
        if pairs > 0 {
            self.report(None, WarningKind::RemovedPairs { pairs, structures }.into());
        }
    }
}
