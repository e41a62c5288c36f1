//! Runs a network only where something may be found. Most of a recording is plain sinus rhythm,
//! and reading all of it would double the time that an analysis takes.

use std::ops::Range;

use super::network::{Network, Workspace};
use super::numbers::runs;

/// The trace is searched in tiles of this many samples (4 s)...
const TILE: usize = 512;
/// ...with this many more either side, for the network to see.
const MARGIN: usize = 384;
/// This many tiles are searched beyond one in which something was found.
const FOLLOWED_TILES: usize = 3;
/// A trace of up to this many tiles is searched whole.
const SHORT_TILES: usize = 20;
/// Log odds above these are worth following.
const FOUND_LOG_ODDS: f32 = -1.0;
/// The log odds that stand where nothing was searched.
pub const UNSEARCHED: f32 = -8.0;

/// The tiles to start from.
pub struct Search {
    samples: usize,
    is_wanted: Vec<bool>,
}

impl Search {
    /// Starts with one tile in `every`, so that a rhythm that lasts is found without any hint.
    pub fn new(samples: usize, every: usize) -> Self {
        let tiles = samples.div_ceil(TILE);
        let is_wanted = |tile: usize| tiles <= SHORT_TILES || tile % every == every / 2;
        Self { samples, is_wanted: (0..tiles).map(is_wanted).collect() }
    }

    /// Adds the tiles from one sample to another.
    pub fn hint(&mut self, from: f32, to: f32) {
        let tiles = self.is_wanted.iter_mut().take(to as usize / TILE + 1);
        tiles.skip(from as usize / TILE).for_each(|is_wanted| *is_wanted = true);
    }

    /// The first `N` outputs for each `step` samples. The search goes on where one of the first
    /// `followed` of them finds something. `input` gives the network's input for some samples.
    pub fn run<const N: usize>(
        mut self,
        step: usize,
        followed: usize,
        network: &Network,
        workspace: &mut Workspace,
        input: impl Fn(Range<usize>) -> Vec<f32>,
    ) -> Vec<[f32; N]> {
        let mut said = vec![[UNSEARCHED; N]; self.samples / step];
        if network.layers.is_empty() {
            return said;
        }
        let mut is_done = vec![false; self.is_wanted.len()];
        while let Some(tiles) = self.next_tiles(&is_done) {
            is_done[tiles.clone()].fill(true);
            let own = tiles.start * TILE / step..said.len().min(tiles.end * TILE / step);
            let first = (own.start * step).saturating_sub(MARGIN);
            let end = (said.len() * step).min(own.end * step + MARGIN);
            if own.is_empty() {
                continue;
            }
            let wanted = own.start - first / step..own.end - first / step;
            let output = network.run_within(wanted, &input(first..end), workspace);
            for at in own.clone() {
                said[at].copy_from_slice(&output.step(at - first / step)[..N]);
            }
            for at in own.filter(|&at| said[at][..followed].iter().any(|it| *it > FOUND_LOG_ODDS)) {
                let (sample, reach) = ((at * step) as f32, (FOLLOWED_TILES * TILE) as f32);
                self.hint(sample - reach, sample + reach);
            }
        }
        said
    }

    fn next_tiles(&self, is_done: &[bool]) -> Option<Range<usize>> {
        let both = self.is_wanted.iter().zip(is_done);
        let is_left: Vec<bool> = both.map(|(is_wanted, is_done)| *is_wanted && !is_done).collect();
        runs(&is_left).next()
    }
}
