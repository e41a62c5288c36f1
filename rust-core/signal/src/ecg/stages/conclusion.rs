//! From what the networks said to the beats' classes, the episodes and each second's quality.

use super::clues::Clue;
use super::cut_beats;
use super::models::Models;
use super::numbers::runs;
use super::readable::NOISY;
use super::rhythm::{self, Reading};
use super::spans::{beats_within, without};
use super::survey::Survey;
use super::trace::BRIDGED_S;
use super::{strip, tachycardia};
use crate::ecg::findings::Groundwork;
use crate::ecg::{Beat, Class, Episode, EpisodeKind, Findings, Quality, Rhythm, Span};

/// A longer one without P waves is more likely a loose lead, so it counts as unreadable too.
const LONGEST_READ_STANDSTILL_S: f64 = 120.0;
const VENTRICULAR_PROBABILITY: f32 = 0.5;
/// In fibrillation many conducted beats come early and are bent by it.
const VENTRICULAR_PROBABILITY_IN_AF: f32 = 0.6;
/// A less likely one is counted, but joins a run only in half the noise: a false run harms more than a false beat.
const SURE_VENTRICULAR_PROBABILITY: f32 = 0.6;
/// Under a half, or half of a run of them would be missed.
const SUPRAVENTRICULAR_PROBABILITY: f32 = 0.35;
/// Rarer ones are no proof of a pacemaker, and stay unclassified.
const BEATS_PER_PACED_BEAT: usize = 100;

impl Survey {
    pub fn intervals_s(&self) -> Vec<Option<f32>> {
        let interval = |at: usize| {
            (at > 0 && self.beats[at].interval_is_whole)
                .then(|| (self.beats[at].time_s - self.beats[at - 1].time_s) as f32)
        };
        (0..self.beats.len()).map(interval).collect()
    }

    pub fn readings(&self, models: &Models) -> Vec<Reading> {
        rhythm::read(&self.intervals_s(), &self.clues, &models.rhythm)
    }

    pub fn conclude(mut self, models: &Models) -> Findings {
        self.drop_unreadable_beats();
        let readings = self.readings(models);
        let standstills = self.standstills();
        let strip_word = self.strip_word(&readings, &standstills, models);
        let mut in_af = self.in_af(&readings, strip_word);
        let mut stretches = Vec::new();
        if strip_word == Some(Rhythm::Unreadable) {
            self.beats.iter_mut().for_each(|beat| beat.is_noisy = true);
        } else {
            stretches = self.blocks_and_flutter(&standstills, &in_af);
        }
        // Uneven beats that have another cause are neither fibrillation nor extra beats.
        let mut is_explained = vec![false; self.beats.len()];
        for episode in &stretches {
            is_explained[beats_within(&self.beats, episode.span())].fill(true);
        }
        in_af.iter_mut().zip(&is_explained).for_each(|(in_af, explained)| *in_af &= !explained);
        let strip_word = strip_word.map(|word| match word {
            Rhythm::Af if !in_af.contains(&true) => Rhythm::Other,
            word => word,
        });
        stretches.extend(self.af_episodes(&mut in_af));
        is_explained.iter_mut().zip(&in_af).for_each(|(explained, in_af)| *explained |= in_af);

        self.classify_beats(&readings, &in_af, &is_explained, &stretches);
        for episode in &stretches {
            let own = beats_within(&self.beats, episode.span());
            self.beats[own].iter_mut().for_each(|beat| beat.measures.forget_pr());
        }

        let long_gaps: Vec<Span> =
            self.gaps.iter().filter(|gap| gap.seconds() > BRIDGED_S).copied().collect();
        let is_read =
            |span: &Span| span.seconds() <= LONGEST_READ_STANDSTILL_S || self.has_p_waves(*span);
        let read: Vec<Span> = standstills.iter().copied().filter(is_read).collect();
        let unreadable = without(&without(&self.unreadable, &read), &long_gaps);
        self.noisy = without(&self.noisy, &read);
        for (kind, spans) in [
            (EpisodeKind::Unreadable, &unreadable),
            (EpisodeKind::Standstill, &standstills),
            (EpisodeKind::VentricularFibrillation, &self.ventricular_fibrillation),
        ] {
            stretches.extend(spans.iter().map(|&span| Episode::over(kind, span, 0)));
        }
        let quality = self.quality(&unreadable);
        let Self { duration_s, mut beats, clues, gaps, catalogue, .. } = self;
        drop((clues, readings));
        let groups = catalogue.groups(&mut beats);
        Findings::new(Groundwork {
            duration_s,
            gaps,
            quality,
            beats,
            groups,
            stretches,
            strip_word,
        })
    }

