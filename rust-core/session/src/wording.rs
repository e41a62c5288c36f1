//! The live states in English, for the terminal and the viewer.

use std::fmt::{self, Display};

use leadline_assessment::Language;

use leadline_records::recording::SensorKind;

use crate::{LinkState, Notice, Status};

impl Status {
    /// What to say of the trace, if there is none or it is not as the sensor sent it.
    pub fn trace_note(&self) -> Option<&'static str> {
        self.trace_note_in(Language::English)
    }

    /// The same in any language.
    pub fn trace_note_in(&self, language: Language) -> Option<&'static str> {
        let id = match self.sensor {
            _ if self.is_rate_only => "live-rate-only",
            Some(SensorKind::HeartRate) => "live-no-trace",
            _ if self.is_turned => "live-turned",
            _ => return None,
        };
        Some(language.word(id))
    }
}

impl LinkState {
    /// The system's own reason for waiting is in English.
    pub fn words(&self, language: Language) -> String {
        let id = match self {
            Self::Waiting(trouble) => return trouble.to_string(),
            Self::Live => "live-link-up",
            Self::Napping => "live-napping",
            Self::Silent => "live-silent",
            Self::Foreign => "live-foreign",
            Self::NeedsPairing => "live-needs-pairing",
            Self::WrongCode => "live-wrong-code",
            Self::Incompatible => "live-incompatible",
            Self::Refused => "live-refused",
            Self::Connecting => "live-connecting",
        };
        language.word(id).to_owned()
    }
}

impl Display for LinkState {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.words(Language::English))
    }
}

impl Notice {
    /// As it is shown.
    pub fn words(&self, language: Language) -> &'static str {
        let id = match self {
            Self::LeadOff => "live-lead-off",
            Self::Clipped => "live-clipped",
            Self::Noisy => "live-noisy",
            Self::NoBeats => "live-no-beats",
            Self::BatteryLow => "live-battery-low",
            Self::Thinned => "live-thinned",
            Self::CardSuppliesRest => "live-card-supplies-rest",
            Self::Behind => "live-behind",
            Self::NotSaving => "live-not-saving",
            Self::InternalFault => "live-internal-fault",
        };
        language.word(id)
    }
}

impl Display for Notice {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.words(Language::English))
    }
}
