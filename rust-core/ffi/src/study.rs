//! A recording with its findings. Every call may wait for the storage.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use leadline_monitor::assessment::Assessment;
use leadline_monitor::files::{Found, Language, ecg};
use leadline_monitor::study::{self, Correction};
use parking_lot::RwLock;

use crate::{
    Around, BeatClass, Chart, CoreError, Episode, EpisodeKind, Event, Group, Heart, Home, Measures,
    Outcome, Span, Strip, episodes, text,
};

/// Long work that another thread watches, and may cancel.
#[derive(Debug, Default, uniffi::Object)]
pub struct Task(pub(crate) study::Task);

#[uniffi::export]
impl Task {
    /// One that has not begun.
    #[uniffi::constructor]
    pub fn new() -> Self {
        Self::default()
    }

    /// From 0 to 1.
    pub fn share_done(&self) -> f32 {
        self.0.share_done() as f32
    }

    /// Makes the work fail soon, as cancelled.
    pub fn cancel(&self) {
        self.0.cancel();
    }
}

/// What a recording's page shows first.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
pub struct Review {
    /// Its length.
    pub duration_s: f64,
    /// How many charts it takes.
    pub days: i32,
    /// A list of intervals has none.
    pub has_trace: bool,
    /// Who was recorded, if the file says.
    pub subject: Option<String>,
    /// For an ECG.
    pub heart: Option<Heart>,
    /// For any other signal.
    pub measures: Option<Measures>,
    /// Whether it is an ECG short enough to be shown whole, with no chart.
    #[uniffi(default)]
    pub is_one_strip: bool,
    /// Whether corrections were made that could not be read back.
    #[uniffi(default)]
    pub has_lost_corrections: bool,
    /// Its part of each calendar day, if it is too long for one chart.
    #[uniffi(default)]
    pub calendar_days: Vec<Span>,
}

/// A format for the signal.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
#[expect(missing_docs, reason = "the core's own cases")]
pub enum Format {
    Edf,
    Wfdb,
    Csv,
}

/// What to send to a doctor.
#[derive(Debug, Clone, PartialEq, Eq, uniffi::Record)]
pub struct Parcel {
    /// Leaves out the name, the date and time, and every note in anybody's own words.
    #[uniffi(default)]
    pub anonymous: bool,
    /// The patient's name. If it is blank, that of the recording's person or of the file is used.
    #[uniffi(default)]
    pub name: String,
    /// Adds all of a long ECG to the report.
    #[uniffi(default)]
    pub full_disclosure: bool,
    /// What goes with the report.
    #[uniffi(default)]
    pub formats: Vec<Format>,
    /// The tag of the report's language.
    #[uniffi(default)]
    pub language: String,
    /// The two letters of the country, which decides the paper.
    #[uniffi(default)]
    pub country: String,
    /// Adds the recording itself with its person, diary and corrections, unless the parcel is anonymous.
    #[uniffi(default)]
    pub with_recording: bool,
    /// With a password, or with the recording, the files go into one ZIP archive.
    #[uniffi(default)]
    pub password: Option<String>,
}

impl From<Parcel> for study::Parcel {
    fn from(wanted: Parcel) -> Self {
        let mut parcel = Self::for_locale(&wanted.language, &wanted.country);
        parcel.pages.name = Some(wanted.name.trim().to_owned()).filter(|name| !name.is_empty());
        (parcel.pages.anonymous, parcel.pages.full_disclosure) =
            (wanted.anonymous, wanted.full_disclosure);
        parcel.with_recording = wanted.with_recording;
        parcel.password = wanted.password;
        parcel.formats.extend(wanted.formats.iter().map(|format| match format {
            Format::Edf => study::Format::Edf,
            Format::Wfdb => study::Format::Wfdb,
            Format::Csv => study::Format::Csv,
        }));
        parcel
    }
}

/// See the module's description.
#[derive(uniffi::Object)]
pub struct Study {
    pub(crate) home: Arc<Home>,
    path: PathBuf,
    pub(crate) study: RwLock<study::Study>,
}

#[uniffi::export]
impl Study {
    /// Analyses the recording, unless that was done before.
    #[uniffi::constructor]
    pub fn new(home: Arc<Home>, path: &str, task: &Task) -> Result<Self, CoreError> {
        #[cfg(feature = "test-hooks")]
        crate::rehearsal::panic_if_staged("analyse");
        let study = study::Study::open(home.0.library(), Path::new(path), &task.0)?.into();
        Ok(Self { home, path: path.into(), study })
    }

