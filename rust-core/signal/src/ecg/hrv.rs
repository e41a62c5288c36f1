//! Heart rate variability, after the ESC and NASPE Task Force (1996).

use std::f64::consts::{PI, SQRT_2};
use std::ops::Range;

use realfft::RealFftPlanner;
use serde::{Deserialize, Serialize};

use super::stages::numbers::around;
use super::stages::threads::map_in_halves;
use super::{Beat, Class, Span, beat};

const SEGMENT_S: f64 = 300.0;
/// A spectrum needs this long, of which normal intervals fill this share.
const SHORTEST_SPECTRUM_S: f64 = 120.0;
const LEAST_COVER: f64 = 0.8;
/// Less normal time than this share of the time in fibrillation is likely fibrillation that was missed.
const LEAST_BESIDE_AF: f64 = 0.2;
const SPECTRUM_RATE_HZ: f64 = 4.0;
const VLF_HZ: Range<f64> = 0.0033..0.04;
const LF_HZ: Range<f64> = 0.04..0.15;
const HF_HZ: Range<f64> = 0.15..0.4;
/// An interval outside these shares of the median of five spans a dropped, missed or false beat.
const PLAUSIBLE: Range<f64> = 0.6..1.6;

/// Heart rate variability; `None` where there are too few normal intervals.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Hrv {
    /// How many intervals between two normal beats it rests on.
    pub intervals: usize,
    /// Their standard deviation.
    pub sdnn_ms: Option<f64>,
    /// The standard deviation of their means over five minutes.
    pub sdann_ms: Option<f64>,
    /// The root mean square of the changes from one to the next.
    pub rmssd_ms: Option<f64>,
    /// The per cent of those changes that are over 50 ms.
    pub pnn50_percent: Option<f64>,
    /// The power at 0.04 to 0.15 Hz, averaged over five-minute segments.
    pub lf_ms2: Option<f64>,
    /// The power at 0.15 to 0.4 Hz, likewise.
    pub hf_ms2: Option<f64>,
    /// The width of the Poincaré plot across its diagonal.
    pub sd1_ms: Option<f64>,
    /// Its length along the diagonal.
    pub sd2_ms: Option<f64>,
    /// The power at 0.0033 to 0.04 Hz, as [`Self::lf_ms2`].
    #[serde(default)]
    pub vlf_ms2: Option<f64>,
    /// The mean of the intervals.
    #[serde(default)]
    pub mean_nn_ms: Option<f64>,
}

impl Hrv {
    /// Each measure with the name that programs know it by.
    #[doc(hidden)]
    pub fn named(&self) -> [(&'static str, Option<f64>); 13] {
        let powers = self.lf_ms2.zip(self.hf_ms2);
        [
            ("mean_nn_ms", self.mean_nn_ms),
            ("sdnn_ms", self.sdnn_ms),
            ("sdann_ms", self.sdann_ms),
            ("rmssd_ms", self.rmssd_ms),
            ("pnn50_percent", self.pnn50_percent),
            ("vlf_ms2", self.vlf_ms2),
            ("lf_ms2", self.lf_ms2),
            ("hf_ms2", self.hf_ms2),
            ("lf_hf", powers.map(|(lf, hf)| lf / hf)),
            ("lf_nu", powers.map(|(lf, hf)| 100.0 * lf / (lf + hf))),
            ("hf_nu", powers.map(|(lf, hf)| 100.0 * hf / (lf + hf))),
            ("sd1_ms", self.sd1_ms),
            ("sd2_ms", self.sd2_ms),
        ]
    }
}

#[derive(Clone, Copy)]
pub(super) struct Interval {
    start_s: f64,
    pub end_s: f64,
}

impl Interval {
    /// To the microsecond, so that rounding in the beats' times is not taken for variability.
    pub(super) fn ms(&self) -> f64 {
        ((self.end_s - self.start_s) * 1e6 + 0.5) as i64 as f64 / 1e3
    }
}

/// Five minutes at a time, counted from `start_s`.
pub(super) fn segments(normal: &[Interval], start_s: f64) -> impl Iterator<Item = &[Interval]> {
    let number = move |interval: &Interval| ((interval.end_s - start_s) / SEGMENT_S) as u64;
    normal.chunk_by(move |a, b| number(a) == number(b))
}

pub(super) fn of(beats: &[Beat], af: &[Span], start_s: f64) -> Hrv {
    let normal = normal_intervals(beats, af);
    if covered_s(&normal) < LEAST_BESIDE_AF * af.iter().map(Span::seconds).sum::<f64>() {
        return Hrv::default();
    }
    let pairs = normal
        .windows(2)
        .filter(|pair| pair[0].end_s == pair[1].start_s)
        .map(|pair| (pair[0].ms(), pair[1].ms()));
    let changes_ms = pairs.clone().map(|(first, second)| second - first);
    let segments = || segments(&normal, start_s);
    let half_full = segments().filter(|segment| covered_s(segment) >= 0.5 * SEGMENT_S);
    let powers = map_in_halves(&segments().collect::<Vec<_>>(), |segments| {
        let mut planner = RealFftPlanner::new();
        segments.iter().filter_map(|segment| band_powers(segment, &mut planner)).collect()
    });
    Hrv {
        intervals: normal.len(),
        sdnn_ms: deviation(normal.iter().map(Interval::ms)),
        sdann_ms: deviation(
            half_full
                .filter_map(|segment| mean(segment.iter().map(Interval::ms)))
                .collect::<Vec<_>>()
                .into_iter(),
        ),
        rmssd_ms: mean(changes_ms.clone().map(|ms| ms * ms)).map(f64::sqrt),
        pnn50_percent: mean(
            changes_ms.clone().map(|ms| if ms.abs() > 50.0005 { 100.0 } else { 0.0 }),
        ),
        mean_nn_ms: mean(normal.iter().map(Interval::ms)),
        vlf_ms2: mean(powers.iter().map(|power| power[0])),
        lf_ms2: mean(powers.iter().map(|power| power[1])),
        hf_ms2: mean(powers.iter().map(|power| power[2])),
        sd1_ms: deviation(changes_ms.map(|ms| ms / SQRT_2)),
        sd2_ms: deviation(pairs.map(|(first, second)| (first + second) / SQRT_2)),
    }
}

pub(super) fn normal_intervals(beats: &[Beat], af: &[Span]) -> Vec<Interval> {
    let is_normal = |beat: &Beat| beat.class == Class::N && !beat.is_noisy;
    let between_normal =
        beat::intervals(beats).filter(|(_, from, to)| is_normal(from) && is_normal(to));
    let spans = between_normal.map(|(_, from, to)| Span { start_s: from.time_s, end_s: to.time_s });
    let mut all: Vec<_> = spans
        .filter(|span| !span.meets(af))
        .map(|Span { start_s, end_s }| Interval { start_s, end_s })
        .collect();
    let is_plausible = |at: usize| {
        let (near, own_ms) = (around(&all, at, 2), all[at].ms());
        2 * near.iter().filter(|other| PLAUSIBLE.contains(&(own_ms / other.ms()))).count()
            > near.len()
    };
    let mut keep = (0..all.len()).map(is_plausible).collect::<Vec<_>>().into_iter();
    all.retain(|_| keep.next() == Some(true));
    all
}

fn covered_s(intervals: &[Interval]) -> f64 {
    intervals.iter().map(|it| it.end_s - it.start_s).sum()
}

pub(super) fn mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let (count, sum) = values.fold((0.0, 0.0), |(count, sum), value| (count + 1.0, sum + value));
    (count > 0.0).then(|| sum / count)
}

