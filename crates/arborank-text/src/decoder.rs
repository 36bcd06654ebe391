//! Encodings, line ends and byte-order marks.

use std::fmt;
use std::io::{self, BufRead, Read};

const CHUNK: usize = 32 << 10;
/// U+FEFF in UTF-8.
const MARK: &[u8] = b"\xef\xbb\xbf";

#[derive(Clone, Copy, Debug)]
enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

/// A buffered reader that turns UTF-8 or UTF-16 text into UTF-8 with `\n` line ends.
///
/// - UTF-16 is recognised by its byte-order mark, or by a zero byte in its first character.
/// - `\r\n`, `\r\r\n` and a lone `\r` each become one `\n`.
/// - Byte-order marks are dropped, also where joined files leave them in the middle.
/// - Other bytes pass unchanged, so a legacy code page reaches the caller as invalid UTF-8.
///
/// UTF-32 and damaged UTF-16 give an error of kind [`InvalidData`](io::ErrorKind::InvalidData).
/// Decoding valid text twice gives the same as decoding it once.
pub struct Decoder<R> {
    source: R,
    encoding: Option<Encoding>,
    /// Read from the source, but too short to decode.
    raw: Vec<u8>,
    text: Vec<u8>,
    consumed: usize,
    /// The length of the run of `\r` that the text so far ends in.
    returns: usize,
}

impl<R: Read> Decoder<R> {
    /// Wraps `source`, which needs no buffer of its own.
    pub fn new(source: R) -> Self {
        Self { source, encoding: None, raw: Vec::new(), text: Vec::new(), consumed: 0, returns: 0 }
    }

    /// Replaces `text` with the next piece, which may be empty. Returns whether more may follow.
    fn decode_next(&mut self) -> io::Result<bool> {
        self.text.clear();
        self.consumed = 0;
        let held = self.raw.len();
        // Unlike `resize`, this is one copy even in a build without optimisation.
        self.raw.extend_from_slice(&[0; CHUNK]);
        let read = self.source.read(&mut self.raw[held..]);
        self.raw.truncate(held + read.as_ref().map_or(0, |&count| count));
        let more = read? > 0;

        if self.encoding.is_none() {
            self.encoding = detect(&self.raw, more)?;
        }
        let used = match self.encoding {
            None => 0,
            Some(Encoding::Utf8) => {
                let partial_mark =
                    (1..MARK.len()).find(|&n| more && self.raw.ends_with(&MARK[..n]));
                let whole = self.raw.len() - partial_mark.unwrap_or(0);
                self.text.extend_from_slice(&self.raw[..whole]);
                whole
            }
            Some(Encoding::Utf16(unit)) => transcode(&self.raw, unit, more, &mut self.text)?,
        };
        self.raw.drain(..used);
        self.clean();
        Ok(more)
    }

    /// Rewrites the line ends of `text` and drops its byte-order marks.
    fn clean(&mut self) {
        // Without an early exit, the test for a clean piece compiles to vector instructions.
        let dirty = self.text.iter().fold(false, |dirty, &b| dirty | (b == b'\r') | (b == MARK[0]));
        if !dirty && self.returns == 0 {
            return;
        }
        let (mut from, mut to) = (0, 0);
        while let Some(&byte) = self.text.get(from) {
            if byte == MARK[0] && self.text[from..].starts_with(MARK) {
                from += MARK.len();
                continue;
            }
            from += 1;
            // The first `\r` of a run ends its line at once, so a pipe is never kept waiting.
            let keep = match byte {
                b'\r' => self.returns != 1,
                b'\n' => self.returns == 0,
                _ if self.returns > 1 => {
                    // No `\n` followed, so the second `\r` was a line end of its own.
                    if to + 1 == from {
                        self.text.insert(to, 0);
                        from += 1;
                    }
                    self.text[to] = b'\n';
                    to += 1;
                    true
                }
                _ => true,
            };
            self.returns = if byte == b'\r' { self.returns + 1 } else { 0 };
            self.text[to] = if byte == b'\r' { b'\n' } else { byte };
            to += usize::from(keep);
        }
        self.text.truncate(to);
    }
}

/// The encoding of a text that begins with `start`, or `None` if that is too short to tell.
fn detect(start: &[u8], more: bool) -> io::Result<Option<Encoding>> {
    Ok(Some(match start {
        [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] | [0, 0, _, _, ..] => {
            return Err(invalid("the input is UTF-32 or not text; save it as UTF-8"));
        }
        [] | [_] if more => return Ok(None),
        [0xff, 0xfe, ..] | [_, 0, ..] | [0, ..] if more && start.len() < 4 => return Ok(None),
        [0xff, 0xfe, ..] | [_, 0, ..] => Encoding::Utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, _, ..] => Encoding::Utf16(u16::from_be_bytes),
        _ => Encoding::Utf8,
    }))
}

/// Appends the whole characters of `raw` to `text`, and returns the number of bytes they took.
fn transcode(
    raw: &[u8],
    unit: fn([u8; 2]) -> u16,
    more: bool,
    text: &mut Vec<u8>,
) -> io::Result<usize> {
    let (mut units, odd_byte) = raw.as_chunks();
    if !more && !odd_byte.is_empty() {
        return Err(invalid("the UTF-16 text ends in the middle of a character"));
    }
    if more && units.last().is_some_and(|&last| (0xd800..0xdc00).contains(&unit(last))) {
        units = &units[..units.len() - 1];
    }
    for character in char::decode_utf16(units.iter().copied().map(unit)) {
        let character = character.map_err(|_| invalid("the UTF-16 text has half a character"))?;
        text.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
    }
    Ok(2 * units.len())
}

fn invalid(message: &'static str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, message)
}

impl<R: Read> BufRead for Decoder<R> {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.consumed == self.text.len() && self.decode_next()? {}
        Ok(&self.text[self.consumed..])
    }

    #[inline]
    fn consume(&mut self, amount: usize) {
        self.consumed = self.text.len().min(self.consumed.saturating_add(amount));
    }
}

impl<R: Read> Read for Decoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

impl<R> fmt::Debug for Decoder<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Decoder").finish_non_exhaustive()
    }
}
