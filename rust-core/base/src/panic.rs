//! Turns a panic into an error, so that a bug in one step does not end a recording or the app.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use crate::Error;

/// Runs `work`. If it panics, that is logged and given as [`Error::Internal`].
/// The caller must discard or reset whatever `work` may have left half changed.
pub fn catch_panic<T>(what: &'static str, work: impl FnOnce() -> T) -> Result<T, Error> {
    log_panics();
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|_| {
        log::error!("{what} was broken off by a panic");
        Error::Internal { what }
    })
}

/// Only the place is logged: a panic's message could quote a patient's data.
fn log_panics() {
    static INSTALLED: Once = Once::new();
    // The hook cannot be changed while a panic unwinds, as when that closes a session.
    if std::thread::panicking() {
        return;
    }
    INSTALLED.call_once(|| {
        let earlier_hook = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if let Some(place) = panic.location() {
                log::error!("panic at {place}");
            }
            earlier_hook(panic);
        }));
    });
}
