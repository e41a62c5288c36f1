//! What is known of each device's or program's text export. A new one is a file here, and a line in [`ALL`].

mod apple_watch;
mod biopac;
mod delsys;
mod labchart;
mod muse;
mod open_bci;
mod open_signals;
mod physiozoo;
mod polar;
mod vicon;

use super::layout::Layout;
use super::plan::Plan;

const ALL: [&Device; 13] = [
    &apple_watch::DEVICE,
    &biopac::DEVICE,
    &delsys::DISCOVER,
    &delsys::EMGWORKS,
    &labchart::DEVICE,
    &muse::MIND_MONITOR,
    &muse::MUSE_LSL,
    &open_bci::DEVICE,
    &open_signals::DEVICE,
    &physiozoo::DEVICE,
    &polar::ECG_LOGGER,
    &polar::HRM,
    &vicon::DEVICE,
];

/// A device is known by this many of the first lines, not counting blank ones.
const TELLING_LINES: usize = 2100;

/// How an export differs from [`Device::PLAIN`].
pub(super) struct Device {
    /// How it starts, if the first lines are this device's.
    pub header: fn(lines: &[&str]) -> Option<Header>,
    /// Its rows have one cell, so a comma in them marks decimals.
    pub has_one_column: bool,
    /// What a line among the rows is, if it is no row. `header` has the lines above the first row.
    pub aside: fn(header: &[String], line: &str) -> Option<Aside>,
    /// The name of the marker that a line sets, if markers have no column.
    pub marker: Option<fn(line: &str) -> Option<&str>>,
    /// What its columns hold. It may give them their headings.
    pub plan: fn(&mut Layout) -> Plan,
}

pub(super) enum Header {
    /// The rows and their headings are found as in any table.
    Usual,
    /// This many lines are no rows, whatever numbers they hold, and none is taken for the headings.
    Lines(usize),
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Aside {
    Remark,
    /// The rows that follow were taken later: this many seconds after the first row, if that is known.
    NewBlock(Option<f64>),
    /// The rows that follow are of other channels, units or rates.
    End,
}

impl Device {
    const PLAIN: Self = Self {
        header: |_| Some(Header::Usual),
        has_one_column: false,
        aside: |_, _| None,
        marker: None,
        plan: |layout| Plan::plain(layout),
    };

    pub(super) fn recognise(lines: &[&str]) -> (&'static Self, Header) {
        let lines = &lines[..lines.len().min(TELLING_LINES)];
        let found = ALL.into_iter().find_map(|device| Some((device, (device.header)(lines)?)));
        found.unwrap_or((&Self::PLAIN, Header::Usual))
    }
}

/// The place of the first line that `is_it`, if that is near the top.
fn near_top(lines: &[&str], is_it: impl Fn(&str) -> bool) -> Option<usize> {
    lines.iter().take(24).position(|line| is_it(line))
}

/// A line without the quotes and the empty cells that a spreadsheet adds.
fn unpadded(line: &str) -> &str {
    line.trim_matches(|c: char| c.is_whitespace() || matches!(c, ',' | ';' | '"'))
}

fn starts_with_number(line: &str) -> bool {
    unpadded(line)
        .trim_start_matches(['-', '+', '\u{2212}', '.'])
        .starts_with(|c: char| c.is_ascii_digit())
}
