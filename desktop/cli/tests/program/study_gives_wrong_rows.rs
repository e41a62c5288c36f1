use std::collections::HashMap;
use std::f64::consts::TAU;
use std::fs;

use leadline_testkit::made_up::Heart;

use crate::rig::Home;

type Row = HashMap<String, String>;

fn rows(home: &Home, name: &str) -> Vec<Row> {
    let text = fs::read_to_string(home.path(name)).unwrap();
    let mut lines = text.lines().map(|line| line.split(',').map(str::to_owned).collect::<Vec<_>>());
    let columns = lines.next().unwrap();
    let row = |cells: Vec<String>| {
        assert_eq!(cells.len(), columns.len());
        columns.iter().cloned().zip(cells).collect()
    };
    lines.map(row).collect()
}

fn words<'a>(rows: &'a [Row], column: &str) -> Vec<&'a str> {
    rows.iter().map(|row| row[column].as_str()).collect()
}

#[track_caller]
fn assert_column(rows: &[Row], column: &str, expected: &[f64], within: f64) {
    let found = words(rows, column);
    let is_near =
        |(cell, value): (&&str, &f64)| (cell.parse::<f64>().unwrap() - value).abs() <= within;
    assert!(
        found.len() == expected.len() && found.iter().zip(expected).all(is_near),
        "{column}: {found:?}"
    );
}

fn write_table(
    home: &Home,
    name: &str,
    heading: &str,
    rate_hz: f64,
    seconds: f64,
    cells: impl Fn(f64) -> String,
) {
    let times_s = (0..(seconds * rate_hz) as u32).map(|at| f64::from(at) / rate_hz);
    let lines: String = times_s.map(|time_s| format!("{time_s},{}\n", cells(time_s))).collect();
    fs::write(home.path(name), format!("time_s,{heading}\n{lines}")).unwrap();
}

#[test]
fn a_stretch_has_only_its_own_findings_at_the_recordings_times() {
    let home = Home::new();
    let heart = Heart::default().fibrillation(100.0).sinus(200.0, 60.0).fibrillation(60.0);
    fs::write(home.path("heart.csv"), heart.csv()).unwrap();
    let found = home.run("analyze heart.csv --json --from 120 --to 280").json();
    let beats = found["ecg"]["beats"].as_array().unwrap();
    assert_eq!(beats.len(), 160);
    assert!((120.0..121.0).contains(&beats[0]["time_s"].as_f64().unwrap()));
    assert_eq!(found["ecg"]["result"]["code"], "regular");
    assert_eq!(found["ecg"]["result"]["read_percent"], 100.0);
    assert_eq!(found["gaps"].as_array().unwrap().len(), 0);

    home.run("convert heart.csv part.csv --from 120 --to 280 --events").success();
    let samples = rows(&home, "part.csv");
    assert_column(&samples[..1], "time_s", &[120.0], 1e-6);
    assert_column(&samples[samples.len() - 1..], "time_s", &[280.0], 0.01);
    assert_eq!(rows(&home, "part.events.csv").len(), 160);
    home.run("convert heart.csv part.edf --from 120 --to 280").success();
    assert_eq!(home.run("analyze part.edf --json").json()["duration_s"], 160.0);
    home.run("report heart.csv --from 120 --to 280").success();
    home.run("analyze heart.csv --from 400").assert_fails_with(&["has nothing in the stretch"]);
}

#[test]
fn each_marked_window_of_each_channel_has_its_row() {
    let home = Home::new();
    write_table(&home, "eyes.csv", "O1 (uV),O2 (uV),Marker", 100.0, 60.0, |time_s| {
        let alpha = (TAU * 10.0 * time_s).sin() * if time_s < 30.0 { 10.0 } else { 20.0 };
        let marks = [(2.0, "open"), (30.0, "=closed")];
        let mark = marks.iter().find(|mark| mark.0 == time_s).map_or("", |mark| mark.1);
        format!("{alpha:.3},{:.3},{mark}", alpha / 2.0)
    });
    home.run("convert eyes.csv eyes.edf").success();
    for file in ["eyes.csv", "eyes.edf"] {
        home.run(&format!("analyze {file} --all-channels --window markers --table t.csv --force"))
            .success();
        let table = rows(&home, "t.csv");
        assert_eq!(words(&table, "channel"), ["O1", "O1", "O2", "O2"]);
        assert_eq!(words(&table, "marker"), ["open", "'=closed", "open", "'=closed"]);
        assert_column(&table, "start_s", &[2.0, 30.0, 2.0, 30.0], 0.001);
        assert_column(&table, "alpha_power", &[50.0, 200.0, 12.5, 50.0], 2.0);
    }
    home.run("analyze eyes.csv --table t.csv").assert_fails_with(&["already exists", "--force"]);
    home.run("analyze eyes.csv --table eyes.csv --force").assert_fails_with(&["one of the files"]);
}

