//! Finds episodes by the fixed names of their kinds, and compares them with labelled time.
//! A kind that the analysis does not report has no episodes.

use std::ops::Range;

use leadline_signal::ecg::Findings;

pub(super) const VENTRICULAR: &[&str] =
    &["ventricular_run", "ventricular_tachycardia", "ventricular_fibrillation"];
pub(super) const FIBRILLATION: &[&str] = &["ventricular_fibrillation"];
pub(super) const STANDSTILL: &[&str] = &["standstill"];
pub(super) const PAUSE: &[&str] = &["pause"];
pub(super) const AV_BLOCK: &[&str] = &["av_block"];
pub(super) const SVT: &[&str] = &["svt"];
pub(super) const ATRIAL_FLUTTER: &[&str] = &["atrial_flutter"];
pub(super) const AF: &[&str] = &["af"];
pub(super) const UNREADABLE: &[&str] = &["unreadable"];

/// The time inside episodes of any of `kinds`, in order. Episodes that overlap are merged, because
/// a tachycardia is also a run and must count once.
pub(super) fn spans_s(findings: &Findings, kinds: &[&str]) -> Vec<Range<f64>> {
    let episodes = findings.episodes.iter().filter(|it| kinds.contains(&it.kind.name()));
    merged(episodes.map(|episode| episode.start_s..episode.end_s).collect())
}

pub(super) fn has(findings: &Findings, kinds: &[&str]) -> bool {
    findings.episodes.iter().any(|episode| kinds.contains(&episode.kind.name()))
}

/// How much of `span_s` lies inside `spans_s`, which must not overlap each other.
pub(super) fn covered_s(span_s: &Range<f64>, spans_s: &[Range<f64>]) -> f64 {
    let shared_s = |other: &Range<f64>| other.end.min(span_s.end) - other.start.max(span_s.start);
    spans_s.iter().map(|other| shared_s(other).max(0.0)).sum()
}

fn merged(mut spans_s: Vec<Range<f64>>) -> Vec<Range<f64>> {
    spans_s.sort_by(|a, b| a.start.total_cmp(&b.start));
    let mut merged: Vec<Range<f64>> = Vec::new();
    for span_s in spans_s {
        match merged.last_mut() {
            Some(last) if span_s.start <= last.end => last.end = last.end.max(span_s.end),
            _ => merged.push(span_s),
        }
    }
    merged
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn time_inside_two_episodes_counts_once() {
        let spans_s = merged(vec![20.0..30.0, 0.0..10.0, 2.0..4.0, 8.0..12.0]);
        assert_eq!(spans_s, [0.0..12.0, 20.0..30.0]);
        assert_eq!(covered_s(&(5.0..25.0), &spans_s), 12.0);
        assert_eq!(covered_s(&(12.0..20.0), &spans_s), 0.0);
    }
}
