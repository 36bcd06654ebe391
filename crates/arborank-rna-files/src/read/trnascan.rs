//! The structure files of tRNAscan-SE, in which `>` opens a pair and `<` closes it.
//!
//! ```text
//! chr1.trna1 (101-112)    Length: 12 bp
//! Type: Ala    Anticodon: AGC at 5-7 (105-107)    Score: 20.0
//!          *    |
//! Seq: GGGGAGCACCCC
//! Str: >>>>....<<<<
//! ```

use std::io::Read;

use arborank_objects::{Structure, StructureError};

use super::lines::Lines;
use super::title::{Title, strip_label};
use super::wrapped::Wrapped;
use super::{Found, Input, ReadError, ReadErrorKind, marks};

/// Whether the line after `skipped` others is a sequence, with its structure after it.
pub(super) fn begins<R: Read>(lines: &mut Lines<R>, skipped: usize) -> Result<bool, ReadError> {
    let mut has = |at, label| {
        Ok(lines.peek(at)?.is_some_and(|line| strip_label(line.text(), label).is_some()))
    };
    Ok(has(skipped, "Seq:")? && has(skipped + 1, "Str:")?)
}

pub(super) fn read<R: Read>(input: &mut Input<R>) -> Found {
    const STRUCTURE: &str = "the structure, after Str:";
    let Input { lines, warnings, .. } = input;
    let (mut title, mut named) = (Title::default(), None);
    let nameless = |line| ReadError::new(line, ReadErrorKind::NoStructure { what: "the name" });
    let sequence = loop {
        let Some(line) = lines.next()? else { return named.map(nameless).map_or(Ok(None), Err) };
        let text = line.text();
        if let Some(sequence) = strip_label(text, "Seq:") {
            break sequence.to_owned();
        } else if strip_label(text, "Str:").is_some() {
            return Err(line.expected("the sequence, after Seq:", Some(text)));
        } else if let Some(name) = name(text) {
            if let Some(earlier) = named.replace(line.number) {
                return Err(nameless(earlier));
            }
            title.name = name.to_owned();
        }
    };
    let Some(line) = lines.next()? else { return Err(lines.ended(STRUCTURE)) };
    let brackets = strip_label(line.text(), "Str:");
    let mut text = Wrapped::default();
    text.push(line, brackets.ok_or_else(|| line.expected(STRUCTURE, Some(line.text())))?)?;
    text.respell(mirror);
    // An error must show the bracket as the file has it.
    if let Err(mut error) = text.text().parse::<Structure>() {
        if let StructureError::Unclosed { bracket, .. } | StructureError::Unopened { bracket, .. } =
            &mut error
        {
            *bracket = mirror(*bracket);
        }
        return Err(text.locate(error));
    }
    Ok(Some((line.number, marks::record(&title, &sequence, &text, None, warnings)?)))
}

/// The name and the coordinates in the first line of an entry.
fn name(text: &str) -> Option<&str> {
    let length = text.to_ascii_lowercase().rfind("length:");
    length.map(|at| &text[..at]).or_else(|| text.strip_prefix('>'))
}

fn mirror(mark: char) -> char {
    match mark {
        '>' => '<',
        '<' => '>',
        _ => mark,
    }
}
