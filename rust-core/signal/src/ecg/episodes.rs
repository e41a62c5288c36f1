//! The episodes that follow from the beats' times and classes.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::{Beat, Class, Span, tally};

/// A rate starts an episode beyond its limit, and ends it this far back within it. The episode's
/// mean must be beyond the limit as well.
const SLOW_MARGIN_BPM: f64 = 2.0;
const FAST_MARGIN_BPM: f64 = 4.0;
const SHORTEST_RATE_EPISODE_S: f64 = 20.0;
const TACHYCARDIA_BPM: f64 = 100.0;
/// Shorter runs are common in healthy people.
const SHORTEST_SVT_S: f64 = 5.0;
/// Bigeminy and trigeminy take this many ventricular beats in their pattern.
const PATTERN_BEATS: usize = 3;

/// What counts as slow, fast and a pause. The kinds of episode state the defaults.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Limits {
    /// Slower than this is [`EpisodeKind::Slow`].
    pub slow_bpm: f64,
    /// Faster than this is [`EpisodeKind::Fast`].
    pub fast_bpm: f64,
    /// An interval of this length is an [`EpisodeKind::Pause`].
    pub pause_s: f64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { slow_bpm: 50.0, fast_bpm: 120.0, pause_s: 2.0 }
    }
}

/// A limit outside its range could hide a finding that needs a doctor the same day.
impl Limits {
    /// What [`Self::slow_bpm`] may be.
    pub const SLOW_BPM: RangeInclusive<f64> = 40.0..=60.0;
    /// What [`Self::fast_bpm`] may be.
    pub const FAST_BPM: RangeInclusive<f64> = 100.0..=170.0;
    /// What [`Self::pause_s`] may be.
    pub const PAUSE_S: RangeInclusive<f64> = 1.5..=3.0;

    /// Whether each lies in its range.
    pub fn are_in_range(&self) -> bool {
        Self::SLOW_BPM.contains(&self.slow_bpm)
            && Self::FAST_BPM.contains(&self.fast_bpm)
            && Self::PAUSE_S.contains(&self.pause_s)
    }
}

/// What an episode is.
#[derive(
    Debug,
    Clone,
    Copy,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    Serialize,
    Deserialize,
    strum::EnumCount,
)]
#[non_exhaustive]
pub enum EpisodeKind {
    /// Atrial fibrillation.
    Af,
    /// 2 s or more between two beats, with a quiet signal.
    Pause,
    /// Three or more V beats in a row. F beats among them count.
    VentricularRun,
    /// Three or more S beats in a row.
    SupraventricularRun,
    /// Under 50 beats a minute for 20 s.
    Slow,
    /// Over 120 beats a minute for 20 s.
    Fast,
    /// Two V beats in a row, or a V and an F beat.
    Couplet,
    /// Every second beat is a V beat.
    Bigeminy,
    /// Every third beat is a V beat.
    Trigeminy,
    /// No heart can be made out.
    Unreadable,
    /// A ventricular run at 100 a minute or more. It is listed as a run too.
    VentricularTachycardia,
    /// Ventricular fibrillation or flutter. No beats are counted in it.
    VentricularFibrillation,
    /// No complex, in a signal that is otherwise alive and quiet. Unless P waves go on, which an
    /// [`Self::AvBlock`] at the same time shows, a loose lead can look the same.
    Standstill,
    /// P waves that come on time and are not conducted: block of the second or third degree.
    AvBlock,
    /// A supraventricular run of 5 s or more, at 100 a minute or more. It is listed as a run too.
    Svt,
    /// Atrial flutter.
    AtrialFlutter,
}

const _: () = assert!(EpisodeKind::ALL.len() == <EpisodeKind as strum::EnumCount>::COUNT);

impl EpisodeKind {
    /// The gravest first.
    pub const ALL: &[Self] = &[
        Self::VentricularFibrillation,
        Self::Standstill,
        Self::VentricularTachycardia,
        Self::AvBlock,
        Self::Af,
        Self::AtrialFlutter,
        Self::Pause,
        Self::VentricularRun,
        Self::Svt,
        Self::SupraventricularRun,
        Self::Slow,
        Self::Fast,
        Self::Couplet,
        Self::Bigeminy,
        Self::Trigeminy,
        Self::Unreadable,
    ];

