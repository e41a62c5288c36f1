//! The findings in an EMG, an EEG or an EGG.

use std::convert::Infallible;
use std::ops::{Range, RangeInclusive};

use leadline_assessment::account;
use leadline_records::recording::Training;
use leadline_records::{Channel, Setting, Source};
use leadline_signal::{eeg, egg, emg};
use leadline_wire::Signal;
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::Input;
use crate::input::Opened;
use crate::stretch::first_sample_from;

const CHUNK_SAMPLES: usize = 16 * 1024;
/// The channels of an EGG are compared over their first hour, and by no more samples than this.
const JUDGED_S: f64 = 3600.0;
const MOST_JUDGED: u64 = 4_000_000;

/// What was measured in a signal other than an ECG.
///
/// Bursts, frequencies and stretches left out are at true times; plots go by the file's mean rate.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Measured {
    /// The channel's name.
    pub channel: String,
    /// The unit of every level, and squared of every power: `µV` for an EEG and `mV` otherwise,
    /// or the file's own if that is no voltage.
    pub unit: Option<String>,
    /// By the kind of signal.
    pub findings: Measurements,
}

/// The findings of one kind of signal.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Measurements {
    /// A muscle's.
    Emg(Box<emg::Findings>),
    /// The brain's.
    Eeg(Box<eeg::Findings>),
    /// The stomach's.
    Egg(Box<egg::Findings>),
}

impl Measured {
    /// For [`leadline_assessment::account`].
    #[doc(hidden)]
    pub fn findings(&self) -> account::Findings<'_> {
        match &self.findings {
            Measurements::Emg(found) => account::Findings::Emg(found),
            Measurements::Eeg(found) => account::Findings::Eeg(found),
            Measurements::Egg(found) => account::Findings::Egg(found),
        }
    }
}

/// `None` for an ECG.
pub(crate) fn measure(
    input: &Input,
    opened: &mut Opened,
    goes_on: &mut dyn FnMut(f64) -> bool,
) -> Result<Option<Measured>, Error> {
    if input.squeeze_s.is_some() && opened.signal != Signal::Emg {
        let cause = format!(
            "it is taken as {}, and only an EMG has a squeeze",
            opened.signal.abbreviation()
        );
        return Err(Error::needs(
            &input.path,
            cause,
            "Read it as EMG, or give no squeeze",
            &[Setting::Signal, Setting::Squeeze],
        ));
    }
    let (channel, millivolts) = (opened.chosen().clone(), opened.millivolts_per_unit().ok());
    let part = part(input, opened)?;
    let (rate_hz, samples) = (channel.sample_rate_hz, part.end - part.start);
    let start_s = part.start as f64 / rate_hz;
    let findings = match opened.signal {
        Signal::Ecg => return Ok(None),
        Signal::Emg => Measurements::Emg(muscle(input, opened, &part, goes_on)?.into()),
        Signal::Eeg => {
            check_rate(opened, &eeg::RATES_HZ)?;
            let scale = millivolts.map_or(eeg::Scale::Unknown, |_| eeg::Scale::Millivolts);
            let mut found =
                eeg::analyze(rate_hz, samples, scale, |visit: &mut dyn FnMut(&[f32])| {
                    replay(opened, &part, goes_on, visit)
                })?;
            found.left_out.iter_mut().for_each(|span| {
                *span = (true_s(opened, start_s + span.0), true_s(opened, start_s + span.1))
            });
            found.spectrogram.start_s += start_s;
            found.attention.start_s += start_s;
            found.band_power.iter_mut().for_each(|band| band.start_s += start_s);
            Measurements::Eeg(found.into())
        }
        Signal::Egg => {
            check_rate(opened, &egg::RATES_HZ)?;
            let mut found = egg::analyze(rate_hz, samples, |visit: &mut dyn FnMut(&[f32])| {
                replay(opened, &part, goes_on, visit)
            })?;
            found.running_spectrum.start_s += start_s;
            found.running_cpm.start_s += start_s;
            Measurements::Egg(found.into())
        }
    };
    let voltage = if opened.signal == Signal::Eeg { "µV" } else { "mV" };
    let unit = millivolts.map(|_| voltage.to_owned()).or(channel.unit);
    Ok(Some(Measured { channel: channel.name, unit, findings }))
}

