//! Moments, as a reader looks for them.

use std::ops::Range;

use jiff::SignedDuration;
use jiff::civil::DateTime;
use leadline_signal::ecg::Span;

const DAY_S: f64 = 86_400.0;
const STEPS_S: [f64; 18] = [
    1.0, 2.0, 5.0, 10.0, 15.0, 30.0, 60.0, 120.0, 300.0, 600.0, 900.0, 1800.0, 3600.0, 7200.0,
    10_800.0, 21_600.0, 43_200.0, DAY_S,
];

/// Tells the time of day if the start is known, and otherwise the time since the start.
#[derive(Debug, Clone, Copy)]
pub struct Clock {
    started: Option<DateTime>,
    duration_s: f64,
}

impl Clock {
    /// For a recording with this start and length.
    pub fn new(started: Option<DateTime>, duration_s: f64) -> Self {
        Self { started, duration_s }
    }

    fn at(&self, time_s: f64) -> Option<DateTime> {
        // The tenth of a millisecond keeps a round time from being shown as the second before.
        self.started?.checked_add(SignedDuration::try_from_secs_f64(time_s + 1e-4).ok()?).ok()
    }

    #[doc(hidden)]
    pub fn knows_start(&self) -> bool {
        self.started.is_some()
    }

    /// To the second, with month and day if a time of day comes twice.
    pub fn moment(&self, time_s: f64) -> String {
        self.worded(time_s, if self.duration_s > DAY_S + 1.0 { "%m-%d %T" } else { "%T" })
    }

    #[doc(hidden)]
    pub fn time_of_day(&self, time_s: f64) -> String {
        self.worded(time_s, "%T")
    }

    #[doc(hidden)]
    pub fn in_full(&self, time_s: f64) -> String {
        self.worded(time_s, "%F %T")
    }

    #[doc(hidden)]
    pub fn minute(&self, time_s: f64) -> String {
        self.worded(time_s, if self.duration_s > DAY_S / 4.0 { "%m-%d %R" } else { "%T" })
    }

    fn worded(&self, time_s: f64, pattern: &str) -> String {
        let whole = (time_s + 1e-4) as u64;
        self.at(time_s).map_or_else(
            || format!("+{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60),
            |at| at.strftime(pattern).to_string(),
        )
    }

    /// The round length of which at most `most` make up `seconds`.
    #[doc(hidden)]
    pub fn step_s(seconds: f64, most: f64) -> f64 {
        let round = STEPS_S.into_iter().find(|step_s| seconds / step_s <= most);
        round.unwrap_or((seconds / most / DAY_S).ceil() * DAY_S)
    }

    /// The times within `span_s` at which the clock shows a multiple of `step_s`.
    #[doc(hidden)]
    pub fn round_times(
        &self,
        span_s: Range<f64>,
        step_s: f64,
    ) -> impl Iterator<Item = f64> + use<> {
        let since_midnight = |at: DateTime| at.duration_since(at.start_of_day()).as_secs_f64();
        let ahead_s = self.started.map_or(0.0, since_midnight);
        let first = ((span_s.start + ahead_s) / step_s).ceil();
        (0..u32::MAX)
            .map(move |n| (first + f64::from(n)) * step_s - ahead_s)
            .take_while(move |time_s| *time_s <= span_s.end)
    }

    /// The recording cut at each midnight, or every 24 hours if its start is not known.
    pub fn days(&self) -> Vec<Span> {
        let midnights = self.round_times(1.0..self.duration_s - 1.0, DAY_S);
        let edges: Vec<f64> = [0.0].into_iter().chain(midnights).chain([self.duration_s]).collect();
        edges.windows(2).map(|pair| Span { start_s: pair[0], end_s: pair[1] }).collect()
    }

    /// The time that [`Self::moment`] words like this, or that is given as a date and a time. Seconds may be
    /// left out, and a time of day alone is the first after `after_s`, or else the first of all.
    pub fn time_s(&self, words: &str, after_s: f64) -> Option<f64> {
        let words = words.trim();
        let (date, time) = words.rsplit_once(' ').unwrap_or(("", words));
        let parts = time.trim_start_matches('+').split(':').map(|it| it.parse::<f64>().ok());
        let seconds = match parts.collect::<Option<Vec<_>>>()?[..] {
            [hours, minutes] => 3600.0 * hours + 60.0 * minutes,
            [hours, minutes, seconds] => 3600.0 * hours + 60.0 * minutes + seconds,
            _ => return None,
        };
        let is_within = |time_s: &f64| (0.0..=self.duration_s).contains(time_s);
        let Some(started) = self.started.filter(|_| !time.starts_with('+')) else {
            return Some(seconds).filter(is_within);
        };
        let first_s = seconds - started.duration_since(started.start_of_day()).as_secs_f64();
        let each_day = (0..=(self.duration_s / DAY_S) as u32 + 1)
            .map(|day| first_s + f64::from(day) * DAY_S)
            .filter(is_within)
            .filter(|&time_s| self.worded(time_s, "%F").ends_with(date.trim()));
        each_day.clone().find(|&time_s| time_s >= after_s).or(each_day.clone().next())
    }

    /// The seconds since midnight, if the start is known.
    pub(crate) fn since_midnight_s(&self, time_s: f64) -> Option<f64> {
        let started = self.started?;
        Some((started.duration_since(started.start_of_day()).as_secs_f64() + time_s) % DAY_S)
    }

    /// To the minute, with month and day if a time of day comes twice.
    #[doc(hidden)]
    pub fn hour_and_minute(&self, time_s: f64) -> String {
        self.worded(time_s, if self.duration_s > DAY_S + 1.0 { "%m-%d %R" } else { "%R" })
    }

    /// To the minute, with the date.
    #[doc(hidden)]
    pub fn date_and_minute(&self, time_s: f64) -> String {
        self.worded(time_s, "%F %R")
    }

    /// About `most` round times within `span_s`, each with its label, for an axis.
    pub fn ticks(&self, span_s: Range<f64>, most: f64) -> Vec<(f64, String)> {
        let step_s = Self::step_s(span_s.end - span_s.start, most);
        let label = |time_s: f64| match self.at(time_s) {
            _ if step_s < 60.0 => self.time_of_day(time_s),
            Some(at) if step_s >= 3600.0 && at.hour() == 0 => at.strftime("%m-%d").to_string(),
            Some(at) => at.strftime("%R").to_string(),
            None if step_s >= 3600.0 => format!("+{} h", time_s / 3600.0),
            None => self.time_of_day(time_s),
        };
        self.round_times(span_s, step_s).map(|time_s| (time_s, label(time_s))).collect()
    }
}
