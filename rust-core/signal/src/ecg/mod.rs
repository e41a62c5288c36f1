//! Turns a whole ECG into findings: beats and their classes, rhythm, rate, variability and intervals.
//!
//! ```
//! use leadline_signal::ecg::{self, EpisodeKind};
//!
//! let mut intervals_ms = vec![800.0; 100];
//! intervals_ms[50] = 3200.0;
//! let findings = ecg::analyze_intervals(&intervals_ms);
//! assert_eq!(findings.episodes[0].kind, EpisodeKind::Pause);
//! assert_eq!(findings.hrv.sdnn_ms, Some(0.0));
//! ```

mod beat;
mod edits;
mod episodes;
mod findings;
mod flags;
mod hrv;
mod labels;
mod pan_tompkins;
mod pulse;
#[cfg(feature = "training")]
#[doc(hidden)]
pub mod stages;
#[cfg(not(feature = "training"))]
#[allow(unreachable_pub, dead_code, reason = "they are reached with the `training` feature")]
mod stages;
mod stretch;
mod tally;
mod variability;

pub use beat::{Beat, Class, Measures, ShapeGroup};
pub use edits::{Changes, Edits};
pub use episodes::{Episode, EpisodeKind, Limits};
pub use findings::{Findings, Quality, Rhythm, Span};
pub use flags::Flag;
pub use hrv::Hrv;
pub use labels::Labels;
pub use pan_tompkins::PanTompkins;
pub use pulse::Pulse;
use stages::models::SHIPPED;
pub use tally::{Around, Rate, Rates, Tally};
pub use variability::Variability;

/// The rates that [`analyze`] is made for.
pub const RATES_HZ: std::ops::RangeInclusive<f64> = 50.0..=48_000.0;

/// An unfiltered ECG of any gain and polarity, at a rate within [`RATES_HZ`].
pub trait Lead: Send {
    /// Why it could not be read. To cancel an analysis, fail the next read.
    type Error: Send;

    /// Samples a second, on average.
    fn rate_hz(&self) -> f64;

    /// Its length, missing samples included.
    fn samples(&self) -> u64;

    /// Fills `out` from sample `first` on, in millivolts, with NaN for a missing sample.
    /// After a few short glimpses, reads go from start to end and overlap a little.
    fn read(&mut self, first: u64, out: &mut [f32]) -> Result<(), Self::Error>;

    /// True seconds from the start to `sample`.
    fn time_s(&self, sample: f64) -> f64 {
        sample / self.rate_hz()
    }

    /// Samples that are known to be missing, in order. A long run of them is not read.
    fn known_gaps(&self) -> Vec<std::ops::Range<u64>> {
        Vec::new()
    }

    /// If not, the heights of its waves are left unknown.
    fn is_in_millivolts(&self) -> bool {
        true
    }
}

/// Samples in memory, and their rate in hertz.
impl Lead for (&[f32], f64) {
    type Error = std::convert::Infallible;

    fn rate_hz(&self) -> f64 {
        self.1
    }

    fn samples(&self) -> u64 {
        self.0.len() as u64
    }

    fn read(&mut self, first: u64, out: &mut [f32]) -> Result<(), Self::Error> {
        out.copy_from_slice(&self.0[first as usize..][..out.len()]);
        Ok(())
    }
}

/// Reads through an ECG once, five minutes at a time on up to four threads.
pub fn analyze<L: Lead>(lead: &mut L) -> Result<Findings, L::Error> {
    Ok(stages::survey::survey(lead, &SHIPPED)?.conclude(&SHIPPED))
}

/// The findings that beat-to-beat intervals alone allow. An early beat is of class Q, as its origin is unknown.
pub fn analyze_intervals(milliseconds: &[f64]) -> Findings {
    stages::survey::Survey::of_intervals(milliseconds).conclude(&SHIPPED)
}
