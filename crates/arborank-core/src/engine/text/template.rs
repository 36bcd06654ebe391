//! Lines of text with gaps, and the loop that prints them.
//!
//! All lines of a template form one list of pieces, each a gap and the text after it. Printing a
//! piece is two copies of a fixed width. They run past the end of a short text, and the next copy
//! overwrites the excess, so the loop hardly branches on the text.

use std::ops::Range;

use crate::engine::KeyMap;

/// The bytes that one store moves. Printing is bound by the number of stores.
const NARROW: usize = 16;
/// The longest text of one piece.
const TEXT_WIDTH: usize = 2 * NARROW;
/// The longest text of a gap that is copied at a fixed width.
const GAP_WIDTH: usize = 4 * NARROW;
/// The room for a piece: enough for any lengths that fit in a byte, so that no copy needs a check.
const WINDOW: usize = 512;

/// The index of the gap that is always empty.
const NO_GAP: u16 = 0;

#[derive(Clone, Copy, Debug, Default)]
struct Piece {
    /// The index of its gap.
    gap: u16,
    /// The length of its text.
    length: u8,
}

/// Where a line ends.
#[derive(Clone, Copy, Debug, Default)]
struct Offset {
    piece: u32,
    text: u32,
}

/// The lines of one block. See [`BlockFormat`](crate::engine::BlockFormat).
#[derive(Clone, Debug, Default)]
pub struct Template {
    pieces: Vec<Piece>,
    /// The texts of the pieces, back to back.
    text: Vec<u8>,
    line_ends: Vec<Offset>,
    /// The names of the gaps with the indices from 1.
    names: Vec<u32>,
    indices: KeyMap<u64, u16>,
    /// The gap of the piece that is being written, and the start of its text.
    open: (u16, usize),
    longest_piece: usize,
    /// The most pieces in a line.
    most_pieces: usize,
}

impl Template {
    /// Adds a gap. A template has fewer than 2^16 names.
    #[inline]
    pub fn gap(&mut self, name: u32) {
        self.close_piece();
        self.open.0 = *self.indices.entry(name.into()).or_insert_with(|| {
            self.names.push(name);
            self.names.len().try_into().expect("a template has few names")
        });
    }

    /// The buffer to append text to.
    #[inline]
    pub fn text(&mut self) -> &mut Vec<u8> {
        &mut self.text
    }

    #[inline]
    fn close_piece(&mut self) {
        let (mut gap, start) = std::mem::replace(&mut self.open, (NO_GAP, self.text.len()));
        let mut rest = self.text.len() - start;
        // A text that is too long for one copy goes on in further pieces, after the empty gap.
        while gap != NO_GAP || rest > 0 {
            let length = rest.min(TEXT_WIDTH);
            self.pieces.push(Piece { gap, length: length as u8 });
            self.longest_piece = self.longest_piece.max(length);
            (gap, rest) = (NO_GAP, rest - length);
        }
    }

    pub(crate) fn end_line(&mut self) {
        self.text.push(b'\n');
        self.close_piece();
        let start = self.start_of(self.line_ends.len());
        self.most_pieces = self.most_pieces.max(self.pieces.len() - start.piece as usize);
        self.line_ends
            .push(Offset { piece: self.pieces.len() as u32, text: self.text.len() as u32 });
    }

    /// Ends the last line's text with padding, and returns the bytes that the template takes.
    pub(crate) fn finish(&mut self) -> usize {
        // The last piece is copied at full width too, and must not read past the text.
        self.text.extend([0; TEXT_WIDTH]);
        self.indices = KeyMap::default();
        self.text.len() + size_of_val(&self.pieces[..]) + size_of_val(&self.line_ends[..])
    }

    fn start_of(&self, line: usize) -> Offset {
        line.checked_sub(1).map_or_else(Offset::default, |before| self.line_ends[before])
    }

    /// Prints the first of these lines, up to about `bytes` of them, and returns how many.
    pub(crate) fn print(
        &self,
        lines: Range<usize>,
        gaps: &Gaps,
        bytes: usize,
        out: &mut Lines,
    ) -> usize {
        // A bound on each line says how many surely fit, so that the loop need not check as it goes.
        let longest_line = self.most_pieces * (gaps.longest + self.longest_piece);
        let count = match lines.len() {
            all if all * longest_line <= bytes => all,
            all => all.min(bytes / longest_line + 1),
        };
        let (start, end) = (self.start_of(lines.start), self.start_of(lines.start + count));
        // The widths are constants, so that each copy is a store or two. The narrowest that fit win.
        let print = match (gaps.longest, self.longest_piece) {
            (..=TEXT_WIDTH, ..=NARROW) => print_pieces::<TEXT_WIDTH, NARROW>,
            (..=TEXT_WIDTH, _) => print_pieces::<TEXT_WIDTH, TEXT_WIDTH>,
            (..=GAP_WIDTH, ..=NARROW) => print_pieces::<GAP_WIDTH, NARROW>,
            (..=GAP_WIDTH, _) => print_pieces::<GAP_WIDTH, TEXT_WIDTH>,
            _ => print_long_pieces,
        };
        let pieces = &self.pieces[start.piece as usize..end.piece as usize];
        let room = out.room(count * longest_line + WINDOW);
        out.filled += print(pieces, &self.text[start.text as usize..], gaps, room);
        count
    }
}

