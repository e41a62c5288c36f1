use std::fs;

use leadline_body::{Body, Synthetic};
use leadline_monitor::files::Input;
use leadline_monitor::review::Document;
use leadline_monitor::{Inbox, Library};
use leadline_records::recording::{Entry, Recording, Writer};
use serde_json::Value;

use crate::rig::Home;

const SECONDS: usize = 30;

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is no number"))
}

/// A row for each sample of the synthetic ECG, made from its number and its millivolts.
fn table(headings: &str, rate_hz: usize, row: impl Fn(usize, f32) -> String) -> String {
    let mut body = Synthetic::ecg(1);
    let mut line = |n: usize| row(n, body.millivolts(n as f64 / rate_hz as f64).unwrap()) + "\n";
    (0..SECONDS * rate_hz).fold(format!("{headings}\n"), |text, n| text + &line(n))
}

#[track_caller]
fn assert_has_the_true_rate(found: &Value) {
    let beats_s: Vec<f64> = Synthetic::ecg(1)
        .beats()
        .map(|beat| beat.time_s)
        .take_while(|&it| it < SECONDS as f64)
        .collect();
    let true_bpm = 60.0 * (beats_s.len() - 1) as f64 / (beats_s[beats_s.len() - 1] - beats_s[0]);
    let bpm = number(&found["ecg"]["heart_rate"]["mean_bpm"]);
    assert!((bpm / true_bpm - 1.0).abs() < 0.02, "{bpm} for {true_bpm}");
}

#[test]
fn a_counter_a_derived_column_or_an_idle_input_is_not_analysed() {
    let home = Home::new();
    let row = |n: usize, mv: f32| format!("{},{},{},{mv}", n % 256, n * n % 3, 60 + n / 250);
    for headings in ["a,b,c,d", "packet,I1,ECG HR,A2", "Frame,RAW,ECG_Rate,ECGBIT", "C1,C2,C5,C6"] {
        fs::write(home.path("log.csv"), table(headings, 250, row)).unwrap();
        assert_has_the_true_rate(&home.run("analyze --json log.csv --rate 250").json());
    }
}

#[test]
fn places_on_the_scalp_mean_an_eeg_and_are_matched_loosely() {
    let home = Home::new();
    let text = table("Delta_TP9,RAW_TP9,Fc5.,Oz..,EEG Pz-Ref", 250, |_, mv| {
        format!("1,{mv},{mv},{mv},{mv}")
    });
    fs::write(home.path("log.csv"), text).unwrap();
    for (flag, name) in [
        ("", "RAW_TP9"),
        ("--channel FC5", "Fc5."),
        ("--channel oz", "Oz.."),
        ("--channel Pz", "EEG Pz-Ref"),
    ] {
        let found = home.run(&format!("analyze --json log.csv --rate 250 {flag}")).json();
        assert_eq!(found["eeg"]["channel"], name);
    }
    home.run("analyze log.csv --rate 250 --channel O1")
        .assert_fails_with(&["near to that are 3 (Oz..)"]);
}

#[test]
fn an_ecg_is_analysed_from_50_to_16000_hz() {
    let home = Home::new();
    for (rate_hz, is_limited) in [(50, true), (100, false), (16_000, false)] {
        fs::write(home.path("log.csv"), table("ECG (mV)", rate_hz, |_, mv| format!("{mv:.3}")))
            .unwrap();
        let ended = home.run(&format!("analyze --json log.csv --rate {rate_hz}"));
        assert_eq!(ended.err.contains("QT cannot be measured"), is_limited, "{}", ended.err);
        let found = ended.json();
        assert_has_the_true_rate(&found);
        assert_eq!(found["ecg"]["intervals"]["qrs_ms"].is_null(), is_limited);
    }
    home.run("analyze log.csv --rate 30").assert_fails_with(&["50 to 48000 Hz", "--rate"]);
}

#[test]
fn a_list_that_names_its_intervals_needs_no_flag_in_any_shell() {
    let home = Home::new();
    // Six seconds are lost, which is no pause.
    let seconds = (1..=200).filter(|second| !(100..106).contains(second));
    let row = |second| format!("2024-03-02T09:{}:{:02};1000\n", 15 + second / 60, second % 60);
    let path = home.path("rr.txt");
    fs::write(
        &path,
        "Phone timestamp;RR-interval [ms]\n".to_owned() + &seconds.map(row).collect::<String>(),
    )
    .unwrap();
    let found = home.run("analyze --json rr.txt").json();
    assert_eq!(
        (number(&found["duration_s"]), &found["ecg"]["episodes"]),
        (200.0, &Value::Array(Vec::new()))
    );
    assert_eq!(
        (number(&found["gaps"][0]["start_s"]), number(&found["gaps"][0]["end_s"])),
        (99.0, 105.0)
    );
    assert_eq!(home.run("info --json rr.txt").json()["started"], "2024-03-02T09:15:00");
    home.run("report rr.txt -o rr.pdf").success();

    assert_eq!(Document::open(&Input::from(&path)).unwrap().info().duration_s, 200.0);
    let library = Library::open(home.path("library")).unwrap();
    let mut inbox = Inbox::new(&home.path("inbox")).unwrap();
    fs::copy(&path, inbox.place("rr.txt").unwrap()).unwrap();
    assert_eq!(inbox.take_in(&library, None), None);
    assert_eq!(library.summary(&inbox.taken().added[0]).unwrap().missing_s, 6.0);
}

