//! All that was found in an ECG, and a person's corrections to it.

use serde::{Deserialize, Serialize};

use super::{Beat, Changes, Class, Episode, EpisodeKind, Hrv, Limits, Measures, ShapeGroup, Tally};
use super::{edits::SAME_BEAT_S, episodes, hrv};

/// A stretch of time, in seconds from the start.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Span {
    /// Its start.
    pub start_s: f64,
    /// Its end.
    pub end_s: f64,
}

impl Span {
    /// Its length.
    pub fn seconds(&self) -> f64 {
        self.end_s - self.start_s
    }

    /// One moment.
    pub fn at(time_s: f64) -> Self {
        Self { start_s: time_s, end_s: time_s }
    }

    /// Whether `other` lies within it, as nearly as two analyses agree.
    pub fn holds(&self, other: Self) -> bool {
        other.start_s >= self.start_s - SAME_BEAT_S && other.end_s <= self.end_s + SAME_BEAT_S
    }

    /// In order, with those that touch joined.
    pub(super) fn merged(spans: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let mut spans: Vec<Self> = spans.into_iter().collect();
        spans.sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
        spans.dedup_by(|next, kept| {
            let touches = next.start_s <= kept.end_s;
            if touches {
                kept.end_s = kept.end_s.max(next.end_s);
            }
            touches
        });
        spans
    }

    fn middle(&self) -> Self {
        Self::at(self.start_s.midpoint(self.end_s))
    }

    pub(super) fn shared_s(&self, other: Self) -> f64 {
        (self.end_s.min(other.end_s) - self.start_s.max(other.start_s)).max(0.0)
    }

    /// Whether any of `spans`, which are in order and apart, reaches into this one.
    pub(super) fn meets(&self, spans: &[Self]) -> bool {
        spans
            .get(spans.partition_point(|span| span.end_s < self.start_s))
            .is_some_and(|span| span.start_s <= self.end_s)
    }
}

/// How well one second can be read.
#[derive(
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, strum::EnumCount,
)]
#[non_exhaustive]
pub enum Quality {
    /// Fit for every finding.
    Clean,
    /// Beats are counted, but a few may be wrong.
    Noisy,
    /// No heart can be made out: noise, a loose lead or a flat line.
    Unreadable,
    /// Not recorded.
    Missing,
}

/// A recording in one word.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, strum::EnumCount)]
#[non_exhaustive]
pub enum Rhythm {
    /// Nothing unusual was found, which does not prove that all is well.
    Normal,
    /// Atrial fibrillation.
    Af,
    /// Anything else: extra beats, a pause, a slow or fast rate.
    Other,
    /// Too little can be read to say.
    Unreadable,
}

impl Rhythm {
    /// `normal`, `af`, `other` or `unreadable`.
    pub fn name(self) -> &'static str {
        ["normal", "af", "other", "unreadable"][self as usize]
    }
}

/// What was found in an ECG. Times are true seconds from its start.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Findings {
    /// Its length, gaps included.
    pub duration_s: f64,
    /// What was not recorded.
    pub gaps: Vec<Span>,
    /// One for each second.
    pub quality: Vec<Quality>,
    /// In order. There are none in unreadable time.
    pub beats: Vec<Beat>,
    /// By class, and within a class the largest first.
    pub groups: Vec<ShapeGroup>,
    /// In order of their starts.
    pub episodes: Vec<Episode>,
    /// Counts and rates over the whole of it; [`Self::tally`] gives them for a part.
    pub total: Tally,
    /// From normal beats outside fibrillation, flutter, block and noise.
    pub hrv: Hrv,
    /// The medians over the normal beats, or over the paced ones if they are more.
    pub typical: Measures,
    /// The whole in one word.
    pub rhythm: Rhythm,
    /// What the strip network said, if the recording is a short strip that nobody has corrected.
    pub(super) strip_word: Option<Rhythm>,
    /// The episodes that do not follow from the beats' times and classes.
    pub(super) stretches: Vec<Episode>,
    pub(super) dismissed: Vec<Episode>,
    /// The times and rates of a strap that tells of no beats.
    #[serde(default)]
    pub(super) reported_rates: Vec<(f64, f64)>,
    #[serde(default)]
    breaks: Vec<Span>,
    #[serde(default)]
    pub(super) limits: Limits,
    #[serde(default)]
    pub(super) changes: Changes,
    /// For each class, the group of the beats that were given it one by one.
    #[serde(default)]
    pub(super) single_beat_groups: Vec<(Class, u16)>,
    /// Where the stretch that was asked for begins.
    #[serde(default)]
    pub(super) start_s: f64,
}

/// What the stages hand over.
pub(super) struct Groundwork {
    pub duration_s: f64,
    pub gaps: Vec<Span>,
    pub quality: Vec<Quality>,
    pub beats: Vec<Beat>,
    pub groups: Vec<ShapeGroup>,
    pub stretches: Vec<Episode>,
    pub strip_word: Option<Rhythm>,
}

