//! How long a sensor's battery lasts, and when it will have to be changed. These are estimates.

use leadline_records::recording::SensorKind;
use leadline_wire::Profile;

use crate::Status;

const HOUR_S: f64 = 3600.0;
/// As Polar states it for a CR2025 cell.
const POLAR_H10_HOURS: f64 = 400.0;
const MOST_CHANGES: usize = 20;

/// A battery's life, at the rate and filter in use.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct BatteryLife {
    /// Of a full one. A board's is taken to hold 1000 mAh.
    pub full_s: f64,
    /// Of the one that is in, if its level is known.
    pub left_s: Option<f64>,
}

impl BatteryLife {
    /// The times from now at which a battery runs out within `length_s`. One whose level is not known counts as full.
    pub fn changes_s(&self, length_s: f64) -> Vec<f64> {
        let first_s = self.left_s.unwrap_or(self.full_s);
        let all = (0..MOST_CHANGES).map(|change| first_s + change as f64 * self.full_s);
        all.take_while(|&time_s| time_s < length_s).collect()
    }
}

impl Status {
    /// `None` for a sensor whose battery nothing is known of.
    pub fn battery_life(&self) -> Option<BatteryLife> {
        let hours = match self.sensor {
            Some(SensorKind::PolarH10) => POLAR_H10_HOURS,
            Some(_) => return None,
            None => board_hours(self.setup?.profile)?,
        };
        let full_s = hours * HOUR_S;
        let left_s = self.battery_percent().map(|percent| full_s * f64::from(percent) / 100.0);
        Some(BatteryLife { full_s, left_s })
    }
}

/// `docs/figures.md` says how these were estimated.
fn board_hours(profile: Profile) -> Option<f64> {
    Some(match profile {
        Profile::STANDARD_250 => 69.0,
        Profile::STANDARD_500 => 64.0,
        Profile::HOLTER_50 | Profile::HOLTER_60 => 68.0,
        Profile::EMG_1000 => 60.0,
        Profile::EMG_2000 => 56.0,
        Profile::EGG_4 => 73.0,
        Profile::UNFILTERED_500 => 67.0,
        _ => return None,
    })
}
