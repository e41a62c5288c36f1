//! Whom a recording is of. It is stored as JSON, so renaming a field changes the format.

use jiff::civil::Date;
use serde::{Deserialize, Serialize};

/// As a report states it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[expect(missing_docs, reason = "the names say all")]
pub enum Sex {
    Female,
    Male,
    Other,
}

/// A patient. Every detail may be left out.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Person {
    /// The library's name for them. It is empty until they are first stored.
    pub id: String,
    /// Their own.
    pub name: String,
    /// As `1950-03-02`.
    pub birth_date: Option<String>,
    /// Their sex.
    pub sex: Option<Sex>,
    /// Their number at the clinic.
    pub record_number: String,
    /// What they take.
    pub medicines: String,
    /// What they are known to have.
    pub conditions: String,
    /// Whether a doctor has diagnosed atrial fibrillation, which changes the advice.
    pub has_known_af: bool,
}

impl Person {
    /// [`Self::birth_date`], if that is a date.
    pub fn born(&self) -> Option<Date> {
        self.birth_date.as_ref()?.parse().ok()
    }

    /// In whole years.
    pub fn age_on(&self, day: Date) -> Option<i16> {
        let born = self.born().filter(|&born| born <= day)?;
        let is_before_birthday = (day.month(), day.day()) < (born.month(), born.day());
        Some(day.year() - born.year() - i16::from(is_before_birthday))
    }
}
