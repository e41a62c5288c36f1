//! The stomach's findings, for a program.

use leadline_signal::egg::Findings;
use serde_json::{Value, json};

use super::{rounded, series_json, short, spectrogram_json, spectrum_json};

pub(super) fn json(found: &Findings) -> Value {
    json!({
        "dominant_cpm": found.dominant_cpm.map(short),
        "dominant_rms": found.dominant_rms.map(short),
        "time_share": found.shares.map(|it| json!({"bradygastria": rounded(it.bradygastria), "normal": rounded(it.normal), "tachygastria": rounded(it.tachygastria), "unclear": rounded(it.unclear)})),
        "readable_s": rounded(found.readable_s),
        "spectrum": found.spectrum.as_ref().map(spectrum_json),
        "running_spectrum": spectrogram_json(&found.running_spectrum),
        "running_cpm": series_json(&found.running_cpm),
    })
}
