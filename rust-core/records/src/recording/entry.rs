//! All that a recording says besides its samples. Each entry is stored as JSON, so renaming a
//! field here changes the format; a new field needs a default.

use jiff::civil::DateTime;
use leadline_wire::{Profile, RecordingId, Run, RunId, Setup, Signal};
use serde::{Deserialize, Serialize};

use super::{Diary, LogEntry, Programme, Scale, SensorKind};

/// How a [`Signal`] is stored, for `#[serde(with)]`.
#[derive(Debug, Serialize, Deserialize)]
#[serde(remote = "Signal", rename_all = "lowercase")]
#[expect(missing_docs, reason = "as in `Signal`")]
pub enum SignalName {
    Ecg,
    Emg,
    Eeg,
    Egg,
}

/// What the samples are.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Header {
    /// What was measured.
    #[serde(with = "SignalName")]
    pub signal: Signal,
    /// The board's filter, in words.
    pub filter: String,
    /// The amplifier's gain, as the board was told it.
    pub gain: u16,
    /// When the first sample was taken, in milliseconds from 1970 UTC.
    pub started_unix_ms: Option<i64>,
    /// How far the local time was ahead of UTC.
    pub utc_offset_s: i32,
    /// Whether the samples came from a virtual board, and so from no patient.
    pub demo: bool,
    /// The length at which it was to end by itself.
    pub planned_s: Option<f64>,
    /// What made it, if not a board.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sensor: Option<SensorKind>,
    /// Such a sensor's channels.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub channels: Vec<Scale>,
    profile: u8,
    rate_millihertz: u32,
    count_nanovolts: u32,
    delay_ms: u16,
    frame_samples: u8,
    recording: u32,
}

impl Header {
    /// The header of an undated recording that begins with `run`.
    pub fn new(run: &Run) -> Self {
        Self {
            signal: run.setup.signal,
            filter: run.setup.profile.filter_name().to_owned(),
            gain: run.setup.gain,
            started_unix_ms: None,
            utc_offset_s: 0,
            demo: false,
            planned_s: None,
            sensor: None,
            channels: Vec::new(),
            profile: run.setup.profile.0,
            rate_millihertz: run.rate_millihertz,
            count_nanovolts: run.count_nanovolts,
            delay_ms: run.delay_ms,
            frame_samples: run.frame_samples,
            recording: run.recording.0,
        }
    }

    /// The board's description of one of this recording's runs, at its start.
    pub fn run(&self, id: RunId) -> Run {
        let Self {
            signal, gain, rate_millihertz, count_nanovolts, delay_ms, frame_samples, ..
        } = *self;
        let setup = Setup { signal, profile: Profile(self.profile), gain };
        let recording = RecordingId(self.recording);
        Run {
            id,
            recording,
            setup,
            rate_millihertz,
            count_nanovolts,
            delay_ms,
            frame_samples,
            next_sample: 0,
        }
    }

    /// The local date and time of the first sample.
    pub fn started(&self) -> Option<DateTime> {
        crate::source::local_time(self.started_unix_ms?, self.utc_offset_s)
    }

    pub(super) fn is_usable(&self) -> bool {
        self.run(RunId::NONE).is_usable()
    }
}

/// One fact about a recording.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Entry {
    /// Comes first, and again now and then in case that one is damaged.
    Header(Header),
    /// A run of the board's belongs to the recording.
    Run {
        /// The board's name for it.
        id: u32,
        /// The recording's number for its first sample.
        start: i64,
    },
    /// A measurement of the board's clock.
    Clock {
        /// A sample.
        sample: u64,
        /// When it was taken, by the host's clock.
        unix_us: u64,
    },
    /// The recording has come this far, whether or not the samples have arrived.
    Reached {
        /// Its length so far.
        samples: u64,
        /// When, by the host's clock.
        unix_us: u64,
    },
    /// A moment was marked. A later entry for the same sample replaces this one.
    Symptom {
        /// When.
        sample: u64,
        /// What was said of it.
        #[serde(flatten)]
        diary: Diary,
    },
    /// A mark was taken back.
    NoSymptom {
        /// Its sample.
        sample: u64,
    },
    /// The user's words. The last such entry holds.
    Label {
        /// The recording's name.
        title: String,
        /// Anything else.
        notes: String,
    },
    /// The board's card has given all that it can, so what is missing now stays missing.
    Collected {},
    /// The recording is over.
    End {
        /// Its length. Any later sample is no part of it.
        samples: u64,
    },
    /// More about the symptom at a sample. The last such entry holds.
    SymptomTiming {
        /// Its sample.
        sample: u64,
        /// How long it lasted, if that was said.
        length_s: Option<f64>,
        /// Whether its time was given afterwards, from memory.
        is_recalled: bool,
    },
    /// A dose, sleep or a break. A later entry with the same start replaces this one.
    Log(LogEntry),
    /// Such an entry was taken back.
    NoLog {
        /// Its start.
        start_s: f64,
    },
    /// Whose recording it is. The last such entry holds.
    Person {
        /// The library's name for that person, which says nothing of them.
        id: Option<String>,
    },
    /// The training or experiment that begins with the recording.
    Programme(Programme),
}
