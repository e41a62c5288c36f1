//! Which of a board's runs a recording holds, so that its card can be set against the library.

use leadline_records::recording::Recording;
use leadline_wire::{RecordingId, RunId};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(remote = "RecordingId")]
struct RecordingNumber(u32);

#[derive(Serialize, Deserialize)]
#[serde(remote = "RunId")]
struct RunNumber(u32);

/// A run that a recording holds.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Holding {
    /// The board's name for the recording.
    #[serde(with = "RecordingNumber")]
    pub recording: RecordingId,
    /// The run.
    #[serde(with = "RunNumber")]
    pub run: RunId,
    /// Where its first gap lies, in the run's samples.
    pub whole_until: u64,
    /// Where it ends, in the same.
    pub end: u64,
}

pub(crate) fn holdings(recording: &Recording) -> Vec<Holding> {
    let id = recording.header().run(RunId::NONE).recording;
    let holding = |&(run, start): &(RunId, i64)| {
        let start = start.max(0) as u64;
        let gap = recording.lacking().find(|gap| gap.end > start);
        let whole_until = gap.map_or(u64::MAX, |gap| gap.start.saturating_sub(start));
        Holding { recording: id, run, whole_until, end: recording.samples().saturating_sub(start) }
    };
    recording.contents().runs.iter().map(holding).collect()
}
