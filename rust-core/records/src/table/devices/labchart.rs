//! Text from ADInstruments' LabChart. Each block of samples has a header of `Key=` lines, and its times
//! may start again from zero. A comment follows the values in its row.

use super::{Aside, Device, Header, near_top, unpadded};
use crate::table::cell::DAY_S;
use crate::table::heading::{Heading, seconds_in};
use crate::table::layout::Layout;
use crate::table::plan::Plan;
use crate::table::start::excel_date;
use crate::table::stated_rate::leading_number;

pub(super) const DEVICE: Device =
    Device { header, aside, marker: Some(comment), plan, ..Device::PLAIN };

const INTERVAL: &str = "Interval";
const START: &str = "ExcelDateTime";
const TITLES: &str = "ChannelTitle";
/// A channel's range ends with its unit, unless [`UNITS`] gives another.
const RANGES: &str = "Range";
const UNITS: &str = "UnitName";

fn key(line: &str) -> Option<&str> {
    let (key, _) = line.trim_start_matches('"').split_once('=')?;
    key.bytes().all(|byte| byte.is_ascii_alphabetic()).then_some(key)
}

fn values(line: &str) -> Vec<&str> {
    let after_key = line.split_once('=').map_or("", |it| it.1.trim_start_matches('"'));
    let separator = after_key.chars().next().filter(|it| ",;".contains(*it)).unwrap_or('\t');
    unpadded(after_key).split(separator).map(unpadded).collect()
}

fn stated<'a>(header: &'a [String], wanted: &str) -> Vec<&'a str> {
    header.iter().find(|line| key(line) == Some(wanted)).map(|it| values(it)).unwrap_or_default()
}

fn unit_of_range(range: &str) -> Option<&str> {
    range.split_once(' ').map(|(_, unit)| unit)
}

fn header(lines: &[&str]) -> Option<Header> {
    let first = near_top(lines, |line| key(line) == Some(INTERVAL))?;
    let keys: Vec<&str> = lines[first..].iter().map_while(|line| key(line)).collect();
    (keys.contains(&TITLES) || keys.contains(&START)).then_some(Header::Lines(first + keys.len()))
}

fn aside(header: &[String], line: &str) -> Option<Aside> {
    let key = key(line)?;
    let (first, now) = (stated(header, key), values(line));
    let days = |values: &[&str]| leading_number(values.first()?);
    let has_same_units =
        || first.iter().map(|it| unit_of_range(it)).eq(now.iter().map(|it| unit_of_range(it)));
    Some(match key {
        INTERVAL | TITLES | UNITS if first != now => Aside::End,
        RANGES if !has_same_units() => Aside::End,
        INTERVAL => Aside::NewBlock(None),
        START => {
            Aside::NewBlock(days(&now).zip(days(&first)).map(|(now, first)| (now - first) * DAY_S))
        }
        _ => Aside::Remark,
    })
}

/// It starts with `#*` if it is for all channels, and otherwise with `#` and a channel's number.
fn comment(line: &str) -> Option<&str> {
    let (_, text) = line.split_once('#')?;
    let text = text.strip_prefix(|c: char| c == '*' || c.is_ascii_digit())?;
    Some(unpadded(text.trim_start_matches(|c: char| c.is_ascii_digit())))
}

fn plan(layout: &mut Layout) -> Plan {
    let header = layout.preamble.clone();
    let (ranges, units) = (stated(&header, RANGES), stated(&header, UNITS));
    let titles = stated(&header, TITLES);
    let headings = titles.iter().enumerate().map(|(at, title)| {
        let unit = units.get(at).copied().filter(|unit| !matches!(*unit, "" | "*"));
        Heading::new(title, unit.or_else(|| unit_of_range(ranges.get(at)?)))
    });
    let mut plan = Plan::of_last_columns(layout, headings.collect());
    let period_s = stated(&header, INTERVAL).first().and_then(|interval| {
        let (number, unit) = interval.split_once(' ').unwrap_or((interval, "s"));
        Some(leading_number(number)? * seconds_in(unit)?)
    });
    plan.rate_hz = period_s.map(f64::recip);
    // The date beside this number is in the computer's own order of day and month.
    plan.started =
        stated(&header, START).first().and_then(|days| excel_date(leading_number(days)?));
    plan
}
