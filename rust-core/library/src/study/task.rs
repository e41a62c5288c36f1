//! Long work that another thread watches, and may cancel.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use parking_lot::Mutex;

/// A clone is the same task.
#[derive(Debug, Clone, Default)]
pub struct Task {
    share_done: Arc<Mutex<f64>>,
    is_cancelled: Arc<AtomicBool>,
}

impl Task {
    /// From 0 to 1. It never falls.
    pub fn share_done(&self) -> f64 {
        *self.share_done.lock()
    }

    /// Makes the work end soon, with `Error::Cancelled`.
    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        self.is_cancelled.load(Ordering::Relaxed)
    }

    /// For a small part of the work: it is cancelled with this task, but has a progress of its own.
    pub(crate) fn silent(&self) -> Self {
        Self { share_done: Arc::default(), ..self.clone() }
    }

    /// For the `part` of the work that goes through a file `passes` times. The result is told how
    /// far through the file it is, and says whether to go on.
    pub(crate) fn stage(
        &self,
        part: Range<f64>,
        passes: u8,
    ) -> impl FnMut(f64) -> bool + Send + use<> {
        let (task, mut passes_done, mut last) = (self.clone(), 0.0, 0.0);
        move |share| {
            if share < std::mem::replace(&mut last, share) - 0.5 {
                passes_done += 1.0;
            }
            let done = ((passes_done + share) / f64::from(passes)).min(1.0);
            let mut share_done = task.share_done.lock();
            *share_done = share_done.max(part.start + done * (part.end - part.start));
            !task.is_cancelled()
        }
    }
}
