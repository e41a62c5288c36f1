//! Hands a file's ECG to the analysis, or to one of the detectors that give beats alone.

use std::ops::{Range, RangeInclusive};
use std::path::Path;

use leadline_records::Setting;
use leadline_signal::LiveBeats;
use leadline_signal::ecg::{self, Lead, PanTompkins};
use leadline_wire::Signal;

use crate::Error;
use crate::channel_names::has_other_unit;
use crate::clipping::Clipping;
use crate::input::Opened;
use crate::{Info, Input, strap};

const CHUNK_SAMPLES: usize = 16 * 1024;
/// Below this rate a complex has too few samples for its edges to be placed.
const LEAST_RATE_FOR_WAVES_HZ: f64 = 90.0;
/// The findings hold something for every second, whether it was recorded or not.
const MOST_DAYS: f64 = 100.0;

/// A detector that gives beats alone.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detector {
    /// The one behind the live screen.
    Live,
    /// The classic one, as a baseline.
    PanTompkins,
}

/// Also gives a warning if the signal was clipped.
pub(crate) fn analyze(
    opened: &mut Opened,
    goes_on: &mut (dyn FnMut(f64) -> bool + Send),
) -> Result<(ecg::Findings, Option<String>), Error> {
    let clipping = Clipping::of(opened);
    let mut lead = FileLead { clipping, ..FileLead::new(opened, &ecg::RATES_HZ, goes_on)? };
    let findings = ecg::analyze(&mut lead)?;
    Ok((findings, lead.clipping.and_then(|clipping| clipping.warning())))
}

pub(crate) fn check_length(path: &Path, duration_s: f64) -> Result<(), Error> {
    let days = duration_s / 86_400.0;
    if days > MOST_DAYS {
        let cause =
            format!("it spans {days:.0} days, and the limit for an analysis is {MOST_DAYS}");
        return Err(Error::unsuitable(path, cause, "Check its times and its rate, or split it"));
    }
    Ok(())
}

/// Says what cannot be measured at a low rate.
pub(crate) fn rate_warning(rate_hz: f64) -> Option<String> {
    (rate_hz < LEAST_RATE_FOR_WAVES_HZ).then(|| {
        format!("at {rate_hz:.0} Hz, PR, QRS and QT cannot be measured, and the beats' classes and the variability are less sure")
    })
}

/// The time of each beat that one detector finds.
pub fn beats_alone(input: &Input, detector: Detector) -> Result<(Info, Vec<f64>), Error> {
    let (mut opened, mut beats_s) = (input.open()?, Vec::new());
    if opened.signal != Signal::Ecg {
        let cause = format!("it is taken as {}, which has no beats", opened.signal.abbreviation());
        return Err(Error::needs(
            &input.path,
            cause,
            "Read it as ECG, or choose no detector",
            &[Setting::Signal],
        ));
    }
    leadline_records::check_is_not_mostly_gaps(
        opened.source.as_ref(),
        opened.channel,
        &input.path,
    )?;
    FileLead::new(&mut opened, &LiveBeats::RATES_HZ, &mut |_| true)?
        .detect(detector, |time_s| beats_s.push(time_s))?;
    let mut info = crate::analysis::with_assumptions(opened.info()?, &opened);
    if input.stretch_s.is_some() {
        let stretch = input.stretch_of(info.duration_s)?;
        beats_s.retain(|time_s| stretch.contains(time_s));
        info.cut_to(&stretch);
    }
    Ok((info, beats_s))
}

/// Visits the time of each beat that the live detector finds, without keeping them. A file that is no ECG has none,
/// and a heart-rate strap's are those that it told of.
pub fn live_beats(input: &Input, visit: impl FnMut(f64)) -> Result<(), Error> {
    let mut opened = input.open()?;
    if opened.is_pulse() {
        strap::pulse(opened.source.as_mut())?.stretches_s.into_iter().flatten().for_each(visit);
        return Ok(());
    }
    if opened.signal != Signal::Ecg || !has_rate_within(&opened, &LiveBeats::RATES_HZ) {
        return Ok(());
    }
    FileLead::new(&mut opened, &LiveBeats::RATES_HZ, &mut |_| true)?.detect(Detector::Live, visit)
}

fn has_rate_within(opened: &Opened, rates_hz: &RangeInclusive<f64>) -> bool {
    // A board's true rate may lie a little outside the nominal range.
    (rates_hz.start() * 0.9..=rates_hz.end() * 1.1).contains(&opened.chosen().sample_rate_hz)
}

