//! Findings as JSON, which the command line and the Python package both give.
//! `docs/command-line.md` describes the fields.

mod ecg;
mod eeg;
mod egg;
mod emg;

pub use ecg::{beats_alone, json as ecg, result};
use leadline_signal::spectrum::{Series, Spectrogram, Spectrum};
use serde_json::{Value, json};

use crate::{Measured, Measurements};

/// The `emg`, `eeg` or `egg` object.
pub fn measured(measured: &Measured) -> Value {
    let mut object = match &measured.findings {
        Measurements::Emg(found) => emg::json(found),
        Measurements::Eeg(found) => eeg::json(found),
        Measurements::Egg(found) => egg::json(found),
    };
    object["channel"] = json!(measured.channel);
    object["unit"] = json!(measured.unit);
    object
}

/// Microseconds are finer than any sample, and keep the output short.
pub fn rounded(value: f64) -> f64 {
    (value * 1e6).round() / 1e6
}

/// To five digits, since a level may be of any size.
fn short(value: impl Into<f64>) -> f64 {
    let value = value.into();
    format!("{value:.4e}").parse().unwrap_or(value)
}

fn series_json(series: &Series) -> Value {
    let values: Vec<_> = series.values.iter().map(|value| value.map(short)).collect();
    json!({"start_s": rounded(series.start_s), "step_s": series.step_s, "values": values})
}

fn spectrum_json(spectrum: &Spectrum) -> Value {
    json!({"step_hz": spectrum.step_hz, "density": spectrum.density.iter().copied().map(short).collect::<Value>()})
}

fn spectrogram_json(spectrogram: &Spectrogram) -> Value {
    let column = |column: &Option<Vec<f32>>| {
        column.as_ref().map(|it| it.iter().copied().map(short).collect::<Value>())
    };
    json!({
        "start_s": rounded(spectrogram.start_s),
        "step_s": spectrogram.step_s,
        "step_hz": spectrogram.step_hz,
        "columns": spectrogram.columns.iter().map(column).collect::<Value>(),
    })
}
