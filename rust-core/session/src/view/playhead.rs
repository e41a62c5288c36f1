//! Samples come in bursts; the cursor should not. It trails the newest sample by a little, and
//! changes speed gently to keep that distance.

use std::time::Duration;

/// Kept in hand against the radio's jitter, beyond one frame.
const CUSHION_S: f64 = 0.1;

/// A wrong distance is put right over about this long; one larger than the second is jumped.
const CATCH_UP_S: f64 = 1.5;
const JUMP_S: f64 = 0.5;

#[derive(Debug, Default)]
pub(super) struct Playhead {
    place: f64,
    at: Duration,
    samples_a_second: f64,
    newest: f64,
}

impl Playhead {
    pub(super) fn place(&self, now: Duration) -> f64 {
        (self.place + now.saturating_sub(self.at).as_secs_f64() * self.samples_a_second)
            .min(self.newest)
    }

    pub(super) fn arrived(
        &mut self,
        now: Duration,
        newest: f64,
        frame_samples: usize,
        rate_hz: f64,
    ) {
        let wanted = newest - frame_samples as f64 - CUSHION_S * rate_hz;
        let behind_s = (wanted - self.place(now)) / rate_hz;
        let (place, speed) = if behind_s > JUMP_S {
            (wanted, 1.0)
        } else {
            (self.place(now), 1.0 + behind_s / CATCH_UP_S)
        };
        *self = Self { place, at: now, samples_a_second: rate_hz * speed, newest };
    }
}
