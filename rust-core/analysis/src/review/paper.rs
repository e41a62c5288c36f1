//! The scales at which each signal is drawn.

use leadline_wire::Signal;

/// The scales at which a signal is drawn. The middle one of each is the usual one.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Paper {
    /// Slow, usual and fast.
    pub speeds_mm_per_s: [f32; 3],
    /// Small, usual and large.
    pub gains_mm_per_mv: [f32; 3],
}

/// The scales at which `signal` is drawn.
pub fn paper(signal: Signal) -> Paper {
    let (speed, gain) = match signal {
        Signal::Ecg => (25.0, 10.0),
        Signal::Emg => (10.0, 10.0),
        Signal::Eeg => (30.0, 100.0),
        Signal::Egg => (0.5, 50.0),
    };
    let around = |usual: f32| [usual / 2.0, usual, usual * 2.0];
    Paper { speeds_mm_per_s: around(speed), gains_mm_per_mv: around(gain) }
}
