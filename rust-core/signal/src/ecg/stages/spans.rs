//! Arithmetic on stretches of time that are in order and apart.

use crate::ecg::{Beat, Span};

/// What is left of a stretch beside a hole is worth telling from this long on.
const SHORTEST_REMAINDER_S: f64 = 0.5;

/// What `spans` cover and `holes` do not.
pub(in crate::ecg) fn without(spans: &[Span], holes: &[Span]) -> Vec<Span> {
    let mut left = Vec::new();
    for &Span { mut start_s, end_s } in spans {
        let inside = holes[holes.partition_point(|hole| hole.end_s <= start_s)..].iter();
        for hole in inside.take_while(|hole| hole.start_s < end_s) {
            left.push(Span { start_s, end_s: hole.start_s });
            start_s = hole.end_s;
        }
        left.push(Span { start_s, end_s });
    }
    left.retain(|span| {
        span.seconds() >= SHORTEST_REMAINDER_S || span.seconds() > 0.0 && !span.meets(holes)
    });
    left
}

/// The places of the beats in `span`, those at its ends included.
pub(in crate::ecg) fn beats_within(beats: &[Beat], span: Span) -> std::ops::Range<usize> {
    let first = beats.partition_point(|beat| beat.time_s < span.start_s);
    first..beats.partition_point(|beat| beat.time_s <= span.end_s).max(first)
}
