//! A board on the screen.

use std::path::PathBuf;
use std::time::Duration;

use eframe::egui::{self, Context, Key, RichText, Ui};
use leadline_monitor::review::Gauges;
use leadline_monitor::{
    Board, Ending, Error, Filter, LinkState, Look, Options, Pairing, PairingCode, Plan,
    RecordingStatus, SensorKind, Session, Signal, Status, Sweep,
};

use crate::paper::{Paper, Scale};
use crate::words::{language, text, word};
use crate::{AMBER, GREEN, RED, charts, choose, failure, signals};

const FRAME: Duration = Duration::from_millis(25);

pub(crate) struct Live {
    session: Session,
    folder: PathBuf,
    sweep: Sweep,
    signal: Signal,
    scale: Scale,
    look: Look,
    /// The pairing code, as far as it has been typed.
    code: String,
    trouble: Option<RichText>,
}

impl Live {
    pub(crate) fn start(
        board: Board,
        sensor: Option<SensorKind>,
        signal: Signal,
        folder: PathBuf,
    ) -> Result<Self, Error> {
        let mut options = Options::from(signal);
        options.sensor = sensor;
        if matches!(board, Board::Bluetooth(_) | Board::Serial(_)) {
            // The command line's key, so that one pairing serves both.
            options.key_file = dirs::config_dir().map(|it| it.join("leadline").join("pairing-key"));
            options.pairing = Some(Pairing::Never);
        }
        let (session, scale) = (Session::start(board, options)?, Scale::usual(signal));
        Ok(Self {
            session,
            folder,
            sweep: Sweep::new(0),
            signal,
            scale,
            look: Look::default(),
            code: String::new(),
            trouble: None,
        })
    }

    pub(crate) fn is_recording(&self) -> bool {
        self.session.status().recording.is_some_and(|it| it.ending.is_none())
    }

    /// Gives a saved recording that is to be opened.
    pub(crate) fn show(&mut self, context: &Context) -> Option<PathBuf> {
        context.request_repaint_after(FRAME);
        let status = self.session.status();
        if std::mem::replace(&mut self.signal, status.signal) != status.signal {
            self.scale = Scale::usual(status.signal);
        }
        egui::TopBottomPanel::top("controls")
            .show(context, |ui| ui.horizontal_wrapped(|ui| self.controls(ui)));
        let side = egui::SidePanel::right("state").exact_width(290.0).show(context, |ui| {
            self.state(ui, &status);
            self.pairing(ui, &status);
            ui.separator();
            self.recording(ui, &status)
        });
        egui::CentralPanel::default().show(context, |ui| self.trace(ui));
        side.inner
    }

    fn controls(&mut self, ui: &mut Ui) {
        let mut signal = self.signal;
        if ui
            .add_enabled_ui(!self.is_recording(), |ui| {
                choose(ui, word("viewer-signal"), &mut signal, signals())
            })
            .inner
        {
            self.trouble = self.session.set_signal(signal).err().map(failure);
        }
        self.scale.controls(ui, self.signal, true);
        let filters = [
            (Filter::Steady, word("viewer-filter-steady")),
            (Filter::Diagnostic, word("viewer-filter-diagnostic")),
            (Filter::Off, word("report-none")),
        ];
        choose(
            ui,
            word("viewer-filter"),
            &mut self.look.filter,
            filters.map(|(it, name)| (it, name.to_owned())),
        );
        ui.checkbox(&mut self.look.invert, word("viewer-upside-down"));
        self.session.set_look(self.look);
    }

    fn state(&self, ui: &mut Ui, status: &Status) {
        ui.add_space(6.0);
        ui.colored_label(
            if status.link == LinkState::Live { GREEN } else { AMBER },
            text!("viewer-link", state = status.link.words(language())),
        );
        if status.signal == Signal::Ecg {
            let bpm = status.heart_rate_bpm.map_or("--".to_owned(), |it| format!("{it:.0}"));
            ui.label(RichText::new(text!("unit-bpm", bpm)).size(40.0).strong());
        }
        self.session
            .reading()
            .iter()
            .for_each(|it| charts::gauges(ui, &Gauges::of_reading(it, language())));
        for notice in &status.notices {
            ui.colored_label(AMBER, notice.words(language()));
        }
        status.trace_note_in(language()).iter().for_each(|note| _ = ui.label(*note));
        status.mains_hz.iter().for_each(|hz| _ = ui.weak(text!("viewer-hum-removed", hz)));
        status
            .battery_percent()
            .iter()
            .for_each(|it| _ = ui.weak(text!("viewer-battery", percent = it)));
        self.trouble.iter().for_each(|it| _ = ui.label(it.clone()));
    }

