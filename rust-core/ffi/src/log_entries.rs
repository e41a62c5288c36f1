//! The diary's doses, sleep and breaks, and entries that are made afterwards.

use std::path::Path;

use leadline_monitor as monitor;

use crate::mirror::mirror;
use crate::{CoreError, Diary, Home};

/// What a [`LogEntry`] is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
#[expect(missing_docs, reason = "the core's own cases")]
pub enum LogKind {
    Dose,
    Sleep,
    NoSymptoms,
    OffForShower,
    OffForElectrodes,
    OffForBattery,
    OffForOther,
    Marker,
    Other,
}
mirror!(LogKind: Dose, Sleep, NoSymptoms, OffForShower, OffForElectrodes, OffForBattery, OffForOther, Marker, Other);

/// When something in the diary happened.
#[derive(Debug, Clone, Copy, PartialEq, uniffi::Record)]
pub struct Timing {
    /// Its time from the recording's start.
    pub start_s: f64,
    /// How long it lasted, if that is known.
    #[uniffi(default)]
    pub length_s: Option<f64>,
}

impl From<Timing> for monitor::Timing {
    fn from(timing: Timing) -> Self {
        Self { start_s: timing.start_s, length_s: timing.length_s }
    }
}

/// An entry of the diary that is no symptom. Its start names it.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
#[non_exhaustive]
pub struct LogEntry {
    /// What it is about.
    pub kind: LogKind,
    /// When.
    pub timing: Timing,
    /// The wearer's own words, such as the medicine.
    #[uniffi(default)]
    pub text: String,
}

impl From<monitor::LogEntry> for LogEntry {
    fn from(entry: monitor::LogEntry) -> Self {
        let timing = Timing { start_s: entry.start_s, length_s: entry.length_s };
        Self { kind: entry.kind.into(), timing, text: entry.text }
    }
}

#[uniffi::export]
impl Home {
    /// Stores a symptom at a time that the patient gives, in the place of the one at the sample
    /// `replaced`. Gives the sample that names it.
    pub fn place_symptom(
        &self,
        path: &str,
        replaced: Option<i64>,
        timing: Timing,
        diary: Diary,
    ) -> Result<i64, CoreError> {
        let replaced = replaced.map(|sample| sample as u64);
        let library = self.0.library();
        Ok(library.place_symptom(Path::new(path), replaced, timing.into(), diary.into())? as i64)
    }

    /// Stores an entry in the place of the one that starts at `replaced_s`. Gives its start.
    pub fn log(
        &self,
        path: &str,
        replaced_s: Option<f64>,
        entry: LogEntry,
    ) -> Result<f64, CoreError> {
        let LogEntry { kind, timing, text } = entry;
        Ok(self.0.library().log(Path::new(path), replaced_s, kind.into(), timing.into(), &text)?)
    }

    /// Takes back the entry that starts then.
    pub fn unlog(&self, path: &str, start_s: f64) -> Result<(), CoreError> {
        Ok(self.0.library().unlog(Path::new(path), start_s)?)
    }
}
