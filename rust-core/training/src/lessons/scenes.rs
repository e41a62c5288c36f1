//! Stretches of signal with what the ventricles do at each sample, for the lesson of that name.

use std::ops::Range;

use leadline_signal::ecg::stages::models::Models;
use leadline_signal::ecg::stages::network::{Network, Workspace};
use leadline_signal::ecg::stages::numbers::{largest, runs};
use leadline_signal::ecg::stages::resampler::{RATE_HZ, Resampler};
use leadline_signal::ecg::stages::section::Section;
use leadline_signal::ecg::stages::windows::correlation;
use leadline_testkit::sets::{AlarmKind, Rhythm, Set};

use crate::chance::Chance;
use crate::labels::Labels;
use crate::noise::quick_waves;
use crate::patients::Patient;
use crate::records::{Ecg, LESSON_HZ};

/// What the labels say.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum State {
    Beating,
    Tachycardia,
    Fibrillation,
    /// One of those two. vfdb calls much fibrillation tachycardia.
    Ventricular,
    /// Ventricular beats that are too slow or too few to tell.
    WideBeats,
    NoComplexes,
    /// Beating, or nothing to be seen.
    NotVentricular,
    Unknown,
}

/// In seconds. Later spans overrule earlier ones.
pub(super) type Story = Vec<(Range<f64>, State)>;

const ALWAYS: Range<f64> = -1.0..f64::MAX;
/// A slower run of V beats is left to the beat classifier (95 a minute).
const LONGEST_RUN_INTERVAL_S: f64 = 0.63;
/// One that is slower than this is an escape rhythm, and certainly no tachycardia.
const ESCAPE_INTERVAL_S: f64 = 0.9;
/// Rhythm labels may be this late or early.
const LABEL_SLACK_S: f64 = 0.8;
/// A monitor's alarm is about the last of its record.
const ALARM_S: f64 = 16.0;

pub(super) struct Scene {
    pub ecg: Ecg,
    /// One for each sample.
    pub states: Vec<State>,
}

impl Scene {
    /// `ecg` starts at `start_s` of `story`, which counts samples at [`LESSON_HZ`].
    fn new(ecg: Ecg, story: &Story, start_s: f64) -> Self {
        let mut states = vec![State::Unknown; ecg.samples.len()];
        for (span_s, state) in story {
            let index = |time_s: f64| states.len().min(((time_s - start_s) * LESSON_HZ) as usize);
            let (start, end) = (index(span_s.start), index(span_s.end));
            states[start..end.max(start)].fill(*state);
        }
        Self { ecg, states }
    }

    pub(super) fn wholly(ecg: Ecg, state: State) -> Self {
        Self::new(ecg, &vec![(ALWAYS, state)], 0.0)
    }

    pub(super) fn of_beats(ecg: Ecg) -> Self {
        let labels = ecg.labels.cut(ALWAYS.start + 1.0..ALWAYS.end, LESSON_HZ / ecg.rate_hz);
        let story = story_of_beats(&labels, ecg.samples.len() as f64 / LESSON_HZ);
        Self::new(ecg, &story, 0.0)
    }

    /// Puts part of `other` in the place of part of this, at `gain` times this one's height.
    pub(super) fn splice(&mut self, other: &Self, gain: f32, chance: &mut Chance) {
        let len = self.states.len().min(other.states.len());
        let start = chance.below(len).saturating_sub(len / 5);
        let end = len.min(start + chance.factor(400.0, 5000.0) as usize);
        let height = |samples: &[f32]| largest(&quick_waves(samples)).max(1e-4);
        let gain = gain * height(&self.ecg.samples) / height(&other.ecg.samples[start..end]);
        let shift = self.ecg.samples[start] - gain * other.ecg.samples[start];
        for at in start..end {
            self.ecg.samples[at] = gain * other.ecg.samples[at] + shift;
            self.states[at] = other.states[at];
        }
        // The rest goes on from where the new part ends, as a step would give the splice away.
        let jump = self.ecg.samples.get(end).map_or(0.0, |next| self.ecg.samples[end - 1] - next);
        self.ecg.samples[end..].iter_mut().for_each(|sample| *sample += jump);
    }
}

