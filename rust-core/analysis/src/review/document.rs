//! A file that is opened once, and read from several threads.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use leadline_records::recording::{Journal, SensorKind};
use leadline_records::{Channel, Description, Exported, Setting, Source, Symptom, millivolts_in};
use leadline_report::Excerpt;
use leadline_signal::{NamedFilter, ecg};
use leadline_wire::Signal;
use parking_lot::Mutex;

use super::Trace;
use crate::Error;
use crate::channel_names::named_signal;
use crate::{
    Analysis, Conversion, FileError, Found, Info, Input, Opened, Reporting, analysis, convert,
    filtered, report,
};

/// An open file. A clone shares it, so a table is indexed once for the screen, the analysis and the report.
#[derive(Clone)]
pub struct Document {
    input: Input,
    info: Arc<Info>,
    /// `None` for a list of intervals.
    file: Option<Shared>,
    /// The analysed channel's place in the file.
    channel: usize,
}

impl Document {
    /// Reads no more than the format needs.
    pub fn open(input: &Input) -> Result<Self, Error> {
        if input.holds_intervals {
            return Ok(Self {
                input: input.clone(),
                info: crate::analyze(input)?.info.into(),
                file: None,
                channel: 0,
            });
        }
        let mut source = match input.open_source() {
            Ok(source) => source,
            Err(error) => return Self::open(&input.as_intervals_after(error)?),
        };
        let channel = input.choose(source.as_mut())?;
        let started = source.started(channel);
        let file = Shared {
            description: Description { started, ..source.description().clone() }.into(),
            source: Mutex::new(source).into(),
            before_reading: None,
        };
        let mut opened = input.with_channel(Box::new(file.clone()), channel);
        let mut info = analysis::with_assumptions(opened.info_with(Vec::new()), &opened);
        info.is_turned = opened.is_upside_down()?;
        Ok(Self { input: input.clone(), info: info.into(), file: Some(file), channel })
    }

    /// As it was asked for.
    pub fn input(&self) -> &Input {
        &self.input
    }

    /// Without the gaps, which only the analysis finds.
    pub fn info(&self) -> &Info {
        &self.info
    }

    /// The analysed channel, for drawing. A list of intervals has none.
    pub fn trace(&self, filter: Option<&NamedFilter>) -> Result<Option<Trace>, Error> {
        self.upright()?
            .filter(|_| self.info.has_trace())
            .map(|opened| Ok(Trace::new(filtered::one_channel(filter, opened)?)))
            .transpose()
    }

    /// An ECG's other leads, in the file's order. One that is too slow for the filter is left out.
    pub fn other_traces(&self, filter: Option<&NamedFilter>) -> Vec<Trace> {
        let sources = self.other_leads().into_iter().map(|it| filtered::one_channel(filter, it));
        sources.flatten().map(Trace::new).collect()
    }

    /// The channels that are named like an ECG's leads, or that hold a voltage as fast as the analysed one.
    fn other_leads(&self) -> Vec<Opened> {
        let is_lead = self.info.signal == Signal::Ecg && self.info.sensor.is_none();
        let Some(file) = self.file.as_ref().filter(|_| is_lead) else { return Vec::new() };
        let channels = &file.description.channels;
        let analysed = self.channel;
        let is_lead = |channel: &Channel| match named_signal(channel) {
            Some(signal) => signal == Signal::Ecg,
            None => {
                named_signal(&channels[analysed]).is_none()
                    && channel.unit == channels[analysed].unit
                    && channel.sample_rate_hz == channels[analysed].sample_rate_hz
                    && channel.unit.as_deref().and_then(millivolts_in).is_some()
            }
        };
        let others = (0..channels.len()).filter(|&at| {
            at != analysed && file.start_together(at, analysed) && is_lead(&channels[at])
        });
        let open = |at: usize| {
            let mut input = self.input.clone();
            input.channel = Some(at.to_string());
            let speed = channels[at].sample_rate_hz / channels[analysed].sample_rate_hz;
            input.rate_hz = input.rate_hz.map(|rate_hz| rate_hz * speed);
            input.as_meant(Box::new(file.clone())).ok()
        };
        others.filter_map(open).collect()
    }

    /// The analysed channel's number, if it is another recording than the file's first, as in a Withings export.
    #[doc(hidden)]
    pub fn later_recording(&self) -> Option<usize> {
        (!self.file.as_ref()?.start_together(0, self.channel)).then_some(self.channel)
    }

    /// The same file with a diary that is kept outside it.
    #[doc(hidden)]
    pub fn with_diary(mut self, symptoms: &[Symptom], journal: &Journal) -> Self {
        let info = Arc::make_mut(&mut self.info);
        info.description.symptoms = symptoms.to_vec();
        info.journal = journal.clone();
        if let Some(file) = &mut self.file {
            Arc::make_mut(&mut file.description).symptoms = symptoms.to_vec();
        }
        self
    }

    /// The same file with more for its report to warn of.
    #[doc(hidden)]
    pub fn with_warnings(&self, warnings: &[String]) -> Self {
        let mut document = self.clone();
        Arc::make_mut(&mut document.info).description.warnings.extend_from_slice(warnings);
        document
    }

    /// The number of each channel that holds a signal, as [`Input::channel`] takes it.
    #[doc(hidden)]
    pub fn signal_channels(&self) -> Vec<usize> {
        let channels = self.file.as_ref().filter(|_| self.info.sensor.is_none());
        channels
            .map(|file| self.input.signal_channels(&file.description.channels))
            .unwrap_or_default()
    }

