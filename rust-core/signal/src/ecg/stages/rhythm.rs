//! Reads fibrillation and supraventricular extra beats from the sequence of beats, with or without
//! what the signal said of each.

use super::clues::{Clue, Clues};
use super::network::{Network, Workspace};
use super::numbers::{around, probability, quantile, squashed};
use super::threads::map_in_halves;

pub const INPUTS: usize = 20;
/// What the network says of each beat.
pub const FIBRILLATION: usize = 0;
pub const SUPRAVENTRICULAR: usize = 1;

/// Beats are read this many at a time, with this many more either side: beyond what the network sees.
const TILE: usize = 4096;
const OVERLAP: usize = 160;

#[derive(Debug, Clone, Copy)]
pub struct Reading {
    /// Log odds, for the interval that ends with the beat.
    pub fibrillation: f32,
    /// A probability.
    pub supraventricular: f32,
}

impl Reading {
    fn of(said: &[f32]) -> Self {
        Self {
            fibrillation: said[FIBRILLATION],
            supraventricular: probability(said[SUPRAVENTRICULAR]),
        }
    }
}

/// What stands for a beat that is not read.
const PACED: Reading = Reading { fibrillation: -8.0, supraventricular: 0.0 };

/// `intervals_s` has the one before each beat, if it is a true one. `clues` is empty if there was no signal.
pub fn input(intervals_s: &[Option<f32>], clues: &[Clue]) -> Vec<f32> {
    /// The usual intervals change slowly, so they are worked out for every few beats only.
    const EVERY: usize = 4;
    const RANKS: [f32; 5] = [0.1, 0.5, 0.72, 0.85, 0.95];
    let logs: Vec<Option<f32>> =
        intervals_s.iter().map(|it| it.map(|s| s.clamp(0.15, 4.0).ln())).collect();
    let (mut input, mut near) = (Vec::with_capacity(logs.len() * INPUTS), Vec::new());
    let (mut close, mut ranks) = (0.0, [0.0; 5]);
    for (at, &log) in logs.iter().enumerate() {
        if at % EVERY == 0 {
            near.clear();
            near.extend(around(&logs, at + EVERY / 2, 8).iter().flatten());
            close = quantile(&mut near, 0.5).unwrap_or(0.0);
        }
        if at % (8 * EVERY) == 0 {
            near.clear();
            near.extend(around(&logs, at + 4 * EVERY, 64).iter().flatten());
            near.sort_unstable_by(f32::total_cmp);
            ranks = RANKS.map(|share| {
                near.get((share * near.len() as f32) as usize).copied().unwrap_or(0.0)
            });
        }
        let [shortest, middle, longer, slow, longest] = ranks;
        let change = |back: usize| {
            at.checked_sub(back).and_then(|earlier| Some(log? - logs[earlier]?)).unwrap_or(0.0)
        };
        input.extend(log.map_or([0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0], |log| {
            let size = |change: f32| squashed(20.0 * change.abs(), 3.0) - 0.8;
            [
                2.0 * log + 0.5,
                squashed(8.0 * change(1), 4.0),
                size(change(1)),
                size(change(2)),
                squashed(8.0 * (log - close), 4.0),
                3.0 * (log - slow),
                0.0,
            ]
        }));
        // Sinus intervals crowd at the long end, whatever comes early. Fibrillation's trail off there.
        input.extend(
            [middle - shortest, longer - middle, longest - longer]
                .map(|spread| squashed(10.0 * spread, 4.0) - 0.8),
        );
        let clue = clues.get(at).copied().unwrap_or_default();
        input.extend([
            f32::from(!clues.is_empty()),
            2.0 * (clue.ventricular + 0.5 * clue.fusion),
            2.0 * clue.paced,
            2.0 * clue.artefact,
            2.0 * clue.noise,
        ]);
        input.extend(clue.atrial);
    }
    input
}

/// Only the heart's own beats are read, joined end to end: a pacemaker's steadiness would hide
/// fibrillation in the spells between its beats.
pub fn read(intervals_s: &[Option<f32>], clues: &Clues, network: &Network) -> Vec<Reading> {
    let is_own = |at: usize| !clues.get(at).is_some_and(|clue| clue.looks_paced());
    let own: Vec<u32> = (0..intervals_s.len() as u32).filter(|&at| is_own(at as usize)).collect();
    let read_tiles = |firsts: &[usize]| {
        let mut readings = Vec::with_capacity(own.len().min(firsts.len() * TILE));
        let mut workspace = Workspace::default();
        for &first in firsts {
            let end = own.len().min(first + TILE);
            let wide = first.saturating_sub(OVERLAP)..own.len().min(end + OVERLAP);
            let beats = || own[wide.clone()].iter().map(|&at| at as usize);
            let intervals_s: Vec<_> = beats()
                .map(|at| intervals_s[at].filter(|_| is_own(at.saturating_sub(1))))
                .collect();
            let clues: Vec<_> = beats().filter_map(|at| clues.get(at)).collect();
            let output = network.run(&input(&intervals_s, &clues), &mut workspace);
            readings.extend((first..end).map(|place| Reading::of(output.step(place - wide.start))));
        }
        readings
    };
    let firsts: Vec<usize> = (0..own.len()).step_by(TILE).collect();
    let read = map_in_halves(&firsts, read_tiles);
    let mut readings = vec![PACED; intervals_s.len()];
    for (&at, reading) in own.iter().zip(read) {
        readings[at as usize] = reading;
    }
    readings
}
