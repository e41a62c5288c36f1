//! A stretch of ECG as the stages see it: at one rate, unbroken, and with a level baseline.

use std::ops::Range;

use super::numbers::{around, largest, median};
use super::resampler::{RATE_HZ, Resampler};

/// The samples in a cell (64 ms), the step in which beats and noise are first found.
pub const CELL: usize = 8;
/// The baseline is two moving means over this many cells either way: an edge near 0.6 Hz.
const BASELINE_CELLS: usize = 7;
/// The size of the beats is read in blocks of 2 s, which hold a beat down to 30 a minute...
pub const BLOCK: usize = 256;
/// ...as the median over this many to one side, which a pause of 10 s does not lower.
const SIDE_BLOCKS: usize = 12;
/// A gap up to this long cannot hide a complex, so it costs no beat and no interval.
pub const BRIDGED_S: f64 = 0.04;
/// A complex stands out from the signal this far (48 ms) either side, and slower waves do not.
const FLANK: usize = 6;

#[derive(Debug, Clone)]
pub struct Trace {
    /// In the input's unit, a whole number of cells.
    pub levels: Vec<f32>,
    /// What was taken out of them, for each cell.
    pub baseline: Vec<f32>,
    /// The levels with only the quick waves left.
    pub quick: Vec<f32>,
    /// The usual height of a complex in each block.
    pub sizes: Vec<f32>,
    /// The input's missing samples.
    pub gaps: Vec<Range<usize>>,
    /// For each cell, whether it lies in a long gap or a flat line.
    pub is_dead: Vec<bool>,
}

impl Trace {
    /// Bridges the gaps in `samples`, of which there is at least one.
    pub fn new(samples: &mut [f32], resampler: &Resampler) -> Self {
        let gaps = find_gaps(samples);
        // A long gap must count as a still signal, and a short one must not disturb one.
        let (short, long): (Vec<_>, Vec<_>) =
            gaps.iter().partition(|gap| gap.len() as f64 <= BRIDGED_S * RATE_HZ * resampler.step);
        short.iter().for_each(|gap| bridge(samples, gap));
        long.iter().for_each(|&gap| samples[gap.clone()].fill(0.0));
        let cell_len = CELL as f64 * resampler.step;
        let cells = (samples.len() as f64 / cell_len).ceil() as usize;
        let is_still: Vec<bool> = (0..cells)
            .map(|cell| {
                let cell = around(
                    samples,
                    ((cell as f64 + 0.5) * cell_len) as usize,
                    cell_len as usize / 2,
                );
                cell.iter().all(|sample| *sample == cell[0])
            })
            .collect();
        long.iter().for_each(|gap| bridge(samples, gap));
        let mut levels = resampler.run(samples, cells * CELL);
        let baseline = remove_baseline(&mut levels);
        let quick = quick_waves(&levels);
        let sizes = sizes(&quick, &is_still);
        let is_dead = super::flat_line::dead_cells(samples, &is_still, cell_len, &sizes);
        Self { levels, baseline, quick, sizes, gaps, is_dead }
    }

    pub fn size_at(&self, sample: f32) -> f32 {
        self.sizes[(sample as usize / BLOCK).min(self.sizes.len() - 1)]
    }
}

fn find_gaps(samples: &[f32]) -> Vec<Range<usize>> {
    let mut gaps: Vec<Range<usize>> = Vec::new();
    for (first, chunk) in (0..).step_by(BLOCK).zip(samples.chunks(BLOCK)) {
        if !crate::is_missing(largest(chunk)) {
            continue;
        }
        for (at, _) in (first..).zip(chunk).filter(|(_, sample)| crate::is_missing(**sample)) {
            match gaps.last_mut() {
                Some(gap) if gap.end == at => gap.end += 1,
                _ => gaps.push(at..at + 1),
            }
        }
    }
    gaps
}

fn bridge(samples: &mut [f32], gap: &Range<usize>) {
    let before = gap.start.checked_sub(1).map(|at| samples[at]);
    let after = samples.get(gap.end).copied();
    let (from, to) = (before.or(after).unwrap_or(0.0), after.or(before).unwrap_or(0.0));
    let rise = (to - from) / (gap.len() + 1) as f32;
    for (step, sample) in (1..).zip(&mut samples[gap.clone()]) {
        *sample = from + rise * step as f32;
    }
}

fn remove_baseline(levels: &mut [f32]) -> Vec<f32> {
    let cells = levels.as_chunks_mut::<CELL>().0;
    let means: Vec<f32> = cells.iter().map(|cell| cell.iter().sum::<f32>() / CELL as f32).collect();
    let baseline = moving_mean(&moving_mean(&means, BASELINE_CELLS), BASELINE_CELLS);
    for (at, cell) in cells.iter_mut().enumerate() {
        let near = around(&baseline, at, 1);
        let slope = (near[near.len() - 1] - near[0]) / (2 * CELL) as f32;
        for (sample, level) in cell.iter_mut().enumerate() {
            *level -= baseline[at] + slope * (sample as f32 - (CELL - 1) as f32 / 2.0);
        }
    }
    baseline
}

/// The mean of the values within `reach` of each.
pub fn moving_mean(values: &[f32], reach: usize) -> Vec<f32> {
    let mut sum: f64 = values.iter().take(reach).map(|&value| f64::from(value)).sum();
    let mean = |at: usize| {
        sum += f64::from(values.get(at + reach).copied().unwrap_or(0.0))
            - f64::from(at.checked_sub(reach + 1).map_or(0.0, |old| values[old]));
        sum as f32 / around(values, at, reach).len() as f32
    };
    (0..values.len()).map(mean).collect()
}

fn quick_waves(levels: &[f32]) -> Vec<f32> {
    let mut quick = vec![0.0; levels.len()];
    if levels.len() > 2 * FLANK {
        let flanks = levels.iter().zip(&levels[2 * FLANK..]);
        for ((quick, level), (before, after)) in
            quick[FLANK..].iter_mut().zip(&levels[FLANK..]).zip(flanks)
        {
            *quick = level - 0.5 * (before + after);
        }
    }
    quick
}

/// The middle one of three guesses, from before, after and close by: so the size follows a step in
/// the gain at once, and neither a pause nor a burst of noise.
fn sizes(quick: &[f32], is_still: &[bool]) -> Vec<f32> {
    let blocks = quick.chunks(BLOCK).zip(is_still.chunks(BLOCK / CELL));
    let peaks: Vec<Option<f32>> =
        blocks.map(|(block, is_still)| is_still.contains(&false).then(|| largest(block))).collect();
    let middle = |peaks: &[Option<f32>]| median(peaks.iter().flatten().copied());
    let side = SIDE_BLOCKS.min(peaks.len());
    let size = |block: usize| {
        let before = &peaks[block.saturating_sub(side)..][..side];
        let after = &peaks[(block + 1).min(peaks.len() - side)..][..side];
        let guesses = [before, after, around(&peaks, block, 1)].map(middle);
        median(guesses.into_iter().flatten()).filter(|size| *size > 1e-20).unwrap_or(1.0)
    };
    (0..peaks.len()).map(size).collect()
}
