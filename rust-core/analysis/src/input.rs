//! A file as the user means it: which channel, and what the file does not say or says wrongly.

use std::ops::Range;
use std::path::{Path, PathBuf};

use leadline_base::catch_panic;
use leadline_records::recording::{Journal, SensorKind};
use leadline_records::{
    Channel, Description, Event, Gap, IfExists, Setting, Source, check_is_no_input,
};
use leadline_wire::Signal;

use crate::Error;
use crate::Info;
use crate::channel::channel_warning;
use crate::channel_names::named_signals;

/// A file, and what the user says about it. Build it from a path.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Input {
    /// The file.
    pub path: PathBuf,
    /// What it is a recording of.
    pub signal: Option<Signal>,
    /// A channel's name, or its number from 0.
    pub channel: Option<String>,
    /// Its sample rate.
    pub rate_hz: Option<f64>,
    /// The unit of its values.
    pub unit: Option<String>,
    /// It is a list of beat-to-beat intervals, not of samples.
    pub holds_intervals: bool,
    /// In an EMG, when the wearer squeezed as hard as they could.
    pub squeeze_s: Option<Range<f32>>,
    /// Only this stretch is analysed or converted. Times still count from the recording's start.
    pub stretch_s: Option<Range<f64>>,
}

impl<P: Into<PathBuf>> From<P> for Input {
    fn from(path: P) -> Self {
        Self {
            path: path.into(),
            signal: None,
            channel: None,
            rate_hz: None,
            unit: None,
            holds_intervals: false,
            squeeze_s: None,
            stretch_s: None,
        }
    }
}

/// An open file, with its chosen channel.
pub struct Opened {
    pub(crate) path: PathBuf,
    /// Its samples, as the user means them.
    pub source: Box<dyn Source>,
    /// The chosen channel's place in `source`.
    pub channel: usize,
    /// What that channel is taken to be.
    pub signal: Signal,
    /// Nothing said what the signal is.
    pub signal_assumed: bool,
    /// Tells the user which channel was taken, where another would have done as well.
    pub channel_warning: Option<String>,
}

impl Input {
    /// What the file is taken to be a recording of.
    pub fn find_signal(&self) -> Result<Signal, Error> {
        Ok(self.open()?.signal)
    }

    #[doc(hidden)]
    pub fn open(&self) -> Result<Opened, Error> {
        self.as_meant(self.open_source()?)
    }

    pub(crate) fn open_source(&self) -> Result<Box<dyn Source>, Error> {
        if self.holds_intervals {
            let cause = "a list of intervals has no samples";
            return Err(Error::needs(
                &self.path,
                cause,
                "Intervals can be described, reported, or analysed with no detector",
                &[Setting::Intervals],
            ));
        }
        let open = || leadline_records::open_at_rate(&self.path, self.rate_hz);
        Ok(catch_panic("reading the file", open)??)
    }

    pub(crate) fn as_meant(&self, mut source: Box<dyn Source>) -> Result<Opened, Error> {
        let chosen = self.choose(source.as_mut())?;
        Ok(self.with_channel(source, chosen))
    }

    pub(crate) fn with_channel(&self, source: Box<dyn Source>, chosen: usize) -> Opened {
        let mut description = source.description().clone();
        description.started = source.started(chosen);
        let signal = self
            .signal
            .or(description.signal)
            .or_else(|| named_signals(&description.channels)[chosen]);
        let is_in_doubt = self.channel.is_none() && source.sensor().is_none();
        let channel_warning =
            is_in_doubt.then(|| channel_warning(&description.channels, chosen)).flatten();
        let mut channels: Vec<usize> = (0..description.channels.len()).collect();
        if self.channel.is_some() {
            channels = vec![chosen];
        }
        // Other channels keep their rates in proportion.
        let speed = self
            .rate_hz
            .map_or(1.0, |rate_hz| rate_hz / description.channels[chosen].sample_rate_hz);
        let as_meant = |&index: &usize| {
            let channel = description.channels[index].clone();
            let sample_rate_hz =
                self.rate_hz.filter(|_| index == chosen).unwrap_or(channel.sample_rate_hz * speed);
            Channel { sample_rate_hz, unit: self.unit.clone().or(channel.unit.clone()), ..channel }
        };
        description.channels = channels.iter().map(as_meant).collect();
        description.signal = signal;
        description.symptoms.iter_mut().for_each(|symptom| symptom.time_s /= speed);
        for event in &mut description.events {
            if let Event::Note { start_s, end_s, .. } | Event::Episode { start_s, end_s, .. } =
                event
            {
                (*start_s, *end_s) = (*start_s / speed, *end_s / speed);
            }
        }
        Opened {
            path: self.path.clone(),
            channel: if self.channel.is_some() { 0 } else { chosen },
            source: Box::new(AsMeant {
                source,
                description,
                channels,
                rate_given: self.rate_hz.is_some(),
            }),
            signal: signal.unwrap_or(Signal::Ecg),
            signal_assumed: signal.is_none(),
            channel_warning,
        }
    }

