//! One row of the table of scores.

use std::fmt;
use std::ops::RangeInclusive;

use leadline_testkit::sets::Record;

/// One row of the table. It is displayed as Markdown.
#[derive(Debug, Clone)]
pub struct Figure {
    /// What was measured.
    pub name: String,
    /// The result. NaN if the records hold nothing to measure it on.
    pub value: f64,
    /// The values that count as no worse than before, if a test holds it.
    pub held: Option<RangeInclusive<f64>>,
    /// The result that is aimed at, if any.
    pub goal: Option<f64>,
    /// The counts behind it.
    pub counts: String,
    /// A line for each record that goes wrong, the worst first.
    pub details: Vec<String>,
}

/// How one record fares in a row.
pub(super) struct Detail {
    /// How much goes wrong, in any unit that the row's details share.
    error: f64,
    text: String,
}

impl Detail {
    pub(super) fn new(record: &Record, error: f64, text: String) -> Self {
        Self { error, text: format!("{record}: {text}") }
    }
}

impl Figure {
    /// The lines above the rows.
    pub const TABLE_HEAD: &str = "| What | Result | Held at | Goal | From |\n|---|--:|--:|--:|---|";

    pub(super) fn new(name: impl Into<String>, value: f64, counts: String) -> Self {
        Self { name: name.into(), value, held: None, goal: None, counts, details: Vec::new() }
    }

    pub(super) fn within(self, held: RangeInclusive<f64>) -> Self {
        Self { held: Some(held), ..self }
    }

    pub(super) fn at_least(self, floor: f64) -> Self {
        self.within(floor..=f64::INFINITY)
    }

    pub(super) fn at_most(self, ceiling: f64) -> Self {
        self.within(f64::NEG_INFINITY..=ceiling)
    }

    pub(super) fn with_goal(self, goal: f64) -> Self {
        Self { goal: Some(goal), ..self }
    }

    /// Records without an error are left out.
    pub(super) fn with_details(self, mut details: Vec<Detail>) -> Self {
        details.retain(|detail| detail.error > 0.0);
        details.sort_by(|a, b| b.error.total_cmp(&a.error));
        Self { details: details.into_iter().map(|detail| detail.text).collect(), ..self }
    }

    /// Whether it is outside the limit that it is held at.
    pub fn has_fallen(&self) -> bool {
        self.held.as_ref().is_some_and(|held| !held.contains(&self.value))
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = if self.value.is_nan() {
            "not measured".to_owned()
        } else {
            // Adding zero drops the sign of the -0.0 that an empty sum gives.
            format!("{:.2}", self.value + 0.0)
        };
        let held = match &self.held {
            Some(held) if held.end().is_finite() => held.end().to_string(),
            Some(held) => held.start().to_string(),
            None => String::new(),
        };
        let goal = self.goal.map(|goal| goal.to_string()).unwrap_or_default();
        write!(out, "| {} | {value} | {held} | {goal} | {} |", self.name, self.counts)
    }
}