/// Prints pieces whose gaps and texts are at most `GAP` and `TEXT` long, and returns their bytes.
fn print_pieces<const GAP: usize, const TEXT: usize>(
    pieces: &[Piece],
    mut text: &[u8],
    gaps: &Gaps,
    out: &mut [u8],
) -> usize {
    let (fillings, mut at) = (&gaps.fillings[..], 0);
    for piece in pieces {
        let (filling, window) = (&fillings[usize::from(piece.gap)], &mut out[at..at + WINDOW]);
        let (gap, length) = (usize::from(filling.length as u8), usize::from(piece.length));
        window[..NARROW].copy_from_slice(&filling.head[..NARROW]);
        // The long gaps are mostly the first of each line, so this branch is well predicted.
        if gap > NARROW {
            window[NARROW..GAP].copy_from_slice(&filling.head[NARROW..GAP]);
        }
        window[gap..gap + TEXT].copy_from_slice(&text[..TEXT]);
        (at, text) = (at + gap + length, &text[length..]);
    }
    at
}

/// The same for gaps of any length.
fn print_long_pieces(pieces: &[Piece], mut text: &[u8], gaps: &Gaps, out: &mut [u8]) -> usize {
    let mut at = 0;
    for piece in pieces {
        let filling = &gaps.fillings[usize::from(piece.gap)];
        let (gap, length) = (filling.length as usize, usize::from(piece.length));
        if gap > NARROW {
            out[at..at + gap].copy_from_slice(&gaps.text[filling.start as usize..][..gap]);
        } else {
            out[at..at + NARROW].copy_from_slice(&filling.head[..NARROW]);
        }
        out[at + gap..][..TEXT_WIDTH].copy_from_slice(&text[..TEXT_WIDTH]);
        (at, text) = (at + gap + length, &text[length..]);
    }
    at
}

/// The text of one gap.
#[derive(Clone, Copy, Debug)]
struct Filling {
    /// Its start, and then anything.
    head: [u8; GAP_WIDTH],
    /// Where all of it is.
    start: u32,
    length: u32,
}

/// The texts of a template's gaps in one block.
#[derive(Debug, Default)]
pub(crate) struct Gaps {
    /// By the gap's index. Any past the template's own are left from other blocks.
    fillings: Vec<Filling>,
    text: Vec<u8>,
    longest: usize,
}

impl Gaps {
    /// Has `fill` append the text of each gap that the template names.
    pub(crate) fn fill(&mut self, template: &Template, fill: &mut dyn FnMut(u32, &mut Vec<u8>)) {
        if self.fillings.len() <= template.names.len() {
            let empty = Filling { head: [0; GAP_WIDTH], start: 0, length: 0 };
            self.fillings.resize(template.names.len() + 1, empty);
        }
        let named = &mut self.fillings[1..=template.names.len()];
        self.text.clear();
        self.longest = 0;
        for (filling, &name) in named.iter_mut().zip(&template.names) {
            let start = self.text.len();
            fill(name, &mut self.text);
            let length = self.text.len() - start;
            (filling.start, filling.length) = (start as u32, length as u32);
            self.longest = self.longest.max(length);
        }
        // Each head is taken at full width, so the last gap needs something after it.
        self.text.extend([0; GAP_WIDTH]);
        for filling in named {
            filling.head.copy_from_slice(&self.text[filling.start as usize..][..GAP_WIDTH]);
        }
    }
}

/// Printed lines. The buffer keeps its length when they are cleared, so it is zeroed only once.
#[derive(Debug, Default)]
pub struct Lines {
    buffer: Vec<u8>,
    filled: usize,
}

impl Lines {
    pub(crate) fn as_bytes(&self) -> &[u8] {
        &self.buffer[..self.filled]
    }

    pub(crate) fn clear(&mut self) {
        self.filled = 0;
    }

    /// Adds the line that `write` appends, unless it fails.
    #[inline]
    pub(crate) fn push<E>(
        &mut self,
        write: impl FnOnce(&mut Vec<u8>) -> Result<(), E>,
    ) -> Result<(), E> {
        // Past the lines lies the excess of wide copies, and `write` appends at the very end.
        self.buffer.truncate(self.filled);
        write(&mut self.buffer)?;
        self.buffer.push(b'\n');
        self.filled = self.buffer.len();
        Ok(())
    }

    /// Adds whole lines.
    pub(crate) fn extend(&mut self, lines: &[u8]) {
        self.room(lines.len())[..lines.len()].copy_from_slice(lines);
        self.filled += lines.len();
    }

    /// At least this many bytes after the lines.
    fn room(&mut self, bytes: usize) -> &mut [u8] {
        if self.buffer.len() < self.filled + bytes {
            self.buffer.resize(self.filled + bytes, 0);
        }
        &mut self.buffer[self.filled..]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gaps_and_texts_of_every_width_are_printed_whole() {
        let widths = [0, 1, 15, 16, 17, 31, 32, 33, 63, 64, 65, 200];
        let run = |letter: u8, width: usize| (0..width).map(move |at| letter + at as u8 % 7);
        for (gap, text) in widths.iter().flat_map(|&gap| widths.map(|text| (gap, text))) {
            let (mut template, mut expected) = (Template::default(), Vec::new());
            for line in 0..4 {
                template.gap(line % 2);
                template.gap(9);
                template.text().extend(run(b'a' + line as u8, text));
                template.end_line();
                let parts =
                    [(b'A' + line as u8 % 2, gap), (b'A' + 9, gap), (b'a' + line as u8, text)];
                let bytes = parts.into_iter().flat_map(|(letter, width)| run(letter, width));
                expected.push(bytes.chain(*b"\n").collect::<Vec<_>>());
            }
            template.finish();
            let (mut gaps, mut out) = (Gaps::default(), Lines::default());
            gaps.fill(&template, &mut |name, out| out.extend(run(b'A' + name as u8, gap)));
            assert_eq!(template.print(1..4, &gaps, 0, &mut out), 1);
            assert_eq!(template.print(2..4, &gaps, usize::MAX, &mut out), 2);
            assert_eq!(out.as_bytes(), expected[1..].concat(), "{gap} and {text}");
        }
    }
}
