//! What the screen shows besides the trace.

use leadline_monitor::{self as monitor, LinkState, Trouble, match_all};

use crate::mirror::mirror;
use crate::{
    BatteryLife, CardTrouble, Coaching, Fault, Fetching, Measures, Profile, Programme, Signal,
    TimeOff,
};

/// What the link is doing, and why. From `NotFound` on it is down, and is tried again without end.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
pub enum Link {
    /// On the way up, with nothing wrong so far.
    Connecting,
    /// Samples are coming.
    Live,
    /// Down on purpose, to save power while the card records.
    Napping,
    /// Connected, but the board does not answer.
    Silent,
    /// Connected, but what comes is not Leadline's protocol: it may be an older board.
    Foreign,
    /// The board is not paired with this phone: its button must be held for five seconds.
    NeedsPairing,
    /// The board's firmware speaks another version of the protocol.
    Incompatible,
    /// The board cannot measure as it was asked to.
    Refused,
    /// The board is off, or out of reach.
    NotFound,
    /// The connection has just broken.
    Lost,
    /// Bluetooth is switched off.
    BluetoothOff,
    /// The app may not use Bluetooth.
    NotPermitted,
    /// The phone has no Bluetooth Low Energy.
    NoAdapter,
    /// The device that answered is no board.
    NotABoard,
    /// Bluetooth failed in another way. Switching it off and on may help.
    Failed,
}

impl From<Trouble> for Link {
    fn from(trouble: Trouble) -> Self {
        match_all!(trouble, Trouble {
            Trouble::NotFound => Self::NotFound,
            Trouble::Lost => Self::Lost,
            Trouble::BluetoothOff => Self::BluetoothOff,
            Trouble::NotPermitted => Self::NotPermitted,
            Trouble::NoAdapter => Self::NoAdapter,
            Trouble::NotABoard => Self::NotABoard,
            Trouble::NoSuchPort | Trouble::Ended | Trouble::Other(_) => Self::Failed,
        })
    }
}

impl From<LinkState> for Link {
    fn from(link: LinkState) -> Self {
        match_all!(link, LinkState {
            LinkState::Waiting(trouble) => trouble.into(),
            LinkState::Silent => Self::Silent,
            LinkState::Foreign => Self::Foreign,
            LinkState::NeedsPairing | LinkState::WrongCode => Self::NeedsPairing,
            LinkState::Incompatible => Self::Incompatible,
            LinkState::Refused => Self::Refused,
            LinkState::Live => Self::Live,
            LinkState::Napping => Self::Napping,
            LinkState::Connecting => Self::Connecting,
        })
    }
}

/// Something that the wearer should see to.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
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
}

fn notice(notice: monitor::Notice) -> Option<Notice> {
    type Core = monitor::Notice;
    match_all!(notice, monitor::Notice {
        Core::LeadOff => Some(Notice::LeadOff),
        Core::Clipped => Some(Notice::Clipped),
        Core::Noisy => Some(Notice::Noisy),
        Core::NoBeats => Some(Notice::NoBeats),
        Core::BatteryLow => Some(Notice::BatteryLow),
        Core::Thinned => Some(Notice::Thinned),
        Core::CardSuppliesRest => Some(Notice::CardSuppliesRest),
        // Each of these has a field of its own in the status.
        Core::NotSaving | Core::InternalFault | Core::Behind => None,
    })
}

/// A trouble with the recording under way that has lasted long enough to be worth a sound.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
#[expect(missing_docs, reason = "the core's own cases")]
pub enum Alert {
    LinkBarred,
    LinkDown,
    LinkLongDown,
    Lead,
    Noise,
    Battery,
    Card,
    Storage,
    NotSaving,
    InternalFault,
    HostBattery,
}
mirror!(Alert: LinkBarred, LinkDown, LinkLongDown, Lead, Noise, Battery, Card, Storage, NotSaving, InternalFault, HostBattery);

/// Why a recording is over.
#[derive(Debug, Clone, PartialEq, Eq, uniffi::Enum)]
pub enum Ending {
    /// It reached its planned length.
    Complete,
    /// It was stopped.
    Stopped,
    /// It was stopped before the storage filled up.
    StorageFull,
    /// Writing failed. What was written before is safe.
    Failed {
        /// How.
        fault: Fault,
    },
}

