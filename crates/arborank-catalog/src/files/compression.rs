//! Compressed files: gzip is undone, and the others are known by name.

use std::io::{self, BufRead, BufReader, Read};

use flate2::bufread::GzDecoder;

/// How a file of one kind starts.
pub(super) struct Magic {
    /// Its first bytes. A `?` stands for any.
    start: &'static [u8],
    pub(super) name: &'static str,
    /// A command that writes its content to standard output, unless we read it ourselves.
    pub(super) unpack: Option<&'static str>,
}

pub(super) const MAGIC: &[Magic] = &[
    Magic { start: b"\x1f\x8b", name: "gzip", unpack: None },
    Magic { start: b"\xfd7zXZ\0", name: "xz", unpack: Some("xz -dc") },
    // A block of data follows the header, or else the end of the stream does.
    Magic { start: b"BZh?1AY&SY", name: "bzip2", unpack: Some("bzip2 -dc") },
    Magic { start: b"BZh?\x17rE8P\x90", name: "bzip2", unpack: Some("bzip2 -dc") },
    // pzstd starts with a frame that is to be skipped.
    Magic { start: b"\x28\xb5\x2f\xfd", name: "zstd", unpack: Some("zstd -dc") },
    Magic { start: b"\x50\x2a\x4d\x18", name: "zstd", unpack: Some("zstd -dc") },
    Magic { start: b"\x04\x22\x4d\x18", name: "lz4", unpack: Some("lz4 -dc") },
    Magic { start: b"PK\x03\x04", name: "zip", unpack: Some("unzip -p") },
];

impl Magic {
    /// Whether a file that starts with these bytes is of this kind, unless they are too few to tell.
    pub(super) fn matches(&self, bytes: &[u8]) -> Option<bool> {
        let agrees = self.start.iter().zip(bytes).all(|(own, byte)| own == byte || *own == b'?');
        (!agrees || bytes.len() >= self.start.len()).then_some(agrees)
    }
}

/// Reads gzip as the program does: member after member, and past the zeros with which tape drives and
/// archives fill a block.
pub(super) struct Gunzip<R>(Option<GzDecoder<BufReader<R>>>);

impl<R: Read> Gunzip<R> {
    pub(super) fn new(source: R) -> Self {
        Self(Some(GzDecoder::new(BufReader::with_capacity(32 << 10, source))))
    }
}

impl<R: Read> Read for Gunzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let read = member.read(buffer)?;
            if read > 0 || buffer.is_empty() {
                return Ok(read);
            }
            let has_more = skip_zeros(member.get_mut())?;
            self.0 =
                self.0.take().filter(|_| has_more).map(|done| GzDecoder::new(done.into_inner()));
        }
        Ok(0)
    }
}

/// Returns whether anything follows them.
fn skip_zeros(source: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let arrived = source.fill_buf()?;
        let (zeros, all) = (arrived.iter().take_while(|&&byte| byte == 0).count(), arrived.len());
        source.consume(zeros);
        if zeros < all || all == 0 {
            return Ok(all > 0);
        }
    }
}
