use leadline_signal::ecg::Class;
use leadline_signal::ecg::EpisodeKind::{VentricularRun, VentricularTachycardia};

use crate::drawn::{Bump, P, QRS, T, Trace, every};
use crate::{VENTRICULAR, analyze, heart, kinds, letters, sinus};

/// From a focus whose complex points the same way as the normal one.
const UPRIGHT: [Bump; 3] = [(-0.01, 0.028, 1.4), (0.05, 0.022, 0.8), (0.26, 0.06, -0.7)];

fn scaled(bumps: &[Bump], gain: f64) -> Vec<Bump> {
    bumps.iter().map(|&(at_s, width_s, mv)| (at_s, width_s, gain * mv)).collect()
}

/// The classes found for every tenth beat, which has this shape and comes this much before the
/// sinus beat that it replaces. The P waves keep their time, and other beats show the pure focus.
fn classes_of(shape: &[Bump], early_s: f64) -> String {
    let due_s = every(0.8, 0.5..160.0);
    let nth = |place: usize, early_s: f64| -> Vec<f64> {
        due_s.iter().skip(place).step_by(10).map(|it| it - early_s).collect()
    };
    let normal_s = [0, 1, 2, 4, 5, 6, 7, 9].map(|place| nth(place, 0.0)).concat();
    let trace = Trace::flat(250.0, 160.5)
        .bumps(&P, &due_s)
        .bumps(&[&QRS[..], &T].concat(), &normal_s)
        .bumps(&UPRIGHT, &nth(3, 0.28))
        .bumps(shape, &nth(8, early_s));
    let found = letters(&analyze(&trace.noise(0.01, 1)));
    assert_eq!(found.len(), due_s.len());
    found.chars().skip(8).step_by(10).collect()
}

#[test]
fn a_blend_with_the_normal_beat_is_a_fusion_beat_only_when_the_sinus_beat_was_due() {
    let blend = [scaled(&UPRIGHT, 0.6), scaled(&QRS, 0.9)].concat();
    assert_eq!(classes_of(&blend, 0.0), "F".repeat(20));
    assert_eq!(classes_of(&blend, 0.25), "V".repeat(20));
}

#[test]
fn a_late_ventricular_beat_that_keeps_nothing_of_the_normal_one_is_no_fusion_beat() {
    assert_eq!(classes_of(&VENTRICULAR, 0.05), "V".repeat(20));
}

#[test]
fn lone_sinus_beats_between_ventricular_runs_are_still_the_normal_ones() {
    let script = sinus(2) + &"VVVVN".repeat(40) + "N";
    let findings = analyze(&heart(&script).0);
    assert_eq!(letters(&findings), script);
    assert_eq!(findings.episodes_of(VentricularRun).count(), 40);
}

#[test]
fn a_fusion_beat_joins_a_ventricular_run_but_fusion_beats_alone_make_none() {
    let due_s = every(0.8, 0.5..100.0);
    let run_s = [-0.3, 0.12, 0.54].map(|after_s| due_s[60] + after_s);
    let trace = Trace::flat(250.0, 100.5)
        .beats(&[&due_s[..60], &due_s[62..]].concat())
        .bumps(&UPRIGHT, &run_s[..1])
        .bumps(&VENTRICULAR, &run_s[1..]);
    let mut findings = analyze(&trace.noise(0.01, 1));
    findings.relabel(findings.beats[60].group.into(), Class::F);
    assert_eq!(
        (&letters(&findings)[59..64], kinds(&findings)),
        ("NFVVN", vec![VentricularRun, VentricularTachycardia])
    );

    findings.relabel(findings.beats[61].group.into(), Class::F);
    assert_eq!((&letters(&findings)[59..64], kinds(&findings)), ("NFFFN", vec![]));
}
