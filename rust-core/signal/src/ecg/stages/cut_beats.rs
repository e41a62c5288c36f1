//! A QRS complex that a gap or an end of the recording cuts has an odd shape, and is no extra beat for that.

use crate::ecg::{Beat, Class, Span};

/// Half the width of a wide complex.
const REACH_S: f64 = 0.07;
/// A shorter gap is bridged with little change to the shape.
const LEAST_GAP_S: f64 = 0.012;
/// As shares of the intervals before: that of an early beat, and the pause that ends a run.
const EARLY_SHARE: f64 = 0.8;
const LEAST_PAUSE_SHARE: f64 = 1.2;
/// No pause after a ventricular beat is this short.
const RAPID_INTERVAL_S: f64 = 0.45;

/// Leaves such a beat unclassified and noisy, unless its timing says that it is an extra beat.
pub(super) fn unclassify(beats: &mut [Beat], gaps: &[Span], duration_s: f64) {
    let gaps: Vec<Span> = gaps.iter().filter(|gap| gap.seconds() > LEAST_GAP_S).copied().collect();
    let is_cut = |beat: &Beat| {
        let complex = Span { start_s: beat.time_s - REACH_S, end_s: beat.time_s + REACH_S };
        complex.start_s < 0.0 || complex.end_s > duration_s || complex.meets(&gaps)
    };
    for at in 0..beats.len() {
        let has_odd_shape =
            matches!(beats[at].class, Class::V | Class::F | Class::Q) && !beats[at].is_paced;
        if has_odd_shape && is_cut(&beats[at]) && !is_timed_as_extra(&beats[..=at]) {
            (beats[at].class, beats[at].is_noisy) = (Class::Q, true);
        }
    }
}

/// Whether the last of `beats` came early, or went on with a ventricular run. No gap can feign that.
fn is_timed_as_extra(beats: &[Beat]) -> bool {
    let [.., earliest, earlier, before, own] = beats else { return false };
    let interval_s = own.time_s - before.time_s;
    if before.class == Class::V {
        let pause_s = LEAST_PAUSE_SHARE * (before.time_s - earlier.time_s);
        return interval_s < pause_s.max(RAPID_INTERVAL_S);
    }
    // An extra beat and its pause together leave this as it is.
    let usual_s = 0.5 * (before.time_s - earliest.time_s);
    before.interval_is_whole && earlier.interval_is_whole && interval_s < EARLY_SHARE * usual_s
}