    /// Its name for a program.
    pub fn name(self) -> &'static str {
        match self {
            Self::Af => "af",
            Self::Pause => "pause",
            Self::VentricularRun => "ventricular_run",
            Self::SupraventricularRun => "supraventricular_run",
            Self::Slow => "slow",
            Self::Fast => "fast",
            Self::Couplet => "couplet",
            Self::Bigeminy => "bigeminy",
            Self::Trigeminy => "trigeminy",
            Self::Unreadable => "unreadable",
            Self::VentricularTachycardia => "ventricular_tachycardia",
            Self::VentricularFibrillation => "ventricular_fibrillation",
            Self::Standstill => "standstill",
            Self::AvBlock => "av_block",
            Self::Svt => "svt",
            Self::AtrialFlutter => "atrial_flutter",
        }
    }

    /// The kind that has this [`Self::name`].
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|kind| kind.name() == name)
    }

    /// The class that a beat of `class` must have within such an episode, if the kind says.
    #[doc(hidden)]
    pub fn class_of(self, class: Class) -> Option<Class> {
        match (self.as_run().unwrap_or(self), class) {
            (Self::VentricularRun | Self::Couplet, Class::F) => Some(Class::F),
            (Self::VentricularRun | Self::Couplet, _) => Some(Class::V),
            (Self::SupraventricularRun, _) => Some(Class::S),
            (Self::Af | Self::AtrialFlutter, Class::S) => Some(Class::N),
            _ => None,
        }
    }

    /// Whether no beat lies within such an episode.
    #[doc(hidden)]
    pub fn has_no_beats(self) -> bool {
        matches!(self, Self::Pause | Self::Standstill | Self::VentricularFibrillation)
    }

    /// The other rhythm of the atria, which cannot go on at the same time.
    #[doc(hidden)]
    pub fn rival(self) -> Option<Self> {
        match self {
            Self::Af => Some(Self::AtrialFlutter),
            Self::AtrialFlutter => Some(Self::Af),
            _ => None,
        }
    }

    /// Whether the analysis is apt to take it for noise or a loose lead.
    #[doc(hidden)]
    pub fn explains_unreadable_time(self) -> bool {
        self.has_no_beats() || matches!(self, Self::VentricularTachycardia | Self::VentricularRun)
    }

    /// The run as which a tachycardia is listed too.
    #[doc(hidden)]
    pub fn as_run(self) -> Option<Self> {
        match self {
            Self::VentricularTachycardia => Some(Self::VentricularRun),
            Self::Svt => Some(Self::SupraventricularRun),
            _ => None,
        }
    }
}

/// A stretch with something to report. One made of beats runs from its first beat to its last.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Episode {
    /// What it is.
    pub kind: EpisodeKind,
    /// Its start.
    pub start_s: f64,
    /// Its end.
    pub end_s: f64,
    /// The beats in it.
    pub beats: usize,
}

impl Episode {
    pub(super) fn of(kind: EpisodeKind, beats: &[Beat]) -> Self {
        Self {
            kind,
            start_s: beats[0].time_s,
            end_s: beats[beats.len() - 1].time_s,
            beats: beats.len(),
        }
    }

    pub(super) fn over(kind: EpisodeKind, span: Span, beats: usize) -> Self {
        Self { kind, start_s: span.start_s, end_s: span.end_s, beats }
    }

    /// The same beats as a tachycardia, if this is a run that is fast enough for one.
    pub(super) fn as_tachycardia(&self) -> Option<Self> {
        let kind = match self.kind {
            EpisodeKind::VentricularRun => EpisodeKind::VentricularTachycardia,
            EpisodeKind::SupraventricularRun if self.span().seconds() >= SHORTEST_SVT_S => {
                EpisodeKind::Svt
            }
            _ => return None,
        };
        (self.bpm()? >= TACHYCARDIA_BPM).then_some(Self { kind, ..*self })
    }

    /// A run is also a tachycardia, and a standstill may also be a pause and a block.
    pub(super) fn is_same_event(&self, other: &Self) -> bool {
        let family = |episode: &Self| match episode.kind {
            EpisodeKind::VentricularTachycardia => EpisodeKind::VentricularRun,
            EpisodeKind::Svt => EpisodeKind::SupraventricularRun,
            EpisodeKind::Standstill | EpisodeKind::AvBlock => EpisodeKind::Pause,
            kind => kind,
        };
        // That a pause had no blocked P wave does not say that there was no pause.
        let is_only_block = self.kind == EpisodeKind::AvBlock && other.kind != EpisodeKind::AvBlock;
        self.span() == other.span() && family(self) == family(other) && !is_only_block
    }

    /// Its start and end.
    pub fn span(&self) -> Span {
        Span { start_s: self.start_s, end_s: self.end_s }
    }

