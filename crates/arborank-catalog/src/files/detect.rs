//! Telling a file of trees from a file of structures.

use arborank_convert::newick::Dialect;
use arborank_convert::{newick, rna};

use super::input::decode;
use super::{Stream, as_stream};
use crate::wording::Remedy;
use crate::{Error, Result};

/// How much of an input is looked at.
const LOOK_AHEAD: usize = 256 << 10;

/// What a file holds, by the look of its start.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum FileKind {
    Trees,
    Structures,
}

/// A guess at the kind of a file.
#[derive(Clone, Copy)]
pub(crate) struct Guess {
    pub(crate) kind: FileKind,
    pub(crate) evidence: Evidence,
}

/// How surely a file is of its kind, and not a list of codes with a fault in the first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Evidence {
    /// It is of that kind if of any.
    Weak,
    /// It starts with a record of that kind, which some format of codes resembles.
    Record,
    /// It has a header or columns that no format of codes has.
    Marked,
}

/// The kind of an input, unless it looks like neither.
pub(crate) fn detect(stream: &mut Stream) -> Result<Option<Guess>> {
    let bytes = stream.peek(LOOK_AHEAD)?;
    let text = decode(&bytes);
    let text = after_counts(text.trim_ascii_start());
    let trees = |evidence| Ok(Some(Guess { kind: FileKind::Trees, evidence }));
    let structures = |evidence| Ok(Some(Guess { kind: FileKind::Structures, evidence }));
    let has_structure =
        || rna::Reader::new(as_stream(&bytes)).next().is_some_and(|record| record.is_ok());
    let is_cut = bytes.len() == LOOK_AHEAD;

    match Dialect::detect(&bytes) {
        // RNAfold has a ; in its prose.
        Some(Dialect::Newick) if starts_with_dot_bracket(text) && has_structure() => {
            return structures(Evidence::Record);
        }
        Some(Dialect::Newick) => return trees(Evidence::Record),
        Some(_) => return trees(Evidence::Marked),
        None => {}
    }
    // What is left of Newick has no ; in sight, or no brackets.
    if text.starts_with(b"(") || text.starts_with(b"[") && text.contains(&b'(') {
        let is_nested = text.iter().filter(|&&byte| byte == b'(').nth(1).is_some();
        let has_comma = text.contains(&b',');
        return if has_structure() {
            structures(Evidence::Record)
        } else if has_comma && is_nested {
            trees(Evidence::Record)
        } else if has_comma || is_cut && !text.contains(&b')') {
            trees(Evidence::Weak)
        } else {
            structures(Evidence::Weak)
        };
    }
    match rna::Format::detect(&bytes) {
        // No code has a branch length.
        None if starts_with_leaf(text) && text.contains(&b':') => trees(Evidence::Record),
        None if starts_with_leaf(text) => trees(Evidence::Weak),
        // Comments may fill all that is looked at.
        None if is_cut && text.starts_with(b"[") => trees(Evidence::Weak),
        None if text.is_empty() || is_cut && text.starts_with(b"#") => structures(Evidence::Weak),
        None => Ok(None),
        Some(
            rna::Format::Ct | rna::Format::Bpseq | rna::Format::Stockholm | rna::Format::Pairs,
        ) => structures(Evidence::Marked),
        Some(_) if text.starts_with(b">") => structures(Evidence::Marked),
        Some(_) if has_structure() => structures(Evidence::Record),
        Some(_) => structures(Evidence::Weak),
    }
}

/// The refusal of an input that [`detect`] finds to be of no kind.
pub(super) fn unknown_format() -> Error {
    let rule = "this is no RNA, Newick or NEXUS file (tried: dot-bracket, Vienna, CT, BPSEQ, \
                Stockholm, Clustal, pairs, pair table, tRNAscan-SE, SEQ, Newick, NEXUS, TNT, CSV and TSV)";
    Error::invalid_input(rule).with_remedy(Remedy::flag("from", "names its format"))
}

/// PHYLIP and PAML put a line of counts before their trees.
fn after_counts(text: &[u8]) -> &[u8] {
    let counts = text.iter().take_while(|byte| byte.is_ascii_digit() || byte.is_ascii_whitespace());
    let (counts, rest) = text.split_at(counts.count());
    if counts.contains(&b'\n') && rest.starts_with(b"(") { rest } else { text }
}

fn starts_with_dot_bracket(text: &[u8]) -> bool {
    let word = text.split(u8::is_ascii_whitespace).next().unwrap_or_default();
    word.contains(&b'.') && word.iter().all(|byte| b".()&".contains(byte))
}

/// Whether the first tree is one leaf, and not a sentence or a statement that ends in `;`.
fn starts_with_leaf(text: &[u8]) -> bool {
    let Some(end) = memchr::memchr(b';', text) else { return false };
    let label = text[..end].split(|byte| b"'\"[:".contains(byte)).next().unwrap_or_default();
    let is_alone = text[end + 1..].trim_ascii().is_empty() && !label.contains(&b'\n');
    (is_alone || !label.trim_ascii().iter().any(u8::is_ascii_whitespace))
        && newick::Reader::new(as_stream(text)).next().is_some_and(|tree| tree.is_ok())
}
