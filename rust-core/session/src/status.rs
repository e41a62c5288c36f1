//! All that a screen shows besides the trace.

use std::path::PathBuf;
use std::sync::Arc;

use leadline_link::Trouble;
use leadline_records::recording::Programme;
use leadline_records::recording::SensorKind;
use leadline_wire::{CardState, Setup, Signal};

use crate::Coaching;
use crate::{Alert, Error, Fetching, TimeOff};

/// What the link is doing, and why.
#[derive(Debug, Clone, Default, PartialEq, Eq, strum::EnumCount)]
#[non_exhaustive]
pub enum LinkState {
    /// On the way up, with nothing wrong so far.
    #[default]
    Connecting,
    /// Down for this reason, and being tried again without end.
    Waiting(Trouble),
    /// Connected, but the board does not answer.
    Silent,
    /// Connected, but what comes is not Leadline's protocol. It may be an older, unframed board.
    Foreign,
    /// The board is not paired with this host: its button must be held for five seconds.
    NeedsPairing,
    /// The board's firmware speaks another version of the protocol.
    Incompatible,
    /// The board does not have the profile that was asked for.
    Refused,
    /// The link was ended to save power, while the card records. It is made again every ten minutes.
    Napping,
    /// Samples are coming.
    Live,
    /// The board did not accept the pairing code, or its firmware knows no codes.
    WrongCode,
}

/// Something that the wearer should see to.
#[derive(Debug, Clone, Copy, PartialEq, Eq, strum::EnumCount)]
#[non_exhaustive]
pub enum Notice {
    /// An electrode is off.
    LeadOff,
    /// The signal is too large for the gain.
    Clipped,
    /// Movement or muscle hides the beats, so there is no heart rate.
    Noisy,
    /// No beat has been found for some seconds. Most often the electrodes are not on the skin.
    NoBeats,
    /// The board's battery is nearly empty.
    BatteryLow,
    /// The radio cannot carry every sample, so the live view shows only part.
    Thinned,
    /// The same, while the card records them all and supplies the rest.
    CardSuppliesRest,
    /// The recording cannot be written. It goes on in memory, and writing is tried again every second.
    NotSaving,
    /// Leadline has lately met a fault of its own, and gone on.
    InternalFault,
    /// The samples come seconds late, so the trace is not live and there is no heart rate.
    Behind,
}

impl Notice {
    /// The most pressing is 0. Noise comes and goes all day, and must not hide a battery that will end the recording.
    pub(crate) fn rank(self) -> u8 {
        match self {
            Self::NotSaving => 0,
            Self::LeadOff => 1,
            Self::BatteryLow => 2,
            Self::NoBeats | Self::Noisy | Self::Clipped => 3,
            Self::InternalFault => 4,
            Self::Thinned | Self::CardSuppliesRest | Self::Behind => 5,
        }
    }
}

/// Why the board's card does not keep every sample.
#[derive(Debug, Clone, Copy, PartialEq, Eq, strum::EnumCount)]
#[non_exhaustive]
pub enum CardTrouble {
    /// There is none.
    Missing,
    /// There was one in this session, and it was pulled or has failed.
    Pulled,
    /// It is full, or takes no writes.
    Full,
    /// It is neither FAT16 nor FAT32.
    Unformatted,
    /// It has been too slow for some of this recording's samples.
    Slow,
}

/// Why a recording is over.
#[derive(Debug, Clone, strum::EnumCount)]
#[non_exhaustive]
pub enum Ending {
    /// It reached its planned length.
    Complete,
    /// It was stopped.
    Stopped,
    /// It was stopped before the disk filled up.
    StorageFull,
    /// It could not be begun, or its last write kept failing. What was written before is safe.
    Failed(Arc<Error>),
}

/// How the recording under way, or the last one, is doing.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct RecordingStatus {
    /// Its file, once the board has started.
    pub path: Option<PathBuf>,
    /// Its length so far.
    pub elapsed_s: f64,
    /// The length at which it ends by itself.
    pub planned_s: Option<f64>,
    /// How much of it has not arrived.
    pub missing_s: f64,
    /// How much longer the disk lasts, when that is less than is planned or than a day.
    pub storage_left_s: Option<f64>,
    /// How many moments have been marked in it, those taken back included.
    pub symptoms_marked: u32,
    /// Whether it goes on from one that was broken off.
    pub resumed: bool,
    /// Bytes that the board sent for it.
    pub link_bytes: u64,
    /// Why it cannot be written just now. It goes on, and nothing is lost while the session lasts.
    pub write_failure: Option<Arc<Error>>,
    /// After [`Ending::Failed`], how much of its end the file lacks. That is part of `missing_s`.
    pub unwritten_s: f64,
    /// Set while the wearer has taken the sensor off.
    pub time_off: Option<TimeOff>,
    /// The training or experiment, if it is one.
    pub programme: Option<Arc<Programme>>,
    /// Where that stands, if it is timed.
    pub coaching: Option<Coaching>,
    /// The name of the marker that was set last.
    pub last_marker: Option<String>,
    /// Set once it is over.
    pub ending: Option<Ending>,
}

