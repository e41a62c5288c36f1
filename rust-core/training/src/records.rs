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

impl Ecg {
    /// One that was made at [`LESSON_HZ`], `speed` times as fast.
    pub(crate) fn played_at(self, speed: f64) -> Self {
        let labels = self.labels.cut(0.0..self.samples.len() as f64 / LESSON_HZ, speed);
        Self { rate_hz: LESSON_HZ * speed, labels, ..self }
    }
}

/// One channel at [`LESSON_HZ`]. Most missing samples were clipped, so they repeat the one before.
pub(crate) fn at_lesson_rate(record: &Record, channel: usize) -> Vec<f32> {
    let mut signal = record.channel(channel);
    let mut last = signal.millivolts.iter().copied().find(|it| it.is_finite()).unwrap_or(0.0);
    for sample in &mut signal.millivolts {
        last = if sample.is_finite() { *sample } else { last };
        *sample = last;
    }
    resampled(&signal.millivolts, signal.rate_hz, LESSON_HZ as u32)
}
