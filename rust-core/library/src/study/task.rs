//! Long work that another thread watches, and may cancel.

use std::ops::Range;
use std::sync::Arc;

use parking_lot::Mutex;

/// A clone is the same task.
#[derive(Debug, Clone, Default)]
pub struct Task(Arc<Mutex<State>>);

#[derive(Debug, Default)]
struct State {
    share_done: f64,
    is_cancelled: bool,
}

impl Task {
    /// From 0 to 1. It never falls.
    pub fn share_done(&self) -> f64 {
        self.0.lock().share_done
    }

    /// Makes the work end soon, with `Error::Cancelled`.
    pub fn cancel(&self) {
        self.0.lock().is_cancelled = true;
    }

    pub(super) fn is_cancelled(&self) -> bool {
        self.0.lock().is_cancelled
    }

    /// For the `part` of the work that goes through a file `passes` times. The result is told how
    /// far through the file it is, and says whether to go on.
    pub(super) fn stage(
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
            let mut state = task.0.lock();
            state.share_done = state.share_done.max(part.start + done * (part.end - part.start));
            !state.is_cancelled
        }
    }
}
