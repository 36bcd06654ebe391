//! Paths that name an open descriptor, as `/dev/stdout` and `/dev/fd/3` do.
//!
//! Whoever opened it chose to append or to overwrite, and may write more afterwards. Only the same
//! descriptor keeps that choice and that place.

#![allow(unsafe_code, reason = "only the first three descriptors have a safe handle")]

use std::fs::{self, File};
use std::io;
use std::os::fd::BorrowedFd;
use std::path::Path;

use super::folder_of;

/// The file, if the path is an entry in a process's folder of descriptors. It must exist.
pub(super) fn open(path: &Path) -> Option<io::Result<File>> {
    let number = i32::from(path.file_name()?.to_str()?.parse::<u16>().ok()?);
    let folder = fs::canonicalize(folder_of(path)).ok()?;
    let own = ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"];
    if own.iter().any(|own| fs::canonicalize(own).is_ok_and(|own| own == folder)) {
        // SAFETY: the number is not -1, and the system has just listed it as open. It is only copied.
        return Some(
            unsafe { BorrowedFd::borrow_raw(number) }.try_clone_to_owned().map(File::from),
        );
    }
    // That of another process cannot be shared, and appending loses least.
    (folder.starts_with("/proc") && folder.ends_with("fd"))
        .then(|| File::options().append(true).open(path))
}
