//! An ECG's result, in the user's language. The app shows it, and decides nothing.

use leadline_monitor::assessment::{self, Assessment};
use leadline_monitor::files::Language;
use leadline_monitor::study::Study;

use crate::mirror::mirror;

/// How soon a doctor should see a recording.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
#[expect(missing_docs, reason = "the core's own cases")]
pub enum Urgency {
    None,
    Routine,
    Today,
    Now,
}
mirror!(exhaustive Urgency = assessment::Urgency, None, Routine, Today, Now);

/// Something to be said beside the headline.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
#[non_exhaustive]
pub struct Remark {
    /// Whole sentences.
    pub text: String,
    /// Where its strip is, if it is about one moment.
    pub time_s: Option<f64>,
}

/// What an ECG's findings mean.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
#[non_exhaustive]
pub struct Outcome {
    /// As in the command line's JSON.
    pub code: String,
    /// How soon a doctor should see it.
    pub urgency: Urgency,
    /// The line that the report begins with too.
    pub headline: String,
    /// What that means.
    pub meaning: String,
    /// Where its strip is, if it has a place.
    pub time_s: Option<f64>,
    /// What must stand beside it.
    pub remarks: Vec<Remark>,
    /// What to do.
    pub next_step: String,
    /// What the analysis does not look for.
    pub not_looked_for: String,
    /// The few words that must be seen before all else, if it is pressing.
    #[uniffi(default)]
    pub call_to_act: Option<String>,
}

impl Outcome {
    pub(crate) fn new(study: &Study, assessment: &Assessment, language: Language) -> Self {
        let remarks = assessment.remarks(language, study.clock()).into_iter();
        let limits = study
            .sensor_note(language)
            .into_iter()
            .chain([language.not_looked_for(study.has_trace())]);
        Self {
            code: assessment.verdict.code().to_owned(),
            urgency: assessment.urgency.into(),
            headline: assessment.headline(language),
            meaning: assessment.verdict.meaning(language).to_owned(),
            time_s: assessment.time_s(),
            remarks: remarks.map(|it| Remark { text: it.text, time_s: it.time_s }).collect(),
            next_step: assessment.next_step.words(language).to_owned(),
            call_to_act: assessment.urgency.call_to_act(language).map(str::to_owned),
            not_looked_for: language.sentences(limits),
        }
    }
}
