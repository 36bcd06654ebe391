//! A file that is written aside, and takes its place only when it is complete.

use std::fs::File;
use std::io::{self, Seek};
use std::path::{Path, PathBuf};

use tempfile::{Builder, TempPath};

use super::folder_of;

#[derive(Debug)]
pub(super) struct Draft {
    path: PathBuf,
    /// Its name meanwhile. On Linux it has none, so not even a killed process leaves anything behind.
    name: Option<TempPath>,
    /// The file that is at the path now, open for writing.
    old: Option<File>,
    /// Whether it can take the old file's place in one step. If not, it is copied into that file.
    can_replace: bool,
}

impl Draft {
    pub(super) fn create(path: PathBuf, old: Option<File>) -> io::Result<(File, Self)> {
        let beside = match nameless::create(folder_of(&path)) {
            Some(file) => Ok((file, None)),
            None => with_name(&path, |name| File::create_new(name))
                .map(|(file, name)| (file, Some(name))),
        };
        let (file, name, can_replace) = match (beside, &old) {
            (Ok((file, name)), old) => {
                let can_replace =
                    old.as_ref().is_none_or(|old| inherit(&file, old).unwrap_or(false));
                (file, name, can_replace)
            }
            // One may write a file in a folder where one may not make any.
            (Err(_), Some(_)) => (tempfile::tempfile()?, None, false),
            (Err(error), None) => return Err(error),
        };
        Ok((file, Self { path, name, old, can_replace }))
    }

    pub(super) fn publish(self, file: &File) -> io::Result<()> {
        let Self { path, name, old, can_replace } = self;
        let replace = || {
            let name = match name {
                Some(name) => name,
                None => with_name(&path, |name| nameless::link(file, name))?.1,
            };
            Ok(name.persist(&path)?)
        };
        // A full disk may show only now.
        file.sync_all()?;
        match old {
            Some(old) if !can_replace => copy(file, &old),
            // A file that is mounted by itself, as containers have them, cannot be replaced.
            Some(old) => replace().or_else(|_: io::Error| copy(file, &old)),
            None => replace(),
        }
    }
}

/// Gives `make` a fresh hidden name beside `path`.
fn with_name<T>(
    path: &Path,
    make: impl FnMut(&Path) -> io::Result<T>,
) -> io::Result<(T, TempPath)> {
    Ok(Builder::new().prefix(".arborank-").make_in(folder_of(path), make)?.into_parts())
}

/// Gives a new file all that an old one has beside its content. Returns whether that could be done.
fn inherit(new: &File, old: &File) -> io::Result<bool> {
    let metadata = old.metadata()?;
    // The draft of a private file must be private too, whatever fails below.
    new.set_permissions(metadata.permissions())?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let own = new.metadata()?;
        if (own.uid(), own.gid()) != (metadata.uid(), metadata.gid()) {
            fchown(new, Some(metadata.uid()), Some(metadata.gid()))?;
            // A change of owner clears some bits.
            new.set_permissions(metadata.permissions())?;
        }
        // Its other names would keep the old content.
        if metadata.nlink() > 1 {
            return Ok(false);
        }
    }
    #[cfg(target_os = "linux")]
    copy_attributes(new, old)?;
    Ok(true)
}

/// Access control lists are among these.
#[cfg(target_os = "linux")]
fn copy_attributes(new: &File, old: &File) -> io::Result<()> {
    use rustix::fs::{XattrFlags, fgetxattr, flistxattr, fsetxattr};
    // Linux allows no longer list, and no longer value.
    let [mut names, mut value] = [(); 2].map(|()| vec![0_u8; 64 << 10]);
    let length = flistxattr(old, &mut names[..]).unwrap_or(0);
    for name in names[..length].split(|&byte| byte == 0).filter(|name| !name.is_empty()) {
        let length = fgetxattr(old, name, &mut value[..])?;
        fsetxattr(new, name, &value[..length], XattrFlags::empty())?;
    }
    Ok(())
}

fn copy(mut from: &File, mut to: &File) -> io::Result<()> {
    // A disk that is too full must show before the old content is touched.
    #[cfg(target_os = "linux")]
    if let Err(error @ (rustix::io::Errno::NOSPC | rustix::io::Errno::DQUOT)) =
        rustix::fs::fallocate(to, rustix::fs::FallocateFlags::KEEP_SIZE, 0, from.metadata()?.len())
    {
        return Err(error.into());
    }
    from.rewind()?;
    let length = io::copy(&mut from, &mut to)?;
    to.set_len(length)?;
    to.sync_all()
}

#[cfg(target_os = "linux")]
mod nameless {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};

    use super::{File, Path, io};

    pub(super) fn create(folder: &Path) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC;
        let file = open(folder, flags, Mode::from_raw_mode(0o666)).ok()?;
        Path::new("/proc/self/fd").is_dir().then(|| file.into())
    }

    pub(super) fn link(file: &File, name: &Path) -> io::Result<()> {
        let own = format!("/proc/self/fd/{}", file.as_raw_fd());
        Ok(linkat(CWD, own, CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }
}

#[cfg(not(target_os = "linux"))]
mod nameless {
    use super::{File, Path, io};

    pub(super) fn create(_: &Path) -> Option<File> {
        None
    }

    pub(super) fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
