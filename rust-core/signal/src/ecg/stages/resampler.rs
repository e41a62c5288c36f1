//! Brings any sample rate to the one that the stages work at, and leaves mains hum behind.

use std::f64::consts::{PI, TAU};

use multiversion::multiversion;

pub const RATE_HZ: f64 = 125.0;
/// A windowed sinc: flat to 25 Hz, half at this, and 35 dB down from 49 Hz.
const CUTOFF_HZ: f64 = 36.0;
const HALF_LENGTH_S: f64 = 0.062;
/// An output's place between two inputs is rounded to one of this many.
const PHASES: usize = 64;
/// A kernel is a whole number of vectors of this many taps.
const LANES: usize = 8;

#[derive(Debug, Clone)]
pub struct Resampler {
    /// Input samples for each output.
    pub step: f64,
    taps: usize,
    kernels: Vec<f32>,
}

impl Resampler {
    pub fn new(rate_hz: f64) -> Self {
        let taps = ((2.0 * HALF_LENGTH_S * rate_hz) as usize + 2).next_multiple_of(LANES);
        // Above half its own rate, a slow input has only mirror images.
        let cutoff_hz = CUTOFF_HZ.min(0.5 * rate_hz);
        let kernel = |phase: usize| {
            let weight = move |tap: usize| {
                let away =
                    (tap + 1) as f64 - (taps / 2) as f64 - (phase as f64 + 0.5) / PHASES as f64;
                let away_s = away / rate_hz;
                let window = (0.5 * PI * (away_s / HALF_LENGTH_S).clamp(-1.0, 1.0)).cos().powi(2);
                window * (TAU * cutoff_hz * away_s).sin() / away_s
            };
            let weights: Vec<f64> = (0..taps).map(weight).collect();
            let total: f64 = weights.iter().sum();
            weights.into_iter().map(move |weight| (weight / total) as f32)
        };
        Self { step: rate_hz / RATE_HZ, taps, kernels: (0..PHASES).flat_map(kernel).collect() }
    }

    /// `count` outputs, the first at the first sample. Beyond its ends the input stands still.
    pub fn run(&self, samples: &[f32], count: usize) -> Vec<f32> {
        resample(self, samples, count)
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn resample(resampler: &Resampler, samples: &[f32], count: usize) -> Vec<f32> {
    const FRACTION_BITS: u32 = 32;
    const BATCH: usize = 64;
    let Resampler { step, taps, ref kernels } = *resampler;
    let step = (step * (1_u64 << FRACTION_BITS) as f64).round() as u64;
    let mut outputs = vec![0.0; count];
    // Adding up the lanes of many outputs afterwards lets the compiler keep both loops in vectors.
    let mut all_sums = [[0.0; LANES]; BATCH];
    for (first_number, outputs) in (0..).step_by(BATCH).zip(outputs.chunks_mut(BATCH)) {
        for (number, sums) in (first_number..).zip(&mut all_sums[..outputs.len()]) {
            let place = number * step;
            let phase = (place >> (FRACTION_BITS - PHASES.ilog2())) as usize % PHASES;
            let kernel = &kernels[phase * taps..][..taps];
            let first = (place >> FRACTION_BITS) as isize + 1 - (taps / 2) as isize;
            *sums = match samples.get(first as usize..(first + taps as isize) as usize) {
                Some(samples) => products_by_lane(kernel, samples),
                None => at_an_end(kernel, samples, first),
            };
        }
        for (output, [a, b, c, d, e, f, g, h]) in outputs.iter_mut().zip(&all_sums) {
            *output = ((a + e) + (c + g)) + ((b + f) + (d + h));
        }
    }
    outputs
}

#[inline(always)]
fn products_by_lane(kernel: &[f32], samples: &[f32]) -> [f32; LANES] {
    let mut sums = [0.0; LANES];
    let pairs = kernel.as_chunks::<LANES>().0.iter().zip(samples.as_chunks::<LANES>().0);
    for (kernel, samples) in pairs {
        for lane in 0..LANES {
            sums[lane] += kernel[lane] * samples[lane];
        }
    }
    sums
}

#[cold]
fn at_an_end(kernel: &[f32], samples: &[f32], first: isize) -> [f32; LANES] {
    let held = |at: isize| samples[at.clamp(0, samples.len() as isize - 1) as usize];
    let samples: Vec<f32> = (first..).take(kernel.len()).map(held).collect();
    products_by_lane(kernel, &samples)
}
