//! A break in wearing the sensor. A wearer may forget to end it, so it also ends by itself.

use super::LogEntry;

/// Clear signal for this long means that the sensor is back on.
const WORN_AGAIN_S: f64 = 60.0;
/// A shorter loss of signal may be only the handling that comes before taking it off.
const LEAST_OFF_S: f64 = 20.0;
/// A sensor that still gives clear signal after this long was not taken off after all.
const NEVER_OFF_S: f64 = 600.0;

/// Times count from the recording's start.
#[doc(hidden)]
pub struct Break {
    entry: LogEntry,
    /// Whether the signal was last clear, and since when it has been so or not so.
    signal: (bool, f64),
    has_come_off: bool,
}

impl Break {
    pub fn new(entry: LogEntry, now_s: f64) -> Self {
        Self { entry, signal: (true, now_s), has_come_off: false }
    }

    pub fn entry(&self) -> &LogEntry {
        &self.entry
    }

    /// Gives the time at which it ended, once it is over.
    pub fn follow(&mut self, now_s: f64, is_clear: bool) -> Option<f64> {
        if is_clear != self.signal.0 {
            self.signal = (is_clear, now_s);
        }
        let since_s = self.signal.1;
        self.has_come_off |= !is_clear && now_s - since_s >= LEAST_OFF_S;
        let needed_s = if self.has_come_off { WORN_AGAIN_S } else { NEVER_OFF_S };
        if is_clear && now_s - since_s >= needed_s {
            return Some(since_s);
        }
        Some(self.entry.end_s()).filter(|&end_s| now_s >= end_s)
    }

    /// The entry that says how long it took.
    pub fn end(mut self, end_s: f64) -> LogEntry {
        self.entry.length_s = Some((end_s - self.entry.start_s).max(0.0));
        self.entry
    }
}