    /// Its mean rate, if it has two beats.
    pub fn bpm(&self) -> Option<f64> {
        (self.beats > 1).then(|| 60.0 * (self.beats - 1) as f64 / self.span().seconds())
    }
}

pub(super) fn among(beats: &[Beat], limits: Limits) -> Vec<Episode> {
    let mut episodes = Vec::new();
    for unbroken in beats.chunk_by(|_, next| next.interval_is_whole) {
        let pauses =
            unbroken.windows(2).filter(|pair| pair[1].time_s - pair[0].time_s >= limits.pause_s);
        episodes.extend(pauses.map(|pair| Episode::of(EpisodeKind::Pause, pair)));
        for clear in unbroken.split(|beat| beat.is_noisy) {
            episodes.extend(runs(clear));
            episodes.extend(patterns(clear));
        }
    }
    let mut sustained = [
        Sustained::new(EpisodeKind::Slow, [limits.slow_bpm, limits.slow_bpm + SLOW_MARGIN_BPM]),
        Sustained::new(EpisodeKind::Fast, [limits.fast_bpm, limits.fast_bpm - FAST_MARGIN_BPM]),
    ];
    tally::each_rate(beats, |range, bpm| {
        sustained.iter_mut().for_each(|it| it.add(range.clone(), bpm))
    });
    for spells in &sustained {
        let found =
            spells.ranges.iter().map(|range| Episode::of(spells.kind, &beats[range.clone()]));
        episodes.extend(found.filter(|episode| {
            episode.span().seconds() >= SHORTEST_RATE_EPISODE_S
                && episode.bpm().is_some_and(|bpm| spells.is_beyond(spells.limits_bpm[0], bpm))
        }));
    }
    episodes
}

/// Fusion beats belong to a ventricular run, which often starts with one, but make none alone.
fn runs(beats: &[Beat]) -> impl Iterator<Item = Episode> {
    let family = |beat: &Beat| if beat.class == Class::F { Class::V } else { beat.class };
    beats.chunk_by(move |a, b| family(a) == family(b)).filter_map(|run| {
        let class = run.iter().map(|beat| beat.class).find(|&class| class != Class::F)?;
        let kind = match (class, run.len()) {
            (Class::V, 2) => EpisodeKind::Couplet,
            (Class::V, 3..) => EpisodeKind::VentricularRun,
            (Class::S, 3..) => EpisodeKind::SupraventricularRun,
            _ => return None,
        };
        Some(Episode::of(kind, run))
    })
}

fn patterns(beats: &[Beat]) -> Vec<Episode> {
    let ventricular: Vec<usize> =
        (0..beats.len()).filter(|&at| beats[at].class == Class::V).collect();
    let pattern = |(kind, every): (EpisodeKind, usize)| {
        let chains = ventricular
            .chunk_by(move |a, b| b - a == every)
            .filter(|chain| chain.len() >= PATTERN_BEATS);
        chains.map(move |chain| Episode::of(kind, &beats[chain[0]..=chain[chain.len() - 1]]))
    };
    [(EpisodeKind::Bigeminy, 2), (EpisodeKind::Trigeminy, 3)]
        .into_iter()
        .flat_map(pattern)
        .collect()
}

/// Gathers the beats over which a rate stays beyond a limit.
struct Sustained {
    kind: EpisodeKind,
    limits_bpm: [f64; 2],
    ranges: Vec<std::ops::Range<usize>>,
    is_on: bool,
}

impl Sustained {
    fn new(kind: EpisodeKind, limits_bpm: [f64; 2]) -> Self {
        Self { kind, limits_bpm, ranges: Vec::new(), is_on: false }
    }

    fn is_beyond(&self, limit_bpm: f64, bpm: f64) -> bool {
        (bpm - limit_bpm) * (self.limits_bpm[0] - self.limits_bpm[1]) > 0.0
    }

    fn add(&mut self, beats: std::ops::Range<usize>, bpm: f64) {
        let [start_bpm, end_bpm] = self.limits_bpm;
        let [starts, goes_on] =
            [start_bpm, end_bpm].map(|limit_bpm| self.is_beyond(limit_bpm, bpm));
        let last = self.ranges.last_mut().filter(|last| beats.start < last.end);
        self.is_on = starts || self.is_on && last.is_some() && goes_on;
        match last {
            Some(last) if self.is_on => last.end = beats.end,
            None if self.is_on => self.ranges.push(beats),
            _ => {}
        }
    }
}
