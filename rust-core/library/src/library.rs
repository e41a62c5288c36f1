//! A folder of recordings: the list, titles and notes, and deleting that can be undone.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use leadline_analysis::Input;
use leadline_assessment::Person;
use leadline_base::{Error, small_file};
use leadline_records::recording::{EXTENSION, Entry, Recording, Writer};
use parking_lot::Mutex;

use crate::imported::{self, Imported};
use crate::naming::free_name;
use crate::summary::summarise;
use crate::{Summary, cache};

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

/// What a folder holds.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Listing {
    /// The recordings, the newest first.
    pub recordings: Vec<Summary>,
    /// Files that could not be opened, and why. They are never hidden or removed unasked.
    pub unreadable: Vec<(PathBuf, Error)>,
}

/// See the module's description. A recording is read for its summary only when it has changed.
#[derive(Debug)]
pub struct Library {
    folder: PathBuf,
    deleted: PathBuf,
    /// A recording only grows, so its size says whether its summary still holds.
    known: Mutex<HashMap<PathBuf, Summary>>,
    /// Held while the people's file is read, changed and written.
    pub(crate) changing_people: Mutex<()>,
}

impl Library {
    /// Opens `folder`, making it if need be, and erases what was deleted long enough ago.
    pub fn open(folder: impl Into<PathBuf>) -> Result<Self, Error> {
        let folder = folder.into();
        let library = Self {
            deleted: folder.join(DELETED),
            folder,
            known: Mutex::default(),
            changing_people: Mutex::default(),
        };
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
        let people = self.people().unwrap_or_default();
        for path in recordings_in(folder)? {
            match self.summary_among(&path, &people) {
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
        self.summary_among(path, &self.people().unwrap_or_default())
    }

    fn summary_among(&self, path: &Path, people: &[Person]) -> Result<Summary, Error> {
        let mut summary = match imported::is_one(path) {
            true => Imported::read(path)?.summary(path),
            false => self.recorded_summary(path)?,
        };
        let person = people.iter().find(|it| summary.person.as_ref() == Some(&it.id));
        summary.digest = cache::read_digest(&self.companion(path), &summary, person);
        Ok(summary)
    }

    pub(crate) fn recorded_summary(&self, path: &Path) -> Result<Summary, Error> {
        let bytes = path.metadata().map_err(|cause| Error::io(path, cause))?.len();
        if let Some(known) = self.known.lock().get(path).filter(|known| known.bytes == bytes) {
            return Ok(known.clone());
        }
        let companion = self.companion(path);
        let summary = match cache::read_summary(&companion, path, bytes) {
            Some(summary) => summary,
            None => {
                let summary = summarise(path, &Recording::open(path)?, bytes);
                if summary.ended && path.starts_with(&self.folder) {
                    cache::write_summary(&companion, &summary);
                }
                summary
            }
        };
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

pub(crate) fn within(text: &str, most_chars: usize) -> Result<(), Error> {
    if text.chars().nth(most_chars).is_some() { Err(Error::TooLong { most_chars }) } else { Ok(()) }
}

/// Safe beside a recorder: each appends whole blocks in one write.
pub fn append(path: &Path, entry: &Entry) -> Result<(), Error> {
    append_all(path, std::slice::from_ref(entry))
}

pub(crate) fn append_all(path: &Path, entries: &[Entry]) -> Result<(), Error> {
    if imported::is_one(path) {
        return Imported::amend(path, entries);
    }
    let mut writer = Writer::append(path)?;
    entries.iter().try_for_each(|entry| writer.entry(entry))?;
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
