use rustix::process::Signal;

use crate::rig::port::Port;
use crate::rig::{Home, RATE_HZ, wait_until};

#[test]
fn ctrl_c_leaves_a_finished_recording() {
    for pace in ["", "--fast"] {
        let home = Home::new();
        let program = home.start(&format!("demo --seconds 100000 --json {pace}"));
        home.wait_for_signal_after(0);
        let summary = program.interrupt().json();
        assert_eq!(summary["gaps"], serde_json::json!([]), "{pace}");
        assert_eq!(summary["samples"], home.samples().len());
        assert_eq!(home.run("info recordings/*.leadline").success().err, "");
        home.assert_no_sample_is_wrong();
    }
}

#[test]
fn a_kill_takes_less_than_two_seconds() {
    let home = Home::new();
    let (_port, board) = Port::with_board(&home);
    let program = home.start("record --serial port --wait 80");
    home.wait_for_signal_after(0);
    // The file is furthest behind just before it grows. A busy machine may spoil a round, but a
    // program that writes too seldom spoils them all.
    let mut stored = home.samples().len();
    wait_until("the file stays within 2 s of the board from one write to the next", || {
        let before = std::mem::replace(&mut stored, home.samples().len());
        stored > before && board.position() < before + 2 * RATE_HZ
    });
    program.signal(Signal::KILL);
    assert!(home.samples().len() >= stored);
    assert!(home.run("info recordings/*.leadline").success().err.contains("it was not stopped"));
    home.assert_no_sample_is_wrong();
}

#[test]
fn a_full_disk_takes_less_than_two_seconds() {
    for sectors in [9, 20, 41] {
        let home = Home::new();
        let limit = format!("ulimit -f {sectors}");
        let ended = home.start_after(&limit, "demo --fast --no-card --seconds 600").end();
        ended.assert_fails_with(&[
            "too large",
            "Use a disk",
            "What was recorded is in recordings/",
        ]);
        home.assert_no_sample_is_wrong();

        // The samples of a recording that ends 2 s later would not have fitted.
        let kept = home.samples().iter().filter(|sample| !sample.is_nan()).count();
        let longer = Home::new();
        longer
            .run(&format!("demo --fast --seconds {}", kept as f64 / RATE_HZ as f64 + 2.0))
            .success();
        assert!(longer.recording().unwrap().metadata().unwrap().len() > sectors * 512);
        home.run("analyze recordings/*.leadline").success();
    }
}

#[test]
fn a_conversion_that_does_not_fit_leaves_nothing_behind() {
    let home = Home::new();
    home.run("demo --fast").success();
    let limit = "mkdir tables; trap '' XFSZ; ulimit -f 9";
    let ended = home.start_after(limit, "convert recordings/*.leadline tables/out.csv").end();
    ended.assert_fails_with(&["tables/out.csv", "too large"]);
    assert_eq!(home.path("tables").read_dir().unwrap().count(), 0);
}

#[test]
fn a_disk_that_fails_for_a_while_costs_no_sample_and_is_told_of() {
    let home = Home::new();
    // The limit would also hit the file that holds the simulated card.
    let mut program = home.start("demo --no-card --seconds 100000 --json");
    home.wait_for_signal_after(0);
    program.limit_file_size(Some(home.recording().unwrap().metadata().unwrap().len() + 7));
    program.wait_to_be_told("tried again");
    let stored = home.samples().len();

    program.limit_file_size(None);
    home.wait_for_signal_after(stored + RATE_HZ);
    assert_eq!(program.interrupt().json()["gaps"], serde_json::json!([]));
    assert_eq!(home.run("info recordings/*.leadline").success().err, "");
    home.assert_no_sample_is_wrong();
}

#[test]
fn a_recording_that_never_begins_leaves_no_folder() {
    let home = Home::new();
    home.run("record --serial absent --wait 1").assert_fails_with(&["absent"]);
    home.run("demo --fast --input absent.hea").assert_fails_with(&["absent.hea"]);
    assert!(!home.path("recordings").exists());
}
