//! Which episodes matter most, so that every shell picks the same ones.

use leadline_base::match_all;
use leadline_signal::ecg::{Episode, EpisodeKind, Findings};

use crate::grade::Grade;
use crate::grading;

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
    use EpisodeKind::{SupraventricularRun, VentricularRun, VentricularTachycardia};
    matches!(kind, VentricularRun | VentricularTachycardia | SupraventricularRun)
}

/// Whether the same beats are also listed under a name that says more: a run as a tachycardia, or a
/// pause or a block as a standstill.
pub fn is_repeated(findings: &Findings, episode: &Episode) -> bool {
    let kind = match episode.kind {
        EpisodeKind::VentricularRun => EpisodeKind::VentricularTachycardia,
        EpisodeKind::SupraventricularRun => EpisodeKind::Svt,
        EpisodeKind::Pause | EpisodeKind::AvBlock => EpisodeKind::Standstill,
        _ => return false,
    };
    let later =
        &findings.episodes[findings.episodes.partition_point(|it| it.start_s < episode.start_s)..];
    let mut together = later.iter().take_while(|it| it.start_s == episode.start_s);
    together.any(|it| it.kind == kind && it.end_s == episode.end_s)
}

/// Whether a reader should look at each episode of this kind, and not only at their number.
pub fn is_grave(kind: EpisodeKind) -> bool {
    match_all!(kind, EpisodeKind {
        EpisodeKind::Af
        | EpisodeKind::Pause
        | EpisodeKind::VentricularRun
        | EpisodeKind::VentricularTachycardia
        | EpisodeKind::VentricularFibrillation
        | EpisodeKind::Standstill
        | EpisodeKind::AvBlock
        | EpisodeKind::Svt
        | EpisodeKind::AtrialFlutter => true,
        EpisodeKind::SupraventricularRun
        | EpisodeKind::Slow
        | EpisodeKind::Fast
        | EpisodeKind::Couplet
        | EpisodeKind::Bigeminy
        | EpisodeKind::Trigeminy
        | EpisodeKind::Unreadable => false,
    })
}

/// Pauses and standstills, each event once, the longest first.
pub fn stops(findings: &Findings) -> Vec<Episode> {
    let is_stop = |it: &&Episode| matches!(it.kind, EpisodeKind::Pause | EpisodeKind::Standstill);
    let stops = findings.episodes.iter().filter(is_stop).filter(|it| !is_repeated(findings, it));
    let mut all: Vec<_> = stops.copied().collect();
    all.sort_by(|a, b| b.span().seconds().total_cmp(&a.span().seconds()));
    all
}

/// Every event once, in the order in which a reviewer takes them: the kind with the gravest finding
/// first, and within a kind the longest first.
pub fn gravest_first(findings: &Findings) -> Vec<Episode> {
    let mut kinds = EpisodeKind::ALL.to_vec();
    kinds.sort_by_cached_key(|&kind| {
        let own_and_run = [Some(kind), kind.as_run()].into_iter().flatten();
        let grades = own_and_run.filter_map(|it| grading::of_kind(findings, it)).map(|it| it.grade);
        (kind == EpisodeKind::Unreadable, grades.min().unwrap_or(Grade::Other))
    });
    let all = kinds.into_iter().flat_map(|kind| longest(findings, kind));
    all.filter(|it| !is_repeated(findings, it)).collect()
}

/// For each group, the times of up to `most` of its beats, spread over the recording.
pub fn examples_of_group(findings: &Findings, most: usize) -> Vec<Vec<f64>> {
    let mut examples = vec![Vec::new(); findings.groups.len()];
    let mut seen = vec![0; findings.groups.len()];
    for beat in &findings.beats {
        let group = usize::from(beat.group);
        let every = findings.groups[group].beats.div_ceil(most).max(1);
        if seen[group] % every == every / 2 {
            examples[group].push(beat.time_s);
        }
        seen[group] += 1;
    }
    examples
}