impl From<monitor::Ending> for Ending {
    fn from(ending: monitor::Ending) -> Self {
        match_all!(ending, monitor::Ending {
            monitor::Ending::Complete => Self::Complete,
            monitor::Ending::StorageFull => Self::StorageFull,
            monitor::Ending::Failed(error) => Self::Failed { fault: Fault::from(&*error) },
            monitor::Ending::Stopped => Self::Stopped,
        })
    }
}

/// How a recording is doing.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
pub struct RecordingStatus {
    /// Its file, once the board has begun it.
    #[uniffi(default)]
    pub path: Option<String>,
    /// Its length so far.
    #[uniffi(default)]
    pub elapsed_s: f64,
    /// The length at which it ends by itself.
    #[uniffi(default)]
    pub planned_s: Option<f64>,
    /// How much of it has not arrived.
    #[uniffi(default)]
    pub missing_s: f64,
    /// How much longer the storage lasts, when that is less than is planned or than a day.
    #[uniffi(default)]
    pub storage_left_s: Option<f64>,
    /// How many moments have been marked in it, those taken back included.
    #[uniffi(default)]
    pub symptoms_marked: i32,
    /// Whether it goes on from one that was broken off.
    #[uniffi(default)]
    pub resumed: bool,
    /// Set once it is over.
    #[uniffi(default)]
    pub ending: Option<Ending>,
    /// Set while the wearer has taken the sensor off.
    #[uniffi(default)]
    pub time_off: Option<TimeOff>,
    /// The training or experiment, if it is one.
    #[uniffi(default)]
    pub programme: Option<Programme>,
    /// Where that stands, if it is timed.
    #[uniffi(default)]
    pub coaching: Option<Coaching>,
    /// The name of the marker that was set last.
    #[uniffi(default)]
    pub last_marker: Option<String>,
}

impl From<monitor::RecordingStatus> for RecordingStatus {
    fn from(recording: monitor::RecordingStatus) -> Self {
        Self {
            path: recording.path.as_deref().map(crate::text),
            elapsed_s: recording.elapsed_s,
            planned_s: recording.planned_s,
            missing_s: recording.missing_s,
            storage_left_s: recording.storage_left_s,
            symptoms_marked: recording.symptoms_marked as i32,
            resumed: recording.resumed,
            time_off: recording.time_off.map(TimeOff::from),
            programme: recording.programme.as_deref().cloned().map(Programme::from),
            coaching: recording.coaching.map(Coaching::from),
            last_marker: recording.last_marker,
            ending: recording.ending.map(Ending::from),
        }
    }
}

