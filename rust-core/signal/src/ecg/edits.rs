//! A reviewer's changes to the findings, made all at once.

use serde::{Deserialize, Serialize};

use super::stages::spans::{beats_within, without};
use super::stages::trace::BRIDGED_S;
use super::{Beat, Class, Episode, EpisodeKind, Findings, Limits, Quality, ShapeGroup, Span};

/// A new analysis may put the same beat, or the same end of an episode, this far from where it was.
pub(super) const SAME_BEAT_S: f64 = 0.15;
/// The time between beats that a person placed this close together was read.
const CLOSE_BEATS_S: f64 = 2.0;
/// A run's rate is known if it has a beat this near to each of its ends.
const RUN_EDGE_S: f64 = 1.0;

/// What a person wants changed.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Edits {
    /// Groups by their place, each with its new class.
    pub groups: Vec<(usize, Class)>,
    /// At each time there is a beat of this class, or there is none.
    pub beats: Vec<(f64, Option<Class>)>,
    /// What cannot be read.
    pub noise: Vec<Span>,
    /// Each takes out the episodes of its kind that lie within it.
    pub dismissed: Vec<(EpisodeKind, Span)>,
    /// Episodes that were missed. Their beats get the class that the kind implies.
    pub added: Vec<(EpisodeKind, Span)>,
    /// Episodes that were seen to be right.
    pub confirmed: Vec<(EpisodeKind, Span)>,
    /// What counts as slow, fast and a pause.
    pub limits: Limits,
}

/// What was changed besides groups and dismissals, for a report to own up to.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Changes {
    /// Whether the beats are from another program's labels.
    pub has_other_labels: bool,
    /// Single beats that were given another class.
    pub relabelled_beats: usize,
    /// Beats that had been missed.
    pub added_beats: usize,
    /// Beats that were none.
    pub deleted_beats: usize,
    /// What was marked as noise, in order.
    pub noise: Vec<Span>,
    /// The episodes that were added, less the time that cannot be read.
    pub added: Vec<(EpisodeKind, Span)>,
    confirmed: Vec<(EpisodeKind, Span)>,
}

impl Findings {
    /// Makes the changes, and works out again what follows. It is meant for findings that have had none.
    pub fn edit(&mut self, edits: &Edits) {
        let is_relabelled = edits
            .groups
            .iter()
            .fold(false, |any, &(group, class)| self.set_class(group, class) | any);
        self.limits = edits.limits;
        self.changes.confirmed.clone_from(&edits.confirmed);
        self.changes.noise = Span::merged(edits.noise.iter().filter_map(|it| self.clipped(*it)));
        let added: Vec<_> =
            edits.added.iter().filter_map(|&(kind, it)| Some((kind, self.clipped(it)?))).collect();
        let changes_beats =
            !edits.beats.is_empty() || !added.is_empty() || !self.changes.noise.is_empty();
        if changes_beats {
            added.iter().for_each(|&(kind, span)| self.fit_beats_to(kind, span));
            self.edit_beats(&edits.beats);
            self.mark_unreadable(&self.changes.noise.clone());
            self.recount();
        }

        self.dismiss_within(&edits.dismissed);
        self.changes.added = added.into_iter().flat_map(|it| self.readable_parts(it)).collect();

        if is_relabelled || changes_beats || !self.dismissed.is_empty() {
            self.sum_up_corrected();
        } else {
            self.sum_up();
        }
    }

    /// A pause that was none is no true interval, so it sets no lowest rate and makes no slow spell.
    fn dismiss_within(&mut self, marked: &[(EpisodeKind, Span)]) {
        let matching = |findings: &mut Self| -> Vec<Episode> {
            findings.list_episodes();
            let episodes = findings.episodes.iter().filter(|it| it.kind != EpisodeKind::Unreadable);
            episodes.filter(|it| is_within_any(it, marked)).copied().collect()
        };
        let mut dismissed = matching(self);
        let is_false = |pause: &&Episode| dismissed.iter().any(|it| it.is_same_event(pause));
        let false_pauses = self.episodes_of(EpisodeKind::Pause).filter(is_false);
        let ends: Vec<usize> = false_pauses.filter_map(|it| self.beat_at(it.end_s)).collect();
        if !ends.is_empty() {
            ends.into_iter().for_each(|at| self.beats[at].interval_is_whole = false);
            dismissed.retain(|it| it.kind == EpisodeKind::Pause);
            dismissed.extend(matching(self));
        }
        self.dismissed = dismissed;
    }

