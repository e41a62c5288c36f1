//! A folder of recordings: the list, names and notes, the diary, and deleting that can be undone.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use leadline_analysis::Input;
use leadline_base::{Error, small_file};
use leadline_records::recording::{Diary, EXTENSION, Entry, Recording, Writer};
use leadline_records::{Source, Symptom};
use leadline_wire::{Profile, RunId, Signal};
use parking_lot::Mutex;

use crate::holding::{Holding, holdings};
use crate::imported::{self, Imported};
use crate::naming::{PART, free_name};

/// Holds a folder for each recording, named like its file: its findings, corrections and original files.
pub(crate) const COMPANIONS: &str = "companions";
/// In a recording's companion folder.
pub(crate) const CORRECTIONS: &str = "corrections.json";
pub(crate) const DELETED: &str = "deleted";

/// How long a deleted recording can be brought back.
pub const KEEP_DELETED: Duration = Duration::from_secs(30 * 86_400);

/// The most characters in a title.
pub const MOST_TITLE_CHARS: usize = 200;
/// The most characters in a note.
pub const MOST_NOTE_CHARS: usize = 2000;

/// A recording, as a list shows it.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// Its file.
    pub path: PathBuf,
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
    /// Whether the board's card has given all that it can. Until then, what is missing may yet come.
    pub collected: bool,
    /// Its marked moments, in order.
    pub symptoms: Vec<Symptom>,
    /// The size of its file.
    pub bytes: u64,
    /// Whether it was recorded in a gap of another recording, at a time that the board could not tell.
    pub is_part: bool,
    /// Whether its board sent bare samples, so that it may lack some with no gap to show for it.
    pub is_unframed: bool,
    /// Whether it came as a file of another format.
    pub is_imported: bool,
    /// What was assumed or worked round in reading that file, in English.
    pub warnings: Vec<String>,
    #[doc(hidden)]
    pub holdings: Vec<Holding>,
}

/// What a folder holds.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Listing {
    /// The recordings, the newest first.
    pub recordings: Vec<Summary>,
    /// Files that could not be opened, and why. They are never hidden or removed unasked.
    pub unreadable: Vec<(PathBuf, Error)>,
}

/// See the module's description. Reading a day's recording takes some tens of milliseconds, once.
#[derive(Debug)]
pub struct Library {
    folder: PathBuf,
    deleted: PathBuf,
    /// A recording only grows, so its size says whether its summary still holds.
    known: Mutex<HashMap<PathBuf, Summary>>,
}

impl Library {
    /// Opens `folder`, making it if need be, and erases what was deleted long enough ago.
    pub fn open(folder: impl Into<PathBuf>) -> Result<Self, Error> {
        let folder = folder.into();
        let library = Self { deleted: folder.join(DELETED), folder, known: Mutex::default() };
        fs::create_dir_all(&library.folder).map_err(|cause| Error::io(&library.folder, cause))?;
        // Tidying must never keep the recordings out of reach. It is tried again the next time.
        if library.erase_expired().is_err() {
            log::warn!("not every expired recording could be erased");
        }
        Ok(library)
    }

    /// Goes on past a failure, and gives the last.
    fn erase_expired(&self) -> Result<(), Error> {
        fs::create_dir_all(&self.deleted).map_err(|cause| Error::io(&self.deleted, cause))?;
        let mut result = Ok(());
        for path in recordings_in(&self.deleted)? {
            let deleted_at = path.metadata().and_then(|file| file.modified());
            if deleted_at.is_ok_and(|then| then.elapsed().is_ok_and(|age| age > KEEP_DELETED)) {
                result = self.erase(&path).and(result);
            }
        }
        result
    }

    /// Where the recordings are.
    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// The recordings, one under way included.
    pub fn list(&self) -> Result<Listing, Error> {
        self.listing(&self.folder)
    }

    /// The deleted recordings that can still be brought back.
    pub fn list_deleted(&self) -> Result<Listing, Error> {
        self.listing(&self.deleted)
    }

    fn listing(&self, folder: &Path) -> Result<Listing, Error> {
        let mut listing = Listing::default();
        for path in recordings_in(folder)? {
            match self.summary(&path) {
                Ok(summary) => listing.recordings.push(summary),
                Err(error) => listing.unreadable.push((path, error)),
            }
        }
        listing
            .recordings
            .sort_by(|a, b| (b.started_unix_ms, &b.path).cmp(&(a.started_unix_ms, &a.path)));
        Ok(listing)
    }

    /// One recording.
    pub fn summary(&self, path: &Path) -> Result<Summary, Error> {
        if imported::is_one(path) {
            return Ok(Imported::read(path)?.summary(path));
        }
        let bytes = path.metadata().map_err(|cause| Error::io(path, cause))?.len();
        if let Some(known) = self.known.lock().get(path).filter(|known| known.bytes == bytes) {
            return Ok(known.clone());
        }
        let summary = summarise(path, &Recording::open(path)?, bytes);
        self.known.lock().insert(path.to_owned(), summary.clone());
        Ok(summary)
    }

