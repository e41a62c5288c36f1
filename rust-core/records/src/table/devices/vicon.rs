//! The `Devices` section of a Vicon Nexus export: the rate on a line of its own, the devices, the
//! channels and their units. The first two columns count the cameras' frames.

use super::{Aside, Device, Header, near_top, unpadded};
use crate::table::heading::Heading;
use crate::table::layout::Layout;
use crate::table::plan::{Plan, Track};
use crate::table::stated_rate::leading_number;

pub(super) const DEVICE: Device = Device { header, aside, plan, ..Device::PLAIN };

const FRAME_COLUMNS: usize = 2;
const OTHER_SECTIONS: [&str; 5] =
    ["Devices", "Trajectories", "Model Outputs", "Joints", "Segments"];

fn names_channels(line: &str) -> bool {
    line.contains("Sub Frame")
}

fn header(lines: &[&str]) -> Option<Header> {
    near_top(lines, |line| unpadded(line) == "Devices")?;
    // The row of units follows that of the channels.
    Some(Header::Lines(near_top(lines, names_channels)? + 2))
}

fn aside(_: &[String], line: &str) -> Option<Aside> {
    OTHER_SECTIONS.contains(&unpadded(line)).then_some(Aside::End)
}

fn plan(layout: &mut Layout) -> Plan {
    let mut plan = Plan::without_tracks(layout);
    let mut header = layout.preamble.iter().skip_while(|line| unpadded(line) != "Devices").skip(1);
    plan.rate_hz = header.next().and_then(|line| leading_number(unpadded(line)));
    let at = layout.preamble.iter().position(|line| names_channels(line)).unwrap_or(0);
    let row =
        |at: usize| layout.preamble.get(at).map(|line| layout.cells(line)).unwrap_or_default();
    let [devices, names, units] = [at.saturating_sub(1), at, at + 1].map(row);
    let mut device = "";
    for (column, name) in names.iter().enumerate().take(layout.columns.len()).skip(FRAME_COLUMNS) {
        device = devices.get(column).filter(|it| !it.is_empty()).map_or(device, String::as_str);
        // An EMG's channels are often named for their muscles, and only their device says what they are.
        let is_unsaid_emg = device.contains("EMG") && !name.contains("EMG");
        let name = if is_unsaid_emg { format!("EMG {name}") } else { name.clone() };
        let unit = units.get(column).map(String::as_str);
        plan.tracks.push(Track::new(column, Heading::new(&name, unit)));
    }
    plan
}
