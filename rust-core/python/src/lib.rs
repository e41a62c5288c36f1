//! The native half of the Python package. It only converts types; `python/leadline` is its face.

mod exceptions;

use std::path::PathBuf;

use exceptions::exception;
use leadline_analysis::{Analysis, Input, Opened, analyze_samples, json};
use leadline_base::{Error, catch_panic};
use leadline_wire::Signal;
use pyo3::buffer::PyBuffer;
use pyo3::exceptions::{PyMemoryError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyDict};

const CHUNK_SAMPLES: usize = 16 * 1024;
const SAMPLE_BYTES: usize = size_of::<f64>();

#[pymodule]
fn _core(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(read, module)?)?;
    module.add_function(wrap_pyfunction!(analyze, module)?)
}

/// The samples of one channel as bytes, the other fields of a `Recording`, and the warnings.
#[pyfunction]
fn read(
    py: Python<'_>,
    path: PathBuf,
    channel: Option<String>,
    rate_hz: Option<f64>,
    unit: Option<String>,
) -> PyResult<(Bound<'_, PyByteArray>, Bound<'_, PyDict>, Vec<String>)> {
    let mut input = Input::from(path);
    input.channel = channel;
    input.rate_hz = rate_hz;
    input.unit = unit;
    let mut opened = py.detach(|| input.open()).map_err(exception)?;

    let chosen = opened.chosen().clone();
    let millivolts = opened.millivolts_per_unit().ok();
    let len = isize::try_from(chosen.samples.saturating_mul(SAMPLE_BYTES as u64))
        .map_err(|_| PyMemoryError::new_err("the file has more samples than memory can hold"))?;
    let bytes = PyByteArray::new_with(py, len as usize, |bytes| {
        let copy = || copy_samples(&mut opened, millivolts.unwrap_or(1.0), bytes);
        py.detach(|| catch_panic("reading the file", copy)?).map_err(exception)
    })?;

    let fields = PyDict::new(py);
    fields.set_item("rate_hz", chosen.sample_rate_hz)?;
    fields.set_item("unit", millivolts.map(|_| "mV".to_owned()).or(chosen.unit))?;
    fields.set_item("signal", (!opened.signal_assumed).then(|| name(opened.signal)))?;
    fields.set_item("channel", chosen.name)?;
    let mut warnings = opened.source.description().warnings.clone();
    warnings.extend(opened.channel_warning);
    Ok((bytes, fields, warnings))
}

fn copy_samples(opened: &mut Opened, scale: f64, bytes: &mut [u8]) -> Result<(), Error> {
    let mut values = vec![0.0; CHUNK_SAMPLES];
    let chunks = bytes.chunks_mut(CHUNK_SAMPLES * SAMPLE_BYTES);
    for (first, chunk) in (0..).step_by(CHUNK_SAMPLES).zip(chunks) {
        let len = opened.source.read(opened.channel, first, &mut values)?;
        values[len..].fill(f64::NAN);
        for (place, value) in chunk.chunks_exact_mut(SAMPLE_BYTES).zip(&values) {
            place.copy_from_slice(&(value * scale).to_ne_bytes());
        }
    }
    Ok(())
}

/// The findings as JSON, and the warnings.
#[pyfunction]
fn analyze(
    py: Python<'_>,
    samples: PyBuffer<f64>,
    rate_hz: f64,
    signal: &str,
    unit: Option<String>,
) -> PyResult<(String, Vec<String>)> {
    let signal = signal_named(signal)?;
    let values = samples.to_vec(py)?;
    py.detach(|| {
        let analysis = analyze_samples(values, rate_hz, signal, unit).map_err(exception)?;
        let text = findings(&analysis).map_err(|it| PyRuntimeError::new_err(it.to_string()))?;
        Ok((text, analysis.info.description.warnings))
    })
}

fn findings(analysis: &Analysis) -> serde_json::Result<String> {
    match &analysis.ecg {
        Some(findings) => {
            let result = analysis.assessment().map(|it| json::result(analysis, &it, false));
            serde_json::to_string(&json::ecg(findings, result))
        }
        None => serde_json::to_string(&analysis.measured.as_ref().map(json::measured)),
    }
}

fn name(signal: Signal) -> String {
    signal.abbreviation().to_lowercase()
}

fn signal_named(wanted: &str) -> PyResult<Signal> {
    let signals = [Signal::Ecg, Signal::Emg, Signal::Eeg, Signal::Egg];
    signals.into_iter().find(|it| it.abbreviation().eq_ignore_ascii_case(wanted)).ok_or_else(|| {
        let names = signals.map(name).join(", ");
        PyValueError::new_err(format!("there is no signal '{wanted}'. Choose one of {names}."))
    })
}
