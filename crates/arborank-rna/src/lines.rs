//! Listing structures in the formats of files.

use std::io;
use std::ops::Range;

use arborank_core::engine::{LineFormat, Symbol, write_number};
use arborank_rna_files::Format;

use crate::{Mark, NestedStructure};

/// Writes structures as records that are alike in all but their pairs.
///
/// Most formats have one field for each base, its mark or its partner. So a record is that of the
/// structure without pairs, with those fields replaced.
#[doc(hidden)]
#[derive(Debug)]
pub struct RecordLines {
    format: Format,
    unpaired: Vec<u8>,
    /// Where each base's field is: a dot, or a 0 that a longer number overruns to the left in `ct`.
    fields: Vec<usize>,
    /// The partner of each base from 1, or 0, and the bases that wait for theirs.
    partners: Vec<u32>,
    open: Vec<u32>,
}

impl RecordLines {
    /// `unpaired` is the record of that many bases without pairs or an energy, less its last line end.
    pub fn new(format: Format, unpaired: Vec<u8>, bases: usize) -> Self {
        let all = |byte: u8| (0..unpaired.len()).rev().filter(|&at| unpaired[at] == byte).collect();
        let line_ends = || [vec![unpaired.len()], all(b'\n')].concat().into_iter();
        let mut fields: Vec<usize> = match format {
            Format::PairTable | Format::Pairs => Vec::new(),
            Format::Bpseq => line_ends().map(|end| end - 1).collect(),
            // The partner is the last column but one.
            Format::Ct => {
                let column_end = |&at: &usize| unpaired[at] != b' ' && unpaired[at + 1] == b' ';
                line_ends().filter_map(|end| (0..end - 1).rfind(column_end)).collect()
            }
            _ => all(b'.'),
        };
        fields.truncate(bases);
        fields.reverse();
        let (partners, open) = (vec![0; bases + 1], vec![0; bases + 2]);
        Self { format, unpaired, fields, partners, open }
    }

    /// Fills `partners`, whose index 0 takes the stores that mean nothing.
    fn pair(&mut self, marks: &[Mark]) {
        let (partners, open, mut depth) = (&mut self.partners[..], &mut self.open[..], 0);
        for (base, &mark) in (1..).zip(marks) {
            let closes = mark == Mark::Close;
            let partner = open[depth] * u32::from(closes);
            (partners[partner as usize], partners[base as usize]) = (base, partner);
            open[depth + 1] = base;
            depth = depth + usize::from(mark == Mark::Open) - usize::from(closes);
        }
    }

    /// Appends some of the record without pairs. A short part is copied at a fixed width.
    #[inline]
    fn append(&self, part: Range<usize>, out: &mut Vec<u8>) {
        let end = out.len() + part.len();
        match self.unpaired[part.start..].first_chunk::<8>() {
            Some(padded) if part.len() <= padded.len() => out.extend_from_slice(padded),
            _ => out.extend_from_slice(&self.unpaired[part]),
        }
        out.truncate(end);
    }
}

impl LineFormat<NestedStructure> for RecordLines {
    fn write(&mut self, code: &NestedStructure, out: &mut Vec<u8>) -> io::Result<()> {
        let (marks, start) = (code.as_slice(), out.len());
        match self.format {
            Format::PairTable => {
                self.pair(marks);
                self.partners[0] = marks.len() as u32;
                u32::write(&self.partners, false, out);
            }
            Format::Pairs => {
                self.pair(marks);
                out.extend_from_slice(&self.unpaired);
                for (base, &partner) in
                    (1..).zip(&self.partners[1..]).filter(|&(base, &partner)| partner > base)
                {
                    out.push(b'\n');
                    u32::write(&[base, partner], false, out);
                }
            }
            Format::Bpseq => {
                self.pair(marks);
                let mut copied = 0;
                for (&field, &partner) in self.fields.iter().zip(&self.partners[1..]) {
                    self.append(copied..field, out);
                    write_number(partner, out);
                    copied = field + 1;
                }
            }
            Format::Ct => {
                self.pair(marks);
                out.extend_from_slice(&self.unpaired);
                for (&field, &partner) in self.fields.iter().zip(&self.partners[1..]) {
                    let (mut at, mut rest) = (start + field, partner);
                    while rest > 0 {
                        (out[at], at, rest) = (b'0' + (rest % 10) as u8, at - 1, rest / 10);
                    }
                }
            }
            _ => {
                out.extend_from_slice(&self.unpaired);
                let text = &mut out[start..];
                self.fields.iter().zip(marks).for_each(|(&field, &mark)| text[field] = mark as u8);
            }
        }
        Ok(())
    }
}
