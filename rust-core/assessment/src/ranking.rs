//! Which episodes matter most, so that every shell picks the same ones.

use leadline_base::match_all;
use leadline_signal::ecg::{Episode, EpisodeKind, Findings};

/// The episodes of a kind, the longest first. A run's length is its number of beats.
pub fn longest(findings: &Findings, kind: EpisodeKind) -> Vec<Episode> {
    let mut all: Vec<_> = findings.episodes_of(kind).copied().collect();
    let size = |it: &Episode| if is_run(kind) { it.beats as f64 } else { it.span().seconds() };
    all.sort_by(|a, b| size(b).total_cmp(&size(a)));
    all
}

/// The episode of a kind with the highest mean rate.
pub fn fastest(findings: &Findings, kind: EpisodeKind) -> Option<Episode> {
    let bpm = |it: &Episode| it.bpm().unwrap_or(0.0);
    findings.episodes_of(kind).copied().max_by(|a, b| bpm(a).total_cmp(&bpm(b)))
}

/// Whether its size is counted in beats.
pub fn is_run(kind: EpisodeKind) -> bool {
    matches!(kind, EpisodeKind::VentricularRun | EpisodeKind::SupraventricularRun)
}

/// Whether a reader should look at each episode of this kind, and not only at their number.
pub fn is_grave(kind: EpisodeKind) -> bool {
    match_all!(kind, EpisodeKind {
        EpisodeKind::Af | EpisodeKind::Pause | EpisodeKind::VentricularRun => true,
        EpisodeKind::SupraventricularRun
        | EpisodeKind::Slow
        | EpisodeKind::Fast
        | EpisodeKind::Couplet
        | EpisodeKind::Bigeminy
        | EpisodeKind::Trigeminy
        | EpisodeKind::Unreadable => false,
    })
}
