//! Delsys Trigno. Each channel has its own rate, and fills the rows from the top for as long as it lasts.

use super::{Device, Header, near_top};
use crate::table::heading::Heading;
use crate::table::layout::Layout;
use crate::table::plan::{Plan, Track};
use crate::table::stated_rate::leading_number;

/// A column of times before each channel, and perhaps a line about each channel above the table.
pub(super) const EMGWORKS: Device =
    Device { header: emgworks_header, plan: emgworks_plan, ..Device::PLAIN };

/// A row of rates under the headings.
pub(super) const DISCOVER: Device =
    Device { header: discover_header, plan: discover_plan, ..Device::PLAIN };

const TIMES: &str = "X[s]";

fn is_times(cell: &str) -> bool {
    cell.replace(' ', "").trim_start_matches('"').starts_with(TIMES)
}

fn emgworks_header(lines: &[&str]) -> Option<Header> {
    Some(Header::Lines(lines.iter().position(|line| line.len() > 4 && is_times(line))? + 1))
}

/// `Label: EMG 1 Sampling frequency: 1.259259e+003 Number of points: 5037 start: 0 Unit: V Domain Unit: s`
fn rate_and_unit<'a>(preamble: &'a [String], name: &str) -> Option<(f64, Option<&'a str>)> {
    let label = format!("Label: {name} Sampling frequency:");
    let facts = preamble.iter().find_map(|line| line.split_once(&label))?.1;
    let unit = facts.split_once("Unit:").and_then(|(_, rest)| rest.split_once("Domain"));
    Some((leading_number(facts.trim_start())?, unit.map(|(unit, _)| unit.trim())))
}

fn emgworks_plan(layout: &mut Layout) -> Plan {
    let mut plan = Plan::without_tracks(layout);
    let names = layout.preamble.iter().find(|line| is_times(line)).map(|line| layout.cells(line));
    let names = names.unwrap_or_default();
    layout.widen(names.len());
    let mut measured_hz = None;
    for (column, name) in names.iter().enumerate().take(layout.columns.len()) {
        if is_times(name) {
            let times = &layout.columns[column].opening;
            let ends = times.first().zip(times.last());
            measured_hz = ends.map(|(first, last)| (times.len() - 1) as f64 / (last - first));
        } else if !name.is_empty() {
            let (heading, own_rate_hz) = match rate_and_unit(&layout.preamble, name) {
                Some((rate_hz, unit)) => (Heading::new(name, unit), Some(rate_hz)),
                None => (Heading::parse(name), measured_hz),
            };
            plan.add_at_own_rate(Track { own_rate_hz, ..Track::new(column, heading) });
        }
    }
    plan
}

/// `1259.2593 Hz, 148.1481 Hz`, or with `s` the times between samples.
fn is_row_in(unit: &str, line: &str) -> bool {
    let cells = line.split([',', ';', '\t']).map(|cell| cell.trim_matches([' ', '"']));
    line.contains(unit)
        && cells
            .map(|cell| cell.trim_end_matches(unit))
            .all(|it| it.is_empty() || it.parse::<f64>().is_ok())
}

fn discover_header(lines: &[&str]) -> Option<Header> {
    near_top(lines, |line| line.contains("Trigno Discover"))?;
    let rates = near_top(lines, |line| is_row_in(" Hz", line))?;
    let has_periods = lines.get(rates + 1).is_some_and(|line| is_row_in(" s", line));
    Some(Header::Lines(rates + 1 + usize::from(has_periods)))
}

fn discover_plan(layout: &mut Layout) -> Plan {
    let mut plan = Plan::without_tracks(layout);
    let rows = layout.preamble.windows(2).find(|pair| is_row_in(" Hz", &pair[1]));
    let (names, rates) =
        rows.map(|it| (layout.cells(&it[0]), layout.cells(&it[1]))).unwrap_or_default();
    layout.widen(names.len());
    for (column, (name, rate)) in names.iter().zip(&rates).enumerate().take(layout.columns.len()) {
        if !name.contains("Time Series") {
            let own_rate_hz = leading_number(rate);
            plan.add_at_own_rate(Track { own_rate_hz, ..Track::new(column, Heading::parse(name)) });
        }
    }
    plan
}