    /// Refuses now what writing would refuse only after a day of signal had been analysed.
    pub(crate) fn check_output(&self, out: &Path, if_exists: IfExists) -> Result<(), Error> {
        check_is_no_input(out, std::slice::from_ref(&self.path))?;
        if if_exists == IfExists::Refuse && out.is_file() {
            return Err(leadline_records::Error::Exists { path: out.to_owned() }.into());
        }
        Ok(())
    }
}

impl Opened {
    /// The chosen channel.
    pub fn chosen(&self) -> &Channel {
        &self.source.description().channels[self.channel]
    }

    /// Its length.
    pub fn duration_s(&self) -> f64 {
        self.source.time_s(self.channel, self.chosen().samples as f64)
    }

    /// Reads through it for its gaps.
    pub fn info(&mut self) -> Result<Info, Error> {
        let gaps = leadline_records::gaps(self.source.as_mut(), self.channel)?;
        Ok(self.info_with(gaps))
    }

    pub(crate) fn info_with(&self, gaps: Vec<Gap>) -> Info {
        let description = self.source.description().clone();
        let settings = self.source.settings();
        let info = Info::new(description, self.signal, self.duration_s());
        Info {
            gaps,
            settings,
            sensor: self.source.sensor(),
            journal: self.source.journal(),
            ..info
        }
    }

    /// Whether it holds a heart-rate strap's figures, and no trace.
    pub(crate) fn is_pulse(&self) -> bool {
        self.source.sensor() == Some(SensorKind::HeartRate)
    }

    /// An error if its unit is no voltage.
    pub fn millivolts_per_unit(&self) -> Result<f64, Error> {
        let unit = self.chosen().unit.as_deref().unwrap_or("not stated");
        leadline_records::millivolts_in(unit).ok_or_else(|| {
            let cause = format!(
                "the unit of channel {} is {unit}, and a voltage is needed",
                self.chosen().name
            );
            Error::needs(
                &self.path,
                cause,
                "Give the unit V, mV or uV, or choose another channel",
                &[Setting::Unit, Setting::Channel],
            )
        })
    }

    /// The median of the first few thousand samples.
    pub fn opening_level(&mut self) -> Result<f64, Error> {
        let mut values = vec![f64::NAN; 4096];
        self.source.read(self.channel, 0, &mut values)?;
        values.retain(|value| value.is_finite());
        values.sort_by(f64::total_cmp);
        Ok(values.get(values.len() / 2).copied().unwrap_or_default())
    }
}

struct AsMeant {
    source: Box<dyn Source>,
    description: Description,
    /// The file's own number for each channel.
    channels: Vec<usize>,
    rate_given: bool,
}

impl Source for AsMeant {
    fn description(&self) -> &Description {
        &self.description
    }

    fn files(&self) -> Vec<PathBuf> {
        self.source.files()
    }

    fn settings(&self) -> Vec<Setting> {
        self.source.settings()
    }

    fn sensor(&self) -> Option<SensorKind> {
        self.source.sensor()
    }

    fn journal(&self) -> Journal {
        self.source.journal()
    }

    fn clipping_level(&self) -> Option<f64> {
        self.source.clipping_level()
    }

    fn read(
        &mut self,
        channel: usize,
        first: u64,
        out: &mut [f64],
    ) -> Result<usize, leadline_records::Error> {
        self.source.read(self.channels.get(channel).copied().unwrap_or(usize::MAX), first, out)
    }

    fn known_gaps(&self, channel: usize) -> Vec<Range<u64>> {
        self.channels.get(channel).map(|&own| self.source.known_gaps(own)).unwrap_or_default()
    }

    fn time_s(&self, channel: usize, sample: f64) -> f64 {
        if self.rate_given {
            return sample / self.description.channels[channel].sample_rate_hz;
        }
        self.source.time_s(self.channels[channel], sample)
    }
}
