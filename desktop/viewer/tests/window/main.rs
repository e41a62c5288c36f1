//! The window, used through its widgets as a person would.
#![allow(clippy::unwrap_used, reason = "the rig fails as a test does")]

mod board_is_not_shown;
mod file_does_not_say;
mod moving_about_misleads;
mod saving_loses_something;
mod signed_report_is_wrong;

use std::path::PathBuf;
use std::time::{Duration, Instant};

use eframe::egui::{Event, Key, Modifiers, PointerButton, Pos2, accesskit::Role};
use egui_kittest::Harness;
use egui_kittest::kittest::{NodeT, Queryable};
use leadline_viewer::Viewer;
use tempfile::TempDir;

/// Only a test that fails waits this long.
const PATIENCE: Duration = Duration::from_secs(90);

struct Window {
    harness: Harness<'static, Option<Viewer>>,
    folder: TempDir,
}

impl Window {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().to_owned();
        let show = move |context: &_, viewer: &mut Option<Viewer>| {
            let viewer = viewer.get_or_insert_with(|| Viewer::new(context));
            viewer.folder.clone_from(&path);
            viewer.show(context);
        };
        Self {
            harness: Harness::builder().with_size([1280.0, 800.0]).build_state(show, None),
            folder,
        }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Writes a file, and picks it from the list.
    fn open(&mut self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).unwrap();
        self.click("Open…");
        self.click(name);
    }

    /// Ten minutes of a sine wave, with nothing for 5 s from 100 s and from 400 s.
    fn with_gaps() -> Self {
        let mut window = Self::new();
        let row = |at: u32| match at / 100 {
            100..105 | 400..405 => format!("{},\n", f64::from(at) / 100.0),
            _ => {
                format!("{},{:.3}\n", f64::from(at) / 100.0, 20.0 * f64::sin(f64::from(at) * 0.628))
            }
        };
        window.open(
            "a.csv",
            &("time (s),EEG (uV)\n".to_owned() + &(0..60_000).map(row).collect::<String>()),
        );
        window.wait_for("Attention");
        window
    }

    fn settle(&mut self) {
        self.harness.run_steps(3);
    }

    fn click(&mut self, label: &str) {
        self.harness.get_by_label(label).click_accesskit();
        self.settle();
    }

    fn choose(&mut self, list: &str, choice: &str) {
        self.harness.get_by_label_contains(&format!("{list}: ")).click_accesskit();
        self.settle();
        self.click(choice);
    }

    fn type_in(&mut self, field: &str, text: &str) {
        self.harness.get_by_role_and_label(Role::TextInput, field).focus();
        self.settle();
        self.harness.key_press_modifiers(Modifiers::COMMAND, Key::A);
        self.harness.event(Event::Text(text.to_owned()));
        self.settle();
    }

    fn press(&mut self, key: Key) {
        self.harness.key_press(key);
        self.settle();
    }

    fn drag(&mut self, from: Pos2, to: Pos2) {
        let button = |pos, pressed| Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        };
        for event in [
            Event::PointerMoved(from),
            button(from, true),
            Event::PointerMoved(to),
            button(to, false),
        ] {
            self.harness.input_mut().events.push(event);
            self.harness.step();
        }
        self.settle();
    }

    fn texts(&self) -> Vec<String> {
        let nodes = self.harness.query_all_by(|_| true);
        nodes.filter_map(|it| it.accesskit_node().label().or(it.value())).collect()
    }

    /// The first text on the screen that holds these words.
    #[track_caller]
    fn wait_for(&mut self, words: &str) -> String {
        let began = Instant::now();
        loop {
            if let Some(text) = self.texts().into_iter().find(|it| it.contains(words)) {
                self.settle();
                return text;
            }
            assert!(began.elapsed() < PATIENCE, "no '{words}' in {:?}", self.texts());
            std::thread::sleep(Duration::from_millis(50));
            self.harness.step();
        }
    }
}
