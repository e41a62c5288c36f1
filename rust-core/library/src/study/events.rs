//! Stepping through a recording from one event to the next.

use leadline_assessment::{Language, is_grave, is_repeated, is_run, say};
use leadline_signal::ecg::{Episode, EpisodeKind};

use super::Study;
use crate::{Error, Library};

/// Something that is worth a look.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Event {
    /// When it starts.
    pub time_s: f64,
    /// What it is.
    pub words: String,
}

impl Study {
    /// The symptoms, and the episodes that are more than a few extra beats, in order.
    pub fn events(&self, library: &Library, language: Language) -> Result<Vec<Event>, Error> {
        let mut events = Vec::new();
        for symptom in library.summary(&self.path)?.symptoms {
            let words = say!(language, "review-symptom", diary = language.symptom(&symptom));
            events.push(Event { time_s: symptom.time_s, words });
        }
        if let Some(findings) = self.heart() {
            let is_notable = |it: &&Episode| {
                let is_rate = matches!(it.kind, EpisodeKind::Slow | EpisodeKind::Fast);
                (is_grave(it.kind) || is_run(it.kind) || is_rate) && !is_repeated(findings, it)
            };
            for episode in findings.episodes.iter().filter(is_notable) {
                let name = language.episode_among(findings, episode);
                let words =
                    say!(language, "review-episode", name, extent = language.extent(episode));
                events.push(Event { time_s: episode.start_s, words });
            }
        }
        events.sort_by(|a, b| a.time_s.total_cmp(&b.time_s));
        Ok(events)
    }
}
