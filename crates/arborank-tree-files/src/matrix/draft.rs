//! What the reader of a format returns, and the checks that all formats share.

use std::collections::HashMap;

use arborank_text::Warnings;

use super::alphabet::Alphabets;
use super::assumptions::Assumptions;
use super::error::syntax_error;
use super::row::{MATCH, Row};
use super::{ReadError, ReadErrorKind, WarningKind};

pub(crate) struct Draft {
    pub(crate) rows: Vec<Row>,
    pub(crate) alphabets: Alphabets,
    /// Whether the file says what type its data have.
    pub(crate) declares_type: bool,
    pub(crate) assumptions: Assumptions,
    pub(crate) warnings: Warnings<WarningKind>,
}

impl Draft {
    /// Checks names and lengths, and fills in the cells that match the first row.
    pub(crate) fn new(mut rows: Vec<Row>, alphabets: Alphabets) -> Result<Self, ReadError> {
        let mut seen = HashMap::new();
        for row in &rows {
            if let Some(first) = seen.insert(&row.name, row) {
                return Err(first.repeated(row.line));
            }
        }
        check_lengths(&rows)?;
        let Some((first, others)) = rows.split_first_mut().filter(|(row, _)| row.len() > 0) else {
            return Err(ReadError::new(1, ReadErrorKind::Empty));
        };
        if let Some(site) = first.cells.iter().position(|&cell| cell == MATCH) {
            let rule =
                format!("site {} of the first taxon says that it matches the first", site + 1);
            return Err(syntax_error(first.line, rule));
        }
        others.iter_mut().for_each(|row| row.fill_matches(first));
        let (assumptions, warnings) = (Assumptions::new(first.len()), Warnings::default());
        Ok(Self { rows, alphabets, declares_type: false, assumptions, warnings })
    }
}

/// Blames the first row that differs from the commonest length.
fn check_lengths(rows: &[Row]) -> Result<(), ReadError> {
    let mut counts: HashMap<usize, usize> = HashMap::new();
    rows.iter().for_each(|row| *counts.entry(row.len()).or_default() += 1);
    let Some(usual) = rows.iter().rev().max_by_key(|row| counts[&row.len()]) else {
        return Ok(());
    };
    let Some(row) = rows.iter().find(|row| row.len() != usual.len()) else {
        return Ok(());
    };
    let (taxon, sites) = (row.short_name(), row.len());
    let (other, other_sites) = (usual.short_name(), usual.len());
    Err(ReadError::new(row.line, ReadErrorKind::Ragged { taxon, sites, other, other_sites }))
}