struct FileLead<'a> {
    opened: &'a mut Opened,
    goes_on: &'a mut (dyn FnMut(f64) -> bool + Send),
    millivolts_per_unit: Option<f64>,
    /// An electrode's offset would use up the few digits of an `f32`.
    level: f64,
    values: Vec<f64>,
    samples_read: u64,
    clipping: Option<Clipping>,
}

impl<'a> FileLead<'a> {
    fn new(
        opened: &'a mut Opened,
        rates_hz: &RangeInclusive<f64>,
        goes_on: &'a mut (dyn FnMut(f64) -> bool + Send),
    ) -> Result<Self, Error> {
        let chosen = opened.chosen();
        if opened.signal_assumed && has_other_unit(chosen) {
            let unit = chosen.unit.as_deref().unwrap_or_default();
            let cause =
                format!("its channel {} is in {unit}, and so seems to be no ECG", chosen.name);
            let cure = "Choose another channel, or say what signal this is";
            return Err(Error::needs(
                &opened.path,
                cause,
                cure,
                &[Setting::Channel, Setting::Signal],
            ));
        }
        if !has_rate_within(opened, rates_hz) {
            let (rate_hz, (lowest_hz, highest_hz)) =
                (opened.chosen().sample_rate_hz, rates_hz.clone().into_inner());
            let cause = format!(
                "its rate is {rate_hz} Hz, and beats are found at {lowest_hz} to {highest_hz} Hz"
            );
            return Err(Error::needs(
                &opened.path,
                cause,
                "If the file is wrong about its rate, give the true one",
                &[Setting::Rate],
            ));
        }
        let (millivolts_per_unit, level) =
            (opened.millivolts_per_unit().ok(), opened.opening_level()?);
        Ok(Self {
            opened,
            goes_on,
            millivolts_per_unit,
            level,
            values: vec![0.0; CHUNK_SAMPLES],
            samples_read: 0,
            clipping: None,
        })
    }

    fn detect(&mut self, detector: Detector, mut visit: impl FnMut(f64)) -> Result<(), Error> {
        let (mut live, mut classic) =
            (LiveBeats::new(self.rate_hz()), PanTompkins::new(self.rate_hz()));
        let (mut chunk, mut beats, mut samples) = (Vec::new(), Vec::new(), Vec::new());
        for first in (0..self.samples()).step_by(CHUNK_SAMPLES) {
            chunk.resize((self.samples() - first).min(CHUNK_SAMPLES as u64) as usize, 0.0);
            self.read(first, &mut chunk)?;
            match detector {
                Detector::Live => live.push(&chunk, &mut beats),
                Detector::PanTompkins => classic.push(&chunk, &mut samples),
            }
            if first + chunk.len() as u64 == self.samples() {
                live.finish(&mut beats);
                classic.finish(&mut samples);
            }
            let found = beats.drain(..).map(|beat| beat.sample).chain(samples.drain(..));
            found.for_each(|sample| visit(self.time_s(sample as f64)));
        }
        Ok(())
    }
}

impl Lead for FileLead<'_> {
    type Error = Error;

    fn rate_hz(&self) -> f64 {
        self.opened.chosen().sample_rate_hz
    }

    fn samples(&self) -> u64 {
        self.opened.chosen().samples
    }

    fn read(&mut self, first: u64, out: &mut [f32]) -> Result<(), Error> {
        self.samples_read += out.len() as u64;
        let done = first.min(self.samples_read) as f64 / self.samples() as f64;
        if !(self.goes_on)(done) {
            return Err(Error::Cancelled);
        }
        // Beats are found at any gain, so a unit that is no voltage does no harm.
        let scale = self.millivolts_per_unit.unwrap_or(1.0);
        for (first, out) in (first..).step_by(CHUNK_SAMPLES).zip(out.chunks_mut(CHUNK_SAMPLES)) {
            let len = self.opened.source.read(
                self.opened.channel,
                first,
                &mut self.values[..out.len()],
            )?;
            if let Some(clipping) = &mut self.clipping {
                clipping.take(first, &self.values[..len]);
            }
            out.iter_mut()
                .zip(&self.values)
                .for_each(|(out, value)| *out = ((value - self.level) * scale) as f32);
            out[len..].fill(f32::NAN);
        }
        Ok(())
    }

    fn time_s(&self, sample: f64) -> f64 {
        self.opened.source.time_s(self.opened.channel, sample)
    }

    fn known_gaps(&self) -> Vec<Range<u64>> {
        self.opened.source.known_gaps(self.opened.channel)
    }

    fn is_in_millivolts(&self) -> bool {
        self.millivolts_per_unit.is_some()
    }
}