    /// `is_explained` marks the beats whose timing has another cause than an extra beat.
    fn classify_beats(
        &mut self,
        readings: &[Reading],
        in_af: &[bool],
        is_explained: &[bool],
        stretches: &[Episode],
    ) {
        let (intervals_s, mut is_hurried) = (self.intervals_s(), false);
        for (at, beat) in self.beats.iter_mut().enumerate() {
            // When a block ends the rate doubles, and that is no run of extra beats.
            let is_comparable = !is_explained[at.saturating_sub(2)..=at].contains(&true);
            is_hurried = is_comparable && hurries(&intervals_s, at, is_hurried);
            let is_early =
                is_hurried && readings[at].supraventricular > SUPRAVENTRICULAR_PROBABILITY;
            classify(beat, self.clues.get(at).as_ref(), is_early, in_af[at]);
        }
        if !self.clues.is_empty() {
            cut_beats::unclassify(&mut self.beats, &self.gaps, self.duration_s);
            tachycardia::unmark_gradual(&mut self.beats, &intervals_s);
            for block in stretches.iter().filter(|it| it.kind == EpisodeKind::AvBlock) {
                let block = beats_within(&self.beats, block.span());
                tachycardia::unmark_beside_block(&mut self.beats, &intervals_s, block);
            }
            tachycardia::mark(&mut self.beats, &intervals_s, is_explained);
        }
        let paced = self.beats.iter().filter(|beat| beat.is_paced).count();
        if paced * BEATS_PER_PACED_BEAT < self.beats.len() {
            self.beats.iter_mut().for_each(|beat| beat.is_paced = false);
        }
    }

    /// The strip network has never seen a ventricular rhythm or a standstill, and would take them for noise.
    fn strip_word(
        &self,
        readings: &[Reading],
        standstills: &[Span],
        models: &Models,
    ) -> Option<Rhythm> {
        const LONG_RUN_BEATS: usize = 8;
        const SURE: f32 = 0.99;
        let word = strip::word(&strip::input(self, readings)?, &models.strip);
        let is_sure: Vec<bool> = self.clues.iter().map(|clue| clue.ventricular > SURE).collect();
        let is_grave = !self.ventricular_fibrillation.is_empty()
            || runs(&is_sure).any(|run| run.len() >= LONG_RUN_BEATS)
            || standstills.iter().any(|&span| self.has_p_waves(span));
        Some(if is_grave && word != Rhythm::Af { Rhythm::Other } else { word })
    }

    /// The waves of flutter and fibrillation can pass for blocked P waves. A block that lasts wins over
    /// fibrillation, because Wenckebach's block is as uneven.
    fn blocks_and_flutter(&self, standstills: &[Span], in_af: &[bool]) -> Vec<Episode> {
        const LASTING_BLOCK_S: f64 = 10.0;
        let mut episodes = self.flutter_episodes();
        let flutter: Vec<Span> = episodes.iter().map(Episode::span).collect();
        let is_credible = |block: &Episode| {
            let span = block.span();
            let is_in_af = in_af[beats_within(&self.beats, span)].contains(&true);
            !span.meets(&flutter) && (span.seconds() >= LASTING_BLOCK_S || !is_in_af)
        };
        episodes.extend(self.blocks(standstills).into_iter().filter(is_credible));
        episodes
    }

