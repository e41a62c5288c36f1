//! The sample rate, as a line above a table states it.

use super::cell::is_grouped;
use super::heading::seconds_in;
use super::preamble::uncommented;
use crate::names::{names_a_signal, words_of};

const RATE_WORDS: [&str; 13] = [
    "sampl",
    "rate",
    "abtast",
    "chantillon",
    "muestreo",
    "campionamento",
    "取樣",
    "採樣",
    "采样",
    "amostragem",
    "дискретизац",
    "サンプリング",
    "샘플링",
];
/// Lines that give some other frequency.
const OTHER_WORDS: [&str; 14] = [
    "display", "refresh", "filter", "notch", "pass", "mains", "cut", "heart", "pulse", "baud",
    "number", "count", "interval", "period",
];

/// Words that start so make a rate that of another sensor, or of the samples before they were exported.
const LESSER_WORDS: [&str; 9] =
    ["acc", "gyro", "imu", "ppg", "resp", "frame", "video", "camera", "original"];

/// The rates that are likeliest to be the signal's, each once.
pub(super) fn signals_rates_hz(lines: &[String]) -> Vec<f64> {
    let doubt = |line: &str| {
        let is_lesser = |word: &String| LESSER_WORDS.iter().any(|it| word.starts_with(it));
        let names_sampling = line.to_lowercase().contains("sampl");
        (words_of(line).iter().any(is_lesser), !names_a_signal(line), !names_sampling)
    };
    let stated = |line: &String| Some((doubt(line), stated_rate_hz(&line.to_lowercase())?));
    let all: Vec<_> = lines.iter().filter_map(stated).collect();
    let least = all.iter().map(|it| it.0).min();
    let mut rates_hz: Vec<f64> =
        all.iter().filter(|it| Some(it.0) == least).map(|it| it.1).collect();
    rates_hz.dedup();
    rates_hz
}

/// `line` is in small letters.
pub(super) fn stated_rate_hz(line: &str) -> Option<f64> {
    let is_fs = |word: &str| word == "fs" || word == "sfreq";
    let is_frequency = uncommented(line).starts_with("frequency");
    let has_fs = line.split(|c: char| !c.is_alphabetic()).any(is_fs);
    let named = RATE_WORDS.iter().filter_map(|word| line.find(word)).min();
    let named = named.or_else(|| line.find('f').filter(|_| is_frequency || has_fs))?;
    let digit = named + value_start(&line[named..])?;
    let (key, value) = line.split_at(digit);
    let clause = key[..named].rfind([',', ';']).map_or(key, |at| &key[at..]);
    let names_rate =
        ["rate", "freq", "fs", "率", "per second"].iter().any(|word| clause.contains(word));
    let is_rate = names_rate || is_in_hertz(value);
    let scale = if unit_after(value).starts_with("khz") || key.contains("khz") { 1e3 } else { 1.0 };
    (is_rate && !OTHER_WORDS.iter().any(|word| clause.contains(word)))
        .then(|| Some(leading_number(value)? * scale))?
}

/// Where the first number starts that is no part of a name, as in `ch1`, or of a remark, as in `(12 bit)`.
fn value_start(text: &str) -> Option<usize> {
    let is_digit = |c: char| c.is_ascii_digit();
    let mut starts =
        text.match_indices(is_digit).map(|it| it.0).filter(|&at| !text[..at].ends_with(is_digit));
    let is_value = |&at: &usize| {
        let before = &text[..at];
        let is_in_name = before.ends_with(|c: char| c.is_ascii_alphabetic());
        let is_in_remark = before.rfind('(') > before.rfind(')');
        is_in_hertz(&text[at..]) || !(is_in_name || is_in_remark)
    };
    let first = starts.clone().next();
    starts.find(is_value).or(first)
}

fn unit_after(number: &str) -> &str {
    split_number(number).1.trim_start_matches(['.', ',', '"', ' '])
}

fn is_in_hertz(number: &str) -> bool {
    ["hz", "khz", "hertz", "sps", "赫", "гц"]
        .iter()
        .any(|word| unit_after(number).starts_with(word))
}

/// `Sampling interval: 2 ms`, or with the unit in the key.
pub(super) fn stated_period_s(key: &str, value: &str) -> Option<f64> {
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