    /// What [`Self::edit`] has changed.
    pub fn changes(&self) -> &Changes {
        &self.changes
    }

    /// What counts as slow, fast and a pause.
    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// Whether a person has confirmed or added this episode.
    pub fn is_confirmed(&self, episode: &Episode) -> bool {
        let is_its = |&(kind, span): &(EpisodeKind, Span)| {
            (kind == episode.kind || episode.kind.as_run() == Some(kind))
                && span.shared_s(episode.span()) > 0.0
        };
        is_within_any(episode, &self.changes.confirmed) || self.changes.added.iter().any(is_its)
    }

    /// Whether a person has marked nearly all of `span` as noise.
    pub fn is_marked_as_noise(&self, span: Span) -> bool {
        let marked_s: f64 = self.changes.noise.iter().map(|it| it.shared_s(span)).sum();
        marked_s > 0.0 && span.seconds() - marked_s < CLOSE_BEATS_S
    }

    /// The place in [`Self::beats`] of the nearest beat, if that is near enough to be the one meant.
    pub fn beat_at(&self, time_s: f64) -> Option<usize> {
        let near = Span { start_s: time_s - SAME_BEAT_S, end_s: time_s + SAME_BEAT_S };
        let distance_s = |&at: &usize| (self.beats[at].time_s - time_s).abs();
        beats_within(&self.beats, near).min_by(|a, b| distance_s(a).total_cmp(&distance_s(b)))
    }

    fn clipped(&self, span: Span) -> Option<Span> {
        let span = Span { start_s: span.start_s.max(0.0), end_s: span.end_s.min(self.duration_s) };
        (span.seconds() > 0.0).then_some(span)
    }

    fn fit_beats_to(&mut self, kind: EpisodeKind, span: Span) {
        if kind.has_no_beats() {
            let inner =
                Span { start_s: span.start_s + SAME_BEAT_S, end_s: span.end_s - SAME_BEAT_S };
            self.remove_beats_in(&[inner], kind == EpisodeKind::Pause);
        }
        if let Some(rival) = kind.rival() {
            self.cut_stretches(|it| it == rival, &[span]);
        }
        for at in beats_within(&self.beats, span) {
            if let Some(class) = kind.class_of(self.beats[at].class) {
                self.set_beat_class(at, class);
            }
        }
    }

    fn edit_beats(&mut self, edits: &[(f64, Option<Class>)]) {
        // Deleting comes first, so that a beat can be put right beside a deleted one.
        let deleted = edits.iter().filter(|it| it.1.is_none()).filter_map(|it| self.beat_at(it.0));
        let deleted = Span::merged(deleted.map(|at| Span::at(self.beats[at].time_s)));
        self.changes.deleted_beats = deleted.len();
        self.remove_beats_in(&deleted, true);

        let mut added = Vec::new();
        for (time_s, class) in edits.iter().filter_map(|it| Some((it.0, it.1?))) {
            if let Some(at) = self.beat_at(time_s) {
                self.changes.relabelled_beats += usize::from(self.beats[at].class != class);
                self.set_beat_class(at, class);
            } else if (0.0..=self.duration_s).contains(&time_s) {
                added.push(self.new_beat(time_s, class));
            }
        }
        added.sort_by(|a, b| a.time_s.total_cmp(&b.time_s));
        added.dedup_by(|next, kept| next.time_s - kept.time_s < SAME_BEAT_S);
        self.changes.added_beats = added.len();
        if !added.is_empty() {
            self.beats.extend(&added);
            self.beats.sort_by(|a, b| a.time_s.total_cmp(&b.time_s));
            self.join_up(|beat| {
                added.binary_search_by(|it| it.time_s.total_cmp(&beat.time_s)).is_ok()
            });
        }
    }

