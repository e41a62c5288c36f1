//! Files on their way into the library, and out of it as a backup.

use std::sync::Arc;

use leadline_monitor as monitor;
use leadline_monitor::review::Question;
use parking_lot::Mutex;

use crate::mirror::mirror;
use crate::{CoreError, Home, Signal, Unreadable, text};

/// What a file does not say.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
#[expect(missing_docs, reason = "the core's own cases")]
pub enum Lacks {
    Rate,
    Unit,
    Channel,
    Signal,
}
mirror!(Lacks = Question, Rate, Unit, Channel, Signal);

/// What only the user can say about a file.
#[derive(Debug, Clone, PartialEq, Eq, uniffi::Record)]
pub struct Asking {
    /// The file's name.
    pub name: String,
    /// What it does not say.
    pub lacks: Lacks,
    /// Its channels' names.
    pub channels: Vec<String>,
}

/// What the user says.
#[derive(Debug, Clone, PartialEq, uniffi::Enum)]
#[expect(missing_docs, reason = "the core's own cases")]
pub enum Answer {
    Measured { signal: Signal },
    Intervals,
    Rate { hz: f64 },
    Scale { unit: Option<String> },
    Channel { number: i32 },
    Skip,
}

impl From<Answer> for monitor::Answer {
    fn from(answer: Answer) -> Self {
        match answer {
            Answer::Measured { signal } => Self::Signal(signal.into()),
            Answer::Intervals => Self::Intervals,
            Answer::Rate { hz } => Self::Rate(hz),
            Answer::Scale { unit } => Self::Unit(unit),
            Answer::Channel { number } => Self::Channel(number as usize),
            Answer::Skip => Self::Skip,
        }
    }
}

/// What became of the files.
#[derive(Debug, Clone, PartialEq, Eq, uniffi::Record)]
pub struct Taken {
    /// The recordings that are new, or longer than they were.
    pub added: Vec<String>,
    /// Those that the library had already.
    pub known: Vec<String>,
    /// The files that could not be used, by name.
    pub refused: Vec<Unreadable>,
    /// How many files a backup lists and does not hold.
    pub lacking: i32,
}

/// Copy each file to its `place`, and then call `take_in`. Closing it removes what is left.
#[derive(Debug, uniffi::Object)]
pub struct Inbox {
    home: Arc<Home>,
    pub(crate) inbox: Mutex<monitor::Inbox>,
}

#[uniffi::export]
impl Inbox {
    /// An empty one.
    #[uniffi::constructor]
    pub fn new(home: Arc<Home>) -> Result<Self, CoreError> {
        Ok(Self { inbox: home.0.inbox()?.into(), home })
    }

    /// Where to copy a file, whose `name` may have folders in it.
    pub fn place(&self, name: &str) -> Result<String, CoreError> {
        Ok(text(&self.inbox.lock().place(name)?))
    }

    /// Takes files in until one raises a question, whose answer goes to the next call.
    pub fn take_in(&self, answer: Option<Answer>) -> Option<Asking> {
        let asking = self.inbox.lock().take_in(self.home.0.library(), answer.map(Into::into))?;
        Some(Asking { name: asking.name, lacks: asking.question.into(), channels: asking.channels })
    }

    /// What has become of the files so far.
    pub fn taken(&self) -> Taken {
        let inbox = self.inbox.lock();
        let taken = inbox.taken();
        let refused = taken
            .refused
            .iter()
            .map(|(name, error)| Unreadable { path: name.clone(), fault: error.into() });
        Taken {
            added: taken.added.iter().map(|path| text(path)).collect(),
            known: taken.known.iter().map(|path| text(path)).collect(),
            refused: refused.collect(),
            lacking: taken.lacking as i32,
        }
    }
}

/// One file of a backup.
#[derive(Debug, Clone, PartialEq, Eq, uniffi::Record)]
pub struct BackupFile {
    /// Its name in the archive.
    pub name: String,
    /// Where it is.
    pub path: String,
}

#[uniffi::export]
impl Home {
    /// What a backup holds, in order.
    pub fn backup(&self) -> Result<Vec<BackupFile>, CoreError> {
        let files = self.0.backup()?.into_iter();
        Ok(files.map(|(name, path)| BackupFile { name, path: text(&path) }).collect())
    }
}
