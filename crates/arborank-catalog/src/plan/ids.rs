//! Telling the Stockholm alignments of one output apart, as `cmbuild` demands.
//!
//! Threads print members without knowing of each other, so the IDs are counted on the way out.

use std::io::{self, Write};

use arborank_core::BigUint;
use memchr::memmem;

const ID: &[u8] = b"#=GF ID ";

/// Adds `#2`, `#3` and so on to an ID while it repeats, as the writer of files does.
pub(crate) struct CountedIds<W> {
    out: W,
    /// The last ID and its count, unless the format has no IDs. There is none before the first.
    run: Option<(Option<Vec<u8>>, BigUint)>,
    /// The start of a line whose end is still to come.
    unended: Vec<u8>,
}

impl<W: Write> CountedIds<W> {
    /// `earlier` is the number of alignments before the first, if there are IDs to count.
    pub(super) fn new(out: W, earlier: Option<BigUint>) -> Self {
        Self { out, run: earlier.map(|count| (None, count)), unended: Vec::new() }
    }
}

impl<W: Write> Write for CountedIds<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Some((last, count)) = &mut self.run else { return self.out.write(bytes) };
        self.unended.extend_from_slice(bytes);
        let whole = memchr::memrchr(b'\n', &self.unended).map_or(0, |end| end + 1);
        let (lines, mut counted, mut copied) = (&self.unended[..whole], Vec::new(), 0);
        for start in memmem::find_iter(lines, ID).filter(|&at| at == 0 || lines[at - 1] == b'\n') {
            let end = start + memchr::memchr(b'\n', &lines[start..]).unwrap_or(0);
            if last.get_or_insert_with(|| lines[start..end].to_vec()) != &lines[start..end] {
                (*last, *count) = (Some(lines[start..end].to_vec()), BigUint::ZERO);
            }
            counted.extend_from_slice(&lines[copied..end]);
            let is_repeated = *count != BigUint::ZERO;
            *count += 1_u32;
            if is_repeated {
                write!(counted, "#{count}")?;
            }
            copied = end;
        }
        counted.extend_from_slice(&lines[copied..]);
        self.unended.drain(..whole);
        self.out.write_all(&counted).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
