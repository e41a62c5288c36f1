//! When fibrillation is no news to someone who is known to have it. `docs/results.md` lists these limits.

use std::ops::RangeInclusive;

use leadline_records::Symptom;
use leadline_records::recording::Feeling;
use leadline_signal::ecg::{EpisodeKind, Findings};

use crate::grading::{self, RAPID_BPM};

/// Guidelines accept a resting rate of up to 110 in fibrillation. Under 50, a medicine may be too strong.
const CONTROLLED_BPM: RangeInclusive<f64> = 50.0..=110.0;
/// A day's mean hides its fast hours. Exercise explains a while over 120, but not this long on end...
const LONGEST_FAST_SPELL_S: f64 = 3600.0;
/// ...nor a rapid rate for this long in all.
const MOST_RAPID_S: f64 = 600.0;

/// These are not to be put up with, however well known the rhythm is.
const WARNING_FEELINGS: [Feeling; 5] = [
    Feeling::ChestPain,
    Feeling::ChestTightness,
    Feeling::Fainting,
    Feeling::Dizziness,
    Feeling::Breathlessness,
];

/// Whether its rate is under control, and the patient has marked no warning sign.
pub(crate) fn is_settled(findings: &Findings, symptoms: &[Symptom]) -> bool {
    let episodes = findings.episodes_of(EpisodeKind::Af);
    let intervals: usize = episodes.clone().map(|it| it.beats.saturating_sub(1)).sum();
    let seconds: f64 = episodes.map(|it| it.span().seconds()).sum();
    let mut feelings = symptoms.iter().flat_map(|symptom| &symptom.diary.feelings);
    CONTROLLED_BPM.contains(&(60.0 * intervals as f64 / seconds))
        && !has_fast_spells(findings)
        && !feelings.any(|feeling| WARNING_FEELINGS.contains(feeling))
}

fn has_fast_spells(findings: &Findings) -> bool {
    let mut spells = findings.episodes_of(EpisodeKind::Fast);
    let windows = spells.clone().flat_map(|spell| grading::windows(findings, spell));
    let rapid_s: f64 = windows.filter(|it| it.bpm() >= RAPID_BPM).map(|it| it.seconds).sum();
    rapid_s >= MOST_RAPID_S || spells.any(|it| it.span().seconds() >= LONGEST_FAST_SPELL_S)
}