    fn pairing(&mut self, ui: &mut Ui, status: &Status) {
        let is_unpaired = matches!(status.link, LinkState::NeedsPairing | LinkState::WrongCode);
        let is_open = status.is_private == Some(false);
        if is_open {
            ui.weak(word("viewer-link-is-open"));
        }
        if !(is_unpaired || is_open && !self.is_recording()) {
            return;
        }
        let label = ui.label(word("viewer-pairing-code"));
        ui.text_edit_singleline(&mut self.code).labelled_by(label.id);
        let code = PairingCode::parse(&self.code);
        if ui
            .add_enabled(code.is_some(), egui::Button::new(word("viewer-pair-with-code")))
            .clicked()
        {
            self.session.pair(code.map_or(Pairing::Never, Pairing::WithCode));
        }
        if is_unpaired && ui.button(word("viewer-pair-without-code")).clicked() {
            self.session.pair(Pairing::Open);
        }
    }

    fn recording(&mut self, ui: &mut Ui, status: &Status) -> Option<PathBuf> {
        let length = |seconds| language().length(seconds);
        if let Some(recording) = status.recording.as_ref().filter(|it| it.ending.is_none()) {
            ui.colored_label(RED, text!("viewer-recording", length = length(recording.elapsed_s)));
            if recording.missing_s > 0.0 {
                ui.colored_label(
                    AMBER,
                    text!("viewer-missing", length = length(recording.missing_s)),
                );
            }
            if let Some(error) = &recording.write_failure {
                ui.label(failure(error));
            }
            if ui.button(word("viewer-stop")).clicked() {
                self.session.stop_recording();
            }
            if ui.button(word("viewer-mark-symptom")).clicked() {
                self.trouble = self.session.mark_symptom().err().map(failure);
            }
            ui.label(text!("viewer-symptoms-marked", count = recording.symptoms_marked));
            if let Some(digit) = pressed_digit(ui) {
                self.trouble = self.session.set_marker(digit).err().map(failure);
            }
            ui.weak(word("viewer-marker-keys"));
            if let Some(name) = &recording.last_marker {
                ui.label(text!("viewer-last-marker", name));
            }
            return None;
        }
        if ui.button(word("viewer-record")).clicked() {
            self.trouble = self.session.record(Plan::new(&self.folder, None)).err().map(failure);
        }
        let RecordingStatus { path, ending, .. } = status.recording.as_ref()?;
        match ending {
            Some(Ending::Failed(error)) => _ = ui.label(failure(error)),
            Some(Ending::StorageFull) => _ = ui.label(failure(word("viewer-disk-full"))),
            _ => {}
        }
        ui.label(text!("viewer-saved-in", path = path.as_ref()?.display()));
        status.collecting_failure.iter().for_each(|it| _ = ui.label(failure(it)));
        if let Some(left_s) = status.collecting.iter().map(|it| it.left_s).reduce(|a, b| a + b) {
            ui.label(text!("viewer-fetching", length = length(left_s)));
            return None;
        }
        path.clone().filter(|_| ui.button(word("viewer-review-it")).clicked())
    }

    fn trace(&mut self, ui: &mut Ui) {
        let paper = Paper::lay(ui, 2, 0);
        if self.sweep.low_mv.len() != paper.columns() {
            self.sweep = Sweep::new(paper.columns());
        }
        self.session
            .sweep(paper.columns() as f64 / Paper::columns_per_s(self.scale), &mut self.sweep);
        let mm = |millivolts: &f32| f64::from(*millivolts) * self.scale.mm_per_mv;
        paper.trace(0, self.sweep.low_mv.iter().map(mm).zip(self.sweep.high_mv.iter().map(mm)));
        self.sweep.beats.iter().for_each(|&column| paper.label(column as f64, "•", RED));
    }
}

/// The digit from 1 to 9 that was pressed. One that is held down counts once.
fn pressed_digit(ui: &Ui) -> Option<&'static str> {
    const DIGITS: [Key; 9] = [
        Key::Num1,
        Key::Num2,
        Key::Num3,
        Key::Num4,
        Key::Num5,
        Key::Num6,
        Key::Num7,
        Key::Num8,
        Key::Num9,
    ];
    let is_pressed = |key: &Key| {
        ui.input(|input| {
            input.events.iter().any(|event| {
                matches!(event, egui::Event::Key { key: it, pressed: true, repeat: false, .. } if it == key)
            })
        })
    };
    DIGITS.into_iter().find(is_pressed).map(Key::name)
}
