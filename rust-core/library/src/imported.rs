//! What stands in the library for a file of another format. The file itself is kept as it came.

use std::path::{Path, PathBuf};

use jiff::tz::Offset;
use leadline_analysis::{Info, Input};
use leadline_records::Symptom;
use leadline_records::recording::{Diary, Entry, LogEntry, SignalName, add_to_log};
use leadline_wire::Signal;
use serde::{Deserialize, Serialize};

use crate::{Error, small_file};
use crate::{MOST_TITLE_CHARS, Summary};

pub(crate) const EXTENSION: &str = "imported";
/// In the companion folder.
pub(crate) const ORIGINALS: &str = "files";
/// A symptom that is added here has no sample to be named by, so it is named by its millisecond.
pub(crate) const MARKS_A_SECOND: f64 = 1000.0;
/// Version 2 added the person, the log and a symptom's length.
const VERSION: u32 = 2;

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
    #[serde(default)]
    person: Option<String>,
    #[serde(default)]
    log: Vec<LogEntry>,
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

#[derive(Debug, Clone, Serialize, Deserialize)]
struct Mark {
    sample: u64,
    time_s: f64,
    #[serde(flatten)]
    diary: Diary,
    #[serde(default)]
    length_s: Option<f64>,
    #[serde(default)]
    is_recalled: bool,
}

impl From<Symptom> for Mark {
    fn from(symptom: Symptom) -> Self {
        let Symptom { sample, time_s, diary, length_s, is_recalled, .. } = symptom;
        Self { sample, time_s, diary, length_s, is_recalled }
    }
}

impl From<Mark> for Symptom {
    fn from(mark: Mark) -> Self {
        let mut symptom = Self::default();
        symptom.sample = mark.sample;
        symptom.time_s = mark.time_s;
        symptom.diary = mark.diary;
        symptom.length_s = mark.length_s;
        symptom.is_recalled = mark.is_recalled;
        symptom
    }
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
        Self {
            title: first_title(&file),
            reading: Reading { file, signal: info.signal, holds_intervals, channel, rate_hz, unit },
            notes: String::new(),
            started_ms: started.map(|it| it.as_millisecond()),
            duration_s: info.duration_s,
            missing_s: info.gaps.iter().fold(0.0, |sum, gap| sum + gap.end_s - gap.start_s),
            bytes,
            symptoms: info.description.symptoms.into_iter().map(Mark::from).collect(),
            warnings: info.description.warnings,
            person: None,
            log: Vec::new(),
        }
    }

    pub(crate) fn read(path: &Path) -> Result<Self, Error> {
        small_file::read_json(path, VERSION)
    }

    pub(crate) fn write(&self, path: &Path) -> Result<(), Error> {
        small_file::write_json(path, VERSION, self)
    }

    /// Gives the user's words to the same file at `path`, wherever they have written none there.
    pub(crate) fn lend_words(&self, path: &Path) -> Result<(), Error> {
        let mut other = Self::read(path)?;
        if other.title == first_title(&other.reading.file) && other.notes.is_empty() {
            other.title.clone_from(&self.title);
            other.notes.clone_from(&self.notes);
        }
        other.person = other.person.or(self.person.clone());
        if other.log.is_empty() {
            other.log.clone_from(&self.log);
        }
        if other.symptoms.is_empty() {
            other.symptoms.clone_from(&self.symptoms);
        }
        other.write(path)
    }

    /// Takes what would be appended to a recording.
    pub(crate) fn amend(path: &Path, entries: &[Entry]) -> Result<(), Error> {
        let mut imported = Self::read(path)?;
        entries.iter().for_each(|entry| imported.take(entry.clone()));
        imported.symptoms.sort_by(|a, b| a.time_s.total_cmp(&b.time_s));
        imported.write(path)
    }

    fn take(&mut self, entry: Entry) {
        match entry {
            Entry::Label { title, notes } => (self.title, self.notes) = (title, notes),
            Entry::Symptom { sample, diary } => self.mark(sample).diary = diary,
            Entry::SymptomTiming { sample, length_s, is_recalled } => {
                let mark = self.mark(sample);
                mark.length_s = length_s;
                mark.is_recalled = is_recalled;
            }
            Entry::NoSymptom { sample } => self.symptoms.retain(|it| it.sample != sample),
            Entry::Log(entry) => add_to_log(&mut self.log, entry),
            Entry::NoLog { start_s } => self.log.retain(|it| it.start_s != start_s),
            Entry::Person { id } => self.person = id,
            _ => {}
        }
    }

    /// The mark of this name, which is made if it is new.
    fn mark(&mut self, sample: u64) -> &mut Mark {
        let at = self.symptoms.iter().position(|it| it.sample == sample).unwrap_or_else(|| {
            let time_s = sample as f64 / MARKS_A_SECOND;
            self.symptoms.push(Mark { sample, time_s, ..Symptom::default().into() });
            self.symptoms.len() - 1
        });
        &mut self.symptoms[at]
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
            symptoms: self.symptoms.into_iter().map(Symptom::from).collect(),
            bytes: self.bytes,
            is_part: false,
            is_unframed: false,
            is_imported: true,
            warnings: self.warnings,
            person: self.person,
            log: self.log,
            programme: None,
            digest: None,
            holdings: Vec::new(),
        }
    }
}
