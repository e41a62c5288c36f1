//! A labelled signal in the form that lessons use.

use leadline_testkit::ecg_sets::resampled;
use leadline_testkit::sets::Record;

use crate::labels::Labels;

/// Lessons keep every signal at this rate, and change its speed by claiming another.
pub(crate) const LESSON_HZ: f64 = 250.0;

#[derive(Debug, Clone, Default)]
pub(crate) struct Ecg {
    pub rate_hz: f64,
    pub samples: Vec<f32>,
    pub labels: Labels,
}

/// One channel at [`LESSON_HZ`].
pub(crate) fn at_lesson_rate(record: &Record, channel: usize) -> Vec<f32> {
    let signal = record.channel(channel);
    resampled(&signal.millivolts, signal.rate_hz, LESSON_HZ as u32)
}
