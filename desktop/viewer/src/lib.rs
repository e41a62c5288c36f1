//! The desktop window: a shell over `leadline-monitor`. `docs/viewer.md` is its manual.
//!
//! ```
//! let context = eframe::egui::Context::default();
//! let mut viewer = leadline_viewer::Viewer::new(&context);
//! let drawn = context.run(Default::default(), |context| viewer.show(context));
//! assert!(!drawn.shapes.is_empty());
//! ```

mod browsing;
mod charts;
mod connecting;
mod entry_list;
mod live;
mod opening;
mod paper;
mod reviewing;
mod task;
mod words;
mod writing;

use std::path::PathBuf;

use eframe::egui::{self, Color32, Context, Key, Modifiers, RichText, Ui};
use leadline_monitor::desk::Case;
use leadline_monitor::files::Language;
use leadline_monitor::review::Document;
use leadline_monitor::{Board, SensorKind, Signal, files};
pub use opening::Reading;

use connecting::Connecting;
use live::Live;
use opening::Opening;
use reviewing::Reviewing;
use words::{text, word};
use writing::{Kind, Writing};

const INK: Color32 = Color32::from_rgb(20, 24, 30);
const RED: Color32 = Color32::from_rgb(186, 28, 36);
const AMBER: Color32 = Color32::from_rgb(170, 95, 0);
const BLUE: Color32 = Color32::from_rgb(20, 78, 130);
const GREEN: Color32 = Color32::from_rgb(20, 120, 90);
const GREY: Color32 = Color32::from_rgb(92, 100, 110);

enum Shown {
    Nothing,
    File(Box<Reviewing>),
    Board(Box<Live>),
}

enum Dialog {
    Opening(Box<Opening>),
    Connecting(Box<Connecting>),
    Writing(Box<Writing>),
    /// Asks before the window is closed on corrections that could not be saved.
    Closing,
}

/// What a dialog has come to.
enum Outcome {
    Cancelled,
    Opened(Box<Opened>),
    Abandoned,
    Chose(Box<Board>, Option<SensorKind>, Signal),
    Wrote(String),
}

struct Opened {
    case: Case,
    document: Document,
    reading: Reading,
    /// All the recordings in the same archive or folder, if there are several.
    siblings: Vec<Case>,
    /// What else was there, and could not be used.
    trouble: Option<RichText>,
}

/// The whole window.
pub struct Viewer {
    context: Context,
    shown: Shown,
    dialog: Option<Dialog>,
    /// The last thing done, or why it failed.
    news: Option<RichText>,
    /// Whether a field had the keyboard in the last frame.
    has_field: bool,
    siblings: Vec<Case>,
    /// Of the window, and at first of a report.
    pub language: Language,
    /// Where recordings go, and where the list of files starts.
    pub folder: PathBuf,
}

impl Viewer {
    /// With nothing open.
    pub fn new(context: &Context) -> Self {
        context.set_theme(egui::Theme::Light);
        // It goes before the emoji fonts, which have clumsy forms of some Chinese punctuation.
        let mut fonts = egui::FontDefinitions::default();
        fonts.font_data.insert("Chinese".into(), egui::FontData::from_static(files::FONT).into());
        fonts
            .families
            .entry(egui::FontFamily::Proportional)
            .or_default()
            .insert(1, "Chinese".into());
        context.set_fonts(fonts);
        context.style_mut(|style| {
            (style.spacing.button_padding, style.spacing.interact_size.y) =
                (egui::vec2(7.0, 3.0), 21.0);
            style.visuals.weak_text_color = Some(GREY);
        });
        let folder = std::env::current_dir().unwrap_or_default();
        Self {
            context: context.clone(),
            shown: Shown::Nothing,
            dialog: None,
            news: None,
            has_field: false,
            siblings: Vec::new(),
            language: Language::English,
            folder,
        }
    }

    /// Starts to open a file, and asks for whatever it does not say.
    pub fn open(&mut self, path: PathBuf, reading: Reading) {
        words::set_language(self.language);
        let mut opening = Opening::new(path, reading);
        opening.start(&self.context);
        self.dialog = Some(Dialog::Opening(opening.into()));
    }

    /// Starts to connect to a board.
    pub fn watch(&mut self, board: Board, signal: Signal) {
        self.watch_sensor(board, None, signal);
    }

