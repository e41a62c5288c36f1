//! The public ECG sets, as labelled signals.

use std::f64::consts::PI;

use crate::scoring::{Reference, WINDOW_S};
use crate::sets::{Part, Record, Set};

/// One channel of a record, and its beats.
#[derive(Debug, Clone)]
pub struct LabelledEcg {
    /// The record's name.
    pub name: String,
    /// The rate of `millivolts`.
    pub rate_hz: f64,
    /// The signal.
    pub millivolts: Vec<f32>,
    /// The labels.
    pub reference: Reference,
}

/// The listed records of `set` that have the labels `annotator` and a name that ends in `ending`,
/// read one at a time. `None` as for [`Set::records`].
pub fn labelled_ecgs(
    set: &str,
    ending: &str,
    annotator: &str,
    channel: usize,
) -> Option<impl Iterator<Item = LabelledEcg> + use<>> {
    let mut records = Set::named(set).expect("the set has a list").records(Part::All)?;
    records.retain(|record| record.name.ends_with(ending) && record.has_file(annotator));
    assert!(!records.is_empty(), "{set} has no *{ending}.{annotator}");
    let annotator = annotator.to_owned();
    Some(records.into_iter().map(move |record| LabelledEcg::read(&record, &annotator, channel)))
}

impl LabelledEcg {
    fn read(record: &Record, annotator: &str, channel: usize) -> Self {
        let signal = record.channel(channel);
        Self {
            name: record.name.to_owned(),
            rate_hz: signal.rate_hz,
            millivolts: signal.millivolts,
            reference: Reference::read(record.file(annotator)).expect("public data is sound"),
        }
    }

    /// Scores only from the first label to the last, for a set whose outer beats have none.
    pub fn between_labels(mut self) -> Self {
        let Reference { beats_s, left_out_s } = &mut self.reference;
        left_out_s.push(0.0..beats_s.first().map_or(f64::INFINITY, |first| first - WINDOW_S));
        left_out_s.extend(beats_s.last().map(|last| last + WINDOW_S..f64::INFINITY));
        self
    }

    /// The same signal at `rate_hz`.
    pub fn resampled(mut self, rate_hz: u32) -> Self {
        self.millivolts = resampled(&self.millivolts, self.rate_hz, rate_hz);
        self.rate_hz = rate_hz.into();
        self
    }

    /// Roughly what the board makes of it: clipped at ±2.75 mV, 250 Hz, in steps of 5.4 µV.
    pub fn like_the_board(mut self) -> Self {
        self.millivolts.iter_mut().for_each(|mv| *mv = mv.clamp(-2.75, 2.75));
        self = self.resampled(250);
        self.millivolts.iter_mut().for_each(|mv| *mv = (*mv / 0.0054).round() * 0.0054);
        self
    }
}

/// A signal at another rate, both whole numbers, with nothing above 0.4 of the lower one.
pub fn resampled(old: &[f32], old_rate_hz: f64, rate_hz: u32) -> Vec<f32> {
    let (from_hz, to_hz) = (old_rate_hz as usize, rate_hz as usize);
    let cutoff = 0.4 * old_rate_hz.min(rate_hz.into()) / old_rate_hz;
    let half = (3.0 / cutoff) as usize;
    let kernel = |phase: usize| -> Vec<f32> {
        let weight = |tap: usize| {
            let away = tap as f64 - half as f64 - phase as f64 / to_hz as f64 + 1e-9;
            let window = (0.5 * PI * away / (half + 1) as f64).cos().powi(2);
            window * (2.0 * PI * cutoff * away).sin() / away
        };
        let total: f64 = (0..=2 * half).map(weight).sum();
        (0..=2 * half).map(|tap| (weight(tap) / total) as f32).collect()
    };
    let kernels: Vec<_> = (0..to_hz).map(kernel).collect();
    let padded = [&vec![old[0]; half][..], old, &vec![old[old.len() - 1]; half]].concat();
    let value = |n: usize| -> f32 {
        let (first, phase) = (n * from_hz / to_hz, n * from_hz % to_hz);
        kernels[phase].iter().zip(&padded[first..]).map(|(weight, mv)| weight * mv).sum()
    };
    (0..old.len() * to_hz / from_hz).map(value).collect()
}
