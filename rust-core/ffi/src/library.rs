//! The recordings. Each is named by its path.

use std::path::Path;

use leadline_monitor as monitor;

use crate::{CoreError, Diary, Digest, Fault, Home, LogEntry, Programme, Signal, Symptom, text};

/// A recording, as a list shows it.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
pub struct Summary {
    /// Its file.
    pub path: String,
    /// The user's name for it, or empty.
    pub title: String,
    /// The user's notes.
    pub notes: String,
    /// What was measured.
    pub signal: Signal,
    /// Whether it came from a virtual board.
    pub demo: bool,
    /// Its start, in milliseconds from 1970 UTC.
    pub started_unix_ms: Option<i64>,
    /// How far the local time was then ahead of UTC.
    pub utc_offset_s: i32,
    /// Its length.
    pub duration_s: f64,
    /// How much of that is missing.
    pub missing_s: f64,
    /// The length that was planned.
    pub planned_s: Option<f64>,
    /// False while it is under way, and if it was broken off.
    pub ended: bool,
    /// Its marked moments, in order.
    pub symptoms: Vec<Symptom>,
    /// The size of its file.
    pub bytes: i64,
    /// Whether it has ended, and what it lacks may yet come from the board's card.
    #[uniffi(default)]
    pub awaits_card: bool,
    /// Whether it was recorded in a gap of another recording, at a time that the board could not tell.
    #[uniffi(default)]
    pub is_part: bool,
    /// Whether its board sent bare samples, so that it may lack some with no gap to show for it.
    #[uniffi(default)]
    pub is_unframed: bool,
    /// Whether it came as a file of another format.
    #[uniffi(default)]
    pub is_imported: bool,
    /// What was assumed or worked round in reading that file, in English.
    #[uniffi(default)]
    pub warnings: Vec<String>,
    /// The id of the person whose it is. They may since have been removed.
    #[uniffi(default)]
    pub person: Option<String>,
    /// Its doses, sleep and breaks, in order.
    #[uniffi(default)]
    pub log: Vec<LogEntry>,
    /// The earliest time that such an entry can have.
    #[uniffi(default)]
    pub earliest_log_s: f64,
    /// The latest.
    #[uniffi(default)]
    pub latest_log_s: f64,
    /// An ECG's result, once `Home.digest` has worked it out.
    #[uniffi(default)]
    pub digest: Option<Digest>,
    /// The training or experiment, if it was one.
    #[uniffi(default)]
    pub programme: Option<Programme>,
}

impl From<monitor::Summary> for Summary {
    fn from(summary: monitor::Summary) -> Self {
        Self {
            earliest_log_s: summary.earliest_log_s(),
            latest_log_s: summary.latest_log_s(),
            path: text(&summary.path),
            title: summary.title,
            notes: summary.notes,
            signal: summary.signal.into(),
            demo: summary.demo,
            started_unix_ms: summary.started_unix_ms,
            utc_offset_s: summary.utc_offset_s,
            duration_s: summary.duration_s,
            missing_s: summary.missing_s,
            planned_s: summary.planned_s,
            ended: summary.ended,
            symptoms: summary.symptoms.into_iter().map(Symptom::from).collect(),
            bytes: summary.bytes as i64,
            awaits_card: summary.ended && !summary.collected,
            programme: summary.programme.map(Programme::from),
            is_part: summary.is_part,
            is_unframed: summary.is_unframed,
            is_imported: summary.is_imported,
            warnings: summary.warnings,
            person: summary.person,
            log: summary.log.into_iter().map(LogEntry::from).collect(),
            digest: summary.digest.map(Digest::from),
        }
    }
}

/// A file that could not be opened.
#[derive(Debug, Clone, PartialEq, Eq, uniffi::Record)]
pub struct Unreadable {
    /// The file.
    pub path: String,
    /// Why.
    pub fault: Fault,
}

