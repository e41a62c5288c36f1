//! Nobody taps a button while fainting: an entry can be made, moved and taken back at any time.

use std::path::Path;

use leadline_monitor::*;

use crate::phone::*;

fn symptoms(phone: &Phone, path: &Path) -> Vec<(f64, Option<f64>, bool)> {
    let all = phone.library().summary(path).unwrap().symptoms.into_iter();
    all.map(|it| (it.time_s.round(), it.length_s, it.is_recalled)).collect()
}

#[test]
fn a_mark_that_is_moved_is_said_to_be_recalled_and_one_that_is_not_keeps_its_sample() {
    let phone = Phone::new();
    let path = phone.record(Signal::Ecg, 100.0);
    let mark = phone.library().summary(&path).unwrap().symptoms.remove(0);
    let place = |replaced, timing| {
        phone.library().place_symptom(&path, replaced, timing, felt(Feeling::Fainting)).unwrap()
    };
    let lasting = Timing { start_s: mark.time_s, length_s: Some(20.0) };
    assert_eq!(place(Some(mark.sample), lasting), mark.sample);
    assert_eq!(symptoms(&phone, &path), [(mark.time_s.round(), Some(20.0), false)]);

    place(Some(mark.sample), at(10.0));
    for start_s in [10.0, 1e9, -5.0, f64::NAN] {
        place(None, at(start_s));
    }
    let times_s = [0.0, 0.0, 10.0, 10.0, 100.0];
    assert_eq!(symptoms(&phone, &path), times_s.map(|time_s| (time_s, None, true)));
    assert!((phone.library().summary(&path).unwrap().duration_s - 100.0).abs() < 0.1);
}

#[test]
fn the_rhythm_beside_a_symptom_covers_all_of_its_length_in_an_imported_file_too() {
    let phone = Phone::new();
    let path = phone.with_pauses();
    let timing = Timing { start_s: 200.0, length_s: Some(300.0) };
    phone.library().place_symptom(&path, None, timing, felt(Feeling::Dizziness)).unwrap();
    assert_eq!(symptoms(&phone, &path), [(200.0, Some(300.0), true)]);

    let report = phone.report(&phone.study(&path));
    let row = report.split_once("Dizziness; for 5 min; time given from memory").expect(&report).1;
    assert!(row[..40].contains("Pause"), "{report}");
}

#[test]
fn two_doses_at_one_time_both_stay_and_either_can_be_changed() {
    let phone = Phone::new();
    let path = phone.stage(&sinus_check(), 0);
    let log = |replaced_s, start_s, text| {
        phone.library().log(&path, replaced_s, LogKind::Dose, at(start_s), text).unwrap()
    };
    let first_s = log(None, -1800.0, "Flecainide");
    let second_s = log(None, -1800.0, "Aspirin");
    log(Some(second_s), -900.0, "Apixaban");
    let report = phone.report(&phone.study(&path));
    let rows = "07:00 Dose taken: Flecainide 2026-01-01 07:15 Dose taken: Apixaban";
    assert!(report.contains(rows) && !report.contains("Aspirin"), "{report}");

    phone.library().unlog(&path, first_s).unwrap();
    assert_eq!(phone.library().summary(&path).unwrap().log.len(), 1);
}

#[test]
fn a_dose_may_follow_a_check_and_a_symptom_takes_back_that_there_was_none() {
    let phone = Phone::new();
    let path = phone.stage(&sinus_check(), 0);
    phone.library().log(&path, None, LogKind::NoSymptoms, at(0.0), "").unwrap();
    phone.library().log(&path, None, LogKind::Dose, at(300.0), "Flecainide").unwrap();
    phone.library().place_symptom(&path, None, at(0.0), felt(Feeling::ChestPain)).unwrap();
    let report = phone.report(&phone.study(&path));
    assert!(report.contains("2026-01-01 07:35 Dose taken: Flecainide"), "{report}");
    assert!(report.contains("Chest pain") && !report.contains("Felt nothing unusual"), "{report}");
}
