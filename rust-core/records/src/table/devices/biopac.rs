//! Text from Biopac's AcqKnowledge or Student Lab: the time between samples, the number of channels, a
//! name and a unit for each, the columns' codes, and often a row with each channel's count of samples.

use super::{Device, Header, near_top, unpadded};
use crate::table::heading::{Heading, seconds_in};
use crate::table::layout::Layout;
use crate::table::plan::Plan;
use crate::table::stated_rate::leading_number;

pub(super) const DEVICE: Device = Device { header, plan, ..Device::PLAIN };

/// `2 msec/sample` or `500 samples/sec`
fn rate_hz(line: &str) -> Option<f64> {
    let (number, unit) = unpadded(line).split_once(' ')?;
    match unit.split_whitespace().next()?.split_once('/')? {
        ("samples", unit) => Some(leading_number(number)? / seconds_in(unit)?),
        (unit, "sample") => Some(1.0 / (leading_number(number)? * seconds_in(unit)?)),
        _ => None,
    }
}

/// `2 channels`
fn channels(line: &str) -> Option<usize> {
    let (count, word) = unpadded(line).split_once(' ')?;
    count.parse().ok().filter(|_| word.starts_with("channel"))
}

fn cells(line: &str) -> impl Iterator<Item = &str> {
    line.split(['\t', ',', ';', '"']).map(str::trim).filter(|cell| !cell.is_empty())
}

/// `min  CH1  CH2`
fn is_codes(line: &str) -> bool {
    let last = cells(line).flat_map(str::split_whitespace).last();
    last.and_then(|cell| cell.strip_prefix("CH")).is_some_and(|it| it.parse::<u32>().is_ok())
}

/// No recording has under ten samples, and a digital channel's values stay under that.
fn is_counts(line: &str) -> bool {
    let words = cells(line).flat_map(str::split_whitespace).filter(|word| *word != "samples");
    words.map(str::parse::<u64>).all(|count| count.is_ok_and(|count| count >= 10))
}

fn header(lines: &[&str]) -> Option<Header> {
    let rate = near_top(lines, |line| rate_hz(line).is_some())?;
    let first_name = rate + 2;
    let described = channels(lines.get(rate + 1)?)?.checked_mul(2)?;
    let codes =
        lines[first_name..].iter().take(described.saturating_add(1)).rposition(|it| is_codes(it));
    let Some(codes) = codes else {
        return Some(Header::Lines(first_name.saturating_add(described)));
    };
    let after_codes = first_name + codes + 1;
    let has_counts = lines.get(after_codes).is_some_and(|line| is_counts(line));
    Some(Header::Lines(after_codes + usize::from(has_counts)))
}

fn plan(layout: &mut Layout) -> Plan {
    let preamble = layout.preamble.clone();
    let rate = preamble.iter().position(|line| rate_hz(line).is_some()).unwrap_or(0);
    let count = preamble.get(rate + 1).and_then(|line| channels(line)).unwrap_or(0);
    let described = preamble.get(rate + 2..).unwrap_or_default();
    let end = described.iter().rposition(|line| is_codes(line)).unwrap_or(described.len());
    let mut lines = described[..end].iter().map(|line| unpadded(line)).peekable();
    // The line of a channel without a unit is blank, and blank lines are gone by now.
    let mut units_left = end.saturating_sub(count);
    let has_all_units = units_left >= count;
    let mut headings = Vec::new();
    while let Some(name) = lines.next().filter(|_| headings.len() < count) {
        let could_be_unit = |line: &&str| !line.contains(|c: char| c == ' ' || c.is_ascii_digit());
        let unit = lines.next_if(|line| has_all_units || (units_left > 0 && could_be_unit(line)));
        units_left -= usize::from(unit.is_some());
        headings.push(Heading::new(name, unit));
    }
    // A column of times adds nothing: they are worked out from the rate.
    let mut plan = Plan::of_last_columns(layout, headings);
    plan.rate_hz = preamble.get(rate).and_then(|line| rate_hz(line));
    plan
}
