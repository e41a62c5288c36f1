//! Finds the converter's steps in a channel's values, so that whole counts can hold them exactly.

use std::collections::HashSet;
use std::ops::Range;

use super::Job;
use crate::{Error, Setting};

const BLOCK_SAMPLES: u64 = 4096;
/// No format here has more levels, so more values than this cannot be kept exactly.
const MOST_DISTINCT: usize = 1 << 16;
/// This many channels are counted side by side, which bounds the memory.
const CHANNELS_AT_ONCE: usize = 32;
const LARGEST_VALUE: f64 = 1e20;
/// A value this many steps off a count is on it.
const EXACT_STEPS: f64 = 1e-6;

/// What one pass over a channel found.
pub(crate) struct Census {
    pub least: f64,
    pub most: f64,
    pub gaps: Vec<Range<u64>>,
    /// The step between its values, counted from any of them and from zero.
    step: Option<f64>,
    step_from_zero: Option<f64>,
}

/// Value = origin + count × step.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Grid {
    pub origin: f64,
    pub step: f64,
}

impl Census {
    pub(crate) fn take(job: &mut Job) -> Result<Vec<Self>, Error> {
        let lengths: Vec<u64> = job.description.channels.iter().map(|it| it.samples).collect();
        let (mut all, mut block) = (Vec::new(), Vec::new());
        for lengths in lengths.chunks(CHANNELS_AT_ONCE) {
            let blocks = lengths.iter().max().map_or(0, |most| most.div_ceil(BLOCK_SAMPLES));
            let mut tallies: Vec<_> = lengths.iter().map(|_| Tally::new()).collect();
            for index in 0..blocks {
                for (offset, (tally, length)) in tallies.iter_mut().zip(lengths).enumerate() {
                    let each = length.div_ceil(blocks);
                    block.resize(each as usize, 0.0);
                    let count = job.source.read(all.len() + offset, index * each, &mut block)?;
                    (index * each..)
                        .zip(&block[..count])
                        .for_each(|(at, &value)| tally.add(at, value));
                }
            }
            all.extend(tallies.into_iter().map(Tally::finish));
        }
        if all.iter().any(|it| it.least.abs().max(it.most.abs()) > LARGEST_VALUE) {
            let cause = "its values are too large to be measurements";
            let cure = "Choose another channel, or write CSV";
            return Err(Error::needs(job.path, cause, cure, &[Setting::Channel]));
        }
        Ok(all)
    }

    /// The grid of at most `levels` counts that holds every value, with the middle one near count 0
    /// unless zero itself fits. `from_zero` asks for an origin that is a whole number of steps.
    pub(crate) fn exact(&self, levels: u32, from_zero: bool) -> Option<Grid> {
        // A gain is one over the step, and must stay finite.
        let fits = |step: &f64| {
            step.is_normal() && ((self.most - self.least) / step).round() < f64::from(levels)
        };
        let whole = self.step_from_zero.filter(fits);
        let step = if from_zero { whole? } else { self.step.filter(fits)? };
        let reach = self.least.abs().max(self.most.abs()) / step;
        if whole == Some(step) && reach.round() < f64::from(levels / 2) {
            return Some(Grid { origin: 0.0, step });
        }
        let half = (((self.most - self.least) / step).round() / 2.0).ceil();
        Some(Grid { origin: self.least + half * step, step })
    }

    /// The finest grid that spans the values, with a little room to spare.
    pub(crate) fn finest(&self, levels: u32) -> Grid {
        let size = self.least.abs().max(self.most.abs());
        // The origin, in steps, must fit in 32 bits.
        let step = ((self.most - self.least) / (f64::from(levels) * 0.99)).max(size * 1e-9);
        let step = if step.is_normal() { step } else { 1.0 };
        Grid { origin: (self.least.midpoint(self.most) / step).round() * step, step }
    }
}

