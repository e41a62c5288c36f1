//! The Muse headband. Its electrodes are in microvolts, and its rows are stamped as they arrive.

use super::{Aside, Device, Header, near_top, unpadded};
use crate::table::layout::Layout;
use crate::table::plan::Plan;

/// The band powers come first, and blinks and markers have rows of their own.
pub(super) const MIND_MONITOR: Device = Device {
    header: |lines| near_top(lines, |line| line.contains("RAW_TP9")).map(|_| Header::Usual),
    aside: |_, line| {
        (line.contains("/muse/") || line.contains("/Marker/")).then_some(Aside::Remark)
    },
    marker: Some(|line| Some(unpadded(line.split_once("/Marker/")?.1))),
    plan,
    ..Device::PLAIN
};

/// muse-lsl and BlueMuse.
pub(super) const MUSE_LSL: Device = Device {
    header: |lines| {
        let is_headings = |line: &str| {
            ["timestamps", "TP9", "AF7", "AF8", "TP10"].iter().all(|name| line.contains(name))
        };
        near_top(lines, is_headings).map(|_| Header::Usual)
    },
    plan,
    ..Device::PLAIN
};

const ELECTRODES: [&str; 5] = ["TP9", "AF7", "AF8", "TP10", "AUX"];
/// That of today's headbands, and those of the first.
const RATES_HZ: [f64; 3] = [256.0, 220.0, 500.0];

fn plan(layout: &mut Layout) -> Plan {
    let mut plan = Plan::plain(layout);
    for heading in plan.tracks.iter_mut().map(|track| &mut track.heading) {
        let site = heading.name.trim_start_matches("RAW_").trim_start_matches("Right ");
        if ELECTRODES.iter().any(|electrode| site.starts_with(electrode)) {
            heading.unit.get_or_insert_with(|| "µV".to_owned());
        }
    }
    plan.usual_rates_hz = &RATES_HZ;
    if plan.clock.is_none() {
        plan.rate_hz.get_or_insert(RATES_HZ[0]);
    }
    plan
}
