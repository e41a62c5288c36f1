//! What the lines above a table say about it.

use jiff::civil::DateTime;

use super::cell::bare;
use super::heading::is_voltage;
use super::start::date_time_among;
use super::stated_rate::{signals_rates_hz, stated_period_s, stated_rate_hz};

const SUBJECT_KEYS: [&str; 10] = [
    "name",
    "patient",
    "patient name",
    "patient id",
    "subject",
    "subject name",
    "subject id",
    "participant",
    "姓名",
    "受測者",
];
/// Keys that surely give the start, and those that give some other date or time.
const START_WORDS: [&str; 4] = ["start", "record", "acqui", "開始"];
const OTHER_TIME_WORDS: [&str; 13] = [
    "export",
    "print",
    "birth",
    "dob",
    "geburt",
    "naissance",
    "nacimiento",
    "出生",
    "duration",
    "length",
    "elapsed",
    "end ",
    "stop",
];

#[derive(Debug, Default)]
pub(super) struct Preamble {
    pub rate_hz: Option<f64>,
    /// They differ, and nothing says which is the signal's.
    pub states_several_rates: bool,
    pub unit: Option<String>,
    /// The channels' names, where a line such as `Lead,Lead I` gives them.
    pub labels: Option<String>,
    pub started: Option<DateTime>,
    pub subject: Option<String>,
}

impl Preamble {
    pub(super) fn read(lines: &[String]) -> Self {
        let mut found = Self::default();
        let (mut period_s, mut starts, mut other_values) = (None, Vec::new(), Vec::new());
        for line in lines {
            let (key, value) = key_and_value(line);
            let key = key.to_lowercase().replace('_', " ");
            let has_any = |words: &[&str]| words.iter().any(|word| key.contains(word));
            // An indented name belongs to a list of channels or the like, and is nobody's.
            let is_nested = line.starts_with("  ") || line.starts_with("- ");
            period_s = period_s.or_else(|| stated_period_s(&key, value));
            match key.trim_start_matches("- ") {
                _ if is_voltage(value) && value.len() > 1 => found.unit = Some(value.to_owned()),
                "unit" | "units" => found.unit = Some(value.to_owned()),
                "label" | "labels" | "lead" | "channel name" | "signal name" => {
                    found.labels = Some(value.to_owned())
                }
                "name" if is_nested || names_signal(value) => found.labels = Some(value.to_owned()),
                key if SUBJECT_KEYS.contains(&key) => found.subject = Some(value.to_owned()),
                _ if has_any(&OTHER_TIME_WORDS) => {}
                _ if has_any(&START_WORDS) => starts.push(value),
                _ => other_values.push(value),
            }
        }
        match signals_rates_hz(lines)[..] {
            [] => found.rate_hz = period_s.map(f64::recip),
            [rate_hz] => found.rate_hz = Some(rate_hz),
            _ => found.states_several_rates = true,
        }
        found.started =
            date_time_among(&starts).or_else(|| date_time_among(&[starts, other_values].concat()));
        found.subject.take_if(|subject| subject.is_empty());
        found
    }
}

fn names_signal(value: &str) -> bool {
    value.split([' ', '_']).any(|word| ["ECG", "EKG", "EMG", "EEG", "EGG"].contains(&word))
}

/// Whether a line is a fact about a table of one column, and so not its heading.
pub(super) fn is_fact(line: &str) -> bool {
    !key_and_value(line).1.is_empty() || stated_rate_hz(&line.to_lowercase()).is_some()
}

pub(super) fn uncommented(line: &str) -> &str {
    line.trim_start_matches(['#', '%', '/', ' '])
}

pub(super) fn key_and_value(line: &str) -> (&str, &str) {
    const MARKS: [char; 6] = [':', '=', ',', ';', '\t', '：'];
    let (key, value) = uncommented(line).split_once(MARKS).unwrap_or((line, ""));
    (bare(key), bare(value.trim_matches(MARKS)))
}
