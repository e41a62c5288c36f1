use eframe::egui::Key;
use egui_kittest::kittest::{NodeT, Queryable};
use leadline_monitor::{Board, Demo, Pace, Reading, Session, Signal};

use crate::Window;

#[test]
fn the_demo_is_watched_recorded_and_reviewed_with_its_symptom() {
    let mut window = Window::new();
    window.click("Try the demo");
    window.wait_for("Link: live");
    window.click("Record");
    window.wait_for("Recording: 1");
    assert!(window.harness.get_by_label("Open…").accesskit_node().is_disabled());
    window.click("Mark a symptom");
    window.press(Key::Num3);
    window.wait_for("Last marker: 3");
    window.click("Stop and save");
    window.wait_for("Review it");
    window.click("Review it");
    window.wait_for("Symptom: Marked");
    window.wait_for("Could not be read");
    window.press(Key::ArrowDown);
    window.wait_for("Rhythm: ");
    assert!(window.path("recordings").is_dir());
}

#[test]
fn a_muscle_shows_its_effort_and_spectrum() {
    let mut window = Window::new();
    window.click("Connect…");
    window.click("Demo");
    window.choose("Signal", "EMG");
    window.click("Connect");
    window.wait_for("Effort");
    window.wait_for("Spectrum");
}

#[test]
fn a_port_that_is_not_there_is_said_so() {
    let mut window = Window::new();
    window.click("Connect…");
    window.click("Serial port");
    let port = window.path("no-port");
    window.type_in("Port", port.to_str().unwrap());
    window.click("Connect");
    window.wait_for("-- bpm");
    assert_ne!(window.wait_for("Link: "), "Link: live");
}

#[test]
fn the_live_readings_are_those_of_the_body() {
    let after = |signal, seconds| {
        let session =
            Session::start(Board::Demo(Demo { pace: Pace::Stepped, ..Demo::default() }), signal)
                .unwrap();
        session.advance(seconds);
        session.reading()
    };
    assert_eq!(after(Signal::Ecg, 3.0), None);
    assert!(matches!(after(Signal::Eeg, 12.0), Some(Reading::Eeg(it)) if it.measures.is_some()));
    assert!(
        matches!(after(Signal::Egg, 300.0), Some(Reading::Egg(it)) if it.dominant_cpm.is_some_and(|cpm| (2.5..3.5).contains(&cpm)))
    );
}