/// An ended recording that is being completed from the board's card.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Collecting {
    /// Its file.
    pub path: PathBuf,
    /// How much of its signal is still to come.
    pub left_s: f64,
}

/// A snapshot of a session.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Status {
    /// The link.
    pub link: LinkState,
    /// What is being measured.
    pub signal: Signal,
    /// `None` when it cannot be told.
    pub heart_rate_bpm: Option<f32>,
    /// Samples per true second, as measured.
    pub sample_rate_hz: Option<f64>,
    /// The mains frequency whose hum is being taken out of the view.
    pub mains_hz: Option<f32>,
    /// The signal, profile and gain that the board was last heard to use.
    pub setup: Option<Setup>,
    /// Whether its button started a recording, which keeps its setup until it is stopped.
    pub recording_alone: bool,
    /// Whether the board sends bare samples, so that a lost byte cannot be noticed.
    pub unframed: bool,
    /// What the sensor is, if not a board.
    pub sensor: Option<SensorKind>,
    /// Whether it is a heart-rate strap that sends no intervals.
    pub is_rate_only: bool,
    /// Whether the trace has been turned over, because its beats pointed down.
    pub is_turned: bool,
    pub(crate) told_battery_percent: Option<u8>,
    /// Whether the link is encrypted, once the board has answered.
    pub is_private: Option<bool>,
    /// The major, minor and patch version of its firmware.
    pub firmware: Option<[u8; 3]>,
    /// Whether no samples come live because power is being saved, with nothing wrong with the link.
    pub saving_power: bool,
    /// The board's battery.
    pub battery_mv: Option<u16>,
    /// The board's card, as last heard of.
    pub card: Option<CardState>,
    /// What is wrong with it.
    pub card_trouble: Option<CardTrouble>,
    /// Counts up whenever [`crate::Session::card_listing`] changes.
    pub card_listings: u32,
    /// How back-fill is doing, while there is enough of it to show.
    pub fetching: Option<Fetching>,
    /// Whether the session should stay open though nobody watches: an ended recording is being
    /// completed, and within the last hour it ended, gained samples or was asked for.
    pub keep_open: bool,
    /// Recordings made of runs that lie in a gap of another, at a time that the board could not tell.
    pub parts: Vec<PathBuf>,
    /// The ended recordings that the card is completing.
    pub collecting: Vec<Collecting>,
    /// Why the last of them could not be written to.
    pub collecting_failure: Option<Arc<Error>>,
    /// The first of `notices`.
    pub notice: Option<Notice>,
    /// All that needs seeing to, the most pressing first.
    pub notices: Vec<Notice>,
    /// The troubles of the recording under way that have lasted long enough to be worth a sound.
    pub alerts: Vec<Alert>,
    /// Counts up whenever the alerts that still stand should sound again.
    pub reminders: u32,
    /// How long the host may sleep from now, because the session has nothing to do meanwhile.
    pub idle_s: Option<f64>,
    pub(crate) host_battery_is_low: bool,
    /// The recording under way, or the last one.
    pub recording: Option<RecordingStatus>,
}

impl Status {
    pub(crate) fn has_signal(&self) -> bool {
        self.link == LinkState::Live
            && !self.saving_power
            && !self.notices.contains(&Notice::LeadOff)
    }

    /// Whether a check that began now would have a signal to read.
    pub fn is_ready_for_check(&self) -> bool {
        self.has_signal()
    }

    /// Whether the sensor is plainly being worn.
    pub(crate) fn is_clear(&self) -> bool {
        self.has_signal() && (self.signal != Signal::Ecg || self.heart_rate_bpm.is_some())
    }

    /// A rough share of the battery's charge: as a strap tells it, or in steps of 10 from one lithium cell's voltage.
    pub fn battery_percent(&self) -> Option<u8> {
        /// The least voltage for 10 %, 20 % and so on: a typical curve at a light load.
        const STEPS_MV: [u16; 10] = [3500, 3680, 3740, 3780, 3810, 3860, 3920, 3980, 4050, 4120];
        let by_voltage =
            |millivolts| 10 * STEPS_MV.partition_point(|&step_mv| step_mv <= millivolts) as u8;
        self.told_battery_percent.or(self.battery_mv.map(by_voltage))
    }
}
