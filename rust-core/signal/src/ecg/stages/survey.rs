//! Reads a recording section by section, and keeps only what is said of its beats and seconds.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use super::atrial_waves::{AtrialWaves, BlockedWave};
use super::catalogue::{Catalogue, Entry, MIXED};
use super::clues::Clues;
use super::habit::Habit;
use super::intervals::Original;
use super::models::Models;
use super::network::Workspace;
use super::numbers::runs;
use super::quiet;
use super::readable::NOISY;
use super::resampler::Resampler;
use super::section::Section;
use super::trace::{BLOCK, CELL};
use crate::ecg::{Beat, Class, Lead, Measures, Span};

/// About five minutes: long enough to learn the shapes, short enough to follow a change of posture.
const SECTION_BLOCKS: u64 = 146;
/// Either side of a section: more than the longest pause.
const MARGIN_BLOCKS: u64 = 8;
/// Each takes some megabytes.
const MOST_THREADS: usize = 4;
/// Two sections may mark a beat at their border this far apart.
const SAME_BEAT_S: f64 = 0.15;
/// A longer interval in a list is a break in the list.
const LONGEST_INTERVAL_MS: f64 = super::readable::LONGEST_PAUSE_S as f64 * 1000.0;

/// Until `conclude`, each beat is of class N and its `group` is its entry in the catalogue.
#[derive(Debug, Default)]
pub struct Survey {
    pub duration_s: f64,
    pub beats: Vec<Beat>,
    /// One for each beat, or none if there was no signal.
    pub clues: Clues,
    /// Likewise.
    pub rules_out_af: Vec<Option<bool>>,
    pub gaps: Vec<Span>,
    pub noisy: Vec<Span>,
    /// With the gaps.
    pub unreadable: Vec<Span>,
    /// The unreadable time in which the heart may have stood still.
    pub quiet: Vec<Span>,
    pub ventricular_fibrillation: Vec<Span>,
    pub atrial_flutter: Vec<Span>,
    pub blocked_waves: Vec<BlockedWave>,
    pub(super) catalogue: Catalogue,
}

/// One section's share of the survey, with its times in samples of the recording.
#[derive(Default)]
struct Part {
    survey: Survey,
    entries: Vec<Entry>,
}

impl Part {
    fn missing(own: Range<f64>) -> Self {
        let span = Span { start_s: own.start, end_s: own.end };
        let survey = Survey { gaps: vec![span], unreadable: vec![span], ..Survey::default() };
        Self { survey, entries: Vec::new() }
    }
}

fn plain_beat(time_s: f64, interval_is_whole: bool) -> Beat {
    let measures = Measures::default();
    Beat {
        time_s,
        class: Class::N,
        group: MIXED,
        interval_is_whole,
        is_noisy: false,
        is_paced: false,
        measures,
    }
}

impl Survey {
    pub fn of_intervals(milliseconds: &[f64]) -> Self {
        let mut survey = Self::default();
        survey.beats.extend(milliseconds.first().map(|_| plain_beat(0.0, false)));
        let mut is_whole = true;
        for &ms in milliseconds {
            if !(ms > 0.0 && ms.is_finite()) {
                is_whole = false;
                continue;
            }
            let span = Span { start_s: survey.duration_s, end_s: survey.duration_s + ms / 1000.0 };
            survey.duration_s = span.end_s;
            survey.beats.push(plain_beat(span.end_s, is_whole && ms <= LONGEST_INTERVAL_MS));
            survey.gaps.extend((ms > LONGEST_INTERVAL_MS).then_some(span));
            is_whole = true;
        }
        survey
    }

    pub fn of_stretches(stretches_s: &[Vec<f64>]) -> Self {
        let mut survey = Self::default();
        for times_s in stretches_s {
            let beats = times_s.iter().enumerate().map(|(at, &time_s)| plain_beat(time_s, at > 0));
            survey.beats.extend(beats);
        }
        survey
    }

