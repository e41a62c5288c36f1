//! Numbers as the pages write them. The words are in the catalogues of `leadline-assessment`.

pub(crate) use leadline_assessment::account::level;

use crate::Language;

/// Stands where a value cannot be told, and never for none.
pub(crate) const UNKNOWN: &str = "–";

/// With commas between the thousands.
pub(crate) fn count(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", count(number / 1000), number % 1000),
    }
}

/// A little is never rounded to nothing, nor nearly all to all.
pub(crate) fn percent(share: f64) -> String {
    match 100.0 * share {
        it if !it.is_finite() => UNKNOWN.to_owned(),
        it if it > 0.0 && it < 0.1 => "<0.1 %".to_owned(),
        it if it > 99.9 && it < 99.999 => ">99.9 %".to_owned(),
        it => format!("{:.1} %", it.abs()),
    }
}

pub(crate) fn known<T>(value: Option<T>, words: impl FnOnce(T) -> String) -> String {
    value.map_or(UNKNOWN.to_owned(), words)
}

/// Where there is room for it, a value that cannot be told is called so.
pub(crate) fn measured<T>(
    language: Language,
    value: Option<T>,
    words: impl FnOnce(T) -> String,
) -> String {
    value.map_or_else(|| language.word("report-not-measured").to_owned(), words)
}

pub(crate) fn milliseconds(language: Language, value: Option<impl Into<f64>>) -> String {
    measured(language, value, |it| format!("{:.0} ms", it.into()))
}
