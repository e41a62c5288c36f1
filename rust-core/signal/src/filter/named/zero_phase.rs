//! Runs a designed filter over a block of samples.

use super::FilterStep;
use crate::filter::butterworth::Cascade;

/// What lies beyond the reach moves a value by less than this share of its size.
const SETTLED: f64 = 1e-5;
/// Bounds the memory: nine minutes at 2000 Hz.
const MOST_REACH: f64 = (1 << 20) as f64;
/// A lost radio packet is bridged; the sides of a longer gap know nothing of each other.
const BRIDGED_S: f64 = 0.25;

#[derive(Debug, Clone)]
pub(super) enum Pass {
    /// Forward, then backward.
    BothWays { cascade: Cascade, keeps_level: bool },
    /// A symmetric FIR's taps.
    Centred(Vec<f64>),
}

/// A [`NamedFilter`](super::NamedFilter), designed for one rate.
#[derive(Debug, Clone)]
pub struct ZeroPhase {
    passes: Vec<Pass>,
    bridged: usize,
    steps: Vec<FilterStep>,
    description: String,
}

impl ZeroPhase {
    pub(super) fn new(rate_hz: f64, passes: Vec<Pass>, steps: Vec<FilterStep>) -> Option<Self> {
        let words: Vec<_> = steps.iter().map(FilterStep::to_string).collect();
        let description = format!("zero-phase {}", words.join(", "));
        let filter = Self { passes, bridged: (BRIDGED_S * rate_hz) as usize, steps, description };
        let reach: f64 = filter.passes.iter().map(Pass::reach).sum();
        (reach + filter.bridged as f64 <= MOST_REACH).then_some(filter)
    }

    /// What it does at this rate, for a file's header.
    pub fn description(&self) -> &str {
        &self.description
    }

    /// The same, step by step.
    pub fn steps(&self) -> &[FilterStep] {
        &self.steps
    }

    /// To filter part of a recording, give [`Self::apply`] this many more samples on each side.
    pub fn reach(&self) -> usize {
        self.passes.iter().map(|pass| pass.reach() as usize).sum::<usize>() + self.bridged
    }

    /// Filters in place. A missing sample stays missing, and each end is continued by its mirror image.
    pub fn apply(&self, samples: &mut [f64]) {
        let is_there = |value: &f64| value.is_finite();
        let mut start = 0;
        while let Some(skipped) = samples[start..].iter().position(is_there) {
            start += skipped;
            let mut stretch = vec![samples[start]];
            for (at, &value) in samples[start..].iter().enumerate().skip(1) {
                let (missing, before) = (at - stretch.len(), stretch[stretch.len() - 1]);
                if missing > self.bridged {
                    break;
                }
                if is_there(&value) {
                    stretch.extend(
                        (1..=missing)
                            .map(|n| before + (value - before) * n as f64 / (missing + 1) as f64),
                    );
                    stretch.push(value);
                }
            }
            self.passes.iter().for_each(|pass| pass.apply(&mut stretch));
            for (value, filtered) in samples[start..].iter_mut().zip(&stretch) {
                *value = if is_there(value) { *filtered } else { f64::NAN };
            }
            start += stretch.len();
        }
    }
}

impl Pass {
    fn reach(&self) -> f64 {
        match self {
            Self::BothWays { cascade, .. } => cascade.settling(SETTLED).ceil(),
            Self::Centred(taps) => (taps.len() / 2) as f64,
        }
    }

    fn apply(&self, stretch: &mut [f64]) {
        let reach = self.reach() as usize;
        match self {
            Self::Centred(taps) => {
                let padded = mirrored(stretch, reach);
                stretch.fill(0.0);
                for (shift, tap) in taps.iter().enumerate() {
                    stretch
                        .iter_mut()
                        .zip(&padded[shift..])
                        .for_each(|(sum, value)| *sum += tap * value);
                }
            }
            Self::BothWays { cascade, keeps_level } => {
                // About its mean, a short stretch needs no long run-up.
                let pad = reach.min(4 * stretch.len());
                let mean = stretch.iter().sum::<f64>() / stretch.len() as f64;
                let mut padded = mirrored(stretch, pad);
                let (mut forward, mut backward) = (cascade.clone(), cascade.clone());
                padded.iter_mut().for_each(|value| *value = forward.step(*value - mean));
                padded.iter_mut().rev().for_each(|value| *value = backward.step(*value));
                let level = if *keeps_level { mean } else { 0.0 };
                stretch
                    .iter_mut()
                    .zip(&padded[pad..])
                    .for_each(|(value, filtered)| *value = filtered + level);
            }
        }
    }
}

fn mirrored(stretch: &[f64], pad: usize) -> Vec<f64> {
    let outward = stretch.iter().chain(stretch.iter().rev()).cycle();
    let mut padded: Vec<f64> = outward.clone().take(pad).copied().collect();
    padded.reverse();
    padded.extend(outward.take(stretch.len() + pad));
    padded
}
