//! What a session and a recording are started with.

use std::path::PathBuf;

use leadline_receiver::{Pairing, Unframed};
use leadline_records::recording::{Programme, SensorKind};
use leadline_wire::{Setup, Signal};

use crate::feed::{Feed, Tap};

/// How a session begins. Build it from a [`Signal`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Options {
    /// What to measure.
    pub setup: Setup,
    /// Where the pairing keys are kept. Without it, a real board must be paired anew each time.
    pub key_file: Option<PathBuf>,
    /// How to pair with a board that holds none of them. Without it, a real board is paired for an
    /// open link, unless it was paired privately before or a recording is being resumed.
    pub pairing: Option<Pairing>,
    /// A recording to start with the board's first sample.
    pub record: Option<Plan>,
    /// A broken-off recording to go on with instead. It keeps its own length, whatever the plan's.
    pub resume: Option<(PathBuf, Plan)>,
    /// Ended recordings to complete from the board's card.
    pub collect: Vec<PathBuf>,
    /// Whether the board should send live samples when nothing is being recorded.
    pub watch: bool,
    /// As [`crate::Session::save_power`].
    pub save_power: bool,
    /// What an older board sends in the place of Leadline's protocol.
    pub unframed: Option<Unframed>,
    /// The sample rate of that, or of a sketch, if it is not to be taken as usual or measured.
    pub unframed_rate_hz: Option<f64>,
    /// A serial port's speed, if that is not the usual one.
    pub baud: Option<u32>,
    /// What the sensor is, if not a board. The demo then plays a virtual one of that kind.
    pub sensor: Option<SensorKind>,
    /// The resolution of a sketch's converter. Without this and a gain, heights are not calibrated.
    pub sketch_bits: Option<u8>,
    pub(crate) tap: Option<Tap>,
}

impl Options {
    /// Gives the samples, beats and gaps of each recording that the session begins, as they come.
    /// What has not been read waits in memory. A second call ends the first feed.
    pub fn feed(&mut self) -> Feed {
        let (feed, tap) = Feed::new();
        self.tap = Some(tap);
        feed
    }
}

impl From<Signal> for Options {
    fn from(signal: Signal) -> Self {
        Self {
            setup: Setup::keeping(signal),
            key_file: None,
            pairing: None,
            record: None,
            resume: None,
            collect: Vec::new(),
            watch: true,
            save_power: false,
            unframed: None,
            unframed_rate_hz: None,
            baud: None,
            sensor: None,
            sketch_bits: None,
            tap: None,
        }
    }
}

/// Where to record, and for how long. Build it with [`Plan::new`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Plan {
    /// The folder for the file. It is made if need be.
    pub folder: PathBuf,
    /// Without it, the recording goes on until it is stopped.
    pub seconds: Option<f64>,
    /// The recording stops rather than leave the disk with less than this.
    pub reserve_bytes: u64,
    /// A file that names the recording for as long as it is under way.
    #[doc(hidden)]
    pub marker: Option<PathBuf>,
    /// The id of the person who wears the sensor.
    pub person: Option<String>,
    /// A training or an experiment to lead the wearer through. If it is timed, it ends the recording.
    pub programme: Option<Programme>,
}

impl Plan {
    /// A recording in `folder` that leaves 20 MB of the disk free.
    pub fn new(folder: impl Into<PathBuf>, seconds: Option<f64>) -> Self {
        Self {
            folder: folder.into(),
            seconds,
            reserve_bytes: 20_000_000,
            marker: None,
            person: None,
            programme: None,
        }
    }
}
