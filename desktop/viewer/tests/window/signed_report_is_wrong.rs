//! A technician goes through a made-up day whose truth is known, and in which the analysis is led astray.

use std::path::Path;
use std::process::Command;

use eframe::egui::{Event, Key, Modifiers};
use egui_kittest::kittest::Queryable;
use leadline_testkit::made_up::{Heart, Origin, RATE_HZ};

use crate::Window;

const HOUR_S: f64 = 3600.0;
const STARTS_AT_S: f64 = 8.0 * HOUR_S;

const FAINT_BEAT_S: f64 = 2.0 * HOUR_S;
const FALSE_BEAT_S: f64 = 3.0 * HOUR_S + 0.5;
const TOOTHBRUSH_S: f64 = 14.0 * HOUR_S;
const EVEN_AF_S: f64 = 16.0 * HOUR_S;
const AF_S: f64 = 300.0;
const PAUSE_S: f64 = 19.0 * HOUR_S;

/// The signal, with the reference label of each beat.
#[derive(Default)]
struct Day {
    heart: Heart,
    now_s: f64,
    labels: String,
}

impl Day {
    fn beat(&mut self, origin: Origin, interval_s: f64, label: &str) {
        self.heart = std::mem::take(&mut self.heart).beat(origin, interval_s);
        self.now_s += interval_s;
        self.labels += label;
    }

    /// One beat on each whole second.
    fn sinus_until(&mut self, end_s: f64) {
        while self.now_s < end_s - 0.01 {
            self.beat(Origin::Sinus, (self.now_s + 1.4).floor() - self.now_s, "N");
        }
    }

    /// Early beats of one shape, a minute apart.
    fn extra_beats(&mut self, from_s: f64, count: u32, origin: Origin, label: &str) {
        for minute in 0..count {
            self.sinus_until(from_s + 60.0 * f64::from(minute));
            self.beat(origin, 0.62, label);
            self.beat(Origin::Sinus, 1.38, "N");
        }
    }

    fn new() -> Self {
        let mut day = Self::default();
        day.extra_beats(5.0 * HOUR_S, 30, Origin::Ventricular, "V");
        // Conducted with a bundle branch block, so that they look ventricular.
        day.extra_beats(7.0 * HOUR_S, 20, Origin::WideSinus, "S");
        day.sinus_until(TOOTHBRUSH_S);
        // Shaking that looks like a tachycardia, and holds no beat that could be labelled.
        (0..15).for_each(|_| day.beat(Origin::Ventricular, 1.0 / 3.0, ""));
        // Fibrillation with so even a response that it passes for none.
        day.sinus_until(EVEN_AF_S);
        (0..AF_S as u32).for_each(|_| day.beat(Origin::Junctional, 1.0, "N"));
        day.sinus_until(PAUSE_S);
        day.beat(Origin::Sinus, 4.0, "N");
        day.sinus_until(24.0 * HOUR_S - 1.0);
        day
    }

    fn write(&self, header: &Path) {
        let mut samples = self.heart.samples();
        let around = |time_s: f64, before_s: f64, after_s: f64| {
            ((time_s - before_s) * RATE_HZ) as usize..((time_s + after_s) * RATE_HZ) as usize
        };
        samples[around(FAINT_BEAT_S, 0.3, 0.5)].iter_mut().for_each(|it| *it *= 0.02);
        let false_beat = around(FALSE_BEAT_S, 0.06, 0.06).start;
        samples.copy_within(around(FALSE_BEAT_S - 0.5, 0.06, 0.06), false_beat);

        let mut bytes = Vec::with_capacity(2 * samples.len());
        for sample in &samples {
            bytes.extend_from_slice(&((sample * 1000.0) as i16).to_le_bytes());
        }
        std::fs::write(header.with_extension("dat"), bytes).unwrap();
        let text = format!(
            "day 1 250 {} 08:00:00 02/03/2026\nday.dat 16 1000/mV 16 0 0 0 0 II\n",
            samples.len()
        );
        std::fs::write(header, text).unwrap();
    }

