//! Makes block and standstill in a real recording, by taking beats out and leaving its P waves,
//! baseline and noise as they were.

use std::ops::Range;

use crate::chance::Chance;
use crate::records::Ecg;

/// In seconds from a beat's label: where its P wave starts at the earliest, where its middle
/// usually is, and where the complex starts and ends.
const P_START_S: f64 = -0.26;
const P_MIDDLE_S: f64 = -0.15;
const COMPLEX_S: Range<f64> = -0.07..0.09;
/// A P wave is lost in the T wave before it if the interval is shorter.
const SHORTEST_INTERVAL_S: f64 = 0.62;

/// Takes out the normal beats whose places `is_chosen` picks, and their P waves too unless `keeps_p_waves`.
pub(crate) fn erase_beats(
    ecg: &mut Ecg,
    is_chosen: impl Fn(usize) -> bool,
    keeps_p_waves: bool,
    chance: &mut Chance,
) {
    let old = std::mem::take(&mut ecg.labels.beats);
    let (rate_hz, original) = (ecg.rate_hz, ecg.samples.clone());
    let index = |time_s: f64| (time_s * rate_hz) as usize;
    let is_plain = |at: usize| {
        let three = old.get(at.wrapping_sub(1)..at + 2).unwrap_or_default();
        three.len() == 3
            && three.iter().all(|beat| beat.1 == 'N')
            && three.windows(2).all(|pair| pair[1].0 - pair[0].0 > SHORTEST_INTERVAL_S)
    };
    let keeps_noise = chance.happens(0.7);
    for (at, &(time_s, class)) in old.iter().enumerate() {
        if !is_chosen(at) || !is_plain(at) {
            ecg.labels.beats.push((time_s, class));
            continue;
        }
        let start_s = time_s + if keeps_p_waves { COMPLEX_S.start } else { P_START_S };
        let erased = index(start_s)..index(old[at + 1].0 + P_START_S);
        let level = |at: usize| original[at - 1..=at + 1].iter().sum::<f32>() / 3.0;
        let (from, to) = (level(erased.start), level(erased.end));
        let after_complex = index(time_s + COMPLEX_S.end)..erased.end;
        for at in erased.clone() {
            // The fine noise of the T wave stands in for that under the complex too.
            let source = after_complex.start + (at - erased.start) % after_complex.len();
            let noise = if keeps_noise { original[source] - level(source) } else { 0.0 };
            let share = (at - erased.start) as f32 / erased.len() as f32;
            ecg.samples[at] = from + (to - from) * share + noise;
        }
        if keeps_p_waves {
            ecg.labels.blocked_p_s.push(time_s + P_MIDDLE_S);
        }
    }
}
