//! A list of taxa, and how names are matched with it.

use std::collections::HashMap;
use std::io::BufRead;
use std::sync::{Arc, OnceLock};

use super::words::is_end;
use crate::label::Name;
use crate::scanner::{Position, Scanner};
use crate::{MAX_TEXT_BYTES, ReadError, ReadErrorKind};

/// What a name is charged beyond its text, so that tiny names are limited too.
const ENTRY_BYTES: usize = 32;

/// A name as NEXUS compares it: without regard to case, and with `_` for a space.
pub fn fold(name: &str) -> impl Iterator<Item = char> {
    name.chars().flat_map(char::to_lowercase).map(|letter| if letter == ' ' { '_' } else { letter })
}

/// Names in the order of a file.
#[derive(Debug, Default)]
pub(crate) struct TaxonList {
    /// Each name, and whether it is quoted.
    names: Vec<(Arc<str>, bool)>,
    exact: HashMap<Arc<str>, usize>,
    /// By each folded name: `None` where several fold alike. Most files never need it.
    folded: OnceLock<HashMap<String, Option<usize>>>,
    bytes: usize,
    /// The number of taxa that the file gives, and the place of their list.
    declared: Option<(usize, Position)>,
}

impl TaxonList {
    /// Reads the rest of the command TAXLABELS.
    pub(super) fn read<R: BufRead>(
        scanner: &mut Scanner<R>,
        declared: Option<usize>,
    ) -> Result<Self, ReadError> {
        let (mut taxa, mut at) = (Self::default(), scanner.position());
        taxa.declare(declared, at);
        while !scanner.eat(b';')? {
            at = scanner.position();
            taxa.push(scanner.name("a name or ';'")?).map_err(|kind| at.error(kind))?;
            scanner.eat(b',')?;
        }
        match taxa.names.last() {
            Some((last, false)) if is_end(last.as_bytes()) && declared != Some(taxa.len()) => {
                let (expected, found) = ("';' to end TAXLABELS", format!("{last:?}"));
                Err(at.error(ReadErrorKind::unexpected(expected, found)))
            }
            _ => Ok(taxa),
        }
    }

    /// Records how many taxa the file says that the list at this place has.
    pub(super) fn declare(&mut self, count: Option<usize>, at: Position) {
        self.declared = count.map(|count| (count, at));
    }

    /// The number of taxa that the file gives, if the list has another length.
    pub(super) fn miscount(&self) -> Option<usize> {
        self.declared.map(|(count, _)| count).filter(|&count| count != self.len())
    }

    /// Checks that the list is as long as NTAX says.
    #[cfg(feature = "matrices")]
    pub(crate) fn check(&self) -> Result<(), ReadError> {
        match self.declared {
            Some((declared, at)) if declared != self.len() => {
                Err(at.error(ReadErrorKind::taxon_count(declared, self.len())))
            }
            _ => Ok(()),
        }
    }

    /// Adds a name at the end, even if the list has it already.
    pub(super) fn push(&mut self, name: Name<'_>) -> Result<(), ReadErrorKind> {
        self.bytes += name.text.len() + ENTRY_BYTES;
        if self.bytes > MAX_TEXT_BYTES {
            return Err(ReadErrorKind::TooMuchText);
        }
        let text = Arc::<str>::from(name.text);
        self.exact.entry(Arc::clone(&text)).or_insert(self.names.len());
        self.names.push((text, name.quoted));
        self.folded.take();
        Ok(())
    }

    /// The place of a name, which is added at the end if it is new.
    pub(crate) fn insert(&mut self, name: Name<'_>) -> Result<usize, ReadErrorKind> {
        match self.exact_index(name.text) {
            Some(index) => Ok(index),
            None => self.push(name).map(|()| self.len() - 1),
        }
    }

    /// The number of names.
    pub(crate) fn len(&self) -> usize {
        self.names.len()
    }

    /// Whether there are no names.
    pub(crate) fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    /// The memory that the list is charged for.
    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }

    /// The name in a place, from 0.
    pub(crate) fn get(&self, index: usize) -> Option<&str> {
        self.name(index).map(|name| name.text)
    }

    pub(super) fn name(&self, index: usize) -> Option<Name<'_>> {
        self.names.get(index).map(|(text, quoted)| Name { text, quoted: *quoted })
    }

    /// The names in order.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(|(text, _)| &**text)
    }

    pub(super) fn exact_index(&self, name: &str) -> Option<usize> {
        self.exact.get(name).copied()
    }

    /// The place of a name: of the first that is spelled so, or else of the only one that
    /// [folds](fold) alike.
    pub(crate) fn index_of(&self, name: &str) -> Option<usize> {
        self.exact_index(name).or_else(|| *self.folded().get(&String::from_iter(fold(name)))?)
    }

    fn folded(&self) -> &HashMap<String, Option<usize>> {
        self.folded.get_or_init(|| {
            let mut folded = HashMap::new();
            for (index, name) in self.iter().enumerate() {
                let entry = folded.entry(fold(name).collect());
                entry.and_modify(|only| *only = None).or_insert(Some(index));
            }
            folded
        })
    }
}
