//! The heart rate that the screen shows.

use std::collections::VecDeque;

use crate::Beat;

const MOST_INTERVALS: usize = 10;
const FEWEST_INTERVALS: usize = 2;
/// From this many on, the longest and the shortest are left out: one may be a detector's slip.
const TRIMMED_FROM: usize = 5;
/// An older interval says nothing of the rate now.
const MEMORY_S: f64 = 12.0;
/// With no beat for this long, the last rate would be a false comfort.
const SILENCE_S: f64 = 4.0;

/// The mean rate over the last few intervals that have no gap in them.
#[derive(Debug, Clone)]
pub struct HeartRate {
    rate_hz: f64,
    last_beat: Option<u64>,
    /// A bit for each of the last eight beats that was not clear.
    doubtful: u8,
    is_noisy: bool,
    /// The end and the length of each, in samples.
    intervals: VecDeque<(u64, u64)>,
}

impl HeartRate {
    /// For beats that were found at `rate_hz`.
    pub fn new(rate_hz: f64) -> Self {
        Self {
            rate_hz,
            last_beat: None,
            doubtful: 0,
            is_noisy: false,
            intervals: VecDeque::with_capacity(MOST_INTERVALS),
        }
    }

    /// Takes the next beat.
    pub fn push(&mut self, beat: &Beat) {
        // A gap distorts the beats beside it, which says nothing of noise.
        if beat.interval_is_whole {
            self.doubtful = self.doubtful << 1 | u8::from(!beat.is_clear);
            // Movement gives a few clear waves in a row by chance, so noise ends only after eight.
            self.is_noisy =
                self.doubtful.count_ones() >= if self.is_noisy { 1 } else { u8::BITS / 2 };
        }
        let Some(last) = self.last_beat.replace(beat.sample) else { return };
        if beat.interval_is_whole && beat.sample > last {
            if self.intervals.len() == MOST_INTERVALS {
                self.intervals.pop_front();
            }
            self.intervals.push_back((beat.sample, beat.sample - last));
        }
    }

    /// Whether the last beats may be noise. A rate should not be shown then.
    pub fn is_noisy(&self) -> bool {
        self.is_noisy
    }

    /// Beats a minute at `now_sample`, or `None` if there are too few recent beats to tell.
    pub fn bpm(&self, now_sample: u64) -> Option<f32> {
        let age_s = |sample: u64| now_sample.saturating_sub(sample) as f64 / self.rate_hz;
        let recent = self.intervals.iter().filter(|(end, _)| age_s(*end) <= MEMORY_S);
        let lengths = recent.map(|&(_, length)| length);
        let (mut count, mut total) = (lengths.clone().count(), lengths.clone().sum::<u64>());
        if count < FEWEST_INTERVALS || age_s(self.last_beat?) > SILENCE_S {
            return None;
        }
        if count >= TRIMMED_FROM {
            total -= lengths.clone().min()? + lengths.max()?;
            count -= 2;
        }
        Some((60.0 * self.rate_hz * count as f64 / total as f64) as f32)
    }
}
