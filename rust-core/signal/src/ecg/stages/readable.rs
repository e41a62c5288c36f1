//! Tells the stretches in which beats can be trusted from those in which they cannot.

use std::ops::Range;

use super::finder::Candidate;
use super::numbers::{largest, mean, range};
use super::resampler::RATE_HZ;
use super::trace::{CELL, Trace};

pub const CELL_S: f32 = CELL as f32 / RATE_HZ as f32;
/// Noise of this share of a complex's height can hide a beat or pass for one.
pub const NOISY: f32 = 0.5;
/// A P wave may be as high as this share of a complex.
pub const P_WAVE_SHARE: f32 = 0.4;
/// A baseline that moves this many complexes' heights has overloaded an amplifier or lost contact.
pub const OVERLOAD_SHARE: f32 = 0.9;
/// A noisy stretch this long, with no beat, is unreadable.
const LOST_S: f32 = 3.5;
/// In noise as high as a complex, rhythm alone may have put a beat: the finder must have seen it too.
const DEEP_NOISE: f32 = 0.96;
/// Quiet for longer than this cannot be told from a lead that has come off.
pub const LONGEST_PAUSE_S: f32 = 15.0;
/// Fewer beats than this between two unreadable stretches are chance, if they are noisy too.
const ISLAND_BEATS: usize = 4;
/// What is left readable beside the beats at either end of an unreadable stretch.
const BEAT_CELLS: usize = 4;

fn cell(beat: &Candidate) -> usize {
    beat.at.max(0.0) as usize / CELL
}

fn seconds(cells: &Range<usize>) -> f32 {
    cells.len() as f32 * CELL_S
}

/// For each cell, whether it is unreadable. Takes the beats there out of `beats`.
pub fn unreadable(trace: &Trace, noise: &[f32], beats: &mut Vec<Candidate>) -> Vec<bool> {
    let len = noise.len();
    let mut is_unreadable = trace.is_dead.clone();
    let trusted = beats.iter().filter(|beat| beat.noise < DEEP_NOISE || beat.was_seen).map(cell);
    let marks: Vec<usize> = [0].into_iter().chain(trusted).chain([len]).collect();
    for between in marks.windows(2).map(|pair| pair[0]..pair[1]).filter(|it| seconds(it) > LOST_S) {
        let is_at_an_end = between.start == 0 || between.end == len;
        if is_at_an_end || seconds(&between) > LONGEST_PAUSE_S || !is_quiet(trace, noise, &between)
        {
            let spare = |mark: usize| if mark == 0 || mark == len { 0 } else { BEAT_CELLS };
            is_unreadable[between.start + spare(between.start)..between.end - spare(between.end)]
                .fill(true);
        }
    }
    let mut start = 0;
    for run in is_unreadable.clone().chunk_by(|a, b| a == b) {
        let island = start..start + run.len();
        start = island.end;
        let count = beats.iter().filter(|beat| island.contains(&cell(beat))).count();
        if count == 0
            || count < ISLAND_BEATS && mean(noise[island.clone()].iter().copied()) > Some(NOISY)
        {
            is_unreadable[island].fill(true);
        }
    }
    beats.retain(|beat| !is_unreadable[cell(beat).min(len - 1)]);
    is_unreadable
}

/// Whether nothing between two beats is large or noisy enough to have hidden a third.
pub fn is_quiet(trace: &Trace, noise: &[f32], between: &Range<usize>) -> bool {
    /// The first beat's T wave and the second's complex are left out.
    const SPARED_CELLS: [usize; 2] = [9, 3];
    let inner = between.start + SPARED_CELLS[0]..between.end.saturating_sub(SPARED_CELLS[1]);
    let Some(noise) = noise.get(inner.clone()) else { return true };
    let size = trace
        .size_at((between.start * CELL) as f32)
        .max(trace.size_at((between.end * CELL) as f32));
    let baseline = &trace.baseline[between.start.saturating_sub(SPARED_CELLS[0])..between.end];
    range(baseline) < OVERLOAD_SHARE * size
        && largest(noise) < NOISY
        && largest(&trace.quick[inner.start * CELL..inner.end * CELL]) < P_WAVE_SHARE * size
}
