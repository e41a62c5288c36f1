//! The temporary folder into which an archive is unpacked.

use std::fs::{self, File};
use std::path::Path;
use std::time::Duration;

use tempfile::TempDir;

use crate::{Error, Inbox, backup};

const PREFIX: &str = "leadline-unpacked-";
/// It is locked for as long as its folder is in use.
const LOCK: &str = "in-use";
/// A younger one may be about to be locked.
const LEAST_AGE: Duration = Duration::from_secs(10);

/// The folder is removed when this is dropped.
#[derive(Debug)]
pub(super) struct Unpacking {
    pub inbox: Inbox,
    _lock: File,
    folder: TempDir,
}

impl Unpacking {
    /// A patient's files must not be open to the computer's other users.
    pub(super) fn new() -> Result<Self, Error> {
        remove_abandoned();
        let failed = |cause| Error::io(&std::env::temp_dir(), cause);
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        let folder = builder.prefix(PREFIX).tempdir().map_err(failed)?;
        let lock = File::create(folder.path().join(LOCK)).map_err(failed)?;
        // Where files cannot be locked, none is taken for abandoned either.
        let _ = lock.try_lock();
        Ok(Self { inbox: Inbox::new(folder.path())?, _lock: lock, folder })
    }

    pub(super) fn folder(&self) -> &Path {
        self.folder.path()
    }
}

/// A program that is killed leaves its folder behind.
fn remove_abandoned() {
    let is_ours =
        |path: &Path| path.file_name().is_some_and(|it| it.to_string_lossy().starts_with(PREFIX));
    for folder in backup::files_in(&std::env::temp_dir()).iter().filter(|it| is_ours(it)) {
        let path = folder.join(LOCK);
        let made =
            path.metadata().ok().filter(fs::Metadata::is_file).and_then(|it| it.modified().ok());
        let is_old = made.and_then(|it| it.elapsed().ok()).is_some_and(|age| age > LEAST_AGE);
        if is_old && File::open(path).is_ok_and(|lock| lock.try_lock().is_ok()) {
            let _ = fs::remove_dir_all(folder);
        }
    }
}