/// A recording needs this many readable beats, and this share of readable time unless that comes to this long.
const LEAST_BEATS: usize = 4;
const LEAST_READABLE_SHARE: f64 = 0.3;
const ENOUGH_READABLE_S: f64 = 3600.0;
/// Guidelines speak of fibrillation from this long on.
const CLINICAL_AF_S: f64 = 30.0;
/// Nearly everyone has a few extra beats in a day.
const UNUSUAL_SHARE: f64 = 0.01;

impl Findings {
    pub(super) fn new(groundwork: Groundwork) -> Self {
        let Groundwork { duration_s, gaps, quality, beats, groups, stretches, strip_word } =
            groundwork;
        let mut findings = Self {
            duration_s,
            gaps,
            quality,
            beats,
            groups,
            stretches,
            strip_word,
            episodes: Vec::new(),
            total: Tally::default(),
            hrv: Hrv::default(),
            typical: Measures::default(),
            rhythm: Rhythm::Unreadable,
            dismissed: Vec::new(),
            reported_rates: Vec::new(),
            breaks: Vec::new(),
            limits: Limits::default(),
            changes: Changes::default(),
            single_beat_groups: Vec::new(),
            start_s: 0.0,
        };
        findings.sum_up();
        findings
    }

    pub(super) fn set_reported_rates(&mut self, rates: Vec<(f64, f64)>) {
        self.reported_rates = rates;
        self.sum_up();
    }

    /// Whether the sensor gave only a heart rate, so that nothing is known of the rhythm.
    pub fn is_rate_only(&self) -> bool {
        !self.reported_rates.is_empty()
    }

    /// Leaves out PR, QRS and QT, and so their flags, for a sensor that cannot show them truly.
    #[doc(hidden)]
    pub fn forget_wave_intervals(&mut self) {
        self.beats.iter_mut().for_each(|beat| beat.measures.forget_intervals());
        self.sum_up();
    }

    /// Says when the wearer had taken the sensor off. A quiet line without P waves is then no
    /// standstill, but unreadable. Whatever has beats stands.
    #[doc(hidden)]
    pub fn set_breaks(&mut self, breaks: Vec<Span>) {
        self.breaks = breaks;
        let spans = |kind| self.episodes_of(kind).map(Episode::span).collect::<Vec<_>>();
        let blocks = spans(EpisodeKind::AvBlock);
        let unreadable = spans(EpisodeKind::Unreadable);
        let mut excused = spans(EpisodeKind::Standstill);
        excused.retain(|span| self.is_in_a_break(*span) && !span.middle().meets(&blocks));
        self.stretches
            .retain(|it| it.kind != EpisodeKind::Standstill || !excused.contains(&it.span()));
        for span in excused.into_iter().filter(|span| !span.middle().meets(&unreadable)) {
            self.stretches.push(Episode::over(EpisodeKind::Unreadable, span, 0));
            let seconds = self.quality.iter_mut().take(span.end_s.round() as usize);
            for quality in seconds.skip(span.start_s.round() as usize) {
                *quality = Quality::Unreadable.max(*quality);
            }
        }
        self.sum_up();
    }

    /// Whether the wearer had taken the sensor off for any of `span`.
    #[doc(hidden)]
    pub fn is_in_a_break(&self, span: Span) -> bool {
        self.breaks.iter().any(|it| it.shared_s(span) > 0.0)
    }

    /// Gives every beat of a group another class, and works out again what follows from that.
    pub fn relabel(&mut self, group: usize, class: Class) {
        if self.set_class(group, class) {
            self.sum_up_corrected();
        }
    }

    /// False if there is no such group.
    pub(super) fn set_class(&mut self, group: usize, class: Class) -> bool {
        let Some(relabelled) = self.groups.get_mut(group) else { return false };
        relabelled.class = class;
        for beat in self.beats.iter_mut().filter(|beat| usize::from(beat.group) == group) {
            (beat.class, beat.is_paced) = (class, beat.is_paced && class == Class::Q);
        }
        true
    }

    /// Takes out an episode that a person found to be wrong. Unreadable time stays.
    pub fn dismiss(&mut self, episode: Episode) {
        self.dismiss_all([episode]);
    }

    /// As [`Self::dismiss`], at the cost of one.
    pub fn dismiss_all(&mut self, episodes: impl IntoIterator<Item = Episode>) {
        let before = self.dismissed.len();
        self.dismissed.extend(episodes.into_iter().filter(|it| it.kind != EpisodeKind::Unreadable));
        if self.dismissed.len() > before {
            self.sum_up_corrected();
        }
    }

    /// What [`Self::dismiss`] has taken out.
    pub fn dismissed(&self) -> &[Episode] {
        &self.dismissed
    }

