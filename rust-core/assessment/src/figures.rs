//! Figures of a Holter report that follow from the findings, for the report and the screen alike.

use leadline_signal::ecg::{Class, Episode, EpisodeKind, Findings, Rates, Span};

use crate::grading::LONG_PAUSE_S;
use crate::{Clock, stops};

const HOUR_S: f64 = 3600.0;
/// A mean of less would pass a few minutes off as a night.
const LEAST_PART_S: f64 = 1800.0;
/// A longer axis would squeeze the ordinary intervals into a corner.
const LONGEST_AXIS_S: f64 = 8.0;

/// The time between two beats.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Interval {
    /// The time of the beat that ends it.
    pub end_s: f64,
    /// Its length.
    pub seconds: f64,
    /// The length of the one before, if that is known.
    pub before_s: Option<f64>,
    /// The class of the beat that ends it.
    pub class: Class,
}

/// Every true interval, and those that hold a standstill, in order. Ten days of them would take 40 MB as a list.
pub fn intervals(findings: &Findings) -> impl Iterator<Item = Interval> + Clone {
    let stops = stops(findings);
    let mut before_s = None;
    findings.beats.windows(2).filter_map(move |pair| {
        let (start_s, end_s) = (pair[0].time_s, pair[1].time_s);
        let seconds = end_s - start_s;
        let is_it = |stop: &Episode| {
            stop.end_s.min(end_s) - stop.start_s.max(start_s) > (0.5 * seconds).max(seconds - 3.0)
        };
        let is_known = pair[1].interval_is_whole || stops.iter().any(is_it);
        let interval = Interval { end_s, seconds, before_s, class: pair[1].class };
        before_s = is_known.then_some(seconds);
        is_known.then_some(interval)
    })
}

/// Where a plot of these intervals ends. Any that is longer is drawn at that end.
pub fn interval_axis_s(intervals: impl Iterator<Item = Interval>) -> f64 {
    let longest_s = intervals.map(|it| it.seconds).fold(0.0, f64::max);
    ((2.0 * longest_s + 0.2).ceil() / 2.0).clamp(2.0, LONGEST_AXIS_S)
}

/// How many pauses and standstills are longer than 3 s.
pub fn long_stops(findings: &Findings) -> usize {
    // Rounding in the beats' times must not lift 3.00 s over the limit.
    stops(findings).iter().filter(|it| it.span().seconds() > LONG_PAUSE_S + 1e-6).count()
}

/// The ventricular rate over all atrial fibrillation.
pub fn af_rates(findings: &Findings) -> Option<Rates> {
    let spans = findings.episodes_of(EpisodeKind::Af).map(Episode::span);
    Some(rates_over(findings, spans)?.0)
}

/// The mean heart rate by the time of day. Each is `None` without half an hour of it, or without a clock.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct DayAndNight {
    /// From 06:00 to 22:00.
    pub day_bpm: Option<f64>,
    /// From 22:00 to 06:00.
    pub night_bpm: Option<f64>,
}

impl DayAndNight {
    /// Over every day of the recording.
    pub fn of(findings: &Findings, clock: Clock) -> Self {
        let hours = clock.round_times(1.0..findings.duration_s - 1.0, HOUR_S);
        let edges: Vec<f64> = [0.0].into_iter().chain(hours).chain([findings.duration_s]).collect();
        let mean_bpm = |wants_day: bool| {
            let hours = edges.windows(2).map(|it| Span { start_s: it[0], end_s: it[1] });
            let wanted = hours.filter(|hour| {
                let since_s = clock.since_midnight_s(hour.start_s.midpoint(hour.end_s));
                since_s.is_some_and(|it| (6.0..22.0).contains(&(it / HOUR_S)) == wants_day)
            });
            let (rates, seconds) = rates_over(findings, wanted)?;
            (seconds >= LEAST_PART_S).then_some(rates.mean_bpm)
        };
        Self { day_bpm: mean_bpm(true), night_bpm: mean_bpm(false) }
    }
}

/// Also gives the readable time that they rest on.
fn rates_over(findings: &Findings, spans: impl Iterator<Item = Span>) -> Option<(Rates, f64)> {
    let mut all: Option<Rates> = None;
    let (mut seconds, mut beats) = (0.0, 0.0);
    for tally in spans.map(|span| findings.tally(span)) {
        let Some(rates) = tally.rates else { continue };
        seconds += tally.readable_s;
        beats += tally.readable_s * rates.mean_bpm;
        let all = all.get_or_insert(rates);
        if rates.min.bpm < all.min.bpm {
            all.min = rates.min;
        }
        if rates.max.bpm > all.max.bpm {
            all.max = rates.max;
        }
    }
    let mut all = all.filter(|_| seconds > 0.0)?;
    all.mean_bpm = beats / seconds;
    Some((all, seconds))
}
