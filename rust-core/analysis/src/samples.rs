//! Findings in samples that are in memory, and in no file.

use leadline_records::{Channel, Description, Source};
use leadline_wire::Signal;

use crate::{Analysis, Error, Input, analysis};

/// Stands where a file's name would, in errors and in the findings.
const NAME: &str = "samples";

/// Analyses them as it would a file's only channel. A missing sample is NaN.
pub fn analyze_samples(
    values: Vec<f64>,
    rate_hz: f64,
    signal: Signal,
    unit: Option<String>,
) -> Result<Analysis, Error> {
    if !(rate_hz.is_finite() && rate_hz > 0.0) {
        let cause = format!("the rate is {rate_hz} Hz");
        return Err(Error::unsuitable(NAME, cause, "Give the number of samples in a second"));
    }
    if values.is_empty() {
        return Err(Error::unsuitable(NAME, "there are none", "Give a signal to analyse"));
    }
    if let Some(place) = values.iter().position(|value| value.is_infinite()) {
        let cause = format!("number {place} is infinite");
        return Err(Error::unsuitable(NAME, cause, "Give NaN for a missing sample"));
    }
    let samples = values.len() as u64;
    let channel = Channel { name: NAME.to_owned(), unit, sample_rate_hz: rate_hz, samples };
    let description =
        Description { channels: vec![channel], signal: Some(signal), ..Description::default() };
    let input = Input::from(NAME);
    let opened = input.as_meant(Box::new(InMemory { description, values }))?;
    analysis::of_opened(&input, opened, &mut |_| true)
}

struct InMemory {
    description: Description,
    values: Vec<f64>,
}

impl Source for InMemory {
    fn description(&self) -> &Description {
        &self.description
    }

    fn read(
        &mut self,
        _channel: usize,
        first: u64,
        out: &mut [f64],
    ) -> Result<usize, leadline_records::Error> {
        let rest = self.values.get(first as usize..).unwrap_or_default();
        let len = rest.len().min(out.len());
        out[..len].copy_from_slice(&rest[..len]);
        Ok(len)
    }
}
