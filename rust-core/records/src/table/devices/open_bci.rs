//! Text from the OpenBCI GUI: a counter, the electrodes in microvolts, then the accelerometer and
//! other things.

use super::{Device, Header};
use crate::table::clock::Clock;
use crate::table::heading::Heading;
use crate::table::layout::{Kind, Layout};
use crate::table::plan::{Plan, Track};

pub(super) const DEVICE: Device = Device {
    header: |lines| lines.iter().take(2).any(|it| it.contains("OpenBCI")).then_some(Header::Usual),
    plan,
    ..Device::PLAIN
};

fn plan(layout: &mut Layout) -> Plan {
    let mut plan = Plan::without_tracks(layout);
    let stated = layout.preamble.iter().find_map(|line| {
        line.split_once("Number of channels =")?.1.trim_matches([' ', ',']).parse().ok()
    });
    let width = layout.columns.len();
    let by_width = [16, 8, 4].into_iter().find(|&count| count < width);
    let electrodes: usize = stated.or(by_width).unwrap_or(width);
    for (index, column) in layout.columns.iter().enumerate().skip(1) {
        let name = &column.heading.name;
        let (name, unit) = match index <= electrodes {
            true if name.is_empty() => (format!("EXG Channel {}", index - 1), "µV"),
            true => (name.clone(), "µV"),
            false if name.starts_with("Accel") => (name.clone(), "g"),
            false => continue,
        };
        plan.tracks.push(Track::new(index, Heading::new(&name, Some(unit))));
    }
    plan.witness = layout.columns.iter().rposition(|column| column.kind == Kind::Stamps);
    (plan.clock, plan.counts_rows) = (Clock::of_counter(0, &layout.columns[0]), true);
    plan
}
