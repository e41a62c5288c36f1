//! Failures, which Kotlin catches as `CoreException` and words itself.

use std::io::ErrorKind;

use leadline_monitor::{Error, match_all};
use leadline_records::Error as FileError;

/// What went wrong, finely enough to name the cure.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
pub enum FaultKind {
    /// There is no room left on the phone.
    StorageFull,
    /// The file is not there any more.
    Missing,
    /// The phone's storage failed in another way.
    Storage,
    /// The file is damaged.
    Damaged,
    /// A later release wrote the file.
    NewerVersion,
    /// The file is sound, but cannot be used for this.
    Unsuitable,
    /// It cannot be done while a recording is under way.
    Recording,
    /// It can be done only while a recording is under way, and the board has begun it.
    NotRecording,
    /// The recording was broken off more than two weeks ago.
    TooOld,
    /// A title or a note is longer than [`crate::limits`] allows.
    TooLong,
    /// A `.hea` or `.dat` file came without the other.
    HalfARecord,
    /// A place that the user picked, outside the app, could not be read or written.
    Elsewhere,
    /// The user no longer wanted it.
    Cancelled,
    /// The phone could not provide something, or Leadline met a fault of its own.
    System,
}

/// A failure.
#[derive(Debug, Clone, PartialEq, Eq, uniffi::Record)]
pub struct Fault {
    /// What to tell the user.
    pub kind: FaultKind,
    /// The core's own words, in English. They may name a file, so keep them out of the log.
    pub detail: String,
}

impl From<&Error> for Fault {
    fn from(error: &Error) -> Self {
        let kind = match_all!(error, Error {
            Error::File(error) => file_fault(error),
            Error::Unsuitable { .. } => FaultKind::Unsuitable,
            Error::Recording => FaultKind::Recording,
            Error::NotRecording => FaultKind::NotRecording,
            Error::TooOld { .. } => FaultKind::TooOld,
            Error::TooLong { .. } => FaultKind::TooLong,
            Error::HalfARecord { .. } => FaultKind::HalfARecord,
            Error::Cancelled => FaultKind::Cancelled,
            Error::System { .. } | Error::Internal { .. } => FaultKind::System,
        });
        Self { kind, detail: error.to_string() }
    }
}

fn file_fault(error: &FileError) -> FaultKind {
    match_all!(error, FileError {
        FileError::DiskFull { .. } => FaultKind::StorageFull,
        FileError::Io { cause, .. } => match cause.kind() {
            ErrorKind::NotFound => FaultKind::Missing,
            _ => FaultKind::Storage,
        },
        FileError::Exists { .. } => FaultKind::Storage,
        FileError::Damaged { .. } => FaultKind::Damaged,
        FileError::NewerVersion { .. } => FaultKind::NewerVersion,
        FileError::Unsupported { .. }
        | FileError::Needs { .. }
        | FileError::NoSuchChannel { .. } => FaultKind::Unsuitable,
    })
}

/// A [`Fault`], thrown.
#[derive(Debug, thiserror::Error, uniffi::Error)]
pub enum CoreError {
    /// The one case: UniFFI throws only enums.
    #[error("{}", fault.detail)]
    Failed {
        /// What went wrong.
        fault: Fault,
    },
}

impl From<Error> for CoreError {
    fn from(error: Error) -> Self {
        Self::Failed { fault: Fault::from(&error) }
    }
}
