//! The taxon that a leaf stands for.

use std::io::BufRead;

use super::TaxonList;
use crate::label::Name;
use crate::scanner::Scanner;
use crate::{ReadError, ReadErrorKind};

/// The table of the command TRANSLATE.
#[derive(Debug, Default)]
pub(super) struct Translation {
    keys: TaxonList,
    /// The taxon of each key.
    names: TaxonList,
}

impl Translation {
    /// Reads the rest of the command. Its names are spelled as `taxa` spell them.
    pub(super) fn read<R: BufRead>(
        scanner: &mut Scanner<R>,
        taxa: Option<&TaxonList>,
    ) -> Result<Self, ReadError> {
        let mut table = Self::default();
        while !scanner.eat(b';')? {
            let at = scanner.position();
            let key = scanner.name("a key of TRANSLATE or ';'")?;
            if table.keys.exact_index(key.text).is_some() {
                return Err(at.error(ReadErrorKind::RepeatedKey(key.text.to_owned())));
            }
            table.keys.push(key).map_err(|kind| at.error(kind))?;
            let name = scanner.name("the name of a taxon")?;
            let listed = taxa.and_then(|taxa| spelled(name, taxa));
            table.names.push(listed.unwrap_or(name)).map_err(|kind| at.error(kind))?;
            if scanner.peek_past_comments()? != Some(b';') {
                scanner.expect(b',', "',' or ';' (a name with spaces needs quotes here)")?;
            }
        }
        Ok(table)
    }
}

/// What names the leaves of a TREES block.
#[derive(Clone, Copy)]
pub(crate) struct Leaves<'a> {
    pub(super) translation: &'a Translation,
    pub(super) taxa: Option<&'a TaxonList>,
}

impl<'a> Leaves<'a> {
    /// A label is a key of TRANSLATE, or else a name, or else the number of a taxon. The result is
    /// `None` if the file lists its taxa and this is none of them.
    pub(crate) fn taxon(self, label: Name<'a>) -> Result<Option<Name<'a>>, ReadErrorKind> {
        let Translation { keys, names } = self.translation;
        let taxa = self.taxa.filter(|taxa| !taxa.is_empty());
        let found = (keys.exact_index(label.text).and_then(|key| names.name(key)))
            .or_else(|| spelled(label, taxa?))
            .or_else(|| spelled(label, names))
            .or_else(|| names.name(keys.index_of(label.text)?));
        if found.is_some() || label.text.is_empty() {
            return Ok(found.or(Some(label)));
        }
        let number = label.text.parse::<usize>().ok();
        if let (Some(number), Some(taxa)) = (number, self.taxa) {
            // With a name too many or too few, every number after it would stand for a wrong taxon.
            if let Some(declared) = taxa.miscount() {
                return Err(ReadErrorKind::taxon_count(declared, taxa.len()));
            } else if let Some(name) = taxa.name(number.wrapping_sub(1)) {
                return Ok(Some(name));
            }
        }
        if number.is_some() && !keys.is_empty() {
            return Err(ReadErrorKind::Untranslated(label.text.to_owned()));
        }
        Ok(taxa.is_none_or(|taxa| taxa.miscount().is_some()).then_some(label))
    }
}

/// A name as a list spells it, if the list has it.
fn spelled<'a>(name: Name<'a>, list: &'a TaxonList) -> Option<Name<'a>> {
    if list.is_empty() {
        return None;
    }
    let listed = list.name(list.index_of(name.text)?)?;
    Some(if listed.text == name.text { name } else { listed })
}
