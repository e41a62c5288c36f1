//! What was found in an ECG.

use leadline_monitor::assessment::{Assessment, Urgency};
use leadline_monitor::files::{self, Language, ecg};

use crate::episodes;
use crate::mirror::mirror;

/// An ECG in one plain result. None is a diagnosis, and none says that all is well.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
#[expect(missing_docs, reason = "the core's own cases")]
pub enum Verdict {
    Unreadable,
    Af,
    VentricularRun,
    Pause,
    Paced,
    Fast,
    Slow,
    ExtraBeats,
    Other,
    Regular,
}
mirror!(Verdict = files::Verdict, Unreadable, Af, VentricularRun, Pause, Paced, Fast, Slow, ExtraBeats, Regular, Other; PartlyRead => Unreadable, NoBeats => Pause, SupraventricularRun => ExtraBeats,
    VentricularFibrillation => VentricularRun, Standstill => Pause, AvBlock => Other, AtrialFlutter => Other,
    LongPr => Other, WideQrs => Other, LongQt => Other, RateOnly => Unreadable);

/// What an episode is, the gravest first. It cannot grow: [`crate::FoundKind`] has every kind.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
#[expect(missing_docs, reason = "the core's own cases")]
pub enum EpisodeKind {
    Af,
    Pause,
    VentricularRun,
    SupraventricularRun,
    Slow,
    Fast,
    Couplet,
    Bigeminy,
    Trigeminy,
    Unreadable,
}
mirror!(
    EpisodeKind = ecg::EpisodeKind,
    Af,
    Pause,
    VentricularRun,
    SupraventricularRun,
    Slow,
    Fast,
    Couplet,
    Bigeminy,
    Trigeminy,
    Unreadable;
    VentricularTachycardia => VentricularRun,
    VentricularFibrillation => VentricularRun,
    Standstill => Pause,
    AvBlock => Slow,
    Svt => SupraventricularRun,
    AtrialFlutter => Af
);

impl EpisodeKind {
    /// Leaves out a later kind, which would be counted under the name of its nearest.
    fn released(kind: ecg::EpisodeKind) -> Option<Self> {
        Some(Self::from(kind)).filter(|&nearest| ecg::EpisodeKind::from(nearest) == kind)
    }
}

/// Where a beat began, in the classes of ANSI/AAMI EC57.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
#[expect(missing_docs, reason = "the core's own cases")]
pub enum BeatClass {
    N,
    S,
    V,
    F,
    Q,
}
mirror!(exhaustive BeatClass = ecg::Class, N, S, V, F, Q);

/// The heart rate over a stretch. The extremes are over 6 s.
#[derive(Debug, Clone, Copy, PartialEq, uniffi::Record)]
#[expect(missing_docs, reason = "the fields' names say all")]
pub struct Rates {
    pub mean_bpm: f64,
    pub lowest_bpm: f64,
    pub highest_bpm: f64,
}

impl From<ecg::Rates> for Rates {
    fn from(rates: ecg::Rates) -> Self {
        Self { mean_bpm: rates.mean_bpm, lowest_bpm: rates.min.bpm, highest_bpm: rates.max.bpm }
    }
}

/// The summary of an ECG.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
pub struct Heart {
    /// The nearest of these kinds to the result. [`crate::Outcome`] has the result itself.
    pub verdict: Verdict,
    /// Whether a doctor should see it soon.
    pub is_pressing: bool,
    /// Absent if it could not be read.
    pub rates: Option<Rates>,
    /// All beats.
    pub beats: i64,
    /// Those of class V.
    pub ventricular: i64,
    /// Those of class S.
    pub supraventricular: i64,
    /// The time that was recorded and cannot be read.
    pub unreadable_s: f64,
    /// The share of the readable time in atrial fibrillation, if there was any.
    pub af_percent: Option<f64>,
    /// The kinds that were found, the gravest first.
    pub episodes: Vec<EpisodeCount>,
    /// Whether a person has changed the findings.
    pub is_corrected: bool,
}

/// How many episodes of a kind there are.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Record)]
pub struct EpisodeCount {
    /// Never unreadable time.
    pub kind: EpisodeKind,
    /// Those that stand.
    pub standing: i32,
    /// Those that a person took out.
    pub dismissed: i32,
}

impl From<&ecg::Findings> for Heart {
    fn from(findings: &ecg::Findings) -> Self {
        Self::new(findings, &Assessment::of(findings, &[]))
    }
}

impl Heart {
    pub(crate) fn new(findings: &ecg::Findings, assessment: &Assessment) -> Self {
        let total = &findings.total;
        let counts = episodes::counts(findings).filter_map(|(kind, standing, dismissed)| {
            Some(EpisodeCount { kind: EpisodeKind::released(kind)?, standing, dismissed })
        });
        Self {
            verdict: assessment.verdict.into(),
            is_pressing: assessment.urgency >= Urgency::Today,
            rates: assessment.rates.map(Rates::from),
            beats: total.beats as i64,
            ventricular: total.of(ecg::Class::V) as i64,
            supraventricular: total.of(ecg::Class::S) as i64,
            unreadable_s: total.unreadable_s,
            af_percent: total.af_burden_percent().filter(|&percent| percent > 0.0),
            episodes: counts.collect(),
            is_corrected: Language::English.changes(findings).is_some(),
        }
    }
}

/// A stretch with something to report.
#[derive(Debug, Clone, Copy, PartialEq, uniffi::Record)]
pub struct Episode {
    /// What it is.
    pub kind: EpisodeKind,
    /// Its start.
    pub start_s: f64,
    /// Its end.
    pub end_s: f64,
    /// Its mean rate, if it has two beats.
    pub bpm: Option<f64>,
    /// Whether a person took it out.
    pub is_dismissed: bool,
}

impl Episode {
    pub(crate) fn new(it: &ecg::Episode, is_dismissed: bool) -> Self {
        Self {
            kind: it.kind.into(),
            start_s: it.start_s,
            end_s: it.end_s,
            bpm: it.bpm(),
            is_dismissed,
        }
    }
}

/// Beats of one shape and class, which a person can check together.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
pub struct Group {
    /// What names it.
    pub number: i32,
    /// Its class now.
    pub label: BeatClass,
    /// Its class before any correction.
    pub found_as: BeatClass,
    /// How many beats it has.
    pub beats: i64,
    /// Whether it gathers the rare shapes of its class, which need not be alike.
    pub is_mixed: bool,
    /// The times of a few of them.
    pub examples_s: Vec<f64>,
}

/// What the heart did from a minute before a marked moment to 15 s after it.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
pub struct Around {
    /// Absent if nothing could be read there.
    pub rates: Option<Rates>,
    /// The gravest first.
    pub episodes: Vec<EpisodeKind>,
    /// The beats that are neither normal nor paced.
    pub extra_beats: i32,
    /// The time that is missing or unreadable.
    pub lost_s: f64,
}

impl From<ecg::Around> for Around {
    fn from(ecg::Around { tally, episodes, .. }: ecg::Around) -> Self {
        Self {
            rates: tally.rates.map(Rates::from),
            episodes: episodes.into_iter().filter_map(EpisodeKind::released).collect(),
            extra_beats: tally.extra() as i32,
            lost_s: tally.missing_s + tally.unreadable_s,
        }
    }
}
