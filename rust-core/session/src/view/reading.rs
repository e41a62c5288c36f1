//! What an EMG, an EEG or an EGG measures as it comes.

use leadline_analysis::review::Reading;
use leadline_signal::{eeg, egg, emg};
use leadline_wire::Signal;

pub(super) enum Meter {
    Emg(Box<emg::Live>),
    Eeg(Box<eeg::Live>),
    Egg(Box<egg::Live>),
}

impl Meter {
    pub(super) fn new(signal: Signal, rate_hz: f64) -> Option<Self> {
        match signal {
            Signal::Ecg => None,
            Signal::Emg => {
                emg::RATES_HZ.contains(&rate_hz).then(|| Self::Emg(emg::Live::new(rate_hz).into()))
            }
            Signal::Eeg => eeg::RATES_HZ
                .contains(&rate_hz)
                .then(|| Self::Eeg(eeg::Live::new(rate_hz, eeg::Scale::Millivolts).into())),
            Signal::Egg => {
                egg::RATES_HZ.contains(&rate_hz).then(|| Self::Egg(egg::Live::new(rate_hz).into()))
            }
        }
    }

    pub(super) fn push(&mut self, millivolts: &[f32]) {
        match self {
            Self::Emg(live) => live.push(millivolts),
            Self::Eeg(live) => live.push(millivolts),
            Self::Egg(live) => live.push(millivolts),
        }
    }

    pub(super) fn reading(&self) -> Reading {
        match self {
            Self::Emg(live) => Reading::Emg(live.reading()),
            Self::Eeg(live) => Reading::Eeg(live.reading()),
            Self::Egg(live) => Reading::Egg(live.reading()),
        }
    }
}
