//! Finds the unreadable time in which the signal is alive and shows nothing as large as a complex.
//! A standstill looks so. A loose lead more often gives noise, hum or a dead line.

use std::ops::Range;

use super::atrial_waves::BlockedWave;
use super::intervals::Original;
use super::numbers::{largest, median, range, runs};
use super::readable::{OVERLOAD_SHARE, P_WAVE_SHARE};
use super::resampler::RATE_HZ;
use super::section::Section;
use super::trace::{BLOCK, CELL};

const BLOCK_CELLS: usize = BLOCK / CELL;
/// The height of the complexes is taken from this many readable blocks.
const BLOCKS_BEFORE: usize = 5;
/// The trace has lost its hum, so the original samples must also stay within this share of a complex.
const HUM_SHARE: f32 = 0.8;
/// Waves that were recognised as P waves may be this share of a complex.
const TALL_P_WAVE_SHARE: f32 = 0.55;
/// P waves follow each other within this many samples.
const LONGEST_P_INTERVAL: f64 = 2.0 * RATE_HZ;
/// A disturbance of up to this many cells (1 s) does not end a quiet that is twice as long on both sides.
const DISTURBANCE_CELLS: usize = 16;

/// For each cell. `usual_height` stands in where the section has no beats before the stretch.
pub fn cells(
    section: &Section,
    original: &Original,
    blocked: &[BlockedWave],
    usual_height: Option<f32>,
) -> Vec<bool> {
    let trace = &section.trace;
    let mut is_quiet = vec![false; section.is_unreadable.len()];
    let mut has_p_waves = is_quiet.clone();
    for pair in blocked.windows(2).filter(|pair| pair[1].at - pair[0].at < LONGEST_P_INTERVAL) {
        has_p_waves[pair[0].at as usize / CELL..pair[1].at as usize / CELL].fill(true);
    }
    for stretch in runs(&section.is_unreadable) {
        let Some(height) = height_before(section, stretch.start).or(usual_height) else {
            is_quiet[stretch.clone()].copy_from_slice(&has_p_waves[stretch]);
            continue;
        };
        let is_overloaded = is_overloaded(section, stretch.start, height);
        for cell in stretch {
            let share = largest(&trace.quick[cell * CELL..][..CELL]) / height;
            let is_alive = !trace.is_dead[cell] && swing(original, cell) < HUM_SHARE * height;
            is_quiet[cell] = share < P_WAVE_SHARE && is_alive && !is_overloaded
                || share < TALL_P_WAVE_SHARE && has_p_waves[cell];
        }
    }
    let cell_len = CELL as f64 * original.step;
    for gap in trace.gaps.iter().filter(|gap| gap.len() as f64 > cell_len) {
        let cells =
            (gap.start as f64 / cell_len) as usize..(gap.end as f64 / cell_len).ceil() as usize;
        is_quiet.iter_mut().take(cells.end).skip(cells.start).for_each(|quiet| *quiet = false);
    }
    let lasting: Vec<Range<usize>> =
        runs(&is_quiet).filter(|run| run.len() >= 2 * DISTURBANCE_CELLS).collect();
    for pair in lasting.windows(2).filter(|pair| pair[1].start - pair[0].end <= DISTURBANCE_CELLS) {
        is_quiet[pair[0].end..pair[1].start].fill(true);
    }
    is_quiet.iter_mut().zip(&section.is_unreadable).for_each(|(quiet, unread)| *quiet &= unread);
    is_quiet
}

/// A jump of the baseline leaves an amplifier deaf for seconds. The shock that ends fibrillation
/// makes one too, but a standstill is common after it.
fn is_overloaded(section: &Section, cell: usize, height: f32) -> bool {
    const SHOCK_SAMPLES: usize = 8 * RATE_HZ as usize;
    let baseline = &section.trace.baseline;
    let near =
        &baseline[cell.saturating_sub(BLOCK_CELLS / 2)..baseline.len().min(cell + BLOCK_CELLS)];
    let is_after = |it: &Range<usize>| (it.start..it.end + SHOCK_SAMPLES).contains(&(cell * CELL));
    range(near) > OVERLOAD_SHARE * height && !section.ventricles.fibrillation.iter().any(is_after)
}

fn height_before(section: &Section, cell: usize) -> Option<f32> {
    let cells = section.is_unreadable[..cell].rchunks_exact(BLOCK_CELLS);
    let blocks = section.trace.quick[..cell * CELL].rchunks_exact(BLOCK).zip(cells);
    let readable = blocks.filter(|(_, is_unreadable)| !is_unreadable.contains(&true));
    median(readable.take(BLOCKS_BEFORE).map(|(quick, _)| largest(quick)))
}

fn swing(original: &Original, cell: usize) -> f32 {
    let index =
        |cell: usize| original.samples.len().min(((cell * CELL) as f64 * original.step) as usize);
    range(&original.samples[index(cell)..index(cell + 1)])
}
