//! Reading the objects of one input.

use std::io::Read;

use anyhow::{Result, bail};
use arborank_convert::text::Decoder;
use arborank_convert::{Format, newick, rna};

use super::{Item, Kind, Reading};
use crate::failure::{Usage, at};
use crate::io::{Input, LineRules, Lines};

/// How much of an input is looked at to tell its format.
const LOOK_AHEAD: usize = 256 << 10;

/// Whether an input is Newick or NEXUS, rather than an RNA file.
fn holds_trees(input: &mut Input) -> Result<bool> {
    let (bytes, mut text) = (input.peek(LOOK_AHEAD)?, Vec::new());
    // The look-ahead may end within a character, and the reader reports any real damage.
    _ = Decoder::new(&bytes[..]).read_to_end(&mut text);
    let text = text.trim_ascii_start();
    // PHYLIP and PAML put a line of counts before their trees.
    let counts = text.iter().take_while(|byte| byte.is_ascii_digit() || byte.is_ascii_whitespace());
    let (counts, rest) = text.split_at(counts.count());
    let text = if counts.contains(&b'\n') && rest.starts_with(b"(") { rest } else { text };
    if text.get(..6).is_some_and(|start| start.eq_ignore_ascii_case(b"#NEXUS")) {
        return Ok(true);
    }
    // A line that starts with ; and goes on is a comment of an RNA file.
    let ends_tree =
        |line: &[u8]| line.contains(&b';') && (line.trim_ascii() == b";" || line[0] != b';');
    let has_end = text.split(|&byte| byte == b'\n').any(ends_tree);
    if text.starts_with(b"(") || text.starts_with(b"[") {
        let long_tree =
            bytes.len() == LOOK_AHEAD && (text.contains(&b',') || !text.contains(&b')'));
        let is_structure =
            || rna::Reader::new(&bytes[..]).next().is_some_and(|record| record.is_ok());
        return Ok(has_end || ((long_tree || text.contains(&b',')) && !is_structure()));
    }
    match rna::Format::detect(&bytes) {
        None if has_end => Ok(true),
        None if !text.is_empty() && !text.starts_with(b"#") => {
            bail!(
                "{}: this is no RNA, Newick or NEXUS file; name its format with --from",
                input.name
            )
        }
        _ => Ok(false),
    }
}

/// Hands each object to `handle`. Any error gains its place.
pub(super) fn read(
    mut input: Input,
    flags: &Reading,
    max_line: usize,
    handle: impl FnMut(Item) -> Result<()>,
) -> Result<()> {
    match flags.from {
        Some(Kind::Tree(format)) => read_lines(input, format, flags, max_line, handle),
        Some(Kind::Rna(format)) => read_records(
            &input.name,
            rna::Reader::new(input.bytes).with_format(format),
            flags,
            handle,
        ),
        None if !holds_trees(&mut input)? => {
            read_records(&input.name, rna::Reader::new(input.bytes), flags, handle)
        }
        _ => read_trees(input, handle),
    }
}

fn read_records(
    name: &str,
    records: rna::Reader<impl Read>,
    flags: &Reading,
    mut handle: impl FnMut(Item) -> Result<()>,
) -> Result<()> {
    let mut records = records.with_per_sequence(flags.per_sequence);
    while let Some(record) = records.next() {
        let item = Item::Record(record.map_err(|error| at(name, error))?);
        handle(item).map_err(|error| at(format_args!("{name}, line {}", records.line()), error))?;
    }
    Ok(())
}

fn read_trees(
    Input { name, bytes }: Input,
    mut handle: impl FnMut(Item) -> Result<()>,
) -> Result<()> {
    let mut trees = newick::Reader::new(bytes);
    while let Some(tree) = trees.next() {
        let item = Item::Labelled(tree.map_err(|error| at(&name, error))?);
        handle(item).map_err(|error| at(format_args!("{name}, line {}", trees.line()), error))?;
    }
    Ok(())
}

fn read_lines(
    input: Input,
    format: Format,
    flags: &Reading,
    max_line: usize,
    mut handle: impl FnMut(Item) -> Result<()>,
) -> Result<()> {
    if format == Format::Z && flags.arity.is_none() {
        return Err(
            Usage("--from z needs -k, as a z-sequence does not tell its arity".into()).into()
        );
    }
    let read = |text: &str| match flags.arity {
        Some(arity) => format.parse_kary(text, arity as usize),
        None => format.parse(text),
    };
    Lines::new(input, LineRules { empty_code: read("").is_ok(), max_line, ..LineRules::default() })
        .try_for_each(|batch| batch?.each(|text| handle(Item::Tree(read(text)?))))
}
