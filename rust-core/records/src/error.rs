//! Failures, each with its file, its cause and its cure.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use crate::Setting;

/// Why a file could not be read or written.
#[derive(Debug, thiserror::Error, strum::EnumCount)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message shows what its fields hold")]
pub enum Error {
    /// The system refused. Build it with [`Error::io`].
    #[error("{}: {cause}. {}", path.display(), io_cure(cause.kind()))]
    Io { path: PathBuf, cause: io::Error },
    /// There is no room left to write.
    #[error("{}: the disk is full. Free some space, or choose another disk.", path.display())]
    DiskFull { path: PathBuf },
    /// Writing would have replaced a file.
    #[error("{}: it already exists. Choose another name, or ask to overwrite it.", path.display())]
    Exists { path: PathBuf },
    /// The format is known, but the content breaks its rules.
    #[error("{}: the file is damaged: {cause}. Get a fresh copy of it.", path.display())]
    Damaged { path: PathBuf, cause: String },
    /// A later release wrote it.
    #[error(
        "{}: it has format version {found}, and this Leadline reads up to {supported}. \
         Update Leadline.",
        path.display()
    )]
    NewerVersion { path: PathBuf, found: u32, supported: u32 },
    /// The file may be sound, but Leadline does not read its kind.
    #[error("{}: {cause}. {cure}.", path.display())]
    Unsupported { path: PathBuf, cause: String, cure: String },
    /// The caller must say more about the file, or something else. `settings` are what can cure it.
    #[error("{}: {cause}. {cure}.", path.display())]
    #[non_exhaustive]
    Needs { path: PathBuf, cause: String, cure: String, settings: &'static [Setting] },
    /// A channel was asked for that the file lacks.
    #[error(
        "{}: there is no channel {channel}. Choose one of its {channels}, counting from 0.",
        path.display()
    )]
    NoSuchChannel { path: PathBuf, channel: usize, channels: usize },
}

impl Error {
    /// Names the file in a system error, and tells a full disk and a taken name from the rest.
    pub fn io(path: &Path, cause: io::Error) -> Self {
        let path = path.to_owned();
        match cause.kind() {
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded => Self::DiskFull { path },
            ErrorKind::AlreadyExists => Self::Exists { path },
            _ => Self::Io { path, cause },
        }
    }

    /// What the caller could set to cure it, the likeliest first.
    pub fn settings(&self) -> &'static [Setting] {
        match self {
            Self::Needs { settings, .. } => settings,
            _ => &[],
        }
    }

    #[doc(hidden)]
    pub fn needs(
        path: &Path,
        cause: impl Into<String>,
        cure: &str,
        settings: &'static [Setting],
    ) -> Self {
        Self::Needs { path: path.to_owned(), cause: cause.into(), cure: cure.to_owned(), settings }
    }

    pub(crate) fn damaged(path: &Path, cause: impl Into<String>) -> Self {
        Self::Damaged { path: path.to_owned(), cause: cause.into() }
    }

    pub(crate) fn unsupported(path: &Path, cause: impl Into<String>, cure: &str) -> Self {
        Self::Unsupported { path: path.to_owned(), cause: cause.into(), cure: cure.to_owned() }
    }
}

fn io_cure(kind: ErrorKind) -> &'static str {
    match kind {
        ErrorKind::NotFound | ErrorKind::NotADirectory => "Check the name and its folder.",
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => {
            "Change its permissions, or use another folder."
        }
        ErrorKind::IsADirectory => "Name a file, not a folder.",
        ErrorKind::FileTooLarge => "Use a disk that takes larger files.",
        ErrorKind::UnexpectedEof => "It was shortened while open: open it again.",
        _ => "Check the disk, and try again.",
    }
}
