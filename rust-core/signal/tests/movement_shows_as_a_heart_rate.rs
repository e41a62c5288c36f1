//! Noise should take the heart rate off the screen, and a troubled heart should not.

use leadline_signal::{HeartRate, LiveBeats};
use leadline_testkit::ecg_sets::labelled_ecgs;
use leadline_testkit::public_data;

/// Seconds with a rate on the screen, seconds in all, and beats.
fn seconds_shown(millivolts: &[f32], rate_hz: f64) -> (f64, f64, usize) {
    let (mut detector, mut rate, mut beats) =
        (LiveBeats::new(rate_hz), HeartRate::new(rate_hz), Vec::new());
    let (mut shown, mut now, mut found) = (0.0, 0, 0);
    for second in millivolts.chunks(rate_hz as usize) {
        detector.push(second, &mut beats);
        found += beats.len();
        beats.drain(..).for_each(|beat| rate.push(&beat));
        now += second.len() as u64;
        shown += f64::from(rate.bpm(now).is_some() && !rate.is_noisy());
    }
    (shown, now as f64 / rate_hz, found)
}

#[test]
fn patients_with_arrhythmias_keep_their_rate() {
    let Some(ecgs) = labelled_ecgs("mitdb", "", "atr", 0) else { return };
    let seconds = ecgs.map(|ecg| seconds_shown(&ecg.millivolts, ecg.rate_hz));
    let (shown, all) = seconds.fold((0.0, 0.0), |sum, one| (sum.0 + one.0, sum.1 + one.1));
    println!("Figure: a rate is shown for {:.1} % of mitdb", 100.0 * shown / all);
    assert!(shown / all > 0.985, "{}", shown / all);
}

#[test]
fn noise_alone_seldom_shows_one() {
    for (name, most) in [("bw", 0.01), ("ma", 0.01), ("em", 0.06)] {
        let Some(header) = public_data(&format!("nstdb/{name}.hea")) else { return };
        let mut source = leadline_records::open(header).unwrap();
        let mut values = vec![0.0; source.description().channels[0].samples as usize];
        source.read(0, 0, &mut values).unwrap();
        let (shown, all, beats) =
            seconds_shown(&values.iter().map(|&value| value as f32).collect::<Vec<_>>(), 360.0);
        let (percent, a_minute) = (100.0 * shown / all, 60.0 * beats as f64 / all);
        println!(
            "Figure: noise {name} shows a rate for {percent:.1} %, and {a_minute:.0} beats a minute"
        );
        assert!(shown / all < most, "{name}: {}", shown / all);
    }
}
