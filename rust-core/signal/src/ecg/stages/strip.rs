//! One word for a short strip, from a summary of its beats.

use super::network::{Network, Workspace};
use super::numbers::{highest, mean, median, probability, quantile, squashed};
use super::rhythm::Reading;
use super::survey::Survey;
use crate::ecg::{Measures, Rhythm, Span};

pub const INPUTS: usize = 32;
/// What the network's outputs stand for.
pub const WORDS: [Rhythm; 4] = [Rhythm::Normal, Rhythm::Af, Rhythm::Other, Rhythm::Unreadable];
const LONGEST_STRIP_S: f64 = 65.0;
/// The log odds by which fibrillation must lead a normal rhythm.
const LEAST_AF_LEAD: f32 = 2.0;
/// An interval with less noise than this in it shows the heart's own timing.
const CLEAR_NOISE: f32 = 0.45;

/// `None` unless it is a short signal with some true intervals.
pub fn input(survey: &Survey, readings: &[Reading]) -> Option<Vec<f32>> {
    if survey.duration_s > LONGEST_STRIP_S || survey.clues.is_empty() {
        return None;
    }
    let clues: Vec<_> = survey.clues.iter().collect();
    let intervals_s = survey.intervals_s();
    let usual_s = median(intervals_s.iter().flatten().copied())?;
    let is_clear = |at: &usize| clues[*at].noise < CLEAR_NOISE;
    let clear: Vec<usize> = (0..clues.len()).filter(is_clear).collect();
    let relative = |at: usize| Some((intervals_s[at]? / usual_s).ln());
    let mut spread: Vec<f32> = clear.iter().filter_map(|&at| relative(at)).collect();
    let mut changes: Vec<f32> = clear
        .iter()
        .filter_map(|&at| {
            Some((relative(at)? - relative(at.checked_sub(1).filter(is_clear)?)?).abs())
        })
        .collect();
    let rank = |values: &mut [f32], share: f32| quantile(values, share).unwrap_or(0.0);
    let bpm = 60.0 / usual_s;
    let step = |value: f32, middle: f32, width: f32| 2.0 * probability((value - middle) / width);
    let mut input = vec![
        2.0 * (usual_s / 0.8).ln(),
        step(bpm, 100.0, 3.0),
        step(-bpm, -51.0, 2.0),
        step(bpm, 125.0, 8.0),
    ];
    input.extend([0.0, 0.1, 0.9, 1.0].map(|share| squashed(6.0 * rank(&mut spread, share), 4.0)));
    input.extend([0.5, 0.9, 1.0].map(|share| 0.8 * (rank(&mut changes, share) + 0.01).ln() + 2.0));

    let mut fibrillation: Vec<f32> =
        readings.iter().map(|it| it.fibrillation.clamp(-8.0, 8.0) / 4.0).collect();
    input.extend([0.15, 0.5, 0.85].map(|share| rank(&mut fibrillation, share)));
    let extras: [&dyn Fn(usize) -> f32; 2] =
        [&|at| readings[at].supraventricular, &|at| clues[at].ventricular + clues[at].fusion];
    for extra in extras {
        let all = (0..clues.len()).map(extra);
        input.extend([
            2.0 * all.clone().fold(0.0, f32::max),
            clear.iter().map(|&at| extra(at)).sum::<f32>().ln_1p(),
        ]);
    }
    let typical =
        Measures::median(&survey.beats.iter().map(|beat| beat.measures).collect::<Vec<_>>());
    input.extend([
        typical.pr_ms().map_or(0.0, |ms| step(ms, 210.0, 15.0)),
        f32::from(typical.pr_ms().is_none()),
        typical.qrs_ms().map_or(0.0, |ms| step(ms, 118.0, 10.0)),
    ]);
    input.extend(
        (0..super::atria::SIGNS)
            .map(|sign| median(clues.iter().map(|clue| clue.atrial[sign])).unwrap_or(0.0)),
    );
    let share =
        |spans: &[Span]| (spans.iter().map(Span::seconds).sum::<f64>() / survey.duration_s) as f32;
    input.extend([
        3.0 * median(clues.iter().map(|clue| clue.noise))?,
        3.0 * share(&survey.noisy),
        4.0 * (share(&survey.unreadable) - share(&survey.gaps)).max(0.0),
        6.0 * mean(clues.iter().map(|clue| clue.artefact))?,
        (clear.len().min(30) as f32).ln_1p() - 3.0,
        2.0 * mean(clues.iter().map(|clue| clue.paced))?,
    ]);
    Some(input)
}

pub fn word(input: &[f32], network: &Network) -> Rhythm {
    let mut workspace = Workspace::default();
    let said = &network.run(input, &mut workspace).step(0)[..WORDS.len()];
    match WORDS[highest(said)] {
        // It sends a person to a doctor, so a strip that may well be normal is only called unusual.
        Rhythm::Af if said[1] - said[0] < LEAST_AF_LEAD => Rhythm::Other,
        word => word,
    }
}
