//! Mishaps for the project's own tests to stage. None of this is part of the crate's interface.

use std::time::Duration;

use leadline_sensors::DemoSensor;
use leadline_session::hooks;

use crate::{DemoBoard, Session};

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
