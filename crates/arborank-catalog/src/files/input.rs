//! Opening what is to be read.

use std::fmt;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use arborank_convert::text::Decoder;
use arborank_work::{checkpoint, memory};

use super::compression::{Gunzip, MAGIC, Magic};
use super::waiting;
use super::waiting::Patient;
use crate::error::failed;
use crate::{
    Error, ErrorKind, Observer, Place, ProgressCallback, Result, Task, Warning, WarningKind,
};

/// A file or a stream that is yet to be read. It may be gzipped, and in UTF-8 or UTF-16.
pub struct Input {
    name: String,
    bytes: Box<dyn Read + Send>,
    origin: Origin,
}

#[derive(Clone, Copy, PartialEq)]
enum Origin {
    /// A path, with its size unless it is a pipe or a device.
    Path(Option<u64>),
    Reader,
}

impl Input {
    /// Opens a file. `-` is standard input.
    ///
    /// # Errors
    ///
    /// If the file cannot be opened.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        if path == Path::new("-") {
            return Ok(Self::new("standard input", waiting::standard_input()));
        }
        let name = path.display().to_string();
        let file = waiting::open_to_read(path)
            .map_err(|error| ErrorKind::Input(failed("open", &name, error)))?;
        let size = file.metadata().ok().filter(|file| file.is_file()).map(|file| file.len());
        Ok(Self { name, bytes: Box::new(Patient(file)), origin: Origin::Path(size) })
    }

    /// Any source of bytes, with the name that messages give it.
    pub fn new(name: &str, bytes: impl Read + Send + 'static) -> Self {
        Self { name: name.to_owned(), bytes: Box::new(bytes), origin: Origin::Reader }
    }

    /// Starts to read.
    pub(crate) fn start(self, observer: &Observer) -> Result<Stream> {
        let Self { name, mut bytes, origin } = self;
        if let Origin::Path(size) = origin {
            bytes = Box::new(Watched { bytes, progress: observer.start(Task::Reading, size) });
        }
        let may_wait = !matches!(origin, Origin::Path(Some(_)));
        let mut stream = Stream { place: Place::named(&name), bytes, may_wait };
        let mut compression = stream.compression()?;
        if compression.is_some_and(|magic| magic.unpack.is_none()) {
            stream.bytes = Box::new(Gunzip::new(stream.bytes));
            compression = stream.compression()?;
        }
        if let Some(Magic { name, unpack, .. }) = compression {
            let rule = match unpack {
                Some(unpack) => format!(
                    "this is compressed with {name}, and only gzip is read; '{unpack}' unpacks it"
                ),
                None => "this is compressed with gzip twice; 'gzip -dc' undoes one".to_owned(),
            };
            return Err(Error::invalid_input(rule).at(stream.place));
        }
        stream.bytes =
            Box::new(Watched { bytes: stream.bytes, progress: Box::new(checkpoint_bytes) });
        Ok(stream)
    }

    /// Starts to read a file of any number of objects. One without a byte may be a failed export, so
    /// it gets a warning.
    pub(crate) fn start_list(self, observer: &Observer) -> Result<Stream> {
        let is_path = self.origin != Origin::Reader;
        let mut stream = self.start(observer)?;
        if is_path && stream.peek(1)?.is_empty() {
            observer.warn(Warning::from(WarningKind::EmptyFile).at(stream.place.clone()));
        }
        Ok(stream)
    }
}

impl fmt::Debug for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Input").field("name", &self.name).finish_non_exhaustive()
    }
}

/// Lets a long file be given up. Parsing takes some operations for each byte.
fn checkpoint_bytes(bytes: u64) {
    checkpoint(8 * bytes as usize);
}

struct Watched {
    bytes: Box<dyn Read + Send>,
    progress: ProgressCallback,
}

impl Read for Watched {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.bytes.read(buffer).inspect(|&read| (self.progress)(read as u64))
    }
}

/// An input that is being read, with gzip undone. Its text is not yet decoded.
pub(crate) struct Stream {
    pub(crate) place: Place,
    pub(crate) bytes: Box<dyn Read + Send>,
    /// Whether more may be slow to come, so that answers must not wait for it.
    pub(crate) may_wait: bool,
}

/// The bytes that have been read since a reader last gave up what it holds.
#[derive(Clone, Default)]
pub(crate) struct Held(Arc<AtomicU64>);

