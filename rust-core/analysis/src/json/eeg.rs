//! The brain's findings, for a program.

use leadline_signal::eeg::Findings;
use serde_json::{Value, json};

use super::{rounded, series_json, short, spectrogram_json, spectrum_json};

const BANDS: [&str; 4] = ["delta", "theta", "alpha", "beta"];

pub(super) fn json(found: &Findings) -> Value {
    let (measures, power) =
        (found.measures.as_ref(), found.measures.as_ref().map(|it| it.band_power));
    let by_band = |value: &dyn Fn(usize) -> Value| -> Value {
        BANDS.iter().enumerate().map(|(band, name)| (*name, value(band))).collect()
    };
    let span = |&(start_s, end_s): &(f64, f64)| json!({"start_s": rounded(start_s), "end_s": rounded(end_s)});
    json!({
        "band_power": by_band(&|band| json!(power.map(|it| short(it.in_order()[band])))),
        "band_share": by_band(&|band| json!(power.map(|it| short(it.shares()[band])))),
        "peak_alpha_hz": measures.and_then(|it| it.peak_alpha_hz).map(short),
        "attention": power.and_then(|it| it.attention()).map(short),
        "clean_s": rounded(found.clean_s),
        "left_out": found.left_out.iter().map(span).collect::<Value>(),
        "spectrum": measures.map(|it| spectrum_json(&it.spectrum)),
        "spectrogram": spectrogram_json(&found.spectrogram),
        "band_power_over_time": by_band(&|band| series_json(&found.band_power[band])),
        "attention_over_time": series_json(&found.attention),
    })
}
