//! Writing to a path loses nothing that was there.

use std::fs::{self, File, Permissions};
use std::io::Write;
use std::os::fd::AsRawFd;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::path::{Path, PathBuf};

use arborank_catalog::{Error, Output};
use tempfile::TempDir;

/// A folder with a file `old`.
fn folder() -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let old = folder.path().join("old");
    fs::write(&old, "the old text").unwrap();
    (folder, old)
}

fn write(path: impl AsRef<Path>) -> Result<(), Error> {
    let mut out = Output::create(path)?;
    out.write_all(b"new").unwrap();
    out.finish()
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(path).unwrap()
}

#[test]
fn an_open_descriptor_keeps_its_place_and_its_mode() {
    let (folder, old) = folder();
    let appending = File::options().append(true).open(&old).unwrap();
    write(format!("/dev/fd/{}", appending.as_raw_fd())).unwrap();
    assert_eq!(read(&old), "the old textnew");

    let (mut shared, link) = (File::create(&old).unwrap(), folder.path().join("link"));
    symlink(format!("/dev/fd/{}", shared.as_raw_fd()), &link).unwrap();
    shared.write_all(b"<").unwrap();
    write(link).unwrap();
    shared.write_all(b">").unwrap();
    assert_eq!(read(&old), "<new>");

    let reading = File::open(&old).unwrap();
    assert!(write(format!("/dev/fd/{}", reading.as_raw_fd())).is_err());
    assert_eq!(read(&old), "<new>");
}

#[test]
fn a_read_only_file_is_refused() {
    let (_folder, old) = folder();
    fs::set_permissions(&old, Permissions::from_mode(0o444)).unwrap();
    assert!(write(&old).unwrap_err().to_string().ends_with("old: the file is read-only"));
    assert_eq!(read(old), "the old text");
}

#[test]
fn links_stay_links() {
    let (folder, old) = folder();
    let path = |name| folder.path().join(name);
    for (link, target) in
        [("to-old", "old"), ("to-link", "dangling"), ("dangling", "absent"), ("loop", "loop")]
    {
        symlink(target, path(link)).unwrap();
    }
    fs::hard_link(&old, path("twin")).unwrap();
    for link in ["to-old", "to-link"] {
        write(path(link)).unwrap();
        assert!(path(link).is_symlink());
    }
    assert_eq!(["old", "twin", "absent"].map(path).map(read), ["new"; 3]);
    assert!(
        write(path("loop")).is_err() && path("loop").is_symlink() && path("dangling").is_symlink()
    );
}

#[test]
fn a_file_keeps_its_owner_and_permissions() {
    let (_folder, old) = folder();
    // Only the superuser can give a file away. For anyone else, the permissions are what is tested.
    _ = chown(&old, Some(12_345), Some(54_321));
    fs::set_permissions(&old, Permissions::from_mode(0o2750)).unwrap();
    let traits = || fs::metadata(&old).map(|own| (own.uid(), own.gid(), own.mode())).unwrap();
    let before = traits();
    write(&old).unwrap();
    assert_eq!((traits(), &*read(&old)), (before, "new"));
}

#[test]
fn nothing_changes_before_the_end() {
    let (folder, old) = folder();
    let twin = folder.path().join("twin");
    for has_twin in [false, true] {
        if has_twin {
            fs::hard_link(&old, &twin).unwrap();
        }
        let mut out = Output::create(&old).unwrap();
        out.write_all(&[b'x'; 200_000]).unwrap();
        out.abandon();
        assert_eq!(read(&old), "the old text");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1 + usize::from(has_twin));
    }
}