/// A patient, and what is known of the whole record.
pub(super) struct Case<'a> {
    patient: &'a Patient,
    story: Story,
}

impl<'a> Case<'a> {
    pub(super) fn new(patient: &'a Patient, models: &Models) -> Self {
        let story = match patient.record.set {
            Set::Vfdb | Set::Cudb => story_of_rhythms(patient),
            Set::Cinc2015 => story_of_alarm(patient, models),
            Set::Cinc2017 if patient.record.strip_class() == Some('~') => {
                vec![(ALWAYS, State::NotVentricular)]
            }
            Set::Cinc2017 | Set::Strips => vec![(ALWAYS, State::Beating)],
            _ => story_of_beats(&patient.labels, patient.duration_s()),
        };
        Self { patient, story }
    }

    pub(super) fn has(&self, is_wanted: fn(State) -> bool) -> bool {
        self.story.iter().any(|(_, state)| is_wanted(*state))
    }

    /// Around a moment in one of the wanted spans. A long span counts for more, but not in proportion.
    pub(super) fn scene(
        &self,
        is_wanted: fn(State) -> bool,
        seconds: f64,
        speed: f64,
        chance: &mut Chance,
    ) -> Scene {
        let wanted = self.story.iter().filter(|(_, state)| is_wanted(*state));
        let spans_s: Vec<_> = wanted
            .map(|(it, _)| it.start.max(0.0) as f32..it.end.min(self.patient.duration_s()) as f32)
            .collect();
        let [a, b] = [chance.pick(&spans_s), chance.pick(&spans_s)];
        let span_s = if a.end - a.start > b.end - b.start { a } else { b };
        let time_s = chance.between(span_s.start, span_s.end).into();
        let (ecg, start_s) = self.patient.excerpt_around(time_s, seconds, speed, chance);
        Scene::new(ecg, &self.story, start_s)
    }
}

fn story_of_beats(labels: &Labels, duration_s: f64) -> Story {
    let mut story = vec![(ALWAYS, State::Beating)];
    let beats = &labels.beats;
    let is_wide: Vec<bool> = beats.iter().map(|beat| "VF".contains(beat.1)).collect();
    for run in runs(&is_wide) {
        let (first_s, last_s) = (beats[run.start].0, beats[run.end - 1].0);
        let is_cut_off = first_s < 1.0 || last_s > duration_s - 1.0;
        let is_fast = last_s - first_s <= LONGEST_RUN_INTERVAL_S * (run.len() - 1) as f64;
        if last_s - first_s > ESCAPE_INTERVAL_S * (run.len() - 1) as f64 {
            continue;
        }
        if run.len() >= 3 && is_fast {
            story.push((first_s - 0.15..last_s + 0.2, State::Tachycardia));
        } else if run.len() >= 3 || is_cut_off {
            story.push((first_s - 0.15..last_s + 0.2, State::WideBeats));
        }
    }
    let times_s = beats.iter().map(|beat| beat.0);
    let marks_s: Vec<f64> = [-0.5].into_iter().chain(times_s).chain([duration_s + 0.5]).collect();
    for pair in marks_s.windows(2).filter(|pair| pair[1] - pair[0] > 2.0) {
        let state =
            if pair[1] - pair[0] > 3.0 { State::NoComplexes } else { State::NotVentricular };
        story.push((pair[0] + 0.4..pair[1] - 0.2, state));
    }
    story.extend(labels.ventricular_flutter_s.iter().map(|it| (it.clone(), State::Fibrillation)));
    story.extend(labels.unlabelled_s.iter().map(|it| (it.clone(), State::NotVentricular)));
    story
}

