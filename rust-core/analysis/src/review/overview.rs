//! A whole recording as one small chart.

use leadline_signal::spectrum::Series;

use crate::{Found, Language, Measurements};

/// Leaves room for the 6 s over which the lowest and highest rates are counted.
const SHORTEST_STEP_S: f64 = 15.0;

/// An ECG's heart rate, an EMG's envelope, an EEG's attention or an EGG's rhythm, over time.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Overview {
    /// What it shows.
    pub name: &'static str,
    /// In order. Where nothing can be told there is none.
    pub levels: Vec<Level>,
}

/// One step of an [`Overview`].
#[derive(Debug, Clone, Copy, PartialEq)]
#[expect(missing_docs, reason = "the fields' names say all")]
#[non_exhaustive]
pub struct Level {
    pub start_s: f64,
    pub end_s: f64,
    pub low: f64,
    pub mean: f64,
    pub high: f64,
}

impl Overview {
    /// In at most `steps`.
    pub fn of(found: Found, steps: usize) -> Self {
        Self::in_language(found, steps, Language::English)
    }

    /// The same, named in any language.
    pub fn in_language(found: Found, steps: usize, language: Language) -> Self {
        let (name, levels) = match found {
            Found::Ecg(findings) => {
                let step_s = (findings.duration_s / steps.max(1) as f64).max(SHORTEST_STEP_S);
                let levels = findings.tallies(step_s).filter_map(|(span, tally)| {
                    let it = tally.rates?;
                    Some(Level {
                        start_s: span.start_s,
                        end_s: span.end_s,
                        low: it.min.bpm,
                        mean: it.mean_bpm,
                        high: it.max.bpm,
                    })
                });
                ("review-heart-rate", levels.collect())
            }
            Found::Measured(measured) => match &measured.findings {
                Measurements::Emg(it) => ("review-effort", levels(&it.envelope, steps)),
                Measurements::Eeg(it) => ("review-attention", levels(&it.attention, steps)),
                Measurements::Egg(it) => ("review-cycles-title", levels(&it.running_cpm, steps)),
            },
        };
        Self { name: language.word(name), levels }
    }
}

fn levels(series: &Series, steps: usize) -> Vec<Level> {
    let each = series.values.len().div_ceil(steps.max(1)).max(1);
    let level = |(index, values): (usize, &[Option<f32>])| {
        let known = values.iter().flatten().map(|it| f64::from(*it));
        let start_s = series.start_s + ((index * each) as f64 - 0.5) * series.step_s;
        Some(Level {
            start_s,
            end_s: start_s + values.len() as f64 * series.step_s,
            low: known.clone().reduce(f64::min)?,
            high: known.clone().reduce(f64::max)?,
            mean: known.clone().sum::<f64>() / known.count() as f64,
        })
    };
    series.values.chunks(each).enumerate().filter_map(level).collect()
}
