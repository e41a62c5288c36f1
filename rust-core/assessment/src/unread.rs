//! Time that was not read, and in which something may have happened.

use leadline_records::Symptom;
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
        .collect();
    for pause in cut_pauses(findings) {
        if !stretches.iter().any(|it| it.start_s < pause.end_s && pause.start_s < it.end_s) {
            stretches.push(pause);
        }
    }
    stretches.retain(|&it| !findings.is_in_a_break(it) && !findings.is_marked_as_noise(it));
    stretches.retain(|it| is_clear(it.start_s - BESIDE_S, it.start_s));
    stretches.retain(|it| is_clear(it.end_s, it.end_s + BESIDE_S));
    stretches.sort_by(|a, b| b.seconds().total_cmp(&a.seconds()));
    stretches
}

/// Intervals that hold a gap, and so are no pause, though the recorded time in them is that of a long one.
fn cut_pauses(findings: &Findings) -> impl Iterator<Item = Span> {
    findings.beats.windows(3).filter(|it| !it[2].interval_is_whole).filter_map(|beats| {
        let span = Span { start_s: beats[1].time_s, end_s: beats[2].time_s };
        let later = &findings.gaps[findings.gaps.partition_point(|it| it.end_s <= span.start_s)..];
        let within = later.iter().take_while(|gap| gap.start_s < span.end_s);
        let missing_s: f64 = within.map(Span::seconds).sum();
        // An ordinary interval may lie on each side of a gap.
        let ordinary_s = 2.0 * (beats[1].time_s - beats[0].time_s);
        let is_long = span.seconds() - missing_s - ordinary_s >= LONG_PAUSE_S;
        (missing_s > 0.0 && missing_s < LONG_PAUSE_S && is_long).then_some(span)
    })
}

pub(crate) fn span_of(symptom: &Symptom) -> Span {
    Span { start_s: symptom.time_s, end_s: symptom.end_s() }
}

/// Whether enough is lost around a symptom to have hidden a pause that would explain it.
pub(crate) fn hides_symptom(findings: &Findings, symptom: Span) -> bool {
    let Around { tally, .. } = findings.around_span(symptom);
    tally.rates.is_none() || tally.missing_s + tally.unreadable_s >= LONG_PAUSE_S
}

/// Whether a symptom came in or after a stretch that is long enough to faint in.
pub(crate) fn may_explain_symptom(beatless: Span, symptom: Span) -> bool {
    beatless.seconds() >= VERY_LONG_PAUSE_S
        && beatless.start_s <= symptom.end_s + Around::AFTER_S
        && beatless.end_s >= symptom.start_s - Around::BEFORE_S
}
