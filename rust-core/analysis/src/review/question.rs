//! What a file does not say, as a question that a shell can ask.

use leadline_records::Setting;

use crate::Error;

/// What the user must say before a file can be read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, strum::EnumCount)]
#[non_exhaustive]
pub enum Question {
    /// [`crate::Input::rate_hz`].
    Rate,
    /// [`crate::Input::unit`].
    Unit,
    /// [`crate::Input::channel`].
    Channel,
    /// [`crate::Input::signal`], or [`crate::Input::holds_intervals`].
    Signal,
}

impl Question {
    /// The likeliest to cure the error.
    pub fn raised_by(error: &Error) -> Option<Self> {
        error.settings().iter().find_map(|setting| match setting {
            Setting::Rate => Some(Self::Rate),
            Setting::Unit => Some(Self::Unit),
            Setting::Channel => Some(Self::Channel),
            Setting::Signal | Setting::Intervals => Some(Self::Signal),
            // The others are no part of an `Input`.
            _ => None,
        })
    }
}
