//! What a list knows of a recording.

use std::path::{Path, PathBuf};

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::Offset;
use leadline_assessment::Digest;
use leadline_records::recording::{Journal, LogEntry, Programme, Recording, SignalName};
use leadline_records::{Source, Symptom};
use leadline_wire::{Profile, RunId, Signal};
use serde::{Deserialize, Serialize};

use crate::holding::{Holding, holdings};
use crate::naming::PART;

/// A recording, as a list shows it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Summary {
    /// Its file.
    #[serde(skip)]
    pub path: PathBuf,
    /// The user's name for it, or empty.
    pub title: String,
    /// The user's notes.
    pub notes: String,
    /// What was measured.
    #[serde(with = "SignalName")]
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
    /// The id of the person whose it is. They may since have been removed.
    pub person: Option<String>,
    /// Its doses, sleep and breaks, in order.
    pub log: Vec<LogEntry>,
    /// The training or experiment, if it was one.
    pub programme: Option<Programme>,
    /// An ECG's result, once [`crate::Library::digest`] or a study has worked it out.
    #[serde(skip)]
    pub digest: Option<Digest>,
    #[doc(hidden)]
    pub holdings: Vec<Holding>,
}

impl Summary {
    /// Its start, by the clock of the place where it began.
    pub fn started(&self) -> Option<DateTime> {
        let moment = Timestamp::from_millisecond(self.started_unix_ms?).ok()?;
        Some(Offset::from_seconds(self.utc_offset_s).ok()?.to_datetime(moment))
    }

    pub(crate) fn journal(&self) -> Journal {
        let mut journal = Journal::default();
        journal.title.clone_from(&self.title);
        journal.notes.clone_from(&self.notes);
        journal.log.clone_from(&self.log);
        journal.programme.clone_from(&self.programme);
        journal
    }
}

pub(crate) fn summarise(path: &Path, recording: &Recording, bytes: u64) -> Summary {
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
        person: contents.person.clone(),
        log: contents.log.clone(),
        programme: contents.programme.clone(),
        digest: None,
        holdings: holdings(recording),
    }
}