    /// The same, for a `sensor` that may be no board.
    pub fn watch_sensor(&mut self, board: Board, sensor: Option<SensorKind>, signal: Signal) {
        // The last board must be let go first: it may be the same one.
        (self.shown, self.news) = (Shown::Nothing, None);
        match Live::start(board, sensor, signal, self.folder.join("recordings")) {
            Ok(live) => self.shown = Shown::Board(live.into()),
            Err(error) => self.news = Some(failure(error)),
        }
    }

    /// Draws one frame.
    pub fn show(&mut self, context: &Context) {
        words::set_language(self.language);
        if self.has_unsaved_changes() && context.input(|input| input.viewport().close_requested()) {
            context.send_viewport_cmd(egui::ViewportCommand::CancelClose);
            self.dialog = Some(Dialog::Closing);
        }
        // A key that ends the typing in a field, such as Enter or Escape, is no command as well.
        let had_field = std::mem::replace(&mut self.has_field, context.wants_keyboard_input());
        egui::TopBottomPanel::top("menu").show(context, |ui| ui.horizontal(|ui| self.menu(ui)));
        let has_keys = self.dialog.is_none() && !self.has_field && !had_field;
        match &mut self.shown {
            Shown::File(file) => file.show(context, has_keys),
            Shown::Board(live) => {
                if let Some(saved) = live.show(context) {
                    self.open(saved, Reading::default());
                }
            }
            Shown::Nothing => {
                _ = egui::CentralPanel::default().show(context, |ui| self.welcome(ui))
            }
        }
        let Some(dialog) = &mut self.dialog else { return };
        let modal = egui::Modal::new("dialog".into()).show(context, |ui| {
            ui.set_width(540.0);
            match dialog {
                Dialog::Opening(it) => it.show(ui),
                Dialog::Connecting(it) => it.show(ui),
                Dialog::Writing(it) => it.show(ui),
                Dialog::Closing => ask_before_closing(ui),
            }
        });
        let Some(outcome) = modal.inner else { return };
        (self.dialog, self.news) = (None, None);
        context.request_repaint();
        match outcome {
            Outcome::Cancelled => {}
            Outcome::Opened(opened) => {
                let Opened { case, document, reading, siblings, trouble } = *opened;
                self.shown = Shown::File(Reviewing::new(context, case, document, reading).into());
                self.siblings = siblings;
                self.news = trouble;
            }
            Outcome::Abandoned => self.shown = Shown::Nothing,
            Outcome::Chose(board, sensor, signal) => self.watch_sensor(*board, sensor, signal),
            Outcome::Wrote(news) => self.news = Some(RichText::new(news).color(GREEN)),
        }
    }

    fn has_unsaved_changes(&self) -> bool {
        matches!(&self.shown, Shown::File(file) if file.has_unsaved_changes())
    }

