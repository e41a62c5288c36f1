//! What stands in the library for a file of another format. The file itself is kept as it came.

use std::path::{Path, PathBuf};

use jiff::tz::Offset;
use leadline_analysis::{Info, Input};
use leadline_records::Symptom;
use leadline_records::recording::{Diary, Entry, SignalName};
use leadline_wire::Signal;
use serde::{Deserialize, Serialize};

use crate::{Error, small_file};
use crate::{MOST_TITLE_CHARS, Summary};

pub(crate) const EXTENSION: &str = "imported";
/// In the companion folder.
pub(crate) const ORIGINALS: &str = "files";
const VERSION: u32 = 1;

/// It is stored as JSON, so renaming a field changes the format.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Imported {
    pub(crate) reading: Reading,
    title: String,
    notes: String,
    /// The file's local time, as if that were UTC.
    started_ms: Option<i64>,
    duration_s: f64,
    missing_s: f64,
    pub(crate) bytes: u64,
    symptoms: Vec<Mark>,
    warnings: Vec<String>,
}

/// Which file is opened, and what the user said of it.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Reading {
    file: PathBuf,
    #[serde(with = "SignalName")]
    signal: Signal,
    holds_intervals: bool,
    channel: Option<String>,
    rate_hz: Option<f64>,
    unit: Option<String>,
}

#[derive(Debug, Serialize, Deserialize)]
struct Mark {
    sample: u64,
    time_s: f64,
    #[serde(flatten)]
    diary: Diary,
}

pub(crate) fn is_one(path: &Path) -> bool {
    crate::has_ending(path, EXTENSION)
}

fn first_title(file: &Path) -> String {
    file.to_string_lossy().chars().take(MOST_TITLE_CHARS).collect()
}

impl Imported {
    pub(crate) fn new(input: Input, info: Info, bytes: u64) -> Self {
        let Input { path, holds_intervals, channel, rate_hz, unit, .. } = input;
        let file = PathBuf::from(path.file_name().unwrap_or_default());
        let started = info.description.started.and_then(|it| Offset::UTC.to_timestamp(it).ok());
        let mark = |it: Symptom| Mark { sample: it.sample, time_s: it.time_s, diary: it.diary };
        Self {
            title: first_title(&file),
            reading: Reading { file, signal: info.signal, holds_intervals, channel, rate_hz, unit },
            notes: String::new(),
            started_ms: started.map(|it| it.as_millisecond()),
            duration_s: info.duration_s,
            missing_s: info.gaps.iter().fold(0.0, |sum, gap| sum + gap.end_s - gap.start_s),
            bytes,
            symptoms: info.description.symptoms.into_iter().map(mark).collect(),
            warnings: info.description.warnings,
        }
    }

    pub(crate) fn read(path: &Path) -> Result<Self, Error> {
        small_file::read_json(path, VERSION)
    }

    pub(crate) fn write(&self, path: &Path) -> Result<(), Error> {
        small_file::write_json(path, VERSION, self)
    }

    /// Gives its name and notes to the same file at `path`, if the user has written none there.
    pub(crate) fn lend_label(&self, path: &Path) -> Result<(), Error> {
        let other = Self::read(path)?;
        if other.title != first_title(&other.reading.file) || !other.notes.is_empty() {
            return Ok(());
        }
        Self { title: self.title.clone(), notes: self.notes.clone(), ..other }.write(path)
    }

    /// Takes what would be appended to a recording.
    pub(crate) fn amend(path: &Path, entry: &Entry) -> Result<(), Error> {
        let mut imported = Self::read(path)?;
        match entry.clone() {
            Entry::Label { title, notes } => (imported.title, imported.notes) = (title, notes),
            Entry::Symptom { sample, diary } => {
                let marked = imported.symptoms.iter_mut().filter(|it| it.sample == sample);
                marked.for_each(|it| it.diary = diary.clone());
            }
            Entry::NoSymptom { sample } => imported.symptoms.retain(|it| it.sample != sample),
            _ => {}
        }
        imported.write(path)
    }

    pub(crate) fn input(self, companion: &Path) -> Input {
        let Reading { file, signal, holds_intervals, channel, rate_hz, unit } = self.reading;
        // A backup from a stranger must not reach outside its folder.
        let path = companion.join(ORIGINALS).join(file.file_name().unwrap_or_default());
        let mut input = Input::from(path);
        input.signal = Some(signal);
        input.holds_intervals = holds_intervals;
        input.channel = channel;
        input.rate_hz = rate_hz;
        input.unit = unit;
        input
    }

    pub(crate) fn summary(self, path: &Path) -> Summary {
        let symptom = |Mark { sample, time_s, diary }| {
            let mut symptom = Symptom::default();
            (symptom.sample, symptom.time_s, symptom.diary) = (sample, time_s, diary);
            symptom
        };
        Summary {
            path: path.to_owned(),
            title: self.title,
            notes: self.notes,
            signal: self.reading.signal,
            demo: false,
            started_unix_ms: self.started_ms,
            utc_offset_s: 0,
            duration_s: self.duration_s,
            missing_s: self.missing_s,
            planned_s: None,
            ended: true,
            collected: true,
            symptoms: self.symptoms.into_iter().map(symptom).collect(),
            bytes: self.bytes,
            is_part: false,
            is_unframed: false,
            is_imported: true,
            warnings: self.warnings,
            holdings: Vec::new(),
        }
    }
}
