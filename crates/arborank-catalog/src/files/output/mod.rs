//! Where results go: a stream, or a file that appears only when it is complete.

#[cfg(unix)]
mod descriptor;
mod draft;
mod folder;

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use self::draft::Draft;
pub(crate) use self::folder::Folder;
use super::waiting::{self, Patient};
use crate::error::failed;
use crate::{Error, Result};

/// Linux follows no longer chain of symbolic links either.
const MAX_LINKS: usize = 40;

/// A buffered destination whose errors name it. Call [`finish`](Self::finish) at the end.
///
/// A plain file is written aside and appears only when it is complete. It keeps the owner, the
/// permissions and the links of an earlier one, and a read-only one is refused. Anything else is
/// written in place: a device, a pipe, or an open descriptor such as `/dev/stdout`.
#[derive(Debug)]
pub struct Output {
    name: String,
    file: Unflushed,
    draft: Option<Draft>,
}

/// A buffer that is not written when it is dropped, as that could wait for ever for a pipe.
#[derive(Debug)]
struct Unflushed(Option<BufWriter<Patient>>);

impl Drop for Unflushed {
    fn drop(&mut self) {
        drop(self.0.take().map(BufWriter::into_parts));
    }
}

impl Output {
    /// Opens a path.
    ///
    /// # Errors
    ///
    /// If it cannot be written.
    pub fn create(path: impl AsRef<Path>) -> Result<Self> {
        Self::new(path.as_ref().display().to_string(), open(path.as_ref()))
    }

    /// Standard output, without the standard library's line buffer, which would search all bytes.
    ///
    /// # Errors
    ///
    /// If it is closed.
    pub fn standard() -> Result<Self> {
        Self::new("standard output".to_owned(), standard_output().map(|file| (file, None)))
    }

    fn new(name: String, opened: io::Result<(File, Option<Draft>)>) -> Result<Self> {
        let (file, draft) =
            opened.map_err(|error| Error::output(failed("write to", &name, error)))?;
        // A larger pipe wakes its reader less often. This fails on anything that is no pipe.
        #[cfg(target_os = "linux")]
        let _ = rustix::pipe::fcntl_setpipe_size(&file, 1 << 20);
        let file = Unflushed(Some(BufWriter::with_capacity(64 << 10, Patient(file))));
        Ok(Self { name, file, draft })
    }

    /// Whether a person sees it as it is written.
    pub fn is_terminal(&self) -> bool {
        self.file.0.as_ref().is_some_and(|file| file.get_ref().0.is_terminal())
    }

    /// Writes the rest, and puts a file in its place.
    ///
    /// # Errors
    ///
    /// If that fails. An earlier file is then unchanged.
    pub fn finish(mut self) -> Result<()> {
        self.flush().map_err(Error::output)?;
        let Some(draft) = self.draft.take() else { return Ok(()) };
        self.named(|file| draft.publish(&file.get_ref().0)).map_err(Error::output)
    }

    /// Gives up after a failure: a stream gets the results so far, and a file never appears. Dropping
    /// the output does the same, but writes nothing more.
    pub fn abandon(mut self) {
        if self.draft.is_none() {
            // The first error is the one to report.
            _ = self.flush();
        }
    }

    fn named<T>(
        &mut self,
        work: impl FnOnce(&mut BufWriter<Patient>) -> io::Result<T>,
    ) -> io::Result<T> {
        let file = self.file.0.as_mut().expect("only dropping takes it");
        work(file).map_err(|error| failed("write to", &self.name, error))
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.named(|file| file.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.named(Write::flush)
    }
}

fn standard_output() -> io::Result<File> {
    #[cfg(unix)]
    return Ok(std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()?.into());
    #[cfg(windows)]
    return Ok(std::os::windows::io::AsHandle::as_handle(&io::stdout())
        .try_clone_to_owned()?
        .into());
    #[cfg(not(any(unix, windows)))]
    Err(io::ErrorKind::Unsupported.into())
}

fn open(path: &Path) -> io::Result<(File, Option<Draft>)> {
    // The system follows the links first, so that one which it would refuse is refused.
    let existing = match fs::metadata(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        existing => Some(existing?),
    };
    let mut target = PathBuf::from(path);
    for _ in 0..MAX_LINKS {
        #[cfg(unix)]
        if existing.is_some()
            && let Some(file) = descriptor::open(&target)
        {
            return Ok((file?, None));
        }
        let Ok(next) = fs::read_link(&target) else { break };
        target = folder_of(&target).join(next);
    }
    let old = match existing {
        None => None,
        // A device or a pipe cannot be replaced, and a folder gives its error.
        Some(existing) if !existing.is_file() => return Ok((waiting::open_to_write(path)?, None)),
        // The superuser could write it, but whoever took every right to do so meant it.
        Some(existing) if existing.permissions().readonly() => {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
        }
        Some(_) => Some(File::options().write(true).open(path)?),
    };
    // The program may change its folder before the file is complete.
    Draft::create(std::path::absolute(target)?, old).map(|(file, draft)| (file, Some(draft)))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
