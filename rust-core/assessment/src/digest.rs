//! A result in brief, for a list of many recordings and for their trends.

use std::collections::BTreeMap;

use leadline_signal::ecg::{Findings, Span};
use serde::{Deserialize, Serialize};

use crate::grade::{Finding, Grade};
use crate::grading;
use crate::{Assessment, Clock, Language, Urgency, Verdict, say};

/// The few groups into which results fall when they are counted.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum ResultGroup {
    /// Enough was read, and nothing was found.
    Regular,
    /// Atrial fibrillation leads.
    Af,
    /// Another finding does.
    OtherFinding,
    /// Too little was read to say, or only a rate was given.
    NotKnown,
}

impl ResultGroup {
    /// In the order in which they are counted.
    pub const ALL: [Self; 4] = [Self::Regular, Self::Af, Self::OtherFinding, Self::NotKnown];

    /// Its name for a person.
    pub fn name(self, language: Language) -> &'static str {
        language.word(match self {
            Self::Regular => "result-regular",
            Self::Af => "result-af",
            Self::OtherFinding => "history-other-finding",
            Self::NotKnown => "history-not-known",
        })
    }
}

/// What one calendar day of a recording held.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DayTally {
    /// Where that day's part begins.
    pub start_s: f64,
    /// The time that could be read.
    pub read_s: f64,
    /// How much of it was atrial fibrillation.
    pub af_s: f64,
    /// The mean heart rate.
    pub mean_bpm: f64,
}

/// See the module's description.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Digest {
    /// As [`Verdict::code`].
    pub code: String,
    /// What it is counted as.
    pub group: ResultGroup,
    /// How soon a doctor should see it.
    pub urgency: Urgency,
    /// Unless too little was read to trust it.
    pub mean_bpm: Option<f64>,
    /// The days on which a rate could be read.
    pub days: Vec<DayTally>,
    /// The finding in its headline, and those that are said beside it.
    #[doc(hidden)]
    pub points: Vec<Point>,
    headline: Wording,
}

/// One finding of a recording, or its longest stretch without beats.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[doc(hidden)]
pub struct Point {
    /// Its place among all kinds, from 0 for the gravest.
    pub rank: u8,
    /// Whether it is said beside a graver one.
    pub is_remarkable: bool,
    pub time_s: Option<f64>,
    headline: Wording,
}

impl Point {
    fn of(finding: &Finding, findings: &Findings) -> Self {
        let mut extra_beats = findings.beats.iter().filter(|beat| grading::is_clear_extra(beat));
        let time_s = match finding.grade {
            Grade::ExtraBeats => extra_beats.next().map(|beat| beat.time_s),
            _ => finding.time_s,
        };
        Self {
            rank: finding.grade as u8,
            is_remarkable: finding.grade.is_remarkable(),
            time_s,
            headline: Wording::new(|language| finding.headline(language)),
        }
    }

    fn without_beats(stretch: &Span) -> Self {
        let headline = |language: Language| {
            say!(language, "history-no-beats", length = language.length(stretch.seconds()))
        };
        Self {
            rank: u8::MAX,
            is_remarkable: true,
            time_s: Some(stretch.start_s),
            headline: Wording::new(headline),
        }
    }

    pub fn headline(&self, language: Language) -> &str {
        self.headline.get(language)
    }
}

/// One text in every language, by the language's tag.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
struct Wording(BTreeMap<String, String>);

impl Wording {
    fn new(text: impl Fn(Language) -> String) -> Self {
        Self(Language::ALL.iter().map(|&it| (it.tag().to_owned(), text(it))).collect())
    }

    fn get(&self, language: Language) -> &str {
        self.0.get(language.tag()).map_or("", String::as_str)
    }
}

impl Digest {
    /// `assessment` is that of `findings`.
    pub fn of(assessment: &Assessment, findings: &Findings, clock: Clock) -> Self {
        let day = |span: Span| {
            let tally = findings.tally(span);
            let mean_bpm = assessment.rates.and(tally.rates)?.mean_bpm;
            let read_s = tally.readable_s;
            Some(DayTally { start_s: span.start_s, read_s, af_s: tally.af_s, mean_bpm })
        };
        let said = assessment.findings.first().into_iter().chain(assessment.other_findings());
        let without_beats = assessment.beatless.first().map(Point::without_beats);
        Self {
            code: assessment.verdict.code().to_owned(),
            group: match assessment.verdict {
                Verdict::Regular => ResultGroup::Regular,
                Verdict::Af => ResultGroup::Af,
                Verdict::Unreadable | Verdict::PartlyRead | Verdict::RateOnly => {
                    ResultGroup::NotKnown
                }
                _ => ResultGroup::OtherFinding,
            },
            urgency: assessment.urgency,
            mean_bpm: assessment.rates.map(|rates| rates.mean_bpm),
            days: clock.days().into_iter().filter_map(day).collect(),
            points: said.map(|it| Point::of(it, findings)).chain(without_beats).collect(),
            headline: Wording::new(|language| assessment.headline(language)),
        }
    }

    /// As [`Assessment::headline`].
    pub fn headline(&self, language: Language) -> &str {
        self.headline.get(language)
    }

    /// Whether any of it was atrial fibrillation, whatever leads.
    pub fn has_af(&self) -> bool {
        self.days.iter().any(|day| day.af_s > 0.0)
    }
}