    fn count(&self, label: char) -> usize {
        self.labels.matches(label).count()
    }
}

impl Window {
    fn keys(&mut self, keys: &[Key]) {
        keys.iter().for_each(|&key| self.press(key));
    }

    fn press_with(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.settle();
    }

    fn enter(&mut self, text: &str) {
        self.harness.event(Event::Text(text.to_owned()));
        self.settle();
        self.press(Key::Enter);
    }

    fn go_to(&mut self, time_s: f64) {
        let of_day_s = (STARTS_AT_S + time_s) % (24.0 * HOUR_S);
        let minutes = (of_day_s / 60.0) as u32;
        self.press(Key::G);
        self.enter(&format!("{}:{}:{}", minutes / 60, minutes % 60, of_day_s % 60.0));
    }

    #[track_caller]
    fn shows(&self, words: &str) {
        let texts = self.texts();
        assert!(texts.iter().any(|it| it.contains(words)), "no '{words}' in {texts:#?}");
    }

    /// The report's text, with single spaces.
    fn report(&mut self) -> String {
        _ = std::fs::remove_file(self.path("day.pdf"));
        self.press_with(Modifiers::COMMAND, Key::P);
        self.press(Key::Enter);
        self.wait_for("Wrote ");
        let read =
            Command::new("pdftotext").arg("-raw").arg(self.path("day.pdf")).arg("-").output();
        let text = String::from_utf8(read.expect("install poppler-utils").stdout).unwrap();
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    }
}

#[test]
fn a_day_with_wrong_findings_is_corrected_by_keyboard_and_its_signed_report_agrees_with_the_reference()
 {
    let (mut window, day) = (Window::new(), Day::new());
    day.write(&window.path("day.hea"));
    let samples = std::fs::read(window.path("day.dat")).unwrap();
    let open = |window: &mut Window| {
        *window.harness.state_mut() = None;
        window.settle();
        window.click("Open…");
        window.click("day.hea");
        window.wait_for("Not looked for");
    };
    open(&mut window);
    let beats = day.labels.len();
    let truth = [
        format!("Beats {},{:03}", beats / 1000, beats % 1000),
        format!("Beats (V) {} (", day.count('V')),
        format!("Beats (S) {} (", day.count('S')),
        "Signs of atrial fibrillation".to_owned(),
        "AF episodes 1 ".to_owned(),
        "Longest AF 5 min ".to_owned(),
        "Pauses of 2 s or more 1 ".to_owned(),
        "Trigeminy 0 Runs of 3 or more 0 ".to_owned(),
    ];
    let automatic = window.report();
    assert!(automatic.contains("Preliminary") && automatic.contains("ventricular tachycardia"));
    for words in &truth {
        assert!(!automatic.contains(words), "the analysis was meant to miss '{words}'");
    }

    // The gravest comes first: it is the shaking.
    window.keys(&[Key::ArrowDown, Key::E, Key::X]);
    window.shows("Unreadable");
    window.keys(&[Key::Num3, Key::ArrowRight]);
    let aberrant = format!("a whole shape, {} beats", day.count('S'));
    for _ in 0..20 {
        if window.texts().iter().any(|it| it.contains(&aberrant)) {
            break;
        }
        window.press(Key::ArrowRight);
    }
    window.shows(&aberrant);
    window.keys(&[Key::S, Key::Num4, Key::L]);
    window.shows("An interval of 4000 ms, from 03:00:00");
    window.press(Key::K);
    window.enter("Asleep");
    window.press(Key::L);
    window.shows("An interval of 2000 ms");
    window.go_to(FAINT_BEAT_S);
    window.press(Key::I);
    window.press_with(Modifiers::SHIFT, Key::L);
    window.shows("An interval of 50");
    window.go_to(FALSE_BEAT_S);
    window.press(Key::Delete);
    // The beat after the false one was taken for early.
    window.press_with(Modifiers::COMMAND, Key::ArrowRight);
    window.shows("one S beat");
    window.keys(&[Key::N, Key::Num1]);

    // The fibrillation is added too short at first, and then resized.
    window.go_to(EVEN_AF_S);
    window.press(Key::OpenBracket);
    window.go_to(EVEN_AF_S + 100.0);
    window.keys(&[Key::CloseBracket, Key::A, Key::E]);
    window.shows("Atrial fibrillation: 1 min 40 s");
    window.press(Key::E);
    window.go_to(EVEN_AF_S + AF_S);
    window.keys(&[Key::CloseBracket, Key::Z, Key::ArrowDown, Key::D]);
    window.shows("Dismissed: Pause: 4.00 s");
    window.press_with(Modifiers::COMMAND, Key::Z);
    window.click("1 × Pause");
    window.press(Key::C);
    window.shows("Confirmed: Pause: 4.00 s");

    window.press(Key::Num5);
    window.shows("Atrial fibrillation: burden 0.3 %, episodes 1, longest 5 min.");
    for (field, text) in
        [("Name", "Test patient"), ("Indication", "Syncope"), ("Reviewer", "Test reviewer")]
    {
        window.type_in(field, text);
    }
    window.click("Sign");
    window.press(Key::Escape);

    // All of it is there when the file is opened anew.
    open(&mut window);
    let signed = window.report();
    let others = [
        "signed by Test reviewer",
        "Test patient",
        "Indication: Syncope",
        "Asleep",
        "Pauses over 3 s 1 ",
    ];
    for words in truth.iter().map(String::as_str).chain(others) {
        assert!(signed.contains(words), "no '{words}' in {signed}");
    }
    assert!(!signed.to_lowercase().contains("preliminary") && !signed.contains("tachycardia"));

    window.go_to(100.0);
    window.press(Key::V);
    let changed = window.report();
    assert!(changed.contains("Preliminary") && !changed.contains("signed by Test"));
    assert!(std::fs::read(window.path("day.dat")).unwrap() == samples);
}

