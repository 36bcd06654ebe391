//! Opening what is to be read.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result};
use flate2::read::MultiGzDecoder;

use super::Progress;
use crate::failure::say;

/// A file or standard input, with gzip undone. Its text is not yet decoded.
pub(crate) struct Input {
    /// What messages call it.
    pub(crate) name: String,
    pub(crate) bytes: Box<dyn Read + Send>,
}

/// Moves a progress bar along as a file is read.
struct Watched<R>(R, Progress);

impl<R: Read> Read for Watched<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|&read| self.1.advance(read as u64))
    }
}

impl Input {
    /// Opens a file. `-` is standard input.
    pub(crate) fn open(path: &Path) -> Result<Self> {
        let mut input = if path == Path::new("-") {
            Self { name: "standard input".to_owned(), bytes: Box::new(io::stdin()) }
        } else {
            let name = path.display().to_string();
            let file = File::open(path).with_context(|| format!("cannot open {name}"))?;
            let size = file.metadata().ok().filter(|file| file.is_file()).map(|file| file.len());
            Self { bytes: Box::new(Watched(file, Progress::beside_output("reading", size))), name }
        };
        if input.peek(2)? == b"\x1f\x8b" {
            input.bytes = Box::new(MultiGzDecoder::new(input.bytes));
        }
        Ok(input)
    }

    /// Opens a file of any number of objects. One without a byte may be a failed export, so it gets a
    /// warning.
    pub(crate) fn open_list(path: &Path) -> Result<Self> {
        let mut input = Self::open(path)?;
        if path != Path::new("-") && input.peek(1)?.is_empty() {
            say(format_args!("warning: {} is empty", input.name));
        }
        Ok(input)
    }

    /// The next bytes, which stay to be read.
    pub(crate) fn peek(&mut self, bytes: usize) -> Result<Vec<u8>> {
        let mut start = Vec::new();
        let read = self.bytes.by_ref().take(bytes as u64).read_to_end(&mut start);
        read.with_context(|| format!("cannot read {}", self.name))?;
        let rest = std::mem::replace(&mut self.bytes, Box::new(io::empty()));
        // After its end, a terminal would wait for more.
        let rest = if start.len() < bytes { Box::new(io::empty()) } else { rest };
        self.bytes = Box::new(io::Cursor::new(start.clone()).chain(rest));
        Ok(start)
    }
}
