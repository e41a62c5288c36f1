use leadline_signal::ecg::EpisodeKind::*;
use leadline_signal::ecg::{Quality, Rhythm, analyze_intervals};
use rand::{Rng, SeedableRng};

use crate::drawn::{P, QRS, T, Trace, every};
use crate::{analyze, heart, kinds, letters, sinus};

#[test]
fn a_healthy_heart_has_none_at_any_length() {
    for beats in [12, 36, 200, 1100] {
        let findings = analyze(&heart(&sinus(beats)).0);
        assert_eq!(
            (letters(&findings), kinds(&findings), findings.rhythm),
            (sinus(beats), vec![], Rhythm::Normal)
        );
        assert!(findings.quality.iter().all(|second| *second == Quality::Clean));
        assert!(findings.beats[1..].iter().all(|beat| beat.interval_is_whole));
    }
}

#[test]
fn a_gap_is_no_pause() {
    let mut trace = heart(&sinus(900)).0;
    // The second one lies across the border of two sections.
    for gap_s in [40.0..43.0, 230.0..270.0, 400.0..400.9] {
        trace.during(gap_s).fill(f32::NAN);
    }
    let findings = analyze(&trace);
    assert_eq!((kinds(&findings), findings.rhythm), (vec![], Rhythm::Normal));
    let gaps_s: Vec<_> = findings.gaps.iter().map(|gap| [gap.start_s, gap.end_s]).collect();
    assert_eq!(gaps_s, [[40.0, 43.0], [230.0, 270.0], [400.0, 400.9]]);
    assert_eq!(
        findings.quality[39..44],
        [Quality::Clean, Quality::Missing, Quality::Missing, Quality::Missing, Quality::Clean]
    );
    assert!(findings.total.rates.unwrap().min.bpm > 69.0);
}

#[test]
fn a_flat_line_or_a_loose_lead_is_unreadable_and_the_beats_after_it_are_found() {
    let (trace, times_s) = heart(&sinus(400));
    for (seconds, noise_mv) in [(5.0, 0.0), (60.0, 0.0), (6.0, 2.0), (60.0, 2.0)] {
        let mut trace = trace.clone();
        let off = Trace::flat(250.0, 100.0).noise(noise_mv, 7);
        trace
            .during(100.2..100.2 + seconds)
            .iter_mut()
            .zip(off.millivolts)
            .for_each(|(mv, off)| *mv = off);
        let findings = analyze(&trace);
        assert_eq!(kinds(&findings), [Unreadable], "{seconds} s of {noise_mv} mV");
        assert!(
            (findings.total.unreadable_s - seconds).abs() < 2.0,
            "{}",
            findings.total.unreadable_s
        );
        let outside = times_s.iter().filter(|it| !(100.2..100.2 + seconds).contains(*it)).count();
        assert!(
            findings.beats.len().abs_diff(outside) <= 2,
            "{} for {outside}",
            findings.beats.len()
        );
        assert_eq!(findings.quality[103], Quality::Unreadable);
    }
}

#[test]
fn no_heart_gives_no_rhythm_and_no_rate() {
    for seconds in [10.0, 30.0, 400.0] {
        let flat = Trace::flat(300.0, seconds);
        for trace in [
            flat.clone(),
            flat.clone().noise(0.3, 8),
            flat.clone().hum(50.0, 1.0).noise(0.01, 9),
            flat.hum(0.3, 1.0),
        ] {
            let findings = analyze(&trace);
            assert_eq!(
                (findings.rhythm, kinds(&findings), findings.beats.len()),
                (Rhythm::Unreadable, vec![Unreadable], 0)
            );
            assert_eq!((findings.total.rates, findings.hrv.sdnn_ms), (None, None));
        }
    }
}

#[test]
fn tall_t_waves_are_no_beats() {
    let times_s = every(0.9, 0.5..60.0);
    let findings = analyze(
        &Trace::flat(250.0, 60.0)
            .beats(&times_s)
            .bumps(&[(0.25, 0.04, 0.9)], &times_s)
            .noise(0.01, 10),
    );
    assert_eq!(letters(&findings), sinus(times_s.len()));
}