    /// A beat that a person has looked at is not in doubt, so it may join a run.
    pub(super) fn set_beat_class(&mut self, at: usize, class: Class) {
        if self.beats[at].class != class {
            self.beats[at].group = self.group_of_single_beats(class);
            self.beats[at].class = class;
            self.beats[at].is_paced = false;
        }
        self.beats[at].is_noisy = false;
    }

    pub(super) fn new_beat(&mut self, time_s: f64, class: Class) -> Beat {
        Beat {
            time_s,
            class,
            group: self.group_of_single_beats(class),
            interval_is_whole: false,
            is_noisy: false,
            is_paced: false,
            measures: Default::default(),
        }
    }

    /// These groups come after the analysis's own, which keep their places.
    fn group_of_single_beats(&mut self, class: Class) -> u16 {
        if let Some(&(_, group)) = self.single_beat_groups.iter().find(|it| it.0 == class) {
            return group;
        }
        let group = self.groups.len() as u16;
        self.groups.push(ShapeGroup { class, found_as: class, beats: 0, mean: Vec::new() });
        self.single_beat_groups.push((class, group));
        group
    }

    /// Whether this group gathers the beats that were labelled one by one.
    pub fn is_of_single_beats(&self, group: usize) -> bool {
        self.single_beat_groups.iter().any(|it| usize::from(it.1) == group)
    }

    /// With `is_read`, the beats on either side of a span then make one true interval.
    fn remove_beats_in(&mut self, spans: &[Span], is_read: bool) {
        let mut is_whole = true;
        let mut last_s = f64::NEG_INFINITY;
        self.beats.retain_mut(|beat| {
            is_whole &= beat.interval_is_whole;
            if Span::at(beat.time_s).meets(spans) {
                return false;
            }
            let interval = Span { start_s: last_s, end_s: beat.time_s };
            beat.interval_is_whole = is_whole && (is_read || !interval.meets(spans));
            is_whole = true;
            last_s = beat.time_s;
            true
        });
    }

    /// Works out the intervals on either side of each new beat. Where such beats lie close
    /// together, the time is no longer taken to be without beats.
    pub(super) fn join_up(&mut self, is_new: impl Fn(&Beat) -> bool) {
        let new_intervals: Vec<(usize, Span)> = (1..self.beats.len())
            .filter(|&at| is_new(&self.beats[at - 1]) || is_new(&self.beats[at]))
            .map(|at| {
                (at, Span { start_s: self.beats[at - 1].time_s, end_s: self.beats[at].time_s })
            })
            .collect();
        let close = new_intervals.iter().map(|it| it.1).filter(|it| it.seconds() < CLOSE_BEATS_S);
        let read = Span::merged(close);
        self.cut_stretches(|kind| kind.has_no_beats() || kind == EpisodeKind::Unreadable, &read);
        self.repaint(&read, Quality::Unreadable..=Quality::Unreadable, Quality::Noisy);

        let fibrillation = self.stretches_of(EpisodeKind::VentricularFibrillation);
        let lost = Span::merged(self.lost_time().into_iter().chain(fibrillation));
        for (at, interval) in new_intervals {
            let inner = Span { start_s: interval.start_s + 1e-3, end_s: interval.end_s - 1e-3 };
            self.beats[at].interval_is_whole = !inner.meets(&lost);
        }
    }

    pub(super) fn mark_unreadable(&mut self, spans: &[Span]) {
        if spans.is_empty() {
            return;
        }
        self.remove_beats_in(spans, false);
        self.cut_stretches(|kind| kind != EpisodeKind::Unreadable, spans);
        let recorded = without(spans, &self.long_gaps());
        let all = Span::merged(self.stretches_of(EpisodeKind::Unreadable).chain(recorded));
        self.stretches.retain(|it| it.kind != EpisodeKind::Unreadable);
        self.stretches.extend(all.iter().map(|&it| Episode::over(EpisodeKind::Unreadable, it, 0)));
        self.repaint(spans, Quality::Clean..=Quality::Noisy, Quality::Unreadable);
    }

    fn repaint(&mut self, spans: &[Span], from: std::ops::RangeInclusive<Quality>, to: Quality) {
        for span in spans {
            let end = self.quality.len().min(span.end_s.round() as usize);
            let seconds = self.quality.get_mut(span.start_s.round() as usize..end);
            for quality in seconds.into_iter().flatten().filter(|it| from.contains(it)) {
                *quality = to;
            }
        }
    }

