//! When a trouble with a recording has lasted long enough to be worth a sound.

use std::time::Duration;

use leadline_link::Trouble;
use leadline_wire::CardState;
use strum::{EnumCount, VariantArray};

use crate::{CardTrouble, LinkState, Notice, Status};

/// A trouble must stay away this long to count as over, so that one that comes and goes sounds once.
const MENDED_AFTER: Duration = Duration::from_secs(20);

pub(crate) const LOW_HOST_BATTERY_PERCENT: u8 = 15;

/// What the wearer of a recording under way should be called for. None is a finding about the body.
#[derive(Debug, Clone, Copy, PartialEq, Eq, EnumCount, VariantArray)]
#[non_exhaustive]
pub enum Alert {
    /// Bluetooth is off or not permitted, or the board wants its button held.
    LinkBarred,
    /// The link is down for another reason, and there is no card.
    LinkDown,
    /// The same, with a card.
    LinkLongDown,
    /// An electrode is off, or no beat is found.
    Lead,
    /// Noise has outweighed clear signal.
    Noise,
    /// The sensor's battery is low.
    Battery,
    /// The card is pulled, full, unreadable or too slow.
    Card,
    /// The disk will not last.
    Storage,
    /// The recording cannot be written.
    NotSaving,
    /// Leadline met a fault of its own.
    InternalFault,
    /// The host's own battery is low, and is not being charged.
    HostBattery,
}

fn minutes(count: u64) -> Duration {
    Duration::from_secs(60 * count)
}

impl Alert {
    fn patience(self) -> Duration {
        match self {
            Self::Storage | Self::InternalFault => Duration::ZERO,
            Self::LinkBarred | Self::Card | Self::NotSaving => Duration::from_secs(30),
            Self::Battery | Self::HostBattery => minutes(1),
            Self::Lead => minutes(2),
            Self::LinkDown | Self::Noise => minutes(10),
            // With a card nothing is lost, and a sleeper who lies on the radio should not be woken for it.
            Self::LinkLongDown => minutes(4 * 60),
        }
    }

    /// A sleeper may miss one sound. It comes again soonest while signal is being lost.
    fn repeat_after(self) -> Duration {
        match self {
            Self::LinkBarred | Self::LinkDown | Self::Lead | Self::Noise | Self::NotSaving => {
                minutes(10)
            }
            Self::LinkLongDown
            | Self::Battery
            | Self::HostBattery
            | Self::Card
            | Self::Storage
            | Self::InternalFault => minutes(60),
        }
    }

    /// Whether it is only to be expected while the wearer has taken the sensor off.
    fn is_held_in_a_break(self) -> bool {
        !matches!(self, Self::Storage | Self::NotSaving | Self::InternalFault | Self::HostBattery)
    }

    fn holds(self, status: &Status) -> bool {
        let has = |notice| status.notices.contains(&notice);
        let is_barred = matches!(
            status.link,
            LinkState::NeedsPairing
                | LinkState::WrongCode
                | LinkState::Waiting(Trouble::BluetoothOff | Trouble::NotPermitted)
        );
        let is_out_of_reach = status.link != LinkState::Live && !status.saving_power && !is_barred;
        let has_card = status.card == Some(CardState::Ready);
        match self {
            Self::LinkBarred => is_barred,
            Self::LinkDown => is_out_of_reach && !has_card,
            Self::LinkLongDown => is_out_of_reach && has_card,
            Self::Lead => has(Notice::LeadOff) || has(Notice::NoBeats),
            Self::Noise => has(Notice::Noisy),
            Self::Battery => has(Notice::BatteryLow),
            Self::HostBattery => status.host_battery_is_low,
            // A board with no card from the start was said to have none before the recording began.
            Self::Card => status.card_trouble.is_some_and(|it| it != CardTrouble::Missing),
            Self::Storage => {
                status.recording.as_ref().is_some_and(|it| it.storage_left_s.is_some())
            }
            Self::NotSaving => has(Notice::NotSaving),
            Self::InternalFault => has(Notice::InternalFault),
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Alerts {
    last: Option<Duration>,
    timers: [Timer; Alert::COUNT],
    last_sound: Duration,
    pub(crate) reminders: u32,
}

#[derive(Debug, Default)]
struct Timer {
    is_raised: bool,
    /// How long the trouble has differed from what `is_raised` says. For noise, its running total.
    counted: Duration,
}

impl Alerts {
    /// The alerts that stand at `now`.
    pub(crate) fn follow(&mut self, now: Duration, status: &Status) -> Vec<Alert> {
        if status.recording.as_ref().is_none_or(|recording| recording.ending.is_some()) {
            *self = Self::default();
            return Vec::new();
        }
        let passed = now.saturating_sub(self.last.replace(now).unwrap_or(now));
        let is_off = status.recording.as_ref().is_some_and(|it| it.time_off.is_some());
        let mut raised = Vec::new();
        for (&alert, timer) in Alert::VARIANTS.iter().zip(&mut self.timers) {
            let was_raised = timer.is_raised;
            match alert {
                _ if is_off && alert.is_held_in_a_break() => *timer = Timer::default(),
                // A loose lead says nothing of the noise, one way or the other.
                Alert::Noise if Alert::Lead.holds(status) => {}
                Alert::Noise => timer.add_up(alert.holds(status), passed, alert.patience()),
                _ => timer.time(alert.holds(status), passed, alert.patience()),
            }
            if timer.is_raised && !was_raised {
                self.last_sound = now;
            }
            raised.extend(timer.is_raised.then_some(alert));
        }
        // One that is on the mend stands a little longer, but needs no second sound.
        let is_due =
            |alert: &Alert| alert.holds(status) && now >= self.last_sound + alert.repeat_after();
        if raised.iter().any(is_due) {
            self.last_sound = now;
            self.reminders += 1;
        }
        raised
    }
}

impl Timer {
    fn time(&mut self, holds: bool, passed: Duration, patience: Duration) {
        self.counted = if holds == self.is_raised { Duration::ZERO } else { self.counted + passed };
        if holds != self.is_raised && self.counted >= if holds { patience } else { MENDED_AFTER } {
            *self = Self { is_raised: holds, counted: Duration::ZERO };
        }
    }

    /// Noise passes for beats now and then, so it is set against the clear time and not timed.
    fn add_up(&mut self, holds: bool, passed: Duration, patience: Duration) {
        if holds {
            self.counted = (self.counted + passed).min(patience);
            self.is_raised |= self.counted == patience;
        } else {
            self.counted = self.counted.saturating_sub(passed);
            self.is_raised &= !self.counted.is_zero();
        }
    }
}
