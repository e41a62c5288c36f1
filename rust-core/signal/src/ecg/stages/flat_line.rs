//! Tells a lead that has gone dead from a heart that has paused.

use super::numbers::{mean, runs};
use super::readable::CELL_S;
use super::trace::{BLOCK, CELL};

/// A signal that stands still for this long is not coming from skin...
const STILL_S: f32 = 1.0;
/// ...unless it is so coarsely converted that it does so this much of the other time...
const OFTEN_STILL_SHARE: f32 = 0.1;
/// ...or, as a simulator's does, it glides into the line and out by less than this share of a complex.
const GLIDE_SHARE: f32 = 0.001;

/// `cell_len` is in `samples`, and `sizes` has one for each block.
pub(super) fn dead_cells(
    samples: &[f32],
    is_still: &[bool],
    cell_len: f64,
    sizes: &[f32],
) -> Vec<bool> {
    let lines: Vec<_> = runs(is_still).filter(|run| run.len() as f32 * CELL_S >= STILL_S).collect();
    let mut is_dead = vec![false; is_still.len()];
    lines.iter().for_each(|line| is_dead[line.clone()].fill(true));
    let others = is_still.iter().zip(&is_dead).filter(|(_, is_dead)| !**is_dead);
    let is_often_still = !lines.is_empty()
        && mean(others.map(|(is_still, _)| f32::from(*is_still))) > Some(OFTEN_STILL_SHARE);
    for line in lines {
        let (before, after) = samples.split_at(((line.start as f64 + 0.5) * cell_len) as usize);
        let (level, reach) = (after[0], (cell_len as usize / CELL).max(2));
        let most = GLIDE_SHARE * sizes[line.start * CELL / BLOCK];
        let glides = |outwards: &mut dyn Iterator<Item = &f32>| {
            let near = outwards.skip_while(|sample| **sample == level).take(reach);
            near.filter(|sample| (**sample - level).abs() < most).count() == reach
        };
        if is_often_still || glides(&mut before.iter().rev()) && glides(&mut after.iter()) {
            is_dead[line].fill(false);
        }
    }
    is_dead
}

/// Whether samples only jump about among a few of the converter's steps, as an unconnected input's do.
/// Such interference can repeat as evenly as a heart.
pub(super) fn only_flickers(samples: &[f32]) -> bool {
    const MOST_LEVELS: usize = 6;
    const LEAST_CHANGING_SHARE: f32 = 0.15;
    let (mut levels, mut count) = ([0.0; MOST_LEVELS], 0);
    for sample in samples {
        if !levels[..count].contains(sample) {
            let Some(level) = levels.get_mut(count) else { return false };
            *level = *sample;
            count += 1;
        }
    }
    let changes = samples.windows(2).filter(|pair| pair[0] != pair[1]).count();
    changes as f32 > LEAST_CHANGING_SHARE * samples.len() as f32
}