    fn menu(&mut self, ui: &mut Ui) {
        // Anything else would end the recording.
        let is_free = self.dialog.is_none()
            && !matches!(&self.shown, Shown::Board(live) if live.is_recording());
        let can_leave = is_free && !self.has_unsaved_changes();
        let button = |ui: &mut Ui, name: &'static str, key: Key, is_enabled: bool| {
            let is_enabled = is_enabled && is_free;
            let response = ui
                .add_enabled(is_enabled, egui::Button::new(word(name)))
                .on_hover_text(format!("Ctrl+{}", key.name()));
            response.clicked()
                || (is_enabled && ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, key)))
        };
        let file = if let Shown::File(file) = &self.shown { Some(file) } else { None };
        if button(ui, "viewer-open-button", Key::O, can_leave) {
            let path = file.and_then(|it| std::path::absolute(&it.case.origin).ok());
            let folder = path.as_ref().and_then(|it| it.parent()).unwrap_or(&self.folder);
            self.dialog =
                Some(Dialog::Opening(Opening::new(folder.join(""), Reading::default()).into()));
        }
        if !self.siblings.is_empty() && button(ui, "viewer-recordings-button", Key::L, can_leave) {
            self.dialog = Some(Dialog::Opening(Opening::among(self.siblings.clone()).into()));
        }
        if button(ui, "viewer-connect-button", Key::B, can_leave) {
            self.dialog = Some(Dialog::Connecting(Connecting::new().into()));
        }
        if let Some(file) = file {
            if button(ui, "viewer-read-as-button", Key::R, can_leave) {
                self.dialog =
                    Some(Dialog::Opening(Opening::again(file, self.siblings.clone()).into()));
            }
            // An export has the corrected findings, so it waits for them.
            let can_export = !file.document.input().holds_intervals && !file.is_analysing();
            if button(ui, "viewer-export-button", Key::E, can_export) {
                self.dialog = Some(Dialog::Writing(Writing::new(file, Kind::Export).into()));
            }
            if button(ui, "viewer-report-button", Key::P, file.desk.is_some()) {
                self.dialog = Some(Dialog::Writing(Writing::new(file, Kind::Report).into()));
            }
        }
        for (language, name) in words::languages() {
            if language != words::language() && self.dialog.is_none() && ui.button(name).clicked() {
                self.language = language;
                self.news = None;
            }
        }
        if let Some(news) = self.news.clone().filter(|_| self.dialog.is_none()) {
            ui.add(egui::Label::new(news).wrap());
        }
        let dropped =
            ui.input(|input| input.raw.dropped_files.first().and_then(|it| it.path.clone()));
        if let Some(path) = dropped.filter(|_| can_leave) {
            self.open(path, Reading::default());
        }
    }

    fn welcome(&mut self, ui: &mut Ui) {
        ui.vertical_centered(|ui| {
            ui.add_space(ui.available_height() / 3.0);
            ui.heading("Leadline");
            ui.label(word("viewer-welcome"));
            ui.add_space(12.0);
            if ui.button(word("viewer-try-demo")).clicked() {
                self.watch(Board::Demo(Default::default()), Signal::Ecg);
            }
        });
    }
}

impl eframe::App for Viewer {
    fn update(&mut self, context: &Context, _: &mut eframe::Frame) {
        self.show(context);
    }
}

fn ask_before_closing(ui: &mut Ui) -> Option<Outcome> {
    ui.label(failure(text!("viewer-closing-loses")));
    ui.horizontal(|ui| {
        if ui.button(word("viewer-close-anyway")).clicked() {
            ui.ctx().send_viewport_cmd(egui::ViewportCommand::Close);
            return Some(Outcome::Abandoned);
        }
        is_cancelled(ui).then_some(Outcome::Cancelled)
    })
    .inner
}

fn failure(error: impl ToString) -> RichText {
    RichText::new(error.to_string()).color(RED)
}

/// A labelled drop-down list. True if the choice changed.
fn choose<T: PartialEq + Clone>(
    ui: &mut Ui,
    name: &str,
    chosen: &mut T,
    choices: impl IntoIterator<Item = (T, String)>,
) -> bool {
    let (before, choices): (T, Vec<_>) = (chosen.clone(), choices.into_iter().collect());
    let shown = choices
        .iter()
        .find(|it| it.0 == before)
        .map_or(word("viewer-other"), |it| &it.1)
        .to_owned();
    ui.label(name);
    let list = egui::ComboBox::from_id_salt(name).selected_text(&shown).width(70.0).height(400.0);
    let list = list.show_ui(ui, |ui| {
        choices.into_iter().for_each(|(value, words)| {
            // The list would otherwise stay open for a keyboard or a screen reader.
            if ui.selectable_value(chosen, value, words).clicked() {
                ui.close();
            }
        })
    });
    list.response.widget_info(|| {
        egui::WidgetInfo::labeled(egui::WidgetType::ComboBox, true, format!("{name}: {shown}"))
    });
    *chosen != before
}

/// A labelled line of text.
fn field(ui: &mut Ui, name: &str, text: &mut String, hint: &str, width: f32) -> egui::Response {
    let label = ui.label(name);
    ui.add(egui::TextEdit::singleline(text).hint_text(hint).desired_width(width))
        .labelled_by(label.id)
}

fn is_cancelled(ui: &mut Ui) -> bool {
    ui.button(word("viewer-cancel")).clicked() || ui.input(|input| input.key_pressed(Key::Escape))
}

fn signals() -> [(Signal, String); 4] {
    [Signal::Ecg, Signal::Emg, Signal::Eeg, Signal::Egg]
        .map(|it| (it, it.abbreviation().to_owned()))
}
