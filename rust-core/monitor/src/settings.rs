//! What the user has chosen, and which sensor each person wears.

use std::collections::BTreeMap;

use leadline_records::recording::SignalName;
use leadline_wire::Signal;
use serde::{Deserialize, Serialize};

use crate::{Look, SensorKind, Unframed};

/// The board that was paired.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct KnownBoard {
    /// Its Bluetooth address.
    pub address: String,
    /// The user's name for it.
    pub name: String,
    /// What it sends, if it is an older board.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unframed: Option<Unframed>,
}

/// What the user has chosen. It is stored as JSON, so renaming a field changes the format.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Settings {
    /// Whether the first-run page has been read.
    pub welcomed: bool,
    /// The board, until it is forgotten.
    pub board: Option<KnownBoard>,
    /// What was last measured.
    #[serde(with = "SignalName")]
    pub signal: Signal,
    /// How the trace is filtered.
    pub look: Look,
    /// Which of [`crate::Paper`]'s speeds.
    pub speed: u8,
    /// Which of [`crate::Paper`]'s gains.
    pub gain: u8,
    /// As [`crate::Session::save_power`].
    pub save_power: bool,
    /// The amplifier's gain on an older board, which cannot remember it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unframed_gain: Option<u16>,
    /// What [`Self::board`] is, if not a board.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sensor: Option<SensorKind>,
    /// The resolution of a sketch's converter. Its gain is [`Self::unframed_gain`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sketch_bits: Option<u8>,
    /// The name that an earlier release last put on a report. It is only ever offered as a choice.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub patient: String,
    /// The time of the daily reminder, in minutes after midnight.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reminder_minute: Option<u16>,
    /// Whether the app asks for the phone's own credential.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_locked: bool,
    /// When a backup was last saved, in milliseconds from 1970 UTC.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub backed_up_unix_ms: Option<i64>,
    /// The id of the person whom new recordings belong to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) wearer: Option<String>,
    /// By each other person's id, the sensor that they last used.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    others_sensors: BTreeMap<String, OwnSensor>,
}

/// The fields of [`Settings`] that describe a sensor.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
struct OwnSensor {
    board: KnownBoard,
    kind: Option<SensorKind>,
    unframed_gain: Option<u16>,
    sketch_bits: Option<u8>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            welcomed: false,
            board: None,
            signal: Signal::Ecg,
            look: Look::default(),
            speed: 1,
            gain: 1,
            save_power: false,
            unframed_gain: None,
            sensor: None,
            sketch_bits: None,
            patient: String::new(),
            reminder_minute: None,
            is_locked: false,
            backed_up_unix_ms: None,
            wearer: None,
            others_sensors: BTreeMap::new(),
        }
    }
}

impl Settings {
    fn own_sensor(&self) -> Option<OwnSensor> {
        Some(OwnSensor {
            board: self.board.clone()?,
            kind: self.sensor,
            unframed_gain: self.unframed_gain,
            sketch_bits: self.sketch_bits,
        })
    }

    /// Each person gets back the sensor that they last used. One who has had none shares the present one.
    pub(crate) fn change_wearer(&mut self, person: Option<String>) {
        if let Some((before, sensor)) = self.wearer.take().zip(self.own_sensor()) {
            self.others_sensors.insert(before, sensor);
        }
        if let Some(sensor) = person.as_ref().and_then(|id| self.others_sensors.remove(id)) {
            self.board = Some(sensor.board);
            self.sensor = sensor.kind;
            self.unframed_gain = sensor.unframed_gain;
            self.sketch_bits = sensor.sketch_bits;
        }
        self.wearer = person;
    }

    pub(crate) fn remove_person(&mut self, id: &str) {
        self.others_sensors.remove(id);
        self.wearer.take_if(|wearer| wearer == id);
    }

    /// A sensor that is shared is renamed or forgotten for all. `before` is the one that was in use.
    pub(crate) fn follow_shared_sensor(&mut self, before: Option<KnownBoard>) {
        match (self.own_sensor(), before) {
            (Some(own), _) => {
                let others = self.others_sensors.values_mut();
                others
                    .filter(|it| it.board.address == own.board.address)
                    .for_each(|it| *it = own.clone());
            }
            (None, Some(gone)) => {
                self.others_sensors.retain(|_, it| it.board.address != gone.address)
            }
            (None, None) => {}
        }
    }

    /// Whether that person last used another sensor than the present one.
    pub(crate) fn has_another_sensor(&self, person: Option<&str>) -> bool {
        let theirs = person.and_then(|id| self.others_sensors.get(id));
        let present = self.board.as_ref().map(|board| &board.address);
        theirs.is_some_and(|sensor| Some(&sensor.board.address) != present)
    }

    /// The addresses of the sensors that other people use.
    pub(crate) fn others_addresses(&self) -> Vec<&str> {
        self.others_sensors.values().map(|sensor| sensor.board.address.as_str()).collect()
    }
}