    fn append(&mut self, Part { survey: part, entries }: Part, lead: &impl Lead) {
        let numbers: Vec<u16> = [MIXED]
            .into_iter()
            .chain(entries.into_iter().map(|entry| self.catalogue.add(entry)))
            .collect();
        let clues = part.clues.iter().zip(part.rules_out_af);
        for (mut beat, (clue, rules_out_af)) in part.beats.into_iter().zip(clues) {
            (beat.time_s, beat.group) =
                (lead.time_s(beat.time_s), numbers[usize::from(beat.group)]);
            if !lead.is_in_millivolts() {
                beat.measures.forget_heights();
            }
            if self.beats.last().is_none_or(|last| beat.time_s > last.time_s + SAME_BEAT_S) {
                self.beats.push(beat);
                self.clues.push(clue);
                self.rules_out_af.push(rules_out_af);
            }
        }
        let in_seconds = |wave: BlockedWave| BlockedWave { at: lead.time_s(wave.at), ..wave };
        self.blocked_waves.extend(part.blocked_waves.into_iter().map(in_seconds));
        for (all, more) in [
            (&mut self.gaps, part.gaps),
            (&mut self.noisy, part.noisy),
            (&mut self.unreadable, part.unreadable),
            (&mut self.quiet, part.quiet),
            (&mut self.ventricular_fibrillation, part.ventricular_fibrillation),
            (&mut self.atrial_flutter, part.atrial_flutter),
        ] {
            for span in more {
                let span =
                    Span { start_s: lead.time_s(span.start_s), end_s: lead.time_s(span.end_s) };
                match all.last_mut().filter(|last| last.end_s >= span.start_s) {
                    Some(last) => last.end_s = span.end_s,
                    None => all.push(span),
                }
            }
        }
    }
}

/// What the threads share.
struct Desk<'a, L: Lead> {
    lead: &'a mut L,
    next: u64,
    /// The parts that are waiting for an earlier one, which is number `appended`.
    waiting: BTreeMap<u64, Part>,
    appended: u64,
    survey: Survey,
    failure: Option<L::Error>,
}

pub fn survey<L: Lead>(lead: &mut L, models: &Models) -> Result<Survey, L::Error> {
    let (len, resampler) = (lead.samples(), Resampler::new(lead.rate_hz()));
    let block_len = BLOCK as f64 * resampler.step;
    let sections = len.div_ceil((SECTION_BLOCKS as f64 * block_len) as u64);
    let margin = (MARGIN_BLOCKS as f64 * block_len) as u64;
    let habit = if sections > 1 { habit(lead, &resampler, models)? } else { None };
    let known_gaps = lead.known_gaps();
    let bench = Bench { resampler: &resampler, habit: habit.as_ref(), models };
    let survey = Survey { duration_s: lead.time_s(len as f64), ..Survey::default() };
    let desk = Mutex::new(Desk {
        lead,
        next: 0,
        waiting: BTreeMap::new(),
        appended: 0,
        survey,
        failure: None,
    });
    let work = || {
        let (mut samples, mut workspace) = (Vec::new(), Workspace::default());
        let mut done = None;
        loop {
            let mut guard = desk.lock().unwrap_or_else(PoisonError::into_inner);
            let desk = &mut *guard;
            desk.waiting.extend(done.take());
            while let Some(part) = desk.waiting.remove(&desk.appended) {
                desk.survey.append(part, desk.lead);
                desk.appended += 1;
            }
            let number = desk.next;
            if number == sections || desk.failure.is_some() {
                return;
            }
            desk.next += 1;
            let [start, end] = [number, number + 1]
                .map(|at| (u128::from(len) * u128::from(at) / u128::from(sections)) as u64);
            let first = start.saturating_sub(margin);
            let gap =
                known_gaps.get(known_gaps.partition_point(|gap| gap.end < len.min(end + margin)));
            if gap.is_some_and(|gap| gap.start <= first) {
                done = Some((number, Part::missing(start as f64..end as f64)));
                continue;
            }
            samples.resize((len.min(end + margin) - first) as usize, 0.0);
            if let Err(failure) = desk.lead.read(first, &mut samples) {
                desk.failure = Some(failure);
                return;
            }
            drop(guard);
            let own = start as f64..end as f64;
            done = Some((number, part(&mut samples, first as f64, own, &bench, &mut workspace)));
        }
    };
    std::thread::scope(|scope| {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let threads =
            if sections > 1 { cores().min(MOST_THREADS).min(sections as usize) } else { 1 };
        for _ in 1..threads {
            // Without the thread, the others do its share.
            let _ = std::thread::Builder::new().spawn_scoped(scope, work);
        }
        work();
    });
    let Desk { survey, failure, .. } = desk.into_inner().unwrap_or_else(PoisonError::into_inner);
    failure.map_or(Ok(survey), Err)
}