    /// How a recording's samples are read.
    pub(crate) fn input(&self, path: &Path) -> Result<Input, Error> {
        if imported::is_one(path) {
            return Ok(Imported::read(path)?.input(&self.companion(path)));
        }
        Ok(path.into())
    }

    /// It stays where it is when the recording is deleted, so that deleting is one step.
    pub(crate) fn companion(&self, path: &Path) -> PathBuf {
        companion_in(&self.folder, path)
    }

    /// Sets a recording's title and notes.
    pub fn label(&self, path: &Path, title: &str, notes: &str) -> Result<(), Error> {
        within(title, MOST_TITLE_CHARS)?;
        within(notes, MOST_NOTE_CHARS)?;
        append(path, &Entry::Label { title: title.trim().to_owned(), notes: notes.to_owned() })
    }

    /// Says what was felt at a moment that a session marked.
    pub fn describe_symptom(&self, path: &Path, sample: u64, diary: Diary) -> Result<(), Error> {
        within(&diary.note, MOST_NOTE_CHARS)?;
        append(path, &Entry::Symptom { sample, diary })
    }

    /// Takes back a mark that was made by mistake.
    pub fn remove_symptom(&self, path: &Path, sample: u64) -> Result<(), Error> {
        append(path, &Entry::NoSymptom { sample })
    }

    /// Moves a recording that is not under way to the deleted ones, and gives its path there.
    pub fn delete(&self, path: &Path) -> Result<PathBuf, Error> {
        let touch = fs::File::options()
            .append(true)
            .open(path)
            .and_then(|file| file.set_modified(SystemTime::now()));
        touch.map_err(|cause| Error::io(path, cause))?;
        self.move_to(path, &self.deleted)
    }

    /// Brings a deleted recording back, and gives its path.
    pub fn restore(&self, path: &Path) -> Result<PathBuf, Error> {
        self.move_to(path, &self.folder)
    }

    /// Erases a deleted recording for good.
    pub fn erase(&self, path: &Path) -> Result<(), Error> {
        if path.parent() != Some(&self.deleted) {
            return Err(Error::unsuitable(
                path,
                "it is not among the deleted recordings",
                "Delete it first",
            ));
        }
        self.known.lock().remove(path);
        if !self.folder.join(path.file_name().unwrap_or_default()).exists() {
            small_file::remove_folder(&self.companion(path))?;
        }
        fs::remove_file(path).map_err(|cause| Error::io(path, cause))
    }

    fn move_to(&self, path: &Path, folder: &Path) -> Result<PathBuf, Error> {
        let mut new_path = folder.join(path.file_name().unwrap_or_default());
        if new_path.exists() {
            let stem = path.file_stem().unwrap_or_default().to_string_lossy();
            new_path.set_file_name(free_name(&self.folder, &stem, EXTENSION));
        }
        fs::rename(path, &new_path).map_err(|cause| Error::io(path, cause))?;
        self.known.lock().remove(path);
        Ok(new_path)
    }
}

fn within(text: &str, most_chars: usize) -> Result<(), Error> {
    if text.chars().nth(most_chars).is_some() { Err(Error::TooLong { most_chars }) } else { Ok(()) }
}

/// Safe beside a recorder: each appends whole blocks in one write.
pub fn append(path: &Path, entry: &Entry) -> Result<(), Error> {
    if imported::is_one(path) {
        return Imported::amend(path, entry);
    }
    let mut writer = Writer::append(path)?;
    writer.entry(entry)?;
    Ok(writer.sync()?)
}

pub(crate) fn recordings_in(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let paths = folder
        .read_dir()
        .map_err(|cause| Error::io(folder, cause))?
        .flatten()
        .map(|entry| entry.path());
    Ok(paths.filter(|path| imported::is_one(path) || has_ending(path, EXTENSION)).collect())
}

pub(crate) fn has_ending(path: &Path, ending: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(ending))
}

pub(crate) fn companion_in(folder: &Path, path: &Path) -> PathBuf {
    folder.join(COMPANIONS).join(path.file_name().unwrap_or_default())
}

fn summarise(path: &Path, recording: &Recording, bytes: u64) -> Summary {
    let (header, contents) = (recording.header(), recording.contents());
    let time_s = |sample: u64| recording.time_s(0, sample as f64);
    let missing = recording.lacking().map(|gap| time_s(gap.end) - time_s(gap.start)).sum();
    Summary {
        path: path.to_owned(),
        title: contents.title.clone(),
        notes: contents.notes.clone(),
        signal: header.signal,
        demo: header.demo,
        started_unix_ms: header.started_unix_ms,
        utc_offset_s: header.utc_offset_s,
        duration_s: time_s(recording.samples()),
        missing_s: f64::max(missing, 0.0),
        planned_s: header.planned_s,
        ended: contents.end.is_some(),
        symptoms: recording.description().symptoms.clone(),
        collected: contents.collected,
        bytes,
        is_part: path.file_stem().is_some_and(|stem| stem.to_string_lossy().contains(PART)),
        is_unframed: header.run(RunId::NONE).setup.profile == Profile::UNFRAMED,
        is_imported: false,
        warnings: Vec::new(),
        holdings: holdings(recording),
    }
}
