//! What a file holds, and its samples.

use leadline_records::{Description, Gap, Setting, Source};
use leadline_signal::NamedFilter;
use leadline_wire::Signal;

use crate::{Clock, Error, Input, analyze, filtered};

/// What a file holds.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Info {
    /// What it says about itself, with the user's overrides.
    pub description: Description,
    /// What the chosen channel is taken to be.
    pub signal: Signal,
    /// The chosen channel's length.
    pub duration_s: f64,
    /// The chosen channel's gaps.
    pub gaps: Vec<Gap>,
    /// What the caller could set to settle the description's warnings.
    pub settings: Vec<Setting>,
}

impl Info {
    /// Tells the file's times as the report does.
    pub fn clock(&self) -> Clock {
        Clock::new(self.description.started, self.duration_s)
    }

    /// A list of intervals has none.
    pub fn has_trace(&self) -> bool {
        !self.description.channels.is_empty()
    }
}

/// Reads through a file, and says what it holds. That may be annotations or intervals alone.
pub fn info(input: &Input) -> Result<Info, Error> {
    if input.holds_intervals {
        return Ok(analyze(input)?.info);
    }
    let source = input.open_source()?;
    let description = source.description();
    if description.channels.is_empty() && input.channel.is_none() {
        let duration_s = description.events.iter().map(|it| it.span_s().1).fold(0.0, f64::max);
        let signal = input.signal.unwrap_or(Signal::Ecg);
        let description = description.clone();
        return Ok(Info {
            description,
            signal,
            duration_s,
            gaps: Vec::new(),
            settings: Vec::new(),
        });
    }
    input.as_meant(source)?.info()
}

/// Opens a file for reading any stretch of it, at a cost that does not grow with its length. It has every channel,
/// unless one was chosen.
pub fn open(input: &Input, filter: Option<&NamedFilter>) -> Result<Box<dyn Source>, Error> {
    let source = input.open()?.source;
    match filter {
        Some(filter) => filtered::apply(filter, source, &input.path),
        None => Ok(source),
    }
}
