//! What there is to step through.

use leadline_assessment::{NOTABLE_LOSS_S, gravest_first, is_grave, say};
use leadline_records::recording::Diary;
use leadline_signal::ecg::{Episode, EpisodeKind, Findings};

use crate::{Event, Found, Info, Language, Measured, Measurements};

/// Something at a time in a recording.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    /// When it starts.
    pub start_s: f64,
    /// When it ends.
    pub end_s: f64,
    /// What it is.
    pub what: What,
}

/// The kinds of [`Entry`].
#[derive(Debug, Clone, PartialEq, strum::EnumCount)]
#[non_exhaustive]
pub enum What {
    /// Found in an ECG.
    Episode(Episode),
    /// Marked by the wearer.
    Symptom(Diary),
    /// An annotation in the file.
    Note(String),
    /// A muscle's contraction.
    Burst,
    /// A second or more that was not recorded.
    Gap,
}

/// For a reviewer: the grave episodes, the symptoms, the other episodes, and then the rest. An event
/// that has two names is listed once.
pub fn entries_gravest_first(info: &Info, findings: &Findings) -> Vec<Entry> {
    let mut all: Vec<Entry> = gravest_first(findings).into_iter().map(Entry::from).collect();
    let (symptoms, rest) = entries(info, None)
        .into_iter()
        .partition::<Vec<_>, _>(|entry| matches!(entry.what, What::Symptom(_)));
    let after_grave = all.iter().rposition(Entry::is_grave).map_or(0, |last| last + 1);
    all.splice(after_grave..after_grave, symptoms);
    all.extend(rest);
    all
}

/// In order of time. Before the analysis there are only the file's own.
pub fn entries(info: &Info, found: Option<Found>) -> Vec<Entry> {
    let mut all = Vec::new();
    let mut add = |start_s, end_s, what| all.push(Entry { start_s, end_s, what });
    for it in &info.description.symptoms {
        add(it.time_s, it.time_s, What::Symptom(it.diary.clone()));
    }
    for event in &info.description.events {
        if let Event::Note { text, start_s, end_s } = event {
            add(*start_s, *end_s, What::Note(text.clone()));
        }
    }
    let gaps = info.gaps.iter().filter(|gap| gap.end_s - gap.start_s >= NOTABLE_LOSS_S);
    gaps.for_each(|gap| add(gap.start_s, gap.end_s, What::Gap));
    match found {
        Some(Found::Ecg(findings)) => {
            findings.episodes.iter().for_each(|it| add(it.start_s, it.end_s, What::Episode(*it)))
        }
        Some(Found::Measured(Measured { findings: Measurements::Emg(muscle), .. })) => {
            muscle.bursts.iter().for_each(|it| add(it.start_s, it.end_s, What::Burst));
        }
        _ => {}
    }
    all.sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
    all
}

impl From<Episode> for Entry {
    fn from(episode: Episode) -> Self {
        Self { start_s: episode.start_s, end_s: episode.end_s, what: What::Episode(episode) }
    }
}

impl Entry {
    /// Whether it says only that nothing can be told of its time.
    pub fn is_lost_time(&self) -> bool {
        matches!(
            self.what,
            What::Gap | What::Episode(Episode { kind: EpisodeKind::Unreadable, .. })
        )
    }

    /// Whether it is an episode that a reader should not pass over.
    pub fn is_grave(&self) -> bool {
        matches!(&self.what, What::Episode(episode) if is_grave(episode.kind))
    }

    /// One line of English.
    pub fn words(&self) -> String {
        self.words_in(Language::English)
    }

    /// The same in any language.
    pub fn words_in(&self, language: Language) -> String {
        let length = language.length(self.end_s - self.start_s);
        match &self.what {
            What::Episode(it) => say!(
                language,
                "review-episode",
                name = language.episode(it.kind),
                extent = language.extent(it)
            ),
            What::Symptom(diary) => say!(language, "review-symptom", diary = language.diary(diary)),
            What::Note(text) => say!(language, "review-note", text),
            What::Burst => say!(language, "review-contraction", length),
            What::Gap => say!(language, "review-gap", length),
        }
        .replace(char::is_control, " ")
    }
}
