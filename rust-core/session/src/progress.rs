//! How far back-fill has come, how long it will take, and whether it is still worth waiting for.

use std::collections::VecDeque;
use std::time::Duration;

/// While recording, a backlog is worth showing from the first of these down to the second.
/// A few seconds are always on their way.
const NOTABLE_S: f64 = 20.0;
const CAUGHT_UP_S: f64 = 8.0;

/// The speed is taken over the last so many seconds of link, and first after the fewest.
const SPEED_OVER: Duration = Duration::from_secs(30);
const SPEED_AFTER: Duration = Duration::from_secs(3);

/// A board that has given nothing for this long has most likely been switched off.
const PATIENCE: Duration = Duration::from_secs(3600);

/// What is on its way from the board's card, for all recordings together.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Fetching {
    /// How much signal is still to come.
    pub left_s: f64,
    /// The share that has come, from 0 to 1.
    pub share_done: f64,
    /// How long the rest will take at the present speed. `None` while nothing is gained.
    pub time_left_s: Option<f64>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
enum Wait {
    #[default]
    NotBegun,
    Until(Duration),
    Declined,
}

#[derive(Debug, Default)]
pub(crate) struct Progress {
    pub(crate) fetching: Option<Fetching>,
    most_s: f64,
    last_left_s: f64,
    recent: VecDeque<(Duration, f64)>,
    wait: Wait,
}

impl Progress {
    /// `ended` says whether any of what is left belongs to a recording that is over.
    pub(crate) fn note(&mut self, now: Duration, left_s: f64, ended: bool, linked: bool) {
        let before_s = std::mem::replace(&mut self.last_left_s, left_s);
        if linked && left_s < before_s && self.wait != Wait::Declined {
            self.wait(now, true);
        }
        let least_s = match self.fetching {
            _ if ended => 1.0,
            Some(_) => CAUGHT_UP_S,
            None => NOTABLE_S,
        };
        // A backlog that leaps, as with a new download, says nothing of the speed.
        if !linked || left_s < least_s || left_s > before_s + NOTABLE_S {
            self.recent.clear();
        }
        if left_s < least_s {
            (self.fetching, self.most_s) = (None, 0.0);
            return;
        }
        self.most_s = self.most_s.max(left_s);
        self.recent.retain(|&(then, _)| now.saturating_sub(then) <= SPEED_OVER);
        self.recent.push_back((now, left_s));
        let (then, then_left_s) = self.recent[0];
        let (took, gained_s) = (now.saturating_sub(then), then_left_s - left_s);
        let time_left_s =
            (took >= SPEED_AFTER && gained_s > 0.0).then(|| left_s / gained_s * took.as_secs_f64());
        self.fetching =
            Some(Fetching { left_s, share_done: 1.0 - left_s / self.most_s, time_left_s });
    }

    pub(crate) fn wait(&mut self, now: Duration, on: bool) {
        self.wait = if on { Wait::Until(now + PATIENCE) } else { Wait::Declined };
    }

    pub(crate) fn is_waiting(&self, now: Duration) -> bool {
        matches!(self.wait, Wait::Until(until) if now < until)
    }
}
