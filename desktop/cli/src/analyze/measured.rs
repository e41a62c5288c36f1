//! An EMG's, EEG's or EGG's findings, for a person.

use std::io::{Result, Write};

use leadline_monitor::files::{Measured, Measurements};

use super::{eeg, egg, emg};
use crate::words::printable;

pub(super) fn summary(out: &mut impl Write, measured: &Measured) -> Result<()> {
    let unit = printable(measured.unit.as_deref().unwrap_or("units"));
    let lines = match &measured.findings {
        Measurements::Emg(found) => emg::summary(found, &unit),
        Measurements::Eeg(found) => eeg::summary(found, &unit),
        Measurements::Egg(found) => egg::summary(found),
    };
    writeln!(out, "  Channel     {}", printable(&measured.channel))?;
    for (title, words) in lines {
        writeln!(out, "  {title:<11} {words}")?;
    }
    writeln!(out, "  Found automatically; not a diagnosis.")
}

/// To three digits, for a person.
pub(super) fn level(value: f64) -> f64 {
    format!("{value:.2e}").parse().unwrap_or(value)
}
