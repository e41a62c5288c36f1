//! What a review draws: the chart, a strip and the calipers.

use leadline_monitor::review::Calipers;
use leadline_monitor::study;

use crate::mirror::mirror;
use crate::sweep::packed;

/// The kinds of [`Band`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
pub enum Shade {
    /// Recorded, but nothing can be told of it.
    Unreadable,
    /// Not recorded.
    Gap,
    /// Any episode but the next.
    Episode,
    /// Atrial fibrillation.
    Af,
}
mirror!(exhaustive Shade = study::Shade, Unreadable, Gap, Episode, Af);

/// A stretch to be marked.
#[derive(Debug, Clone, Copy, PartialEq, uniffi::Record)]
#[expect(missing_docs, reason = "the fields' names say all")]
pub struct Band {
    pub shade: Shade,
    pub start_s: f64,
    pub end_s: f64,
}

impl From<study::Band> for Band {
    fn from(band: study::Band) -> Self {
        Self { shade: band.shade.into(), start_s: band.span.start_s, end_s: band.span.end_s }
    }
}

/// A stretch of a recording.
#[derive(Debug, Clone, Copy, PartialEq, uniffi::Record)]
#[expect(missing_docs, reason = "the fields' names say all")]
pub struct Span {
    pub start_s: f64,
    pub end_s: f64,
}

/// A symptom or an episode that is worth a look.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
#[non_exhaustive]
pub struct Event {
    /// When it starts.
    pub time_s: f64,
    /// What it is.
    pub words: String,
}

/// One step of a chart: heart rate, effort, attention or the stomach's cycles a minute.
#[derive(Debug, Clone, Copy, PartialEq, uniffi::Record)]
#[expect(missing_docs, reason = "the fields' names say all")]
pub struct Level {
    pub start_s: f64,
    pub end_s: f64,
    pub low: f64,
    pub mean: f64,
    pub high: f64,
}

/// A round time on a chart's axis.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
#[expect(missing_docs, reason = "the fields' names say all")]
pub struct Tick {
    pub time_s: f64,
    pub label: String,
}

/// One day of a recording, or all of a shorter one.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
#[expect(missing_docs, reason = "the fields' names say all")]
pub struct Chart {
    pub start_s: f64,
    pub end_s: f64,
    pub levels: Vec<Level>,
    pub bands: Vec<Band>,
    pub ticks: Vec<Tick>,
}

impl From<study::Chart> for Chart {
    fn from(chart: study::Chart) -> Self {
        let levels = chart.levels.iter().map(|it| Level {
            start_s: it.start_s,
            end_s: it.end_s,
            low: it.low,
            mean: it.mean,
            high: it.high,
        });
        Self {
            start_s: chart.span.start_s,
            end_s: chart.span.end_s,
            levels: levels.collect(),
            bands: chart.bands.into_iter().map(Band::from).collect(),
            ticks: chart.ticks.into_iter().map(|(time_s, label)| Tick { time_s, label }).collect(),
        }
    }
}

/// A beat on a strip.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
pub struct Label {
    /// Its peak.
    pub time_s: f64,
    /// Its class, or P if it looks paced.
    pub letter: String,
}

/// A stretch of a recording's trace.
#[derive(Debug, Clone, uniffi::Record)]
pub struct Strip {
    /// As in [`crate::Sweep`].
    pub spans_mv: Vec<u8>,
    /// If not, the unit is unknown, and the values are scaled to fit the paper.
    pub is_in_millivolts: bool,
    /// In order.
    pub beats: Vec<Label>,
    /// As on the chart.
    pub bands: Vec<Band>,
}

impl From<study::Strip> for Strip {
    fn from(strip: study::Strip) -> Self {
        let beats =
            strip.beats.iter().map(|it| Label { time_s: it.time_s, letter: it.letter().into() });
        Self {
            beats: beats.collect(),
            spans_mv: packed(strip.columns.into_iter()),
            is_in_millivolts: strip.is_in_millivolts,
            bands: strip.bands.into_iter().map(Band::from).collect(),
        }
    }
}

/// What calipers read.
#[derive(Debug, Clone, Copy, PartialEq, uniffi::Record)]
pub struct Distance {
    /// The time between them.
    pub seconds: f64,
    /// The rate of something that repeats at that distance.
    pub per_minute: Option<f64>,
    /// How far the later lies above the earlier.
    pub rise_mv: f64,
}

/// Between two points of a trace.
#[uniffi::export]
pub fn distance(from_s: f64, from_mv: f64, to_s: f64, to_mv: f64) -> Distance {
    let calipers = Calipers { from: (from_s, from_mv), to: (to_s, to_mv) };
    Distance {
        seconds: calipers.seconds(),
        per_minute: calipers.per_minute(),
        rise_mv: calipers.rise(),
    }
}
