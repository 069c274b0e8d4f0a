//! Writing a file whole or not at all. Every export and every save goes through here.

use std::fmt;
use std::fs::{self, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use tempfile::NamedTempFile;
use tr::tr;

/// Puts `bytes` at `path`. Whatever goes wrong, a file that was there stays as it was.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<(), WriteError> {
    patiently(|| Target::at(path)?.replace(bytes)).map_err(WriteError::at(path))
}

/// Finds out, before a long job, whether [`replace`] will be allowed to write there.
pub fn check_writable(path: &Path) -> Result<(), WriteError> {
    let check = |target: Target| if target.is_stream() { Ok(()) } else { target.draft().map(drop) };
    patiently(|| Target::at(path).and_then(check)).map_err(WriteError::at(path))
}

/// The file that a write to `path` would replace or make, as a whole path with links followed.
pub fn destination(path: &Path) -> io::Result<PathBuf> {
    fs::canonicalize(path).or_else(|_| match fs::read_link(path) {
        // A link to a file that is not there yet, or to a drive that is not mounted.
        Ok(linked) => std::path::absolute(path.with_file_name("").join(linked)),
        Err(_) => std::path::absolute(path),
    })
}

/// On Windows, virus scanners and folder synchronisers hold a new file for a moment.
fn patiently(attempt: impl Fn() -> io::Result<()>) -> io::Result<()> {
    const PAUSES_MS: [u64; 3] = [30, 120, 450];
    for pause in PAUSES_MS {
        match attempt() {
            Err(cause) if may_be_held(&cause) => std::thread::sleep(Duration::from_millis(pause)),
            done => return done,
        }
    }
    attempt()
}

/// Whether another program keeps writers out of the file, as Excel does.
fn is_held(cause: &io::Error) -> bool {
    const SHARING_VIOLATION: i32 = 32;
    const LOCK_VIOLATION: i32 = 33;
    cfg!(windows) && matches!(cause.raw_os_error(), Some(SHARING_VIOLATION | LOCK_VIOLATION))
}

/// A rename onto a file that is open is refused as if rights were lacking.
fn may_be_held(cause: &io::Error) -> bool {
    is_held(cause) || (cfg!(windows) && cause.kind() == ErrorKind::PermissionDenied)
}

struct Target {
    /// With links followed, so that a link stays a link.
    path: PathBuf,
    old: Option<Metadata>,
}

impl Target {
    fn at(path: &Path) -> io::Result<Self> {
        let path = destination(path)?;
        match fs::metadata(&path) {
            Ok(old) if old.is_dir() => Err(ErrorKind::IsADirectory.into()),
            Ok(old) if old.permissions().readonly() => Err(ErrorKind::PermissionDenied.into()),
            Ok(old) => Ok(Self { path, old: Some(old) }),
            Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(Self { path, old: None }),
            Err(cause) => Err(cause),
        }
    }

    /// A pipe or a device, which a rename would destroy.
    fn is_stream(&self) -> bool {
        self.old.as_ref().is_some_and(|old| !old.is_file())
    }

    fn replace(&self, bytes: &[u8]) -> io::Result<()> {
        if self.is_stream() {
            return fs::write(&self.path, bytes);
        }
        let mut draft = self.draft()?;
        draft.as_file_mut().write_all(bytes)?;
        if let Some(old) = &self.old {
            // Some drives, such as memory sticks, have no permissions to keep.
            draft.as_file().set_permissions(old.permissions()).ok();
        }
        draft.as_file().sync_all()?;
        draft.persist(&self.path).map(drop).map_err(|failed| failed.error)
    }

    /// An empty file beside the target: a rename is atomic only within one file system.
    fn draft(&self) -> io::Result<NamedTempFile> {
        let folder = self.path.parent().ok_or(ErrorKind::IsADirectory)?;
        let mut builder = tempfile::Builder::new();
        builder.prefix(".morplan-").suffix(".tmp");
        // A rename needs no right to the old file, so ask for it outright.
        if self.old.is_some() {
            fs::OpenOptions::new().write(true).open(&self.path)?;
        }
        #[cfg(unix)]
        {
            use std::os::unix::fs::PermissionsExt;
            if fs::metadata(folder)?.permissions().readonly() {
                return Err(ErrorKind::PermissionDenied.into());
            }
            const BEFORE_UMASK: u32 = 0o666;
            let old = self.old.as_ref().map(Metadata::permissions);
            builder.permissions(old.unwrap_or_else(|| fs::Permissions::from_mode(BEFORE_UMASK)));
        }
        builder.tempfile_in(folder)
    }
}

#[derive(Debug, thiserror::Error)]
pub struct WriteError {
    path: PathBuf,
    #[source]
    cause: io::Error,
}

impl WriteError {
    pub fn at(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self { path: path.into(), cause }
    }
}

impl fmt::Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let file = self.path.display();
        f.write_str(&match self.cause.kind() {
            _ if is_held(&self.cause) => tr!(
                "{file} cannot be written: another program has it open. Close it there, or choose another name.",
                file
            ),
            ErrorKind::NotFound | ErrorKind::NotADirectory => {
                tr!("{file} cannot be written: its folder does not exist. Choose another folder.", file)
            }
            ErrorKind::IsADirectory => {
                tr!("{file} cannot be written: it is a folder. Give a file name.", file)
            }
            ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => tr!(
                "{file} cannot be written: it or its folder is read-only, or another program has it open. Choose another name or folder.",
                file
            ),
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => tr!(
                "{file} cannot be written: there is no space left for it on the disk. Make room, or choose another disk.",
                file
            ),
            _ => tr!(
                "{file} cannot be written: {cause}. Choose another name or folder.",
                file,
                cause = self.cause
            ),
        })
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    fn set_mode(path: &Path, mode: u32) {
        fs::set_permissions(path, fs::Permissions::from_mode(mode)).unwrap();
    }

    #[test]
    fn a_replaced_file_keeps_its_permissions_and_its_link_and_leaves_no_draft() {
        let folder = tempfile::tempdir().unwrap();
        let (file, link) = (folder.path().join("a.csv"), folder.path().join("b.csv"));
        replace(&file, b"old").unwrap();
        set_mode(&file, 0o660);
        symlink(&file, &link).unwrap();
        check_writable(&link).unwrap();
        replace(&link, b"new").unwrap();
        assert_eq!(fs::read(&file).unwrap(), b"new");
        assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o660);
        assert!(link.is_symlink());
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }

    #[test]
    fn a_link_to_a_missing_file_is_followed_and_not_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let [near, away] = ["near", "away"].map(|name| folder.path().join(name));
        symlink("a.csv", &near).unwrap();
        symlink("unmounted/a.csv", &away).unwrap();
        replace(&near, b"new").unwrap();
        assert_eq!(fs::read(folder.path().join("a.csv")).unwrap(), b"new");
        assert!(replace(&away, b"new").is_err() && away.is_symlink());
    }

    #[test]
    fn a_read_only_file_or_folder_is_refused_and_left_whole() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("a.csv");
        replace(&file, b"old").unwrap();
        for locked in [&*file, folder.path()] {
            set_mode(locked, 0o555);
            let message = replace(&file, b"new").unwrap_err().to_string();
            set_mode(locked, 0o755);
            assert!(message.contains("a.csv") && message.contains("read-only"), "{message}");
            assert_eq!(fs::read(&file).unwrap(), b"old");
        }
    }
}
