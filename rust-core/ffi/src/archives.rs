//! ZIP archives, and their passwords.

use std::path::Path;

use leadline_monitor as monitor;

use crate::mirror::mirror;
use crate::{CoreError, Home, Inbox, Task};

/// What came of trying to unpack a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
#[expect(missing_docs, reason = "the core's own cases")]
pub enum Unpacked {
    NoArchive,
    Done,
    NeedsPassword,
}
mirror!(exhaustive Unpacked = monitor::Unpacked, NoArchive, Done, NeedsPassword);

#[uniffi::export]
impl Inbox {
    /// If the placed file at `path` is an archive, puts the files in it in its place.
    pub fn unpack(
        &self,
        path: &str,
        password: Option<String>,
        task: &Task,
    ) -> Result<Unpacked, CoreError> {
        Ok(self.inbox.lock().unpack(Path::new(path), password.as_deref(), &task.0)?.into())
    }
}

#[uniffi::export]
impl Home {
    /// Writes a whole backup to `out`, as an archive with a password.
    pub fn back_up_with_password(
        &self,
        out: &str,
        password: &str,
        task: &Task,
    ) -> Result<(), CoreError> {
        let files = self.0.backup()?;
        Ok(monitor::write_archive(&files, Path::new(out), Some(password), &task.0)?)
    }
}
