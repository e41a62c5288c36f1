//! Mishaps for the project's own tests to stage. None of this is part of the crate's interface.

use std::path::PathBuf;
use std::time::Duration;

use leadline_records::recording::{Entry, Header};
use leadline_sensors::DemoSensor;
use leadline_session::hooks;
use leadline_wire::{RecordingId, Run, RunId};

use crate::{DemoBoard, Error, Home, Profile, Session, Setup, Signal};

/// What a test can do to a session.
pub trait Rehearsal {
    /// Hangs up and leaves the recording unfinished, as if the process had been killed.
    fn abandon(&self);
    /// Changes [`crate::Plan::reserve_bytes`] for the recording under way.
    fn set_storage_reserve(&self, bytes: u64);
    /// The board, if it is a virtual one.
    fn demo_board(&self) -> Option<DemoBoard>;
    /// As [`Session::advance`], and gives the time that the host's part of it took.
    fn advance_timed(&self, seconds: f64) -> Duration;
}

impl Rehearsal for Session {
    fn abandon(&self) {
        hooks::abandon(self);
    }

    fn set_storage_reserve(&self, bytes: u64) {
        hooks::set_storage_reserve(self, bytes);
    }

    fn demo_board(&self) -> Option<DemoBoard> {
        hooks::with_sensor(self, DemoSensor::board)
    }

    fn advance_timed(&self, seconds: f64) -> Duration {
        hooks::advance_timed(self, seconds)
    }
}

/// Puts a finished ECG of the wearer's into the library, as if a real board had recorded it at that time.
pub fn stage_recording(
    home: &Home,
    millivolts: &[f32],
    rate_hz: f64,
    started_unix_ms: i64,
) -> Result<PathBuf, Error> {
    let run = Run {
        id: RunId(1),
        recording: RecordingId(1),
        setup: Setup { signal: Signal::Ecg, profile: Profile::STANDARD_250, gain: 1 },
        rate_millihertz: (rate_hz * 1000.0) as u32,
        count_nanovolts: 5000,
        delay_ms: 0,
        frame_samples: 24,
        next_sample: 0,
    };
    let samples = millivolts.len() as u64;
    let seconds = samples as f64 / rate_hz;
    let mut header = Header::new(&run);
    header.started_unix_ms = Some(started_unix_ms);
    header.planned_s = Some(seconds.round());
    let (path, mut writer) = leadline_library::create(home.library().folder(), &header)?;
    writer.samples(0, &millivolts.iter().map(|mv| (mv * 200.0) as i16).collect::<Vec<_>>());
    let start_us = started_unix_ms as u64 * 1000;
    for entry in [
        Entry::Person { id: home.plan(None).person },
        Entry::Clock { sample: 0, unix_us: start_us },
        Entry::Clock { sample: samples, unix_us: start_us + (seconds * 1e6) as u64 },
        Entry::End { samples },
        Entry::Collected {},
    ] {
        writer.entry(&entry)?;
    }
    writer.flush()?;
    Ok(path)
}