fn muscle(
    input: &Input,
    opened: &mut Opened,
    part: &Range<u64>,
    goes_on: &mut dyn FnMut(f64) -> bool,
) -> Result<emg::Findings, Error> {
    check_rate(opened, &emg::RATES_HZ)?;
    let (rate_hz, samples) = (opened.chosen().sample_rate_hz, part.end - part.start);
    let start_s = part.start as f64 / rate_hz;
    let even_s = |time_s: f32| opened.source.sample_at(opened.channel, time_s.into()) / rate_hz;
    let is_training = opened.source.journal().programme.is_some_and(|it| it.training.is_some());
    let squeeze_s = match &input.squeeze_s {
        Some(span) => Some(even_s(span.start)..even_s(span.end)),
        None => is_training.then_some(Training::SQUEEZE_S),
    };
    let squeeze_s = squeeze_s.map(|span| span.start - start_s..span.end - start_s);
    let mut found = emg::analyze(rate_hz, samples, squeeze_s, |visit: &mut dyn FnMut(&[f32])| {
        replay(opened, part, goes_on, visit)
    })?;
    if let Some(span) = input.squeeze_s.as_ref().filter(|_| found.squeeze_rms.is_none()) {
        let cause =
            format!("it has no half second of work between {} and {} s", span.start, span.end);
        return Err(Error::needs(
            &input.path,
            cause,
            "Give the time of the hardest burst",
            &[Setting::Squeeze],
        ));
    }
    for burst in &mut found.bursts {
        (burst.start_s, burst.end_s) =
            (true_s(opened, start_s + burst.start_s), true_s(opened, start_s + burst.end_s));
    }
    found
        .frequencies
        .iter_mut()
        .for_each(|point| point.time_s = true_s(opened, start_s + point.time_s));
    found.envelope.start_s += start_s;
    if is_training {
        found.count_from(Training::SQUEEZE_S.end);
    }
    Ok(found)
}

/// The samples that were asked for.
fn part(input: &Input, opened: &Opened) -> Result<Range<u64>, Error> {
    if input.stretch_s.is_none() {
        return Ok(0..opened.chosen().samples);
    }
    let stretch = input.stretch_of(opened.duration_s())?;
    let sample = |time_s| first_sample_from(opened.source.as_ref(), opened.channel, time_s);
    Ok(sample(stretch.start)..sample(stretch.end))
}

/// Of the channels with a gastric rhythm, the one that shows it for most of the time. Which of
/// several electrodes lies over the stomach differs from one person to the next.
pub(crate) fn clearest_stomach(
    source: &mut dyn Source,
    channels: &[usize],
) -> Result<Option<usize>, Error> {
    let mut clearest: Option<(usize, f64)> = None;
    for &channel in channels {
        let Channel { sample_rate_hz, samples, .. } = source.description().channels[channel];
        let mut values =
            vec![0.0; samples.min((JUDGED_S * sample_rate_hz) as u64).min(MOST_JUDGED) as usize];
        source.read(channel, 0, &mut values)?;
        let level = values.iter().copied().find(|value| value.is_finite()).unwrap_or(0.0);
        let values: Vec<f32> = values.into_iter().map(|value| (value - level) as f32).collect();
        let Ok(found) =
            egg::analyze(sample_rate_hz, values.len() as u64, |visit: &mut dyn FnMut(&[f32])| {
                visit(&values);
                Ok::<_, Infallible>(())
            });
        let shares = found.shares.filter(|_| found.dominant_cpm.is_some());
        let clear_s = shares.map(|it| (1.0 - it.unclear) * found.readable_s);
        if clear_s > clearest.map(|it| it.1) {
            clearest = clear_s.map(|seconds| (channel, seconds));
        }
    }
    Ok(clearest.map(|it| it.0))
}

fn check_rate(opened: &Opened, rates_hz: &RangeInclusive<f64>) -> Result<(), Error> {
    let (rate_hz, signal) = (opened.chosen().sample_rate_hz, opened.signal.abbreviation());
    if rates_hz.contains(&rate_hz) {
        return Ok(());
    }
    let cause = format!(
        "its rate is {rate_hz} Hz, and an {signal} is analysed at {} to {} Hz",
        rates_hz.start(),
        rates_hz.end()
    );
    Err(Error::needs(
        &opened.path,
        cause,
        "Choose another channel, or give the rate if the file is wrong about it",
        &[Setting::Channel, Setting::Rate],
    ))
}

/// The true time of a moment that was reckoned by the mean rate.
fn true_s(opened: &Opened, even_s: f64) -> f64 {
    opened.source.time_s(opened.channel, even_s * opened.chosen().sample_rate_hz)
}

/// An analysis may read the signal twice, and the share that is done then starts again.
fn replay(
    opened: &mut Opened,
    part: &Range<u64>,
    goes_on: &mut dyn FnMut(f64) -> bool,
    visit: &mut dyn FnMut(&[f32]),
) -> Result<(), Error> {
    leadline_records::check_is_not_mostly_gaps(
        opened.source.as_ref(),
        opened.channel,
        &opened.path,
    )?;
    // An electrode's offset would use up the few digits of an `f32`.
    let (scale, level) = (opened.millivolts_per_unit().unwrap_or(1.0), opened.opening_level()?);
    let (mut values, mut scaled) = (vec![0.0; CHUNK_SAMPLES], Vec::new());
    for first in part.clone().step_by(CHUNK_SAMPLES) {
        if !goes_on((first - part.start) as f64 / (part.end - part.start) as f64) {
            return Err(Error::Cancelled);
        }
        let wanted = CHUNK_SAMPLES.min((part.end - first) as usize);
        let count = opened.source.read(opened.channel, first, &mut values[..wanted])?;
        scaled.clear();
        scaled.extend(values[..count].iter().map(|value| ((value - level) * scale) as f32));
        visit(&scaled);
    }
    Ok(())
}
