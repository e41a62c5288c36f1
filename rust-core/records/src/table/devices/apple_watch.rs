//! An Apple Watch's ECG, from the Health export. Its keys and units are in the phone's language, but
//! the order of its lines and the watch's name are not.

use leadline_wire::Signal;

use super::{Device, Header, near_top, starts_with_number};
use crate::table::heading::Heading;
use crate::table::layout::Layout;
use crate::table::plan::Plan;
use crate::table::preamble::key_and_value;
use crate::table::stated_rate::leading_number;

pub(super) const DEVICE: Device = Device { header, has_one_column: true, plan, ..Device::PLAIN };

/// The name, the birthday, the date, the result, the symptoms and the version come before the watch.
const LINES_ABOVE_WATCH: usize = 6;

/// `Watch6,2`
fn names_watch(line: &str) -> bool {
    key_and_value(line).1.strip_prefix("Watch").is_some_and(starts_with_number)
}

fn header(lines: &[&str]) -> Option<Header> {
    let watch = near_top(lines, names_watch)?;
    let facts = lines[watch..].iter().take_while(|line| !starts_with_number(line)).count();
    Some(Header::Lines(watch + facts))
}

fn plan(layout: &mut Layout) -> Plan {
    layout.set_headings([Heading::new("Lead I", Some("µV"))]);
    let mut plan = Plan::plain(layout);
    plan.tracks.truncate(1);
    plan.signal = Some(Signal::Ecg);
    let watch = layout.preamble.iter().position(|line| names_watch(line)).unwrap_or(0);
    let value = |line: usize| Some(key_and_value(layout.preamble.get(line)?).1);
    let rate = value(watch + 1).map(|it| it.trim_start_matches(|c: char| !c.is_ascii_digit()));
    plan.rate_hz = plan.rate_hz.or(rate.and_then(leading_number));
    let name = watch.checked_sub(LINES_ABOVE_WATCH).and_then(value).filter(|it| !it.is_empty());
    plan.subject = plan.subject.or(name.map(str::to_owned));
    plan
}
