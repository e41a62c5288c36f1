//! The part of a plot that lies within some stretches of time.

use std::ops::Range;

use super::{Average, Series, Spectrogram, Spectrum};

impl Series {
    /// Each value with its time.
    pub fn points(&self) -> impl Iterator<Item = (f64, Option<f64>)> + Clone {
        let time_s = |index: usize| self.start_s + index as f64 * self.step_s;
        self.values.iter().enumerate().map(move |(index, it)| (time_s(index), it.map(f64::from)))
    }
}

impl Spectrogram {
    /// Of the columns that lie wholly within one of `spans`. Each was made of windows of `window_s`.
    pub(crate) fn within(&self, spans: &[Range<f64>], window_s: f64, hop_s: f64) -> Average {
        // A sample's rounding must not cost a column.
        let reach_s = (window_s + self.step_s - hop_s) / 2.0 - 0.02 * hop_s;
        let mut average = Average::default();
        for (index, column) in self.columns.iter().enumerate() {
            let middle_s = self.start_s + index as f64 * self.step_s;
            let holds = |span: &Range<f64>| {
                span.start <= middle_s - reach_s && middle_s + reach_s <= span.end
            };
            if let Some(column) = column.as_ref().filter(|_| spans.iter().any(holds)) {
                let density = column.iter().copied().map(f64::from).collect();
                average.add(&Spectrum { step_hz: self.step_hz, density });
            }
        }
        average
    }
}
