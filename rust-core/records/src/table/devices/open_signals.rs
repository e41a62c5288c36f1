//! Text from PLUX's OpenSignals. The second line describes each device in JSON, and a device's sensors
//! are its last columns.

use serde_json::Value;

use super::{Device, Header};
use crate::table::clock::Clock;
use crate::table::heading::Heading;
use crate::table::layout::Layout;
use crate::table::plan::{Plan, Track};
use crate::table::preamble::uncommented;
use crate::table::start::date_time;

pub(super) const DEVICE: Device = Device {
    header: |lines| {
        lines.iter().take(2).any(|it| it.contains("OpenSignals")).then_some(Header::Usual)
    },
    plan: |layout| plan(layout).unwrap_or_else(|| Plan::plain(layout)),
    ..Device::PLAIN
};

fn plan(layout: &Layout) -> Option<Plan> {
    let json: Value =
        layout.preamble.iter().find_map(|it| serde_json::from_str(uncommented(it)).ok())?;
    let mut devices: Vec<&Value> = json.as_object()?.values().collect();
    devices.sort_by_key(|device| device["position"].as_u64());
    let first = *devices.first()?;
    let (mut tracks, mut end) = (Vec::new(), 0);
    for device in devices {
        let (labels, bits) = (device["label"].as_array()?, device["resolution"].as_array()?);
        end += device["column"].as_array()?.len();
        for (index, label) in labels.iter().enumerate() {
            let from_end = labels.len() - index;
            let column = end.checked_sub(from_end).filter(|&at| at < layout.columns.len())?;
            let (label, sensor) =
                (label.as_str()?, device["sensor"][index].as_str().unwrap_or("RAW"));
            let name = if sensor == "RAW" { label.to_owned() } else { format!("{sensor} {label}") };
            let levels = bits.get(bits.len().checked_sub(from_end)?)?.as_f64()?.min(32.0).exp2();
            let is_raw =
                layout.columns[column].opening.iter().all(|it| it.fract() == 0.0 && *it >= 0.0);
            let span = plux_span(device["device"].as_str()?, sensor);
            let (zero, step) = span
                .filter(|_| is_raw)
                .map_or((0.0, 1.0), |(span, _)| (levels / 2.0, span / levels));
            let heading = Heading { name, unit: span.map(|it| it.1.to_owned()), filter: None };
            tracks.push(Track { zero, step, ..Track::new(column, heading) });
        }
    }
    let mut plan = Plan::without_tracks(layout);
    plan.rate_hz = first["sampling rate"].as_f64();
    plan.started = first["date"]
        .as_str()
        .zip(first["time"].as_str())
        .and_then(|(date, time)| date_time(&format!("{date} {time}")));
    (plan.tracks, plan.counts_rows) = (tracks, true);
    plan.clock = Clock::of_counter(0, &layout.columns[0]);
    Some(plan)
}

/// The converter's whole range at the electrodes: the supply over the gain in PLUX's data sheets.
fn plux_span(device: &str, sensor: &str) -> Option<(f64, &'static str)> {
    let is_bitalino = device.starts_with("bitalino");
    if !is_bitalino && !device.contains("plux") {
        return None;
    }
    Some(match (sensor.trim_end_matches("BITREV").trim_end_matches("BIT"), is_bitalino) {
        ("ECG", true) => (3300.0 / 1100.0, "mV"),
        ("EMG", true) => (3300.0 / 1009.0, "mV"),
        ("EEG", true) => (3.3e6 / 41_782.0, "µV"),
        ("ECG", false) => (3000.0 / 1019.0, "mV"),
        ("EMG", false) => (3000.0 / 1000.0, "mV"),
        ("EEG", false) => (3e6 / 40_000.0, "µV"),
        _ => return None,
    })
}
