//! Tells a fusion beat from a ventricular one by the classic signs. The public recordings have too few
//! patients with them for a network to learn these.

use super::clues::Clue;
use super::numbers::median;
use super::resampler::RATE_HZ;
use super::section::Section;
use super::waves::{Average, R_PEAK};
use super::windows::{correlation, cut, difference, levelled, window};

/// The sinus beat was due within this many samples (60 ms), or it could not have shared the ventricles.
const ON_TIME: f32 = 0.06 * RATE_HZ as f32;
/// When it was due is read from this many sinus intervals either side.
const SINUS_INTERVALS: usize = 4;
/// The least correlation with the normal beat, of the P wave and of the complex's slopes.
const ALIKE: f32 = 0.7;

/// Where a beat that looks ventricular came on time, after the usual P wave, and keeps some of the
/// normal complex, its odds go to fusion.
pub(super) fn settle(section: &Section, normal: usize, clues: &mut [Clue]) {
    let is_conducted: Vec<bool> = clues.iter().map(Clue::is_conducted).collect();
    let follows_conducted = |at: usize| section.follows[at] && is_conducted[at - 1];
    let sinus: Vec<usize> =
        (0..clues.len()).filter(|&at| follows_conducted(at) && is_conducted[at]).collect();
    let usual = &section.kinds[normal].average;
    for at in (0..clues.len()).filter(|&at| follows_conducted(at) && !is_conducted[at]) {
        let next = sinus.partition_point(|&other| other < at);
        let near = sinus[next.saturating_sub(SINUS_INTERVALS)..].iter().take(2 * SINUS_INTERVALS);
        let due = median(near.map(|&other| section.timings[other].before));
        if !due.is_some_and(|due| (section.timings[at].before - due).abs() < ON_TIME) {
            continue;
        }
        let beat = window(&section.trace.levels, section.beats[at].wave.at - R_PEAK as f32);
        if likeness(&beat, usual, p_wave) > ALIKE && likeness(&beat, usual, slopes) > ALIKE {
            clues[at].fusion += std::mem::take(&mut clues[at].ventricular);
        }
    }
}

/// From 240 to 96 ms before the R peak.
fn p_wave(beat: &Average, r_peak: isize) -> [f32; 18] {
    levelled(cut(beat, r_peak - 30))
}

/// From 104 ms before the R peak to 152 ms after.
fn slopes(beat: &Average, r_peak: isize) -> [f32; 32] {
    difference(&cut(beat, r_peak - 13), &cut(beat, r_peak - 14))
}

/// The best correlation of a part, since fusion moves the R peak by up to 32 ms.
fn likeness<const N: usize>(
    beat: &Average,
    usual: &Average,
    part: fn(&Average, isize) -> [f32; N],
) -> f32 {
    let (r_peak, usual) = (R_PEAK as isize, part(usual, R_PEAK as isize));
    (r_peak - 4..=r_peak + 4).map(|at| correlation(&part(beat, at), &usual)).fold(-1.0, f32::max)
}
