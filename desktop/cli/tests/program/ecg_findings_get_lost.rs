use std::fs;

use leadline_monitor::Error;
use leadline_monitor::files;
use serde_json::{Value, json};

use crate::rig::Home;

fn keys(object: &Value) -> Vec<&str> {
    object.as_object().unwrap().keys().map(String::as_str).collect()
}

#[test]
fn a_recording_gives_every_promised_field_and_beats_alone_on_request() {
    let home = Home::new();
    home.run("demo --fast --json --seconds 90").success();
    let ecg = home.run("analyze --json recordings/*").json()["ecg"].take();
    assert_eq!(
        (&ecg["rhythm"], &ecg["episodes"], &ecg["af_burden_percent"]),
        (&json!("other"), &json!([]), &json!(0.0))
    );
    assert_eq!(ecg["quality"].as_str().unwrap().trim_matches('c'), "");
    // Every thirtieth beat of the synthetic heart is ventricular.
    assert_eq!(ecg["counts"]["V"], 4);
    let beat = &ecg["beats"][20];
    assert_eq!(beat["class"], "N");
    let sensible = [
        ("pr_ms", 120.0..220.0),
        ("qrs_ms", 60.0..120.0),
        ("qt_ms", 320.0..460.0),
        ("qr_mv", 0.5..2.0),
        ("rs_ms", 10.0..60.0),
    ];
    for (name, range) in sensible {
        assert!(range.contains(&beat[name].as_f64().unwrap()), "{beat}");
    }
    assert!(ecg["hrv"]["sdnn_ms"].is_f64() && ecg["hrv"]["sdann_ms"].is_null());
    assert!(ecg["hrv"]["mean_nn_ms"].is_f64());

    for flag in ["--live", "--pan-tompkins"] {
        let alone = home.run(&format!("analyze --json {flag} recordings/*")).json()["ecg"].take();
        assert_eq!(keys(&alone["beats"][20]), keys(beat));
        assert!(alone["beats"][20]["class"].is_null() && alone["rhythm"].is_null());
        assert!(
            (alone["beats"][20]["time_s"].as_f64().unwrap() - beat["time_s"].as_f64().unwrap())
                .abs()
                < 0.01
        );
    }
    let cancelled = files::analyze_with_progress(&home.recording().unwrap().into(), &mut |_| false);
    assert!(matches!(cancelled, Err(Error::Cancelled)));
}

#[test]
fn many_lists_of_intervals_come_out_in_order_past_a_bad_one() {
    let home = Home::new();
    let names = ["a", "b", "c", "d", "e", "f"];
    for (name, count) in names.into_iter().zip([40_000, 30, 0, 50, 20_000, 70]) {
        let pause = if count > 0 { "3200\n800\n" } else { "" };
        fs::write(home.path(name), "800\n".repeat(count) + pause).unwrap();
    }
    let ended = home.run(&format!("analyze --json --signal rr {}", names.join(" ")));
    assert!(!ended.status.success() && ended.err.contains("error: c"), "{}", ended.err);
    let all: Vec<Value> =
        ended.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(all.iter().map(|it| it["file"].as_str().unwrap()).collect::<String>(), "abdef");
    assert_eq!(
        all[1]["ecg"]["episodes"],
        json!([{"kind": "pause", "start_s": 24.0, "end_s": 27.2, "beats": 2}])
    );
    let summary = home.run("analyze --signal rr b").success().out;
    assert!(
        summary.contains("1 × pause; 3.20 s, from +0:00:24") && summary.contains("not a diagnosis"),
        "{summary}"
    );
}