    fn cut_stretches(&mut self, is_cut: impl Fn(EpisodeKind) -> bool, holes: &[Span]) {
        self.stretches = cut(&self.stretches, is_cut, holes);
    }

    fn stretches_of(&self, kind: EpisodeKind) -> impl Iterator<Item = Span> {
        self.stretches.iter().filter(move |it| it.kind == kind).map(Episode::span)
    }

    fn long_gaps(&self) -> Vec<Span> {
        self.gaps.iter().filter(|gap| gap.seconds() > BRIDGED_S).copied().collect()
    }

    pub(super) fn lost_time(&self) -> Vec<Span> {
        Span::merged(self.stretches_of(EpisodeKind::Unreadable).chain(self.long_gaps()))
    }

    /// Brings the counts of groups and stretches up to date with the beats.
    pub(super) fn recount(&mut self) {
        self.groups.iter_mut().for_each(|group| group.beats = 0);
        for beat in &self.beats {
            self.groups[usize::from(beat.group)].beats += 1;
        }
        for stretch in self.stretches.iter_mut().filter(|it| it.beats > 0) {
            stretch.beats = beats_within(&self.beats, stretch.span()).len();
        }
    }

    /// A rhythm is not known where the beats are not. A stop or a ventricular rhythm is often
    /// what made its time look unreadable, so only marked noise and gaps are taken from it.
    fn readable_parts(&self, (kind, span): (EpisodeKind, Span)) -> Vec<(EpisodeKind, Span)> {
        let holes = match kind.explains_unreadable_time() {
            true => Span::merged(self.changes.noise.iter().copied().chain(self.long_gaps())),
            false => self.lost_time(),
        };
        without(&[span], &holes).into_iter().map(|part| (kind, part)).collect()
    }

    /// Each added episode joins those of its kind that it overlaps.
    pub(super) fn list_added(&mut self) {
        for (kind, span) in self.changes.added.clone() {
            if kind.explains_unreadable_time() || kind == EpisodeKind::AvBlock {
                self.episodes = cut(&self.episodes, |it| it == EpisodeKind::Unreadable, &[span]);
            }
            for kind in [Some(kind), kind.as_run()].into_iter().flatten() {
                self.list_one(kind, span);
            }
        }
    }

    fn list_one(&mut self, kind: EpisodeKind, span: Span) {
        let overlaps = |it: &Episode| it.kind == kind && it.span().shared_s(span) > 0.0;
        // The beats give a pause's length better than a hand does.
        if kind == EpisodeKind::Pause && self.episodes.iter().any(overlaps) {
            return;
        }
        let joined = self.episodes.extract_if(.., |it| overlaps(it)).fold(span, |all, it| Span {
            start_s: all.start_s.min(it.start_s),
            end_s: all.end_s.max(it.end_s),
        });
        let beats = &self.beats[beats_within(&self.beats, joined)];
        let is_run = kind.class_of(Class::N).is_some();
        self.episodes.push(match beats {
            _ if kind.has_no_beats() => Episode::over(kind, joined, 0),
            _ if !is_run => Episode::over(kind, joined, beats.len()),
            [first, .., last]
                if first.time_s - joined.start_s < RUN_EDGE_S
                    && joined.end_s - last.time_s < RUN_EDGE_S =>
            {
                Episode::of(kind, beats)
            }
            _ => Episode::over(kind, joined, 0),
        });
    }
}

fn cut(episodes: &[Episode], is_cut: impl Fn(EpisodeKind) -> bool, holes: &[Span]) -> Vec<Episode> {
    let mut left = Vec::with_capacity(episodes.len());
    for episode in episodes {
        if is_cut(episode.kind) && episode.span().meets(holes) {
            let parts = without(&[episode.span()], holes);
            left.extend(parts.iter().map(|&it| Episode::over(episode.kind, it, episode.beats)));
        } else {
            left.push(*episode);
        }
    }
    left
}

fn is_within_any(episode: &Episode, marked: &[(EpisodeKind, Span)]) -> bool {
    marked.iter().any(|&(kind, span)| kind == episode.kind && span.holds(episode.span()))
}
