//! A folder with a file for each member.

use std::path::{Path, PathBuf};
use std::{fs, io};

use tempfile::{Builder, TempDir};

use crate::error::failed;
use crate::{Error, Result};

/// The start of the name of what is written aside.
const HIDDEN: &str = ".arborank-";

/// The files are written aside, and appear only when all are complete. Their names are their numbers from 0, with
/// as many digits as the last has, so that they sort in order.
pub(crate) struct Folder {
    path: PathBuf,
    aside: TempDir,
    files: u64,
}

impl Folder {
    /// Makes the folder if there is none. One that holds anything is refused: old files would pass for members.
    pub(crate) fn create(path: &Path) -> Result<Self> {
        let create = || {
            fs::create_dir_all(path)?;
            for entry in fs::read_dir(path)? {
                if !entry?.file_name().as_encoded_bytes().starts_with(HIDDEN.as_bytes()) {
                    return Err(io::Error::new(
                        io::ErrorKind::DirectoryNotEmpty,
                        "the folder is not empty",
                    ));
                }
            }
            Builder::new().prefix(HIDDEN).tempdir_in(path)
        };
        Ok(Self { aside: create().map_err(refusal(path))?, path: path.to_owned(), files: 0 })
    }

    pub(crate) fn add(&mut self, content: &[u8]) -> Result<()> {
        fs::write(self.aside.path().join(self.files.to_string()), content)
            .map_err(refusal(&self.path))?;
        self.files += 1;
        Ok(())
    }

    pub(crate) fn finish(self) -> Result<()> {
        let digits = self.files.saturating_sub(1).to_string().len();
        let publish = |file: u64| {
            fs::rename(
                self.aside.path().join(file.to_string()),
                self.path.join(format!("{file:0digits$}")),
            )
        };
        (0..self.files).try_for_each(publish).map_err(refusal(&self.path))
    }
}

fn refusal(path: &Path) -> impl Fn(io::Error) -> Error {
    |error| Error::output(failed("write to", &path.display(), error))
}
