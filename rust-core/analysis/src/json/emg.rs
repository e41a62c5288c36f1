//! A muscle's findings, for a program.

use leadline_signal::emg::{Burst, Findings, Frequencies};
use serde_json::{Value, json};

use super::{rounded, series_json, short, spectrum_json};

pub(super) fn json(found: &Findings) -> Value {
    let burst = |it: &Burst| json!({"start_s": rounded(it.start_s), "end_s": rounded(it.end_s), "rms": short(it.rms), "peak": short(it.peak), "percent_of_squeeze": it.percent_of_squeeze.map(short)});
    let course = |hz: fn(&Frequencies) -> f64| -> Value {
        found
            .frequencies
            .iter()
            .map(|it| json!({"time_s": rounded(it.time_s), "hz": short(hz(it))}))
            .collect()
    };
    json!({
        "bursts": found.bursts.iter().map(burst).collect::<Value>(),
        "median_frequency": course(|it| it.median_hz),
        "mean_frequency": course(|it| it.mean_hz),
        "median_hz": found.median_hz.map(short),
        "mean_hz": found.mean_hz.map(short),
        "fatigue": found.fatigue.map(|it| json!({"start_hz": short(it.start_hz), "end_hz": short(it.end_hz), "hz_per_minute": short(it.hz_per_minute), "is_clear": it.is_clear})),
        "rms": found.rms.map(short),
        "rest_rms": found.rest_rms.map(short),
        "squeeze_rms": found.squeeze_rms.map(short),
        "band_hz": found.band_hz,
        "envelope": series_json(&found.envelope),
        "spectrum": found.spectrum.as_ref().map(spectrum_json),
    })
}
