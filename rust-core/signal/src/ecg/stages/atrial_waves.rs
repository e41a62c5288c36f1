//! Reads the atria's waves wherever they fall, and not only before a complex: P waves that are not
//! conducted, and flutter.

use std::ops::Range;

use super::clues::Clue;
use super::groups::Member;
use super::network::{Network, Workspace};
use super::numbers::{around, likeliest_path, probability, runs, squashed};
use super::resampler::RATE_HZ;
use super::search::{Search, UNSEARCHED};
use super::section::Section;
use super::trace::{BLOCK, CELL, Trace};

pub const INPUTS: usize = 2;
/// The samples in each step of the network's output (128 ms).
pub const STEP: usize = 16;
/// What the network says of each step.
pub const BLOCKED_P_WAVE: usize = 0;
pub const FLUTTER: usize = 1;
pub const FIBRILLATION: usize = 2;

/// About every 50 s.
const SAMPLED_TILES: usize = 12;
/// The log odds that a change into or out of flutter must be worth.
const SWITCH_LOG_ODDS: f32 = 25.0;

/// Below these, the waves speak against fibrillation.
const NOT_AF_LOG_ODDS: f32 = -2.0;

/// A P wave that came on time and that no complex followed.
#[derive(Debug, Clone, Copy)]
pub struct BlockedWave {
    /// In the trace's samples; in a survey, in seconds.
    pub at: f64,
    pub probability: f32,
}

#[derive(Debug, Default)]
pub struct AtrialWaves {
    pub blocked: Vec<BlockedWave>,
    /// In samples.
    pub flutter: Vec<Range<usize>>,
    /// For each beat, whether the waves are plainly not those of fibrillation, if they were read.
    pub rules_out_af: Vec<Option<bool>>,
}

/// The trace's level, and its slope over 32 ms at a gain that suits P waves.
pub fn input(trace: &Trace, samples: Range<usize>) -> Vec<f32> {
    let levels = &trace.levels;
    let step = |at: usize| {
        let gain = 1.0 / trace.sizes[at / BLOCK];
        let slope = levels[(at + 2).min(levels.len() - 1)] - levels[at.saturating_sub(2)];
        [squashed(4.0 * gain * levels[at], 3.0), squashed(20.0 * gain * slope, 3.0)]
    };
    samples.map(step).collect::<Vec<_>>().into_flattened()
}

impl AtrialWaves {
    pub fn read(
        section: &Section,
        clues: &[Clue],
        network: &Network,
        workspace: &mut Workspace,
    ) -> Self {
        let search = doubtful_places(section, clues);
        let said: Vec<[f32; 3]> = search
            .run(STEP, FIBRILLATION, network, workspace, |samples| input(&section.trace, samples));
        let blocked = |at: usize| {
            let own = said[at][BLOCKED_P_WAVE];
            let is_peak = around(&said, at, 2).iter().all(|other| other[BLOCKED_P_WAVE] <= own);
            (own > 0.0 && is_peak).then(|| BlockedWave {
                at: (at * STEP + STEP / 2) as f64,
                probability: probability(own),
            })
        };
        let is_flutter = likeliest_path(said.iter().map(|step| step[FLUTTER]), SWITCH_LOG_ODDS);
        let rules_out_af = |beat: &Member| {
            let log_odds = said.get(beat.wave.at as usize / STEP).map(|step| step[FIBRILLATION]);
            log_odds.filter(|it| *it != UNSEARCHED).map(|it| it < NOT_AF_LOG_ODDS)
        };
        Self {
            rules_out_af: section.beats.iter().map(rules_out_af).collect(),
            blocked: (0..said.len()).filter_map(blocked).collect(),
            flutter: runs(&is_flutter).map(|run| run.start * STEP..run.end * STEP).collect(),
        }
    }
}

/// Where a beat may have been dropped, and where there are no beats.
fn doubtful_places(section: &Section, clues: &[Clue]) -> Search {
    /// In samples: no dropped beat leaves less, and one may hide in any that is longer than the second.
    const LONG_INTERVALS: [f32; 2] = [0.8 * RATE_HZ as f32, 1.6 * RATE_HZ as f32];
    /// Even in Wenckebach's block the pause is this many times the interval before it.
    const JUMP: f32 = 1.35;
    /// A shorter share of the interval before it makes a beat early, and the pause after it no surprise.
    const EARLY: f32 = 0.8;
    let mut search = Search::new(section.trace.levels.len(), SAMPLED_TILES);
    for (at, timing) in section.timings.iter().enumerate().skip(1) {
        let is_on_time = timing.before > EARLY * section.timings[at - 1].before.min(timing.usual);
        let is_sudden = timing.after > LONG_INTERVALS[0].max(JUMP * timing.before);
        let is_dropped = is_sudden && is_on_time && clues.get(at).is_some_and(Clue::is_conducted);
        if let Some(beat) = section.beats.get(at)
            && (is_dropped || timing.after > LONG_INTERVALS[1])
        {
            search.hint(beat.wave.at, beat.wave.at + timing.after);
        }
    }
    let cells = section.is_unreadable.iter().zip(&section.trace.is_dead);
    let is_beatless: Vec<bool> =
        cells.map(|(is_unreadable, is_dead)| *is_unreadable && !is_dead).collect();
    for cells in runs(&is_beatless) {
        search.hint((cells.start * CELL) as f32, (cells.end * CELL) as f32);
    }
    search
}
