//! RNApdbee's `>strand_A` blocks, whose pairs may reach into other strands.

use std::io::Read;
use std::mem;

use arborank_objects::check_len;

use super::entry::Entry;
use super::{Next, Vienna};
use crate::read::title::{Title, strip_label};
use crate::read::wrapped::{Wrapped, excess};
use crate::read::{Found, Input, marks};

fn is_strand(entry: &Entry) -> bool {
    strip_label(&entry.title.name, "strand").is_some()
}

/// Whether `text` is the structure of a strand of missing residues, which are marked with dashes.
pub(super) fn is_missing_strand(entry: &Entry, text: &str) -> bool {
    is_strand(entry) && text.bytes().all(|byte| byte == b'-')
}

/// Whether the structure just read is that of a strand, and leaves brackets open.
pub(super) fn is_open_strand(vienna: &Vienna) -> bool {
    is_strand(&vienna.entry) && excess(vienna.text.text()) > 0
}

/// Joins that strand and those after it, until every bracket is closed.
pub(super) fn join<R: Read>(vienna: &mut Vienna, input: &mut Input<R>) -> Found {
    let (mut title, mut sequence) = (Title::default(), String::new());
    let (mut text, mut open) = (Wrapped::default(), 0);
    loop {
        let strand = mem::take(&mut vienna.entry);
        title.name.extend([if text.bases() == 0 { "" } else { "&" }, &strand.title.name]);
        sequence.push_str(&strand.sequence);
        text.push_strand(&vienna.text);
        check_len(text.bases()).map_err(|error| vienna.text.locate(error))?;
        open += excess(vienna.text.text());
        if open <= 0
            || !matches!(vienna.advance(input)?, Next::Structure(_))
            || !is_strand(&vienna.entry)
        {
            let record = marks::record(&title, &sequence, &text, None, &mut input.warnings)?;
            return Ok(Some((text.line(), record)));
        }
    }
}
