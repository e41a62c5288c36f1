use leadline_signal::ecg::EpisodeKind::*;
use leadline_signal::ecg::{Class, Rhythm, analyze_intervals};
use rand::{Rng, SeedableRng};

use crate::drawn::{P, QRS, T, Trace, every};
use crate::{VENTRICULAR, analyze, heart, kinds, letters, sinus};

#[test]
fn extra_beats_are_classed_and_their_patterns_named() {
    let parts = ["V", "S", "VV", "VVVVVV", "VNVNVNVNV", "VNNVNNVNNV", "SSSSSS"];
    let script = parts.map(|part| sinus(25) + part).concat() + &sinus(25);
    let findings = analyze(&heart(&script).0);
    assert_eq!(letters(&findings), script);
    assert_eq!(
        kinds(&findings),
        [Couplet, VentricularRun, VentricularTachycardia, Bigeminy, Trigeminy, SupraventricularRun]
    );
    assert_eq!(findings.episodes[1].beats, 6);
    assert!((findings.episodes[1].bpm().unwrap() - 60.0 / 0.42).abs() < 2.0);
    assert_eq!(findings.rhythm, Rhythm::Other);
    let ventricular = findings.groups.iter().find(|group| group.class == Class::V).unwrap();
    assert_eq!(ventricular.beats, script.matches('V').count());
}

#[test]
fn a_pause_is_found_with_or_without_p_waves_in_it() {
    for (pause_s, has_p_waves, noise_mv) in [
        (2.4, false, 0.01),
        (4.0, true, 0.01),
        (9.6, false, 0.02),
        (8.0, true, 0.0),
        (4.0, false, 0.0),
    ] {
        let all_s = every(0.8, 0.4..120.0);
        let (blocked_s, beats_s): (Vec<f64>, Vec<f64>) =
            all_s.iter().partition(|&&it| it > 60.5 && it < 60.3 + pause_s);
        let trace = Trace::flat(360.0, 120.0)
            .beats(&beats_s)
            .bumps(&P, if has_p_waves { &blocked_s } else { &[] });
        let findings = analyze(&trace.noise(noise_mv, 2));
        let expected = if has_p_waves { &[Pause, AvBlock][..] } else { &[Pause] };
        assert_eq!(kinds(&findings), expected, "{pause_s} s");
        assert!((findings.episodes[0].span().seconds() - pause_s).abs() < 0.01);
        assert_eq!(findings.beats.len(), beats_s.len());
    }
}

#[test]
fn slow_and_fast_spells_are_timed() {
    let (mut times_s, mut time_s) = (vec![], 0.5);
    while time_s < 600.0 {
        times_s.push(time_s);
        let towards =
            |from_s: f64, to_s: f64| ((time_s - from_s).min(to_s - time_s) / 15.0).clamp(0.0, 1.0);
        time_s += 60.0 / (75.0 - 37.0 * towards(100.0, 220.0) + 75.0 * towards(350.0, 500.0));
    }
    let findings = analyze(
        &Trace::flat(250.0, 600.0).bumps(&[&P[..], &QRS].concat(), &times_s).noise(0.01, 3),
    );
    assert_eq!(kinds(&findings), [Slow, Fast]);
    let [slow, fast] = [0, 1].map(|at| findings.episodes[at]);
    assert!((slow.start_s - 110.0).abs() < 8.0 && (slow.end_s - 212.0).abs() < 8.0, "{slow:?}");
    assert!((fast.start_s - 359.0).abs() < 8.0 && (fast.end_s - 493.0).abs() < 8.0, "{fast:?}");
    let rates = findings.total.rates.unwrap();
    assert!((rates.min.bpm - 38.0).abs() < 0.5 && (rates.max.bpm - 150.0).abs() < 0.5, "{rates:?}");
}

#[test]
fn fibrillation_is_timed_in_a_signal_and_in_its_intervals() {
    let mut random = rand_pcg::Pcg32::seed_from_u64(4);
    let (mut times_s, mut time_s) = (vec![], 0.5);
    while time_s < 900.0 {
        times_s.push(time_s);
        let is_af = (250.0..550.0).contains(&time_s);
        time_s += if is_af {
            random.random_range(0.42..0.95)
        } else {
            0.85 + 0.03 * f64::sin(1.5 * time_s)
        };
    }
    let sinus_s: Vec<f64> =
        times_s.iter().copied().filter(|it| !(250.5..550.5).contains(it)).collect();
    let trace =
        Trace::flat(250.0, 900.0).bumps(&[&QRS[..], &T].concat(), &times_s).bumps(&P, &sinus_s);
    let intervals_ms: Vec<f64> =
        times_s.windows(2).map(|pair| 1000.0 * (pair[1] - pair[0])).collect();
    for findings in [analyze(&trace.noise(0.015, 5)), analyze_intervals(&intervals_ms)] {
        assert_eq!((kinds(&findings), findings.rhythm), (vec![Af], Rhythm::Af));
        let af = findings.episodes[0];
        assert!((af.start_s - 250.0).abs() < 6.0 && (af.end_s - 550.0).abs() < 6.0, "{af:?}");
        assert!((findings.total.af_burden_percent().unwrap() - 33.3).abs() < 1.5);
        assert!(findings.hrv.rmssd_ms.unwrap() < 40.0, "{:?}", findings.hrv);
    }
}

#[test]
fn a_ventricular_tachycardia_of_twelve_minutes_is_not_taken_for_the_normal_beat() {
    let normal_s = [every(0.8, 0.5..900.0), every(0.8, 1621.0..2400.0)].concat();
    let run_s = every(0.36, 900.2..1620.0);
    let findings = analyze(
        &Trace::flat(125.0, 2400.0).beats(&normal_s).bumps(&VENTRICULAR, &run_s).noise(0.01, 6),
    );
    let run_beats: usize = findings.episodes_of(VentricularRun).map(|run| run.beats).sum();
    assert!(run_beats.abs_diff(run_s.len()) < 20, "{run_beats} of {}", run_s.len());
}
