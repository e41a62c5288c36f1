//! What a person has changed in an ECG's findings, and added to its report. It goes by times, and
//! so outlasts a new analysis. The app and the viewer share it; `docs/corrections.md` has the format.

mod making;

use std::path::Path;

use leadline_assessment::{Person, Review, Signature};
use leadline_signal::ecg::{Class, Edits, EpisodeKind, Findings, Limits, Span};
pub use making::Correction;
pub(crate) use making::examples_s;
use serde::{Deserialize, Serialize};

use crate::{Error, small_file};

/// Version 1 had only `relabelled` and `dismissed`. A file with no more is still written as that.
const VERSION: u32 = 2;

/// It is stored as JSON, so renaming a field changes the format.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Corrections {
    relabelled: Vec<Relabelled>,
    dismissed: Vec<Marked>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    beats: Vec<SingleBeat>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    added: Vec<Marked>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    confirmed: Vec<Marked>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    noise: Vec<Span>,
    #[serde(skip_serializing_if = "is_default")]
    limits: Limits,
    /// In the place of the one that came with the recording.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub person: Option<Person>,
    #[serde(skip_serializing_if = "is_default")]
    pub report: Review,
    /// The checksum of the findings that the conclusion was typed for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub concluded_on: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub signed: Option<Signed>,
    /// The length of the recording that these were made for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub duration_s: Option<f64>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Signed {
    #[serde(flatten)]
    pub signature: Signature,
    /// Of all that was signed.
    pub checksum: String,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
struct Relabelled {
    /// Some beats of the group, by which it is found again.
    beats_s: Vec<f64>,
    found_as: Class,
    class: Class,
}

/// An episode.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
struct Marked {
    kind: String,
    start_s: f64,
    end_s: f64,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
struct SingleBeat {
    time_s: f64,
    /// `null` says that there is no beat. It must not be left out by a slip.
    #[serde(deserialize_with = "Option::deserialize")]
    class: Option<Class>,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl Corrections {
    /// A file that is absent gives none, and one that is damaged is moved aside.
    pub(crate) fn read_or_default(path: &Path) -> Result<Self, Error> {
        small_file::read_json_or_default::<Self>(path, VERSION)?.checked(path)
    }

    pub(crate) fn read(path: &Path) -> Result<Self, Error> {
        small_file::read_json::<Self>(path, VERSION)?.checked(path)
    }

    /// The file may have been written by hand.
    fn checked(self, path: &Path) -> Result<Self, Error> {
        let refuse = |cause: &str, cure: String| Err(Error::unsuitable(path, cause, cure));
        let marked = || self.dismissed.iter().chain(&self.added).chain(&self.confirmed);
        if marked().any(|it| it.resolved().is_none()) {
            let names: Vec<_> = EpisodeKind::ALL.iter().map(|kind| kind.name()).collect();
            let cure = format!("Use one of {}", names.join(", "));
            return refuse("it names a kind of episode that does not exist", cure);
        }
        let strips =
            self.report.strips.iter().map(|it| Span { start_s: it.start_s, end_s: it.end_s });
        let mut spans = marked().map(Marked::span).chain(self.noise.iter().copied()).chain(strips);
        if spans.any(|span| span.seconds() < 0.0) {
            return refuse("a stretch in it ends before it starts", "Correct its times".into());
        }
        if !self.limits.are_in_range() {
            let [slow, fast, pause] = [Limits::SLOW_BPM, Limits::FAST_BPM, Limits::PAUSE_S]
                .map(|range| format!("{} to {}", range.start(), range.end()));
            let cure = format!(
                "Keep slow_bpm within {slow}, fast_bpm within {fast} and pause_s within {pause}"
            );
            return refuse("one of its limits is out of range", cure);
        }
        Ok(self)
    }

