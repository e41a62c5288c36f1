//! What one step of a filter does, for a page to put into its own language.

use std::fmt;

/// One step of a [`super::ZeroPhase`], as designed for its rate.
#[derive(Debug, Clone, Copy, PartialEq, strum::EnumCount)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each case's wording below shows what it holds")]
pub enum FilterStep {
    Notch { hz: f64 },
    BandPass { low_hz: f64, high_hz: f64 },
    HighPass { hz: f64 },
    LowPass { hz: f64 },
    Butterworth { hz: f64, order: u32 },
    Fir { hz: f64, order: u32 },
    FirWithNotch { hz: f64, notch_hz: f64 },
}

/// As it is written into a file's header.
impl fmt::Display for FilterStep {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Notch { hz } => write!(out, "{hz} Hz notch"),
            Self::BandPass { low_hz, high_hz } => write!(out, "{low_hz}-{high_hz} Hz"),
            Self::HighPass { hz } => write!(out, "high-pass {hz} Hz"),
            Self::LowPass { hz } => write!(out, "low-pass {hz} Hz"),
            Self::Butterworth { hz, order } => {
                write!(out, "Butterworth low-pass {hz} Hz of order {order}")
            }
            Self::Fir { hz, order } => write!(out, "FIR low-pass {hz} Hz of order {order}"),
            Self::FirWithNotch { hz, notch_hz } => {
                write!(out, "FIR low-pass {hz} Hz with {notch_hz} Hz notch")
            }
        }
    }
}
