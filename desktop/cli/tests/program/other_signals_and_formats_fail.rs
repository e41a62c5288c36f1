use std::fs;

use leadline_monitor::files::{self, Input};
use rustix::process::Signal;
use serde_json::{Value, json};

use crate::rig::{Home, wait_until};

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is no number"))
}

#[test]
fn each_signal_goes_from_the_board_through_each_format_to_the_same_findings() {
    for (signal, seconds) in [("emg", 20), ("eeg", 20), ("egg", 400)] {
        let home = Home::new();
        home.run(&format!("demo --fast --signal {signal} --seconds {seconds}")).success();
        let found = home.run("analyze --json recordings/*.leadline").json()[signal].take();
        let (headline, sensible) = match signal {
            "emg" => ("/median_frequency/0/hz", 40.0..200.0),
            "eeg" => ("/band_power/alpha", 10.0..2000.0),
            _ => ("/dominant_cpm", 2.5..3.5),
        };
        let expected = number(found.pointer(headline).unwrap());
        assert!(sensible.contains(&expected), "{signal}: {expected}");
        assert!(
            home.run("analyze recordings/*.leadline").success().out.contains("not a diagnosis")
        );
        let measured = files::analyze(&home.recording().unwrap().into()).unwrap().measured.unwrap();
        let stored = serde_json::to_string(&measured).unwrap();
        assert!(serde_json::from_str::<files::Measured>(&stored).unwrap() == measured);
        for copy in ["copy.edf", "copy.hea", "copy.csv"] {
            assert_eq!(
                home.run(&format!("convert recordings/*.leadline {copy}")).success().err,
                ""
            );
            let again = home.run(&format!("analyze --json {copy}")).json();
            assert!(
                (number(again[signal].pointer(headline).unwrap()) / expected - 1.0).abs() < 1e-3,
                "{copy}"
            );
        }
    }
}

#[test]
fn bursts_are_given_as_a_share_of_the_squeeze() {
    let home = Home::new();
    home.run("demo --fast --signal emg --seconds 20").success();
    let plain = home.run("analyze --json recordings/*.leadline").json();
    assert_eq!(plain["emg"]["bursts"][0]["percent_of_squeeze"], Value::Null);
    let scaled = home.run("analyze --json --squeeze 0:20 recordings/*.leadline").json();
    assert!((10.0..=100.0).contains(&number(&scaled["emg"]["bursts"][0]["percent_of_squeeze"])));
    home.run("analyze --squeeze 90:5 recordings/*.leadline")
        .assert_fails_with(&["no half second of work", "--squeeze"]);
}

#[test]
fn what_a_table_leaves_open_names_the_flag_that_settles_it() {
    let home = Home::new();
    let rows: String = (0..2000).map(|n| format!("{},{}\n", n * n % 17, n * n % 13)).collect();
    fs::write(home.path("t.csv"), format!("O1,Oz\n{rows}")).unwrap();
    home.run("analyze t.csv").assert_fails_with(&["t.csv", "sample rate", "--rate"]);
    home.run("analyze t.csv --rate 20").assert_fails_with(&["t.csv", "62 to", "--rate"]);
    home.run("demo --fast --input t.csv --rate 160").assert_fails_with(&["t.csv", "--unit"]);
    home.run("convert t.csv o.csv --rate 100 --filter mains-60")
        .assert_fails_with(&["too low", "--filter"]);
    home.run("convert t.csv o.csv --rate 100 --filter wide")
        .assert_fails_with(&["wide", "monitor"]);
    let warned = home.run("analyze t.csv --rate 160").success().err;
    assert!(warned.contains("O1 was taken") && warned.contains("--channel"), "{warned}");
    let settled = home.run("analyze --json t.csv --rate 160 --channel oz --unit uV").success();
    assert_eq!(settled.err, "");
    let eeg = settled.json()["eeg"].take();
    assert_eq!((&eeg["channel"], &eeg["unit"]), (&json!("Oz"), &json!("µV")));
}

