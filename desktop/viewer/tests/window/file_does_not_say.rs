use eframe::egui::{Event, Key};

use crate::Window;

#[test]
fn a_missing_rate_is_asked_for_and_the_unit_can_be_given_later() {
    let mut window = Window::new();
    window.open("bare.txt", &"1\n5\n2\n7\n".repeat(500));
    window.wait_for("Give the rate in hertz");
    // The question has the keyboard already.
    window.harness.event(Event::Text("200".into()));
    window.press(Key::Enter);
    window.wait_for("of 10 s of ECG");
    window.wait_for("The height is not calibrated");

    window.click("Read as…");
    window.type_in("Unit", "mV");
    window.click("Open");
    window.wait_for("Gain: 10 mm/mV");
}

#[test]
fn a_list_of_intervals_has_episodes_and_no_trace() {
    let mut window = Window::new();
    window.open("rr.txt", &("800\n".repeat(100) + "3100\n" + &"810\n".repeat(100)));
    window.wait_for("if these are intervals");
    window.choose("Signal", "RR intervals");
    window.click("Open");
    window.wait_for("+0:01:20  Pause: 3.10 s");
    window.wait_for("has no trace");
}

#[test]
fn a_bad_file_is_named_and_the_open_one_stays() {
    let mut window = Window::with_gaps();
    window.open("empty.edf", "");
    window.wait_for("empty.edf: ");
    window.click("Cancel");
    window.wait_for("of 10 min of EEG");
}
