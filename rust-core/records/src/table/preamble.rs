//! What the lines above a table say about it.

use jiff::civil::DateTime;

use super::cell::{bare, is_grouped};
use super::heading::{is_voltage, seconds_in};
use super::start::date_time_among;

const RATE_WORDS: [&str; 9] =
    ["sampl", "rate", "abtast", "chantillon", "muestreo", "campionamento", "取樣", "採樣", "采样"];
/// Lines that give some other frequency.
const OTHER_WORDS: [&str; 12] = [
    "filter", "notch", "pass", "mains", "cut", "heart", "pulse", "baud", "number", "count",
    "interval", "period",
];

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
const OTHER_TIME_WORDS: [&str; 11] = [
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
            found.rate_hz = found.rate_hz.or_else(|| stated_rate_hz(&line.to_lowercase()));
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
        found.rate_hz = found.rate_hz.or(period_s.map(f64::recip));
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

fn stated_rate_hz(line: &str) -> Option<f64> {
    let is_fs = |word: &str| word == "fs" || word == "sfreq";
    let named = RATE_WORDS.iter().filter_map(|word| line.find(word)).min().or_else(|| {
        line.split(|c: char| !c.is_alphabetic()).any(is_fs).then(|| line.find('f')).flatten()
    })?;
    let digit = named + line[named..].find(|c: char| c.is_ascii_digit())?;
    let (key, value) = line.split_at(digit);
    let clause = key[..named].rfind([',', ';']).map_or(key, |at| &key[at..]);
    let unit = split_number(value).1.trim_start_matches(['.', ',', '"', ' ']);
    let is_hertz = ["hz", "khz", "hertz", "sps", "赫"].iter().any(|word| unit.starts_with(word));
    let is_rate = is_hertz || ["rate", "freq", "fs", "率"].iter().any(|word| clause.contains(word));
    let scale = if unit.starts_with("khz") || key.contains("khz") { 1e3 } else { 1.0 };
    (is_rate && !OTHER_WORDS.iter().any(|word| clause.contains(word)))
        .then(|| Some(leading_number(value)? * scale))?
}

/// `Sampling interval: 2 ms`, or with the unit in the key.
fn stated_period_s(key: &str, value: &str) -> Option<f64> {
    let names_period = ["interval", "period"].iter().any(|word| key.contains(word));
    if !(names_period && key.contains("sampl") || key == "dt") {
        return None;
    }
    let mut words =
        split_number(value).1.split_whitespace().chain(key.split([' ', '(', ')', '[', ']']));
    Some(leading_number(value)? * words.find_map(seconds_in)?)
}

/// The number that `text` starts with, with any exponent, and what follows it.
fn split_number(text: &str) -> (&str, &str) {
    const SPACES: [char; 3] = [' ', '\u{a0}', '\u{202f}'];
    let is_digit = |c: char| c.is_ascii_digit();
    let mut rest = text.trim_start_matches(|c: char| is_digit(c) || ".,".contains(c));
    let digits = &text[..text.len() - rest.len()];
    // 1 000 Hz
    if let Some(group) = rest.strip_prefix(SPACES)
        && (1..=2).contains(&digits.len())
        && digits.chars().all(is_digit)
        && group.len() - group.trim_start_matches(is_digit).len() == 3
    {
        rest = &group[3..];
    }
    if let Some(exponent) =
        rest.strip_prefix(['e', 'E']).map(|it| it.strip_prefix(['+', '-']).unwrap_or(it))
        && exponent.starts_with(is_digit)
    {
        rest = exponent.trim_start_matches(is_digit);
    }
    (text[..text.len() - rest.len()].trim_end_matches(['.', ',']), rest)
}

/// Only a number that could be a rate, or the time between samples.
pub(super) fn leading_number(text: &str) -> Option<f64> {
    let digits = split_number(text).0.replace(char::is_whitespace, "");
    // 1,000 Hz is a thousand, and Apple's 511,422 Hz is not half a million.
    let is_thousands = match digits.split_once(',') {
        Some((whole, "000")) => whole.len() <= 2,
        Some((whole, _)) => whole.len() == 1 && whole != "0" && is_grouped(&digits, ','),
        None => false,
    };
    let plain = digits.replace(',', if is_thousands || digits.contains('.') { "" } else { "." });
    plain.parse().ok().filter(|rate_hz| crate::source::RATES_HZ.contains(rate_hz))
}