#[test]
fn frequent_extra_beats_are_not_fibrillation() {
    let mut random = rand_pcg::Pcg32::seed_from_u64(11);
    for extra in ["V", "S"] {
        let script: String = (0..120).map(|_| sinus(random.random_range(1..5)) + extra).collect();
        let (trace, times_s) = heart(&script);
        let intervals_ms: Vec<f64> =
            times_s.windows(2).map(|pair| 1000.0 * (pair[1] - pair[0])).collect();
        for findings in [analyze(&trace), analyze_intervals(&intervals_ms)] {
            assert_eq!((findings.total.af_s, findings.rhythm), (0.0, Rhythm::Other), "{extra}");
        }
    }
}

#[test]
fn odd_input_gives_findings_and_no_panic() {
    let mut random = rand_pcg::Pcg32::seed_from_u64(12);
    let whole = heart(&(sinus(6) + "VNSNNVV" + &sinus(6))).0;
    for round in 0..300 {
        let len = if round < 40 { round } else { random.random_range(0..whole.millivolts.len()) };
        let mut trace = Trace {
            rate_hz: [90.0, 250.0, 333.3, 2200.0][round % 4],
            millivolts: whole.millivolts[..len].to_vec(),
        };
        for _ in 0..random.random_range(0..6).min(len) {
            let from = random.random_range(0..len);
            let value =
                [f32::NAN, f32::INFINITY, 9e8, -3e38, 1e-42, 0.0][random.random_range(0..6)];
            trace.millivolts[from..len.min(from + (1 << random.random_range(0..12)))].fill(value);
        }
        let findings = analyze(&trace);
        assert!(findings.beats.is_sorted_by(|a, b| a.time_s < b.time_s));
        assert!(
            findings.beats.iter().all(|beat| (0.0..=findings.duration_s).contains(&beat.time_s))
        );
    }
    for intervals_ms in
        [&[][..], &[800.0], &[f64::NAN, -1.0, 0.0, 800.0], &[1e-9; 50], &[800.0, 1e8, 800.0]]
    {
        assert_eq!(analyze_intervals(intervals_ms).total.af_s, 0.0);
    }
}

#[test]
fn wenckebach_block_is_neither_fibrillation_nor_extra_beats() {
    for (sinus_s, delay_s) in [(0.65, 0.08), (0.8, 0.16), (1.0, 0.16)] {
        let mut random = rand_pcg::Pcg32::seed_from_u64(1);
        let (mut time_s, mut p_waves_s, mut conducted_s) = (0.5, vec![], vec![]);
        while time_s < 300.0 {
            let conducted = random.random_range(2..=5);
            for nth in 0..=conducted {
                time_s += sinus_s * (1.0 + 0.02 * f64::sin(1.4 * time_s));
                p_waves_s.push(time_s);
                let late_s = delay_s * (1.0 - 0.5f64.powi(nth));
                conducted_s.extend((nth < conducted).then_some(time_s + late_s));
            }
        }
        let trace = Trace::flat(125.0, time_s + 0.6)
            .bumps(&P, &p_waves_s)
            .bumps(&[&QRS[..], &T].concat(), &conducted_s);
        let findings = analyze(&trace.noise(0.015, 1));
        assert_eq!((findings.total.af_s, letters(&findings)), (0.0, sinus(conducted_s.len())));
    }
}

#[test]
fn a_rate_that_swings_with_the_breath_is_not_fibrillation() {
    for breath_s in [3.3, 4.0, 5.0, 7.0, 10.0] {
        let mut chance = rand_pcg::Pcg64Mcg::seed_from_u64(1);
        let mut time_s = 0.0;
        let interval_ms = |_| {
            let swing = (std::f64::consts::TAU * time_s / breath_s).sin();
            let ms = 900.0 + 160.0 * swing + chance.random_range(-20.0..20.0);
            time_s += ms / 1000.0;
            ms
        };
        let findings = analyze_intervals(&(0..600).map(interval_ms).collect::<Vec<_>>());
        assert_eq!(findings.rhythm, Rhythm::Normal, "{breath_s} s: {:?}", findings.episodes);
    }
}

#[test]
fn interference_on_an_unconnected_input_is_no_heart() {
    for period in [230, 264, 400, 800] {
        let count =
            |at: usize| f32::from(at.is_multiple_of(8)) * if at % period < 30 { 1.0 } else { 4.0 };
        let samples: Vec<f32> = (0..70_000).map(count).collect();
        let Ok(findings) = leadline_signal::ecg::analyze(&mut (&samples[..], 1000.0));
        assert_eq!((findings.rhythm, findings.beats.len()), (Rhythm::Unreadable, 0), "{period}");
    }
}
