//! Clustal, which MUSCLE, MAFFT, T-Coffee and others write too.

use super::ReadError;
use super::alphabet::DataType;
use super::draft::Draft;
use super::row::{lines, word_end};
use super::stanzas::Stanzas;

/// The programs that put their own name first.
const WRITERS: [&str; 6] = ["CLUSTAL", "MUSCLE", "PROBCONS", "MSAPROBS", "KALIGN", "BIOPYTHON"];

pub(crate) fn is_header(line: &[u8]) -> bool {
    let starts = |name: &&str| {
        line.get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name.as_bytes()))
    };
    WRITERS.iter().any(starts)
}

pub(crate) fn read(text: &[u8], data: DataType) -> Result<Draft, ReadError> {
    let mut stanzas = Stanzas::new(data, b".");
    for (number, line) in lines(text).skip(1) {
        let marks_conserved =
            line.iter().all(|byte| byte.is_ascii_whitespace() || b"*:.".contains(byte));
        // LocARNA adds structures and anchors.
        let is_constraint =
            matches!(&line[..word_end(line)], b"#S" | b"#FS" | [b'#', b'A', b'0'..=b'9']);
        if !marks_conserved && !is_constraint {
            stanzas.push(number, without_count(line.trim_ascii_end()))?;
        }
    }
    stanzas.finish()
}

/// A line without the number of residues so far, which may follow the name and the cells.
fn without_count(line: &[u8]) -> &[u8] {
    let digits = line.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
    let rest = &line[..line.len() - digits];
    let cells = rest.trim_ascii_end();
    if cells.len() < rest.len() && word_end(cells) < cells.len() { cells } else { line }
}
