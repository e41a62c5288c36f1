//! Grades the rhythms that come in spells, which noise or a lost packet may cut into several episodes.

use leadline_signal::ecg::{Episode, EpisodeKind, Findings, Span};

use crate::grade::{Finding, Grade, Size};
use crate::grading::{
    AF_BREAK_S, LONGEST_CHECK_S, SUSTAINED_S, VERY_LONG_PAUSE_S, is_sustained, windows,
};
use crate::is_repeated;

/// A ventricular rhythm is taken to go on through a break this short.
const VENTRICULAR_BREAK_S: f64 = 3.0;
/// Nobody walks away from a longer standstill, so without P waves it is more likely a loose lead.
const LONGEST_LIKELY_STANDSTILL_S: f64 = 120.0;
/// Block that holds the rate under this for so long is of a high grade, and can end in a standstill.
const SLOW_BLOCK_BPM: f64 = 40.0;
const SLOW_BLOCK_S: f64 = 20.0;

/// Episodes of one kind with only short breaks between them.
pub(crate) struct Spell {
    pub start_s: f64,
    /// Without the breaks.
    pub seconds: f64,
    intervals: usize,
}

impl Spell {
    fn of(episodes: &[&Episode]) -> Self {
        Self {
            start_s: episodes[0].start_s,
            seconds: episodes.iter().map(|it| it.span().seconds()).sum(),
            intervals: episodes.iter().map(|it| it.beats.saturating_sub(1)).sum(),
        }
    }

    fn bpm(&self) -> f64 {
        60.0 * self.intervals as f64 / self.seconds
    }

    fn with_length(&self, grade: Grade) -> Finding {
        Finding { grade, size: Size::Length { seconds: self.seconds }, time_s: Some(self.start_s) }
    }

    fn with_rate(&self, grade: Grade) -> Finding {
        let size = Size::Rate { seconds: self.seconds, bpm: self.bpm() };
        Finding { grade, size, time_s: Some(self.start_s) }
    }
}

fn spells(findings: &Findings, kind: EpisodeKind, break_s: f64) -> Vec<Spell> {
    let episodes: Vec<_> =
        findings.episodes_of(kind).filter(|it| !is_repeated(findings, it)).collect();
    episodes.chunk_by(|before, next| next.start_s - before.end_s < break_s).map(Spell::of).collect()
}

fn longest(spells: impl IntoIterator<Item = Spell>) -> Option<Spell> {
    spells.into_iter().max_by(|a, b| a.seconds.total_cmp(&b.seconds))
}

pub(crate) fn longest_spell(findings: &Findings, kind: EpisodeKind, break_s: f64) -> Option<Spell> {
    longest(spells(findings, kind, break_s))
}

pub(crate) fn ventricular_fibrillation(findings: &Findings) -> Option<Finding> {
    let spell = longest_spell(findings, EpisodeKind::VentricularFibrillation, VENTRICULAR_BREAK_S)?;
    Some(spell.with_length(Grade::VentricularFibrillation))
}

/// A sustained tachycardia, however many runs it was cut into. Each run is also graded by itself.
pub(crate) fn broken_tachycardia(findings: &Findings) -> Option<Finding> {
    let spell = longest_spell(findings, EpisodeKind::VentricularTachycardia, VENTRICULAR_BREAK_S)?;
    is_sustained(spell.seconds, spell.bpm())
        .then(|| spell.with_rate(Grade::SustainedVentricularTachycardia))
}

pub(crate) fn standstill(findings: &Findings) -> Option<Finding> {
    let spans = |kind| findings.episodes_of(kind).map(Episode::span).collect::<Vec<_>>();
    let (blocks, pauses) = (spans(EpisodeKind::AvBlock), spans(EpisodeKind::Pause));
    let graded = |standstill: &Episode| {
        let spell = Spell::of(&[standstill]);
        let is_long = spell.seconds >= VERY_LONG_PAUSE_S;
        let grade = if covers(&blocks, standstill) {
            if is_long { Grade::Standstill } else { Grade::BriefStandstill }
        } else if covers(&pauses, standstill) {
            // The pause says the same.
            return None;
        } else if is_long && spell.seconds <= LONGEST_LIKELY_STANDSTILL_S {
            Grade::LikelyStandstill
        } else {
            Grade::PossibleStandstill
        };
        Some((grade, spell))
    };
    let all = findings.episodes_of(EpisodeKind::Standstill).filter_map(graded);
    let (grade, spell) =
        all.min_by(|a, b| a.0.cmp(&b.0).then(b.1.seconds.total_cmp(&a.1.seconds)))?;
    Some(spell.with_length(grade))
}

/// Whether one of `spans`, which are in order and apart, holds the middle of `episode`.
pub(crate) fn covers(spans: &[Span], episode: &Episode) -> bool {
    let middle_s = 0.5 * (episode.start_s + episode.end_s);
    spans
        .get(spans.partition_point(|it| it.end_s < middle_s))
        .is_some_and(|it| it.start_s <= middle_s)
}

pub(crate) fn block(findings: &Findings) -> Option<Finding> {
    let episodes =
        findings.episodes_of(EpisodeKind::AvBlock).filter(|it| !is_repeated(findings, it));
    let slow: Vec<_> = episodes
        .flat_map(|it| windows(findings, it))
        .filter(|it| it.bpm() < SLOW_BLOCK_BPM)
        .collect();
    let slow_s = slow.iter().map(|it| it.seconds).sum();
    if slow.iter().any(|it| it.seconds >= SLOW_BLOCK_S) {
        let intervals = slow.iter().map(|it| it.intervals).sum();
        let together = Spell { start_s: slow[0].start_s, seconds: slow_s, intervals };
        return Some(together.with_rate(Grade::SlowBlock));
    }
    let all = spells(findings, EpisodeKind::AvBlock, AF_BREAK_S);
    // A few dropped beats are common in the sleep of fit people. A check is made awake.
    let is_brief = all.iter().map(|it| it.seconds).sum::<f64>() < SUSTAINED_S
        && findings.length_s() > LONGEST_CHECK_S;
    Some(longest(all)?.with_rate(if is_brief { Grade::BriefBlock } else { Grade::Block }))
}

pub(crate) fn flutter(findings: &Findings) -> Option<Finding> {
    let spell = longest_spell(findings, EpisodeKind::AtrialFlutter, AF_BREAK_S)?;
    let is_lasting = spell.seconds >= SUSTAINED_S.min(0.5 * findings.total.readable_s);
    Some(spell.with_rate(if is_lasting { Grade::AtrialFlutter } else { Grade::BriefFlutter }))
}
