//! When a table's first row was taken.

use std::ops::Range;

use jiff::Timestamp;
use jiff::civil::{Date, DateTime, Time};
use jiff::tz::TimeZone;

use super::cell::{DAY_S, clock, year_first_date};

const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
/// The years 2001 to 2096. Polar's straps count from 2000, and so stay below this.
const UNIX_TIMES_S: Range<f64> = 1e9..4e9;

/// A date whose order is beyond doubt: 01/02/2024 is either of two days, and gives `None`.
pub(crate) fn date(text: &str) -> Option<Date> {
    if let Some(date) = year_first_date(text) {
        return Some(date);
    }
    let numbers = text.split(|c: char| !c.is_ascii_digit()).filter_map(|it| it.parse::<i16>().ok());
    let lowercase = text.to_lowercase();
    let named_month = (1..).zip(MONTHS).find(|(_, name)| lowercase.contains(name));
    let (year, month, day) = match (&numbers.collect::<Vec<_>>()[..], named_month) {
        (&[day, year], Some((month, _))) => (year, month, day),
        (&[day, month, year], _) if day > 12 || day == month || text.contains('.') => {
            (year, month, day)
        }
        (&[month, day, year], _) if day > 12 => (year, month, day),
        _ => return None,
    };
    Date::new(year, month.try_into().ok()?, day.try_into().ok()?).ok().filter(|_| year >= 1900)
}

/// The local date and time that `text` starts with.
pub(crate) fn date_time(text: &str) -> Option<DateTime> {
    let (before, seconds, _) = clock(text)?;
    let since_midnight = jiff::SignedDuration::from_micros((seconds * 1e6).round() as i64);
    Some(date(before)?.to_datetime(Time::midnight().checked_add(since_midnight).ok()?))
}

/// The first date and time among `texts`, which may have the date and the time apart.
pub(super) fn date_time_among(texts: &[&str]) -> Option<DateTime> {
    texts.iter().find_map(|text| date_time(text)).or_else(|| {
        let day = texts.iter().filter(|text| !text.contains(':')).find_map(|text| date(text))?;
        let is_time =
            |text: &&&str| clock(text).is_some_and(|(before, ..)| before.trim().is_empty());
        date_time(&format!("{day} {}", texts.iter().find(is_time)?))
    })
}

/// A spreadsheet's count of days, to the millisecond.
pub(super) fn excel_date(days: f64) -> Option<DateTime> {
    let since = jiff::SignedDuration::from_millis((days * DAY_S * 1e3).round() as i64);
    Date::constant(1899, 12, 30).to_datetime(Time::midnight()).checked_add(since).ok()
}

/// A time since 1970, in seconds or any thousandth of them. It has no time zone, so it gets this computer's.
pub(super) fn of_unix_time(time: f64) -> Option<DateTime> {
    let mut seconds = [1.0, 1e3, 1e6, 1e9].into_iter().map(|per_second| time / per_second);
    let seconds = seconds.find(|seconds| UNIX_TIMES_S.contains(seconds))?;
    let moment = Timestamp::from_millisecond((seconds * 1e3).round() as i64).ok()?;
    Some(TimeZone::system().to_datetime(moment))
}