/// What a folder holds.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
pub struct Listing {
    /// The recordings, the newest first.
    pub recordings: Vec<Summary>,
    /// Files that could not be opened. They are never hidden or removed unasked.
    pub unreadable: Vec<Unreadable>,
    /// Whether a recording has gone two weeks without a backup.
    #[uniffi(default)]
    pub backup_is_due: bool,
}

impl From<monitor::Listing> for Listing {
    fn from(listing: monitor::Listing) -> Self {
        let unreadable = listing.unreadable.iter();
        Self {
            unreadable: unreadable
                .map(|(path, error)| Unreadable { path: text(path), fault: error.into() })
                .collect(),
            recordings: listing.recordings.into_iter().map(Summary::from).collect(),
            backup_is_due: false,
        }
    }
}

/// What the library allows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Record)]
pub struct Limits {
    /// The most code points in a title.
    pub title_chars: i32,
    /// The most in a note.
    pub note_chars: i32,
    /// How long a deleted recording can be brought back.
    pub keep_deleted_days: i32,
    /// The highest gain that a board can be told. The lowest is 1.
    pub most_gain: i32,
    /// What a copy must leave free on the phone.
    pub spare_bytes: i64,
    /// The length of a spot check.
    #[uniffi(default)]
    pub check_s: i32,
    /// Less lost time than this is not worth a word.
    #[uniffi(default)]
    pub notable_loss_s: i32,
}

/// What the library allows.
#[uniffi::export]
pub fn limits() -> Limits {
    Limits {
        title_chars: monitor::MOST_TITLE_CHARS as i32,
        note_chars: monitor::MOST_NOTE_CHARS as i32,
        keep_deleted_days: (monitor::KEEP_DELETED.as_secs() / 86_400) as i32,
        most_gain: u16::MAX.into(),
        spare_bytes: monitor::study::SPARE_BYTES as i64,
        check_s: monitor::assessment::CHECK_S as i32,
        notable_loss_s: monitor::assessment::NOTABLE_LOSS_S as i32,
    }
}

#[uniffi::export]
impl Home {
    /// The recordings, one under way included.
    pub fn list(&self) -> Result<Listing, CoreError> {
        let listing = self.0.library().list()?;
        Ok(Listing { backup_is_due: self.0.backup_is_due(&listing.recordings), ..listing.into() })
    }

    /// The deleted recordings that can still be brought back.
    pub fn list_deleted(&self) -> Result<Listing, CoreError> {
        Ok(self.0.library().list_deleted()?.into())
    }

    /// One recording.
    pub fn summary(&self, path: &str) -> Result<Summary, CoreError> {
        Ok(self.0.library().summary(Path::new(path))?.into())
    }

    /// Sets a recording's title and notes.
    pub fn label(&self, path: &str, title: &str, notes: &str) -> Result<(), CoreError> {
        Ok(self.0.library().label(Path::new(path), title, notes)?)
    }

    /// Says what was felt at a marked moment.
    pub fn describe_symptom(&self, path: &str, sample: i64, diary: Diary) -> Result<(), CoreError> {
        Ok(self.0.library().describe_symptom(Path::new(path), sample as u64, diary.into())?)
    }

    /// Takes back a mark.
    pub fn remove_symptom(&self, path: &str, sample: i64) -> Result<(), CoreError> {
        Ok(self.0.library().remove_symptom(Path::new(path), sample as u64)?)
    }

    /// Moves a recording that is not under way to the deleted ones, and gives its path there.
    pub fn delete(&self, path: &str) -> Result<String, CoreError> {
        Ok(text(&self.0.library().delete(Path::new(path))?))
    }

    /// Brings a deleted recording back, and gives its path.
    pub fn restore(&self, path: &str) -> Result<String, CoreError> {
        Ok(text(&self.0.library().restore(Path::new(path))?))
    }

    /// Erases a deleted recording for good.
    pub fn erase(&self, path: &str) -> Result<(), CoreError> {
        Ok(self.0.library().erase(Path::new(path))?)
    }
}
