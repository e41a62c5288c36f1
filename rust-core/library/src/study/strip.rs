//! A stretch of the trace with its labels.

use leadline_analysis::review::{Document, Trace, paper};
use leadline_analysis::usual_filter;
use leadline_signal::ecg::{Beat, Span};

use super::{Band, Study};
use crate::Error;

/// What one read takes, which keeps within what a [`Trace`] gives without an outline.
const PIECE_SAMPLES: f64 = 200_000.0;
/// The height on paper of a signal whose unit is unknown.
const FITTED_MM: f32 = 15.0;
/// That signal's size is judged on so many stretches, each as long as this much paper.
const GLIMPSES: u32 = 9;
const GLIMPSE_MM: f32 = 75.0;

/// What to draw for a stretch of time.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Strip {
    /// Each column's lowest and highest value in millivolts, or NaN where there is none.
    pub columns: Vec<(f32, f32)>,
    /// If not, the unit is unknown, and the values are scaled to fit the paper.
    pub is_in_millivolts: bool,
    /// In order.
    pub beats: Vec<Beat>,
    /// As on the chart.
    pub bands: Vec<Band>,
}

pub(super) struct Pen {
    trace: Trace,
    scale: f32,
    /// No filter has taken the offset out.
    has_offset: bool,
}

impl Pen {
    pub(super) fn new(document: &Document) -> Result<Option<Self>, Error> {
        let Some(plain) = document.trace(None)? else { return Ok(None) };
        let info = document.info();
        let filter = usual_filter(info.signal, plain.channel().sample_rate_hz);
        let trace = document.trace(filter.as_ref())?.unwrap_or(plain);
        let mut pen = Self { trace, scale: 1.0, has_offset: filter.is_none() };
        if !pen.trace.is_in_millivolts() {
            let paper = paper(info.signal);
            let (seconds, mut heights) =
                (f64::from(GLIMPSE_MM / paper.speeds_mm_per_s[1]), Vec::new());
            for glimpse in 0..GLIMPSES {
                let start_s = info.duration_s * f64::from(glimpse) / f64::from(GLIMPSES);
                heights.extend(pen.columns(start_s, seconds, 1)?.iter().map(|it| it.1 - it.0));
            }
            let usual = median(heights.into_iter().filter(|&height| height > 0.0));
            pen.scale = usual.map_or(1.0, |height| FITTED_MM / paper.gains_mm_per_mv[1] / height);
        }
        Ok(Some(pen))
    }

    fn columns(
        &mut self,
        start_s: f64,
        seconds: f64,
        count: usize,
    ) -> Result<Vec<(f32, f32)>, Error> {
        let column_s = seconds / count as f64;
        let each =
            ((PIECE_SAMPLES / self.trace.channel().sample_rate_hz / column_s) as usize).max(1);
        let mut columns = Vec::with_capacity(count);
        for first in (0..count).step_by(each) {
            let end = count.min(first.saturating_add(each));
            let span_s = start_s + first as f64 * column_s..start_s + end as f64 * column_s;
            columns.extend(self.trace.columns(span_s, end - first)?.unwrap_or_default());
            columns.resize(end, (f32::NAN, f32::NAN));
        }
        let offset = self.has_offset.then(|| median(columns.iter().map(|it| it.0.midpoint(it.1))));
        let place = |value: f32| (value - offset.flatten().unwrap_or(0.0)) * self.scale;
        Ok(columns.into_iter().map(|(low, high)| (place(low), place(high))).collect())
    }
}

fn median(values: impl Iterator<Item = f32>) -> Option<f32> {
    let mut known: Vec<f32> = values.filter(|value| value.is_finite()).collect();
    known.sort_by(f32::total_cmp);
    known.get(known.len() / 2).copied()
}

impl Study {
    /// The `seconds` from `start_s` in `columns`, through the signal's usual filter.
    pub fn strip(&self, start_s: f64, seconds: f64, columns: usize) -> Result<Strip, Error> {
        let span = Span { start_s, end_s: start_s + seconds };
        let mut strip = Strip {
            columns: vec![(f32::NAN, f32::NAN); columns],
            is_in_millivolts: false,
            beats: self.heart().map(|it| it.beats_in(span).to_vec()).unwrap_or_default(),
            bands: self.bands(span),
        };
        if let Some(pen) = self.pen.as_ref().filter(|_| seconds > 0.0 && span.end_s.is_finite()) {
            let mut pen = pen.lock();
            strip.columns = pen.columns(start_s, seconds, columns)?;
            strip.is_in_millivolts = pen.trace.is_in_millivolts();
        }
        Ok(strip)
    }
}
