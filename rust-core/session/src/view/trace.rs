//! The last minutes of a signal, with the extremes of every power-of-two stretch beside them, so
//! that a pixel's column costs the same however many samples it covers and no spike is lost.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

/// The lowest and highest value. `min` and `max` pass over NaN, so NaN stands for none.
pub(super) type Extremes = (f32, f32);
pub(super) const NOTHING: Extremes = (f32::NAN, f32::NAN);

fn join(a: Extremes, b: Extremes) -> Extremes {
    (a.0.min(b.0), a.1.max(b.1))
}

pub(super) struct Trace {
    /// Level n holds a ring of stretches of 2^n samples.
    levels: Vec<Vec<Extremes>>,
    end: u64,
    /// Differs from every other trace's, and changes whenever a sample that was pushed does.
    pub(super) edition: u64,
}

fn new_edition() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(0);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

impl Trace {
    /// `capacity` is a power of two.
    pub(super) fn new(capacity: usize) -> Self {
        Self {
            levels: (0..=capacity.ilog2()).map(|level| vec![NOTHING; capacity >> level]).collect(),
            end: 0,
            edition: new_edition(),
        }
    }

    pub(super) fn held(&self) -> Range<u64> {
        self.end.saturating_sub(self.levels[0].len() as u64)..self.end
    }

    /// Forgets all, and goes on from the sample numbered `first`.
    pub(super) fn restart(&mut self, first: u64) {
        self.levels.iter_mut().for_each(|level| level.fill(NOTHING));
        (self.end, self.edition) = (first, new_edition());
    }

    pub(super) fn push(&mut self, value: f32) {
        let (mut index, mut extremes) = (self.end as usize, (value, value));
        for level in &mut self.levels {
            let mask = level.len() - 1;
            level[index & mask] = extremes;
            if index & 1 == 0 {
                break;
            }
            extremes = join(extremes, level[(index - 1) & mask]);
            index >>= 1;
        }
        self.end += 1;
    }

    /// The extremes of the line through the samples, between two places that need not be whole.
    pub(super) fn between(&self, from: f64, to: f64) -> Extremes {
        let held = self.held();
        let (mut low, mut high) =
            ((from.ceil() as u64).max(held.start), (to.ceil() as u64).min(held.end));
        let mut extremes = join(self.at(from), self.at(to));
        for level in &self.levels {
            if low >= high {
                break;
            }
            let mask = level.len() - 1;
            if low & 1 == 1 {
                extremes = join(extremes, level[low as usize & mask]);
            }
            if high & 1 == 1 {
                extremes = join(extremes, level[(high - 1) as usize & mask]);
            }
            (low, high) = (low.div_ceil(2), high / 2);
        }
        extremes
    }

    fn at(&self, place: f64) -> Extremes {
        let (before, samples) = (place as u64, &self.levels[0]);
        if place < self.held().start as f64 || before + 1 >= self.end {
            return NOTHING;
        }
        let [a, b] =
            [before, before + 1].map(|index| samples[index as usize & (samples.len() - 1)].0);
        let value = a + (b - a) * (place - before as f64) as f32;
        (value, value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_stretch_gives_what_a_plain_search_gives() {
        let values: Vec<f32> = (0..150u32).map(|n| (n * n * 7919 % 101) as f32).collect();
        let mut trace = Trace::new(64);
        values.iter().for_each(|&value| trace.push(value));
        for from in 86..149 {
            for to in from..149 {
                let plain =
                    values[from..=to].iter().fold(NOTHING, |all, &value| join(all, (value, value)));
                assert_eq!(trace.between(from as f64, to as f64), plain, "{from} to {to}");
            }
        }
        assert!(trace.between(10.0, 80.0).0.is_nan());
    }
}
