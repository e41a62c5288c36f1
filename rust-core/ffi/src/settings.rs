//! What the user has chosen.

use leadline_monitor as monitor;

use crate::OtherSensor;
use crate::mirror::mirror;

/// What the electrodes measure.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
pub enum Signal {
    /// The heart.
    Ecg,
    /// A muscle.
    Emg,
    /// The brain.
    Eeg,
    /// The stomach.
    Egg,
}
mirror!(exhaustive Signal = monitor::Signal, Ecg, Emg, Eeg, Egg);

/// How the trace is filtered. A recording never is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
pub enum Filter {
    /// The signal's usual band, without hum or drift.
    Steady,
    /// For ECG, 0.05-150 Hz without hum, which keeps the shape of the waves. Otherwise as `Steady`.
    Diagnostic,
    /// As the board sent it.
    Off,
}
mirror!(Filter: Diagnostic, Off, Steady);

/// What an older board sends in the place of Leadline's protocol. None of these can show lost bytes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
pub enum Unframed {
    /// One byte a sample, at 500 Hz.
    Bytes,
    /// Format 212, at 360 Hz.
    Packed,
    /// A number a line.
    Lines,
}
mirror!(Unframed: Packed, Lines, Bytes);

/// The board that was paired.
#[derive(Debug, Clone, PartialEq, Eq, uniffi::Record)]
pub struct KnownBoard {
    /// Its Bluetooth address.
    pub address: String,
    /// The user's name for it.
    pub name: String,
    /// What it sends, if it is an older board.
    #[uniffi(default)]
    pub unframed: Option<Unframed>,
}

/// All that is remembered besides the recordings.
#[derive(Debug, Clone, PartialEq, Eq, uniffi::Record)]
pub struct Settings {
    /// Whether the first-run page has been read.
    pub welcomed: bool,
    /// The board, until it is forgotten.
    pub board: Option<KnownBoard>,
    /// What is measured.
    pub signal: Signal,
    /// How the trace is filtered.
    pub filter: Filter,
    /// Whether the trace is upside down, for swapped electrodes.
    pub invert: bool,
    /// Which of the three speeds of [`crate::paper_scale`], from 0.
    pub speed: i32,
    /// Which of its three gains.
    pub gain: i32,
    /// Whether a long recording leaves the link down and the samples on the card between visits.
    #[uniffi(default)]
    pub save_power: bool,
    /// The name that an earlier release last put on a report.
    #[uniffi(default)]
    pub patient: String,
    /// What `board` is, if not a board.
    #[uniffi(default)]
    pub sensor: Option<OtherSensor>,
    /// The time of the daily reminder, in minutes after midnight.
    #[uniffi(default)]
    pub reminder_minute: Option<i32>,
    /// Whether the app asks for the phone's own credential.
    #[uniffi(default)]
    pub is_locked: bool,
    /// When a backup was last saved, in milliseconds from 1970 UTC.
    #[uniffi(default)]
    pub backed_up_unix_ms: Option<i64>,
}

impl From<monitor::Settings> for Settings {
    fn from(settings: monitor::Settings) -> Self {
        let sensor = OtherSensor::stored_in(&settings);
        Self {
            welcomed: settings.welcomed,
            board: settings.board.map(|board| KnownBoard {
                address: board.address,
                name: board.name,
                unframed: board.unframed.map(Into::into),
            }),
            signal: settings.signal.into(),
            filter: settings.look.filter.into(),
            invert: settings.look.invert,
            speed: settings.speed.into(),
            gain: settings.gain.into(),
            save_power: settings.save_power,
            patient: settings.patient,
            sensor,
            reminder_minute: settings.reminder_minute.map(i32::from),
            is_locked: settings.is_locked,
            backed_up_unix_ms: settings.backed_up_unix_ms,
        }
    }
}

impl Settings {
    pub(crate) fn write_to(self, settings: &mut monitor::Settings) {
        settings.welcomed = self.welcomed;
        OtherSensor::store(self.sensor.filter(|_| self.board.is_some()), settings);
        settings.board = self.board.map(|KnownBoard { address, name, unframed }| {
            monitor::KnownBoard { address, name, unframed: unframed.map(Into::into) }
        });
        settings.signal = self.signal.into();
        settings.look = monitor::Look { filter: self.filter.into(), invert: self.invert };
        settings.speed = u8::try_from(self.speed).unwrap_or(0);
        settings.save_power = self.save_power;
        settings.patient = self.patient;
        settings.reminder_minute = self.reminder_minute.and_then(|minute| minute.try_into().ok());
        settings.is_locked = self.is_locked;
        settings.backed_up_unix_ms = self.backed_up_unix_ms;
        settings.gain = u8::try_from(self.gain).unwrap_or(0);
    }
}
