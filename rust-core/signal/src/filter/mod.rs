//! The causal filter for a live trace, and the named ones for a finished recording.

mod baseline;
mod butterworth;
mod hum_canceller;
mod hum_finder;
mod mains;
mod named;
mod order_422_taps;
pub(crate) mod section;

pub(crate) use butterworth::{Bridge, Cascade};
pub(crate) use mains::Mains;
pub use named::{FilterError, FilterStep, NamedFilter, ZeroPhase};

use baseline::Baseline;
use section::Section;

/// An upper edge above this share of the rate is left to the converter's own filter.
const HIGHEST_EDGE: f64 = 0.45;
/// After a longer gap the baseline may be anywhere, and is found afresh.
const LONG_GAP_S: f64 = 1.0;

/// The frequencies that a kind of signal needs.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Band {
    /// The lower edge, 3 dB down.
    pub low_hz: f64,
    /// The upper edge, 3 dB down.
    pub high_hz: f64,
    drift: Drift,
}

/// How the lower edge is made.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Drift {
    /// By following the baseline between heartbeats, which spares the ST segment.
    BetweenBeats,
    Butterworth,
}

impl Band {
    /// 0.5 to 40 Hz: a steady ECG to watch.
    pub const ECG_MONITOR: Self = Self { low_hz: 0.5, high_hz: 40.0, drift: Drift::BetweenBeats };
    /// 0.05 to 150 Hz: an ECG that keeps its shape.
    pub const ECG_DIAGNOSTIC: Self =
        Self { low_hz: 0.05, high_hz: 150.0, drift: Drift::BetweenBeats };
    /// 20 to 450 Hz.
    pub const EMG: Self = Self { low_hz: 20.0, high_hz: 450.0, drift: Drift::Butterworth };
    /// 0.5 to 45 Hz.
    pub const EEG: Self = Self { low_hz: 0.5, high_hz: 45.0, drift: Drift::Butterworth };
    /// 1 to 15 cycles a minute.
    pub const EGG: Self = Self { low_hz: 1.0 / 60.0, high_hz: 0.25, drift: Drift::Butterworth };
}

/// Takes out mains hum, the baseline and whatever lies outside a [`Band`].
#[derive(Debug, Clone)]
pub struct LiveFilter {
    mains: Option<Mains>,
    baseline: Baseline,
    low_pass: Option<Section>,
    long_gap: u64,
    /// How many samples have been missing in a row.
    missing: u64,
}

impl LiveFilter {
    /// A filter for samples that come at `rate_hz`, give or take 4 %.
    pub fn new(rate_hz: f64, band: Band) -> Self {
        let has_upper_edge = band.high_hz <= HIGHEST_EDGE * rate_hz;
        // For a slow signal a second is no time at all.
        let long_gap = crate::samples_in(LONG_GAP_S.max(4.0 / band.high_hz), rate_hz) as u64;
        Self {
            mains: Mains::new(rate_hz),
            baseline: Baseline::new(rate_hz, band),
            low_pass: has_upper_edge.then(|| Section::new(rate_hz, band.high_hz)),
            long_gap,
            missing: long_gap,
        }
    }

    /// Filters the next samples in place. A missing sample stays missing.
    pub fn process(&mut self, millivolts: &mut [f32]) {
        for sample in millivolts {
            if crate::is_missing(*sample) {
                self.mains.iter_mut().for_each(Mains::skip);
                self.missing += 1;
                *sample = f32::NAN;
            } else {
                *sample = self.filter(f64::from(*sample)) as f32;
            }
        }
    }

    /// 50 or 60 while hum is being taken out; `None` while there is none to be seen.
    pub fn mains_hz(&self) -> Option<f32> {
        self.mains.as_ref()?.nominal_hz()
    }

    fn filter(&mut self, raw: f64) -> f64 {
        let missing = std::mem::take(&mut self.missing);
        let quiet = self.mains.as_mut().map_or(raw, |mains| mains.clean(raw));
        if missing >= self.long_gap {
            self.baseline.restart();
        }
        let level = self.baseline.remove(quiet, missing);
        let Some(low_pass) = &mut self.low_pass else { return level };
        if missing >= self.long_gap {
            low_pass.rest_at(level);
        } else if missing > 0 {
            low_pass.glide_to(level, missing);
        }
        low_pass.step(level).low
    }
}
