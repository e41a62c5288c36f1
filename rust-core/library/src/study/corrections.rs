//! What a person has changed in an ECG's findings. It goes by times, and so outlasts a new analysis.

use std::path::Path;

use leadline_signal::ecg::{Class, Episode, EpisodeKind, Findings, Span};
use serde::{Deserialize, Serialize};

use crate::CORRECTIONS;
use crate::{Error, small_file};

const VERSION: u32 = 1;
const EXAMPLES: usize = 8;
/// A new analysis may put the same beat this far from where it was.
const SAME_BEAT_S: f64 = 0.15;

/// One change to an ECG's findings.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Correction {
    /// Gives a group of beats a class. The one that it was found as takes the correction back.
    Relabel(usize, Class),
    /// Takes out the episode of this kind and time.
    Dismiss(EpisodeKind, Span),
    /// Brings it back.
    Reinstate(EpisodeKind, Span),
}

/// It is stored as JSON, so renaming a field changes the format.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(super) struct Corrections {
    relabelled: Vec<Relabelled>,
    dismissed: Vec<Dismissed>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
struct Relabelled {
    /// Some beats of the group, by which it is found again.
    beats_s: Vec<f64>,
    found_as: Class,
    class: Class,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
struct Dismissed {
    kind: String,
    start_s: f64,
    end_s: f64,
}

impl Corrections {
    pub(super) fn read(companion: &Path) -> Result<Self, Error> {
        small_file::read_json_or_default(&companion.join(CORRECTIONS), VERSION)
    }

    pub(super) fn were_lost(companion: &Path) -> bool {
        small_file::was_lost(&companion.join(CORRECTIONS))
    }

    pub(super) fn write(&self, companion: &Path) -> Result<(), Error> {
        small_file::write_json(&companion.join(CORRECTIONS), VERSION, self)
    }

    pub(super) fn with(&self, correction: Correction, findings: &Findings) -> Self {
        let mut all = self.clone();
        match correction {
            Correction::Relabel(group, class) => {
                all.relabelled.retain(|it| it.group(findings) != Some(group));
                let found_as = findings.groups.get(group).map(|it| it.found_as);
                all.relabelled.extend(found_as.filter(|&it| it != class).map(|found_as| {
                    Relabelled { beats_s: examples_s(findings, group), found_as, class }
                }));
            }
            Correction::Dismiss(kind, Span { start_s, end_s }) => {
                all.dismissed.push(Dismissed { kind: kind.name().to_owned(), start_s, end_s });
            }
            Correction::Reinstate(kind, span) => all.dismissed.retain(|it| !it.is(kind, span)),
        }
        all
    }

    /// One that no longer fits anything is kept, and does nothing: the automatic finding shows.
    pub(super) fn apply(&self, findings: &mut Findings) {
        for relabelled in &self.relabelled {
            if let Some(group) = relabelled.group(findings) {
                findings.relabel(group, relabelled.class);
            }
        }
        let is_dismissed =
            |it: &&Episode| self.dismissed.iter().any(|one| one.is(it.kind, it.span()));
        let dismissed: Vec<_> = findings.episodes.iter().filter(is_dismissed).copied().collect();
        findings.dismiss_all(dismissed);
    }
}

impl Relabelled {
    /// The group of the same found class that has three quarters of the beats.
    fn group(&self, findings: &Findings) -> Option<usize> {
        let near = |&time_s: &f64| {
            findings
                .beats_in(Span { start_s: time_s - SAME_BEAT_S, end_s: time_s + SAME_BEAT_S })
                .first()
        };
        let groups: Vec<usize> =
            self.beats_s.iter().filter_map(near).map(|it| it.group.into()).collect();
        groups.iter().copied().find(|&group| {
            findings.groups[group].found_as == self.found_as
                && 4 * groups.iter().filter(|&&it| it == group).count() >= 3 * self.beats_s.len()
        })
    }
}

impl Dismissed {
    fn is(&self, kind: EpisodeKind, span: Span) -> bool {
        let is_near = |one: f64, other: f64| (one - other).abs() <= SAME_BEAT_S;
        is_near(self.start_s, span.start_s)
            && is_near(self.end_s, span.end_s)
            && self.kind == kind.name()
    }
}

pub(super) fn examples_s(findings: &Findings, group: usize) -> Vec<f64> {
    let every = findings.groups.get(group).map_or(1, |it| it.beats.div_ceil(EXAMPLES).max(1));
    let beats = findings.beats.iter().filter(|beat| usize::from(beat.group) == group);
    beats.skip(every / 2).step_by(every).map(|beat| beat.time_s).collect()
}