#[test]
fn the_app_takes_in_a_wfdb_record_with_a_twin_header_or_a_folder_in_its_names() {
    let home = Home::new();
    fs::write(home.path("log.csv"), table("ECG (mV)", 250, |_, mv| format!("{mv:.3}"))).unwrap();
    let written = home.run("convert --json log.csv 'my ecg.hea' --rate 250").json();
    fs::write(home.path("r.hea"), "sub/r 1 250\nsub/r.dat 16 200/mV 16 0 0 0 0 II\n").unwrap();
    fs::write(home.path("r.dat"), [0; 500]).unwrap();
    let library = Library::open(home.path("library")).unwrap();
    let mut inbox = Inbox::new(&home.path("inbox")).unwrap();
    let names = written["files"].as_array().unwrap().iter().map(|name| name.as_str().unwrap());
    for name in names.chain(["r.hea", "r.dat"]) {
        fs::copy(home.path(name), inbox.place(name).unwrap()).unwrap();
    }
    assert_eq!(inbox.take_in(&library, None), None);
    assert_eq!(
        (inbox.taken().added.len(), inbox.taken().refused.len()),
        (2, 0),
        "{:?}",
        inbox.taken()
    );
}

#[test]
fn missing_time_is_skipped_and_too_much_of_it_is_refused() {
    const JUMP_S: f64 = 45.0 * 86_400.0;
    let home = Home::new();
    let row = |n: usize, mv: f32| {
        format!("{:.3},{mv}", n as f64 / 250.0 + if n < 4000 { 0.0 } else { JUMP_S })
    };
    fs::write(home.path("log.csv"), table("time (s),ECG (mV)", 250, row)).unwrap();
    let found = home.run("analyze --json log.csv").json();
    assert_has_the_true_rate(&found);
    assert_eq!(found["gaps"].as_array().unwrap().len(), 1);
    assert!((number(&found["gaps"][0]["end_s"]) - 16.0 - JUMP_S).abs() < 0.01);
    for command in ["convert log.csv out.edf", "analyze log.csv --signal emg"] {
        home.run(command).assert_fails_with(&[
            "log.csv",
            "limit of 100 million samples",
            "split it",
        ]);
    }

    home.run("demo --fast --seconds 5").success();
    let path = home.recording().unwrap();
    let mut writer = Writer::append(&path).unwrap();
    writer.entry(&Entry::End { samples: (1 << 36) - 1 }).unwrap();
    writer.sync().unwrap();
    assert_eq!(Recording::open(&path).unwrap().samples(), (1 << 36) - 1);
    assert_eq!(
        home.run("info --json recordings/*.leadline").json()["gaps"].as_array().unwrap().len(),
        1
    );
    home.run("analyze recordings/*.leadline")
        .assert_fails_with(&["days", "limit for an analysis is 100"]);
}

#[test]
fn a_column_that_only_looks_alive_is_passed_over() {
    let home = Home::new();
    let hum = |n: usize| (n as f32 * 1.2563).sin() / 20.0;
    for headings in ["I (mV),II (mV)", "ecg_lead_off,value", "Puls,Spannung (mV)", "AccX,ch1"] {
        let text = table(headings, 250, |n, mv| format!("{:.4},{mv}", hum(n)));
        fs::write(home.path("log.csv"), text).unwrap();
        let ended = home.run("analyze --json log.csv --rate 250");
        assert!(ended.err.contains("was taken"), "{headings}: {}", ended.err);
        assert_has_the_true_rate(&ended.json());
    }
}

#[test]
fn what_no_electrode_measures_is_not_taken_for_an_ecg() {
    let home = Home::new();
    fs::write(home.path("log.csv"), table("Flow (L/s)", 250, |_, mv| mv.to_string())).unwrap();
    home.run("analyze log.csv --rate 250").assert_fails_with(&["L/s", "--signal"]);
    assert_has_the_true_rate(&home.run("analyze --json log.csv --rate 250 --signal ecg").json());
}

#[test]
fn every_place_of_a_montage_is_a_channel_of_its_own() {
    let home = Home::new();
    for headings in ["C5,C3,C1,C2,Cz,P1", "F1,F3,F4"] {
        let count = headings.split(',').count();
        let text = table(headings, 250, |_, mv| vec![mv.to_string(); count].join(","));
        fs::write(home.path("log.csv"), text).unwrap();
        home.run("analyze log.csv --rate 250 --all-channels --table t.csv --force").success();
        let rows = fs::read_to_string(home.path("t.csv")).unwrap();
        assert_eq!(rows.matches(",eeg,").count(), count, "{rows}");
    }
}

#[test]
fn a_channel_named_in_chinese_is_still_an_ecg_when_it_is_exported() {
    let home = Home::new();
    fs::write(home.path("log.csv"), table("心電圖 (mV)", 250, |_, mv| mv.to_string())).unwrap();
    for out in ["out.edf", "out.hea"] {
        home.run(&format!("convert log.csv {out} --rate 250")).success();
        assert_eq!(home.run(&format!("info --json {out}")).json()["channels"][0]["name"], "ECG");
    }
}

#[test]
fn a_folders_serial_captures_are_read_too() {
    let home = Home::new();
    fs::create_dir(home.path("captures")).unwrap();
    for name in ["a.csv", "b.log", "c.dat"] {
        let text = table("ECG (mV)", 250, |_, mv| mv.to_string());
        fs::write(home.path(&format!("captures/{name}")), text).unwrap();
    }
    home.run("analyze captures --rate 250 --table t.csv").success();
    assert_eq!(fs::read_to_string(home.path("t.csv")).unwrap().matches(",ecg,").count(), 3);
}
