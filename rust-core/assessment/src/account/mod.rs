//! An EMG, an EEG or an EGG in words, tables and graphs. The screen, the report and the CSV files all
//! show this one account. `docs/muscle-brain-stomach.md` gives the methods.

mod brain;
mod conditions;
mod graph;
mod muscle;
mod stomach;
mod table;
mod training;

pub use graph::{Graph, Line, Style, level, ticks};
use leadline_records::recording::{Journal, Marker};
use leadline_signal::{eeg, egg, emg};
pub use table::Table;
pub use training::Workout;

use crate::Language;

/// What was found.
#[derive(Debug, Clone, Copy)]
pub enum Findings<'a> {
    Emg(&'a emg::Findings),
    Eeg(&'a eeg::Findings),
    Egg(&'a egg::Findings),
}

/// What an account is given of.
#[derive(Debug, Clone, Copy)]
pub struct Subject<'a> {
    pub findings: Findings<'a>,
    /// Of the findings' levels.
    pub unit: Option<&'a str>,
    pub duration_s: f64,
    pub journal: &'a Journal,
    /// The same person's other trainings of the same muscle, the latest first.
    pub other_workouts: &'a [Workout],
    pub started: Option<jiff::civil::DateTime>,
}

/// See the module's description.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Account {
    /// The result of a training, or of comparing conditions. Other recordings have none.
    pub headline: Option<String>,
    /// What goes with it.
    pub text: String,
    /// In the order in which they are shown.
    pub parts: Vec<Part>,
    /// The measures over time, which only the CSV files have.
    pub course: Vec<Table>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Part {
    Table(Table),
    Graph(Graph),
}

impl Account {
    pub fn of(subject: &Subject, language: Language) -> Self {
        let context = Context {
            language,
            duration_s: subject.duration_s,
            markers: subject.journal.markers(subject.duration_s),
            unit: Unit::of(subject.unit, language),
        };
        match (subject.findings, Workout::of(subject)) {
            (Findings::Emg(found), Some(workout)) => {
                training::account(&context, found, &workout, subject)
            }
            (Findings::Emg(found), None) => muscle::account(&context, found),
            (Findings::Eeg(found), _) => brain::account(&context, found),
            (Findings::Egg(found), _) => stomach::account(&context, found),
        }
    }

    /// Every table, shown or not.
    pub fn tables(&self) -> impl Iterator<Item = &Table> {
        let shown = self.parts.iter().filter_map(|part| match part {
            Part::Table(table) => Some(table),
            Part::Graph(_) => None,
        });
        shown.chain(&self.course)
    }
}

/// The unit in which levels are shown.
#[derive(Debug, Clone, PartialEq)]
pub struct Unit {
    pub name: String,
    /// How many of it make one of the findings' own.
    pub scale: f64,
}

impl Unit {
    /// Voltages are shown in microvolts.
    pub fn of(unit: Option<&str>, language: Language) -> Self {
        match unit {
            Some("mV") => Self { name: "µV".to_owned(), scale: 1000.0 },
            Some(name) => Self { name: name.to_owned(), scale: 1.0 },
            None => Self { name: language.word("report-units").to_owned(), scale: 1.0 },
        }
    }

    /// The name of a CSV column of such levels.
    fn key(&self, measure: &str) -> String {
        if self.name == "µV" { format!("{measure}_uv") } else { measure.to_owned() }
    }

    /// The same, of their squares.
    fn power_key(&self, measure: &str) -> String {
        if self.name == "µV" { format!("{measure}_uv2") } else { measure.to_owned() }
    }
}

/// What every part of an account needs.
struct Context {
    language: Language,
    duration_s: f64,
    markers: Vec<Marker>,
    unit: Unit,
}