#[test]
fn variability_is_that_of_each_window() {
    let home = Home::new();
    // Five minutes of a wave at 0.1 Hz, and then of one at 0.25 Hz with one early beat.
    let (mut time_s, mut intervals_ms) = (0.0, Vec::new());
    while time_s < 599.0 {
        let hz = if time_s < 300.0 { 0.1 } else { 0.25 };
        let interval_ms = if intervals_ms.len() == 500 {
            450.0
        } else {
            800.0 + 30.0 * (TAU * hz * time_s).sin()
        };
        intervals_ms.push(format!("{interval_ms:.1}\n"));
        time_s += interval_ms / 1000.0;
    }
    fs::write(home.path("rr.txt"), intervals_ms.concat()).unwrap();
    home.run("analyze rr.txt --signal rr --window 300 --table t.csv --intervals i.csv").success();
    let table = rows(&home, "t.csv");
    assert_column(&table, "mean_nn_ms", &[800.0, 800.0], 1.5);
    assert_column(&table, "lf_ms2", &[450.0, 0.0], 25.0);
    assert_column(&table, "hf_nu", &[0.0, 100.0], 3.0);
    assert_column(&table, "intervals_left_out", &[0.0, 2.0], 0.0);
    let intervals = rows(&home, "i.csv");
    assert_eq!(intervals.len(), intervals_ms.len());
    assert_column(&intervals[499..503], "is_nn", &[1.0, 0.0, 0.0, 1.0], 0.0);
    assert_column(&intervals[500..501], "rr_ms", &[450.0], 0.01);
    home.run("analyze rr.txt --signal rr --window markers --table m.csv")
        .assert_fails_with(&["no markers"]);
}

#[test]
fn entropy_and_fluctuation_are_those_of_neurokit() {
    let home = Home::new();
    let wave = |at: f64| 800.0 + 25.0 * (0.5 * at).sin() + 15.0 * (at * at).sin();
    let lines: String = (0..350).map(|at| format!("{:.0}\n", wave(f64::from(at)))).collect();
    fs::write(home.path("rr.txt"), lines).unwrap();
    home.run("analyze rr.txt --signal rr --table t.csv").success();
    let table = rows(&home, "t.csv");
    // NeuroKit2 0.3.0: `entropy_sample`, and `fractal_dfa` at scales of 4 to 16 with no overlap.
    assert_column(&table, "sample_entropy", &[1.4376], 0.001);
    assert_column(&table, "dfa_alpha1", &[1.2581], 0.001);
}

#[test]
fn a_stomachs_clearest_channel_is_taken_and_a_muscles_bursts_are_listed() {
    let home = Home::new();
    write_table(&home, "egg.csv", "A (mV),B (mV)", 2.0, 900.0, |time_s| {
        let noise = 0.01 * (97.0 * time_s * time_s).sin();
        format!("{noise:.5},{:.5}", noise + 0.1 * (TAU * 0.05 * time_s).sin())
    });
    assert_eq!(home.run("analyze egg.csv --signal egg --json").json()["egg"]["channel"], "B");

    write_table(&home, "emg.csv", "EMG (mV)", 1000.0, 20.0, |time_s| {
        let level = if (3.0..4.0).contains(&(time_s % 5.0)) { 0.5 } else { 0.005 };
        format!("{:.5}", level * (TAU * 83.0 * time_s).sin())
    });
    home.run("convert emg.csv out.csv --events --from 5").success();
    assert_column(&rows(&home, "out.events.csv"), "start_s", &[8.0, 13.0, 18.0], 0.05);
}
