//! Heart rate variability in any window, with the measures that studies add. `docs/studies.md` defines them.

use std::ops::RangeInclusive;

use super::hrv::{self, Interval, deviation, mean};
use super::{Beat, Findings, Hrv, Span, beat};

/// In beats, as Peng and others (1995) have them.
const SHORT_SCALES: RangeInclusive<usize> = 4..=16;
/// Richman and Moorman's (2000) usual pattern length, and their tolerance in standard deviations.
const PATTERN: usize = 2;
const TOLERANCE: f64 = 0.2;
/// With fewer intervals, both measures are mostly chance.
const LEAST_INTERVALS: usize = 100;

/// `None` where there are too few normal intervals.
#[derive(Debug, Clone, Copy, PartialEq)]
#[doc(hidden)]
pub struct Variability {
    pub hrv: Hrv,
    /// The intervals between two beats that were not used.
    pub left_out: usize,
    pub dfa_alpha1: Option<f64>,
    /// The mean over five-minute segments.
    pub sample_entropy: Option<f64>,
}

impl Findings {
    /// Of the intervals that lie wholly within `span`.
    #[doc(hidden)]
    pub fn variability(&self, span: Span) -> Variability {
        let beats = self.beats_in(span);
        let not_sinus: Vec<_> =
            self.not_sinus().into_iter().filter_map(|it| it.cut_to(span)).collect();
        let hrv = hrv::of(beats, &not_sinus, span.start_s);
        let mut normal = hrv::normal_intervals(beats, &not_sinus);
        normal.truncate(hrv.intervals);
        let milliseconds =
            |intervals: &[Interval]| intervals.iter().map(Interval::ms).collect::<Vec<_>>();
        let segments = hrv::segments(&normal, span.start_s);
        Variability {
            hrv,
            left_out: beats.len().saturating_sub(1) - hrv.intervals,
            dfa_alpha1: dfa_alpha1(&milliseconds(&normal)),
            sample_entropy: mean(segments.filter_map(|it| sample_entropy(&milliseconds(it)))),
        }
    }

    /// Each true interval: the beat that ends it, its length in seconds, and whether variability rests on it.
    #[doc(hidden)]
    pub fn intervals(&self) -> impl Iterator<Item = (&Beat, f64, bool)> {
        let mut normal = hrv::normal_intervals(&self.beats, &self.not_sinus());
        normal.truncate(self.hrv.intervals);
        let mut normal = normal.into_iter().peekable();
        beat::intervals(&self.beats).map(move |(seconds, _, beat)| {
            (beat, seconds, normal.next_if(|it| it.end_s == beat.time_s).is_some())
        })
    }
}

/// The slope of the straight line through `points`, and their mean square about it.
fn fit(points: impl Iterator<Item = (f64, f64)> + Clone) -> Option<(f64, f64)> {
    let (middle_x, middle_y) =
        (mean(points.clone().map(|it| it.0))?, mean(points.clone().map(|it| it.1))?);
    let centred = points.map(|(x, y)| (x - middle_x, y - middle_y));
    let slope =
        mean(centred.clone().map(|(x, y)| x * y))? / mean(centred.clone().map(|(x, _)| x * x))?;
    Some((slope, mean(centred.map(|(x, y)| (y - slope * x).powi(2)))?))
}

/// Detrended fluctuation analysis, in boxes that do not overlap.
fn dfa_alpha1(intervals: &[f64]) -> Option<f64> {
    let centre = mean(intervals.iter().copied()).filter(|_| intervals.len() >= LEAST_INTERVALS)?;
    let add_up = |sum: &mut f64, interval: &f64| {
        *sum += interval - centre;
        Some(*sum)
    };
    let profile: Vec<f64> = intervals.iter().scan(0.0, add_up).collect();
    let scatter = |values: &[f64]| Some(fit((0..).map(f64::from).zip(values.iter().copied()))?.1);
    let point = |scale: usize| {
        let fluctuation = mean(profile.chunks_exact(scale).filter_map(scatter))?.sqrt();
        Some(((scale as f64).ln(), fluctuation.ln()))
    };
    let points: Vec<_> = SHORT_SCALES.map(point).collect::<Option<_>>()?;
    Some(fit(points.into_iter())?.0).filter(|slope| slope.is_finite())
}

fn sample_entropy(intervals: &[f64]) -> Option<f64> {
    let spread = deviation(intervals.iter().copied())
        .filter(|&it| it > 0.0 && intervals.len() >= LEAST_INTERVALS)?;
    let is_near =
        |one: usize, other: usize| (intervals[one] - intervals[other]).abs() <= TOLERANCE * spread;
    let (mut alike, mut still_alike) = (0.0, 0.0);
    for one in 0..intervals.len() - PATTERN {
        for other in (0..one).filter(|other| (0..PATTERN).all(|at| is_near(one + at, other + at))) {
            alike += 1.0;
            still_alike += f64::from(is_near(one + PATTERN, other + PATTERN));
        }
    }
    (still_alike > 0.0).then(|| f64::ln(alike / still_alike))
}