impl Held {
    pub(crate) fn release(&self) {
        self.0.store(0, Ordering::Relaxed);
    }
}

/// Fails once there is no room for what a parser may make of the bytes that it holds.
struct Metered {
    bytes: Box<dyn Read + Send>,
    held: Held,
    bytes_per_byte: u64,
}

impl Read for Metered {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.bytes.read(buffer)?;
        let held = self.held.0.fetch_add(read as u64, Ordering::Relaxed) + read as u64;
        match memory::check_room_for_up_to(held * self.bytes_per_byte) {
            Ok(()) => Ok(read),
            Err(shortage) => Err(io::Error::new(io::ErrorKind::OutOfMemory, Error::from(shortage))),
        }
    }
}

/// Text in memory as the type of a stream's bytes, so that each reader is compiled only once.
pub(crate) fn as_stream(text: &[u8]) -> Box<dyn Read + Send + '_> {
    Box::new(text)
}

impl Stream {
    /// The stream for a parser that takes up to `bytes_per_byte` for each byte of a record.
    pub(crate) fn metered(self, bytes_per_byte: u64) -> (Self, Held) {
        let held = Held::default();
        let bytes = Box::new(Metered { bytes: self.bytes, held: held.clone(), bytes_per_byte });
        (Self { bytes, ..self }, held)
    }

    /// The kind of compressed file that it starts as. No more is waited for than tells that.
    fn compression(&mut self) -> Result<Option<&'static Magic>> {
        let mut start = self.peek(1)?;
        while MAGIC.iter().any(|magic| magic.matches(&start).is_none()) {
            let longer = self.peek(start.len() + 1)?;
            if std::mem::replace(&mut start, longer).len() == start.len() {
                break;
            }
        }
        Ok(MAGIC.iter().find(|magic| magic.matches(&start) == Some(true)))
    }

    /// The next `count` bytes, or all that are left. They stay to be read.
    pub(crate) fn peek(&mut self, count: usize) -> Result<Vec<u8>> {
        self.peek_until(count, |_| false)
    }

    /// The first line that is not blank, decoded, as far as it lies in the next `count` bytes, and
    /// whether it is whole. It stays to be read, and nothing after it is waited for.
    pub(crate) fn peek_line(&mut self, count: usize) -> Result<(String, bool)> {
        let mut has_text = false;
        let bytes = self.peek_until(count, |piece| {
            piece.iter().any(|byte| {
                has_text |= byte.is_ascii_graphic();
                has_text && b"\r\n".contains(byte)
            })
        })?;
        let text = decode(&bytes);
        let line = text.trim_ascii_start().split_inclusive(|&byte| byte == b'\n').next();
        let line = String::from_utf8_lossy(line.unwrap_or_default());
        Ok((line.trim_end().to_owned(), line.ends_with('\n') || bytes.len() < count))
    }

    /// Reads up to `count` bytes, or until `is_enough` says so of a piece, and puts them back.
    fn peek_until(
        &mut self,
        count: usize,
        mut is_enough: impl FnMut(&[u8]) -> bool,
    ) -> Result<Vec<u8>> {
        let (mut start, mut piece) = (Vec::new(), vec![0; count.min(64 << 10)]);
        while start.len() < count {
            let room = piece.len().min(count - start.len());
            match self.bytes.read(&mut piece[..room]) {
                Ok(0) => {
                    // After its end, a terminal would wait for more.
                    self.bytes = Box::new(io::empty());
                    break;
                }
                Ok(read) => {
                    start.extend_from_slice(&piece[..read]);
                    if is_enough(&piece[..read]) {
                        break;
                    }
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => {
                    return Err(ErrorKind::Input(failed("read", &self.place, error)).into());
                }
            }
        }
        let rest = std::mem::replace(&mut self.bytes, Box::new(io::empty()));
        self.bytes = Box::new(io::Cursor::new(start.clone()).chain(rest));
        Ok(start)
    }
}

/// The text of an input's first bytes. They may end within a character, and a reader reports any
/// real damage.
pub(super) fn decode(bytes: &[u8]) -> Vec<u8> {
    let mut text = Vec::new();
    _ = Decoder::new(bytes).read_to_end(&mut text);
    text
}
