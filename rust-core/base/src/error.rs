//! Failures, each with its cause and its cure.

use std::path::{Path, PathBuf};

use leadline_records::Setting;

/// Why something could not be done.
#[derive(Debug, thiserror::Error, strum::EnumCount)]
#[non_exhaustive]
pub enum Error {
    /// A file could not be read or written.
    #[error(transparent)]
    File(#[from] leadline_records::Error),
    /// A file is sound, but cannot be used as it was asked to be.
    #[error("{}: {cause}. {cure}.", path.display())]
    Unsuitable {
        /// The file.
        path: PathBuf,
        /// What stands in the way.
        cause: String,
        /// What to do about it.
        cure: String,
    },
    /// It cannot be done while a recording is under way.
    #[error("a recording is under way. Stop it first.")]
    Recording,
    /// It can be done only while a recording is under way.
    #[error("no recording is under way. Start one first.")]
    NotRecording,
    /// A recording was broken off too long ago to go on with.
    #[error("{}: it was broken off more than two weeks ago. Start a new recording.", path.display())]
    TooOld {
        /// The recording.
        path: PathBuf,
    },
    /// A title or a note is too long.
    #[error("the text is longer than {most_chars} characters. Shorten it.")]
    TooLong {
        /// The limit.
        most_chars: usize,
    },
    /// One file of a WFDB record came without the other.
    #[error("{}: a WFDB record is a .hea and a .dat file. Choose both together.", path.display())]
    HalfARecord {
        /// The one that came.
        path: PathBuf,
    },
    /// Whoever asked for it no longer wanted it.
    #[error("it was cancelled.")]
    Cancelled,
    /// The system lacks something that every system should have.
    #[error("the system could not provide {what}: {cause}. Close other programs, and try again.")]
    System {
        /// What was asked for.
        what: &'static str,
        /// The system's words.
        cause: String,
    },
    /// A bug in Leadline broke the work off.
    #[error(
        "{what} failed through a fault in Leadline. Your files are unharmed. Please report this."
    )]
    Internal {
        /// What was being done.
        what: &'static str,
    },
}

impl Error {
    /// What the caller could set to cure it, the likeliest first.
    pub fn settings(&self) -> &'static [Setting] {
        match self {
            Self::File(error) => error.settings(),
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
        leadline_records::Error::needs(path, cause, cure, settings).into()
    }

    #[doc(hidden)]
    pub fn unsuitable(
        path: impl Into<PathBuf>,
        cause: impl Into<String>,
        cure: impl Into<String>,
    ) -> Self {
        Self::Unsuitable { path: path.into(), cause: cause.into(), cure: cure.into() }
    }

    #[doc(hidden)]
    pub fn io(path: &Path, cause: std::io::Error) -> Self {
        leadline_records::Error::io(path, cause).into()
    }
}