    pub(crate) fn write(&self, path: &Path) -> Result<(), Error> {
        let first_version = Self {
            relabelled: self.relabelled.clone(),
            dismissed: self.dismissed.clone(),
            ..Self::default()
        };
        small_file::write_json(path, if *self == first_version { 1 } else { VERSION }, self)
    }

    /// The part that bears on the findings.
    pub(crate) fn of_findings(&self) -> impl Serialize + PartialEq {
        let Self { relabelled, dismissed, beats, added, confirmed, noise, limits, .. } = self;
        (relabelled, dismissed, beats, added, confirmed, noise, limits)
    }

    /// Whether the two do the same to the findings.
    pub(crate) fn corrects_as(&self, other: &Self) -> bool {
        self.of_findings() == other.of_findings()
    }

    /// `findings` must be as they were found. A correction that no longer fits anything is kept,
    /// and does nothing: the automatic finding shows.
    pub(crate) fn apply(&self, findings: &mut Findings) {
        if self.corrects_as(&Self::default()) {
            return;
        }
        let resolved = |all: &[Marked]| all.iter().filter_map(Marked::resolved).collect::<Vec<_>>();
        let (noise, added) = resolved(&self.added)
            .into_iter()
            .partition::<Vec<_>, _>(|it| it.0 == EpisodeKind::Unreadable);
        let mut edits = Edits::default();
        edits.groups =
            self.relabelled.iter().filter_map(|it| Some((it.group(findings)?, it.class))).collect();
        edits.beats = self.beats.iter().map(|it| (it.time_s, it.class)).collect();
        edits.noise = self.noise.iter().copied().chain(noise.into_iter().map(|it| it.1)).collect();
        edits.dismissed = resolved(&self.dismissed);
        edits.added = added;
        edits.confirmed = resolved(&self.confirmed);
        edits.limits = self.limits;
        findings.edit(&edits);
    }

    /// How many are about a group, an episode or a time that the recording does not have.
    pub(crate) fn unmatched(&self, found: &Findings, corrected: &Findings) -> usize {
        let groups = self.relabelled.iter().filter(|it| it.group(found).is_none());
        let episodes = || found.episodes.iter().chain(corrected.dismissed());
        let dismissals = self
            .dismissed
            .iter()
            .filter(|it| !episodes().any(|one| it.holds(one.kind, one.span())));
        let standing = || corrected.episodes.iter().chain(episodes());
        let confirmations = self
            .confirmed
            .iter()
            .filter(|it| !standing().any(|one| it.holds(one.kind, one.span())));
        let starts_s = self.added.iter().map(|it| it.start_s);
        let times_s = starts_s
            .chain(self.beats.iter().map(|it| it.time_s))
            .chain(self.noise.iter().map(|it| it.start_s));
        let too_late = times_s.filter(|&it| it > found.duration_s);
        groups.count() + dismissals.count() + confirmations.count() + too_late.count()
    }
}

impl Relabelled {
    /// The group of the same found class that has three quarters of the beats.
    fn group(&self, found: &Findings) -> Option<usize> {
        let beats = self.beats_s.iter().filter_map(|&time_s| found.beat_at(time_s));
        let groups: Vec<usize> = beats.map(|at| found.beats[at].group.into()).collect();
        groups.iter().copied().find(|&group| {
            found.groups[group].found_as == self.found_as
                && 4 * groups.iter().filter(|&&it| it == group).count() >= 3 * self.beats_s.len()
        })
    }
}

impl Marked {
    fn new(kind: EpisodeKind, Span { start_s, end_s }: Span) -> Self {
        Self { kind: kind.name().to_owned(), start_s, end_s }
    }

    fn span(&self) -> Span {
        Span { start_s: self.start_s, end_s: self.end_s }
    }

    fn resolved(&self) -> Option<(EpisodeKind, Span)> {
        Some((EpisodeKind::named(&self.kind)?, self.span()))
    }

    fn holds(&self, kind: EpisodeKind, span: Span) -> bool {
        self.kind == kind.name() && self.span().holds(span)
    }
}
