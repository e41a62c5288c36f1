//! `--stream`, and the keys that set markers.

use std::fs::File;
use std::io::{Read, Write};

use rustix::pty::{OpenptFlags, openpt, ptsname, unlockpt};
use rustix::termios::{Winsize, tcsetwinsize};
use serde_json::Value;

use crate::rig::port::Port;
use crate::rig::{Home, RATE_HZ, wait_until};

fn streamed(home: &Home, arguments: &str) -> Vec<Value> {
    let out = home.run(&format!("demo --fast --stream {arguments}")).success().out;
    out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn of_type<'a>(lines: &'a [Value], name: &str) -> Vec<&'a Value> {
    lines.iter().filter(|line| line["type"] == name).collect()
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[test]
fn the_stream_holds_what_the_recording_does() {
    for sensor in ["--no-card", "--sensor polar-h10", "--sensor uart"] {
        let home = Home::new();
        let lines = streamed(&home, &format!("--seconds 60 --outage 20:8 --json {sensor}"));
        let recorded = home.samples();
        // The last frame may reach past the end of the recording.
        let mut samples = vec![f64::NAN; recorded.len() + RATE_HZ / 2];
        for line in of_type(&lines, "samples") {
            let first = number(&line["sample"]) as usize;
            for (place, value) in (first..).zip(line["values"].as_array().unwrap()) {
                samples[place] = number(value);
            }
        }
        for (place, (ours, theirs)) in samples.iter().zip(&recorded).enumerate() {
            let is_same = (ours - theirs).abs() < 1e-6 || (ours.is_nan() && theirs.is_nan());
            assert!(is_same, "{sensor}: sample {place} is {ours}, and {theirs} in the recording");
        }

        let found = home.run("analyze --json --live recordings/*.leadline").json();
        let times = [
            ("gap", "start_s", &found["gaps"]),
            ("gap", "end_s", &found["gaps"]),
            ("beat", "time_s", &found["ecg"]["beats"]),
        ];
        for (name, field, expected) in times {
            let (ours, theirs) = (of_type(&lines, name), expected.as_array().unwrap());
            assert!(
                !ours.is_empty() && ours.len() == theirs.len(),
                "{sensor}: {ours:?} {theirs:?}"
            );
            for (ours, theirs) in ours.iter().zip(theirs) {
                let apart_s = number(&ours[field]) - number(&theirs[field]);
                assert!(apart_s.abs() < 0.2, "{sensor}: {ours} and {theirs}");
            }
        }
    }
}

#[test]
fn a_gap_at_the_end_is_told_of_and_no_interval_spans_a_gap() {
    let lines = streamed(&Home::new(), "--seconds 60 --outage 20:8 --outage 50:15 --no-card");
    let gaps = of_type(&lines, "gap");
    assert_eq!(gaps.len(), 2);
    assert!((number(&gaps[1]["end_s"]) - 60.0).abs() < 0.1, "{gaps:?}");
    let beats = of_type(&lines, "beat");
    assert_eq!(beats.iter().filter(|it| it["interval_ms"].is_null()).count(), 2);
    for pair in beats.windows(2) {
        let apart_ms = 1000.0 * (number(&pair[1]["time_s"]) - number(&pair[0]["time_s"]));
        match pair[1]["interval_ms"].as_f64() {
            Some(ms) => assert!((ms - apart_ms).abs() < 1.0 && ms < 2000.0, "{pair:?}"),
            None => assert!(apart_ms > 8000.0, "{pair:?}"),
        }
    }
}

#[test]
fn a_heart_rate_strap_streams_its_intervals() {
    let lines = streamed(&Home::new(), "--seconds 30 --sensor heart-rate");
    assert!(of_type(&lines, "samples").is_empty());
    let total_ms: f64 = of_type(&lines, "beat").iter().map(|it| number(&it["interval_ms"])).sum();
    assert!((24_000.0..31_000.0).contains(&total_ms), "{total_ms}");
}

