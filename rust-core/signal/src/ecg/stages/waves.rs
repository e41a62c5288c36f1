//! Finds where the waves of an averaged beat begin and end.

use super::network::{Network, Workspace};
use super::numbers::{largest, probability, squashed};
use super::windows::levelled;

/// An averaged beat is this many samples (1 s), of which this many come before its R peak.
pub const BEAT_LEN: usize = 128;
pub const R_PEAK: usize = 52;
pub type Average = [f32; BEAT_LEN];

pub const INPUTS: usize = 4;
/// Samples for each step of the network's output.
pub const STRIDE: usize = 2;
/// The network marks the four bounds, and says at the R peak whether a P wave came before.
pub const BOUNDS: usize = 4;
pub const HAS_P_WAVE: usize = 4;
/// Where the start of P, the start and end of QRS, and the end of T may lie, in output steps.
const RANGES: [std::ops::Range<usize>; BOUNDS] = [0..24, 13..27, 26..40, 35..64];
/// A T wave is over by this share of the interval.
const LATEST_T_END: f32 = 0.8;

/// In samples after the R peak.
#[derive(Debug, Clone, Copy, Default)]
pub struct Bounds {
    pub p_start: f32,
    pub qrs_start: f32,
    pub qrs_end: f32,
    pub t_end: f32,
    /// The probability that there is a P wave.
    pub p_wave: f32,
    /// The sum of the marks for the end of T: about 2.5 if it is plain, near 0 if there is none.
    pub t_marks: f32,
}

impl Bounds {
    pub fn qrs_len(&self) -> f32 {
        self.qrs_end - self.qrs_start
    }
}

/// 1 if the beat's R peak points up, -1 if down.
pub fn polarity(beat: &Average) -> f32 {
    1.0_f32.copysign(2.0 * beat[R_PEAK] - beat[R_PEAK - 10] - beat[R_PEAK - 14])
}

/// `interval` is the usual time to the next beat, in samples.
pub fn input(beat: &Average, interval: f32) -> Vec<f32> {
    let complex: [f32; 24] = levelled(std::array::from_fn(|at| beat[R_PEAK - 12 + at]));
    let gain = polarity(beat) / largest(&complex).max(1e-18);
    let floor = (beat[R_PEAK - 8] + beat[R_PEAK - 10] + beat[R_PEAK - 12]) / 3.0;
    let stretch = (125.0 / interval.clamp(35.0, 200.0)).sqrt();
    let step = |at: usize| {
        let slope = (beat[at] - beat[at.saturating_sub(1)]) * gain;
        let time = (at as f32 - R_PEAK as f32) / 40.0;
        [
            squashed(5.0 * (beat[at] - floor) * gain, 3.0),
            3.0 * slope,
            squashed(40.0 * slope, 2.0),
            time * stretch,
        ]
    };
    (0..BEAT_LEN).map(step).collect::<Vec<_>>().into_flattened()
}

/// Each bound is the centre of its marks, so that where the network wavers it errs least.
pub fn bounds(
    beat: &Average,
    interval: f32,
    network: &Network,
    workspace: &mut Workspace,
) -> Bounds {
    let output = network.run(&input(beat, interval), workspace);
    let bound = |column: usize| {
        let (marks, mut range) = (output.column(column), RANGES[column].clone());
        range.end = range
            .end
            .min((R_PEAK + (LATEST_T_END * interval) as usize) / STRIDE)
            .max(range.start + 4);
        let (sum, weights, moment) =
            range.fold((0.0, f32::MIN_POSITIVE, 0.0), |(sum, weights, moment), step| {
                let mark = probability(marks[step]);
                let weight = mark * mark.sqrt();
                (sum + mark, weights + weight, moment + weight * step as f32)
            });
        (sample_of(moment / weights), sum)
    };
    let [p_start, qrs_start, qrs_end, t_end] = std::array::from_fn(bound);
    Bounds {
        p_start: p_start.0,
        qrs_start: qrs_start.0.min(-1.0),
        qrs_end: qrs_end.0.max(1.0),
        t_end: t_end.0,
        p_wave: probability(output.step(R_PEAK / STRIDE)[HAS_P_WAVE]),
        t_marks: t_end.1,
    }
}

/// The middle of an output step, in samples after the R peak.
pub fn sample_of(step: f32) -> f32 {
    step * STRIDE as f32 + 0.5 - R_PEAK as f32
}
