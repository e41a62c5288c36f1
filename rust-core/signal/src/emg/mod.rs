//! Muscle: envelope, bursts, effort and fatigue. `docs/muscle-brain-stomach.md` gives the methods.
//!
//! Levels are in the samples' own unit, which may be any.

mod bursts;
mod front;
mod live;

use std::ops::{Range, RangeInclusive};

use serde::{Deserialize, Serialize};

pub use live::{Live, Reading};

use crate::spectrum::{Average, Plotter, Replay, Series, Spectrum};
use bursts::{Finder, HalfSecond, Survey};
use front::{Frame, Front, HOP_FRAMES, SMOOTHED, WINDOW_FRAMES};

/// The rates that can be analysed. Below 1000 Hz the band is narrower, and frequencies come out lower.
pub const RATES_HZ: RangeInclusive<f64> = 100.0..=100_000.0;
const MOST_POINTS: usize = 4000;
/// A trend needs this many seconds of work.
const TREND_POINTS: usize = 8;

/// What was found in an EMG.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Findings {
    /// The band that was measured.
    pub band_hz: (f64, f64),
    /// Over the whole recording; `None` if all of it is missing.
    pub rms: Option<f64>,
    /// The envelope at rest. `None` if work and rest cannot be told apart: there are then no
    /// bursts, and the frequencies are of all the signal, be it a held contraction or mere noise.
    pub rest_rms: Option<f64>,
    /// The strongest half second of the calibration squeeze, if that stood clear of rest.
    pub squeeze_rms: Option<f64>,
    /// The RMS over 90 ms, in at most 4,000 points.
    pub envelope: Series,
    /// In order.
    pub bursts: Vec<Burst>,
    /// One for each second of work, or for longer steps if there would be more than 4,000.
    pub frequencies: Vec<Frequencies>,
    /// Of all the work together.
    pub spectrum: Option<Spectrum>,
    /// That spectrum's median.
    pub median_hz: Option<f64>,
    /// Its mean.
    pub mean_hz: Option<f64>,
    /// The straight line through the median frequencies.
    pub fatigue: Option<Fatigue>,
}

impl Findings {
    /// Forgets the contractions that began before `start_s`. A strongest squeeze has a higher
    /// frequency than lighter work, and would pass for fatigue.
    #[doc(hidden)]
    pub fn count_from(&mut self, start_s: f64) {
        let earlier = self.bursts.iter().filter(|burst| burst.start_s < start_s);
        let end_s = earlier.map(|burst| burst.end_s).fold(start_s, f64::max);
        self.bursts.retain(|burst| burst.start_s >= start_s);
        self.frequencies.retain(|point| point.time_s > end_s);
        self.fatigue = fatigue(&self.frequencies);
    }
}

/// One contraction.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Burst {
    /// Its onset.
    pub start_s: f64,
    /// Its end.
    pub end_s: f64,
    /// From onset to end.
    pub rms: f64,
    /// The envelope's highest.
    pub peak: f64,
    /// `rms` against the calibration squeeze.
    pub percent_of_squeeze: Option<f64>,
}

/// The spectrum's centre at one time.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Frequencies {
    /// The middle of the work that it stands for.
    pub time_s: f64,
    /// Half the power lies below it.
    pub median_hz: f64,
    /// The power's centre of gravity.
    pub mean_hz: f64,
}

/// How the median frequency moved. It falls as a muscle tires.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fatigue {
    /// The line's value at the first work.
    pub start_hz: f64,
    /// Its value at the last.
    pub end_hz: f64,
    /// Its slope.
    pub hz_per_minute: f64,
    /// Whether it falls by 5 % or more, and by three times its standard error.
    pub is_clear: bool,
}

