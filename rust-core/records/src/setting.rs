//! What a caller can say about a file. Each shell has its own name for these: a flag, a field or a question.

/// One thing that the caller can set, to cure an error or to settle a warning.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, strum::EnumCount)]
#[non_exhaustive]
pub enum Setting {
    /// The sample rate.
    Rate,
    /// The unit of the values.
    Unit,
    /// Which channel is meant.
    Channel,
    /// Whether it is an ECG, EMG, EEG or EGG.
    Signal,
    /// Whether it is a list of beat-to-beat intervals.
    Intervals,
    /// The filter to read it through.
    Filter,
    /// When an EMG's hardest squeeze was.
    Squeeze,
    /// Whether a CSV gets a second table for its annotations.
    EventsTable,
    /// How far a millivolt moves an FM electrode's carrier.
    HertzPerMillivolt,
    /// Where a serial electrode's data begins in its frame.
    FrameShift,
}
