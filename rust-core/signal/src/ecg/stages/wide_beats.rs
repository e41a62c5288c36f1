//! Marks the beats of a ventricular tachycardia by its period. Its complexes run into their T waves,
//! so the finder may skip some and count others twice.

use std::ops::Range;

use super::finder::Candidate;
use super::numbers::{around, dot, largest};
use super::trace::{Trace, moving_mean};
use super::windows::correlation;

/// From 300 down to 85 a minute, in samples.
const PERIODS: Range<usize> = 25..88;
/// The rate may drift, so the period is measured anew for about this many samples (4 s).
const PIECE: usize = 512;
/// The shortest period is taken whose repeat is this share as good as the best, which may be two periods.
const REPEAT_SHARE: f32 = 0.75;
/// The finder's beats stand if no interval is beyond these shares of the period.
const STEADY: Range<f32> = 0.65..1.6;
/// A longer interval (0.8 s) has lost a beat, whatever the period.
const LONGEST_INTERVAL: f32 = 100.0;
/// The log odds of a beat that is marked here: likely, but not sure enough to teach a shape.
const LOG_ODDS: f32 = 1.0;

/// `beats` are in order, and stay so.
pub(super) fn mark(trace: &Trace, stretch: &Range<usize>, beats: &mut Vec<Candidate>) {
    if stretch.len() < PIECE / 2 {
        return;
    }
    let pieces = (stretch.len() / PIECE).max(1);
    let pieces: Vec<_> = (0..pieces)
        .map(|at| {
            let [start, end] = [at, at + 1].map(|it| stretch.start + stretch.len() * it / pieces);
            (start..end, period(&trace.levels[start..end]))
        })
        .collect();
    let index = |beats: &[Candidate], at: usize| beats.partition_point(|it| it.at < at as f32);
    let is_lost = |(piece, period): &(Range<usize>, Option<usize>)| {
        let own = &beats[index(beats, piece.start)..index(beats, piece.end)];
        let is_sure = |period: &usize| repeats_closely(&trace.levels[piece.clone()], *period);
        has_a_hole(own, piece)
            || period.filter(is_sure).is_some_and(|it| !keeps_count(own, it as f32))
    };
    // Marks of two kinds would make the rhythm uneven, so all are the finder's or none.
    if 3 * pieces.iter().filter(|it| is_lost(it)).count() < pieces.len() {
        return;
    }
    let sign = sharper_side(&trace.quick[stretch.clone()]);
    let smooth = moving_mean(&trace.levels[stretch.clone()], 2);
    let mut marks: Vec<Candidate> = Vec::new();
    for (piece, period) in pieces {
        let reach = 6 * period.unwrap_or(PERIODS.start) / 10;
        let inner = piece.start.max(stretch.start + 2)..piece.end.min(stretch.end - 2);
        for at in inner {
            let own = sign * smooth[at - stretch.start];
            let is_peak =
                around(&smooth, at - stretch.start, reach).iter().all(|it| sign * it <= own);
            let is_apart =
                marks.last().is_none_or(|last| at as f32 - last.at > PERIODS.start as f32);
            if is_peak && is_apart && own > 0.0 {
                let (log_odds, drowned) = (LOG_ODDS, -LOG_ODDS);
                marks.push(Candidate {
                    at: at as f32,
                    log_odds,
                    was_seen: true,
                    noise: 0.0,
                    drowned,
                });
            }
        }
    }
    let own = index(beats, stretch.start)..index(beats, stretch.end);
    beats.splice(own, marks);
}

fn has_a_hole(beats: &[Candidate], piece: &Range<usize>) -> bool {
    let marks = beats.iter().map(|beat| beat.at);
    let marks: Vec<f32> =
        [piece.start as f32].into_iter().chain(marks).chain([piece.end as f32]).collect();
    marks.windows(2).any(|pair| pair[1] - pair[0] > LONGEST_INTERVAL)
}

fn keeps_count(beats: &[Candidate], period: f32) -> bool {
    beats.windows(2).all(|pair| STEADY.contains(&((pair[1].at - pair[0].at) / period)))
}

fn repeats_closely(levels: &[f32], lag: usize) -> bool {
    const CLOSE_REPEAT: f32 = 0.7;
    correlation(&levels[..levels.len() - lag], &levels[lag..]) > CLOSE_REPEAT
}

/// Whether it repeats closely, at under 140 a minute.
pub(super) fn is_slow_and_steady(levels: &[f32]) -> bool {
    const SHORTEST_PERIOD: usize = 54;
    period(levels).is_some_and(|lag| lag >= SHORTEST_PERIOD && repeats_closely(levels, lag))
}

/// By autocorrelation.
fn period(levels: &[f32]) -> Option<usize> {
    let repeat = |lag: usize| {
        let shared = levels.len() - lag;
        dot(&levels[..shared], &levels[lag..]) / shared as f32
    };
    let lags = PERIODS.start - 1..=PERIODS.end.min(levels.len() / 2);
    let repeats: Vec<f32> = lags.map(repeat).collect();
    let is_peak = |at: &usize| repeats[*at] > repeats[at - 1].max(repeats[at + 1]).max(0.0);
    let peaks = (1..repeats.len().saturating_sub(1)).filter(is_peak);
    let best = peaks.clone().map(|at| repeats[at]).reduce(f32::max)?;
    peaks.clone().find(|&at| repeats[at] >= REPEAT_SHARE * best).map(|at| at + PERIODS.start - 1)
}

/// 1 if the sharp peaks point up, -1 if down.
fn sharper_side(quick: &[f32]) -> f32 {
    let size = largest(quick).max(f32::MIN_POSITIVE);
    1.0_f32.copysign(quick.iter().map(|it| (it / size).powi(3)).sum())
}
