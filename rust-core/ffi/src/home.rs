//! The app's folder.

use leadline_monitor as monitor;

use crate::{CoreError, Settings, text};

/// Settings, the pairing and the recordings. Every call may wait for the storage.
#[derive(Debug, uniffi::Object)]
pub struct Home(pub(crate) monitor::Home);

#[uniffi::export]
impl Home {
    /// Opens `folder`, making it if need be.
    #[uniffi::constructor]
    pub fn new(folder: &str) -> Result<Self, CoreError> {
        Ok(Self(monitor::Home::open(folder)?))
    }

    /// What the user has chosen.
    pub fn settings(&self) -> Settings {
        self.0.settings().into()
    }

    /// Whether the stored settings were damaged, so that the defaults stand.
    pub fn has_lost_settings(&self) -> bool {
        self.0.has_lost_settings()
    }

    /// Stores the settings. If that fails, they still hold until the app ends.
    pub fn set_settings(&self, settings: Settings) -> Result<(), CoreError> {
        Ok(self.0.change_settings(|stored| settings.write_to(stored))?)
    }

    /// Forgets the board and its key. The recordings stay.
    pub fn forget_board(&self) -> Result<(), CoreError> {
        Ok(self.0.forget_board()?)
    }

    /// The recording that was started and never ended. With no session, it was broken off.
    pub fn interrupted(&self) -> Option<String> {
        self.0.interrupted().as_deref().map(text)
    }

    /// Ends the interrupted recording where it broke off.
    pub fn end_interrupted(&self) -> Result<(), CoreError> {
        Ok(self.0.end_interrupted()?)
    }
}