fn story_of_rhythms(patient: &Patient) -> Story {
    let is_cudb = patient.record.set == Set::Cudb;
    let mut story: Story = Vec::new();
    for span in patient.record.rhythms() {
        let state = match span.rhythm {
            Rhythm::VentricularTachycardia => State::Ventricular,
            Rhythm::VentricularFlutter | Rhythm::VentricularFibrillation => State::Fibrillation,
            Rhythm::Asystole => State::NoComplexes,
            // These hold short ventricular runs that have no labels of their own.
            Rhythm::Noise => State::Unknown,
            _ if ["HGEA", "VER"].contains(&span.label.as_str()) => State::Unknown,
            _ if is_cudb => State::NotVentricular,
            _ => State::Beating,
        };
        story.push((span.start_s + LABEL_SLACK_S..span.end_s - LABEL_SLACK_S, state));
    }
    // cudb does not label tachycardia, so any fast beats there may be one.
    for four in patient.labels.beats.windows(4).filter(|it| it[3].0 - it[0].0 < 1.5) {
        story.push((four[0].0 - 0.2..four[3].0 + 0.2, State::Unknown));
    }
    story
}

/// An alarm's label has no time, so the run of a true one is sought among its last beats.
fn story_of_alarm(patient: &Patient, models: &Models) -> Story {
    let alarm = patient.record.alarm().expect("every record has an alarm");
    let last_s = patient.duration_s() - ALARM_S..patient.duration_s();
    match (alarm.kind, alarm.is_true) {
        (AlarmKind::VentricularTachycardia, true) => {
            story_of_true_run(patient, last_s.start, models)
        }
        (AlarmKind::VentricularFibrillation | AlarmKind::Asystole, true) => Vec::new(),
        (AlarmKind::Tachycardia | AlarmKind::Bradycardia, true) => vec![(ALWAYS, State::Beating)],
        // What fooled the monitor is in the last seconds, so they are drawn more often.
        _ => [3.0, 0.5, 0.5, 0.5]
            .map(|share| (last_s.end - share * ALARM_S..last_s.end, State::NotVentricular))
            .into(),
    }
}

/// Fast beats in a row that are all unlike the normal one.
fn story_of_true_run(patient: &Patient, from_s: f64, models: &Models) -> Story {
    const LEAST_BEATS: usize = 4;
    const ALIKE: f32 = 0.85;
    let models = Models { ventricles: Network::default(), ..models.clone() };
    let (mut samples, resampler) = (patient.leads[0].clone(), Resampler::new(LESSON_HZ));
    let section = Section::new(&mut samples, &resampler, None, &models, &mut Workspace::default());
    let Some(normal) = section.normal else { return Vec::new() };
    let shape = |group: usize| &section.groups.0[group].shape;
    let is_odd =
        |group: Option<usize>| group.is_none_or(|it| correlation(shape(it), shape(normal)) < ALIKE);
    let is_odd: Vec<bool> = section.beats.iter().map(|beat| is_odd(beat.group)).collect();
    let time_s = |at: usize| f64::from(section.beats[at].wave.at) / RATE_HZ;
    let mut story = Vec::new();
    for run in runs(&is_odd).filter(|run| run.len() >= LEAST_BEATS && time_s(run.end - 1) > from_s)
    {
        let span_s = time_s(run.start)..time_s(run.end - 1);
        if span_s.end - span_s.start < LONGEST_RUN_INTERVAL_S * (run.len() - 1) as f64 {
            story.push((span_s.start - 0.15..span_s.end + 0.2, State::Tachycardia));
        }
    }
    if !story.is_empty() {
        let is_normal: Vec<bool> = is_odd.iter().map(|is_odd| !is_odd).collect();
        let steady = runs(&is_normal).filter(|run| run.len() >= LEAST_BEATS);
        story.extend(steady.map(|run| (time_s(run.start)..time_s(run.end - 1), State::Beating)));
    }
    story
}
