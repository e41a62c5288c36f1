//! Standstill and AV block, from the quiet stretches and the P waves that were not conducted.

use super::clues::Clue;
use super::numbers::mean;
use super::spans::beats_within;
use super::survey::Survey;
use crate::ecg::{Episode, EpisodeKind, Span};

/// Monitors sound for asystole at 4 s. The complex before it and the margin after take some of that.
const SHORTEST_QUIET_S: f64 = 3.0;
/// A lead comes loose with a jolt, so a standstill must start within this long of a clear beat...
const AFTER_BEAT_S: f64 = 2.0;
/// ...or of fibrillation, which leaves time for the shock that ends it.
const AFTER_FIBRILLATION_S: f64 = 6.0;
/// A clear rhythm has this many beats in a row.
const CLEAR_BEATS: usize = 3;
/// A pause this long is a standstill as well.
const STANDSTILL_PAUSE_S: f64 = 10.0;
/// This many P waves show that the leads are on. Before the first beat they may be a recorder's test pulses.
const LEAST_P_WAVES: usize = 3;
/// This allows for many that are missed.
const LONGEST_MEAN_P_INTERVAL_S: f64 = 4.0;

/// An interval that holds two P waves, at up to 130 a minute, is at least this long.
const SHORTEST_INTERVAL_S: f64 = 0.9;
/// Blocked P waves up to this far apart belong to one episode.
const LONGEST_CONDUCTION_S: f64 = 10.0;
/// How sure the waves of an episode must be on average, if there are one, two, and more of them.
const LEAST_PROBABILITIES: [f32; 3] = [0.97, 0.92, 0.8];
/// With this many sure waves, any number of doubtful ones do not count against an episode.
const ENOUGH_SURE_WAVES: usize = 12;
const SURE_PROBABILITY: f32 = 0.9;

impl Survey {
    /// In order, from the last beat to the next.
    pub(super) fn standstills(&self) -> Vec<Span> {
        let quiet = self.quiet.iter().filter(|it| it.seconds() >= SHORTEST_QUIET_S);
        let mut all: Vec<Span> = quiet.filter_map(|&it| self.standstill(it)).collect();
        let whole = self.beats.windows(2).filter(|pair| pair[1].interval_is_whole);
        let intervals = whole.map(|pair| Span { start_s: pair[0].time_s, end_s: pair[1].time_s });
        all.extend(intervals.filter(|it| it.seconds() >= STANDSTILL_PAUSE_S));
        all.sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
        all
    }

    fn standstill(&self, quiet: Span) -> Option<Span> {
        let (earlier, later) =
            self.beats.split_at(self.beats.partition_point(|beat| beat.time_s < quiet.start_s));
        let last = &earlier[earlier.len().saturating_sub(CLEAR_BEATS)..];
        let last_s =
            last.last().map(|beat| beat.time_s).filter(|it| quiet.start_s - it < AFTER_BEAT_S);
        let next_s =
            later.first().map(|beat| beat.time_s).filter(|it| it - quiet.end_s < AFTER_BEAT_S);
        // Beats may be taken for noisy because nothing follows them.
        let is_clear = last.len() == CLEAR_BEATS && last.iter().any(|it| !it.is_noisy);
        let before = Span { start_s: quiet.start_s - AFTER_FIBRILLATION_S, end_s: quiet.start_s };
        let is_standstill = last_s.is_some() && is_clear
            || before.meets(&self.ventricular_fibrillation)
            || !earlier.is_empty() && self.has_p_waves(quiet);
        is_standstill.then(|| Span {
            start_s: last_s.unwrap_or(quiet.start_s),
            end_s: next_s.unwrap_or(quiet.end_s),
        })
    }

    /// Whether they go on through a stretch without beats. A few in a long one are chance.
    pub(super) fn has_p_waves(&self, span: Span) -> bool {
        let index = |time_s: f64| self.blocked_waves.partition_point(|wave| wave.at < time_s);
        let count = index(span.end_s) - index(span.start_s);
        count >= LEAST_P_WAVES && count as f64 * LONGEST_MEAN_P_INTERVAL_S >= span.seconds()
    }

    /// Each runs from the beat before its first blocked P wave to the beat after its last.
    pub(super) fn blocks(&self, standstills: &[Span]) -> Vec<Episode> {
        let placed: Vec<(Span, f32)> = self
            .blocked_waves
            .iter()
            .filter_map(|wave| {
                Some((self.interval_around(wave.at, standstills)?, wave.probability))
            })
            .collect();
        let episode = |waves: &[(Span, f32)]| {
            let least = LEAST_PROBABILITIES[waves.len().min(LEAST_PROBABILITIES.len()) - 1];
            let span = Span { start_s: waves[0].0.start_s, end_s: waves[waves.len() - 1].0.end_s };
            let beats = beats_within(&self.beats, span).len();
            let sure = waves.iter().filter(|wave| wave.1 >= SURE_PROBABILITY).count();
            (mean(waves.iter().map(|wave| wave.1))? >= least || sure >= ENOUGH_SURE_WAVES)
                .then(|| Episode::over(EpisodeKind::AvBlock, span, beats))
        };
        placed
            .chunk_by(|a, b| b.0.start_s - a.0.end_s < LONGEST_CONDUCTION_S)
            .filter_map(episode)
            .collect()
    }

    /// The standstill or the clear interval that holds a moment.
    fn interval_around(&self, time_s: f64, standstills: &[Span]) -> Option<Span> {
        let standstill = standstills.get(standstills.partition_point(|it| it.end_s < time_s));
        if let Some(standstill) = standstill.filter(|it| it.start_s <= time_s) {
            return Some(*standstill).filter(|&it| self.has_p_waves(it));
        }
        let next = self.beats.partition_point(|beat| beat.time_s < time_s);
        let [before, after] = self.beats.get(next.checked_sub(1)?..=next)? else { return None };
        let interval = Span { start_s: before.time_s, end_s: after.time_s };
        // The pause after an extra beat hides a P wave too, and a pacemaker sets its own time.
        let is_plain = |clue: &Clue| !clue.looks_paced() && !clue.looks_like_artefact();
        let clues = [self.clues.get(next - 1)?, self.clues.get(next)?];
        let is_after_extra = !clues[0].is_conducted()
            && next
                .checked_sub(2)
                .is_some_and(|it| before.time_s - self.beats[it].time_s < SHORTEST_INTERVAL_S);
        let is_clear = after.interval_is_whole && !before.is_noisy && !after.is_noisy;
        let has_room = interval.seconds() >= SHORTEST_INTERVAL_S;
        (is_clear && has_room && !is_after_extra && clues.iter().all(is_plain)).then_some(interval)
    }
}
