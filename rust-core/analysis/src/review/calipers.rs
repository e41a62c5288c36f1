//! The distance between two points of a trace.

/// Two points, each a time in seconds and a height in the trace's unit.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Calipers {
    /// Where they were put down.
    pub from: (f64, f64),
    /// Where they were drawn to, which may be earlier.
    pub to: (f64, f64),
}

impl Calipers {
    /// The time between them.
    pub fn seconds(&self) -> f64 {
        (self.to.0 - self.from.0).abs()
    }

    /// The rate of something that repeats at that distance.
    pub fn per_minute(&self) -> Option<f64> {
        Some(60.0 / self.seconds()).filter(|rate| rate.is_finite())
    }

    /// How far the later lies above the earlier.
    pub fn rise(&self) -> f64 {
        (self.to.1 - self.from.1) * (self.to.0 - self.from.0).signum()
    }
}
