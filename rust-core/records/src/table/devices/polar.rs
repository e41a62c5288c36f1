//! Polar's straps and watches. Polar Sensor Logger's tables need nothing here.

use jiff::civil::Date;

use super::{Device, Header, near_top, unpadded};
use crate::table::heading::Heading;
use crate::table::layout::Layout;
use crate::table::plan::Plan;
use crate::table::start::date_time;

/// ECG Logger, for the H10. Its other columns are filled once a beat.
pub(super) const ECG_LOGGER: Device = Device {
    header: |lines| {
        let is_headings = |line: &str| {
            line.split([',', ';', '\t']).map(unpadded).take(4).eq(["time", "ecg", "hr", "rr"])
        };
        near_top(lines, is_headings).map(|_| Header::Usual)
    },
    plan: |layout| {
        let mut plan = Plan::plain(layout);
        plan.tracks.truncate(1);
        plan.tracks.iter_mut().for_each(|track| track.heading.unit = Some("mV".to_owned()));
        plan
    },
    ..Device::PLAIN
};

/// An `.hrm` file: sections of settings and zones, and the intervals in the last.
pub(super) const HRM: Device = Device {
    header: |lines| {
        let data = lines.iter().position(|line| unpadded(line) == "[HRData]")?;
        Some(Header::Lines(data + 1))
    },
    plan: hrm_plan,
    ..Device::PLAIN
};

fn hrm_plan(layout: &mut Layout) -> Plan {
    let sections = std::mem::take(&mut layout.preamble);
    let value = |key: &str| sections.iter().find_map(|line| unpadded(line).strip_prefix(key));
    layout.set_headings([Heading::new("RR", Some("ms"))]);
    let mut plan = Plan::plain(layout);
    let date = value("Date=").and_then(|date| Date::strptime("%Y%m%d", date).ok());
    plan.started =
        date.zip(value("StartTime=")).and_then(|(date, time)| date_time(&format!("{date} {time}")));
    plan
}
