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

impl Paper {
    /// The usual gain, halved until a signal whose values span `swing_mv` fits within `height_mm`.
    pub fn fitting_gain(&self, swing_mv: f64, height_mm: f64) -> f64 {
        let usual = f64::from(self.gains_mm_per_mv[1]);
        let gains = [1.0, 2.0, 4.0].map(|divisor| usual / divisor);
        gains.into_iter().find(|gain| gain * swing_mv <= height_mm).unwrap_or(usual / 8.0)
    }
}