#[test]
fn a_board_on_a_serial_port_streams_too() {
    let home = Home::new();
    let (_port, _board) = Port::with_board(&home);
    let out = home.run("record --serial port --wait 80 --seconds 2 --stream").success().out;
    let lines: Vec<Value> = out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let (first, recorded) = (of_type(&lines, "samples")[0], home.samples());
    let expected = recorded[number(&first["sample"]) as usize];
    assert!((number(&first["values"][0]) - expected).abs() < 1e-6, "{first}");
}

#[test]
fn lines_come_at_once_and_a_reader_that_leaves_costs_no_sample() {
    let home = Home::new();
    let reader = "mkfifo pipe; head -n 3 <pipe >read & :";
    let mut program = home.start_after(reader, "demo --stream --seconds 100000 >pipe");
    program.wait_to_be_told("the stream has stopped");
    home.wait_for_signal_after(home.samples().len() + RATE_HZ);
    assert!(program.interrupt().success().err.contains("The recording is in"));
    assert_eq!(std::fs::read_to_string(home.path("read")).unwrap().lines().count(), 3);
    home.assert_no_sample_is_wrong();
}

#[test]
fn a_reader_that_stalls_does_not_hold_up_the_recording() {
    let home = Home::new();
    let unread = "mkfifo pipe; exec 3<>pipe";
    let mut program = home.start_after(unread, "demo --stream --fast --seconds 120 >pipe");
    program.wait_to_be_told("The recording is in");
    program.interrupt().success();
    assert_eq!(home.samples().len(), 120 * RATE_HZ);
}

/// Records in a terminal, types `keys` a second apart, and gives the stored markers' names.
fn markers_after(arguments: &str, keys: [&str; 2]) -> Vec<String> {
    let terminal = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
    unlockpt(&terminal).unwrap();
    tcsetwinsize(&terminal, Winsize { ws_row: 24, ws_col: 100, ws_xpixel: 0, ws_ypixel: 0 })
        .unwrap();
    let device = ptsname(&terminal, Vec::new()).unwrap().into_string().unwrap();
    // Held open, so that reading the screen does not end before the program has begun.
    let _near_end = File::open(&device).unwrap();
    let mut keyboard = File::from(terminal);
    let mut screen = keyboard.try_clone().unwrap();
    std::thread::spawn(move || screen.read_to_end(&mut Vec::new()));

    let home = Home::new();
    let program = home.start(&format!("demo --seconds 100000 {arguments} <{device} >{device}"));
    let log = || leadline_records::open(home.recording().unwrap()).unwrap().journal().log;
    for (stored, typed) in keys.into_iter().enumerate() {
        home.wait_for_signal_after(home.samples().len());
        keyboard.write_all(typed.as_bytes()).unwrap();
        wait_until("the marker is stored", || log().len() > stored);
    }
    keyboard.write_all(b"q").unwrap();
    program.end().success();
    assert!(log()[0].start_s > 0.9 && log()[1].start_s > log()[0].start_s, "{:?}", log());
    let info = home.run(&format!("info --json '{}'", home.recording().unwrap().display())).json();
    let markers = info["markers"].as_array().unwrap();
    markers.iter().map(|it| it["name"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn a_digit_sets_a_marker() {
    assert_eq!(markers_after("", ["07", "x1"]), ["7", "1"]);
    assert_eq!(
        markers_after("--markers 'eyes open, closed'", ["2", "31"]),
        ["closed", "eyes open"]
    );
}

#[test]
fn markers_that_no_key_could_set_are_refused() {
    let home = Home::new();
    home.run("demo --markers a,b").assert_fails_with(&["--markers", "terminal"]);
    home.run("demo --markers a,,b").assert_fails_with(&["empty"]);
    home.run("demo --markers a,b,c,d,e,f,g,h,i,j").assert_fails_with(&["10 names"]);
    home.run("demo --markers a --stream").assert_fails_with(&["--stream"]);
    assert!(home.recording().is_none());
}
