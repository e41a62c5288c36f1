//! Mishaps for the project's own tests to stage.

use std::any::Any;
use std::time::{Duration, Instant};

use crate::Session;
use crate::engine::Engine;

/// Hangs up and leaves the recording unfinished, as if the process had been killed.
pub fn abandon(session: &Session) {
    session.shared.with_engine(Engine::abandon);
    session.close();
}

/// Changes [`crate::Plan::reserve_bytes`] for the recording under way.
pub fn set_storage_reserve(session: &Session, bytes: u64) {
    session.shared.with_engine(|engine| {
        if let Some(recorder) = engine.recording() {
            recorder.plan.reserve_bytes = bytes;
        }
    });
}

/// Lends the session's sensor, if it is an `S`.
pub fn with_sensor<S: Any, T>(session: &Session, work: impl FnOnce(&S) -> T) -> Option<T> {
    session
        .shared
        .with_engine(|engine| (engine.sensor.as_ref() as &dyn Any).downcast_ref().map(work))
}

/// As [`Session::advance`], and gives the time that the host's part of it took.
pub fn advance_timed(session: &Session, seconds: f64) -> Duration {
    let mut taken = Duration::ZERO;
    session.advance_with(seconds, |handle| {
        let start = Instant::now();
        handle();
        taken += start.elapsed();
    });
    taken
}