    /// The summary, as corrected.
    pub fn review(&self) -> Review {
        let study = self.study.read();
        let (heart, measures) = match study.found() {
            Found::Ecg(findings) => {
                // A diary that cannot be read just now is an error of `outcome`, which has the result.
                let assessment = study.assessment(self.home.0.library()).ok().flatten();
                let assessment = assessment.unwrap_or_else(|| Assessment::of(findings, &[]));
                (Some(Heart::new(findings, &assessment)), None)
            }
            Found::Measured(measured) => (None, Some((&measured.findings).into())),
        };
        let days = study.calendar_days().into_iter();
        Review {
            duration_s: study.duration_s(),
            days: study.days() as i32,
            has_trace: study.has_trace(),
            subject: study.subject().map(str::to_owned),
            heart,
            measures,
            is_one_strip: study.is_one_strip(),
            has_lost_corrections: study.has_lost_corrections(),
            calendar_days: days
                .map(|day| Span { start_s: day.start_s, end_s: day.end_s })
                .collect(),
        }
    }

    /// An ECG's result as corrected, with the diary as it is now, in the language of this tag.
    pub fn outcome(&self, language: &str) -> Result<Option<Outcome>, CoreError> {
        let study = self.study.read();
        let assessment = study.assessment(self.home.0.library())?;
        Ok(assessment.map(|it| Outcome::new(&study, &it, Language::for_tag(language))))
    }

    /// The rhythm at a marked moment of an ECG, as the report words it.
    pub fn rhythm_at(&self, time_s: f64, language: &str) -> Option<String> {
        Some(Language::for_tag(language).rhythm_around(self.study.read().heart()?, time_s))
    }

    /// The chart of one `day`, from 0.
    pub fn chart(&self, day: i32, most_ticks: i32) -> Chart {
        self.study.read().chart(count(day), count(most_ticks)).into()
    }

    /// The chart of any stretch.
    pub fn chart_of(&self, span: Span, most_ticks: i32) -> Chart {
        let span = ecg::Span { start_s: span.start_s, end_s: span.end_s };
        self.study.read().chart_of(span, count(most_ticks)).into()
    }

    /// The rhythm for as long as the symptom that this sample names lasted, as the report words it.
    pub fn rhythm_during(&self, sample: i64, language: &str) -> Result<Option<String>, CoreError> {
        let study = self.study.read();
        let symptoms = self.home.0.library().summary(&self.path)?.symptoms;
        let symptom = symptoms.iter().find(|symptom| symptom.sample == sample as u64);
        let language = Language::for_tag(language);
        Ok(study.heart().zip(symptom).map(|(findings, it)| language.rhythm_during(findings, it)))
    }

    /// The symptoms, and the episodes that are more than a few extra beats, in order.
    pub fn events(&self, language: &str) -> Result<Vec<Event>, CoreError> {
        let events =
            self.study.read().events(self.home.0.library(), Language::for_tag(language))?;
        Ok(events.into_iter().map(|it| Event { time_s: it.time_s, words: it.words }).collect())
    }

    /// The `seconds` from `start_s`.
    pub fn strip(&self, start_s: f64, seconds: f64, columns: i32) -> Result<Strip, CoreError> {
        Ok(self.study.read().strip(start_s, seconds, count(columns))?.into())
    }

    /// The rhythm at a marked moment of an ECG.
    pub fn around(&self, time_s: f64) -> Option<Around> {
        Some(self.study.read().heart()?.around(time_s).into())
    }

    /// In order, the dismissed ones too.
    pub fn episodes(&self, kind: EpisodeKind) -> Vec<Episode> {
        let study = self.study.read();
        let Some(findings) = study.heart() else { return Vec::new() };
        let all = episodes::in_order(findings, kind.into()).into_iter();
        all.map(|(episode, is_dismissed)| Episode::new(episode, is_dismissed)).collect()
    }

    /// By the class that they were found as, and within it the largest first.
    pub fn groups(&self) -> Vec<Group> {
        let study = self.study.read();
        let groups =
            study.heart().into_iter().flat_map(|findings| findings.groups.iter().enumerate());
        let group = |(number, it): (usize, &ecg::ShapeGroup)| Group {
            number: number as i32,
            label: it.class.into(),
            found_as: it.found_as.into(),
            beats: it.beats as i64,
            is_mixed: it.mean.is_empty(),
            examples_s: study.examples_s(number),
        };
        groups.map(group).collect()
    }

    /// Gives a group another class, or its own again.
    pub fn relabel(&self, group: i32, label: BeatClass) -> Result<(), CoreError> {
        Ok(self.study.write().correct(Correction::Relabel(count(group), label.into()))?)
    }

    /// Takes an episode out, or brings it back.
    pub fn set_dismissed(&self, episode: Episode, dismissed: bool) -> Result<(), CoreError> {
        let span = ecg::Span { start_s: episode.start_s, end_s: episode.end_s };
        self.dismiss(episode.kind.into(), span, dismissed)
    }

    /// Makes the files in a new folder in `outbox`, and gives their paths, the report's first.
    pub fn pack(
        &self,
        parcel: Parcel,
        outbox: &str,
        task: &Task,
    ) -> Result<Vec<String>, CoreError> {
        let files = self.study.read().pack(
            self.home.0.library(),
            &parcel.into(),
            Path::new(outbox),
            &task.0,
        )?;
        Ok(files.iter().map(|path| text(path)).collect())
    }
}

fn count(number: i32) -> usize {
    number.try_into().unwrap_or(0)
}