    /// The groups to which [`Self::relabel`] has given another class.
    pub fn relabelled(&self) -> impl Iterator<Item = &ShapeGroup> {
        self.groups.iter().filter(|group| group.class != group.found_as)
    }

    /// The episodes of one kind.
    pub fn episodes_of(&self, kind: EpisodeKind) -> impl Iterator<Item = &Episode> + Clone {
        self.episodes.iter().filter(move |episode| episode.kind == kind)
    }

    /// The beats from the start of `span` up to its end.
    pub fn beats_in(&self, span: Span) -> &[Beat] {
        let index = |time_s: f64| self.beats.partition_point(|beat| beat.time_s < time_s);
        self.beats.get(index(span.start_s)..index(span.end_s)).unwrap_or(&[])
    }

    /// A new label does not make noise readable.
    pub(super) fn sum_up_corrected(&mut self) {
        self.strip_word = self.strip_word.filter(|&word| word == Rhythm::Unreadable);
        self.sum_up();
    }

    pub(super) fn list_episodes(&mut self) {
        let is_unreadable = self.strip_word == Some(Rhythm::Unreadable);
        self.episodes = episodes::among(if is_unreadable { &[] } else { &self.beats }, self.limits);
        self.episodes.extend(&self.stretches);
        self.leave_out_dismissed();
        let tachycardias: Vec<_> =
            self.episodes.iter().filter_map(Episode::as_tachycardia).collect();
        self.episodes.extend(tachycardias);
        self.list_added();
        self.episodes.sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
    }

    pub(super) fn sum_up(&mut self) {
        let is_unreadable = self.strip_word == Some(Rhythm::Unreadable);
        self.list_episodes();
        self.total = self.tally(Span { start_s: self.start_s, end_s: self.duration_s.next_up() });
        self.hrv = hrv::of(&self.beats, &self.not_sinus(), self.start_s);
        let is_paced = self.total.paced > self.total.of(Class::N);
        let usual = self.beats.iter().filter(|beat| {
            !beat.is_noisy && if is_paced { beat.is_paced } else { beat.class == Class::N }
        });
        self.typical = Measures::median(
            &usual
                .step_by(self.beats.len() / 8192 + 1)
                .map(|beat| beat.measures)
                .collect::<Vec<_>>(),
        );
        self.rhythm = self.word();
        self.total.rates = self.total.rates.filter(|_| !is_unreadable);
    }

    pub(super) fn not_sinus(&self) -> Vec<Span> {
        let kinds = [EpisodeKind::Af, EpisodeKind::AtrialFlutter, EpisodeKind::AvBlock];
        self.episodes.iter().filter(|it| kinds.contains(&it.kind)).map(Episode::span).collect()
    }

    /// Two names for one event go together. What had no beats, and is no finding, was not read.
    fn leave_out_dismissed(&mut self) {
        let dismissed = &self.dismissed;
        let unreadable: Vec<Span> =
            self.episodes_of(EpisodeKind::Unreadable).map(Episode::span).collect();
        self.episodes.retain_mut(|episode| {
            if !dismissed.iter().any(|it| it.is_same_event(episode)) {
                return true;
            }
            let has_no_beats = matches!(
                episode.kind,
                EpisodeKind::Standstill | EpisodeKind::VentricularFibrillation
            );
            let is_unreadable = episode.span().middle().meets(&unreadable);
            episode.kind = EpisodeKind::Unreadable;
            has_no_beats && !is_unreadable
        });
    }

    fn word(&self) -> Rhythm {
        let Tally { readable_s, unreadable_s, af_s, .. } = self.total;
        let needed_s = ENOUGH_READABLE_S.min(LEAST_READABLE_SHARE * (readable_s + unreadable_s));
        let is_af =
            self.episodes_of(EpisodeKind::Af).any(|af| af.span().seconds() >= CLINICAL_AF_S)
                || af_s > 0.5 * readable_s;
        let has_episodes =
            self.episodes.iter().any(|episode| episode.kind != EpisodeKind::Unreadable);
        let clear = || self.beats.iter().filter(|beat| !beat.is_noisy);
        let has_extra_beats = clear().filter(|beat| beat.class != Class::N).count() as f64
            > UNUSUAL_SHARE * clear().count() as f64;
        let is_fibrillating =
            self.episodes_of(EpisodeKind::VentricularFibrillation).next().is_some();
        match self.strip_word {
            _ if is_fibrillating => Rhythm::Other,
            _ if self.beats.len() < LEAST_BEATS || readable_s < needed_s => Rhythm::Unreadable,
            Some(Rhythm::Unreadable) => Rhythm::Unreadable,
            _ if is_af => Rhythm::Af,
            Some(Rhythm::Normal) | None if has_episodes => Rhythm::Other,
            Some(word) => word,
            None if has_extra_beats => Rhythm::Other,
            None => Rhythm::Normal,
        }
    }
}
