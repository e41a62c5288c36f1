//! Episodes by code and in the core's words, so that a new kind needs no change in the app.

use leadline_monitor::files::{Language, ecg};
use leadline_monitor::study::Correction;

use crate::{CoreError, Study};

/// A kind of episode that was found.
#[derive(Debug, Clone, PartialEq, Eq, uniffi::Record)]
#[non_exhaustive]
pub struct FoundKind {
    /// As in the command line's JSON.
    pub code: String,
    /// As in the report.
    pub name: String,
    /// How many stand.
    pub standing: i32,
    /// How many a person took out.
    pub dismissed: i32,
}

/// An episode of any kind.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
#[non_exhaustive]
pub struct FoundEpisode {
    /// Its kind's code.
    pub code: String,
    /// Its start.
    pub start_s: f64,
    /// Its end.
    pub end_s: f64,
    /// Its size and rate, as in the report.
    pub extent: String,
    /// Whether a person took it out.
    pub is_dismissed: bool,
}

#[uniffi::export]
impl Study {
    /// The gravest first, in the language of this tag. Unreadable time is not among them.
    pub fn found_kinds(&self, language: &str) -> Vec<FoundKind> {
        let study = self.study.read();
        let Some(findings) = study.heart() else { return Vec::new() };
        let found = |(kind, standing, dismissed): (ecg::EpisodeKind, i32, i32)| FoundKind {
            code: kind.name().to_owned(),
            name: Language::for_tag(language).episode(kind).to_owned(),
            standing,
            dismissed,
        };
        counts(findings).map(found).collect()
    }

    /// The episodes of the kind with this `code` in order, the dismissed ones too.
    pub fn found_episodes(&self, code: &str, language: &str) -> Vec<FoundEpisode> {
        let study = self.study.read();
        let Some((findings, kind)) = study.heart().zip(kind_of(code)) else { return Vec::new() };
        let found = |(episode, is_dismissed): (&ecg::Episode, bool)| FoundEpisode {
            code: code.to_owned(),
            start_s: episode.start_s,
            end_s: episode.end_s,
            extent: Language::for_tag(language).extent(episode),
            is_dismissed,
        };
        in_order(findings, kind).into_iter().map(found).collect()
    }

    /// Takes out an episode that `found_episodes` gave, or brings it back.
    pub fn dismiss_found(&self, episode: FoundEpisode, dismissed: bool) -> Result<(), CoreError> {
        let Some(kind) = kind_of(&episode.code) else { return Ok(()) };
        self.dismiss(kind, ecg::Span { start_s: episode.start_s, end_s: episode.end_s }, dismissed)
    }
}

impl Study {
    pub(crate) fn dismiss(
        &self,
        kind: ecg::EpisodeKind,
        span: ecg::Span,
        dismissed: bool,
    ) -> Result<(), CoreError> {
        let correction = if dismissed { Correction::Dismiss } else { Correction::Reinstate };
        Ok(self.study.write().correct(correction(kind, span))?)
    }
}

fn kind_of(code: &str) -> Option<ecg::EpisodeKind> {
    ecg::EpisodeKind::ALL.iter().copied().find(|kind| kind.name() == code)
}

/// Each kind that was found, with how many of it stand and how many were dismissed.
pub(crate) fn counts(
    findings: &ecg::Findings,
) -> impl Iterator<Item = (ecg::EpisodeKind, i32, i32)> {
    let kinds = ecg::EpisodeKind::ALL.iter().filter(|&&kind| kind != ecg::EpisodeKind::Unreadable);
    kinds.filter_map(|&kind| {
        let standing = findings.episodes_of(kind).count() as i32;
        let dismissed = findings.dismissed().iter().filter(|it| it.kind == kind).count() as i32;
        (standing + dismissed > 0).then_some((kind, standing, dismissed))
    })
}

/// Each with whether it was dismissed.
pub(crate) fn in_order(
    findings: &ecg::Findings,
    kind: ecg::EpisodeKind,
) -> Vec<(&ecg::Episode, bool)> {
    let standing = findings.episodes.iter().map(|it| (it, false));
    let dismissed = findings.dismissed().iter().map(|it| (it, true));
    let mut all: Vec<_> = standing.chain(dismissed).filter(|(it, _)| it.kind == kind).collect();
    all.sort_by(|a, b| a.0.start_s.total_cmp(&b.0.start_s));
    all
}
