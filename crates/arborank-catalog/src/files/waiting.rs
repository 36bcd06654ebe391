//! Waiting for a pipe or a terminal in a way that can be [interrupted](crate::interruptible).
//!
//! Outside such work, and on other systems than Unix, each call simply blocks.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

pub(super) use self::system::standard_input;

/// A file whose reads and writes reach checkpoints while they wait.
#[derive(Debug)]
pub(super) struct Patient(pub(super) File);

impl Read for Patient {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        system::wait(&self.0, Access::Read);
        self.0.read(buffer)
    }
}

impl Write for Patient {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let most = system::wait(&self.0, Access::Write);
        self.0.write(&bytes[..most.min(bytes.len())])
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Access {
    Read,
    Write,
}

/// Opening a named pipe waits for its other end.
pub(super) fn open_to_read(path: &Path) -> io::Result<File> {
    system::open_pipe(path, Access::Read).unwrap_or_else(|| File::open(path))
}

pub(super) fn open_to_write(path: &Path) -> io::Result<File> {
    system::open_pipe(path, Access::Write).unwrap_or_else(|| File::options().write(true).open(path))
}

#[cfg(unix)]
mod system {
    use std::os::fd::AsFd;
    use std::os::unix::fs::FileTypeExt;
    use std::thread;
    use std::time::Duration;

    use arborank_work::{checkpoint, is_interruptible};
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    use rustix::fs::{Mode, OFlags, fcntl_setfl, open};
    use rustix::io::Errno;

    use super::{Access, File, Path, Patient, Read, io};

    const PAUSE: Duration = Duration::from_millis(20);

    /// Returns once a call would not block, with the most bytes that it may write.
    pub(super) fn wait(file: &File, access: Access) -> usize {
        if !is_interruptible() || file.metadata().is_ok_and(|own| own.is_file()) {
            return usize::MAX;
        }
        let events = if access == Access::Read { PollFlags::IN } else { PollFlags::OUT };
        let pause = Timespec { tv_sec: 0, tv_nsec: PAUSE.subsec_nanos().into() };
        // Any other error is the call's own to report.
        while let Ok(0) | Err(Errno::INTR) = poll(&mut [PollFd::new(file, events)], Some(&pause)) {
            checkpoint(usize::MAX);
        }
        rustix::pipe::PIPE_BUF
    }

    pub(super) fn open_pipe(path: &Path, access: Access) -> Option<io::Result<File>> {
        (is_interruptible() && path.metadata().ok()?.file_type().is_fifo()).then_some(())?;
        let way = if access == Access::Read { OFlags::RDONLY } else { OFlags::WRONLY };
        let opened = loop {
            match open(path, way | OFlags::NONBLOCK | OFlags::CLOEXEC, Mode::empty()) {
                // It has no reader yet.
                Err(Errno::NXIO) => thread::sleep(PAUSE),
                opened => break opened,
            }
            checkpoint(usize::MAX);
        };
        let blocking = opened.and_then(|file| fcntl_setfl(&file, OFlags::empty()).map(|()| file));
        // Until a writer has come, a read would find the end.
        Some(blocking.map(File::from).inspect(|file| _ = wait(file, access)).map_err(Into::into))
    }

    /// The standard library's own handle has a lock and a buffer, which hide whether a read would block.
    pub(in super::super) fn standard_input() -> Box<dyn Read + Send> {
        match is_interruptible().then(|| io::stdin().as_fd().try_clone_to_owned()) {
            Some(Ok(own)) => Box::new(Patient(own.into())),
            _ => Box::new(io::stdin()),
        }
    }
}

#[cfg(not(unix))]
mod system {
    use super::{Access, File, Path, Read, io};

    pub(super) fn wait(_: &File, _: Access) -> usize {
        usize::MAX
    }

    pub(super) fn open_pipe(_: &Path, _: Access) -> Option<io::Result<File>> {
        None
    }

    pub(in super::super) fn standard_input() -> Box<dyn Read + Send> {
        Box::new(io::stdin())
    }
}