#[test]
fn a_filtered_file_has_no_seams_and_says_how_it_was_filtered() {
    let home = Home::new();
    home.run("demo --fast --no-card --seconds 200 --outage 100:10").success();
    let (input, filter) =
        (Input::from(home.recording().unwrap()), "monitor+mains-60".parse().unwrap());
    let mut source = files::open(&input, Some(&filter)).unwrap();
    let mut whole = home.samples();
    filter.at_rate(source.description().channels[0].sample_rate_hz).unwrap().apply(&mut whole);
    for (index, expected) in whole.chunks(7001).enumerate().rev() {
        let mut found = vec![0.0; 7001];
        assert_eq!(source.read(0, index as u64 * 7001, &mut found).unwrap(), expected.len());
        assert!(
            found
                .iter()
                .zip(expected)
                .all(|(a, b)| (a - b).abs() < 1e-5 || (a.is_nan() && b.is_nan()))
        );
    }
    home.run("convert recordings/*.leadline out.edf --filter monitor+mains-60").success();
    let info = home.run("info --json out.edf").json();
    assert_eq!(info["filter"], "FIR low-pass 100 Hz; then zero-phase 0.67-40 Hz, 60 Hz notch");
    assert_eq!(info["gaps"].as_array().unwrap().len(), 1);
}

#[test]
fn a_conversion_that_is_stopped_leaves_no_half_file() {
    let home = Home::new();
    fs::write(home.path("long.hea"), "long 1 1000\nlong.dat 16 200/mV\n").unwrap();
    fs::File::create(home.path("long.dat")).unwrap().set_len(1 << 28).unwrap();
    let files = || fs::read_dir(home.path("")).unwrap().count();
    let convert = "convert long.hea out.csv";
    home.start_after("ulimit -f 4", convert).end().assert_fails_with(&["out.csv", "larger"]);
    assert_eq!(files(), 2);
    for signal in [Signal::INT, Signal::KILL] {
        let running = home.start(convert);
        wait_until("it writes", || running.bytes_written() > 1 << 20);
        assert!(!running.signal(signal).status.success());
        assert_eq!(files(), 2);
    }
}

#[test]
fn a_conversion_never_overwrites_a_file_that_it_reads() {
    let home = Home::new();
    let rows: String = (0..2000).map(|n| format!("{},{}\n", f64::from(n) / 250.0, n % 7)).collect();
    fs::write(home.path("b.events.csv"), format!("time (s),ECG (mV)\n{rows}")).unwrap();
    fs::write(home.path("other.hea"), "other 1 250\na.dat 16 200/mV\n").unwrap();
    fs::write(home.path("a.dat"), [7; 4000]).unwrap();
    for (arguments, input) in [
        ("b.events.csv b.csv --events", "b.events.csv"),
        ("b.events.csv ./b.events.csv", "b.events.csv"),
        ("other.hea a.hea", "a.dat"),
    ] {
        let before = fs::read(home.path(input)).unwrap();
        home.run(&format!("convert {arguments} --force")).assert_fails_with(&[input]);
        assert_eq!(fs::read(home.path(input)).unwrap(), before);
        assert_eq!(fs::read_dir(home.path("")).unwrap().count(), 3);
    }
}

#[test]
fn a_file_name_cannot_steer_the_terminal() {
    let home = Home::new();
    fs::write(home.path("a\x1b[2J.txt"), "800\n".repeat(50)).unwrap();
    fs::write(home.path("b\x1b]0;title\x07.csv"), "").unwrap();
    for command in
        ["analyze --signal rr a*", "info --signal rr a*", "analyze b*", "report b* -o o.pdf"]
    {
        let ended = home.run(command);
        let said = ended.out + &ended.err;
        assert!(said.contains("[2J.txt") || said.contains("]0;title"), "{said}");
        assert!(!said.contains(['\x1b', '\x07']), "{said:?}");
    }
}

#[test]
fn a_chinese_heading_names_its_signal() {
    let home = Home::new();
    let rows: String = (0..2000).map(|n| format!("72,{}\n", n * n % 13)).collect();
    fs::write(home.path("t.csv"), format!("脈搏,肌電圖\n{rows}")).unwrap();
    let found = home.run("analyze --json t.csv --rate 500 --signal emg").json();
    assert_eq!(found["emg"]["channel"], "肌電圖");
}

#[test]
fn info_tells_of_intervals_and_of_a_single_missing_sample() {
    let home = Home::new();
    fs::write(home.path("rr.txt"), "800\n700\n".repeat(20)).unwrap();
    assert_eq!(home.run("info --json rr.txt --signal rr").json()["duration_s"], 30.0);
    fs::write(home.path("t.csv"), "ecg\n1\n3\nNaN\n2\n").unwrap();
    assert!(home.run("info t.csv --rate 250").success().out.contains("4 ms missing"));
}
