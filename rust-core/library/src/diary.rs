//! Writing in a recording's diary: symptoms, doses and sleep, at the time or afterwards.

use std::path::Path;

use leadline_records::Source;
use leadline_records::recording::{Diary, Entry, LogEntry, LogKind, Recording};

use crate::imported::{self, MARKS_A_SECOND};
use crate::library::{append_all, within};
use crate::{Error, Library, MOST_NOTE_CHARS, Summary, append};

/// A dose or a night's sleep may lie this long before or after the recording that it is noted with.
const LONGEST_BESIDE_S: f64 = 86_400.0;
const LONGEST_ENTRY_S: f64 = 14.0 * 86_400.0;
/// A symptom that is moved by less than this keeps the time at which it was marked.
const SAME_TIME_S: f64 = 0.01;

/// When something in the diary happened.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Timing {
    /// Its time from the recording's start.
    pub start_s: f64,
    /// How long it lasted, if that is known.
    pub length_s: Option<f64>,
}

impl Summary {
    /// The earliest time that an entry of the log can have. A symptom's is 0.
    pub fn earliest_log_s(&self) -> f64 {
        if self.started_unix_ms.is_some() { -LONGEST_BESIDE_S } else { 0.0 }
    }

    /// The latest. A symptom's is the recording's end.
    pub fn latest_log_s(&self) -> f64 {
        let may_be_later = self.started_unix_ms.is_some() && self.ended;
        self.duration_s + if may_be_later { LONGEST_BESIDE_S } else { 0.0 }
    }
}

impl Library {
    /// Says what was felt at a moment that a session marked.
    pub fn describe_symptom(&self, path: &Path, sample: u64, diary: Diary) -> Result<(), Error> {
        within(&diary.note, MOST_NOTE_CHARS)?;
        append(path, &Entry::Symptom { sample, diary })
    }

    /// Takes back a mark that was made by mistake.
    pub fn remove_symptom(&self, path: &Path, sample: u64) -> Result<(), Error> {
        append(path, &Entry::NoSymptom { sample })
    }

    /// Stores a symptom at a time that the patient gives, in the place of the one at the sample
    /// `replaced`. A time outside the recording is moved to its nearer end. Gives the new sample.
    pub fn place_symptom(
        &self,
        path: &Path,
        replaced: Option<u64>,
        timing: Timing,
        diary: Diary,
    ) -> Result<u64, Error> {
        within(&diary.note, MOST_NOTE_CHARS)?;
        let summary = self.summary(path)?;
        let Timing { start_s, length_s } = timing.within(0.0, summary.duration_s);
        let before = summary.symptoms.iter().find(|it| Some(it.sample) == replaced);
        let (sample, is_recalled) = match before {
            Some(it) if (it.time_s - timing.start_s).abs() < SAME_TIME_S => {
                (it.sample, it.is_recalled)
            }
            // What was felt all through a check has no time to be wrong about.
            _ => (
                free_sample(&summary, start_s)?,
                length_s.is_none_or(|it| it < summary.duration_s - 1.0),
            ),
        };
        let mut entries = vec![
            Entry::Symptom { sample, diary },
            Entry::SymptomTiming { sample, length_s, is_recalled },
        ];
        entries.extend(
            replaced.filter(|&old| old != sample).map(|sample| Entry::NoSymptom { sample }),
        );
        let denials = summary.log.iter().filter(|entry| entry.kind == LogKind::NoSymptoms);
        entries.extend(denials.map(|entry| Entry::NoLog { start_s: entry.start_s }));
        append_all(path, &entries).map(|()| sample)
    }

    /// Stores a dose, sleep or the like, in the place of the entry that starts at `replaced_s`.
    /// Gives its start, which names it.
    pub fn log(
        &self,
        path: &Path,
        replaced_s: Option<f64>,
        kind: LogKind,
        timing: Timing,
        text: &str,
    ) -> Result<f64, Error> {
        within(text, MOST_NOTE_CHARS)?;
        if kind.longest_break_s().is_some() {
            let cause = "a break is noted by the session that records";
            return Err(Error::unsuitable(path, cause, "Take the sensor off from there"));
        }
        let summary = self.summary(path)?;
        let timing = timing.within(summary.earliest_log_s(), summary.latest_log_s());
        let mut entry = LogEntry::new(kind, timing.start_s);
        entry.length_s = timing.length_s;
        entry.text = text.trim().to_owned();
        // Two medicines may be taken together.
        let is_taken = |start_s| {
            Some(start_s) != replaced_s && summary.log.iter().any(|it| it.start_s == start_s)
        };
        while is_taken(entry.start_s) {
            entry.start_s += 0.001;
        }
        let start_s = entry.start_s;
        let mut entries = vec![Entry::Log(entry)];
        entries.extend(
            replaced_s.filter(|&old| old != start_s).map(|start_s| Entry::NoLog { start_s }),
        );
        append_all(path, &entries).map(|()| start_s)
    }

    /// Takes back such an entry.
    pub fn unlog(&self, path: &Path, start_s: f64) -> Result<(), Error> {
        append(path, &Entry::NoLog { start_s })
    }
}

impl Timing {
    fn within(self, earliest_s: f64, latest_s: f64) -> Self {
        Self {
            start_s: self.start_s.max(earliest_s).min(latest_s),
            length_s: self.length_s.filter(|it| *it > 0.0).map(|it| it.min(LONGEST_ENTRY_S)),
        }
    }
}

/// The sample nearest to `time_s` that names no symptom yet, and lies in the recording.
fn free_sample(summary: &Summary, time_s: f64) -> Result<u64, Error> {
    let (wanted, end) = if imported::is_one(&summary.path) {
        ((time_s * MARKS_A_SECOND) as u64, u64::MAX)
    } else {
        let recording = Recording::open(&summary.path)?;
        (recording.sample_at(0, time_s).round() as u64, recording.samples().max(1))
    };
    let wanted = wanted.min(end - 1);
    let mut near = (wanted..end).chain((0..wanted).rev());
    let is_free = |sample: &u64| summary.symptoms.iter().all(|it| it.sample != *sample);
    Ok(near.find(is_free).unwrap_or(wanted))
}
