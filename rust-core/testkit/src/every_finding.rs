//! A made-up ECG of every kind of finding, for the tests of the shells.

use crate::made_up::Heart;
use crate::made_up::Origin::{Atrial, DelayedSinus, Sinus, Ventricular};

fn resting() -> Heart {
    Heart::default().sinus(60.0, 72.0)
}

/// Between two minutes of sinus rhythm.
fn amid_sinus(middle: impl FnOnce(Heart) -> Heart) -> Heart {
    middle(resting()).sinus(60.0, 72.0)
}

/// A ventricular beat after each `normal` sinus beats.
fn pattern(heart: Heart, normal: usize) -> Heart {
    (0..6).fold(heart, |heart, _| {
        heart.beat(Ventricular, 0.5).beat(Sinus, 1.15).beats(Sinus, normal - 1, 72.0)
    })
}

/// Each with its result's code and urgency.
pub fn every_finding() -> Vec<(Heart, &'static str, &'static str)> {
    vec![
        (resting(), "regular", "none"),
        (resting().gap(25.0).sinus(5.0, 72.0), "partly_read", "routine"),
        (Heart::default().sinus(4.0, 72.0).flat(90.0), "unreadable", "routine"),
        (amid_sinus(|it| it.fibrillation(90.0)), "af", "today"),
        (amid_sinus(|it| it.beat(Sinus, 7.0)), "pause", "now"),
        (amid_sinus(|it| it.beats(Ventricular, 4, 85.0)), "ventricular_run", "routine"),
        (amid_sinus(|it| it.beats(Atrial, 30, 135.0)), "supraventricular_run", "routine"),
        (amid_sinus(|it| it.beats(Ventricular, 110, 180.0)), "ventricular_run", "now"),
        (amid_sinus(|it| it.ventricular_fibrillation(20.0)), "ventricular_fibrillation", "now"),
        (amid_sinus(|it| it.still(40.0)), "standstill", "now"),
        (amid_sinus(|it| it.block(60.0, 70.0, 2)), "av_block", "now"),
        (amid_sinus(|it| it.flutter(90.0, 4)), "atrial_flutter", "today"),
        (Heart::default().beats(DelayedSinus, 80, 66.0), "long_pr", "routine"),
        (Heart::default().sinus(90.0, 33.0), "slow", "today"),
        (Heart::default().sinus(90.0, 130.0), "fast", "routine"),
        (amid_sinus(|it| it.beats(Ventricular, 2, 130.0)), "extra_beats", "routine"),
        (amid_sinus(|it| pattern(it, 1)), "extra_beats", "routine"),
        (amid_sinus(|it| pattern(it, 2)), "extra_beats", "routine"),
    ]
}
