//! One stretch of a recording in the place of all of it.

use std::ops::Range;
use std::path::PathBuf;
use std::time::Duration;

use leadline_records::{Description, Event, Setting, Source};
use leadline_signal::ecg::Span;

use crate::{Analysis, Error, FileError, Info, Input};

impl Input {
    /// What was asked for of a recording of `duration_s`, or else all of it.
    pub(crate) fn stretch_of(&self, duration_s: f64) -> Result<Range<f64>, Error> {
        let Some(asked) = &self.stretch_s else { return Ok(0.0..duration_s) };
        let stretch = asked.start.max(0.0)..asked.end.min(duration_s);
        if stretch.is_empty() {
            let cause = format!(
                "it is {duration_s:.1} s long, and has nothing in the stretch that was asked for"
            );
            return Err(Error::unsuitable(
                &self.path,
                cause,
                "Give a start before the end, and within it",
            ));
        }
        Ok(stretch)
    }
}

impl Analysis {
    /// An ECG is analysed whole, as a beat is judged by those around it, and is then cut to what `input` asks for.
    #[doc(hidden)]
    pub fn cut_as_asked(&mut self, input: &Input) -> Result<(), Error> {
        if input.stretch_s.is_none() {
            return Ok(());
        }
        let stretch = input.stretch_of(self.info.duration_s)?;
        self.ecg
            .iter_mut()
            .for_each(|it| it.cut_to(Span { start_s: stretch.start, end_s: stretch.end }));
        self.info.cut_to(&stretch);
        Ok(())
    }
}

impl Info {
    pub(crate) fn cut_to(&mut self, stretch: &Range<f64>) {
        self.duration_s = stretch.end;
        for gap in &mut self.gaps {
            (gap.start_s, gap.end_s) = (gap.start_s.max(stretch.start), gap.end_s.min(stretch.end));
        }
        self.gaps.retain(|gap| gap.end_s > gap.start_s);
        self.description.symptoms.retain(|symptom| stretch.contains(&symptom.time_s));
    }
}

/// The samples and notes of a stretch.
pub(crate) struct Cut {
    source: Box<dyn Source>,
    description: Description,
    /// For each channel.
    first_samples: Vec<u64>,
    stretch: Range<f64>,
    /// How much earlier its times are than the recording's.
    shift_s: f64,
}

impl Cut {
    /// Where a format's first sample is always at 0, it `starts_later` by the clock instead.
    pub(crate) fn new(source: Box<dyn Source>, stretch: Range<f64>, starts_later: bool) -> Self {
        let mut description = source.description().clone();
        let mut first_samples = Vec::new();
        for (at, channel) in description.channels.iter_mut().enumerate() {
            let [first, end] =
                [stretch.start, stretch.end].map(|it| first_sample_from(source.as_ref(), at, it));
            first_samples.push(first);
            channel.samples = end - first;
        }
        let shift_s = if starts_later { stretch.start } else { 0.0 };
        let shift = Duration::from_secs_f64(shift_s);
        description.started = description.started.and_then(|it| it.checked_add(shift).ok());
        description.symptoms.retain(|symptom| stretch.contains(&symptom.time_s));
        description.symptoms.iter_mut().for_each(|symptom| symptom.time_s -= shift_s);
        let mut cut = Self { source, description, first_samples, stretch, shift_s };
        let events = std::mem::take(&mut cut.description.events);
        cut.description.events = cut.events(events);
        cut
    }

    /// Those within it, at its own times.
    pub(crate) fn events(&self, mut events: Vec<Event>) -> Vec<Event> {
        let Range { start, end } = self.stretch;
        events.retain(|event| event.span_s().0 < end && event.span_s().1 >= start);
        for event in &mut events {
            match event {
                Event::Beat { time_s, .. } => *time_s -= self.shift_s,
                Event::Episode { start_s, end_s, .. } | Event::Note { start_s, end_s, .. } => {
                    (*start_s, *end_s) =
                        (start_s.max(start) - self.shift_s, end_s.min(end) - self.shift_s);
                }
                _ => {}
            }
        }
        events
    }
}

/// The first sample at or after `time_s`, or else the channel's end.
pub(crate) fn first_sample_from(source: &dyn Source, channel: usize, time_s: f64) -> u64 {
    // Rounding must not push a sample that lies on the edge over it.
    let sample = (source.sample_at(channel, time_s) - 1e-6).ceil() as u64;
    sample.min(source.description().channels[channel].samples)
}

impl Source for Cut {
    fn description(&self) -> &Description {
        &self.description
    }

    fn files(&self) -> Vec<PathBuf> {
        self.source.files()
    }

    fn settings(&self) -> Vec<Setting> {
        self.source.settings()
    }

    fn read(&mut self, channel: usize, first: u64, out: &mut [f64]) -> Result<usize, FileError> {
        let left = self.description.channels[channel].samples.saturating_sub(first);
        let count = left.min(out.len() as u64) as usize;
        self.source.read(channel, self.first_samples[channel] + first, &mut out[..count])
    }

    fn known_gaps(&self, channel: usize) -> Vec<Range<u64>> {
        let (first, samples) =
            (self.first_samples[channel], self.description.channels[channel].samples);
        let own = |sample: u64| sample.saturating_sub(first).min(samples);
        let gaps =
            self.source.known_gaps(channel).into_iter().map(|gap| own(gap.start)..own(gap.end));
        gaps.filter(|gap| !gap.is_empty()).collect()
    }

    fn time_s(&self, channel: usize, sample: f64) -> f64 {
        let first = self.first_samples[channel] as f64;
        let start_s = if self.shift_s > 0.0 { self.source.time_s(channel, first) } else { 0.0 };
        self.source.time_s(channel, first + sample) - start_s
    }
}
