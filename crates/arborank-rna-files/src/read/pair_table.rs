//! Pair tables, one a line.

use std::io::Read;

use arborank_objects::{Structure, check_len};

use super::lines::Line;
use super::rows::{PARTNER, is_comment};
use super::title::whole;
use super::{Found, Input, ReadError, ReadErrorKind};
use crate::Record;

pub(super) fn read<R: Read>(input: &mut Input<R>) -> Found {
    while let Some(line) = input.lines.next()? {
        if is_comment(line.text()) {
            continue;
        }
        let mut words = numbers(line.text());
        let first = words.next();
        let declared = first.and_then(whole).ok_or_else(|| line.expected("the length", first))?;
        check_len(declared).map_err(|error| line.error(error))?;
        let partners = words.clone().map(|word| parse_partner(line, word));
        let table: Result<Vec<u32>, _> = partners.take(declared + 1).collect();
        if !table.as_ref().is_ok_and(|table| table.len() == declared)
            && let found = words.count()
            && found != declared
        {
            return Err(line.error(ReadErrorKind::Count { header: line.number, declared, found }));
        }
        let structure = Structure::from_pair_table(table?).map_err(|error| line.error(error))?;
        return Ok(Some((line.number, Record::new(structure))));
    }
    Ok(None)
}

#[inline]
fn parse_partner(line: &Line, word: &str) -> Result<u32, ReadError> {
    let partner = whole(word).and_then(|partner| partner.try_into().ok());
    partner.ok_or_else(|| line.expected(PARTNER, Some(word)))
}

/// The numbers of a pair table, which may stand in brackets and between commas.
pub(super) fn numbers(text: &str) -> impl Iterator<Item = &str> + Clone {
    let enclosed = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
    let text = [('[', ']'), ('(', ')')].into_iter().find_map(enclosed).unwrap_or(text);
    text.split([' ', '\t', ',']).filter(|word| !word.is_empty())
}
