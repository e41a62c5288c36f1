//! Uses the time stamps in a list of intervals to find where beats were lost.

use super::cell::DAY_S;
use super::layout::{Column, Kind};

/// A stamp may be late by chance, so the earliest of this many counts.
const WINDOW: usize = 8;
/// No beat is shorter, so no shorter time can have been lost.
const SHORTEST_DROPOUT_S: f64 = 0.25;

/// Time in which a list has no intervals.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Dropout {
    /// The place of the interval that follows it.
    pub before: usize,
    /// Its length.
    pub seconds: f64,
}

/// The stamp of each interval's row, in seconds.
pub(super) struct Stamps(Vec<f64>);

fn quantile(values: impl Iterator<Item = f64>, share: f64) -> Option<f64> {
    let mut values: Vec<f64> = values.collect();
    let at = (values.len().checked_sub(1)? as f64 * share) as usize;
    Some(*values.select_nth_unstable_by(at, f64::total_cmp).1)
}

fn steps(values: &[f64]) -> impl Iterator<Item = f64> {
    values.windows(2).map(|pair| pair[1] - pair[0])
}

/// Whether a column may hold the times of beats. Row numbers rise by about a second's worth too.
pub(super) fn may_be_stamps(column: &Column) -> bool {
    let count = |is_it: fn(&f64) -> bool| steps(&column.opening).filter(is_it).count();
    let all = column.opening.len().saturating_sub(1);
    let ends_later = column.opening.last() > column.opening.first();
    let rises = all >= 3 && ends_later && count(|&step| step >= 0.0) * 100 >= all * 98;
    let counts_rows = count(|&step| step == 1.0) * 10 >= all * 9;
    column.kind == Kind::Stamps || (rises && (column.heading.names_time() || !counts_rows))
}

impl Stamps {
    /// `None` if a stamp is lacking, or if the stamps keep no pace with the intervals in any unit.
    pub(super) fn new(mut times: Vec<f64>, column: &Column, intervals_ms: &[f64]) -> Option<Self> {
        if times.iter().any(|time| time.is_nan()) {
            return None;
        }
        if column.kind == Kind::Stamps {
            // A time of day starts again at midnight.
            let (mut before, mut days_s) = (*times.first()?, 0.0);
            for time in &mut times {
                days_s += if before - *time > DAY_S / 2.0 { DAY_S } else { 0.0 };
                before = *time;
                *time += days_s;
            }
            return Some(Self(times));
        }
        let reach = WINDOW.min(times.len().checked_sub(1)?).max(1);
        let step =
            quantile(times.windows(reach + 1).map(|it| it[reach] - it[0]), 0.5)? / reach as f64;
        let interval_s = quantile(intervals_ms.iter().copied(), 0.5)? / 1e3;
        let keeps_pace = |unit_s: &f64| (0.67..1.5).contains(&(step * unit_s / interval_s));
        let unit_s = [1.0, 1e-3, 1e-6, 1e-9, 60.0].into_iter().find(keeps_pace)?;
        Some(Self(times.into_iter().map(|time| time * unit_s).collect()))
    }

    /// A row is stamped when its interval ends, unless the stamps clearly mark the starts.
    pub(super) fn mark_ends(&self, intervals_ms: &[f64]) -> bool {
        let misfit = |intervals_ms: &[f64]| {
            let misfits =
                steps(&self.0).zip(intervals_ms).map(|(step, ms)| (step - ms / 1e3).abs());
            quantile(misfits, 0.75).unwrap_or(0.0)
        };
        misfit(&intervals_ms[1..]) <= 2.0 * misfit(intervals_ms) + 1e-6
    }

    /// Beats were lost where the stamps run ahead of the intervals, and stay ahead.
    pub(super) fn dropouts(&self, intervals_ms: &[f64]) -> Vec<Dropout> {
        let own_share = f64::from(self.mark_ends(intervals_ms));
        let mut start_s = 0.0;
        let lateness = self.0.iter().zip(intervals_ms).map(|(stamp_s, ms)| {
            let due_s = start_s + own_share * ms / 1e3;
            start_s += ms / 1e3;
            stamp_s - due_s
        });
        let lateness_s: Vec<f64> = lateness.collect();
        let jitter_s = quantile(steps(&lateness_s).map(f64::abs), 0.9).unwrap_or(0.0);
        // Stamps that many rows share move on by their own step, though nothing was lost.
        let is_coarse = quantile(steps(&self.0), 0.5) == Some(0.0);
        let tick_s = quantile(steps(&self.0).filter(|&step| is_coarse && step > 0.0), 0.5);
        let least_s = SHORTEST_DROPOUT_S + 2.0 * jitter_s + tick_s.unwrap_or(0.0);

        let earliest = |lateness_s: &[f64]| lateness_s.iter().copied().fold(f64::MAX, f64::min);
        let mut dropouts: Vec<Dropout> = Vec::new();
        for at in 1..lateness_s.len() {
            let from = at.saturating_sub(WINDOW).max(dropouts.last().map_or(0, |it| it.before));
            let after = &lateness_s[at..lateness_s.len().min(at + WINDOW)];
            let seconds = earliest(after) - earliest(&lateness_s[from..at]);
            if seconds > least_s {
                dropouts.push(Dropout { before: at, seconds });
            }
        }
        dropouts
    }
}