/// A snapshot of a session.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
pub struct Status {
    /// The link.
    pub link: Link,
    /// What is being measured.
    pub signal: Signal,
    /// Absent when it cannot be told.
    #[uniffi(default)]
    pub heart_rate_bpm: Option<f32>,
    /// The first of `notices`.
    #[uniffi(default)]
    pub notice: Option<Notice>,
    /// The session's recording under way, or its last one.
    #[uniffi(default)]
    pub recording: Option<RecordingStatus>,
    /// Whether the board was last heard to have a card that keeps what the radio misses.
    #[uniffi(default)]
    pub has_card: bool,
    /// Whether it has one that can be read, full or not.
    #[uniffi(default)]
    pub card_is_readable: bool,
    /// What is wrong with the card.
    #[uniffi(default)]
    pub card_trouble: Option<CardTrouble>,
    /// Counts up whenever the card's contents change.
    #[uniffi(default)]
    pub card_listings: i64,
    /// How back-fill is doing, while there is enough of it to show.
    #[uniffi(default)]
    pub fetching: Option<Fetching>,
    /// The ended recordings that the card is completing.
    #[uniffi(default)]
    pub collecting: Vec<String>,
    /// Why the last of them could not be written to.
    #[uniffi(default)]
    pub collecting_fault: Option<Fault>,
    /// Whether the session should stay open for them though nobody watches.
    #[uniffi(default)]
    pub keep_open: bool,
    /// Whether no samples come live because power is being saved, with nothing wrong with the link.
    #[uniffi(default)]
    pub saving_power: bool,
    /// A rough share of the battery's charge.
    #[uniffi(default)]
    pub battery_percent: Option<i32>,
    /// The version of the board's firmware.
    #[uniffi(default)]
    pub firmware: Option<String>,
    /// The rate and filter that the board uses.
    #[uniffi(default)]
    pub profile: Option<Profile>,
    /// What it takes its amplifier's gain to be.
    #[uniffi(default)]
    pub gain: Option<i32>,
    /// Whether its button started a recording, which keeps its setup until it is stopped.
    #[uniffi(default)]
    pub recording_alone: bool,
    /// Whether the board sends bare samples, so that a lost byte cannot be noticed.
    #[uniffi(default)]
    pub unframed: bool,
    /// What an EMG, an EEG or an EGG measures now.
    #[uniffi(default)]
    pub measures: Option<Measures>,
    /// All that needs seeing to, the most pressing first.
    #[uniffi(default)]
    pub notices: Vec<Notice>,
    /// What the wearer should be called for.
    #[uniffi(default)]
    pub alerts: Vec<Alert>,
    /// Whether samples are waiting in memory because they cannot be written. The recording goes on.
    #[uniffi(default)]
    pub is_not_saving: bool,
    /// Whether Leadline has lately met a fault of its own, and gone on.
    #[uniffi(default)]
    pub had_internal_fault: bool,
    /// Counts up whenever the alerts that still stand should sound again.
    #[uniffi(default)]
    pub reminders: i64,
    /// How long the phone may sleep from now, because the session has nothing to do meanwhile.
    #[uniffi(default)]
    pub idle_s: Option<f64>,
    /// Whether the board has answered over a link that is not encrypted.
    #[uniffi(default)]
    pub link_is_open: bool,
    /// With `Link::NeedsPairing`: the board did not accept the code, or knows no codes.
    #[uniffi(default)]
    pub code_is_wrong: bool,
    /// What the sensor is, if not a board.
    #[uniffi(default)]
    pub sensor: Option<crate::SensorKind>,
    /// Whether it is a heart-rate strap that sends no intervals.
    #[uniffi(default)]
    pub is_rate_only: bool,
    /// Whether the trace has been turned over, because its beats pointed down.
    #[uniffi(default)]
    pub is_turned: bool,
    /// Whether the samples come seconds late, so that the trace is not live.
    #[uniffi(default)]
    pub is_behind: bool,
    /// Whether a check that began now would have a signal to read.
    #[uniffi(default)]
    pub is_ready_for_check: bool,
    /// An estimate, if the sensor is one whose battery is known.
    #[uniffi(default)]
    pub battery_life: Option<BatteryLife>,
}

impl From<monitor::Status> for Status {
    fn from(status: monitor::Status) -> Self {
        let notices: Vec<_> = status.notices.iter().copied().filter_map(notice).collect();
        Self {
            is_ready_for_check: status.is_ready_for_check(),
            battery_life: status.battery_life().map(BatteryLife::from),
            card_is_readable: status.card.is_some_and(monitor::CardState::is_readable),
            card_trouble: status.card_trouble.map(CardTrouble::from),
            card_listings: status.card_listings.into(),
            fetching: status.fetching.map(Fetching::from),
            collecting: status.collecting.iter().map(|it| crate::text(&it.path)).collect(),
            collecting_fault: status.collecting_failure.as_deref().map(Fault::from),
            keep_open: status.keep_open,
            saving_power: status.saving_power,
            battery_percent: status.battery_percent().map(i32::from),
            firmware: status
                .firmware
                .map(|[major, minor, patch]| format!("{major}.{minor}.{patch}")),
            profile: status.setup.and_then(|setup| Profile::known(setup.profile)),
            gain: status.setup.map(|setup| setup.gain.into()),
            recording_alone: status.recording_alone,
            unframed: status.unframed,
            measures: None,
            sensor: status.sensor.map(Into::into),
            is_rate_only: status.is_rate_only,
            is_turned: status.is_turned,
            is_behind: status.notices.contains(&monitor::Notice::Behind),
            link_is_open: status.is_private == Some(false),
            code_is_wrong: status.link == LinkState::WrongCode,
            link: status.link.into(),
            signal: status.signal.into(),
            heart_rate_bpm: status.heart_rate_bpm,
            notice: notices.first().copied(),
            notices,
            alerts: status.alerts.into_iter().map(Alert::from).collect(),
            reminders: status.reminders.into(),
            idle_s: status.idle_s,
            is_not_saving: status.notices.contains(&monitor::Notice::NotSaving),
            had_internal_fault: status.notices.contains(&monitor::Notice::InternalFault),
            recording: status.recording.map(RecordingStatus::from),
            has_card: status.card == Some(monitor::CardState::Ready),
        }
    }
}
