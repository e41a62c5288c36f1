//! Time that was not read, and in which something may have happened.

use leadline_signal::ecg::{Around, Beat, EpisodeKind, Findings, Span};

use crate::grading::{LONG_PAUSE_S, VERY_LONG_PAUSE_S};

/// A lead that comes loose or a heart that stops can disturb the beat on each side, so the beats
/// that must be clear are sought over this long.
const BESIDE_S: f64 = 6.0;
const CLEAR_BEATS_BESIDE: usize = 2;

/// Recorded stretches that show no beat though clear beats stand on both sides, the longest first.
pub(crate) fn beatless(findings: &Findings) -> Vec<Span> {
    let is_clear = |start_s: f64, end_s: f64| {
        let beats = findings.beats_in(Span { start_s, end_s });
        let clear = beats.iter().filter(|beat: &&Beat| !beat.is_noisy).count();
        clear >= CLEAR_BEATS_BESIDE && 2 * clear > beats.len()
    };
    let unreadable: Vec<_> = findings.episodes_of(EpisodeKind::Unreadable).collect();
    // A lost packet cuts a stretch in two, and must not hide it.
    let has_no_beat = |start_s, end_s| findings.beats_in(Span { start_s, end_s }).is_empty();
    let mut stretches: Vec<Span> = unreadable
        .chunk_by(|before, next| has_no_beat(before.end_s, next.start_s))
        .filter(|parts| parts.iter().map(|it| it.span().seconds()).sum::<f64>() >= LONG_PAUSE_S)
        .map(|parts| Span { start_s: parts[0].start_s, end_s: parts[parts.len() - 1].end_s })
        .filter(|it| is_clear(it.start_s - BESIDE_S, it.start_s))
        .filter(|it| is_clear(it.end_s, it.end_s + BESIDE_S))
        .collect();
    stretches.sort_by(|a, b| b.seconds().total_cmp(&a.seconds()));
    stretches
}

/// Whether enough is lost around a marked moment to have hidden a pause that would explain it.
pub(crate) fn hides_symptom(findings: &Findings, time_s: f64) -> bool {
    let Around { tally, .. } = findings.around(time_s);
    tally.rates.is_none() || tally.missing_s + tally.unreadable_s >= LONG_PAUSE_S
}

/// Whether a symptom was marked in or after a stretch that is long enough to faint in.
pub(crate) fn may_explain_symptom(beatless: Span, time_s: f64) -> bool {
    beatless.seconds() >= VERY_LONG_PAUSE_S
        && beatless.start_s <= time_s + Around::AFTER_S
        && beatless.end_s >= time_s - Around::BEFORE_S
}
