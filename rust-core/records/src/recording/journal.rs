//! What the wearer says of a recording besides symptoms. The names are stored, so they must not change.

use serde::{Deserialize, Serialize};

use super::{Programme, Task};

const HOUR_S: f64 = 3600.0;

/// What a [`LogEntry`] is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, strum::EnumCount)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum LogKind {
    /// A medicine was taken.
    Dose,
    /// The wearer slept.
    Sleep,
    /// The wearer was asked, and felt nothing unusual.
    NoSymptoms,
    /// The sensor was taken off for a shower or a bath.
    OffForShower,
    /// The same, for fresh electrodes.
    OffForElectrodes,
    /// The same, to change or charge its battery.
    OffForBattery,
    /// The same, for another reason.
    OffForOther,
    /// A named moment, from which a condition holds until the next.
    Marker,
    /// A later release's kind.
    #[serde(other)]
    Other,
}

impl LogKind {
    /// If it is a break in wearing the sensor, the time after which it ends by itself.
    pub fn longest_break_s(self) -> Option<f64> {
        match self {
            Self::OffForShower | Self::OffForElectrodes | Self::OffForOther => Some(HOUR_S),
            // Someone with no spare cell has to charge this one.
            Self::OffForBattery => Some(4.0 * HOUR_S),
            Self::Dose | Self::Sleep | Self::NoSymptoms | Self::Marker | Self::Other => None,
        }
    }
}

/// An entry of the diary that is no symptom.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LogEntry {
    /// What it is about.
    pub kind: LogKind,
    /// Its time from the recording's start, which also names it. A dose may come before the start.
    pub start_s: f64,
    /// A break has none until it is over.
    #[serde(default)]
    pub length_s: Option<f64>,
    /// The wearer's own words, such as the medicine.
    #[serde(default)]
    pub text: String,
}

impl LogEntry {
    /// With no length and no words.
    pub fn new(kind: LogKind, start_s: f64) -> Self {
        Self { kind, start_s, length_s: None, text: String::new() }
    }

    /// When it ends. A break that was never ended lasts as long as one can.
    pub fn end_s(&self) -> f64 {
        self.start_s + self.length_s.or(self.kind.longest_break_s()).unwrap_or(0.0)
    }

    /// Whether the sensor was off.
    pub fn is_break(&self) -> bool {
        self.kind.longest_break_s().is_some()
    }
}

/// The wearer's words about a recording.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Journal {
    /// The user's name for it.
    pub title: String,
    /// The user's notes.
    pub notes: String,
    /// In order of time.
    pub log: Vec<LogEntry>,
    /// The training or experiment, if it was one.
    #[serde(default)]
    pub programme: Option<Programme>,
}

/// A named stretch of time.
#[derive(Debug, Clone, PartialEq)]
pub struct Marker {
    /// The user's name for it.
    pub name: String,
    /// From when.
    pub start_s: f64,
    /// Until when.
    pub end_s: f64,
}

impl Journal {
    /// The cues and the markers that were set, in order, within a recording of `duration_s`.
    /// A marker with no length of its own lasts until the next.
    pub fn markers(&self, duration_s: f64) -> Vec<Marker> {
        let steps = self.programme.iter().flat_map(Programme::steps);
        let cues = steps.filter_map(|step| match step.task {
            Task::Cue(name) => Some(Marker { name, start_s: step.start_s, end_s: step.end_s }),
            _ => None,
        });
        let mut markers: Vec<_> = cues.collect();
        let mut set = self.log.iter().filter(|entry| entry.kind == LogKind::Marker).peekable();
        while let Some(entry) = set.next() {
            let next_s = set.peek().map_or(duration_s, |next| next.start_s);
            let end_s = if entry.length_s.is_some() { entry.end_s() } else { next_s };
            markers.push(Marker { name: entry.text.clone(), start_s: entry.start_s, end_s });
        }
        markers.retain(|marker| marker.start_s < duration_s);
        markers.iter_mut().for_each(|marker| marker.end_s = marker.end_s.min(duration_s));
        markers.sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
        markers
    }
}

/// Puts `entry` in order, in the place of any with the same start.
#[doc(hidden)]
pub fn add_to_log(log: &mut Vec<LogEntry>, entry: LogEntry) {
    match log.binary_search_by(|it| it.start_s.total_cmp(&entry.start_s)) {
        Ok(at) => log[at] = entry,
        Err(at) => log.insert(at, entry),
    }
}
