//! What a reviewer adds to a report. It is stored as JSON, so renaming a field changes the format.

use serde::{Deserialize, Serialize};

/// Every part may be left out.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Review {
    /// Why the recording was made.
    pub indication: String,
    /// Who asked for it.
    pub referrer: String,
    /// Without one, the report has [`crate::Assessment::draft_conclusion`].
    pub conclusion: Option<String>,
    /// The strips that the reviewer chose.
    pub strips: Vec<ChosenStrip>,
    /// Leaves out the strips that the report would choose, but for the one on its first page.
    pub has_only_chosen_strips: bool,
}

/// A stretch of the trace for the report.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ChosenStrip {
    /// Its start.
    pub start_s: f64,
    /// Its end.
    pub end_s: f64,
    /// What it shows.
    #[serde(default)]
    pub caption: String,
}

impl ChosenStrip {
    /// A report prints no more of one.
    pub const LONGEST_S: f64 = 21.0;

    /// Of a longer stretch, the start is taken.
    pub fn new(start_s: f64, end_s: f64, caption: String) -> Self {
        Self { start_s, end_s: end_s.min(start_s + Self::LONGEST_S), caption }
    }
}

/// Who vouches for a report.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Signature {
    /// The reviewer's name.
    pub name: String,
    /// As `2026-03-02 14:05`.
    pub date: String,
}

impl Signature {
    /// By the local clock.
    pub fn now(name: &str) -> Self {
        Self {
            name: name.trim().to_owned(),
            date: jiff::Zoned::now().strftime("%F %R").to_string(),
        }
    }
}
