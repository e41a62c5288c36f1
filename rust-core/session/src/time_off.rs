//! A break in wearing the sensor, as a screen shows it.

use leadline_records::recording::{Break, LogKind};

/// A break that is under way.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct TimeOff {
    /// Why the sensor is off.
    pub reason: LogKind,
    /// How much longer the alerts are held, at most.
    pub left_s: f64,
}

impl TimeOff {
    pub(crate) fn of(time_off: &Break, now_s: f64) -> Self {
        let entry = time_off.entry();
        Self { reason: entry.kind, left_s: (entry.end_s() - now_s).max(0.0) }
    }
}
