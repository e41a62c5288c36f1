//! A QRS complex that a gap or an end of the recording cuts has an odd shape, and is no extra beat for that.

use crate::ecg::{Beat, Class, Span};

/// Half the width of a wide complex.
const REACH_S: f64 = 0.07;
/// A shorter gap is bridged with little change to the shape.
const LEAST_GAP_S: f64 = 0.012;

/// Leaves such a beat unclassified and noisy. One beside a ventricular beat may be part of a run, and stays.
pub(super) fn unclassify(beats: &mut [Beat], gaps: &[Span], duration_s: f64) {
    let gaps: Vec<Span> = gaps.iter().filter(|gap| gap.seconds() > LEAST_GAP_S).copied().collect();
    let is_cut = |beat: &Beat| {
        let complex = Span { start_s: beat.time_s - REACH_S, end_s: beat.time_s + REACH_S };
        complex.start_s < 0.0 || complex.end_s > duration_s || complex.meets(&gaps)
    };
    for at in 0..beats.len() {
        let has_odd_shape =
            matches!(beats[at].class, Class::V | Class::F | Class::Q) && !beats[at].is_paced;
        let mut neighbours =
            [at.wrapping_sub(1), at + 1].into_iter().filter_map(|it| beats.get(it));
        if has_odd_shape && is_cut(&beats[at]) && !neighbours.any(|it| it.class == Class::V) {
            (beats[at].class, beats[at].is_noisy) = (Class::Q, true);
        }
    }
}
