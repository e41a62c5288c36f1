//! Wearing a sensor for days: its battery, and taking it off for a while.

use leadline_monitor as monitor;

use crate::{CoreError, LogKind, Session};

/// An estimate of a battery's life.
#[derive(Debug, Clone, Copy, PartialEq, uniffi::Record)]
#[non_exhaustive]
pub struct BatteryLife {
    /// Of a full one.
    pub full_s: f64,
    /// Of the one that is in, if its level is known.
    pub left_s: Option<f64>,
}

impl From<monitor::BatteryLife> for BatteryLife {
    fn from(life: monitor::BatteryLife) -> Self {
        Self { full_s: life.full_s, left_s: life.left_s }
    }
}

/// The times from now at which a battery runs out within `length_s`.
#[uniffi::export]
pub fn battery_changes_s(life: BatteryLife, length_s: f64) -> Vec<f64> {
    monitor::BatteryLife { full_s: life.full_s, left_s: life.left_s }.changes_s(length_s)
}

/// A break in wearing the sensor that is under way.
#[derive(Debug, Clone, Copy, PartialEq, uniffi::Record)]
#[non_exhaustive]
pub struct TimeOff {
    /// Why the sensor is off.
    pub reason: LogKind,
    /// How much longer the alerts are held, at most.
    pub left_s: f64,
}

impl From<monitor::TimeOff> for TimeOff {
    fn from(time_off: monitor::TimeOff) -> Self {
        Self { reason: time_off.reason.into(), left_s: time_off.left_s }
    }
}

#[uniffi::export]
impl Session {
    /// Notes in the recording that the sensor is being taken off, and holds the alerts about it.
    pub fn take_off(&self, reason: LogKind) -> Result<(), CoreError> {
        Ok(self.session.take_off(reason.into())?)
    }

    /// Ends that break.
    pub fn put_on(&self) {
        self.session.put_on();
    }
}
