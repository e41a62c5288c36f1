//! What a file holds, and its samples.

use leadline_assessment::{Language, say};
use leadline_base::match_all;
use leadline_records::recording::{Journal, SensorKind};
use leadline_records::{Description, Gap, Setting, Source};
use leadline_signal::NamedFilter;
use leadline_wire::Signal;

use crate::{Clock, Error, Input, analyze, filtered};

/// Below this rate a sketch, which has no filter against aliasing, blurs the waves' edges.
const LEAST_RATE_FOR_WAVES_HZ: f64 = 200.0;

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
    /// What made it, if it is a recording of a sensor that is no board.
    pub sensor: Option<SensorKind>,
    /// Whether a [`crate::review::Document`] shows its trace turned over.
    pub is_turned: bool,
    /// The wearer's title, notes and log.
    pub journal: Journal,
}

impl Info {
    pub(crate) fn new(description: Description, signal: Signal, duration_s: f64) -> Self {
        Self {
            description,
            signal,
            duration_s,
            gaps: Vec::new(),
            settings: Vec::new(),
            sensor: None,
            is_turned: false,
            journal: Journal::default(),
        }
    }

    /// Tells the file's times as the report does.
    pub fn clock(&self) -> Clock {
        Clock::new(self.description.started, self.duration_s)
    }

    /// A list of intervals has none, and nor has a heart-rate strap.
    pub fn has_trace(&self) -> bool {
        !self.description.channels.is_empty() && self.sensor != Some(SensorKind::HeartRate)
    }

    /// Whether it is an ECG whose sensor cannot show PR, QRS and QT truly.
    pub(crate) fn hides_wave_intervals(&self) -> bool {
        let is_slow = || self.description.channels[0].sample_rate_hz < LEAST_RATE_FOR_WAVES_HZ;
        match self.sensor {
            Some(SensorKind::PolarH10) => true,
            Some(SensorKind::Uart) => self.signal == Signal::Ecg && is_slow(),
            _ => false,
        }
    }

    /// Names a sensor that is no board, and says what it cannot show.
    pub fn sensor_note(&self, language: Language) -> Option<String> {
        let mut sentences = vec![match_all!(self.sensor?, SensorKind {
            SensorKind::PolarH10 => say!(language, "sensor-polar-h10"),
            SensorKind::HeartRate => say!(language, "sensor-heart-rate"),
            SensorKind::Uart => say!(language, "sensor-uart"),
        })];
        if self.hides_wave_intervals() {
            sentences.push(say!(language, "sensor-no-wave-intervals"));
        }
        if self.is_turned {
            sentences.push(say!(language, "sensor-turned"));
        }
        Some(language.sentences(sentences))
    }
}

/// Reads through a file, and says what it holds. That may be annotations or intervals alone.
pub fn info(input: &Input) -> Result<Info, Error> {
    if input.holds_intervals {
        return Ok(analyze(input)?.info);
    }
    let source = match input.open_source() {
        Ok(source) => source,
        Err(error) => return info(&input.as_intervals_after(error)?),
    };
    let description = source.description();
    if description.channels.is_empty() && input.channel.is_none() {
        let duration_s = description.events.iter().map(|it| it.span_s().1).fold(0.0, f64::max);
        let signal = input.signal.unwrap_or(Signal::Ecg);
        return Ok(Info::new(description.clone(), signal, duration_s));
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
