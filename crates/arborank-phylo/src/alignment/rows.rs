//! Sequences as they are read, and the checks that all formats share.

use std::collections::HashMap;

use super::error::syntax_error;
use super::symbols::{MATCH, Symbols};
use super::{Alignment, MAX_TAXA, ReadError, ReadErrorKind};
use crate::Taxa;

/// The lines that are not blank, with their numbers.
pub(super) fn lines(text: &[u8]) -> impl Iterator<Item = (u64, &[u8])> + Clone {
    (1..).zip(text.split(|&byte| byte == b'\n')).filter(|(_, line)| !line.trim_ascii().is_empty())
}

pub(super) struct Row {
    pub(super) name: String,
    /// The line of the name.
    pub(super) line: u64,
    pub(super) sites: Vec<u8>,
}

impl Row {
    /// An empty row that follows `earlier` others.
    pub(super) fn new(name: &[u8], line: u64, earlier: usize) -> Result<Self, ReadError> {
        if earlier >= MAX_TAXA {
            return Err(ReadError::new(line, ReadErrorKind::TooManyTaxa));
        }
        match str::from_utf8(name.trim_ascii()) {
            Ok("") => Err(syntax_error(line, "the sequence has no name")),
            Ok(name) if name.contains(|c: char| c.is_control() && c != '\t') => {
                Err(syntax_error(line, "the name holds a control character"))
            }
            Ok(name) => Ok(Self { name: name.to_owned(), line, sites: Vec::new() }),
            Err(_) => Err(syntax_error(line, "the name is not valid UTF-8")),
        }
    }

    /// Adds the sites of `text`, which starts at this line and column and may hold white space.
    pub(super) fn extend(
        &mut self,
        text: &[u8],
        (line, column): (u64, usize),
        symbols: &Symbols,
    ) -> Result<(), ReadError> {
        self.sites.reserve(text.len());
        for (at, &byte) in text.iter().enumerate() {
            match symbols.states(byte) {
                0 if byte.is_ascii_whitespace() => {}
                0 => return Err(self.bad_character(&text[at..], line).at_column(column + at)),
                states => self.sites.push(states),
            }
        }
        Ok(())
    }

    /// The error for the first character of `text`.
    fn bad_character(&self, text: &[u8], line: u64) -> ReadError {
        let start = String::from_utf8_lossy(&text[..text.len().min(4)]);
        let (taxon, found) = (self.short_name(), start.chars().next().unwrap_or_default());
        let is_amino_acid = "EFILPQ*".contains(found.to_ascii_uppercase());
        let kind = match is_amino_acid {
            true => ReadErrorKind::Protein { taxon, found },
            false => ReadErrorKind::Character { taxon, found },
        };
        ReadError::new(line, kind)
    }

    pub(super) fn check_length(&self, declared: usize) -> Result<(), ReadError> {
        if self.sites.len() == declared {
            return Ok(());
        }
        let (taxon, sites) = (self.short_name(), self.sites.len());
        Err(ReadError::new(self.line, ReadErrorKind::SiteCount { taxon, sites, declared }))
    }

    /// The error for this name on a later line.
    pub(super) fn repeated(&self, line: u64) -> ReadError {
        ReadError::new(
            line,
            ReadErrorKind::Duplicate { taxon: self.short_name(), first_line: self.line },
        )
    }

    /// As much of the name as a message can hold.
    fn short_name(&self) -> String {
        match self.name.char_indices().nth(80) {
            Some((end, _)) => format!("{}...", &self.name[..end]),
            None => self.name.clone(),
        }
    }
}

/// Checks names and lengths, and fills in the sites that match the first row.
pub(super) fn finish(mut rows: Vec<Row>) -> Result<Alignment, ReadError> {
    let mut seen = HashMap::new();
    for row in &rows {
        if let Some(first) = seen.insert(&row.name, row) {
            return Err(first.repeated(row.line));
        }
    }
    check_lengths(&rows)?;
    let Some((first, others)) = rows.split_first_mut().filter(|(row, _)| !row.sites.is_empty())
    else {
        return Err(ReadError::new(1, ReadErrorKind::Empty));
    };
    if let Some(site) = first.sites.iter().position(|&states| states == MATCH) {
        let rule = format!("site {} of the first taxon says that it matches the first", site + 1);
        return Err(syntax_error(first.line, rule));
    }
    for row in others {
        for (states, &above) in row.sites.iter_mut().zip(&first.sites) {
            *states = if *states == MATCH { above } else { *states };
        }
    }
    let (names, rows): (Vec<_>, _) = rows.into_iter().map(|row| (row.name, row.sites)).unzip();
    let taxa = Taxa::new(names).map_err(|error| syntax_error(1, error.to_string()))?;
    Ok(Alignment { taxa, rows })
}

/// Blames the first row that differs from the commonest length.
fn check_lengths(rows: &[Row]) -> Result<(), ReadError> {
    let mut counts: HashMap<usize, usize> = HashMap::new();
    rows.iter().for_each(|row| *counts.entry(row.sites.len()).or_default() += 1);
    let Some(usual) = rows.iter().rev().max_by_key(|row| counts[&row.sites.len()]) else {
        return Ok(());
    };
    let Some(row) = rows.iter().find(|row| row.sites.len() != usual.sites.len()) else {
        return Ok(());
    };
    let (taxon, sites) = (row.short_name(), row.sites.len());
    let (other, other_sites) = (usual.short_name(), usual.sites.len());
    Err(ReadError::new(row.line, ReadErrorKind::Ragged { taxon, sites, other, other_sites }))
}