    /// Two sections may disagree about the time near their border. Unreadable wins.
    fn drop_unreadable_beats(&mut self) {
        let (mut is_kept, mut last_s) = (Vec::new(), None);
        for beat in &mut self.beats {
            let is_readable_from =
                |start_s| !Span { start_s, end_s: beat.time_s }.meets(&self.unreadable);
            is_kept.push(is_readable_from(beat.time_s));
            beat.interval_is_whole &= last_s.replace(beat.time_s).is_some_and(is_readable_from);
        }
        let mut beats_kept = is_kept.iter();
        self.beats.retain(|_| beats_kept.next() == Some(&true));
        self.clues.retain(&is_kept);
        let mut kept = is_kept.iter();
        self.rules_out_af.retain(|_| kept.next() == Some(&true));
    }

    /// Each second has the worst quality that half of it or more has.
    fn quality(&self, unreadable: &[Span]) -> Vec<Quality> {
        let mut quality = vec![Quality::Clean; self.duration_s.ceil() as usize];
        for (spans, worse) in [
            (&self.noisy[..], Quality::Noisy),
            (unreadable, Quality::Unreadable),
            (&self.gaps, Quality::Missing),
        ] {
            let mut shares = vec![0.0_f32; quality.len()];
            for span in spans {
                for (second, share) in shares
                    .iter_mut()
                    .enumerate()
                    .take(span.end_s.ceil() as usize)
                    .skip(span.start_s as usize)
                {
                    let whole = Span {
                        start_s: second as f64,
                        end_s: self.duration_s.min(second as f64 + 1.0),
                    };
                    *share += (span.shared_s(whole) / whole.seconds()) as f32;
                }
            }
            quality
                .iter_mut()
                .zip(shares)
                .filter(|(_, share)| *share >= 0.5)
                .for_each(|(quality, _)| *quality = worse);
        }
        quality
    }
}

/// Extra beats start with a jump in the interval, and go on until one back. The sinus node changes by degrees.
fn hurries(intervals_s: &[Option<f32>], at: usize, last_hurried: bool) -> bool {
    const JUMP: f32 = 0.9;
    const JUMP_BACK: f32 = 1.3;
    let most = if last_hurried { JUMP_BACK } else { JUMP };
    let is_longer = |earlier: &Option<f32>| {
        earlier.zip(intervals_s[at]).is_some_and(|(earlier, own)| own < most * earlier)
    };
    let after_a_break = at > 0
        && intervals_s[at - 1].is_none()
        && intervals_s[at] < intervals_s.get(at + 1).copied().flatten().map(|next| JUMP * next);
    after_a_break || intervals_s[at.saturating_sub(2)..at].iter().any(is_longer)
}

fn classify(beat: &mut Beat, clue: Option<&Clue>, is_early: bool, in_af: bool) {
    beat.is_paced = clue.is_some_and(|clue| clue.looks_paced() && clue.ventricular < 0.5);
    let least = if in_af { VENTRICULAR_PROBABILITY_IN_AF } else { VENTRICULAR_PROBABILITY };
    beat.class = match clue {
        None if is_early => Class::Q,
        Some(clue) if beat.is_paced || clue.looks_like_artefact() => Class::Q,
        Some(clue) if clue.ventricular > least => Class::V,
        Some(clue) if clue.ventricular + clue.fusion > least && clue.fusion > 0.2 => Class::F,
        Some(_) if is_early => Class::S,
        _ => Class::N,
    };
    // Movement looks most like a ventricular beat, so one of those must stand clearer than the others.
    let is_unclear = |clue: &Clue| {
        let is_sure = clue.ventricular + clue.fusion > SURE_VENTRICULAR_PROBABILITY;
        clue.noise >= if is_sure { NOISY } else { 0.5 * NOISY }
    };
    beat.is_noisy |= matches!(beat.class, Class::V | Class::F) && clue.is_some_and(is_unclear);
    if in_af || matches!(beat.class, Class::V | Class::Q) {
        beat.measures.forget_pr();
    }
}
