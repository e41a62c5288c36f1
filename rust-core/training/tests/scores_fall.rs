//! Holds every figure of the ECG analysis on the public recordings.

use clap::ValueEnum;
use leadline_testkit::sets::Part;
use leadline_training::{Examiner, Figure, Group};

fn hold(examiner: &Examiner) {
    let Some(mut figures) = examiner.figures(Group::value_variants()) else { return };
    figures.retain(Figure::has_fallen);
    // Without the details, which would name held-out records.
    let rows: Vec<String> = figures.iter().map(Figure::to_string).collect();
    assert!(rows.is_empty(), "{rows:#?}");
}

#[test]
fn on_patients_left_out() {
    hold(&Examiner::of_left_out_patients(Part::All));
}

/// No proof of how good they are, but it fails if their weights no longer fit the code.
#[test]
fn with_the_shipped_networks() {
    hold(&Examiner::of_shipped_networks(Part::All));
}
