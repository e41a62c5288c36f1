//! A patient who changes fold is scored by networks that were trained on that patient.

use std::collections::{HashMap, HashSet};

use leadline_testkit::sets::{FOLDS, Record, Set};

fn all_records() -> Vec<Record> {
    Set::ALL.into_iter().flat_map(Set::listed).collect()
}

#[test]
fn the_folds_are_those_that_the_left_out_networks_were_trained_with() {
    let trained_on = [
        (Set::Mitdb, 26),
        (Set::Qtdb, 34),
        (Set::Ludb, 100),
        (Set::Cinc2017, 1500),
        (Set::Ltafdb, 84),
    ];
    for (set, records) in trained_on {
        for (line, record) in set.listed()[..records].iter().enumerate() {
            assert_eq!(record.fold, line % FOLDS, "{record}");
        }
    }
}

#[test]
fn the_records_of_one_patient_share_a_fold_and_a_part() {
    let by_name: HashMap<String, Record> =
        all_records().into_iter().map(|record| (record.to_string(), record)).collect();
    for record in all_records() {
        let first = by_name[&record.patient()];
        assert_eq!(record.fold, first.fold, "{record}");
        assert_eq!(record.is_held_out, first.is_held_out, "{record}");
    }
}

#[test]
fn records_that_are_known_to_be_one_patient_are_listed_as_one() {
    let patients: HashMap<String, String> =
        all_records().iter().map(|record| (record.to_string(), record.patient())).collect();
    for record in all_records() {
        let twin = match (record.set, record.name.split_once('e')) {
            (Set::Svdb | Set::Nsrdb, _) => format!("qtdb/sel{}", record.name),
            (Set::Nstdb, Some((number, _))) => format!("mitdb/{number}"),
            (Set::Mitdb, _) if record.name == "202" => "mitdb/201".to_owned(),
            _ => continue,
        };
        if let Some(patient) = patients.get(&twin) {
            assert_eq!(&record.patient(), patient, "{record}");
        }
    }
}

#[test]
fn no_record_is_listed_twice() {
    let mut seen = HashSet::new();
    for record in all_records() {
        assert!(seen.insert(record.to_string()), "{record}");
    }
}

#[test]
fn the_last_fold_is_held_out() {
    for record in all_records() {
        assert_eq!(record.is_held_out, record.fold == FOLDS - 1, "{record}");
    }
}
