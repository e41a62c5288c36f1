//! The second look for beats: a network that sees two seconds either way, and also judges the noise.

use super::network::{Network, Workspace};
use super::numbers::{around, largest, probability, squashed};
use super::trace::{BLOCK, CELL, Trace};

/// What the network says of each cell.
pub const BEAT: usize = 0;
pub const NOISE: usize = 1;
pub const DROWNED: usize = 2;

/// Waves below these log odds are not worth a thought.
const LEAST_LOG_ODDS: f32 = -4.5;

/// A wave that may be a beat.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Candidate {
    /// Its middle, in the trace's samples.
    pub at: f32,
    pub log_odds: f32,
    /// Whether the finder itself took it for a beat, whatever its log odds have become since.
    pub was_seen: bool,
    /// As in `Found`.
    pub noise: f32,
    /// The log odds that no heart can be made out there.
    pub drowned: f32,
}

#[derive(Debug, Clone)]
pub struct Found {
    pub candidates: Vec<Candidate>,
    /// For each cell, the height of the noise as a share of a complex's, up to 1.
    pub noise: Vec<f32>,
}

/// The trace's slope, whatever its gain.
pub fn input(trace: &Trace) -> Vec<f32> {
    let mut slopes = vec![0.0; trace.levels.len()];
    let blocks = slopes[1..].chunks_mut(BLOCK).zip(trace.levels[1..].chunks(BLOCK));
    for (((slopes, levels), earlier), size) in
        blocks.zip(trace.levels.chunks(BLOCK)).zip(&trace.sizes)
    {
        let gain = 6.0 / size;
        for ((slope, level), earlier) in slopes.iter_mut().zip(levels).zip(earlier) {
            *slope = squashed((level - earlier) * gain, 5.0);
        }
    }
    slopes
}

pub fn find(trace: &Trace, network: &Network, workspace: &mut Workspace) -> Found {
    let output = network.run(&input(trace), workspace);
    let beat = output.column(BEAT);
    let noise: Vec<f32> =
        (0..output.len).map(|cell| noise(trace, cell, output.step(cell)[NOISE])).collect();
    let log_odds = |cell: usize| beat.get(cell).copied().unwrap_or(f32::NEG_INFINITY);
    let candidate = |cell: usize| {
        let near = [cell.wrapping_sub(1), cell, cell + 1].map(log_odds);
        (near[1] > LEAST_LOG_ODDS && near[1] > near[0] && near[1] >= near[2]).then(|| {
            let [before, here, after] = near.map(probability);
            let shift = (after - before) / (before + here + after);
            Candidate {
                at: (cell as f32 + 0.5 + shift) * CELL as f32,
                log_odds: near[1],
                was_seen: near[1] > 0.0,
                noise: noise[cell],
                drowned: output.step(cell)[DROWNED],
            }
        })
    };
    Found { candidates: (0..beat.len()).filter_map(candidate).collect(), noise }
}

/// The network takes a perfectly still signal for a dead lead, but noise cannot be higher than what is there.
fn noise(trace: &Trace, cell: usize, log_odds: f32) -> f32 {
    const REACH: usize = 7 * CELL;
    let there = || {
        4.0 * largest(around(&trace.quick, cell * CELL, REACH))
            / trace.size_at((cell * CELL) as f32)
    };
    if log_odds > -1.0 { probability(log_odds).min(there()) } else { probability(log_odds) }
}