#[test]
fn a_tall_ecg_gets_a_lower_gain_its_other_lead_and_a_window_in_chinese() {
    let mut window = Window::new();
    let samples =
        Heart::default().sinus(80.0, 60.0).beat(Origin::Sinus, 3.5).sinus(20.0, 60.0).samples();
    let row =
        |(at, it): (usize, &f32)| format!("{},{:.3},{:.3}\n", at as f64 / RATE_HZ, 4.0 * it, -it);
    let rows: String = samples.iter().enumerate().map(row).collect();
    window.open("tall.csv", &format!("time (s),II (mV),V5 (mV)\n{rows}"));
    window.wait_for("Signs of a pause");
    window.shows("Gain: 5 mm/mV");
    let is_named = |it: &eframe::epaint::ClippedShape| matches!(&it.shape, eframe::egui::Shape::Text(text) if text.galley.text() == "V5, 10 mm/mV");
    assert!(window.harness.output().shapes.iter().any(is_named));

    // A click on the one long interval leads to it.
    window.press(Key::Num4);
    let plot = window.harness.get_by_label("Each interval against the one before (s)").rect();
    window.drag(plot.center_top() + (0.0, 5.0).into(), plot.center_top() + (0.0, 5.0).into());
    window.shows("An interval of 3500 ms");

    window.click("繁體中文");
    window.shows("有心跳間隔過長的跡象");
    for key in [Key::Num1, Key::Num2, Key::Num3, Key::Num4, Key::Num5, Key::F1] {
        window.press(key);
        let is_english = |text: &&String| text.contains(" the ") || text.contains(" of ");
        assert_eq!(window.texts().iter().find(is_english), None);
    }
}
