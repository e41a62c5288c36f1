//! What every readable file has in common.

use std::ops::{Range, RangeInclusive};
use std::path::{Path, PathBuf};

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::Offset;
use serde::{Deserialize, Serialize};

use crate::recording::{Diary, Journal, SensorKind};
use crate::{Error, Event, Setting};

/// A rate outside these can only be damage.
pub(crate) const RATES_HZ: RangeInclusive<f64> = 1e-6..=1e9;
/// A file that leaves out more than this has a wrong time in it. It is 46 days at 250 Hz.
pub(crate) const MOST_GAP_SAMPLES: u64 = 1_000_000_000;

/// One signal in a file.
#[derive(Debug, Clone, PartialEq)]
pub struct Channel {
    /// The name that the file gives it.
    pub name: String,
    /// The physical unit of its samples, if the file states one.
    pub unit: Option<String>,
    /// Samples per true second, averaged over the file.
    pub sample_rate_hz: f64,
    /// Its length, missing samples included.
    pub samples: u64,
}

/// A marked moment.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Symptom {
    /// The sample at which it was marked, which names it.
    pub sample: u64,
    /// Its time from the start.
    pub time_s: f64,
    /// What was said of it.
    pub diary: Diary,
    /// How long it lasted, if that was said.
    pub length_s: Option<f64>,
    /// Whether its time was given afterwards, from memory.
    pub is_recalled: bool,
}

impl Symptom {
    /// When it ended, as far as is known.
    pub fn end_s(&self) -> f64 {
        self.time_s + self.length_s.unwrap_or(0.0)
    }
}

/// What a file says about itself.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Description {
    /// Its signals.
    pub channels: Vec<Channel>,
    /// What the signals are, if the file says.
    pub signal: Option<leadline_wire::Signal>,
    /// The local date and time of the first sample.
    pub started: Option<DateTime>,
    /// How the samples were filtered before they were stored.
    pub filter: Option<String>,
    /// The moments that the wearer marked, in order.
    pub symptoms: Vec<Symptom>,
    /// What else it notes.
    pub events: Vec<Event>,
    /// Who was recorded, in the file's own words.
    pub subject: Option<String>,
    /// Whether a virtual board made it.
    pub is_demo: bool,
    /// Damage that was worked round, and what was taken for granted.
    pub warnings: Vec<String>,
}

/// A file whose samples are read a stretch at a time, so that its length never matters to memory.
pub trait Source: Send {
    /// What the file holds.
    fn description(&self) -> &Description;

    /// Fills `out` from sample `first` on, in the channel's unit, with NaN for a missing sample.
    /// Returns how many were read, which is fewer than asked only at the channel's end.
    fn read(&mut self, channel: usize, first: u64, out: &mut [f64]) -> Result<usize, Error>;

    /// Every file that belongs to it. An export refuses to replace one of them.
    fn files(&self) -> Vec<PathBuf> {
        Vec::new()
    }

    /// What the caller could set to settle its [`Description::warnings`].
    fn settings(&self) -> Vec<Setting> {
        Vec::new()
    }

    /// How far from 0 the signal could go before its amplifier clipped, if that is known.
    fn clipping_level(&self) -> Option<f64> {
        None
    }

    /// What made it, if it is Leadline's recording of a sensor that is no board.
    fn sensor(&self) -> Option<SensorKind> {
        None
    }

    /// The wearer's title, notes and log, if it is Leadline's recording.
    fn journal(&self) -> Journal {
        Journal::default()
    }

    /// When `channel` began. Only where a file's channels are separate recordings do they differ in that.
    fn started(&self, _channel: usize) -> Option<DateTime> {
        self.description().started
    }

    /// The samples of `channel` that are known to be missing without reading them, in order.
    fn known_gaps(&self, _channel: usize) -> Vec<Range<u64>> {
        Vec::new()
    }

    /// True seconds from the start to `sample`. A file with a drifting clock overrides this.
    fn time_s(&self, channel: usize, sample: f64) -> f64 {
        sample / self.description().channels[channel].sample_rate_hz
    }

    /// The sample, with its fraction, that was taken `time_s` from the start.
    fn sample_at(&self, channel: usize, time_s: f64) -> f64 {
        // No clock is more than an eighth off its mean rate, so each round gains a digit.
        let rate_hz = self.description().channels[channel].sample_rate_hz;
        (0..10).fold(time_s * rate_hz, |sample, _| {
            sample + (time_s - self.time_s(channel, sample)) * rate_hz
        })
    }
}

/// The millivolts in one `unit`, if it is a unit of voltage.
pub fn millivolts_in(unit: &str) -> Option<f64> {
    match unit.trim().to_lowercase().trim_end_matches('s') {
        "v" | "volt" => Some(1e3),
        "mv" | "mvolt" | "millivolt" | "毫伏" | "мв" => Some(1.0),
        "uv" | "µv" | "μv" | "uvolt" | "µvolt" | "microv" | "microvolt" | "mikrovolt" | "微伏"
        | "мкв" => Some(1e-3),
        "nv" | "nanovolt" => Some(1e-6),
        _ => None,
    }
}

/// How many of `wanted` samples `channel` has from `first` on.
pub(crate) fn readable(
    path: &Path,
    description: &Description,
    channel: usize,
    first: u64,
    wanted: usize,
) -> Result<usize, Error> {
    let channels = description.channels.len();
    let found = description.channels.get(channel).ok_or_else(|| Error::NoSuchChannel {
        path: path.to_owned(),
        channel,
        channels,
    })?;
    Ok(found.samples.saturating_sub(first).min(wanted as u64) as usize)
}

pub(crate) fn local_time(unix_ms: i64, utc_offset_s: i32) -> Option<DateTime> {
    Some(
        Offset::from_seconds(utc_offset_s)
            .ok()?
            .to_datetime(Timestamp::from_millisecond(unix_ms).ok()?),
    )
}
