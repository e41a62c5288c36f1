//! Results in brief, and their trends over weeks and months. A date is its number of days from 1970.

use std::collections::HashMap;
use std::path::Path;

use jiff::ToSpan;
use jiff::civil::{Date, date};
use leadline_monitor::files::Language;
use leadline_monitor::{self as monitor, assessment};

use crate::mirror::mirror;
use crate::{CoreError, Home, Parcel, Task, Urgency, text};

const FIRST_DAY: Date = date(1970, 1, 1);
/// Keeps any number within what a date can be.
const MOST_DAYS: i64 = 1_000_000;

/// The few groups into which results fall when they are counted.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
#[expect(missing_docs, reason = "the core's own cases")]
pub enum ResultGroup {
    Regular,
    Af,
    OtherFinding,
    NotKnown,
}
mirror!(exhaustive ResultGroup = assessment::ResultGroup, Regular, Af, OtherFinding, NotKnown);

/// An ECG's result, as a list shows it.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
#[non_exhaustive]
pub struct Digest {
    /// What it is counted as.
    pub group: ResultGroup,
    /// How soon a doctor should see it.
    pub urgency: Urgency,
    /// Its headline, by the tag of each language.
    pub headlines: HashMap<String, String>,
    /// Unless too little was read to trust it.
    pub mean_bpm: Option<f64>,
    /// Whether any of it was atrial fibrillation, whatever leads.
    #[uniffi(default)]
    pub has_af: bool,
}

impl From<assessment::Digest> for Digest {
    fn from(digest: assessment::Digest) -> Self {
        let headline = |it: &Language| (it.tag().to_owned(), digest.headline(*it).to_owned());
        Self {
            group: digest.group.into(),
            urgency: digest.urgency.into(),
            headlines: Language::ALL.iter().map(headline).collect(),
            mean_bpm: digest.mean_bpm,
            has_af: digest.has_af(),
        }
    }
}

/// Whose recordings, and from which dates.
#[derive(Debug, Clone, PartialEq, Eq, uniffi::Record)]
pub struct Selection {
    /// A person's id. With none, it is the recordings that were made here and have no person.
    pub person: Option<String>,
    /// The first day.
    pub first_day: i64,
    /// The last.
    pub last_day: i64,
}

impl From<Selection> for monitor::Selection {
    fn from(selection: Selection) -> Self {
        let date = |day: i64| FIRST_DAY.saturating_add(day.clamp(-MOST_DAYS, MOST_DAYS).days());
        Self {
            person: selection.person,
            dates: date(selection.first_day)..=date(selection.last_day),
        }
    }
}

/// What a day, a week or a month held.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
#[non_exhaustive]
pub struct Period {
    /// Its first day.
    pub first_day: i64,
    /// Its last.
    pub last_day: i64,
    /// How many recordings began in it, in the order of [`ResultGroup`].
    pub results: Vec<i32>,
    /// The lowest, the mean and the highest of the recordings' mean rates, or none.
    pub rates_bpm: Vec<f64>,
    /// The share of the read time that was atrial fibrillation, from 0 to 1.
    pub af_share: Option<f64>,
    /// The symptoms in the diaries.
    pub symptoms: i32,
    /// The doses in them.
    pub doses: i32,
}

impl From<assessment::Period> for Period {
    fn from(period: assessment::Period) -> Self {
        let day = |date: &Date| (*date - FIRST_DAY).get_days().into();
        Self {
            first_day: day(period.dates.start()),
            last_day: day(period.dates.end()),
            results: period.results.map(|count| count as i32).into(),
            rates_bpm: period.rate_range_bpm().into_iter().flatten().collect(),
            af_share: period.af_share(),
            symptoms: period.symptoms as i32,
            doses: period.doses as i32,
        }
    }
}

/// What a [`Selection`] holds.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
#[non_exhaustive]
pub struct Trends {
    /// All of it as one period.
    pub whole: Period,
    /// Day by day, week by week or month by month, from the first recording on.
    pub periods: Vec<Period>,
    /// How many recordings it has.
    pub recordings: i32,
    /// Whether they are demos.
    pub is_demo: bool,
    /// The recordings of these dates that are left out because they have no person.
    pub nameless: Vec<String>,
}

#[uniffi::export]
impl Home {
    /// An ECG's result in brief. It is analysed if that has not been done, and the list has it from then on.
    pub fn digest(&self, path: &str, task: &Task) -> Result<Option<Digest>, CoreError> {
        Ok(self.0.library().digest(Path::new(path), &task.0)?.map(Digest::from))
    }

    /// It analyses nothing: a recording with no digest yet counts as not known.
    pub fn trends(&self, selection: Selection) -> Result<Trends, CoreError> {
        let trends = self.0.library().trends(&selection.into())?;
        Ok(Trends {
            whole: trends.whole.into(),
            periods: trends.periods.into_iter().map(Period::from).collect(),
            recordings: trends.recordings as i32,
            is_demo: trends.is_demo,
            nameless: trends.nameless.iter().map(|path| text(path)).collect(),
        })
    }

    /// Makes the PDF that sums up a selection in a new folder in `outbox`, and gives its path.
    pub fn pack_history(
        &self,
        selection: Selection,
        parcel: Parcel,
        outbox: &str,
        task: &Task,
    ) -> Result<Vec<String>, CoreError> {
        let library = self.0.library();
        let files =
            library.pack_history(&selection.into(), &parcel.into(), Path::new(outbox), &task.0)?;
        Ok(files.iter().map(|path| text(path)).collect())
    }
}