    /// With its number, if another channel has the same name.
    pub(super) fn distinct_channel_name(&self) -> String {
        let channels = self.file.as_ref().map_or(&[][..], |file| &file.description.channels);
        let Some(own) = channels.get(self.channel) else { return String::new() };
        match channels.iter().filter(|it| it.name == own.name).count() {
            1 => own.name.clone(),
            _ => format!("{} ({})", own.name, self.channel),
        }
    }

    /// As [`crate::convert`]. If `found` is given, those are the findings that are annotated.
    pub fn convert(
        &self,
        found: Option<&ecg::Findings>,
        out: &Path,
        how: &Conversion,
    ) -> Result<Exported, Error> {
        let open = || match (self.opened()?, &how.filter) {
            (Some(opened), Some(filter)) => {
                filtered::apply(filter, opened.source, &self.input.path)
            }
            (Some(opened), None) => Ok(opened.source),
            (None, filter) => crate::open(&self.input, filter.as_ref()),
        };
        convert::convert_with(&self.input, open, found, out, how)
    }

    /// As [`crate::analyze_with_progress`], but an ECG is left whole until [`Analysis::cut_as_asked`].
    pub fn analyze(
        &self,
        goes_on: &mut (dyn FnMut(f64) -> bool + Send),
    ) -> Result<Analysis, Error> {
        match self.opened()? {
            Some(opened) => analysis::of_opened(&self.input, opened, goes_on),
            None => analysis::of_whole_ecg(&self.input, goes_on),
        }
    }

    /// Writes what was `found` as a PDF, whole or not at all. Only the stretches that it shows are read.
    pub fn report(&self, found: Found, out: &Path, how: &Reporting) -> Result<(), Error> {
        report::report(
            &self.input,
            self.upright()?,
            self.other_leads(),
            &self.info,
            found,
            out,
            how,
        )
    }

    /// A strip of `span` for a summary, whose title will speak of `time_s`. A list of intervals has none.
    #[doc(hidden)]
    pub fn excerpt(
        &self,
        findings: &ecg::Findings,
        time_s: f64,
        span: ecg::Span,
    ) -> Result<Option<Excerpt>, Error> {
        let opened = self.upright()?.filter(|_| self.info.has_trace());
        opened.map(|it| report::excerpt(it, &self.info, findings, time_s, span)).transpose()
    }

    /// The analysed channel, unfiltered, or all of a heart-rate strap's.
    #[doc(hidden)]
    pub fn samples(&self) -> Result<Option<Box<dyn Source>>, Error> {
        let samples = |opened: Opened| match opened.is_pulse() {
            true => Ok(opened.source),
            false => filtered::one_channel(None, opened),
        };
        self.opened()?.map(samples).transpose()
    }

    /// The same file with another description. `before_reading` is told what share lies before each read.
    #[doc(hidden)]
    pub fn amended(
        &self,
        change: impl FnOnce(&mut Description),
        before_reading: impl FnMut(f64) -> Result<(), FileError> + Send + 'static,
    ) -> Self {
        let mut amended = self.clone();
        match &mut amended.file {
            Some(file) => {
                change(Arc::make_mut(&mut file.description));
                file.before_reading = Some(Arc::new(Mutex::new(before_reading)));
            }
            None => change(&mut Arc::make_mut(&mut amended.info).description),
        }
        amended
    }

    fn upright(&self) -> Result<Option<Opened>, Error> {
        Ok(self.opened()?.map(|it| if self.info.is_turned { it.turned_over() } else { it }))
    }

    pub(super) fn opened(&self) -> Result<Option<Opened>, Error> {
        Ok(self.file.clone().map(|file| self.input.with_channel(Box::new(file), self.channel)))
    }
}

type Watcher = dyn FnMut(f64) -> Result<(), FileError> + Send;

#[derive(Clone)]
struct Shared {
    source: Arc<Mutex<Box<dyn Source>>>,
    description: Arc<Description>,
    before_reading: Option<Arc<Mutex<Watcher>>>,
}

impl Shared {
    fn start_together(&self, one: usize, other: usize) -> bool {
        let source = self.source.lock();
        source.started(one) == source.started(other)
    }
}

impl Source for Shared {
    fn description(&self) -> &Description {
        &self.description
    }

    fn files(&self) -> Vec<PathBuf> {
        self.source.lock().files()
    }

    fn settings(&self) -> Vec<Setting> {
        self.source.lock().settings()
    }

    fn sensor(&self) -> Option<SensorKind> {
        self.source.lock().sensor()
    }

    fn journal(&self) -> Journal {
        self.source.lock().journal()
    }

    fn clipping_level(&self) -> Option<f64> {
        self.source.lock().clipping_level()
    }

    fn read(&mut self, channel: usize, first: u64, out: &mut [f64]) -> Result<usize, FileError> {
        if let Some((watcher, of)) =
            self.before_reading.as_ref().zip(self.description.channels.get(channel))
        {
            watcher.lock()(first as f64 / of.samples as f64)?;
        }
        self.source.lock().read(channel, first, out)
    }

    fn known_gaps(&self, channel: usize) -> Vec<std::ops::Range<u64>> {
        self.source.lock().known_gaps(channel)
    }

    fn time_s(&self, channel: usize, sample: f64) -> f64 {
        self.source.lock().time_s(channel, sample)
    }
}