struct Tally {
    least: f64,
    most: f64,
    gaps: Vec<Range<u64>>,
    distinct: HashSet<u64>,
    /// Values seen lately, which spares most look-ups.
    recent: Vec<u64>,
}

impl Tally {
    fn new() -> Self {
        let recent = vec![f64::NAN.to_bits(); 4096];
        Self { least: f64::MAX, most: f64::MIN, gaps: Vec::new(), distinct: HashSet::new(), recent }
    }

    fn add(&mut self, sample: u64, value: f64) {
        if !value.is_finite() {
            return match self.gaps.last_mut() {
                Some(gap) if gap.end == sample => gap.end += 1,
                _ => self.gaps.push(sample..sample + 1),
            };
        }
        let bits = value.to_bits();
        let slot = &mut self.recent[(bits.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 52) as usize];
        if std::mem::replace(slot, bits) != bits {
            (self.least, self.most) = (self.least.min(value), self.most.max(value));
            if self.distinct.len() <= MOST_DISTINCT {
                self.distinct.insert(bits);
            }
        }
    }

    fn finish(self) -> Census {
        let mut values: Vec<f64> = self.distinct.into_iter().map(f64::from_bits).collect();
        values.sort_by(f64::total_cmp);
        let (least, most) = if values.is_empty() { (0.0, 0.0) } else { (self.least, self.most) };
        let step = (values.len() <= MOST_DISTINCT).then(|| common_step(&values)).flatten();
        let step_from_zero = step.and_then(|step| {
            let is_whole = |step: &f64| is_on_grid(least, *step) && (least / step).abs() < 1e9;
            (1..=16).map(|parts| step / f64::from(parts)).find(is_whole)
        });
        Census { least, most, gaps: self.gaps, step, step_from_zero }
    }
}

fn is_on_grid(value: f64, step: f64) -> bool {
    (value / step - (value / step).round()).abs() < EXACT_STEPS
}

/// Euclid's algorithm on the differences between sorted values.
fn common_step(values: &[f64]) -> Option<f64> {
    let least = values.first().copied().unwrap_or_default();
    let span = values.last().map_or(0.0, |most| most - least);
    if span == 0.0 {
        return Some(if least == 0.0 { 1.0 } else { least.abs() });
    }
    let negligible = span / MOST_DISTINCT as f64 / 100.0;
    let divisor = |mut a: f64, mut b: f64| {
        while b > negligible {
            (a, b) = (b, (a - (a / b).round() * b).abs());
        }
        a
    };
    let rough = values.windows(2).map(|pair| pair[1] - pair[0]).fold(span, divisor);
    let step = span / (span / rough).round();
    (step.is_normal() && values.iter().all(|value| is_on_grid(value - least, step))).then_some(step)
}

/// Turns values into counts, and keeps the largest error.
pub(crate) struct Rounding {
    pub grid: Grid,
    worst_steps: f64,
}

impl Rounding {
    pub(crate) fn new(grid: Grid) -> Self {
        Self { grid, worst_steps: 0.0 }
    }

    pub(crate) fn count(&mut self, value: f64) -> Option<i16> {
        let steps = value.is_finite().then_some((value - self.grid.origin) / self.grid.step)?;
        let count = (steps + 0.5_f64.copysign(steps)) as i16;
        self.worst_steps = self.worst_steps.max((steps - f64::from(count)).abs());
        Some(count)
    }

    /// Warns of each channel that lost more than its limits' few digits explain.
    pub(crate) fn report(all: &[Self], job: &mut Job) {
        for (rounding, channel) in all.iter().zip(&job.description.channels) {
            if rounding.worst_steps > 0.01 {
                let (error, unit) =
                    (rounding.worst_steps * rounding.grid.step, channel.unit.as_deref());
                job.warnings.push(format!(
                    "{} is finer than the format can hold, and was rounded by up to {error:.1e} {}; CSV keeps it all",
                    channel.name,
                    unit.unwrap_or("units"),
                ));
            }
        }
    }
}
