//! PhysioZoo's text: YAML between two lines of dashes, which lists each column's name and unit.

use super::{Device, Header, near_top, unpadded};
use crate::table::heading::Heading;
use crate::table::layout::Layout;
use crate::table::plan::Plan;
use crate::table::preamble::key_and_value;

pub(super) const DEVICE: Device = Device { header, plan, ..Device::PLAIN };

fn header(lines: &[&str]) -> Option<Header> {
    let channels = near_top(lines, |line| unpadded(line) == "Channels:")?;
    near_top(lines, |line| line.starts_with("Mammal:") || line.starts_with("Integration_"))?;
    let end = lines[channels..].iter().position(|line| unpadded(line) == "---")?;
    Some(Header::Lines(channels + end + 1))
}

fn plan(layout: &mut Layout) -> Plan {
    let list = layout.preamble.iter().position(|line| unpadded(line) == "Channels:").unwrap_or(0);
    let mut headings: Vec<Heading> = Vec::new();
    for line in layout.preamble.split_off(list) {
        let item = line.trim_start().strip_prefix("- ");
        headings.extend(item.map(|_| Heading::default()));
        match (key_and_value(item.unwrap_or(&line)), headings.last_mut()) {
            (("name", name), Some(heading)) => name.clone_into(&mut heading.name),
            (("unit", unit), Some(heading)) => heading.unit = Some(unit.to_owned()),
            _ => {}
        }
    }
    layout.set_headings(headings);
    Plan::plain(layout)
}