/// Goes through a recording of `samples` twice. `squeeze_s` is when the calibration squeeze was made.
pub fn analyze<E>(
    rate_hz: f64,
    samples: u64,
    squeeze_s: Option<Range<f64>>,
    mut replay: impl Replay<E>,
) -> Result<Findings, E> {
    let fresh = Front::new(rate_hz.clamp(*RATES_HZ.start(), *RATES_HZ.end()));
    let (frame_s, band_hz, duration_s) = (fresh.frame_s, fresh.band_hz, samples as f64 / rate_hz);
    let mut survey = Survey::default();
    each_frame(fresh.clone(), &mut replay, |frame, _| survey.add(&frame))?;
    let thresholds = survey.thresholds();

    let mut envelope = Plotter::new(frame_s / 2.0, frame_s, duration_s, MOST_POINTS);
    let (mut finder, mut bursts, mut latest) =
        (Finder::new(frame_s), Vec::new(), HalfSecond::default());
    let (mut squares, mut frames, mut squeeze_rms) = (0.0, 0.0, 0.0_f64);
    let mut course = Course::new(band_hz, (duration_s / (MOST_POINTS - 1) as f64).max(1.0));
    each_frame(fresh, &mut replay, |frame, front| {
        envelope.add_value(frame.envelope);
        bursts.extend(finder.step(&frame, thresholds));
        latest.add(frame);
        if let Some(power) = frame.power {
            (squares, frames) = (squares + power, frames + 1.0);
        }
        let middle_s = (frame.index as f64 + 1.0 - WINDOW_FRAMES as f64 / 2.0) * frame_s;
        if squeeze_s.as_ref().is_some_and(|span| span.contains(&middle_s)) {
            squeeze_rms = squeeze_rms.max(latest.rms().unwrap_or(0.0));
        }
        if frame.index.is_multiple_of(HOP_FRAMES) && latest.is_work(thresholds) {
            course.add(middle_s + (SMOOTHED / 2) as f64 * frame_s, front.spectrum());
        }
    })?;
    bursts.extend(finder.close());
    course.close_step();

    let squeeze_rms = Some(squeeze_rms).filter(|&rms| rms > thresholds.map_or(0.0, |it| it.edge));
    for burst in &mut bursts {
        burst.end_s = burst.end_s.min(duration_s);
        burst.percent_of_squeeze = squeeze_rms.map(|squeeze| 100.0 * burst.rms / squeeze);
    }
    let spectrum = course.all.mean();
    Ok(Findings {
        band_hz,
        rms: (frames > 0.0).then(|| (squares / frames).sqrt()),
        rest_rms: thresholds.map(|it| it.rest),
        squeeze_rms,
        envelope: envelope.series(),
        bursts,
        fatigue: fatigue(&course.points),
        frequencies: course.points,
        median_hz: spectrum.as_ref().and_then(|it| it.median_hz(band_hz.0, band_hz.1)),
        mean_hz: spectrum.as_ref().and_then(|it| it.mean_hz(band_hz.0, band_hz.1)),
        spectrum,
    })
}

fn each_frame<E>(
    mut front: Front,
    replay: &mut impl Replay<E>,
    mut visit: impl FnMut(Frame, &mut Front),
) -> Result<(), E> {
    replay(&mut |chunk| {
        for &sample in chunk {
            if let Some(frame) = front.step(sample) {
                visit(frame, &mut front);
            }
        }
    })?;
    for _ in 0..SMOOTHED / 2 {
        if let Some(frame) = front.close_frame() {
            visit(frame, &mut front);
        }
    }
    Ok(())
}

/// Gathers the spectra of work into steps of time.
struct Course {
    band_hz: (f64, f64),
    step_s: f64,
    all: Average,
    step: Average,
    step_start_s: f64,
    step_times_s: f64,
    points: Vec<Frequencies>,
}

impl Course {
    fn new(band_hz: (f64, f64), step_s: f64) -> Self {
        let (all, step, points) = Default::default();
        Self { band_hz, step_s, all, step, step_start_s: f64::MIN, step_times_s: 0.0, points }
    }

    fn add(&mut self, time_s: f64, spectrum: Option<Spectrum>) {
        let Some(spectrum) = spectrum else { return };
        if time_s - self.step_start_s >= self.step_s - 1e-6 {
            self.close_step();
            self.step_start_s = time_s;
        }
        self.all.add(&spectrum);
        self.step.add(&spectrum);
        self.step_times_s += time_s;
    }

    fn close_step(&mut self) {
        let step = std::mem::take(&mut self.step);
        let time_s = std::mem::take(&mut self.step_times_s) / step.count as f64;
        self.points.extend(step.mean().and_then(|it| Frequencies::of(&it, self.band_hz, time_s)));
    }
}

impl Frequencies {
    fn of(spectrum: &Spectrum, (low_hz, high_hz): (f64, f64), time_s: f64) -> Option<Self> {
        Some(Self {
            time_s,
            median_hz: spectrum.median_hz(low_hz, high_hz)?,
            mean_hz: spectrum.mean_hz(low_hz, high_hz)?,
        })
    }
}

fn fatigue(points: &[Frequencies]) -> Option<Fatigue> {
    let (first, last) = (points.first()?, points.last().filter(|_| points.len() >= TREND_POINTS)?);
    let mean =
        |of: &dyn Fn(&Frequencies) -> f64| points.iter().map(of).sum::<f64>() / points.len() as f64;
    let (middle_s, middle_hz) = (mean(&|it| it.time_s), mean(&|it| it.median_hz));
    let spread = mean(&|it| (it.time_s - middle_s).powi(2));
    let slope = mean(&|it| (it.time_s - middle_s) * (it.median_hz - middle_hz)) / spread;
    let line_hz = |time_s: f64| middle_hz + slope * (time_s - middle_s);
    let scatter = mean(&|it| (it.median_hz - line_hz(it.time_s)).powi(2));
    let error = (scatter / spread / (points.len() - 2) as f64).sqrt();
    let (start_hz, end_hz) = (line_hz(first.time_s), line_hz(last.time_s));
    let is_clear = end_hz <= 0.95 * start_hz && -slope >= 3.0 * error;
    Some(Fatigue { start_hz, end_hz, hz_per_minute: slope * 60.0, is_clear })
}