/// Glimpses the recording at even steps.
fn habit<L: Lead>(
    lead: &mut L,
    resampler: &Resampler,
    models: &Models,
) -> Result<Option<Habit>, L::Error> {
    const GLIMPSES: u64 = 9;
    const GLIMPSE_S: f64 = 20.0;
    let (mut samples, mut workspace) =
        (vec![0.0; (GLIMPSE_S * lead.rate_hz()) as usize], Workspace::default());
    let mut glimpses = Vec::new();
    for number in 0..GLIMPSES {
        lead.read(lead.samples() / GLIMPSES * number, &mut samples)?;
        glimpses.extend(Habit::of(&Section::new(
            &mut samples,
            resampler,
            None,
            models,
            &mut workspace,
        )));
    }
    Ok(Habit::commonest(&glimpses))
}

/// What every section is worked on with.
struct Bench<'a> {
    resampler: &'a Resampler,
    habit: Option<&'a Habit>,
    models: &'a Models,
}

/// `samples` start at sample `first` of the recording, and reach beyond the part's `own` ones.
fn part(
    samples: &mut [f32],
    first: f64,
    own: Range<f64>,
    &Bench { resampler, habit, models }: &Bench,
    workspace: &mut Workspace,
) -> Part {
    let section = Section::new(samples, resampler, habit, models, workspace);
    let clues = section.clues(models, workspace);
    let original = Original { samples, step: resampler.step };
    let measures = section.measures(&original, models, workspace);
    let atrial = AtrialWaves::read(&section, &clues, &models.atrial_waves, workspace);
    let is_quiet = quiet::cells(&section, &original, &atrial.blocked, habit.map(|it| it.height));
    let mut part = Part::default();
    let border = 0.5 * SAME_BEAT_S * super::resampler::RATE_HZ * resampler.step;
    for (at, member) in section.beats.iter().enumerate() {
        let sample = first + f64::from(member.wave.at) * resampler.step;
        if (own.start - border..own.end + border).contains(&sample) {
            part.survey.clues.push(clues[at]);
            part.survey.rules_out_af.push(atrial.rules_out_af[at]);
            part.survey.beats.push(Beat {
                group: member.group.map_or(MIXED, |group| group as u16 + 1),
                is_noisy: member.wave.noise >= NOISY,
                measures: measures[at],
                ..plain_beat(sample.max(0.0), section.follows[at])
            });
        }
    }
    let entry = |(group, kind): (&super::groups::Group, &super::kinds::Kind)| Entry {
        shape: group.shape,
        mean: kind.average,
        beats: kind.beats.len(),
    };
    part.entries = section.groups.0.iter().zip(&section.kinds).map(entry).collect();

    let clipped = |range: Range<usize>, step: f64| {
        let [start_s, end_s] =
            [range.start, range.end].map(|at| (first + at as f64 * step).clamp(own.start, own.end));
        (start_s < end_s).then_some(Span { start_s, end_s })
    };
    let spans = |flags: &[bool]| -> Vec<Span> {
        runs(flags).filter_map(|run| clipped(run, CELL as f64 * resampler.step)).collect()
    };
    part.survey.gaps =
        section.trace.gaps.iter().filter_map(|gap| clipped(gap.clone(), 1.0)).collect();
    part.survey.noisy =
        spans(&section.noise.iter().map(|&noise| noise >= NOISY).collect::<Vec<_>>());
    part.survey.unreadable = spans(&section.is_unreadable);
    part.survey.quiet = spans(&is_quiet);
    let of_trace = |stretches: &[Range<usize>]| -> Vec<Span> {
        stretches.iter().filter_map(|it| clipped(it.clone(), resampler.step)).collect()
    };
    part.survey.ventricular_fibrillation = of_trace(&section.ventricles.fibrillation);
    part.survey.atrial_flutter = of_trace(&atrial.flutter);
    let in_recording =
        |wave: BlockedWave| BlockedWave { at: first + wave.at * resampler.step, ..wave };
    part.survey.blocked_waves = atrial
        .blocked
        .into_iter()
        .map(in_recording)
        .filter(|wave| own.contains(&wave.at))
        .collect();
    part
}
