//! The findings in an EMG, an EEG or an EGG.

use std::ops::RangeInclusive;

use leadline_assessment::account;
use leadline_records::Setting;
use leadline_records::recording::Training;
use leadline_signal::{eeg, egg, emg};
use leadline_wire::Signal;
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::Input;
use crate::input::Opened;

const CHUNK_SAMPLES: usize = 16 * 1024;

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
    let (rate_hz, samples) = (channel.sample_rate_hz, channel.samples);
    let findings = match opened.signal {
        Signal::Ecg => return Ok(None),
        Signal::Emg => Measurements::Emg(muscle(input, opened, goes_on)?.into()),
        Signal::Eeg => {
            check_rate(opened, &eeg::RATES_HZ)?;
            let scale = millivolts.map_or(eeg::Scale::Unknown, |_| eeg::Scale::Millivolts);
            let mut found =
                eeg::analyze(rate_hz, samples, scale, |visit: &mut dyn FnMut(&[f32])| {
                    replay(opened, goes_on, visit)
                })?;
            found
                .left_out
                .iter_mut()
                .for_each(|span| *span = (true_s(opened, span.0), true_s(opened, span.1)));
            Measurements::Eeg(found.into())
        }
        Signal::Egg => {
            check_rate(opened, &egg::RATES_HZ)?;
            Measurements::Egg(
                egg::analyze(rate_hz, samples, |visit: &mut dyn FnMut(&[f32])| {
                    replay(opened, goes_on, visit)
                })?
                .into(),
            )
        }
    };
    let voltage = if opened.signal == Signal::Eeg { "µV" } else { "mV" };
    let unit = millivolts.map(|_| voltage.to_owned()).or(channel.unit);
    Ok(Some(Measured { channel: channel.name, unit, findings }))
}

fn muscle(
    input: &Input,
    opened: &mut Opened,
    goes_on: &mut dyn FnMut(f64) -> bool,
) -> Result<emg::Findings, Error> {
    check_rate(opened, &emg::RATES_HZ)?;
    let (rate_hz, samples) = (opened.chosen().sample_rate_hz, opened.chosen().samples);
    let even_s = |time_s: f32| opened.source.sample_at(opened.channel, time_s.into()) / rate_hz;
    let is_training = opened.source.journal().programme.is_some_and(|it| it.training.is_some());
    let squeeze_s = match &input.squeeze_s {
        Some(span) => Some(even_s(span.start)..even_s(span.end)),
        None => is_training.then_some(Training::SQUEEZE_S),
    };
    let mut found = emg::analyze(rate_hz, samples, squeeze_s, |visit: &mut dyn FnMut(&[f32])| {
        replay(opened, goes_on, visit)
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
        (burst.start_s, burst.end_s) = (true_s(opened, burst.start_s), true_s(opened, burst.end_s));
    }
    found.frequencies.iter_mut().for_each(|point| point.time_s = true_s(opened, point.time_s));
    if is_training {
        found.count_from(Training::SQUEEZE_S.end);
    }
    Ok(found)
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
    for first in (0..opened.chosen().samples).step_by(CHUNK_SAMPLES) {
        if !goes_on(first as f64 / opened.chosen().samples as f64) {
            return Err(Error::Cancelled);
        }
        let count = opened.source.read(opened.channel, first, &mut values)?;
        scaled.clear();
        scaled.extend(values[..count].iter().map(|value| ((value - level) * scale) as f32));
        visit(&scaled);
    }
    Ok(())
}
