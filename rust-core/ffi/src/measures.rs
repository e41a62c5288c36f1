//! The figures of an EMG, an EEG or an EGG, which read the same live and in review.

use leadline_monitor::Reading;
use leadline_monitor::files::{Measurements, eeg, egg, emg};

use crate::mirror::mirror;

/// Whatever cannot be told is absent.
#[derive(Debug, Clone, PartialEq, uniffi::Enum)]
pub enum Measures {
    /// A muscle's.
    Muscle {
        /// Live: against the hardest squeeze so far.
        effort_percent: Option<f64>,
        /// How many there have been.
        contractions: i64,
        /// Absent while there has been too little work.
        fatigue: Option<Fatigue>,
    },
    /// The brain's.
    Brain {
        /// Delta, theta, alpha and beta, from 0 to 1; or none.
        shares: Vec<f64>,
        /// Beta / (alpha + theta).
        attention: Option<f64>,
        /// If a peak stands clear.
        peak_alpha_hz: Option<f64>,
        /// Live: the last second was left out for a blink or movement.
        is_disturbed: bool,
    },
    /// The stomach's.
    Stomach {
        /// The dominant frequency, in cycles a minute.
        cpm: Option<f64>,
        /// Its kind.
        rhythm: Option<GastricRhythm>,
        /// Live: how long until there can be a first result.
        wait_s: f64,
        /// In review: the shares of the time that were slow, usual, fast and unclear; or none.
        shares: Vec<f64>,
    },
}

/// How a muscle's median frequency moved.
#[derive(Debug, Clone, Copy, PartialEq, uniffi::Record)]
pub struct Fatigue {
    /// At the first work.
    pub start_hz: f64,
    /// At the last.
    pub end_hz: f64,
    /// Whether it clearly fell, as in a muscle that tires.
    pub is_clear: bool,
}

/// The kind of a stomach's slow wave.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
pub enum GastricRhythm {
    /// 1 to 2 cycles a minute.
    Bradygastria,
    /// 2 to 4.
    Normal,
    /// 4 to 9.
    Tachygastria,
}
mirror!(GastricRhythm = egg::Rhythm, Bradygastria, Normal, Tachygastria);

impl Measures {
    fn muscle(
        effort_percent: Option<f64>,
        contractions: i64,
        fatigue: Option<emg::Fatigue>,
    ) -> Self {
        let fatigue = fatigue.map(|it| Fatigue {
            start_hz: it.start_hz,
            end_hz: it.end_hz,
            is_clear: it.is_clear,
        });
        Self::Muscle { effort_percent, contractions, fatigue }
    }

    fn brain(measures: Option<&eeg::Measures>, is_disturbed: bool) -> Self {
        Self::Brain {
            shares: measures.map(|it| it.band_power.shares().to_vec()).unwrap_or_default(),
            attention: measures.and_then(|it| it.band_power.attention()),
            peak_alpha_hz: measures.and_then(|it| it.peak_alpha_hz),
            is_disturbed,
        }
    }

    fn stomach(cpm: Option<f64>, wait_s: f64, shares: Option<egg::Shares>) -> Self {
        let shares = shares.map(|it| vec![it.bradygastria, it.normal, it.tachygastria, it.unclear]);
        let rhythm = cpm.map(|cpm| egg::Rhythm::of(cpm).into());
        Self::Stomach { cpm, rhythm, wait_s, shares: shares.unwrap_or_default() }
    }
}

impl From<Reading> for Measures {
    fn from(reading: Reading) -> Self {
        match reading {
            Reading::Emg(it) => Self::muscle(it.percent_of_hardest, it.bursts as i64, it.fatigue),
            Reading::Eeg(it) => Self::brain(it.measures.as_ref(), it.is_disturbed),
            Reading::Egg(it) => Self::stomach(it.dominant_cpm, it.wait_s, None),
        }
    }
}

impl From<&Measurements> for Measures {
    fn from(found: &Measurements) -> Self {
        match found {
            Measurements::Emg(it) => Self::muscle(None, it.bursts.len() as i64, it.fatigue),
            Measurements::Eeg(it) => Self::brain(it.measures.as_ref(), false),
            Measurements::Egg(it) => Self::stomach(it.dominant_cpm, 0.0, it.shares),
        }
    }
}
