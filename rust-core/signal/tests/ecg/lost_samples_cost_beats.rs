use leadline_signal::ecg::{self, Class, EpisodeKind, Findings};
use leadline_testkit::made_up::{Heart, Origin, RATE_HZ};
use leadline_testkit::sets::{Part, Set};
use rand::{Rng, SeedableRng};

/// As it is, and with 3 % of its samples missing.
fn whole_and_holed(samples: &[f32], rate_hz: f64) -> [Findings; 2] {
    let mut chance = rand_pcg::Pcg64Mcg::seed_from_u64(1);
    let holed: Vec<f32> =
        samples.iter().map(|&it| if chance.random_bool(0.03) { f32::NAN } else { it }).collect();
    [samples, &holed].map(|samples| {
        let Ok(findings) = ecg::analyze(&mut (samples, rate_hz));
        findings
    })
}

#[test]
fn single_missing_samples_cost_no_beat_and_no_pause_and_hide_no_unreadable_time() {
    let heart = Heart::default().sinus(60.0, 72.0).beat(Origin::Sinus, 4.0).sinus(60.0, 72.0);
    let [whole, holed] = whole_and_holed(&heart.flat(30.0).sinus(30.0, 72.0).samples(), RATE_HZ);
    assert_eq!(holed.beats.len(), whole.beats.len());
    assert_eq!(holed.episodes_of(EpisodeKind::Pause).count(), 1);
    assert!((holed.total.unreadable_s - whole.total.unreadable_s).abs() < 1.0);
    assert!((holed.total.missing_s / holed.duration_s - 0.03).abs() < 0.005);
}

#[test]
fn a_patient_with_many_extra_beats_keeps_the_rate() {
    let Some(records) = Set::Mitdb.records(Part::All) else { return };
    let signal = records.iter().find(|record| record.name == "119").unwrap().signal();
    let [whole, holed] = whole_and_holed(&signal.millivolts, signal.rate_hz);
    let bpm = |findings: &Findings| findings.total.rates.unwrap().mean_bpm;
    assert!((bpm(&holed) - bpm(&whole)).abs() < 0.2, "{}", bpm(&holed));
    assert!(holed.total.of(Class::V).abs_diff(whole.total.of(Class::V)) <= 2);
}

#[test]
fn a_beat_that_is_cut_is_no_extra_beat() {
    let Some(records) = Set::Mitdb.records(Part::All) else { return };
    let signal = records.iter().find(|record| record.name == "115").unwrap().signal();
    let odd_beats = |samples: &[f32]| {
        let Ok(findings) = ecg::analyze(&mut (samples, signal.rate_hz));
        let clear = findings.beats.iter().filter(|beat| !beat.is_noisy);
        clear.filter(|beat| matches!(beat.class, Class::V | Class::F | Class::Q)).count()
    };
    // Every tenth packet of 39 ms is lost.
    let mut holed = signal.millivolts[..300 * 360].to_vec();
    holed.chunks_mut(14).step_by(10).for_each(|packet| packet.fill(f32::NAN));
    assert_eq!(odd_beats(&holed), 0);
    // These checks begin in a QRS complex.
    for start_s in [31, 133] {
        assert_eq!(odd_beats(&signal.millivolts[start_s * 360..][..30 * 360]), 0);
    }
}

#[test]
fn lost_packets_neither_hide_extra_beats_nor_pair_them() {
    let Some(records) = Set::Mitdb.records(Part::All) else { return };
    let signal = records.iter().find(|record| record.name == "119").unwrap().signal();
    let whole = &signal.millivolts[..600 * 360];
    // Every eleventh packet of 19 ms is lost.
    let mut holed = whole.to_vec();
    holed.chunks_mut(7).step_by(11).for_each(|packet| packet.fill(f32::NAN));
    let [whole, holed] = [whole, &holed].map(|samples| {
        let Ok(findings) = ecg::analyze(&mut (samples, signal.rate_hz));
        findings
    });
    assert!(holed.total.of(Class::V) * 10 >= whole.total.of(Class::V) * 9);
    assert_eq!(holed.episodes_of(EpisodeKind::Couplet).count(), 0);
}