pub(super) fn deviation(values: impl Iterator<Item = f64> + Clone) -> Option<f64> {
    let centre = mean(values.clone())?;
    let (count, squares) = values
        .fold((0.0, 0.0), |(count, sum), value| (count + 1.0, sum + (value - centre).powi(2)));
    (count > 1.0).then(|| f64::sqrt(squares / (count - 1.0)))
}

/// VLF, LF and HF from a Hann periodogram of the intervals, made evenly spaced by a cubic.
fn band_powers(segment: &[Interval], planner: &mut RealFftPlanner<f64>) -> Option<[f64; 3]> {
    let start_s = segment[0].end_s;
    let seconds = segment[segment.len() - 1].end_s - start_s;
    if seconds < SHORTEST_SPECTRUM_S
        || covered_s(segment) < LEAST_COVER * seconds
        || segment.len() < 4
    {
        return None;
    }
    let (len, centre) =
        ((seconds * SPECTRUM_RATE_HZ) as usize, mean(segment.iter().map(Interval::ms))?);
    let transform = planner.plan_fft_forward(len.next_power_of_two());
    let (mut values, mut spectrum, mut next) =
        (transform.make_input_vec(), transform.make_output_vec(), 1);
    for (at, value) in values[..len].iter_mut().enumerate() {
        let time_s = start_s + at as f64 / SPECTRUM_RATE_HZ;
        while segment[next].end_s < time_s {
            next += 1;
        }
        *value =
            (between(segment, next, time_s) - centre) * (PI * at as f64 / len as f64).sin().powi(2);
    }
    transform.process(&mut values, &mut spectrum).ok()?;
    // The Hann window keeps 3/8 of the power, and half of that is at negative frequencies.
    let scale = 2.0 / (0.375 * (len * values.len()) as f64);
    let bin = |hz: f64| (hz / SPECTRUM_RATE_HZ * values.len() as f64).round() as usize;
    Some([VLF_HZ, LF_HZ, HF_HZ].map(|band| {
        scale * spectrum[bin(band.start)..bin(band.end)].iter().map(|it| it.norm_sqr()).sum::<f64>()
    }))
}

/// The interval at a time before the end of `segment[next]`. A hole is crossed by a line, since a cubic would swing.
fn between(segment: &[Interval], next: usize, time_s: f64) -> f64 {
    let four = &segment[next.saturating_sub(2).min(segment.len() - 4)..][..4];
    let is_unbroken = four.windows(2).all(|pair| pair[0].end_s == pair[1].start_s);
    let points = if is_unbroken { four } else { &segment[next - 1..=next] };
    let term = |own: &Interval| {
        let others = points.iter().filter(|other| other.end_s != own.end_s);
        let (above, below) = others.fold((own.ms(), 1.0), |(above, below), it| {
            (above * (time_s - it.end_s), below * (own.end_s - it.end_s))
        });
        above / below
    };
    points.iter().map(term).sum()
}
