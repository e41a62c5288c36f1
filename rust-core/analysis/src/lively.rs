//! Tells a channel that carries a signal from an idle input, a counter, or a figure that is held.

use leadline_records::{Channel, Source};
use leadline_signal::ecg::{self, Rhythm};

use crate::Error;

const GLIMPSES: u64 = 3;
const GLIMPSE_SAMPLES: usize = 2048;
const RHYTHM_GLIMPSE_S: f64 = 20.0;
/// An input that is not connected flickers among fewer of its converter's steps.
const LEAST_LEVELS: usize = 16;
/// A heart rate or a marker changes in fewer of its samples.
const LEAST_CHANGING_SHARE: f64 = 0.03;
/// A counter or a clock rises in more of its changes.
const MOST_RISING_SHARE: f64 = 0.85;

pub(crate) fn is_lively(source: &mut dyn Source, channel: usize) -> Result<bool, Error> {
    let samples = source.description().channels[channel].samples;
    let mut values = vec![0.0; GLIMPSE_SAMPLES];
    for glimpse in 0..GLIMPSES {
        let count = source.read(channel, samples / GLIMPSES * glimpse, &mut values)?;
        if looks_like_signal(&values[..count]) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether any glimpse of it can be read as an ECG. Hum and noise are lively too.
pub(crate) fn shows_a_rhythm(
    source: &mut dyn Source,
    channel: usize,
    given_rate_hz: Option<f64>,
) -> Result<bool, Error> {
    let Channel { samples, sample_rate_hz, .. } = source.description().channels[channel];
    let rate_hz = given_rate_hz.unwrap_or(sample_rate_hz);
    if !ecg::RATES_HZ.contains(&rate_hz) {
        return Ok(false);
    }
    let mut values = vec![0.0; (RHYTHM_GLIMPSE_S * rate_hz) as usize];
    for glimpse in 0..GLIMPSES {
        let count = source.read(channel, samples / GLIMPSES * glimpse, &mut values)?;
        let Some(level) = values[..count].iter().find(|value| value.is_finite()) else { continue };
        let levelled: Vec<f32> = values[..count].iter().map(|it| (it - level) as f32).collect();
        let Ok(findings) = ecg::analyze(&mut (&levelled[..], rate_hz));
        if findings.rhythm != Rhythm::Unreadable {
            return Ok(true);
        }
    }
    Ok(false)
}

fn looks_like_signal(values: &[f64]) -> bool {
    let rises = values.windows(2).filter(|pair| pair[1] > pair[0]).count() as f64;
    let changes = rises + values.windows(2).filter(|pair| pair[1] < pair[0]).count() as f64;
    let mut levels: Vec<f64> = values.iter().copied().filter(|value| !value.is_nan()).collect();
    levels.sort_by(f64::total_cmp);
    levels.dedup();
    levels.len() >= LEAST_LEVELS
        && changes >= LEAST_CHANGING_SHARE * values.len() as f64
        && rises <= MOST_RISING_SHARE * changes
}
